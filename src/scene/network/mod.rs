//! The keys of the network lab: the memory lab's, and a few of its own.

mod check;
mod edit;
mod json;
mod typed;

use std::rc::Rc;

pub use check::check_stiffness;

use super::error::Result;
use super::json::{Node, Object};
use super::labs::{InLab, Lab, LabScene};
use super::limits;
use super::memory::{Clamp, MemoryScene};
use crate::model::bits::Bits;
use crate::model::grid::Grid;
use crate::model::network::activation::Activation;
use crate::model::plan::Plan;

#[derive(Clone, Debug, PartialEq)]
pub struct NetworkScene {
    pub memory: MemoryScene,
    pub activation: Activation,
    pub gain: f64,
    pub continuous: bool,
    /// The neurons' first outputs, in place of a cue.
    pub start: Option<Rc<[f64]>>,
    pub plan: Plan,
    /// Where each neuron is drawn, as shares of the picture's width and height.
    pub positions: Option<Rc<[[f64; 2]]>>,
}

impl Default for NetworkScene {
    fn default() -> Self {
        let mut memory = MemoryScene { grid: Grid::new(3, 1), ..MemoryScene::default() };
        memory.learning.normalize = false;
        Self {
            memory,
            activation: Activation::Sign,
            gain: 1.0,
            continuous: false,
            start: None,
            plan: Plan::default(),
            positions: None,
        }
    }
}

const OWN_KEYS: &[&str] =
    &["activation", "gain", "continuous", "start", "order", "picks", "positions"];

impl LabScene for NetworkScene {
    const KEYS: &[&str] = &{
        let mut keys = [""; MemoryScene::KEYS.len() + OWN_KEYS.len()];
        let (shared, own) = keys.split_at_mut(MemoryScene::KEYS.len());
        shared.copy_from_slice(MemoryScene::KEYS);
        own.copy_from_slice(OWN_KEYS);
        keys
    };
    const PARTS: &[&str] = &[
        "tools",
        "cue",
        "patterns",
        "rule",
        "connections",
        "settings",
        "update",
        "temperature",
        "noise",
        "damage",
        "working",
        "happiness",
        "energy",
        "outputs",
        "landscape",
        "states",
    ];

    fn read(root: &Node) -> Result<Self> {
        json::read(root)
    }

    fn check(&self) -> Result<()> {
        check::check(self)
    }

    fn write(&self, out: &mut Object) {
        json::write(self, out);
    }
}

impl Lab {
    /// The keys that the memory lab and the network lab share.
    pub fn memory(&self) -> Option<&MemoryScene> {
        MemoryScene::of(self).or(NetworkScene::of(self).map(|network| &network.memory))
    }
}

impl NetworkScene {
    /// An imported table's patterns or weights, if they fit this lab.
    pub fn around(imported: &MemoryScene) -> Option<Self> {
        (imported.grid.len() <= limits::NETWORK_NEURONS).then(|| {
            let MemoryScene { grid, patterns, weights, cue, .. } = imported.clone();
            let default = Self::default();
            Self {
                memory: MemoryScene { grid, patterns, weights, cue, ..default.memory },
                ..default
            }
        })
    }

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
