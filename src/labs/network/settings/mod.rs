//! The network lab's settings.

mod changes;
mod check;
mod edit;
mod replace;
mod table;
mod typed;

pub use table::NetworkSettings;

pub use changes::CONTENTS;
pub use check::check_stiffness;
pub use typed::has_several_entries;

use crate::math::bits::Bits;
use crate::math::hopfield::rules::Rule;
use crate::math::neuron;
use crate::runtime::hopfield::settings::{Clamp, HopfieldSettings};

impl NetworkSettings {
    pub fn neurons(&self) -> usize {
        self.memory.grid.len()
    }

    /// The same settings, with what the seed draws listed as patterns or weights.
    pub fn drawn(&self, seed: u64) -> Self {
        Self { memory: self.memory.drawn(seed), ..self.clone() }
    }

    /// The shared keys, as the engine that trains the network takes them. Of all rules, only
    /// covariance writes the patterns in 1 and 0 for neurons whose outputs begin at 0.
    pub fn for_training(&self) -> HopfieldSettings {
        let mut memory = self.memory.clone();
        if self.activation.low() == 0.0 && memory.learning.rule == Rule::Covariance {
            memory.learning.activation = neuron::Activation::Binary;
        }
        memory
    }

    pub fn clamped(&self) -> Bits {
        match self.memory.clamp {
            Clamp::Known if self.start.is_some() => Bits::filled(self.neurons(), true),
            ref clamp => clamp.cells(&self.memory.cue_cells()),
        }
    }

    /// The unclamped neurons, in the order of a sweep.
    pub fn free(&self) -> Vec<u32> {
        let mut free: Vec<u32> = self.clamped().inverted().ones().map(|i| i as u32).collect();
        self.plan.arrange(&mut free);
        free
    }

    /// One for each neuron.
    pub fn biases(&self) -> Vec<f64> {
        let mut biases = self.memory.bias.values(self.neurons()).to_vec();
        biases.resize(self.neurons(), 0.0);
        biases
    }

    /// The outputs from which the run starts.
    pub fn first_values(&self, seed: u64) -> Vec<f64> {
        if let Some(start) = &self.start {
            return start.to_vec();
        }
        let memory = self.memory.with_random_patterns(seed);
        let cells = memory.noisy(&memory.cue_cells(), seed).start(memory.unknown, seed);
        (0..cells.len()).map(|i| self.activation.of_cell(cells.get(i))).collect()
    }
}
