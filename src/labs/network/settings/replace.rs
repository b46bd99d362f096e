//! New patterns or weights in place of the old. The kind of neuron and its updates stay.

use std::rc::Rc;

use super::NetworkSettings;
use crate::math::grid::Grid;
use crate::math::plan::Plan;
use crate::runtime::hopfield::settings::{Bias, Clamp, Cue};
use crate::runtime::pattern::Pattern;

impl NetworkSettings {
    /// Whether it has patterns or weights of any kind.
    pub fn is_filled(&self) -> bool {
        self.memory.pattern_count() > 0 || self.memory.gives_weights()
    }

    /// Biases that went with other patterns or weights go too. Those of an empty network stay.
    pub fn replace_patterns(&mut self, grid: Grid, patterns: Vec<Pattern>) {
        if self.is_filled() {
            self.memory.bias = Bias::Uniform(0.0);
        }
        self.clear(grid);
        self.memory.patterns = patterns;
        if self.memory.cue == Cue::Blank && self.start.is_none() {
            self.memory.cue = Cue::Pattern(0);
        }
    }

    /// The biases stay, unless others are given.
    pub fn replace_weights(&mut self, grid: Grid, weights: Rc<[f64]>, biases: Option<Rc<[f64]>>) {
        self.clear(grid);
        self.set_weights(weights.to_vec());
        biases.into_iter().for_each(|biases| self.set_biases(biases.to_vec()));
    }

    pub fn use_random_weights(&mut self) {
        self.clear(self.memory.grid);
        self.memory.random_weights = true;
    }

    /// Removes the patterns and the weights. On a grid of another size, all else that is given
    /// neuron by neuron goes too.
    fn clear(&mut self, grid: Grid) {
        self.remove_contents();
        if grid.len() != self.neurons() {
            (self.start, self.positions, self.plan) = (None, None, Plan::default());
            (self.memory.cue, self.memory.clamp, self.memory.flips) = (Cue::Blank, Clamp::None, 0);
            if matches!(self.memory.bias, Bias::Each(_)) {
                self.memory.bias = Bias::Uniform(0.0);
            }
        }
        self.memory.grid = grid;
    }
}
