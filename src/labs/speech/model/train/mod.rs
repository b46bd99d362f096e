//! Training everything from recordings that have only word labels, and measuring the outcome.

pub mod assess;
mod augment;
pub mod corpus;
mod descent;
pub mod phonemes;
pub mod utterances;
mod viterbi;

use crate::math::random::Random;

/// Uniform from `low` to `high`.
fn between(random: &mut Random, low: f32, high: f32) -> f32 {
    low + (high - low) * random.unit() as f32
}

fn chance(random: &mut Random, chance: f64) -> bool {
    random.unit() < chance
}

/// The factor on amplitudes for a gain in decibels.
fn amplitude(decibels: f32) -> f32 {
    libm::exp10f(decibels / 20.0)
}
