//! Many numbers for a picture, in two bytes each.

use serde::{Deserialize, Serialize};

/// Each is a 16-bit fraction of the largest.
#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub struct Levels {
    pub largest: f64,
    #[serde(with = "serde_bytes")]
    bytes: Vec<u8>,
}

impl Levels {
    pub fn new(values: &[f64]) -> Self {
        let largest = values.iter().fold(0.0, |largest: f64, value| largest.max(value.abs()));
        let level = |value: &f64| (value / largest * f64::from(i16::MAX)).round() as i16;
        Self { largest, bytes: values.iter().map(level).flat_map(i16::to_le_bytes).collect() }
    }

    pub fn len(&self) -> usize {
        self.bytes.len() / 2
    }

    /// From -1 to 1.
    #[inline]
    pub fn fraction(&self, i: usize) -> f32 {
        f32::from(i16::from_le_bytes([self.bytes[2 * i], self.bytes[2 * i + 1]]))
            / f32::from(i16::MAX)
    }

    /// The second largest size, as a share of the largest.
    pub fn runner_up(&self) -> f32 {
        let sizes = (0..self.len()).map(|i| self.fraction(i).abs());
        let rank =
            |[first, second]: [f32; 2], size: f32| [first.max(size), second.max(first.min(size))];
        sizes.fold([0.0; 2], rank)[1]
    }

    /// Good to about four digits of the largest.
    pub fn value(&self, i: usize) -> f64 {
        let value = f64::from(self.fraction(i)) * self.largest;
        let unit = 10f64.powf(self.largest.log10().floor() - 3.0);
        if value == 0.0 { 0.0 } else { (value / unit).round() * unit }
    }
}
