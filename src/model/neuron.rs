//! How one two-state neuron answers its field.

use serde::{Deserialize, Serialize};

/// What a neuron does when its field is exactly zero. Textbooks disagree.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Tie {
    /// Keep the present state; a silent neuron turns on.
    #[default]
    Keep,
    Plus,
    Minus,
}

impl Tie {
    /// `sign(field)`, for a neuron that is now in `state`.
    #[inline(always)]
    pub fn decide(self, field: f64, state: i8) -> i8 {
        if field != 0.0 {
            return if field > 0.0 { 1 } else { -1 };
        }
        match self {
            Self::Keep if state != 0 => state,
            Self::Keep | Self::Plus => 1,
            Self::Minus => -1,
        }
    }
}

/// The chance of being on after an update at a temperature above zero. It makes the chance of
/// a flip `(1 - tanh(s h / T)) / 2`.
#[inline]
pub fn chance_on(field: f64, temperature: f64) -> f64 {
    (1.0 + libm::tanh(field / temperature)) / 2.0
}
