//! A TSPLIB file cut into `KEY : value` entries and sections of numbers.

use super::error;
use crate::error::Result;
use crate::formats::message::{place, quote};
use crate::formats::{Limits, number};

const KEYS: [&str; 5] = ["NAME", "TYPE", "DIMENSION", "EDGE_WEIGHT_TYPE", "EDGE_WEIGHT_FORMAT"];
const SECTIONS: [&str; 4] =
    ["NODE_COORD_SECTION", "EDGE_WEIGHT_SECTION", "DISPLAY_DATA_SECTION", "TOUR_SECTION"];

/// A piece of the file. Its column counts pieces, not characters.
#[derive(Clone, Copy)]
pub(super) struct Item<'a> {
    pub line: usize,
    column: usize,
    pub text: &'a str,
}

impl Item<'_> {
    pub fn place(&self) -> String {
        place(self.line, self.column)
    }

    pub fn number(&self) -> Result<f64> {
        // The format has no commas, and "1,234" could be read two ways.
        let value = number::parse(self.text, '.').filter(|_| !self.text.contains(','));
        value.ok_or_else(|| number::refusal(self.place(), self.text))
    }
}

pub(super) struct Section<'a> {
    pub keyword: &'static str,
    pub line: usize,
    pub items: Vec<Item<'a>>,
}

impl<'a> Section<'a> {
    pub fn rows(&self) -> impl Iterator<Item = &[Item<'a>]> {
        self.items.chunk_by(|a, b| a.line == b.line)
    }
}

#[derive(Default)]
pub(super) struct Document<'a> {
    entries: Vec<(&'static str, Item<'a>)>,
    sections: Vec<Section<'a>>,
    pub comments: Vec<&'a str>,
    /// At least 1 and within the limit.
    pub dimension: Option<usize>,
}

impl<'a> Document<'a> {
    pub fn parse(text: &'a str, limits: Limits) -> Result<Self> {
        let mut document = Self::default();
        let (mut in_section, mut items_read) = (false, 0);
        for (line, source) in (1..).zip(text.lines()) {
            let mut data = source.trim();
            if data.is_empty() || data.starts_with('#') {
                continue;
            }
            let (key, value) = split_entry(data);
            let among = |list: &[&'static str]| list.iter().copied().find(|&known| known == key);
            if key == "EOF" {
                break;
            } else if let Some(keyword) = among(&SECTIONS) {
                if document.section(keyword).is_some() {
                    return Err(repeated(line, keyword));
                }
                let items = Vec::new();
                document.sections.push(Section { keyword, line, items });
                (in_section, data) = (true, value);
            } else if key.ends_with("_SECTION") {
                let cause = format!("{} is not supported", quote(&key));
                return Err(error(line, cause, "Check its spelling, or remove the section"));
            } else if let Some(key) = among(&KEYS) {
                document.add_entry(key, line, value, limits)?;
                in_section = false;
                continue;
            } else if key == "COMMENT" {
                document.comments.push(value);
                continue;
            } else if data.starts_with(char::is_alphabetic) && (!in_section || data.contains(':')) {
                // Other entries, such as DISPLAY_DATA_TYPE, add nothing to what the sections show.
                continue;
            }
            let Some(section) = document.sections.last_mut().filter(|_| in_section) else {
                let cause = format!("{} is in no section", quote(data));
                return Err(error(line, cause, "Put a line such as NODE_COORD_SECTION above it"));
            };
            for (column, text) in (1..).zip(data.split_whitespace()) {
                items_read += 1;
                limits.check_cells(items_read, line)?;
                section.items.push(Item { line, column, text });
            }
        }
        Ok(document)
    }

    /// The type and the size are checked here, so that a huge file is refused at its head.
    fn add_entry(
        &mut self,
        key: &'static str,
        line: usize,
        text: &'a str,
        limits: Limits,
    ) -> Result<()> {
        match self.entry(key) {
            Some(earlier) if earlier.text != text => return Err(repeated(line, key)),
            None if !text.is_empty() => self.entries.push((key, Item { line, column: 2, text })),
            _ => return Ok(()),
        }
        match (key, first_word(text).as_str()) {
            ("TYPE", "TSP" | "STSP" | "TOUR") => {}
            ("TYPE", "ATSP") => {
                let cause = "this is an asymmetric instance (ATSP)";
                return Err(error(line, cause, "Use a symmetric one, of TYPE: TSP"));
            }
            ("TYPE", _) => {
                let cause = format!("the TYPE {} is not supported", quote(text));
                return Err(error(line, cause, "Use a file of TYPE: TSP or TYPE: TOUR"));
            }
            ("DIMENSION", _) => {
                let Ok(size @ 1..) = text.parse() else {
                    let cause = format!("the DIMENSION {} is not a count", quote(text));
                    return Err(error(line, cause, "Give the number of cities"));
                };
                limits.check_cities(size, line)?;
                self.dimension = Some(size);
            }
            _ => {}
        }
        Ok(())
    }

    pub fn entry(&self, key: &str) -> Option<Item<'a>> {
        let found = self.entries.iter().find(|(known, _)| *known == key);
        found.map(|&(_, item)| item)
    }

    /// An entry's line and first word, in capitals: `TSP` for `TYPE: tsp (a remark)`.
    pub fn word(&self, key: &str) -> Option<(usize, String)> {
        self.entry(key).map(|item| (item.line, first_word(item.text)))
    }

    pub fn section(&self, keyword: &str) -> Option<&Section<'a>> {
        self.sections.iter().find(|s| s.keyword == keyword)
    }

    pub fn required(&self, keyword: &str) -> Result<&Section<'a>> {
        let last = self.entries.last().map_or(1, |(_, item)| item.line);
        let fix = "Add it, or check that the file is whole";
        let missing = || error(last, format!("no {keyword} follows"), fix);
        self.section(keyword).ok_or_else(missing)
    }
}

/// Whether only a TSPLIB file would have this line.
pub(super) fn is_telltale(line: &str) -> bool {
    let (key, value) = split_entry(line.trim());
    let is_type = key == "TYPE" && matches!(&*first_word(value), "TSP" | "ATSP" | "TOUR");
    is_type || key == "EDGE_WEIGHT_TYPE" || SECTIONS.contains(&key.as_str())
}

fn split_entry(line: &str) -> (String, &str) {
    let is_gap = |c: char| c == ':' || c.is_whitespace();
    let (key, rest) = line.split_at(line.find(is_gap).unwrap_or(line.len()));
    let rest = rest.trim_start();
    let value = rest.strip_prefix(':').unwrap_or(rest).trim_start();
    (key.to_ascii_uppercase(), value)
}

fn first_word(text: &str) -> String {
    let word = text.split_whitespace().next().unwrap_or_default();
    word.to_ascii_uppercase()
}

fn repeated(line: usize, key: &str) -> crate::error::Error {
    error(line, format!("{key} appears twice"), "Keep only one")
}
