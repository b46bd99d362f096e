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

/// The grammar that allows the numbers in a typed list. Commas, semicolons and lines part them, and
/// so do spaces, unless the digits are given one by one, as in `4 2 7` or `four two seven`.
pub fn read_list(text: &str) -> Result<Grammar> {
    let is_one_digit = |piece: &str| read("", piece).is_ok_and(|digits| digits.len() <= 1);
    let numbers =
        text.split(['\n', ',', ';']).filter(|entry| !entry.trim().is_empty()).flat_map(|entry| {
            match entry.split_whitespace().all(is_one_digit) {
                true => vec![entry],
                false => entry.split_whitespace().collect(),
            }
        });
    let number = |(at, number)| read(&format!("Allowed number {}", at + 1), number);
    Ok(Grammar::Numbers(numbers.enumerate().map(number).collect::<Result<_>>()?))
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn spaces_part_the_numbers_of_a_list_but_not_the_digits_of_one() {
        let listed = |text| match read_list(text) {
            Ok(Grammar::Numbers(numbers)) => Vec::from_iter(numbers.iter().map(|it| write(it))),
            other => panic!("{other:?}"),
        };
        assert_eq!(listed("50839 12345"), ["50839", "12345"]);
        assert_eq!(listed("4 2 7, nine one one;555-0100\t7\n"), ["427", "911", "5550100", "7"]);
        assert_eq!(write(&read("say", "50839 12345").unwrap()), "5083912345");
    }
}
