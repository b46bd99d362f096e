//! Edits that touch several keys at once. `check` follows every edit.

use std::rc::Rc;

use super::NetworkSettings;
use crate::labs::network::model::activation::Activation;
use crate::math::bits::Bits;
use crate::math::cells::{Cells, Unknown};
use crate::math::grid::Grid;
use crate::math::hopfield::rules::Rule;
use crate::math::hopfield::run::Update;
use crate::math::plan::Plan;
use crate::runtime::hopfield::settings::{Bias, Clamp, Cue, HopfieldSettings};
use crate::runtime::pattern::Source;

impl NetworkSettings {
    /// Starts afresh from a cue. The same neurons stay clamped.
    pub fn start_from(&mut self, cue: Cue) {
        let memory = self.cued_anew();
        (memory.cue, memory.meant, memory.displace) = (cue, None, 0);
        (memory.noise, memory.flips) = (0.0, 0);
    }

    /// The shared keys, for an edit that sets their cue.
    pub fn cued_anew(&mut self) -> &mut HopfieldSettings {
        self.set_clamps(self.clamped());
        self.start = None;
        &mut self.memory
    }

    /// Starts afresh from exactly these outputs.
    pub fn start_at(&mut self, values: &[f64]) {
        if self.activation.is_two_state() {
            let signs: Vec<i8> = values.iter().map(|&value| self.activation.cell(value)).collect();
            if signs.contains(&0) {
                self.memory.unknown = Unknown::Zero;
            }
            self.start_from(Cue::Cells(Rc::new(Cells::from_signs(&signs))));
        } else {
            self.start_from(Cue::Blank);
            self.start = Some(values.into());
        }
    }

    pub fn set_clamps(&mut self, clamped: Bits) {
        self.memory.clamp = Clamp::of(clamped);
        self.plan.picks = Rc::default();
    }

    /// Changes the kind of neuron, and drops what the new kind has no use for.
    pub fn set_activation(&mut self, to: Activation) {
        let from = std::mem::replace(&mut self.activation, to);
        if let Some(start) = self.start.clone() {
            let values = start.iter().map(|&value| to.unipolar(from.bipolar(value)));
            self.start_at(&values.collect::<Vec<_>>());
        }
        self.continuous &= to.is_graded();
        if !to.is_two_state() {
            self.memory.temperature = 0.0;
        }
        if to != Activation::Sign && self.memory.learning.rule == Rule::Dense {
            self.memory.learning.rule = Rule::Hebb;
        }
    }

    /// `None` is continuous time.
    pub fn set_update(&mut self, update: Option<Update>) {
        self.continuous = update.is_none();
        self.memory.update = update.unwrap_or_default();
        self.plan = Plan::default();
    }

    /// Makes the matrix the scene's own, in place of everything that it came from.
    pub fn set_weights(&mut self, weights: Vec<f64>) {
        self.remove_contents();
        (self.memory.weights, self.memory.damage) = (Some(weights.into()), 0.0);
    }

    /// Removes the patterns and the weights, and all that refers to them.
    pub(super) fn remove_contents(&mut self) {
        self.fix_cue();
        let memory = &mut self.memory;
        if matches!(memory.cue, Cue::Pattern(_)) {
            (memory.cue, memory.flips) = (Cue::Blank, 0);
        }
        (memory.patterns, memory.random, memory.meant) = Default::default();
        (memory.weights, memory.random_weights, memory.symmetrise) = Default::default();
        (memory.mixing, memory.transform) = (None, None);
    }

    /// Makes what the seed draws the scene's own, so that a part of it can be edited.
    pub fn fix_random(&mut self, seed: u64) {
        self.memory = self.memory.drawn(seed);
        let (grid, patterns) = (self.memory.grid, self.memory.patterns.iter_mut());
        for pattern in patterns.filter(|pattern| matches!(pattern.source, Source::Random(_))) {
            pattern.source = Source::Cells(pattern.source.bits(grid));
        }
    }

    pub fn set_bias(&mut self, neuron: usize, bias: f64) {
        let mut biases = self.biases();
        biases[neuron] = bias;
        self.set_biases(biases);
    }

    pub fn set_biases(&mut self, biases: Vec<f64>) {
        let none = biases.iter().all(|&bias| bias == 0.0);
        self.memory.bias = if none { Bias::Uniform(0.0) } else { Bias::Each(biases.into()) };
    }

    /// Writes the cue out, so that it no longer depends on listed patterns or on a transform.
    fn fix_cue(&mut self) {
        let is_random =
            matches!(self.memory.cue, Cue::Pattern(k) if k >= self.memory.patterns.len());
        if self.memory.cue != Cue::Blank && !is_random {
            self.memory.cue = Cue::Cells(Rc::new(self.memory.cue_cells()));
        }
        self.memory.displace = 0;
    }

    /// Adds neurons at the end, or takes them from there. They go back to their default places.
    pub fn resize(&mut self, neurons: usize) {
        let old = self.neurons();
        self.positions = None;
        self.renumber(&(0..neurons).map(|i| (i < old).then_some(i)).collect::<Vec<_>>());
    }

    pub fn remove_neuron(&mut self, neuron: usize) {
        self.renumber(&(0..self.neurons()).filter(|&i| i != neuron).map(Some).collect::<Vec<_>>());
    }

    /// Each neuron was the one at its place in `sources`. A new one is off and unconnected.
    fn renumber(&mut self, sources: &[Option<usize>]) {
        fn taken<T: Copy>(sources: &[Option<usize>], new: T, old: impl Fn(usize) -> T) -> Vec<T> {
            sources.iter().map(|source| source.map_or(new, &old)).collect()
        }
        let bits =
            |old: &Bits| Bits::from_fn(sources.len(), |i| sources[i].is_some_and(|i| old.get(i)));
        let (grid, biases, low) = (self.memory.grid, self.biases(), self.activation.low());
        self.set_clamps(bits(&self.clamped()));
        self.fix_cue();
        self.set_biases(taken(sources, 0.0, |i| biases[i]));
        self.start = self.start.take().map(|old| taken(sources, low, |i| old[i]).into());
        self.positions =
            self.positions.take().map(|old| taken(sources, [0.5; 2], |i| old[i]).into());
        if !self.plan.order.is_empty() {
            let place = |old: usize| self.plan.order.iter().position(|&i| i == old);
            let mut order: Vec<usize> = (0..sources.len()).collect();
            order.sort_by_key(|&i| sources[i].and_then(place).unwrap_or(usize::MAX));
            self.plan.order = order.into();
        }
        let memory = &mut self.memory;
        if let Cue::Cells(cue) = &mut memory.cue {
            *cue = Rc::new(Cells::from_signs(&taken(sources, -1, |i| cue.get(i))));
        }
        for pattern in &mut memory.patterns {
            pattern.source = Source::Cells(Rc::new(bits(&pattern.source.bits(grid))));
        }
        memory.weights = memory.weights.take().map(|old| {
            let row = |i: &Option<usize>| {
                taken(sources, 0.0, |j| i.map_or(0.0, |i| old[i * grid.len() + j]))
            };
            sources.iter().flat_map(row).collect()
        });
        (memory.grid, memory.transform) = (Grid::new(sources.len(), 1), None);
        memory.flips = memory.flips.min(memory.cue_cells().known().count());
    }
}
