//! Unlearning, after Hopfield, Feinstein and Palmer. From Hebb's weights, the network dreams: it
//! runs from random states until it settles. The D dreams of an epoch are then weakened together,
//! `w_ij -= rate p / (D N) sum_d s^d_i s^d_j`. Spurious states are reached often and are shallow,
//! so they go first. In the end, as `rate` times the epochs nears one, the patterns go too.

use std::rc::Rc;
use std::sync::Arc;

use super::{EpochRule, Evaluation};
use crate::math::bits::Bits;
use crate::math::cells::Cells;
use crate::math::floats::Matrix;
use crate::math::hopfield::couplings::Couplings;
use crate::math::hopfield::network::Network;
use crate::math::hopfield::rules::{self, Hebb, PIECE};
use crate::math::hopfield::run::{Dynamics, Run, Update};
use crate::math::neuron::Tie;
use crate::math::patterns::Patterns;
use crate::math::random::{Random, Stream};

const FEWEST_DREAMS: usize = 50;
const MOST_SWEEPS: u32 = 100;
/// The share of stored cells that may turn unstable before unlearning has gone too far.
const FORGOTTEN: f64 = 0.05;

pub fn dreams_per_epoch(patterns: usize) -> usize {
    patterns.max(FEWEST_DREAMS)
}

/// Runs one network from one random state after another.
pub struct Dreamer {
    network: Network,
    neurons: usize,
    dream: Option<Run>,
}

impl Dreamer {
    pub fn new(couplings: Arc<dyn Couplings>, neurons: usize) -> Self {
        let network = Network { couplings, bias: Rc::new([]), tie: Tie::Keep };
        Self { network, neurons, dream: None }
    }

    /// Dreams for a moment; gives the state on which a dream has ended.
    pub fn advance(&mut self, random: &mut Random) -> Option<Bits> {
        let run = self.dream.get_or_insert_with(|| {
            let start = self.network.in_state(Bits::random(self.neurons, random).into());
            let (update, seed) = (Update::Shuffled, random.word());
            let dynamics = Dynamics { update, temperature: 0.0, max_sweeps: MOST_SWEEPS, seed };
            Run::new(start, &Bits::filled(self.neurons, false), dynamics)
        });
        let ended = run.advance(u64::MAX);
        self.dream.take_if(|_| ended).map(|run| run.state().cells().on().clone())
    }
}

/// Whether a state is neither a pattern nor the inverse of one.
pub fn is_spurious(state: &Bits, patterns: &Patterns) -> bool {
    patterns.rows().iter().all(|pattern| state.dot(pattern).unsigned_abs() as usize != state.len())
}

enum Phase {
    /// Adding Hebb's weights for some states, times a factor, from a row on.
    Adding(Hebb, f64, usize),
    Dreaming(Box<Dreamer>, Vec<Rc<Bits>>),
    /// With the patterns tested so far, and their cells that would flip.
    Testing(Network, Vec<Rc<Bits>>, usize, usize),
}

pub struct Unlearning {
    patterns: Arc<Patterns>,
    rate: f64,
    random: Random,
    weights: Rc<Matrix>,
    phase: Phase,
}

impl Unlearning {
    pub fn new(patterns: Arc<Patterns>, rate: f64, seed: u64) -> Self {
        Self {
            weights: Rc::new(Matrix::zeros(patterns.neurons(), patterns.neurons())),
            phase: Phase::Adding(Hebb::new(patterns.clone(), true), 1.0, 0),
            random: Random::new(seed, Stream::Unlearning),
            patterns,
            rate,
        }
    }
}

impl EpochRule for Unlearning {
    fn advance(&mut self) -> Option<Evaluation> {
        let (neurons, count) = (self.patterns.neurons(), self.patterns.count());
        let per_epoch = dreams_per_epoch(count);
        match &mut self.phase {
            Phase::Adding(_, _, next) if *next == neurons => {
                let couplings = Arc::new(rules::Matrix::symmetric(neurons, &self.weights));
                self.phase = Phase::Dreaming(Dreamer::new(couplings, neurons).into(), Vec::new());
            }
            Phase::Adding(hebb, factor, next) => {
                let end = neurons.min(*next + PIECE.div_ceil(neurons * per_epoch));
                let weights = Rc::make_mut(&mut self.weights);
                for i in std::mem::replace(next, end)..end {
                    let terms = weights.cells_mut(i).iter_mut().zip(hebb.row(i)?);
                    terms.for_each(|(weight, term)| *weight += (*factor * term) as f32);
                }
            }
            Phase::Dreaming(dreamer, dreams) => {
                dreams.push(Rc::new(dreamer.advance(&mut self.random)?));
                if dreams.len() == per_epoch {
                    self.phase = Phase::Testing(dreamer.network.clone(), dreams.clone(), 0, 0);
                }
            }
            Phase::Testing(network, _, tested, unstable) if *tested < count => {
                let pattern = self.patterns.rows()[*tested].clone();
                let state = network.in_state(Cells::from(pattern));
                *unstable += (0..neurons).filter(|&i| state.would_change(i)).count();
                *tested += 1;
            }
            Phase::Testing(_, dreams, _, unstable) => {
                let spurious = dreams.iter().filter(|dream| is_spurious(dream, &self.patterns));
                let shown = spurious.count() as f64 / per_epoch as f64;
                let loss = *unstable as f64 / (neurons * count) as f64;
                let dreams = Arc::new(Patterns::new(neurons, std::mem::take(dreams)));
                let factor = -self.rate * count as f64 / per_epoch as f64;
                self.phase = Phase::Adding(Hebb::new(dreams, true), factor, 0);
                return Some(Evaluation { weights: self.weights.clone(), shown, loss });
            }
        }
        None
    }

    fn margin(&self) -> f64 {
        FORGOTTEN
    }
}
