//! One trial: store new random patterns, test every stored bit, and run from some cues.

use std::rc::Rc;

use serde::{Deserialize, Serialize};

use super::census::{Bins, Census};
use crate::math::bits::Bits;
use crate::math::cells::Cells;
use crate::math::hopfield::network::{Network, State};
use crate::math::hopfield::recognise::{Match, recognise};
use crate::math::hopfield::rules::{Damage, Diverged, Learning, Training};
use crate::math::hopfield::run::{Dynamics, Run, Update};
use crate::math::neuron::Tie;
use crate::math::patterns::{Patterns, biased_patterns, random_patterns};
use crate::math::random::{Random, Stream};
use crate::math::work::Work;

/// A piece of the census does about this many operations.
const PIECE: usize = 1 << 19;
/// A run that ends with at least this overlap has recalled its pattern.
pub const RECALLED: f64 = 0.9;

/// What is measured at the end of a run. All but the first are 1 or 0.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Measure {
    #[default]
    Overlap,
    Recalled,
    Exact,
    /// Where a random start ends.
    OnPattern,
    OnInverse,
    OnMixture,
    OnOther,
}

pub const MEASURES: usize = Measure::OnOther as usize + 1;

impl Measure {
    pub const TITLES: [&str; MEASURES] =
        ["Overlap", "Recalled", "Exact", "Pattern", "Inverse", "Mixture", "Other"];
}

/// How a run starts and goes on.
#[derive(Clone, Copy, Debug)]
pub struct Condition {
    /// The share of the cue that is flipped; `None` for a random start.
    pub noise: Option<f64>,
    pub temperature: f64,
}

#[derive(Clone, Debug)]
pub struct Design {
    pub learning: Learning,
    pub neurons: usize,
    pub patterns: usize,
    pub damage: f64,
    pub bias: f64,
    pub tie: Tie,
    pub update: Update,
    pub conditions: Vec<Condition>,
    /// Runs under each condition.
    pub cues: usize,
    pub max_sweeps: u32,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Findings {
    /// False if training gave up. If the weights overflowed, nothing else was measured.
    pub converged: bool,
    pub census: Census,
    /// For each condition, the mean of each measure over the cues.
    pub means: Vec<[f64; MEASURES]>,
}

enum Stage {
    Training(Box<dyn Training>),
    /// The state is the pattern with this index, and the last number is the next neuron.
    Counting(State, usize, usize),
    /// Runs are numbered by condition and then by cue.
    Running(Box<Run>, usize),
}

pub struct Trial {
    design: Design,
    seed: u64,
    patterns: Vec<Rc<Bits>>,
    stage: Stage,
    findings: Findings,
}

impl Trial {
    /// Its randomness follows from the seed, the trial's number, N and p alone. So a point does
    /// not depend on which others are measured, and all rules meet the same patterns and cues.
    pub fn new(design: Design, seed: u64, number: usize) -> Self {
        let Design { neurons, patterns: count, .. } = design;
        let index = (number as u64) << 40 | (neurons as u64) << 16 | count as u64;
        let seed = Random::nth(seed, Stream::Trial, index).word();
        let patterns = match design.learning.activity {
            Some(activity) => biased_patterns(neurons, count, activity, seed),
            None => random_patterns(neurons, count, seed),
        };
        let mut training = design.learning.train(Patterns::new(neurons, patterns.clone()));
        if design.damage > 0.0 {
            training = Box::new(Damage::after(training, neurons, design.damage, seed));
        }
        let stage = Stage::Training(training);
        Self { design, seed, patterns, stage, findings: Findings::default() }
    }

    /// Does a short piece of the work. Not to be called again once it has given the findings.
    pub fn work(&mut self) -> Work<Findings> {
        let Design { learning, neurons, patterns, cues, .. } = self.design;
        match &mut self.stage {
            Stage::Training(training) => match training.advance() {
                Work::Going(_) => {}
                Work::Done(Err(Diverged)) => return Work::Done(Findings::default()),
                Work::Done(Ok(trained)) => {
                    self.findings.converged = trained.convergence.is_none_or(|end| end.converged);
                    let Design { learning, bias, tie, .. } = self.design;
                    let couplings = learning.activation.couple(trained.couplings);
                    let bias = (bias != 0.0).then_some(bias).into_iter().collect();
                    self.count(&Network { couplings, bias, tie }, 0);
                }
            },
            Stage::Counting(state, pattern, next) => {
                let cost = state.network().couplings.cost().field + 16;
                let end = neurons.min(*next + PIECE.div_ceil(cost));
                self.findings.census.count(
                    state,
                    *next..end,
                    Bins::new(neurons, patterns, learning.diagonal),
                );
                *next = end;
                if end == neurons {
                    let (network, pattern) = (state.network().clone(), *pattern + 1);
                    self.count(&network, pattern);
                }
            }
            Stage::Running(run, number) => {
                if run.advance(u64::MAX) {
                    let (state, number) = (run.state().clone(), *number);
                    self.record(state.cells(), number);
                    if number + 1 == cues * self.design.conditions.len() {
                        return Work::Done(self.conclude());
                    }
                    self.run(state.network(), number + 1);
                }
            }
        }
        Work::Going(self.done())
    }

    /// Roughly the share that is done, with each pattern's count and each run as one part.
    fn done(&self) -> f64 {
        let Design { patterns, cues, .. } = self.design;
        let parts = match self.stage {
            Stage::Training(_) => 0,
            Stage::Counting(_, pattern, _) => pattern,
            Stage::Running(_, number) => patterns + number,
        };
        parts as f64 / (patterns + cues * self.design.conditions.len()) as f64
    }

    /// Goes on to count this pattern, or after the last to the runs.
    fn count(&mut self, network: &Network, pattern: usize) {
        match self.patterns.get(pattern) {
            Some(bits) => {
                self.stage = Stage::Counting(network.in_state(Bits::clone(bits).into()), pattern, 0)
            }
            None => self.run(network, 0),
        }
    }

    /// The pattern and the seed of a run. The cued patterns are spread evenly from a random first
    /// one, as some rules favour those learned last.
    fn cue(&self, number: usize) -> (&Bits, u64) {
        let Design { patterns, cues, .. } = self.design;
        let first = Random::new(self.seed, Stream::Trial).below(patterns);
        let cue = number % cues;
        let seed = Random::nth(self.seed, Stream::Trial, cue as u64 + 1).word();
        (&self.patterns[(first + cue * patterns / cues) % patterns], seed)
    }

    fn run(&mut self, network: &Network, number: usize) {
        let Design { neurons, cues, max_sweeps, update, .. } = self.design;
        let Condition { noise, temperature } = self.design.conditions[number / cues];
        let (pattern, seed) = self.cue(number);
        let start = match noise {
            Some(noise) => Cells::from(pattern.clone()).with_noise(noise, seed),
            None => Bits::random(neurons, &mut Random::new(seed, Stream::Unknown)).into(),
        };
        let dynamics = Dynamics { update, temperature, max_sweeps, seed };
        let run = Run::new(network.in_state(start), &Bits::filled(neurons, false), dynamics);
        self.stage = Stage::Running(Box::new(run), number);
    }

    fn record(&mut self, end: &Cells, number: usize) {
        let condition = number / self.design.cues;
        let mut values = [0.0; MEASURES];
        let overlap = if self.design.conditions[condition].noise.is_some() {
            end.overlap(self.cue(number).0)
        } else {
            let stored: Vec<_> = self.patterns.iter().map(|bits| &**bits).enumerate().collect();
            let kind = match recognise(end, &stored) {
                Match::Stored(_) => Measure::OnPattern,
                Match::Inverse(_) => Measure::OnInverse,
                Match::Mixture(_) => Measure::OnMixture,
                Match::Spurious => Measure::OnOther,
            };
            values[kind as usize] = 1.0;
            self.patterns.iter().map(|bits| end.overlap(bits).abs()).fold(0.0, f64::max)
        };
        values[Measure::Overlap as usize] = overlap;
        values[Measure::Recalled as usize] = f64::from(overlap >= RECALLED);
        values[Measure::Exact as usize] = f64::from(overlap == 1.0);
        self.findings.means.resize(condition + 1, [0.0; MEASURES]);
        let sums = self.findings.means[condition].iter_mut();
        sums.zip(values).for_each(|(sum, value)| *sum += value);
    }

    fn conclude(&mut self) -> Findings {
        let cues = self.design.cues as f64;
        self.findings.means.iter_mut().flatten().for_each(|sum| *sum /= cues);
        std::mem::take(&mut self.findings)
    }
}
