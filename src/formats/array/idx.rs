//! IDX, the format of MNIST: a type, the sizes, and the numbers, all big-endian.

use super::{Array, Element, Number, Order, cut_short, refusal};
use crate::error::Result;

pub fn is_idx(bytes: &[u8]) -> bool {
    opening(bytes).is_some()
}

/// The type, the number of dimensions, and what follows them.
fn opening(bytes: &[u8]) -> Option<(Element, usize, &[u8])> {
    let &[0, 0, code, dimensions @ 1..=4, ref rest @ ..] = bytes else {
        return None;
    };
    let (number, bytes) = match code {
        0x08 => (Number::Unsigned, 1),
        0x09 => (Number::Signed, 1),
        0x0B => (Number::Signed, 2),
        0x0C => (Number::Signed, 4),
        0x0D => (Number::Float, 4),
        0x0E => (Number::Float, 8),
        _ => return None,
    };
    Some((Element { number, bytes, big_endian: true }, dimensions.into(), rest))
}

pub fn read(bytes: &[u8]) -> Result<Array> {
    let (element, dimensions, rest) = opening(bytes).ok_or_else(cut_short)?;
    if dimensions == 1 {
        return Err(refusal("it is an IDX file of labels", "Give the file of the images"));
    }
    let (sizes, data) = rest.split_at_checked(4 * dimensions).ok_or_else(cut_short)?;
    let shape = sizes.as_chunks().0.iter().map(|&size| u32::from_be_bytes(size) as usize);
    Array::new(shape.collect(), Order::LastFastest, false, element, data)
}
