//! The rule `modern`: the continuous network on grey pictures.

use std::rc::Rc;

use super::{Bias, Clamp, Cue, HopfieldSettings};
use crate::error::{Error, Result};
use crate::limits::{self, at_most};
use crate::math::greys::Greys;
use crate::math::hopfield::rules::Rule;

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
        ("text", scene.is_text()),
    ];
    if let Some((key, _)) = foreign.into_iter().find(|(_, given)| *given) {
        let cause = "it is for two-state neurons, and those of the rule modern are continuous";
        return Err(Error::new(key, cause, "Leave it out, or use another rule"));
    }
    let (place, less) = ("the rule modern", "Use fewer patterns or a smaller grid");
    let (neurons, patterns) = (scene.grid.len(), scene.patterns.len());
    let cells = neurons as u64 * patterns as u64;
    at_most(place, neurons, limits::GREY_NEURONS, "neurons", "Use a grid of at most 256 by 256")?;
    at_most("patterns", patterns, limits::PATTERNS, "patterns", "Use fewer")?;
    at_most(place, cells, limits::GREY_CELLS, "stored cells (neurons times patterns)", less)?;
    let unit = "for neurons times patterns squared";
    at_most(place, cells * patterns as u64, limits::GREY_WORK, unit, less)
}

impl HopfieldSettings {
    pub fn is_modern(&self) -> bool {
        self.learning.rule == Rule::Modern
    }

    /// Changes to the continuous network, dropping the settings that it has no use for.
    pub fn make_modern(&mut self) {
        let Self { grid, patterns, mut learning, beta, cue, noise, clamp, max_sweeps, .. } =
            self.clone();
        (learning.rule, learning.normalize) = (Rule::Modern, true);
        let kept = Self { grid, patterns, learning, beta, cue, noise, clamp, ..Self::default() };
        *self = Self { max_sweeps, ..kept };
    }

    /// The cue before noise, in greys.
    pub fn grey_cue(&self) -> Rc<Greys> {
        match &self.cue {
            Cue::Grey(greys) => greys.clone(),
            Cue::Pattern(index) => self.patterns[*index].source.greys(self.grid),
            _ => Rc::new(Greys::of_cells(&self.cue_cells())),
        }
    }

    /// Rewrites the cue under its noise. The same cells stay clamped.
    pub fn rewrite_grey_cue(&mut self, greys: Greys) {
        let before = self.cue_cells();
        if self.clamp == Clamp::Known && before.known() != greys.cells().known() {
            self.clamp = Clamp::of(before.known().clone());
        }
        self.cue = Cue::Grey(Rc::new(greys));
    }
}
