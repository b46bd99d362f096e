//! Arrays of numbers in binary files: NumPy's `.npy`, MNIST's IDX and MATLAB's `.mat`.
//!
//! Each is a short header before packed numbers. The numbers stay packed until they are asked
//! for, so that the first few of 60,000 pictures cost no more than the file.

pub mod idx;
#[cfg(feature = "files")]
pub mod mat;
pub mod npy;

use crate::error::{Error, Result};
use crate::words::grouped;

/// As in NumPy. Most of them must have length 1.
const MOST_DIMENSIONS: usize = 64;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Number {
    Unsigned,
    Signed,
    Float,
}

/// How one number is stored.
#[derive(Clone, Copy, Debug)]
struct Element {
    number: Number,
    /// 1, 2, 4 or 8; a float has at least 2.
    bytes: usize,
    big_endian: bool,
}

impl Element {
    fn read(self, bytes: &[u8]) -> f64 {
        let join = |bits: u64, &byte: &u8| bits << 8 | u64::from(byte);
        let bytes = bytes[..self.bytes].iter();
        let bits = if self.big_endian { bytes.fold(0, join) } else { bytes.rfold(0, join) };
        let spare = 64 - 8 * self.bytes;
        match (self.number, self.bytes) {
            (Number::Unsigned, _) => bits as f64,
            (Number::Signed, _) => ((bits << spare) as i64 >> spare) as f64,
            (Number::Float, 2) => half(bits as u16),
            (Number::Float, 4) => f64::from(f32::from_bits(bits as u32)),
            (Number::Float, _) => f64::from_bits(bits),
        }
    }
}

/// IEEE 754's binary16: a sign, five bits of exponent and ten of fraction.
fn half(bits: u16) -> f64 {
    let (exponent, fraction) = (i32::from(bits >> 10 & 31), f64::from(bits & 1023));
    let size = match exponent {
        0 => libm::scalbn(fraction, -24),
        31 => f64::NAN,
        _ => libm::scalbn(fraction + 1024.0, exponent - 25),
    };
    if bits >> 15 == 0 { size } else { -size }
}

#[derive(Clone, Copy, Debug)]
struct Axis {
    len: usize,
    /// In elements.
    stride: usize,
}

/// Which index changes fastest in the file.
#[derive(Clone, Copy, PartialEq)]
enum Order {
    LastFastest,
    FirstFastest,
}

/// A table, or a stack of equal tables.
#[derive(Debug)]
pub struct Array {
    /// As the file states it.
    shape: Vec<usize>,
    layers: Axis,
    rows: Axis,
    columns: Axis,
    /// A colour's channels, whose mean is the number.
    channels: Axis,
    element: Element,
    data: Vec<u8>,
}

impl Array {
    /// `data` may run on past the array. With `layers_last`, as in MATLAB, a stack's last index
    /// chooses the table.
    fn new(
        shape: Vec<usize>,
        order: Order,
        layers_last: bool,
        element: Element,
        data: &[u8],
    ) -> Result<Self> {
        let size = shape.iter().try_fold(element.bytes, |size, &len| size.checked_mul(len));
        let data = size.and_then(|size| data.get(..size)).ok_or_else(cut_short)?;
        if data.is_empty() {
            return Err(refusal("it is empty", "Give an array with numbers in it"));
        }
        let axis = |at: usize| {
            let faster = if order == Order::LastFastest { &shape[at + 1..] } else { &shape[..at] };
            Axis { len: shape[at], stride: faster.iter().product() }
        };
        let mut axes: Vec<Axis> = (0..shape.len()).filter(|&at| shape[at] > 1).map(axis).collect();
        if layers_last && axes.len() > 2 {
            axes.rotate_right(1);
        }
        let one = Axis { len: 1, stride: 0 };
        let is_colour = |axis: Axis| matches!(axis.len, 3 | 4);
        // Bytes of 0 and 1 alone are pictures that are three or four cells wide.
        let has_shades = || element.bytes == 1 && data.iter().any(|byte| (2..255).contains(byte));
        let [layers, rows, columns, channels] = match axes[..] {
            [] => [one; 4],
            [columns] => [one, one, columns, one],
            [rows, columns] => [one, rows, columns, one],
            [rows, columns, last] if is_colour(last) && has_shades() => [one, rows, columns, last],
            [layers, rows, columns] => [layers, rows, columns, one],
            [layers, rows, columns, last] if is_colour(last) => [layers, rows, columns, last],
            [layers, first, rows, columns] if is_colour(first) => [layers, rows, columns, first],
            _ => {
                let cause = format!("it has {} dimensions", axes.len());
                return Err(refusal(cause, "Give a table, or a stack of pictures"));
            }
        };
        // A fourth channel is opacity.
        let channels = Axis { len: channels.len.min(3), ..channels };
        Ok(Self { shape, layers, rows, columns, channels, element, data: data.to_vec() })
    }

    /// How many layers, rows and columns it has.
    pub fn size(&self) -> [usize; 3] {
        [self.layers.len, self.rows.len, self.columns.len]
    }

    pub fn get(&self, layer: usize, row: usize, column: usize) -> f64 {
        let Self { layers, rows, columns, channels, element, .. } = *self;
        let first = layer * layers.stride + row * rows.stride + column * columns.stride;
        let read = |k| element.read(&self.data[(first + k * channels.stride) * element.bytes..]);
        match channels.len {
            1 => read(0),
            len => (0..len).map(read).sum::<f64>() / len as f64,
        }
    }

    /// Such as "60,000 × 28 × 28".
    pub fn describe(&self) -> String {
        let sides: Vec<String> = self.shape.iter().map(|&len| grouped(len)).collect();
        if sides.is_empty() { "1".to_owned() } else { sides.join(" × ") }
    }
}

fn refusal(cause: impl std::fmt::Display, fix: &str) -> Error {
    Error::new("the array", cause, fix)
}

fn cut_short() -> Error {
    refusal("it is damaged or cut short", "Save it or download it again")
}
