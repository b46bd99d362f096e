//! Many numbers for a picture, in two bytes each.

use serde::{Deserialize, Serialize};

/// Each is a 16-bit fraction of the largest.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Levels {
    pub largest: f64,
    #[serde(with = "serde_bytes")]
    bytes: Vec<u8>,
}

/// None yet, on a scale that ends at 1.
impl Default for Levels {
    fn default() -> Self {
        Self { largest: 1.0, bytes: Vec::new() }
    }
}

fn level(value: f64, largest: f64) -> [u8; 2] {
    ((value / largest * f64::from(i16::MAX)).round_ties_even() as i16).to_le_bytes()
}

impl Levels {
    pub fn new(values: &[f64]) -> Self {
        // Positive numbers have the order of their bits, which are quicker to compare.
        let largest = f64::from_bits(values.iter().map(|it| it.abs().to_bits()).max().unwrap_or(0));
        let pairs: Vec<[u8; 2]> = values.iter().map(|&value| level(value, largest)).collect();
        Self { largest, bytes: pairs.into_flattened() }
    }

    pub fn push(&mut self, value: f64) {
        self.bytes.extend(level(value, self.largest));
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
