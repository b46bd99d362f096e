//! Grey cells in JSON: a list of numbers from -1 (paper) to 1 (ink), or one signed byte for each
//! cell, from -127 to 127, in unpadded base64url. In a cue, `null` and -128 are unknown cells.

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use serde_json::Value;

use super::json::Node;
use super::settings::shape::Shape;
use crate::error::Result;
use crate::limits::{GREY_NEURONS, at_most};
use crate::math::greys::{Greys, UNKNOWN};

pub fn read_cue(node: &Node) -> Result<Greys> {
    let levels = match node.value {
        Value::Array(_) => node.items(GREY_NEURONS, "grey cells", |cell| match cell.value {
            Value::Null => Ok(UNKNOWN),
            _ => cell.number(-1.0..=1.0).map(Greys::level),
        })?,
        value => {
            let bytes = value.as_str().and_then(|text| URL_SAFE_NO_PAD.decode(text).ok());
            let wanted = "a list of numbers from -1 to 1, or bytes in unpadded base64url";
            bytes.ok_or_else(|| node.expected(wanted))?.into_iter().map(u8::cast_signed).collect()
        }
    };
    if levels.is_empty() {
        return Err(node.error("there are no cells", "Give a number for each neuron"));
    }
    at_most(node.place(), levels.len(), GREY_NEURONS, "grey cells", "Use a smaller grid")?;
    Ok(Greys(levels))
}

pub fn read_pattern(node: &Node) -> Result<Greys> {
    let greys = read_cue(node)?;
    match greys.0.iter().position(|&level| level == UNKNOWN) {
        None => Ok(greys),
        Some(i) => Err(node.error(
            format!("cell {} is unknown, which only a cue's cells may be", i + 1),
            "Give a number from -1 to 1 there",
        )),
    }
}

pub fn write(greys: &Greys) -> Value {
    let bytes: Vec<u8> = greys.0.iter().map(|level| level.cast_unsigned()).collect();
    URL_SAFE_NO_PAD.encode(bytes).into()
}

pub fn shape() -> Shape {
    Shape::TEXT.or(Shape::within(1.0).or(Shape::Null).list(GREY_NEURONS)).named("Greys")
}
