//! The rule `modern`: the continuous network on grey pictures.

use std::rc::Rc;

use super::{Bias, Clamp, Cue, HopfieldSettings};
use crate::error::{Error, Result};
use crate::limits::{self, at_most};
use crate::math::greys::Greys;
use crate::math::hopfield::rules::{Diagonal, Learning, Rule};
use crate::math::neuron::Activation;

pub fn check(scene: &HopfieldSettings) -> Result<()> {
    let foreign = [
        ("weights", scene.weights.is_some()),
        ("compare", !scene.compare.is_empty()),
        ("mixing", scene.mixing.is_some()),
        ("transform", scene.transform.is_some()),
        ("displace", scene.displace > 0),
        ("bias", scene.bias != Bias::Uniform(0.0)),
        ("damage", scene.damage > 0.0),
        ("temperature", scene.temperature > 0.0),
        ("random_weights", scene.random_weights),
        ("diagonal", scene.learning.diagonal != Diagonal::Zero),
        ("activation", scene.learning.activation != Activation::Sign),
        ("flips", scene.flips > 0),
        ("cues", !scene.cues.is_empty()),
        ("text", scene.is_text()),
    ];
    if let Some((key, _)) = foreign.into_iter().find(|(_, given)| *given) {
        let cause = "it is for two-state neurons, and those of the rule modern are continuous";
        return Err(Error::new(key, cause, "Leave it out, or use another rule"));
    }
    let fix = "Use a grid of at most 256 by 256";
    at_most("the rule modern", scene.grid.len(), limits::GREY_NEURONS, "neurons", fix)
}

impl HopfieldSettings {
    pub fn is_modern(&self) -> bool {
        self.learning.rule == Rule::Modern
    }

    /// Changes to the continuous network, dropping the settings that it has no use for.
    pub fn make_modern(&mut self) {
        let Self {
            grid,
            patterns,
            random,
            learning,
            beta,
            cue,
            cues,
            noise,
            clamp,
            max_sweeps,
            ..
        } = self.clone();
        let learning =
            Learning { rule: Rule::Modern, power: learning.power, ..Learning::default() };
        let kept = Self { grid, patterns, random, learning, beta, cue, cues, ..Self::default() };
        *self = Self { noise, clamp, max_sweeps, ..kept };
    }

    /// The cue before noise, in greys.
    pub fn grey_cue(&self) -> Rc<Greys> {
        match &self.cue {
            Cue::Grey(greys) => greys.clone(),
            Cue::Pattern(index) if *index < self.patterns.len() => {
                self.patterns[*index].source.greys(self.grid)
            }
            _ => Rc::new(Greys::of_cells(&self.cue_cells())),
        }
    }

    /// Rewrites the cue under its noise. The same cells stay clamped.
    pub fn rewrite_grey_cue(&mut self, greys: Greys) {
        let before = self.cue_cells();
        if self.clamp == Clamp::Known && before.known() != greys.cells().known() {
            self.clamp = Clamp::of(before.known().clone());
        }
        self.remember_pattern();
        self.cue = Cue::Grey(Rc::new(greys));
    }
}
