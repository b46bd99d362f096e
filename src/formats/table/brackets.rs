//! Arrays in brackets: NumPy's print-outs, Python lists, MATLAB's `[1 -1; -1 1]`, Mathematica's
//! `{{1, -1}, {-1, 1}}` and a textbook's `x = (1, -1)`.

use std::collections::BTreeSet;

use super::frame::{Cell, Frame, Row};
use super::{after_comment_mark, ends_in_numbers, numbered};
use crate::error::{Error, Result};
use crate::formats::message::{Skipped, place, quote};
use crate::formats::{Limits, number};

/// Functions that leave an array's numbers as they are.
const WRAPPERS: &str = "array asarray matrix mat tensor Tensor Array Matrix DataFrame Series \
                        constant logical double single int8 int16 int32 int64 uint8 print";

/// None unless the first numbers in `text` are in brackets. Each array, and each layer of a
/// three-dimensional one, is a block.
pub(super) fn read(text: &str, limits: Limits) -> Result<Option<Frame<'_>>> {
    let mut frame = Frame::default();
    let mut skipped = Skipped::default();
    let mut lines = numbered(text);
    let (mut cells_read, mut seen_array) = (0, false);
    let (mut variables, mut factor) = (BTreeSet::new(), None);
    while let Some((line, source)) = lines.next() {
        if source.trim().is_empty() {
            continue;
        }
        let is_comment = after_comment_mark(source).is_some();
        let Some(start) = opening(source).filter(|_| !is_comment) else {
            if !is_comment && (ends_in_numbers(source) || source.contains('"')) {
                if !seen_array {
                    return Ok(None);
                }
                let cause = format!("{} lies outside the brackets", quote(source));
                let fix = "Move it inside or delete it";
                return Err(Error::new(format!("line {line}"), cause, fix));
            }
            if !is_comment && changes(source, &variables) {
                return Err(arithmetic(line, source));
            }
            factor = Some((line, source)).filter(|_| !is_comment && is_factor(source));
            skipped.add(line, source);
            continue;
        };
        seen_array = true;
        let prefix = &source[..start];
        if let Some((line, text)) = factor.or(computes(prefix).then_some((line, prefix))) {
            return Err(arithmetic(line, text));
        }
        variables.extend(variable(prefix));
        let mut array = Array::new(limits, cells_read);
        let (mut at, mut current, mut from) = (line, source, start);
        while !array.scan(at, current, from)? {
            (at, current) = lines.next().ok_or_else(|| {
                let fix = "Copy the whole array, up to its last ]";
                Error::new(format!("line {line}"), "a bracket is not closed", fix)
            })?;
            from = 0;
        }
        cells_read = array.cells_read;
        if array.is_wrapped_vector(source) {
            array.unwrap_vector();
            if frame.notes.is_empty() {
                let note = format!("The list from line {line} on was read as one row.");
                frame.notes.push(note);
            }
        }
        if let Some(first) = array.rows.first_mut() {
            first.caption = variable(prefix).map(|name| (line, name.to_owned()));
        }
        frame.rows.append(&mut array.rows);
    }
    frame.notes.extend(skipped.note("text around the array"));
    Ok(seen_array.then_some(frame))
}

/// Where an array opens on this line, after at most `W =`, `Out[3]:` or `np.array(`.
fn opening(line: &str) -> Option<usize> {
    let prompt = line.find("]:").map_or(0, |at| at + 2);
    let start = prompt + line[prompt..].find(['[', '{']).or_else(|| tuple(&line[prompt..]))?;
    let (prefix, inside) = (line[..start].trim_end(), &line[start + 1..]);
    let is_introduced = prefix.is_empty() || prefix.ends_with(['=', ':', '(', '*', '>']);
    let mut items = inside.split(|c: char| c.is_whitespace() || "[]{}(),;".contains(c));
    let first = items.find(|item| !item.is_empty());
    let holds_numbers = first.is_none_or(|item| Cell::new(item).is_numeric());
    // R labels columns [,1] and rows [1,], and pandas signs off with [3 rows x 2 columns].
    let label = inside.split(']').next().unwrap_or_default();
    let is_r = label.len() < inside.len()
        && (label.strip_suffix(',').or(label.strip_prefix(',')))
            .is_some_and(|index| index.parse::<usize>().is_ok());
    let is_other = is_r || label.contains(" rows x ") || prefix.contains(['"', ',', '\t']);
    (is_introduced && holds_numbers && !is_other).then_some(start)
}

/// Where `(1, -1, 1)` opens. With semicolons in it, its commas might be decimal.
fn tuple(line: &str) -> Option<usize> {
    let start = line.find('(')?;
    let (inside, _) = line[start..].trim_start_matches('(').split_once(')')?;
    let is_list =
        inside.contains(',') && inside.split(',').all(|item| number::parse(item, '.').is_some());
    is_list.then_some(start)
}

/// The `W` of `W =` or `W:`. MATLAB's `ans` and a prompt name nothing.
pub(super) fn variable(prefix: &str) -> Option<&str> {
    let name = match prefix.split_once('=') {
        Some((left, _)) => left.split_whitespace().next_back()?,
        None => prefix.trim().strip_suffix(':')?,
    };
    (name != "ans" && !name.is_empty() && !name.contains(['(', ']'])).then_some(name)
}

/// Whether what stands before an array does more than name or wrap it, as `-np.array(` does.
fn computes(prefix: &str) -> bool {
    let code = prefix.rsplit(['=', ':', '>']).next().unwrap_or_default();
    let wraps = |call: &str| {
        let (module, name) = call.rsplit_once('.').unwrap_or(("", call));
        module.chars().all(char::is_alphabetic) && WRAPPERS.split(' ').any(|known| known == name)
    };
    !code.split('(').map(str::trim).all(|call| call.is_empty() || wraps(call))
}

/// A line such as `W = 1/4 ×` above an array.
fn is_factor(line: &str) -> bool {
    let last = line.trim_end().rsplit(['=', ':']).next().unwrap_or_default();
    let factor = last.trim_end_matches(['*', '×', '·', 'x', ' ']);
    let is_figures = factor.chars().all(|c| !c.is_alphabetic() || c == 'e');
    is_figures
        && factor.contains(|c: char| c.is_ascii_digit())
        && (factor != last || line.contains('='))
}

/// Whether a line of code gives one of the arrays above it other numbers, as `W /= 3` does.
fn changes(line: &str, variables: &BTreeSet<&str>) -> bool {
    let target = match line.split_once("fill_diagonal(") {
        Some((_, arguments)) => arguments,
        None => line.split_once('=').map_or("", |(left, _)| left),
    };
    let mut words = target.split(|c: char| !c.is_alphanumeric() && c != '_');
    words.find(|word| !word.is_empty()).is_some_and(|word| variables.contains(word))
        && !line.trim_end().ends_with('=')
}

fn arithmetic(line: usize, text: &str) -> Error {
    Error::new(
        format!("line {line}"),
        format!("{} beside the array would change it", quote(text)),
        "Print the result and give that, one array to a line",
    )
}

/// One array, from its first bracket to the one that matches it.
struct Array<'a> {
    rows: Vec<Row<'a>>,
    depth: usize,
    /// How deep the numbers lie. They must all lie equally deep.
    leaf_depth: Option<usize>,
    row_is_open: bool,
    block_is_open: bool,
    has_semicolon: bool,
    cells_read: usize,
    limits: Limits,
}

impl<'a> Array<'a> {
    fn new(limits: Limits, cells_read: usize) -> Self {
        Self {
            rows: Vec::new(),
            depth: 0,
            leaf_depth: None,
            row_is_open: false,
            block_is_open: false,
            has_semicolon: false,
            cells_read,
            limits,
        }
    }

    /// Reads a line from byte `from` on, and says whether the array ended there.
    fn scan(&mut self, line: usize, source: &'a str, from: usize) -> Result<bool> {
        let ends_item = |c: char| c.is_whitespace() || "[]{}(),;#%".contains(c);
        let mut rest = &source[from..];
        let mut after_comma = false;
        while let Some(c) = rest.chars().next() {
            let before = &source[..source.len() - rest.len()];
            let here = || place(line, before.chars().count() + 1);
            let mut length = c.len_utf8();
            match c {
                '#' | '%' => break,
                '[' | '{' | '(' => {
                    self.depth += 1;
                    self.row_is_open = false;
                }
                ']' | '}' | ')' => {
                    self.depth -= 1;
                    self.row_is_open = false;
                    self.block_is_open &= self.leaf_depth != Some(self.depth + 2);
                    if self.depth == 0 {
                        return check_suffix(line, &rest[1..]).map(|()| true);
                    }
                }
                ';' => (self.row_is_open, self.has_semicolon) = (false, true),
                ',' if after_comma => return Err(number::refusal(here(), "")),
                _ if ends_item(c) => {}
                _ => {
                    length = rest.find(ends_item).unwrap_or(rest.len());
                    let item = &rest[..length];
                    // MATLAB continues a line with the dots by which NumPy leaves values out.
                    let is_matlab = || self.has_semicolon || source[..from].contains('=');
                    if item == "..." && is_matlab() && rest[length..].trim().is_empty() {
                        return Ok(false);
                    }
                    if number::parse(item, '.').is_none() {
                        return Err(number::refusal(here(), item));
                    }
                    if *self.leaf_depth.get_or_insert(self.depth) != self.depth || self.depth > 3 {
                        let fix = "Give an array of one, two or three dimensions";
                        let cause = "the brackets are nested unevenly or too deeply";
                        return Err(Error::new(here(), cause, fix));
                    }
                    self.push(line, item)?;
                }
            }
            after_comma = c == ',' || (after_comma && c.is_whitespace());
            rest = &rest[length..];
        }
        // Inside a single pair of brackets a line is a row, unless the list proves to be wrapped.
        self.row_is_open &= self.depth > 1;
        Ok(false)
    }

    fn push(&mut self, line: usize, item: &'a str) -> Result<()> {
        self.cells_read += 1;
        self.limits.check_cells(self.cells_read, line)?;
        let cell = Cell::new(item);
        match self.rows.last_mut() {
            Some(row) if self.row_is_open => row.cells.push(cell),
            _ => self.rows.push(Row::new(line, vec![cell], !self.block_is_open)),
        }
        (self.row_is_open, self.block_is_open) = (true, true);
        Ok(())
    }

    /// Python ends a wrapped line with a comma; NumPy's `print` fills it to nearly 75 characters.
    fn is_wrapped_vector(&self, first_line: &str) -> bool {
        let [first, middle @ .., last] = &self.rows[..] else {
            return false;
        };
        let width = first.cells.len();
        let is_filled = (60..=75).contains(&first_line.len())
            && !first_line.contains('=')
            && middle.iter().all(|row| row.cells.len() == width)
            && last.cells.len() <= width
            && (self.rows.len() != width || last.cells.len() < width);
        let is_python = first_line.trim_end().ends_with(',') || first_line.contains("([");
        self.leaf_depth == Some(1) && !self.has_semicolon && (is_python || is_filled)
    }

    fn unwrap_vector(&mut self) {
        for row in self.rows.split_off(1) {
            self.rows[0].cells.extend(row.cells);
        }
    }
}

/// Allows `;` and `, dtype=int8)` after an array, but not `'`, `.T` or `/ 3`.
fn check_suffix(line: usize, suffix: &str) -> Result<()> {
    let code = suffix.split(['#', '%']).next().unwrap_or_default().trim();
    let after_call = match code.rsplit_once(')') {
        Some((arguments, after)) if arguments.is_empty() || arguments.starts_with(',') => after,
        _ => code,
    };
    if code.contains(['[', '{'])
        || code.starts_with(", (")
        || code.starts_with(",(")
        || !after_call.trim_matches([';', ',', ' ']).is_empty()
    {
        return Err(arithmetic(line, code));
    }
    Ok(())
}
