//! A word in capitals, written with the pen strokes of the built-in letters and digits.
//! Its cells are part of the format, as theirs are.

use super::drawings::{DIGITS, LETTERS};
use super::pen;
use crate::error::{Error, Result};
use crate::limits::{self, at_most};
use crate::math::bits::Bits;
use crate::math::grid::Grid;
use crate::words::excerpt;

const MARKS: &[(&str, &str)] = &[
    (" ", ""),
    ("-", "M4 8 L12 8"),
    ("+", "M3 8 L13 8 M8 4 L8 12"),
    (".", "D8 13.5 1.5"),
    (",", "M8.5 13 L7 15"),
    ("'", "M8 2 L8 5"),
    ("’", "M8 2 L8 5"),
    ("!", "M8 2 L8 9.5 D8 14 1.3"),
    ("?", "M4 4.5 Q4.5 2 8 2 Q12 2 12 5 Q12 7 8 8.5 L8 10 D8 14 1.3"),
];

/// Accented letters are written as the letter that leads their group.
const ACCENTED: &str =
    "AÀÁÂÃÄÅĀĂĄ CÇĆČ DĎĐ EÈÉÊËĒĘĚ GĞ IÌÍÎÏĪİ LŁĽ NÑŃŇ OÒÓÔÕÖØŌŐ RŘ SŚŞŠȘ TŤȚ UÙÚÛÜŪŮŰ YÝŸ ZŹŻŽ";

fn strokes(capital: char) -> Option<&'static str> {
    let group = ACCENTED.split(' ').find(|group| group.contains(capital));
    let plain = group.and_then(|group| group.chars().next()).unwrap_or(capital);
    let mut glyphs = LETTERS.iter().chain(DIGITS).chain(MARKS);
    glyphs.find(|(name, _)| name.starts_with(plain)).map(|(_, strokes)| *strokes)
}

/// Refuses a word that the pen can't write.
pub fn check(place: &str, word: &str) -> Result<()> {
    let length = word.chars().count();
    at_most(place, length, limits::WRITTEN_CHARACTERS, "characters", "Shorten the word")?;
    match word.chars().find(|c| c.to_uppercase().any(|capital| strokes(capital).is_none())) {
        None => Ok(()),
        Some(unknown) => Err(Error::new(
            place,
            format!("the pen can't write \"{}\"", excerpt(&unknown.to_string())),
            "Use Latin letters, digits, spaces and - + . , ' ! ?, or draw the cells",
        )),
    }
}

pub fn write(word: &str, grid: Grid) -> Bits {
    let glyphs: Vec<&str> =
        word.trim().chars().flat_map(char::to_uppercase).filter_map(strokes).collect();
    pen::draw_row(&glyphs, grid)
}
