//! A general machine learning, by the rule of Ackley, Hinton and Sejnowski at temperature 1:
//! `w_ij += rate (<s_i s_j> clamped - <s_i s_j> free)`. That difference is the gradient of the
//! data's mean log-likelihood.

use std::rc::Rc;

use super::exact::{Distribution, Moments, energies, normalise};
use super::general::{General, State, Wiring};
use super::{Method, Training};
use crate::math::random::{Random, Stream};

/// What a machine does with its visible neurons clamped to the data, or running free.
pub struct Phase {
    pub moments: Moments,
    /// The chance of each state, as exact or as sampled.
    chances: Vec<f64>,
}

impl Phase {
    fn new(chances: Vec<f64>) -> Self {
        Self { moments: Moments::of(chances.clone()), chances }
    }

    /// The state at `unit`, from 0 to 1, of the way through the phase's chances.
    pub fn state(&self, unit: f64) -> State {
        let mut below = 0.0;
        let reached = self.chances.iter().position(|chance| {
            below += chance;
            below > unit
        });
        reached.or_else(|| self.chances.iter().rposition(|&chance| chance > 0.0)).unwrap_or(0)
    }
}

/// A machine, and all that is measured of it in one epoch.
pub struct Epoch {
    pub machine: General,
    pub distribution: Distribution,
    pub divergence: f64,
    pub clamped: Phase,
    pub free: Phase,
}

#[derive(Clone)]
pub struct Learner {
    wiring: Wiring,
    training: Training,
    patterns: Rc<[State]>,
    /// The share of the patterns in each state of the visible neurons.
    pub data: Rc<[f64]>,
    random: Random,
}

impl Learner {
    pub fn new(wiring: Wiring, patterns: &[State], training: Training, seed: u64) -> Self {
        let mut data = vec![0.0; 1 << wiring.visible];
        patterns.iter().for_each(|&pattern| data[pattern] += 1.0 / patterns.len() as f64);
        let random = Random::new(seed, Stream::Updates);
        Self { wiring, training, patterns: patterns.into(), data: data.into(), random }
    }

    /// Runs both phases.
    pub fn observe(&mut self, machine: General) -> Epoch {
        let energies = energies(&machine);
        let distribution = Distribution::new(&energies, machine.visible, 1.0);
        let [clamped, free] = match self.training.method {
            Method::Exact => {
                [&self.data[..], &distribution.visible()].map(|v| distribution.given(v))
            }
            _ => [(self.patterns.clone(), machine.visible), ([0].into(), 0)]
                .map(|(starts, held)| self.sample(&machine, &energies, &starts, held)),
        }
        .map(Phase::new);
        let divergence = distribution.divergence(&self.data);
        Epoch { machine, distribution, divergence, clamped, free }
    }

    /// The chance of each state, with the first `held` neurons clamped to each of `starts` in turn.
    ///
    /// Chains that stay at temperature 1 stick in one valley once the weights have grown. So each
    /// is annealed from a random state, and counts by its importance weight, which makes up for
    /// the haste of its cooling (annealed importance sampling).
    fn sample(
        &mut self,
        machine: &General,
        energies: &[f64],
        starts: &[State],
        held: usize,
    ) -> Vec<f64> {
        let (n, Training { batch, k, .. }) = (machine.neurons(), self.training);
        let mut chances = vec![0.0; energies.len()];
        for start in starts {
            let anneal = |_| {
                let mut state = start | self.random.below(1 << (n - held)) << held;
                let (mut log_weight, mut coldness) = (0.0, 0.0);
                for sweep in 1..=k {
                    let colder = (sweep * sweep) as f64 / (k * k) as f64;
                    log_weight -= (colder - coldness) * energies[state];
                    coldness = colder;
                    for i in held..n {
                        state = machine.update(state, i, 1.0 / coldness, &mut self.random);
                    }
                }
                (state, log_weight)
            };
            let (states, mut weights): (Vec<State>, Vec<f64>) =
                (0..batch.div_ceil(starts.len())).map(anneal).unzip();
            normalise(&mut weights, 1);
            for (state, weight) in states.into_iter().zip(weights) {
                chances[state] += weight / starts.len() as f64;
            }
        }
        chances
    }

    /// The machine after the change that an epoch, the `nth` from 0, calls for.
    pub fn improve(&self, epoch: &Epoch, nth: u64) -> General {
        let (clamped, free) = (&epoch.clamped.moments, &epoch.free.moments);
        let (mut machine, rate) = (epoch.machine.clone(), self.training.rate_in(nth));
        let left = 1.0 - self.training.decay_in(nth);
        machine.weights.iter_mut().for_each(|weight| *weight *= left);
        for (i, j) in self.wiring.pairs() {
            let at = i * self.wiring.neurons + j;
            machine.strengthen(i, j, rate * (clamped.pairs[at] - free.pairs[at]));
        }
        for (i, bias) in machine.bias.iter_mut().enumerate() {
            *bias += rate * (clamped.means[i] - free.means[i]);
        }
        machine
    }
}
