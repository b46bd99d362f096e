//! The network lab's settings.

mod check;
mod edit;
mod replace;
mod table;
mod typed;

pub use table::NetworkSettings;

pub use check::check_stiffness;

use crate::math::bits::Bits;
use crate::runtime::hopfield::settings::Clamp;

impl NetworkSettings {
    pub fn neurons(&self) -> usize {
        self.memory.grid.len()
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
        let memory = &self.memory;
        let cells = memory.cue_cells().with_noise(memory.noise, seed).start(memory.unknown, seed);
        (0..cells.len()).map(|i| self.activation.of_cell(cells.get(i))).collect()
    }
}
