//! MATLAB's `.mat`, versions 5 to 7, as MATLAB, Octave and SciPy write it.
//!
//! The `matfile` crate doesn't fit here: it inflates without a limit, and passes over variables
//! of other classes without a word.

use flate2::bufread::ZlibDecoder;

use super::{Array, Element, MOST_DIMENSIONS, Number, Order, cut_short, refusal};
use crate::error::Result;
use crate::formats::archive::Allowance;
use crate::formats::package::{Body, Package};

const HEADER_BYTES: usize = 128;
const MATRIX: usize = 14;
const COMPRESSED: usize = 15;
/// From `double` to `uint64`; `logical` is a flag on `uint8`.
const NUMERIC_CLASSES: std::ops::RangeInclusive<usize> = 6..=15;
const COMPLEX: usize = 0x800;

/// A run of tagged elements.
#[derive(Clone, Copy)]
struct Elements<'a> {
    rest: &'a [u8],
    big_endian: bool,
}

impl<'a> Elements<'a> {
    fn word(self, bytes: [u8; 4]) -> usize {
        (if self.big_endian { u32::from_be_bytes(bytes) } else { u32::from_le_bytes(bytes) })
            as usize
    }

    /// The next element's type and data.
    fn take(&mut self) -> Result<(usize, &'a [u8])> {
        let (&tag, after) = self.rest.split_first_chunk().ok_or_else(cut_short)?;
        let (&size, body) = after.split_first_chunk().ok_or_else(cut_short)?;
        let (tag, size) = (self.word(tag), self.word(size));
        // Up to four bytes stand in place of the size, which then shares a word with the type.
        if tag > 0xFFFF {
            self.rest = body;
            return Ok((tag & 0xFFFF, after[..4].get(..tag >> 16).ok_or_else(cut_short)?));
        }
        let data = body.get(..size).ok_or_else(cut_short)?;
        let padded = if tag == COMPRESSED { size } else { size.next_multiple_of(8) };
        self.rest = body.get(padded..).unwrap_or_default();
        Ok((tag, data))
    }

    fn take_words(&mut self) -> Result<Vec<usize>> {
        let words = self.take()?.1.as_chunks().0;
        let is_short = words.len() <= MOST_DIMENSIONS;
        is_short.then(|| words.iter().map(|&word| self.word(word)).collect()).ok_or_else(cut_short)
    }
}

pub fn read(bytes: &[u8], allowance: &mut Allowance) -> Result<Package> {
    let (header, rest) = bytes.split_at_checked(HEADER_BYTES).ok_or_else(cut_short)?;
    let mut file = Elements { rest, big_endian: header.ends_with(b"MI") };
    let mut package = Package::default();
    while !file.rest.is_empty() {
        let (mut kind, mut data) = file.take()?;
        let inflated;
        if kind == COMPRESSED {
            inflated = allowance.read(ZlibDecoder::new(data))?;
            (kind, data) = Elements { rest: &inflated, ..file }.take()?;
        }
        if kind != MATRIX {
            return Err(cut_short());
        }
        let mut variable = Elements { rest: data, ..file };
        let flags = variable.take_words()?.first().copied().ok_or_else(cut_short)?;
        // An object of a class such as `table` has its name where others have their shape.
        let shape = if flags & 0xFF == 17 { Vec::new() } else { variable.take_words()? };
        let name = String::from_utf8_lossy(variable.take()?.1);
        // MATLAB keeps the insides of objects in a variable without a name.
        if !name.is_empty() {
            package.add(&name, numbers(variable, flags, shape).map(Body::Array))?;
        }
    }
    Ok(package)
}

fn numbers(mut variable: Elements, flags: usize, shape: Vec<usize>) -> Result<Array> {
    if !NUMERIC_CLASSES.contains(&(flags & 0xFF)) || flags & COMPLEX != 0 {
        let fix = "Save it as a full matrix of real numbers, as cell2mat or full gives";
        return Err(refusal(
            "it holds text, cells, a structure, or sparse or complex numbers",
            fix,
        ));
    }
    // The numbers may be stored in a smaller type than their class.
    let (kind, data) = variable.take()?;
    let (number, bytes) = match kind {
        1 | 3 | 5 => (Number::Signed, 1 << (kind / 2)),
        2 | 4 | 6 => (Number::Unsigned, 1 << (kind / 2 - 1)),
        7 => (Number::Float, 4),
        9 => (Number::Float, 8),
        12 => (Number::Signed, 8),
        13 => (Number::Unsigned, 8),
        _ => return Err(cut_short()),
    };
    let element = Element { number, bytes, big_endian: variable.big_endian };
    Array::new(shape, Order::FirstFastest, true, element, data)
}
