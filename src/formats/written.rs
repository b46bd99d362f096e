//! A scene's JSON as it comes from an editor, a web page or a chat.

use std::collections::BTreeSet;

use super::message::{place, quote};
use super::table::is_fence;
use crate::error::{Error, Result};

fn is_aside(line: &str) -> bool {
    line.trim().is_empty() || line.trim_start().starts_with("//") || is_fence(line)
}

/// Whether `text` is meant as JSON with keys. A list of numbers is a table, JSON or not.
pub fn is_json(text: &str) -> bool {
    let lines = text.lines().skip_while(|line| is_aside(line));
    let mut marks = lines.flat_map(str::chars).filter(|&c| c != '[' && !c.is_whitespace());
    marks.next() == Some('{')
        && !marks.find(|&c| c != '{').is_some_and(|c| c.is_ascii_digit() || c == '-')
}

/// Blanks code fences, `//` comments and typographic spaces, and leaves all else on its line.
/// A key that is given twice is refused, since a JSON reader would silently drop the first.
pub fn plain_json(text: &str) -> Result<String> {
    let mut out = String::with_capacity(text.len());
    let mut objects: Vec<BTreeSet<&str>> = Vec::new();
    for (line, source) in (1..).zip(text.lines()) {
        let mut rest = if is_aside(source) { "" } else { source };
        while let Some(c) = rest.chars().next().filter(|_| !rest.starts_with("//")) {
            let length = if c == '"' { string_length(rest) } else { c.len_utf8() };
            let (piece, after) = rest.split_at(length);
            match c {
                // No scene is this deep or has this many keys, as the caller will find.
                _ if objects.len().max(objects.last().map_or(0, BTreeSet::len)) > 1000 => {
                    return Ok(text.to_owned());
                }
                '{' => objects.push(BTreeSet::new()),
                '}' => drop(objects.pop()),
                '"' if after.trim_start().starts_with(':')
                    && objects.last_mut().is_some_and(|keys| !keys.insert(piece)) =>
                {
                    let column = source[..source.len() - rest.len()].chars().count() + 1;
                    let cause = format!("the key {} appears twice", quote(piece.trim_matches('"')));
                    return Err(Error::new(place(line, column), cause, "Keep only one"));
                }
                _ => {}
            }
            out += if c.is_whitespace() { " " } else { piece };
            rest = after;
        }
        out.push('\n');
    }
    out.truncate(out.len() - usize::from(!text.ends_with('\n') && !out.is_empty()));
    Ok(out)
}

/// The length of the string that `text` starts with, or of all `text` if it is not closed.
fn string_length(text: &str) -> usize {
    let mut escaped = false;
    let end = text.bytes().skip(1).position(|byte| {
        let closes = byte == b'"' && !escaped;
        escaped = byte == b'\\' && !escaped;
        closes
    });
    end.map_or(text.len(), |at| at + 2)
}
