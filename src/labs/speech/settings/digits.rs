//! Digits as people type them.

use crate::error::{Error, Result};
use crate::labs::speech::model::grammar::Grammar;
use crate::labs::speech::model::lexicon::{WORDS, names};
use crate::words::excerpt;

/// Reads `427`, `4-2-7` or `four two seven`.
pub fn read(place: &str, text: &str) -> Result<Vec<u8>> {
    let mut words = Vec::new();
    for piece in text.split(|c: char| c.is_whitespace() || "-–,.()".contains(c)) {
        if piece.bytes().all(|byte| byte.is_ascii_digit()) {
            words.extend(piece.bytes().map(|byte| byte - b'0'));
        } else if let Some(word) = WORDS.iter().position(|word| word.eq_ignore_ascii_case(piece)) {
            words.push(word as u8);
        } else {
            let cause = format!("\"{}\" is not a digit", excerpt(piece));
            return Err(Error::new(place, cause, "Write digits, as in 427 or four two seven"));
        }
    }
    Ok(words)
}

/// The grammar that allows these numbers, parted by commas, semicolons or lines.
pub fn read_list(text: &str) -> Result<Grammar> {
    let pieces = text.split(['\n', ',', ';']).filter(|piece| !piece.trim().is_empty());
    let number = |(at, piece)| read(&format!("Allowed number {}", at + 1), piece);
    Ok(Grammar::Numbers(pieces.enumerate().map(number).collect::<Result<_>>()?))
}

pub fn write(words: &[u8]) -> String {
    words.iter().map(|&word| char::from(b'0' + word)).collect()
}

/// `“four two”`, or `no words`.
pub fn quoted(words: &[u8]) -> String {
    if words.is_empty() {
        "no words".to_owned()
    } else {
        format!("“{}”", names(words).join(" "))
    }
}
