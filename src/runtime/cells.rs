//! Cells in JSON: text such as `"+-?"`, lists of numbers, or packed bits.

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use serde_json::Value;

use super::json::{Node, Object};
use super::settings::shape::Shape;
use crate::error::Result;
use crate::limits::{self, at_most};
use crate::math::bits::Bits;
use crate::math::cells::Cells;
use crate::words::{count, excerpt};

/// Above this many cells, text is too slow to pass around on every edit, and bits are written.
const LONGEST_TEXT: usize = 1 << 16;

pub fn packed_shape() -> Shape {
    let length = Shape::whole(0, limits::NEURONS);
    Shape::object([("length", length), ("on", Shape::TEXT), ("known", Shape::TEXT)])
        .named("PackedCells")
}

pub fn shape() -> Shape {
    let cell = Shape::within(1.0);
    let listed = cell.clone().or(cell.list(limits::NEURONS)).list(limits::NEURONS);
    Shape::TEXT.or(listed).or(packed_shape()).named("Cells")
}

/// Cells of which some may be unknown.
pub fn read_cue(node: &Node) -> Result<Cells> {
    let cells = match node.value {
        Value::String(text) => from_text(node, text)?,
        Value::Array(_) => from_list(node)?,
        Value::Object(_) => from_packed(node)?,
        _ => return Err(node.expected("cells, such as \"++-+\" or [1, 1, -1, 1]")),
    };
    if cells.len() == 0 {
        return Err(node.error("there are no cells", "Give + or - for each neuron"));
    }
    Ok(cells)
}

/// Cells that are all on or off.
pub fn read_pattern(node: &Node) -> Result<Bits> {
    let cells = read_cue(node)?;
    match cells.known().inverted().ones().next() {
        None => Ok(cells.on().clone()),
        Some(i) => Err(node.error(
            format!("cell {} is unknown, which only a cue's cells may be", i + 1),
            "Write + or - there",
        )),
    }
}

fn check_size(node: &Node, cells: usize) -> Result<()> {
    at_most(node.place(), cells, limits::NEURONS, "cells", "Use a smaller grid")
}

fn from_text(node: &Node, text: &str) -> Result<Cells> {
    // The usual case, without a branch for each cell.
    let bytes = text.as_bytes();
    if bytes.iter().fold(true, |plain, &byte| plain & ((byte == b'+') | (byte == b'-'))) {
        check_size(node, bytes.len())?;
        return Ok(Bits::from_fn(bytes.len(), |i| bytes[i] == b'+').into());
    }
    let mut signs = Vec::with_capacity(text.len().min(limits::NEURONS));
    let (mut in_signs, mut in_digits) = (false, false);
    for character in text.chars() {
        signs.push(match character {
            '+' | '1' => 1,
            '-' | '−' | '–' | '0' => -1,
            '?' => 0,
            _ if character.is_whitespace() => continue,
            _ => {
                let found = excerpt(&character.to_string());
                let cause = format!("cell {} is \"{found}\"", signs.len() + 1);
                return Err(node.error(cause, "Write + for on, - for off, or 1 and 0"));
            }
        });
        in_digits |= character.is_ascii_digit();
        in_signs |= !character.is_ascii_digit() && character != '?';
    }
    // Read cell by cell, "1 -1" would silently become three cells.
    if in_signs && in_digits {
        let fix = "Write only + and -, or only 1 and 0, or a list such as [1, -1]";
        return Err(node.error("the text mixes signs and digits", fix));
    }
    check_size(node, signs.len())?;
    Ok(Cells::from_signs(&signs))
}

/// A list of numbers, or a list of equally long rows of them.
fn from_list(node: &Node) -> Result<Cells> {
    let mut values = Vec::new();
    if let Some(first) = node.value[0].as_array() {
        for row in 0..node.length(limits::NEURONS, "rows")? {
            let cells = node.item(row).numbers(limits::NEURONS)?;
            if cells.len() != first.len() {
                let cause = format!(
                    "this row has {}, but the first has {}",
                    count(cells.len(), "cell"),
                    first.len()
                );
                return Err(node.item(row).error(cause, "Make all rows equally long"));
            }
            values.extend(cells);
        }
        check_size(node, values.len())?;
    } else {
        values = node.numbers(limits::NEURONS)?;
    }
    if let Some(i) = values.iter().position(|value| ![1.0, 0.0, -1.0].contains(value)) {
        let cause = format!("cell {} is {}", i + 1, values[i]);
        return Err(node.error(cause, "Use 1 and -1, or 1 and 0"));
    }
    if values.contains(&0.0) && values.contains(&-1.0) {
        let fix = "Use one of them for off; for unknown cells write text such as \"+-?\"";
        return Err(node.error("the list has both 0 and -1", fix));
    }
    Ok(Bits::from_fn(values.len(), |i| values[i] > 0.0).into())
}

fn from_packed(node: &Node) -> Result<Cells> {
    node.only_keys(&["length", "on", "known"])?;
    let missing = || {
        node.error(
            "packed cells need \"length\" and \"on\"",
            "Add them, or write the cells as text",
        )
    };
    let length =
        node.optional("length", |node| node.size(1..=limits::NEURONS))?.ok_or_else(missing)?;
    let unpack = |node: &Node| {
        let bytes = node.value.as_str().and_then(|text| URL_SAFE_NO_PAD.decode(text).ok());
        let wanted = || {
            node.expected(&format!("{} in unpadded base64url", count(length.div_ceil(8), "byte")))
        };
        let bytes = bytes.filter(|bytes| bytes.len() == length.div_ceil(8)).ok_or_else(wanted)?;
        Ok(Bits::from_bytes(length, &bytes))
    };
    let on = node.optional("on", unpack)?.ok_or_else(missing)?;
    Ok(match node.optional("known", unpack)? {
        Some(known) => Cells::new(&on, known),
        None => on.into(),
    })
}

pub fn write(cells: &Cells) -> Value {
    if cells.len() <= LONGEST_TEXT {
        return cells.to_string().into();
    }
    let mut packed = Object::default();
    packed.put("length", cells.len());
    packed.put("on", URL_SAFE_NO_PAD.encode(cells.on().to_bytes()));
    if cells.known().count() < cells.len() {
        packed.put("known", URL_SAFE_NO_PAD.encode(cells.known().to_bytes()));
    }
    packed.into()
}

pub fn write_pattern(bits: &Bits) -> Value {
    write(&bits.clone().into())
}
