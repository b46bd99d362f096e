//! The kinds of neuron: what each puts out for a given field.

use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Activation {
    /// +1 or -1.
    #[default]
    Sign,
    /// 1 or 0.
    Binary,
    /// `clamp(h, -1, 1)`.
    Saturating,
    /// `tanh h`.
    Tanh,
    /// `(1 + tanh h) / 2`.
    Sigmoid,
}

impl Activation {
    pub fn is_two_state(self) -> bool {
        matches!(self, Self::Sign | Self::Binary)
    }

    /// Whether it is smooth, and so can run in continuous time.
    pub fn is_graded(self) -> bool {
        matches!(self, Self::Tanh | Self::Sigmoid)
    }

    /// The output of a neuron that is fully off. Fully on is always 1.
    pub fn low(self) -> f64 {
        if matches!(self, Self::Binary | Self::Sigmoid) { 0.0 } else { -1.0 }
    }

    /// An output on the scale from -1 to 1.
    pub fn bipolar(self, value: f64) -> f64 {
        if self.low() == 0.0 { 2.0 * value - 1.0 } else { value }
    }

    /// The output at a place on the scale from -1 to 1.
    pub fn unipolar(self, level: f64) -> f64 {
        if self.low() == 0.0 { (1.0 + level) / 2.0 } else { level }
    }

    /// The output for a cell. A silent neuron is midway, but a 0/1 neuron can only be off.
    pub fn of_cell(self, cell: i8) -> f64 {
        if self == Self::Binary && cell == 0 { 0.0 } else { self.unipolar(cell.into()) }
    }

    /// The side of the middle that an output is on: +1, -1, or 0.
    pub fn cell(self, value: f64) -> i8 {
        let level = self.bipolar(value);
        i8::from(level > 0.0) - i8::from(level < 0.0)
    }

    /// The area under the inverse of the curve, from the middle to `value`. This term of the
    /// energy is what keeps a graded neuron away from its extremes.
    pub fn leak(self, value: f64) -> f64 {
        let level = self.bipolar(value);
        let entropy = |x: f64| if x > 0.0 { x * libm::log(x) } else { 0.0 };
        let area = (entropy(1.0 + level) + entropy(1.0 - level)) / 2.0;
        match self {
            Self::Sign | Self::Binary => 0.0,
            Self::Saturating => value * value / 2.0,
            Self::Tanh => area,
            Self::Sigmoid => area / 2.0,
        }
    }
}
