//! Wording that the readers' errors and notes share.

const LONGEST_QUOTE: usize = 40;

/// The user's text in quotation marks, short and on one line. Control characters are replaced
/// because a terminal would obey them.
pub(super) fn quote(text: &str) -> String {
    let mut chars = text.trim().chars();
    let shown: String =
        chars.by_ref().take(LONGEST_QUOTE).map(|c| if c.is_control() { ' ' } else { c }).collect();
    let more = if chars.next().is_some() { "…" } else { "" };
    format!("\"{shown}{more}\"")
}

/// A place in a file. Both numbers count from 1.
pub(super) fn place(line: usize, column: usize) -> String {
    format!("line {line}, column {column}")
}

/// "1 row", "2 rows".
pub(super) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// Lines that were passed over, gathered into one note however many they are.
#[derive(Default)]
pub(super) struct Skipped {
    first: Option<(usize, String)>,
    more: usize,
}

impl Skipped {
    pub fn add(&mut self, line: usize, text: &str) {
        match self.first {
            None => self.first = Some((line, quote(text))),
            Some(_) => self.more += 1,
        }
    }

    /// `role` is what the lines were taken for, such as "a title".
    pub fn note(self, role: &str) -> Option<String> {
        let (line, text) = self.first?;
        Some(match self.more {
            0 => format!("Skipped line {line}, {text}, as {role}."),
            more => format!("Skipped line {line}, {text}, as {role}, and {more} more like it."),
        })
    }
}
