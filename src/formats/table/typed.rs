//! Patterns typed a character to a cell: `#..#`, `+--+` or `1001`.

use super::frame::commonest;
use super::patterns::check_height;
use super::sizes::Stated;
use super::{
    Kind, Reading, Table, after_comment_mark, art, ends_in_numbers, numbered, opening_lines, tokens,
};
use crate::error::{Error, Result};
use crate::formats::message::{Skipped, counted, place, quote};
use crate::formats::{Data, Limits, Pattern, Patterns, number};

#[derive(Clone, Copy, PartialEq)]
enum Alphabet {
    Ink,
    Bits,
    Signs,
}

const SEPARATORS: [char; 4] = [',', ';', '\t', '|'];

impl Alphabet {
    fn state(self, c: char) -> Option<bool> {
        match (self, c) {
            (Self::Ink, '#' | 'X' | 'x' | '*' | '@' | '█' | '■' | '⬛')
            | (Self::Bits, '1')
            | (Self::Signs, '+') => Some(true),
            (Self::Ink, '.' | '…' | '-' | '_' | '·' | '░' | '□' | '⬜') | (Self::Bits, '0') => {
                Some(false)
            }
            (Self::Signs, _) if number::MINUS.contains(&c) => Some(false),
            _ => None,
        }
    }

    /// The cells of a row of two or more marks.
    fn cells(self, text: &str) -> Option<Vec<bool>> {
        let text = bare(text);
        let mut cells = Vec::new();
        let mut after_separator = false;
        for c in text.chars() {
            if let Some(state) = self.state(c) {
                // Word processors turn three dots into one character.
                cells.extend(std::iter::repeat_n(state, if c == '…' { 3 } else { 1 }));
                after_separator = false;
            } else if self == Self::Bits {
                // Digits that stand apart are numbers, for the other readers.
                return None;
            } else if SEPARATORS.contains(&c) && !after_separator {
                after_separator = true;
            } else if !matches!(c, ' ' | '\u{a0}' | '"') {
                return None;
            }
        }
        (cells.len() >= 2).then_some(cells)
    }

    /// A row, with the name that stands before it in `A: +-+-`.
    fn row(self, line: &str) -> Option<(Option<&str>, Vec<bool>)> {
        if let Some(cells) = self.cells(line) {
            return Some((None, cells));
        }
        let line = bare(line);
        let (name, marks) = (line.split_once([':', '=', ',', ';', '\t']))
            .or(line.rsplit_once(' '))
            .filter(|_| self != Self::Ink && after_comment_mark(line).is_none())?;
        let (name, cells) = (bare(name), self.cells(marks)?);
        let is_numbers = self == Self::Bits && (cells.len() < 3 || ends_in_numbers(line));
        let is_name = name.contains(char::is_alphanumeric) && !self.is_near_miss(name, 0);
        (is_name && !is_numbers).then_some((Some(name), cells))
    }

    /// Whether a line that is no row has too many marks to be a name.
    fn is_near_miss(self, text: &str, width: usize) -> bool {
        let visible = || text.chars().filter(|c| !c.is_whitespace() && !SEPARATORS.contains(c));
        let marks = visible().filter(|&c| self.state(c).is_some()).count();
        let length = visible().count();
        let is_lone_symbol = length == 1 && self == Self::Ink && text.starts_with(['#', '.']);
        let is_smudged = self == Self::Ink && length.abs_diff(width) <= 1 && text.contains('#');
        is_lone_symbol || is_smudged || (marks * 2 >= length && (marks >= 2 || length == width))
    }
}

/// Without the padding, quotes and empty cells that a spreadsheet leaves around a line.
fn bare(text: &str) -> &str {
    text.trim_matches(|c: char| c.is_whitespace() || SEPARATORS.contains(&c) || "\"'".contains(c))
}

struct Line<'a> {
    number: usize,
    name: Option<&'a str>,
    cells: Vec<bool>,
    /// The marks come in groups, as in `##. .#.`.
    is_parted: bool,
    starts_block: bool,
    /// The line of text above the block that starts here.
    caption: Option<(usize, &'a str)>,
}

/// None unless rows of marks make up `text`, rather than decorate a table of numbers.
pub(super) fn read(text: &str, kind: Option<Kind>, limits: Limits) -> Result<Option<Reading>> {
    let (text, mut notes) = art::plain(text);
    let Some((alphabet, width)) = recognise(&text) else {
        return Ok(None);
    };
    let mut skipped = Skipped::default();
    let stated = stated_size(&text, alphabet, width, limits);
    let lines =
        numbered(&text).skip_while(|(line, _)| stated.as_ref().is_some_and(|it| *line <= it.line));
    let mut rows = read_rows(lines, alphabet, width, limits, &mut skipped)?;
    let height = stated.as_ref().and_then(|stated| stated.height(width));
    if let Some(height) = height {
        rows.iter_mut().step_by(height).for_each(|row| row.starts_block = true);
    }
    notes.extend(stated.map(|stated| stated.note()));
    let blocks: Vec<&[Line]> = rows.chunk_by(|_, next| !next.starts_block).collect();
    let kind = match kind {
        Some(kind) => kind,
        None if rows.iter().any(|row| row.name.is_some()) => Kind::Patterns,
        None if alphabet == Alphabet::Ink || height.is_some() => Kind::Picture,
        None if blocks.len() == 1 && rows.len() == width => {
            return Ok(Some(Reading::Ambiguous(vec![Kind::Patterns, Kind::Picture])));
        }
        None if blocks.len() == 1 && rows.len() > width => {
            return Ok(Some(Reading::Ambiguous(vec![Kind::Picture, Kind::Patterns])));
        }
        None if blocks.len() == 1 || blocks.iter().any(|b| b.len() == 1) => Kind::Patterns,
        None if blocks.iter().all(|block| block[0].caption.is_some()) => Kind::Picture,
        None => {
            return Ok(Some(Reading::Ambiguous(vec![Kind::Picture, Kind::Patterns])));
        }
    };
    if kind == Kind::Picture && alphabet == Alphabet::Ink && rows.iter().all(|row| row.is_parted) {
        return Err(Error::new(
            format!("line {}", rows[0].number),
            "the gaps in the rows may part pictures that stand side by side",
            "Put the pictures one below the other, with an empty line between them",
        ));
    }
    let height = match kind {
        Kind::Picture => commonest(blocks.iter().map(|block| block.len())),
        Kind::Patterns => 1,
        _ => {
            return Err(Error::new(
                format!("line {}", rows[0].number),
                format!("rows of marks can't be read as {}", kind.name()),
                "Read them as patterns or a picture, or give numbers with commas between them",
            ));
        }
    };
    let mut patterns = Vec::new();
    for block in blocks {
        if kind == Kind::Picture {
            check_height(block[0].number, block.len(), height)?;
        }
        // A caption names its block only if the block is one pattern.
        let mut caption = block[0].caption;
        let name = caption.take_if(|_| block.len() == height && block[0].name.is_none());
        if let Some((line, text)) = caption {
            skipped.add(line, text);
        }
        patterns.extend(block.chunks(height).map(|rows| Pattern {
            name: rows[0].name.or(name.map(|(_, text)| text)).map(str::to_owned),
            cells: rows.iter().flat_map(|row| &row.cells).copied().collect(),
        }));
    }
    let grid = (kind == Kind::Picture).then_some((width, height));
    notes.extend(skipped.note("text around the patterns"));
    let data = Data::Patterns(Patterns { grid, patterns });
    Ok(Some(Reading::Clear(Table { data, kind, notes })))
}

/// The first line, if it is true as the size of the rows. A lone number may be a picture's name.
fn stated_size(text: &str, alphabet: Alphabet, width: usize, limits: Limits) -> Option<Stated> {
    let mut lines = numbered(text).skip_while(|(_, line)| bare(line).is_empty());
    let (number, first) = lines.next().filter(|(_, line)| alphabet.cells(line).is_none())?;
    let stated = Stated::on(number, first)?;
    let rows = read_rows(lines, alphabet, width, limits, &mut Skipped::default()).ok()?;
    let blocks = rows.iter().filter(|row| row.starts_block).count();
    let is_name = stated.len() == 1
        && (rows.iter().skip(1).any(|row| row.caption.is_some())
            || blocks == 1 && alphabet == Alphabet::Ink);
    (!is_name && !rows.is_empty() && stated.fits(width, rows.len(), blocks)).then_some(stated)
}

/// The alphabet that explains most lines, and the usual width of its rows.
fn recognise(text: &str) -> Option<(Alphabet, usize)> {
    let widths = |alphabet: Alphabet| {
        let rows = opening_lines(text).filter_map(move |line| alphabet.row(line));
        rows.map(|(_, cells)| cells.len())
    };
    let counts = [Alphabet::Ink, Alphabet::Bits, Alphabet::Signs].map(|a| (a, widths(a).count()));
    let (alphabet, rows) = counts.into_iter().max_by_key(|&(_, rows)| rows)?;
    let is_numbers = |line: &&str| tokens(line).filter_map(number::parse_either).nth(1).is_some();
    let outweighed = || opening_lines(text).filter(is_numbers).nth((rows - 1) / 3).is_some();
    (rows > 0 && !outweighed()).then(|| (alphabet, commonest(widths(alphabet))))
}

fn read_rows<'a>(
    lines: impl Iterator<Item = (usize, &'a str)>,
    alphabet: Alphabet,
    width: usize,
    limits: Limits,
    skipped: &mut Skipped,
) -> Result<Vec<Line<'a>>> {
    let mut rows: Vec<Line> = Vec::new();
    let (mut starts_block, mut caption) = (true, None);
    let mut has_blanks = None;
    for (number, source) in lines {
        if bare(source).is_empty() {
            starts_block = true;
        } else if let Some((name, cells)) = alphabet.row(source) {
            limits.check_cells((rows.len() + 1).saturating_mul(width), number)?;
            if cells.len() != width {
                let found = counted(cells.len(), "cell");
                return Err(Error::new(
                    place(number, cells.len().min(width) + 1),
                    format!("{} has {found} where other rows have {width}", quote(source)),
                    "Make the rows equally long, with a mark for every cell that is off",
                ));
            }
            if source.trim().contains(|c| c == ' ' || SEPARATORS.contains(&c)) && name.is_none() {
                has_blanks.get_or_insert(number);
            }
            rows.push(Line {
                number,
                name,
                cells,
                is_parted: tokens(source)
                    .filter(|group| group.chars().count() > 1)
                    .nth(1)
                    .is_some(),
                starts_block: std::mem::take(&mut starts_block),
                caption: caption.take(),
            });
        } else {
            let remark = after_comment_mark(source).filter(|rest| rest.starts_with(' '));
            let words = bare(remark.unwrap_or(source));
            let last = tokens(words).next_back().unwrap_or_default();
            let is_named_row = last.len() >= width && alphabet.is_near_miss(last, width);
            // Text that breaks into an unnamed picture is a bad row more often than a name.
            let breaks_in = !starts_block
                && rows.first().is_some_and(|row| row.caption.is_none())
                && words.chars().count().abs_diff(width) <= 1;
            if alphabet.is_near_miss(words, width) || is_named_row || breaks_in {
                return Err(stray_character(alphabet, number, source));
            }
            let name = words.trim_end_matches([':', '=', ' ']);
            if let Some((line, title)) = caption.replace((number, name)) {
                skipped.add(line, title);
            }
            starts_block = true;
        }
    }
    if let Some((line, footer)) = caption {
        skipped.add(line, footer);
    }
    // With no mark for off, the blanks may be what is off.
    match has_blanks.filter(|_| rows.iter().all(|row| !row.cells.contains(&false))) {
        None => Ok(rows),
        Some(line) => Err(Error::new(
            format!("line {line}"),
            "blanks may be cells that are off or only spacing",
            "Type a . for every cell that is off",
        )),
    }
}

fn stray_character(alphabet: Alphabet, line: usize, source: &str) -> Error {
    let fits = |c: char| alphabet.state(c).is_some() || c.is_whitespace();
    let column = source.chars().position(|c| !fits(c)).unwrap_or(0) + 1;
    let marks = match alphabet {
        Alphabet::Ink => "# and .",
        Alphabet::Bits => "1 and 0",
        Alphabet::Signs => "+ and -",
    };
    Error::new(
        place(line, column),
        format!("{} is not a whole row of {marks}", quote(source)),
        format!("Use only {marks} in a row, and words in a name"),
    )
}
