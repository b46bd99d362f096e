//! Rewrites the Markdown of lessons as CommonMark with the same meaning.
//!
//! Lessons know less markup than CommonMark does: `a_i`, `<b>`, `&amp;`, `1)` and an indented line
//! are plain text, and stay so for ever. So all other punctuation is escaped. Formulas and code,
//! which may hold anything, are taken out and leave a [`SLOT`].

use std::iter::Peekable;
use std::str::Lines;

/// Stands for the next of a source's `slots`. CommonMark takes it for a letter, so an empty slot
/// keeps what is beside it from being read as the start of a block, or as punctuation.
pub const SLOT: char = '\u{e000}';
/// Stands for a newline inside a block. CommonMark takes it for a space.
pub const NEWLINE: char = '\x0c';

#[derive(Default)]
pub struct Source {
    pub commonmark: String,
    pub slots: Vec<Slot>,
}

pub enum Slot {
    Empty,
    /// One that CommonMark would not pass on.
    Character(char),
    Code(String),
    /// Its LaTeX, and whether it is displayed.
    Formula(String, bool),
}

pub fn is_safe_address(address: &str) -> bool {
    ["https://", "http://", "#"].iter().any(|start| address.starts_with(start))
}

#[derive(Clone, Copy, PartialEq)]
enum Block {
    Blank,
    Text,
    Heading,
    Bullet,
    Numbered,
    Quote,
    Code,
    Table,
}

impl Block {
    /// What a line begins, and the line without that mark.
    fn of(line: &str) -> (Self, &str) {
        let line = line.trim();
        let (mark, rest) = line.split_once(' ').unwrap_or((line, ""));
        let is_number =
            |digits: &str| !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit());
        match mark {
            "" => (Self::Blank, ""),
            "-" | "*" => (Self::Bullet, rest),
            ">" => (Self::Quote, rest),
            _ if mark.starts_with("```") => (Self::Code, ""),
            _ if mark.starts_with('|') => (Self::Table, line),
            _ if mark.bytes().all(|byte| byte == b'#') => (Self::Heading, rest),
            _ if !rest.is_empty() && mark.strip_suffix('.').is_some_and(is_number) => {
                (Self::Numbered, rest)
            }
            _ => (Self::Text, line),
        }
    }

    fn mark(self) -> &'static str {
        match self {
            Self::Bullet => "- ",
            Self::Numbered => "1. ",
            Self::Quote => "> ",
            _ => "",
        }
    }

    /// Its words, from `start` to the end of the lines that belong to it.
    fn continued(self, start: &str, lines: &mut Peekable<Lines>) -> String {
        // A line of a displayed formula may begin like a list's item.
        let toggles = |line: &str| line.matches("$$").count() % 2 == 1;
        let continues = |next: Self| next == Self::Text || next == self && self == Self::Quote;
        let (mut body, mut in_formula) = (start.to_owned(), toggles(start));
        while let Some(next) = lines.next_if(|next| in_formula || continues(Self::of(next).0)) {
            body = body + "\n" + if in_formula { next } else { Self::of(next).1 };
            in_formula ^= toggles(next);
        }
        body
    }
}

/// What stands between `mark` at the start of the text and the next one, and what follows.
fn between<'a>(text: &'a str, mark: &str) -> Option<(&'a str, &'a str)> {
    text.strip_prefix(mark)?.split_once(mark).filter(|(inside, _)| !inside.is_empty())
}

/// The same where the marks touch what is inside, so that `2 * 3 * 4` and `$5 or $6` stay text.
fn hugged<'a>(text: &'a str, mark: &str) -> Option<(&'a str, &'a str)> {
    between(text, mark).filter(|(inside, _)| inside.trim() == *inside)
}

/// The words and the address of `[words](address)`, and what follows.
fn link(text: &str) -> Option<(&str, &str, &str)> {
    let text = text.strip_prefix('[')?;
    let (words, rest) = text.split_at(text.find(['[', ']'])?);
    let rest = rest.strip_prefix("](")?;
    let (address, rest) = rest.split_at(rest.find([')', '[', ' ', '\n'])?);
    Some((
        words,
        address,
        rest.strip_prefix(')').filter(|_| is_safe_address(address) && !words.is_empty())?,
    ))
}

impl Source {
    pub fn of_blocks(text: &str) -> Self {
        let (mut out, mut lines) = (Self::default(), text.lines().peekable());
        while let Some(line) = lines.next() {
            match Block::of(line) {
                (Block::Blank, _) => continue,
                (Block::Heading, words) => out.block("# ", words),
                (Block::Code, _) => {
                    let code = lines.by_ref().take_while(|line| Block::of(line).0 != Block::Code);
                    out.commonmark += &format!("```\n{}\n```", code.collect::<Vec<_>>().join("\n"));
                }
                (Block::Table, _) => {
                    let row = || lines.next_if(|line| Block::of(line).0 == Block::Table);
                    out.table(line, std::iter::from_fn(row));
                }
                (block, start) => out.block(block.mark(), &block.continued(start, &mut lines)),
            }
            out.commonmark += "\n\n";
        }
        out
    }

    pub fn of_line(text: &str) -> Self {
        let mut out = Self::default();
        out.block("", text);
        out
    }

    fn block(&mut self, mark: &str, text: &str) {
        self.commonmark += mark;
        self.slot(Slot::Empty);
        self.inline(text);
        self.slot(Slot::Empty);
    }

    /// It needs no ruler, and its rows may differ in length. The cells that pad them have no slot.
    fn table<'a>(&mut self, head: &'a str, body: impl Iterator<Item = &'a str>) {
        let cells = |line: &'a str| match line.chars().all(|c| "|-: ".contains(c)) {
            true => Vec::new(),
            false => line.trim().trim_matches('|').split('|').map(str::trim).collect(),
        };
        let rows: Vec<Vec<&str>> = std::iter::once(head).chain(body).map(cells).collect();
        let columns = rows.iter().map(Vec::len).fold(1, usize::max);
        for (at, row) in rows.iter().enumerate().filter(|(at, row)| *at == 0 || !row.is_empty()) {
            row.iter().for_each(|cell| self.block("|", cell));
            if at == 0 {
                self.commonmark +=
                    &("| ".repeat(columns - row.len()) + "|\n" + &"|-".repeat(columns));
            }
            self.commonmark += "|\n";
        }
    }

    fn slot(&mut self, slot: Slot) {
        self.commonmark.push(SLOT);
        self.slots.push(slot);
    }

    fn literal(&mut self, c: char) {
        match c {
            '\n' => self.commonmark.push(NEWLINE),
            _ if c == SLOT || c.is_control() && c != '\t' => self.slot(Slot::Character(c)),
            _ if c.is_ascii_punctuation() => self.commonmark.extend(['\\', c]),
            _ => self.commonmark.push(c),
        }
    }

    /// They open emphasis before anything but a space, and close it after anything but a space.
    fn stars(&mut self, stars: &str, rest: &str) {
        if !self.commonmark.ends_with(char::is_whitespace) {
            self.slot(Slot::Empty);
        }
        self.commonmark += stars;
        if !rest.starts_with(char::is_whitespace) {
            self.slot(Slot::Empty);
        }
    }

    fn inline(&mut self, mut text: &str) {
        while !text.is_empty() {
            text = self.span(text);
        }
    }

    /// Writes what the text begins with, and returns the rest.
    fn span<'a>(&mut self, text: &'a str) -> &'a str {
        let no_price = |(_, rest): &(&str, &str)| !rest.starts_with(|c: char| c.is_ascii_digit());
        if let Some((source, rest)) = between(text, "$$") {
            self.slot(Slot::Formula(source.to_owned(), true));
            rest
        } else if let Some((source, rest)) = hugged(text, "$").filter(no_price) {
            self.slot(Slot::Formula(source.to_owned(), false));
            rest
        } else if let Some((code, rest)) = between(text, "`") {
            self.slot(Slot::Code(code.to_owned()));
            rest
        } else if let Some((words, address, rest)) = link(text) {
            self.block("[", words);
            self.commonmark += "](";
            address.chars().filter(|&c| c != SLOT && !c.is_control()).for_each(|c| self.literal(c));
            self.commonmark += ")";
            rest
        } else if text.starts_with('*') {
            let rest = text.trim_start_matches('*');
            self.stars(&text[..text.len() - rest.len()], rest);
            rest
        } else {
            let is_quoted = |rest: &&str| rest.starts_with(|c: char| c.is_ascii_punctuation());
            let mut chars = text.strip_prefix('\\').filter(is_quoted).unwrap_or(text).chars();
            chars.next().into_iter().for_each(|c| self.literal(c));
            chars.as_str()
        }
    }
}
