//! The continuous modern Hopfield network, `s <- X^T softmax(beta X s)`, on grey pictures.
//!
//! That formula wants patterns of one length, or the longest drowns the rest. With `levelled`,
//! pattern k's score `x^k . s` is therefore lowered by `|x^k|^2 / 2`, which changes nothing where
//! the lengths are equal. Up to a term that all patterns share, the score is then
//! `-|x^k - s|^2 / 2`, and it is computed in that form. No update raises the energy,
//! `E = |s|^2 / 2 - ln(mean_k exp(beta score_k)) / beta`.

use std::rc::Rc;

use crate::math::bits::Bits;
use crate::math::greys::{FULL, Greys, UNKNOWN};
use crate::math::hopfield::run::Outcome;
use crate::math::random::{Random, Stream};

/// About the cells that one piece of work goes through.
const PIECE: usize = 1 << 19;
/// A state has settled if an update moves no cell by this share of one level of grey.
const SETTLED: f64 = 0.01;
/// Less attention than `exp(-FADED)` of the most is none.
const FADED: f64 = 60.0;

pub struct Network {
    pub patterns: Vec<Rc<Greys>>,
    pub beta: f64,
    pub levelled: bool,
}

/// A state, and what the network makes of it. States are counted in levels of grey.
#[derive(Clone)]
pub struct Evaluation {
    pub state: Vec<f64>,
    /// The unknown cells of a cue. They are at zero, and have no say in the attention.
    pub silent: Vec<usize>,
    /// For each pattern; the scores, until all are there.
    pub attention: Vec<f64>,
    pub energy: f64,
    /// The patterns, weighted by the attention.
    pub mixture: Vec<f64>,
    /// The scores with the silent cells counted.
    whole_scores: Vec<f64>,
    mixed: usize,
}

fn squared_distance(pattern: &[i8], state: &[f64]) -> f64 {
    let square = |level: i8, cell: f64| (f64::from(level) - cell) * (f64::from(level) - cell);
    let ((levels, last_levels), (cells, last_cells)) =
        (pattern.as_chunks::<4>(), state.as_chunks::<4>());
    let mut sums = [0.0; 4];
    for (levels, cells) in levels.iter().zip(cells) {
        sums = [0, 1, 2, 3].map(|lane| sums[lane] + square(levels[lane], cells[lane]));
    }
    let rest = last_levels.iter().zip(last_cells).map(|(&level, &cell)| square(level, cell));
    sums.into_iter().chain(rest).sum()
}

fn squared_length(levels: impl Iterator<Item = i8>) -> f64 {
    levels.map(|level| i32::from(level).pow(2)).sum::<i32>().into()
}

/// Turns scores into their softmax, and returns `ln(mean_k exp(beta score_k)) / beta`.
fn softmax(scores: &mut [f64], beta: f64) -> f64 {
    let best = scores.iter().copied().fold(f64::MIN, f64::max);
    for score in scores.iter_mut() {
        let behind = beta * (best - *score);
        *score = if behind < FADED { libm::exp(-behind) } else { 0.0 };
    }
    let total: f64 = scores.iter().sum();
    scores.iter_mut().for_each(|score| *score /= total);
    best + libm::log(total / scores.len() as f64) / beta
}

impl Evaluation {
    fn at(state: Vec<f64>, silent: Vec<usize>) -> Self {
        let (attention, whole_scores) = (Vec::new(), Vec::new());
        let mixture = vec![0.0; state.len()];
        Self { state, silent, attention, energy: 0.0, mixture, whole_scores, mixed: 0 }
    }

    pub fn of(cue: &Greys) -> Self {
        let state = cue.0.iter().map(|&level| if level == UNKNOWN { 0.0 } else { level.into() });
        Self::at(state.collect(), (0..cue.len()).filter(|&i| cue.0[i] == UNKNOWN).collect())
    }

    /// Before any work: moves each known cell by chance, by up to `share` of the way from paper to
    /// ink, either way. It is not cut off at those, which would favour the fainter pictures.
    pub fn with_noise(mut self, share: f64, seed: u64) -> Self {
        let (mut random, reach) = (Random::new(seed, Stream::Noise), 2.0 * share * f64::from(FULL));
        self.state.iter_mut().for_each(|cell| *cell += reach * (2.0 * random.unit() - 1.0));
        self.silent.iter().for_each(|&i| self.state[i] = 0.0);
        self
    }

    /// Does a short piece of the work; true once the attention, energy and mixture are there.
    pub fn advance(&mut self, network: &Network) -> bool {
        let (patterns, scored) = (&network.patterns, self.attention.len());
        let share = PIECE.div_ceil(self.state.len() + 16);
        if scored < patterns.len() {
            patterns[scored..].iter().take(share).for_each(|pattern| self.score(pattern, network));
            if self.attention.len() == patterns.len() {
                softmax(&mut self.attention, network.beta);
                self.energy = -softmax(&mut std::mem::take(&mut self.whole_scores), network.beta);
            }
            return false;
        }
        let terms = patterns.iter().zip(&self.attention).skip(self.mixed).take(share);
        for (pattern, &weight) in terms.filter(|(_, weight)| **weight > 0.0) {
            let cells = self.mixture.iter_mut().zip(&pattern.0);
            cells.for_each(|(cell, &level)| *cell += weight * f64::from(level));
        }
        self.mixed = patterns.len().min(self.mixed + share);
        self.mixed == patterns.len()
    }

    fn score(&mut self, Greys(levels): &Greys, network: &Network) {
        let half = 0.5 / f64::from(i32::from(FULL).pow(2));
        let mut whole = -squared_distance(levels, &self.state);
        let mut of_silent = 0.0;
        if network.levelled {
            of_silent = squared_length(self.silent.iter().map(|&i| levels[i]));
        } else {
            whole += squared_length(levels.iter().copied());
        }
        self.whole_scores.push(half * whole);
        self.attention.push(half * (whole + of_silent));
    }

    /// The state to the nearest level, with its silent cells unknown.
    pub fn greys(&self) -> Greys {
        let mut greys = rounded(&self.state);
        self.silent.iter().for_each(|&i| greys.0[i] = UNKNOWN);
        greys
    }
}

pub fn rounded(state: &[f64]) -> Greys {
    Greys(state.iter().map(|cell| (cell.round() as i8).max(-FULL)).collect())
}

/// A run in progress. A clone is a checkpoint.
#[derive(Clone)]
pub struct Run {
    network: Rc<Network>,
    clamped: Rc<Bits>,
    max_steps: u64,
    pub steps: u64,
    pub now: Rc<Evaluation>,
    pub outcome: Option<Outcome>,
    /// The sum of the states after each update.
    total: Rc<[f64]>,
    coming: Option<Evaluation>,
}

impl Run {
    /// `start` is complete, and none of its silent cells is clamped.
    pub fn new(network: Rc<Network>, start: Evaluation, clamped: Bits, max_steps: u64) -> Self {
        let total = vec![0.0; start.state.len()].into();
        let (clamped, now) = (Rc::new(clamped), Rc::new(start));
        let mut run =
            Self { network, clamped, max_steps, steps: 0, now, outcome: None, total, coming: None };
        run.check_for_end();
        run
    }

    pub fn clamped(&self) -> &Bits {
        &self.clamped
    }

    /// The mean of the states after each update, or the start if there has been none.
    pub fn mean_state(&self) -> Vec<f64> {
        match self.steps {
            0 => self.now.state.clone(),
            steps => self.total.iter().map(|sum| sum / steps as f64).collect(),
        }
    }

    fn updated(&self) -> impl Iterator<Item = f64> {
        let Evaluation { state, mixture, .. } = &*self.now;
        (0..state.len()).map(|i| if self.clamped.get(i) { state[i] } else { mixture[i] })
    }

    fn check_for_end(&mut self) {
        let still =
            self.updated().zip(&self.now.state).all(|(to, from)| (to - from).abs() < SETTLED);
        let stable = still && self.now.silent.is_empty() || self.network.patterns.is_empty();
        let limit = (self.steps >= self.max_steps).then_some(Outcome::Limit);
        self.outcome = stable.then_some(Outcome::Stable).or(limit);
    }

    /// Works for a moment on the next update.
    pub fn advance(&mut self) {
        let mut evaluation = self
            .coming
            .take()
            .unwrap_or_else(|| Evaluation::at(self.updated().collect(), Vec::new()));
        if evaluation.advance(&self.network) {
            self.total =
                self.total.iter().zip(&evaluation.state).map(|(sum, cell)| sum + cell).collect();
            (self.now, self.steps) = (Rc::new(evaluation), self.steps + 1);
            self.check_for_end();
        } else {
            self.coming = Some(evaluation);
        }
    }
}
