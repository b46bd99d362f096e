//! How one two-state neuron answers its field.

use std::borrow::Cow;

use serde::{Deserialize, Serialize};

use super::cells::Cells;

/// What a two-state neuron puts out. Its state is +1 or -1 either way.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Activation {
    /// +1 or -1.
    #[default]
    Sign,
    /// 1 or 0.
    Binary,
}

impl Activation {
    #[inline(always)]
    pub fn output(self, state: i8) -> i8 {
        if self == Self::Binary { state.max(0) } else { state }
    }

    /// Every neuron's output, as cells in which 0 is unknown.
    pub fn outputs(self, states: &Cells) -> Cow<'_, Cells> {
        match self {
            Self::Sign => Cow::Borrowed(states),
            Self::Binary => Cow::Owned(Cells::new(states.on(), states.on().clone())),
        }
    }

    /// Half the difference between the outputs for on and off. Times a field, it is half the
    /// energy that a neuron saves by being on.
    #[inline(always)]
    pub fn half_step(self) -> f64 {
        if self == Self::Binary { 0.5 } else { 1.0 }
    }
}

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

/// Whether `draw < chance_on(field, temperature)`. A quick estimate settles all but the closest
/// calls, so the answer is always that of the exact chance.
#[inline]
pub fn turns_on(field: f64, temperature: f64, draw: f64) -> bool {
    let lead = rough_tanh(field / temperature) - (2.0 * draw - 1.0);
    if lead.abs() > ROUGHNESS { lead > 0.0 } else { draw < chance_on(field, temperature) }
}

/// Twice the largest error of `rough_tanh`.
const ROUGHNESS: f64 = 2e-4;

/// Lambert's continued fraction, cut after seven terms, which reaches 1 at about 4.97.
#[inline]
fn rough_tanh(x: f64) -> f64 {
    let x = x.clamp(-4.97, 4.97);
    let square = x * x;
    x * (135_135.0 + square * (17_325.0 + square * (378.0 + square)))
        / (135_135.0 + square * (62_370.0 + square * (3150.0 + square * 28.0)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_quick_decision_is_that_of_the_exact_chance() {
        for field in (-8000..=8000).map(|k| f64::from(k) / 1000.0).chain([-1e100, 1e100]) {
            assert!((rough_tanh(field) - field.tanh()).abs() < ROUGHNESS / 2.0, "{field}");
            let chance = chance_on(field, 1.0);
            for gap in [-1e-3, -1.1e-4, -1e-15, 0.0, 1e-15, 1.1e-4, 1e-3] {
                assert_eq!(turns_on(field, 1.0, chance + gap), gap < 0.0, "{field} {gap}");
            }
        }
    }
}
