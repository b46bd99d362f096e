//! One run of a network, sweep by sweep.

use super::network::Network;
use super::schedule::{Schedule, Thresholds};
use super::state::State;
use crate::math::random::{Random, Stream};

/// The noise on a graded neuron's field, as a share of the temperature. Without it, neurons that
/// the problem treats alike would stay alike.
const NOISE: f64 = 0.5;

#[derive(Clone)]
enum Neurons {
    Binary(State),
    Graded(Vec<f64>),
}

/// It cools by its schedule, and then descends until no neuron changes. It ends at once if every
/// penalty is 0.
#[derive(Clone)]
pub struct Run {
    pub schedule: Schedule,
    neurons: Neurons,
    random: Random,
    pub sweeps: u32,
    pub ended: bool,
}

impl Run {
    pub fn new(network: &Network, schedule: Schedule, seed: u64, number: usize) -> Self {
        let mut random = Random::nth(seed, Stream::Updates, number as u64);
        let shares = network.clamped.iter().map(|&held| if held { 1.0 } else { network.activity });
        let neurons = if schedule.mean_field {
            Neurons::Graded(shares.map(|share| network.off + share * (1.0 - network.off)).collect())
        } else {
            let on: Vec<bool> = shares.map(|share| random.unit() < share).collect();
            Neurons::Binary(State::new(network, &on))
        };
        Self { schedule, neurons, random, sweeps: 0, ended: false }
    }

    /// That of the next sweep.
    pub fn temperature(&self) -> f64 {
        self.schedule.temperature(self.sweeps)
    }

    pub fn sweep(&mut self, network: &Network, thresholds: &Thresholds) {
        let temperature = self.temperature();
        self.sweeps += 1;
        match &mut self.neurons {
            Neurons::Binary(state) if state.is_on_floor(network) => self.ended = true,
            Neurons::Binary(state) => {
                if temperature > 0.0 {
                    state.sweep(network, temperature, thresholds, &mut self.random);
                } else {
                    self.ended = !state.descend(network, &mut self.random);
                }
                self.ended |= state.is_on_floor(network);
            }
            Neurons::Graded(states) => {
                relax(network, states, temperature, &mut self.random);
                if self.sweeps == self.schedule.sweeps {
                    self.neurons = Neurons::Binary(State::new(network, &self.state(network)));
                }
            }
        }
    }

    pub fn is_graded(&self) -> bool {
        matches!(self.neurons, Neurons::Graded(_))
    }

    /// Each neuron's state: off, 1, or for a graded neuron anything between.
    pub fn states(&self, network: &Network) -> Vec<f64> {
        match &self.neurons {
            Neurons::Graded(states) => states.clone(),
            Neurons::Binary(state) => {
                let level = |i| if state.is_on(i) { 1.0 } else { network.off };
                (0..network.neurons()).map(level).collect()
            }
        }
    }

    /// Which neurons are on, or more than half on.
    pub fn state(&self, network: &Network) -> Vec<bool> {
        self.states(network).iter().map(|&state| 2.0 * state > 1.0 + network.off).collect()
    }

    pub fn energy(&self, network: &Network) -> f64 {
        match &self.neurons {
            Neurons::Graded(states) => network.energy(states),
            Neurons::Binary(state) if state.is_on_floor(network) => 0.0,
            Neurons::Binary(state) => state.energy,
        }
    }
}

/// Sets each neuron, in random order, to the mean state that its field gives it at this temperature.
fn relax(network: &Network, states: &mut [f64], temperature: f64, random: &mut Random) {
    let span = 1.0 - network.off;
    let mut order: Vec<usize> = (0..states.len()).filter(|&i| !network.clamped[i]).collect();
    for at in 0..order.len() {
        let neuron = random.draw(&mut order, at);
        let noise = NOISE * (2.0 * random.unit() - 1.0);
        let drive = span * network.field(neuron, states) / temperature + noise;
        states[neuron] = network.off + span / (1.0 + libm::exp(-drive));
    }
}
