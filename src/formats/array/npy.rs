//! NumPy's `.npy`, whose header is a Python dictionary with three keys.

use super::{Array, Element, Number, Order, cut_short, refusal};
use crate::error::Result;

const MAGIC: &[u8] = b"\x93NUMPY";

pub fn is_npy(bytes: &[u8]) -> bool {
    bytes.starts_with(MAGIC)
}

pub fn read(bytes: &[u8]) -> Result<Array> {
    let (header, data) = split(bytes).ok_or_else(cut_short)?;
    let value = |key: &str| Some(header.split_once(key)?.1.split_once(':')?.1.trim_start());
    let element = element(value("descr").ok_or_else(cut_short)?).ok_or_else(|| {
        let fix = "Save plain real numbers, as np.array(a, dtype=float) gives";
        refusal("it holds text, records, complex numbers or Python objects", fix)
    })?;
    let is_fortran = value("fortran_order").ok_or_else(cut_short)?.starts_with("True");
    let order = if is_fortran { Order::FirstFastest } else { Order::LastFastest };
    Array::new(value("shape").and_then(shape).ok_or_else(cut_short)?, order, false, element, data)
}

fn split(bytes: &[u8]) -> Option<(&str, &[u8])> {
    let (length, rest) = match *bytes.strip_prefix(MAGIC)? {
        [1, _, a, b, ref rest @ ..] => (u32::from_le_bytes([a, b, 0, 0]), rest),
        [2 | 3, _, a, b, c, d, ref rest @ ..] => (u32::from_le_bytes([a, b, c, d]), rest),
        _ => return None,
    };
    let (header, data) = rest.split_at_checked(length as usize)?;
    Some((std::str::from_utf8(header).ok()?, data))
}

/// From text that starts like `'<f8'`.
fn element(text: &str) -> Option<Element> {
    let &[b'\'', order, kind, size @ (b'1' | b'2' | b'4' | b'8'), b'\'', ..] = text.as_bytes()
    else {
        return None;
    };
    let number = match kind {
        b'b' | b'u' => Number::Unsigned,
        b'i' => Number::Signed,
        b'f' if size > b'1' => Number::Float,
        _ => return None,
    };
    Some(Element { number, bytes: usize::from(size - b'0'), big_endian: order == b'>' })
}

/// From text that starts like `(3, 4)`. Python 2 wrote `(3L, 4L)`.
fn shape(text: &str) -> Option<Vec<usize>> {
    let (sides, _) = text.strip_prefix('(')?.split_once(')')?;
    let sides = sides.split(',').map(|side| side.trim_matches([' ', 'L']));
    let shape: Option<Vec<_>> =
        sides.filter(|side| !side.is_empty()).map(|side| side.parse().ok()).collect();
    shape.filter(|shape| shape.len() <= super::MOST_DIMENSIONS)
}
