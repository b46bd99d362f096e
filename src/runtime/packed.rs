//! Long lists of numbers, such as trained weights, written compactly and exactly.
//!
//! `{"bytes": 2, "packed": "…"}` holds the leading bytes of each number in IEEE 754, most
//! significant first, in unpadded base64url: 2 to 4 bytes of a single, or the 8 of a double. The
//! writer takes the fewest that lose nothing, so a lab gets short links by rounding its weights.

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use serde_json::Value;

use super::json::{Node, Object};
use super::settings::shape::Shape;
use crate::error::Result;
use crate::limits::at_most;

const DOUBLE: usize = 8;

/// The bytes that keep this number exactly.
fn width(value: f64) -> usize {
    let single = value as f32;
    if f64::from(single) != value {
        return DOUBLE;
    }
    4 - (single.to_bits().trailing_zeros() as usize / 8).min(2)
}

pub fn write(values: &[f64]) -> Value {
    let width = values.iter().map(|&value| width(value)).max().unwrap_or(2);
    let mut bytes = Vec::with_capacity(width * values.len());
    for &value in values {
        match width {
            DOUBLE => bytes.extend_from_slice(&value.to_be_bytes()),
            _ => bytes.extend_from_slice(&(value as f32).to_be_bytes()[..width]),
        }
    }
    let mut out = Object::default();
    out.put("bytes", width);
    out.put("packed", URL_SAFE_NO_PAD.encode(bytes));
    out.into()
}

/// At most `most` numbers, none of a size above `largest`.
pub fn read(node: &Node, most: usize, largest: f64) -> Result<Vec<f64>> {
    node.only_keys(&["bytes", "packed"])?;
    let (Some(width), Some(text)) = (node.get("bytes"), node.get("packed")) else {
        let fix = "Add them, or write the numbers as a list";
        return Err(node.error("packed numbers need \"bytes\" and \"packed\"", fix));
    };
    let known = width.size(2..=DOUBLE).ok().filter(|&width| width <= 4 || width == DOUBLE);
    let width = known.ok_or_else(|| width.expected("2, 3, 4 or 8"))?;
    let bytes = text.value.as_str().and_then(|text| URL_SAFE_NO_PAD.decode(text).ok());
    let wanted = || text.expected(&format!("numbers of {width} bytes in unpadded base64url"));
    let bytes = bytes.filter(|bytes| bytes.len() % width == 0).ok_or_else(wanted)?;
    at_most(node.place(), bytes.len() / width, most, "numbers", "Give fewer")?;
    let values: Vec<f64> = bytes.chunks_exact(width).map(unpack).collect();
    match values.iter().position(|value| !(-largest..=largest).contains(value)) {
        Some(at) => Err(text.error(
            format!("number {} is {:e}, past the limit of {largest:e}", at + 1, values[at]),
            "Save the weights again",
        )),
        None => Ok(values),
    }
}

fn unpack(bytes: &[u8]) -> f64 {
    let bits = bytes.iter().fold(0, |bits, &byte| bits << 8 | u64::from(byte));
    match bytes.len() {
        DOUBLE => f64::from_bits(bits),
        width => f32::from_bits((bits << (32 - 8 * width)) as u32).into(),
    }
}

pub fn shape() -> Shape {
    Shape::object([("bytes", Shape::whole(2, 8)), ("packed", Shape::TEXT)]).named("PackedNumbers")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_come_back_exactly_from_the_fewest_bytes() {
        let cases = [(-0.375, 2), (1.0 + 1.0 / 256.0, 3), (0.1f32.into(), 4), (0.1, 8), (1e99, 8)];
        for (value, bytes) in cases {
            let values = [0.0, value, 3.0];
            let written = write(&values);
            assert_eq!(written["bytes"], bytes);
            assert_eq!(read(&Node::root(&written), 3, 1e100).unwrap(), values);
        }
        assert_eq!(write(&[1.0])["packed"], "P4A");
    }

    #[test]
    fn what_is_not_a_number_is_refused() {
        let error = read(&Node::root(&write(&[1.0, f64::NAN])), 2, 1e100).unwrap_err();
        assert!(error.to_string().contains("number 2 is NaN"), "{error}");
    }
}
