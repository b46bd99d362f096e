//! Numbers as people and spreadsheets spell them.

use super::message::quote;
use crate::error::Error;

/// The hyphen, and what word processors and typeset pages put in its place.
pub(super) const MINUS: [char; 7] = ['-', '−', '–', '—', '‐', '‑', '－'];

const GROUPING: [char; 8] = [',', '.', ' ', '\u{a0}', '\u{202f}', '\u{2009}', '\'', '’'];

/// The finite number that `text` spells when `decimal` (a point or a comma) is the decimal mark.
/// `True` and `False` are 1 and 0.
pub fn parse(text: &str, decimal: char) -> Option<f64> {
    let text = text.trim();
    match text {
        "1" | "True" | "TRUE" | "true" => return Some(1.0),
        "0" | "False" | "FALSE" | "false" => return Some(0.0),
        "-1" => return Some(-1.0),
        _ if text.contains(|c| narrowed(c) != c) => {
            return parse(&text.chars().map(narrowed).collect::<String>(), decimal);
        }
        _ => {}
    }
    let (sign, unsigned) = match text.strip_prefix(MINUS) {
        Some(rest) => (-1.0, rest),
        None => (1.0, text.strip_prefix('+').unwrap_or(text)),
    };
    let (mantissa, exponent) = unsigned.split_once(['e', 'E']).unwrap_or((unsigned, "0"));
    let (whole, fraction) = match mantissa.split_once(decimal) {
        // "1." is NumPy's and ".5" is common, but "1," and ",5" are pieces of a list.
        Some(("", _) | (_, "")) if decimal == ',' => return None,
        Some(parts) => parts,
        None => (mantissa, ""),
    };
    if !is_digits(fraction) || !(is_digits(whole) || is_grouped(whole)) {
        return None;
    }
    let mut plain = whole.replace(GROUPING, "");
    plain.extend([".", fraction, "e", &exponent.replace(MINUS, "-")]);
    let value: f64 = plain.parse().ok()?;
    // Adding zero turns NumPy's "-0." into 0.
    value.is_finite().then_some(sign * value + 0.0)
}

/// The value under either decimal mark, the point first.
pub fn parse_either(text: &str) -> Option<f64> {
    parse(text, '.').or_else(|| parse(text, ','))
}

/// A number, or a fraction such as `1/3`, as a person types it into a field. A lone comma is a
/// decimal mark.
pub fn parse_typed(text: &str) -> Option<f64> {
    let one = |text: &str| parse(text, if text.contains(['.', '．']) { '.' } else { ',' });
    let (above, below) = text.split_once('/').unwrap_or((text, "1"));
    Some(one(above)? / one(below)?).filter(|value| value.is_finite())
}

/// Chinese and Japanese keyboards type full-width forms of ASCII.
fn narrowed(c: char) -> char {
    match c {
        '！'..='～' => char::from((u32::from(c) - 0xFEE0) as u8),
        _ => c,
    }
}

fn is_digits(text: &str) -> bool {
    text.bytes().all(|byte| byte.is_ascii_digit())
}

fn is_grouped(whole: &str) -> bool {
    let Some(mark) = whole.chars().find(|c| GROUPING.contains(c)) else {
        return false;
    };
    let mut groups = whole.split(mark);
    let first = groups.next().unwrap_or_default();
    (1..=3).contains(&first.len())
        && is_digits(first)
        && !first.starts_with('0')
        && groups.all(|group| group.len() == 3 && is_digits(group))
}

/// What programs write where a value is absent or not finite.
pub(super) fn is_placeholder(text: &str) -> bool {
    const WORDS: &str = "nan inf infinity ∞ na n/a null none <na> ? #n/a #nv #div/0! #value! \
                         #ref! #num! #name?";
    let word = text.trim_start_matches(MINUS).trim_start_matches('+');
    word.len() <= 8 && WORDS.split(' ').any(|w| w.eq_ignore_ascii_case(word))
}

/// Whether text that is no number was probably meant as one, like `1O` or `3..5`, as opposed to
/// a word or a label like `x1`.
pub(super) fn is_near_miss(text: &str) -> bool {
    let letters = text.chars().filter(|c| c.is_alphabetic()).count();
    let is_label = text.starts_with(|c: char| c.is_alphabetic() || c == '#' || c == '[');
    let has_digit = text.contains(|c: char| c.is_ascii_digit());
    is_placeholder(text) || is_elision(text) || (has_digit && letters <= 1 && !is_label)
}

pub(super) fn is_elision(text: &str) -> bool {
    matches!(text, ".." | "..." | "…" | "⋮" | "⋯")
}

/// Why `text`, found where a number belongs, is refused.
pub(super) fn refusal(place: String, text: &str) -> Error {
    let text = text.trim();
    if text.is_empty() {
        Error::new(place, "a value is missing", "Fill it in, or delete the row")
    } else if is_elision(text) {
        Error::new(
            place,
            format!("{} stands for values that were not printed", quote(text)),
            "Save the whole table to a file, for example with np.savetxt",
        )
    } else if is_placeholder(text) || text.parse::<f64>().is_ok() {
        let cause = format!("{} is not a finite number", quote(text));
        Error::new(place, cause, "Put a number in its place")
    } else {
        Error::new(place, format!("{} is not a number", quote(text)), respelling(text))
    }
}

fn respelling(text: &str) -> &'static str {
    let is_number = |text: &str| parse_either(text).is_some();
    let bracketed = text.strip_prefix('(').and_then(|rest| rest.strip_suffix(')'));
    if text.contains('°') || text.strip_suffix(['N', 'E', 'S', 'W']).is_some_and(is_number) {
        "Write plain decimal degrees, negative for south and west"
    } else if bracketed.or(text.strip_suffix(MINUS)).is_some_and(is_number) {
        "If it is negative, put a minus sign before it"
    } else if text
        .split_once('/')
        .is_some_and(|(above, below)| is_number(above) && is_number(below))
    {
        "Write a fraction as a decimal, such as 0.25"
    } else {
        "Write a plain number such as -1 or 2.5, or start the line with \"# \" to skip it"
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn spellings() {
        for (text, point, comma) in [
            ("−1", Some(-1.0), Some(-1.0)),
            ("+1.", Some(1.0), None),
            ("1.234", Some(1.234), Some(1234.0)),
            ("0,234", None, Some(0.234)),
            ("1.234,5", None, Some(1234.5)),
            ("1'234.5", Some(1234.5), None),
            ("1\u{202f}234", Some(1234.0), Some(1234.0)),
            ("2,5E−01", None, Some(0.25)),
        ] {
            assert_eq!((parse(text, '.'), parse(text, ',')), (point, comma));
        }
        for text in ["", ".", "-", "e5", "1e", "--1", "1,", "1.2.3", "nan", "1e999"] {
            assert_eq!(parse_either(text), None, "{text}");
        }
    }
}
