//! A factor's values as a student types them.

use serde_json::Value;

use super::{CapacitySettings, Factor};
use crate::error::Result;
use crate::formats::number::{parse, parse_typed};
use crate::runtime::json::{self, Node};

impl Factor {
    fn number(self, word: &str) -> Option<f64> {
        match (self, word.strip_suffix('%')) {
            // A whole number has marks only between its thousands.
            (Self::Neurons, _) if word.contains('.') => parse(word, ',').or(parse(word, '.')),
            (Self::Neurons, _) => parse(word, '.'),
            (_, Some(percentage)) => parse_typed(percentage).map(|number| number / 100.0),
            (_, None) => parse_typed(word),
        }
    }

    fn allows(self, value: f64) -> bool {
        let [least, most] = self.range();
        (least..=most).contains(&value)
    }
}

impl CapacitySettings {
    /// Takes numbers with spaces, semicolons or commas between them. A comma with no space after
    /// it belongs to a number wherever it can, as in `2,500` and `0,1`, and the answer then says so.
    pub fn type_levels(&mut self, factor: Factor, text: &str) -> Result<Option<String>> {
        let (mut values, mut note) = (Vec::new(), None);
        for word in text.split([' ', '\t', ';']).map(|word| word.trim_matches(',')) {
            match factor.number(word).filter(|&number| factor.allows(number)) {
                Some(number) if word.contains(',') => {
                    values.push(json::number(number));
                    note = Some(format!(
                        "“{word}” was read as one number, {number}. For several, put a space after each comma."
                    ));
                }
                // It is a number out of range, since its second half is no way to write one.
                None if word.contains(",00") => values.push(typed_value(factor, word)),
                _ => {
                    let pieces = word.split(',').filter(|piece| !piece.is_empty());
                    values.extend(pieces.map(|piece| typed_value(factor, piece)));
                }
            }
        }
        self.set_levels(factor, factor.read(&Node::named(&values.into(), factor.key()))?);
        Ok(note)
    }
}

/// What is no number stays text, for the error to quote.
fn typed_value(factor: Factor, word: &str) -> Value {
    factor.number(word).map_or_else(|| word.into(), json::number)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_comma_is_part_of_a_number_wherever_it_can_be() {
        for (factor, text, levels, noted) in [
            (Factor::Neurons, "2,500", &[2500.0][..], true),
            (Factor::Neurons, "2.500", &[2500.0], false),
            (Factor::Neurons, "100, 1,000; 40 80", &[100.0, 1000.0, 40.0, 80.0], true),
            (Factor::Neurons, "100,400", &[100.0, 400.0], false),
            (Factor::Neurons, "40,80,120", &[40.0, 80.0, 120.0], false),
            (Factor::Noise, "0,1", &[0.1], true),
            (Factor::Noise, "0, 1", &[0.0, 1.0], false),
            (Factor::Noise, "0,1, 0,25", &[0.1, 0.25], true),
            (Factor::Noise, "0,0.1,20%", &[0.0, 0.1, 0.2], false),
            (Factor::Load, "12/120 1", &[0.1, 1.0], false),
            (Factor::Bias, "−0,5", &[-0.5], true),
        ] {
            let mut scene = CapacitySettings::default();
            let note = scene.type_levels(factor, text).unwrap();
            assert_eq!((scene.levels(factor), note.is_some()), (levels, noted), "{text}");
        }
    }

    #[test]
    fn other_text_is_quoted_and_changes_nothing() {
        for (text, quoted) in [("40, many", "many"), ("100,000", "100000"), ("2.5", "2.5")] {
            let mut scene = CapacitySettings::default();
            let error = scene.type_levels(Factor::Neurons, text).unwrap_err().to_string();
            assert!(error.contains(quoted), "{error}");
            assert_eq!(scene, CapacitySettings::default());
        }
    }
}
