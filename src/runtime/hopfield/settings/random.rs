//! What a scene draws from its seed: more patterns, or a matrix of weights.

use std::rc::Rc;

use super::HopfieldSettings;
use crate::limits;
use crate::math::hopfield::matrices;
use crate::math::patterns::RandomPattern;
use crate::runtime::pattern::{Pattern, Source};
use crate::runtime::settings::kinds::{Optional, SHARE, Whole};
use crate::runtime::settings::{Settings, settings};

settings! {
    pub struct RandomPatterns {
        count: usize = 0 => {
            kind: Whole(0..=limits::PATTERNS),
            label: "Number of random patterns",
            help: "How many",
        },
        activity: Option<f64> = None => {
            kind: Optional(SHARE),
            label: "Share of their cells that are on",
            help: "Exactly this share of each pattern's cells is on, rounded to a count",
            default: "each cell is on with probability ½",
        },
    }
}

impl Settings for RandomPatterns {}

impl HopfieldSettings {
    /// Those that are listed, and the random ones.
    pub fn pattern_count(&self) -> usize {
        self.patterns.len() + self.random.count
    }

    /// Whether it has a matrix of weights in place of patterns.
    pub fn gives_weights(&self) -> bool {
        self.weights.is_some() || self.random_weights
    }

    /// Whether any of its patterns depends on the seed.
    pub fn has_random_patterns(&self) -> bool {
        let is_random = |pattern: &Pattern| matches!(pattern.source, Source::Random(_));
        self.random.count > 0 || self.patterns.iter().any(is_random)
    }

    pub(super) fn random_pattern(&self, nth: usize, seed: u64) -> Pattern {
        let pattern = RandomPattern::new(self.grid.len(), self.random.activity, seed, nth);
        Pattern::new("", Source::Random(pattern))
    }

    /// The same network with its random patterns listed after the others. No cells are made yet.
    pub fn with_random_patterns(&self, seed: u64) -> Self {
        let mut listed = Self { random: RandomPatterns::default(), ..self.clone() };
        listed.patterns.extend((0..self.random.count).map(|nth| self.random_pattern(nth, seed)));
        listed
    }

    /// The same, and with a random or symmetrised matrix worked out and put in `weights`.
    pub fn drawn(&self, seed: u64) -> Self {
        let mut drawn = self.with_random_patterns(seed);
        if std::mem::take(&mut drawn.random_weights) {
            let weights = matrices::random(self.grid.len(), self.learning.diagonal, seed);
            drawn.weights = Some(weights.into());
        }
        if std::mem::take(&mut drawn.symmetrise) {
            drawn.weights = drawn.weights.as_deref().map(matrices::symmetrised).map(Rc::from);
        }
        drawn
    }
}
