//! Neurons that are on or off, with every field kept up to date: a neuron that stays as it is
//! costs one comparison, and a flip touches only its own connections.

use wide::f64x4;

use super::network::Network;
use super::schedule::{BLOCK, Thresholds};
use crate::math::random::Random;

/// Neurons that are compared with their thresholds at once.
const LANES: usize = 8;

#[derive(Clone)]
pub struct State {
    /// By how much each neuron's state would fall in a flip. Times its field, that is the rise in energy.
    drops: Vec<f64>,
    /// Infinite for the clamped neurons, and for those that pad the list to whole `LANES`.
    fields: Vec<f64>,
    pub energy: f64,
}

impl State {
    pub fn new(network: &Network, on: &[bool]) -> Self {
        let states: Vec<f64> = on.iter().map(|&on| if on { 1.0 } else { network.off }).collect();
        let padded = on.len().next_multiple_of(LANES);
        let (mut drops, mut fields) = (vec![1.0; padded], vec![f64::INFINITY; padded]);
        let mut energy = network.constant;
        for (i, state) in states.iter().enumerate() {
            let field = network.field(i, &states);
            energy -= state * (field + network.biases[i]) / 2.0;
            drops[i] = 2.0 * state - 1.0 - network.off;
            if !network.clamped[i] {
                fields[i] = field;
            }
        }
        Self { drops, fields, energy }
    }

    pub fn is_on(&self, neuron: usize) -> bool {
        self.drops[neuron] > 0.0
    }

    /// The rise in energy if this neuron were to flip.
    #[inline(always)]
    pub fn cost(&self, neuron: usize) -> f64 {
        self.drops[neuron] * self.fields[neuron]
    }

    /// Whether every penalty is 0, in an energy that has nothing else.
    #[inline(always)]
    pub fn is_on_floor(&self, network: &Network) -> bool {
        network.has_floor && self.energy <= 1e4 * network.tolerance
    }

    #[inline(always)]
    fn flip(&mut self, network: &Network, neuron: usize) {
        self.energy += self.cost(neuron);
        let (change, fields) = (-self.drops[neuron], &mut self.fields[..]);
        self.drops[neuron] = change;
        for (to, weight) in network.row(neuron) {
            fields[to] += change * weight;
        }
    }

    /// Visits the neurons in random order, and flips those that lower the energy. A neuron of 1 and
    /// 0 also turns off when its field is 0. True if any flipped.
    pub fn descend(&mut self, network: &Network, random: &mut Random) -> bool {
        let mut order: Vec<usize> = (0..network.neurons()).collect();
        let mut changed = false;
        for at in 0..order.len() {
            let neuron = random.draw(&mut order, at);
            let yields = network.off == 0.0 && self.is_on(neuron);
            if self.cost(neuron) < network.tolerance * if yields { 0.5 } else { -1.0 } {
                self.flip(network, neuron);
                changed = true;
            }
        }
        changed
    }

    /// Visits the neurons in turn, and flips each whose cost is below the temperature times a
    /// random threshold. It stops on the energy's floor.
    pub fn sweep(
        &mut self,
        network: &Network,
        temperature: f64,
        thresholds: &Thresholds,
        random: &mut Random,
    ) {
        for block in (0..self.drops.len()).step_by(BLOCK) {
            let starts = (block..self.drops.len()).step_by(LANES);
            for (start, drawn) in starts.zip(thresholds.draw(random).as_chunks::<LANES>().0) {
                let mut flips = self.flips(start, drawn, temperature);
                while flips != 0 {
                    let lane = flips.trailing_zeros();
                    self.flip(network, start + lane as usize);
                    if self.is_on_floor(network) {
                        return;
                    }
                    // The flip may have changed the fields of the later lanes.
                    flips = self.flips(start, drawn, temperature) & (!1 << lane);
                }
            }
        }
    }

    /// A bit for each of the `LANES` neurons from `start` that would flip.
    #[inline(always)]
    fn flips(&self, start: usize, drawn: &[f64; LANES], temperature: f64) -> u32 {
        let (drops, fields) = (&self.drops[start..][..LANES], &self.fields[start..][..LANES]);
        let four = |at: usize| {
            let load = |all: &[f64]| f64x4::from([all[at], all[at + 1], all[at + 2], all[at + 3]]);
            (load(drops) * load(fields)).simd_lt(load(drawn) * temperature).to_bitmask() << at
        };
        four(0) | four(4)
    }
}
