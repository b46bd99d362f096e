//! The run: nodes take turns in random order and move part of the way to what their inputs ask,
//! `V += RATE (g(gain * net) - V)`, with the flat-centred g of the salesman's smooth network.

use super::connections::{Family, Layer};
use super::network::Network;
use super::weights::{INPUTS, Inputs, Weights};
use crate::math::floats::flat_centred;
use crate::math::random::Random;

pub const SWEEPS: usize = 40;
const RATE: f32 = 0.25;
/// From this sweep on, the gain of words and grammar rises from 1 by `SHARPENING` a sweep, to
/// settle close contests. The layers below keep their doubts.
const PATIENCE: usize = 15;
const SHARPENING: f32 = 0.12;
/// Overlap inhibition starts at this share of its weight and grows by `PRESSING` a sweep, so
/// that the evidence is in before rivals push each other out.
const FIRST_PRESSURE: f32 = 0.6;
const PRESSING: f32 = 0.05;
/// Half the width of g's flat part, and its tanh.
const FLAT: (f32, f32) = (0.75, 0.635_149);
/// A node is pruned when it is below this activation, and so is what its inputs ask.
const FAINT: f32 = 0.01;
/// No word is pruned before this sweep.
const GRACE: usize = 3;
/// Nor is one whose evidence is above this: the rival that holds it down may yet fall.
const HOPEFUL: f32 = 0.1;
const UPDATES_PER_PIECE: usize = 4096;

/// g, from 0 to 1.
pub fn squash(net: f32) -> f32 {
    flat_centred(net / 2.0, FLAT.0, FLAT.1)
}

#[derive(Clone, Debug)]
pub struct Settings {
    /// For each layer, 0 for the connections that are switched off, and else 1.
    switches: [Inputs; 4],
    prune: bool,
}

impl Settings {
    pub fn new(off: &[Family], prune: bool) -> Self {
        let switches = Layer::ALL.map(|layer| {
            let mut switches = [1.0; INPUTS];
            for (switch, connection) in switches.iter_mut().zip(layer.connections()) {
                *switch = f32::from(connection.family.is_none_or(|family| !off.contains(&family)));
            }
            switches
        });
        Self { switches, prune }
    }
}

/// All that stays the same during a run.
#[derive(Clone, Copy)]
pub struct Setup<'a> {
    pub network: &'a Network,
    pub weights: &'a Weights,
    pub settings: &'a Settings,
}

impl Setup<'_> {
    /// What a node hears through the families that are on.
    pub fn inputs(self, state: &State, layer: Layer, index: usize) -> Inputs {
        let pressure = FIRST_PRESSURE + PRESSING * state.sweep as f32;
        let inputs = self.network.inputs(&state.activations, pressure, layer, index);
        std::array::from_fn(|at| inputs[at] * self.settings.switches[layer as usize][at])
    }
}

#[derive(Clone)]
pub struct State {
    /// Zero for the nodes that are pruned, and only for them.
    pub activations: Vec<f32>,
    pub sweep: usize,
    pub updates: u64,
    /// The nodes not pruned before this sweep; the first `turn` have had their turn in it.
    pub living: Vec<u32>,
    turn: usize,
    random: Random,
}

impl State {
    pub fn new(network: &Network, random: Random) -> Self {
        let activations = network.start();
        let living = (0..activations.len() as u32).collect();
        Self { activations, sweep: 0, updates: 0, living, turn: 0, random }
    }

    pub fn has_ended(&self) -> bool {
        self.sweep == SWEEPS
    }

    /// The activation that a net input asks for in this sweep.
    pub fn aim(&self, layer: Layer, net: f32) -> f32 {
        let late = match layer {
            Layer::Phoneme | Layer::Evidence => 0,
            Layer::Word | Layer::Grammar => self.sweep.saturating_sub(PATIENCE),
        };
        squash(net * (1.0 + SHARPENING * late as f32))
    }

    /// A sweep, or the next part of a long one.
    pub fn work(&mut self, setup: Setup) {
        let end = self.living.len().min(self.turn + UPDATES_PER_PIECE);
        for turn in self.turn..end {
            let node = self.random.draw(&mut self.living, turn);
            self.update(setup, node as usize);
        }
        self.turn = end;
        if end == self.living.len() {
            self.living.retain(|&node| self.activations[node as usize] > 0.0);
            (self.turn, self.sweep) = (0, self.sweep + 1);
        }
    }

    pub fn finish(mut self, setup: Setup) -> Self {
        while !self.has_ended() {
            self.work(setup);
        }
        self
    }

    fn update(&mut self, setup: Setup, node: usize) {
        if self.activations[node] == 0.0 {
            return;
        }
        let network = setup.network;
        let (layer, index) = network.locate(node);
        let inputs = setup.inputs(self, layer, index);
        let aim = self.aim(layer, setup.weights.net(layer, network.kind(layer, index), &inputs));
        self.activations[node] += RATE * (aim - self.activations[node]);
        self.updates += 1;
        if !setup.settings.prune || aim.max(self.activations[node]) >= FAINT {
            return;
        }
        match layer {
            Layer::Phoneme | Layer::Grammar => self.activations[node] = 0.0,
            // A word takes its evidence with it.
            Layer::Word if self.sweep >= GRACE && !self.is_called_for(network, index) => {
                let evidence = network.nodes(Layer::Evidence).start + index;
                if self.activations[evidence] < HOPEFUL || self.sweep >= 2 * PATIENCE {
                    (self.activations[node], self.activations[evidence]) = (0.0, 0.0);
                }
            }
            _ => {}
        }
    }

    /// Whether an utterance that is still in the running has this word.
    fn is_called_for(&self, network: &Network, word: usize) -> bool {
        let mut phrases =
            network.phrases.iter().zip(&self.activations[network.nodes(Layer::Grammar)]);
        network.strict
            && phrases.any(|(phrase, &alive)| alive > 0.0 && phrase.words.contains(&word))
    }
}
