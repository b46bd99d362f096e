//! Updating neurons until the network settles, cycles or runs out of sweeps.

use std::cell::RefCell;
use std::collections::HashMap;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::rc::Rc;

use serde::{Deserialize, Serialize};

use super::margins::Margins;
use super::network::State;
use crate::math::bits::Bits;
use crate::math::neuron::turns_on;
use crate::math::plan::Plan;
use crate::math::random::{Random, Stream};

/// One call of `advance` does about this many operations: well under a millisecond.
const PIECE: usize = 1 << 19;
/// The operations of an update besides its field: the draw, the decision, cache misses.
const OVERHEAD: usize = 32;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Update {
    /// Every free neuron once, in a new order each sweep.
    #[default]
    Shuffled,
    Ordered,
    /// As many draws, with replacement, as there are free neurons.
    Random,
    /// All free neurons at once: a sweep is one step.
    Synchronous,
}

impl Update {
    /// The neuron whose turn it is, `cursor` steps into a sweep through `free`.
    #[inline(always)]
    pub fn next(self, random: &mut Random, free: &mut [u32], cursor: usize) -> usize {
        (match self {
            Self::Shuffled => random.draw(free, cursor),
            Self::Random => free[random.below(free.len())],
            Self::Ordered | Self::Synchronous => free[cursor],
        }) as usize
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Dynamics {
    pub update: Update,
    pub temperature: f64,
    pub max_sweeps: u32,
    pub seed: u64,
}

impl Dynamics {
    /// Whether nothing is left to chance, so that a state that comes back keeps coming back.
    pub fn is_determined(&self) -> bool {
        matches!(self.update, Update::Ordered | Update::Synchronous) && self.temperature == 0.0
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Outcome {
    Stable,
    Cycle { period: u32 },
    Limit,
}

/// The latest update of a single neuron.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Visit {
    pub neuron: usize,
    pub before: i8,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Phase {
    /// Between sweeps: looking for a free neuron that would change.
    Checking,
    Updating,
    /// Synchronous only: collecting every decision, and then carrying them out.
    Deciding,
    Applying,
    Ended(Outcome),
}

/// A run in progress. A clone is a checkpoint: it goes on exactly as the original does, however
/// the work is cut into calls.
#[derive(Clone)]
pub struct Run {
    dynamics: Dynamics,
    plan: Plan,
    state: State,
    margins: Margins,
    random: Random,
    /// The unclamped neurons; under `Shuffled`, in the order of the present sweep.
    free: Vec<u32>,
    phase: Phase,
    /// How far the phase has come through `free`.
    cursor: usize,
    decisions: Bits,
    steps: u64,
    sweeps: u32,
    sweeps_with_change: u32,
    /// The neurons that changed in the present sweep, or in the one just finished.
    changed: Bits,
    visit: Option<Visit>,
    /// Patterns, and the sum of the state's dot products with each after every sweep so far.
    averaged: Rc<[Rc<Bits>]>,
    dot_totals: Vec<i64>,
    /// The first sweep after which each state was seen. Checkpoints share it, as they all lie
    /// on one path.
    seen: Rc<RefCell<HashMap<[u64; 2], u32>>>,
}

impl Run {
    pub fn new(state: State, clamped: &Bits, dynamics: Dynamics) -> Self {
        let none = Bits::filled(clamped.len(), false);
        let mut free: Vec<u32> = (0..clamped.len() as u32).collect();
        if clamped.count() > 0 {
            free.retain(|&i| !clamped.get(i as usize));
        }
        // A synchronous sweep decides long before it flips, and chance can overrule any field.
        let is_plain = dynamics.update != Update::Synchronous && dynamics.temperature == 0.0;
        Self {
            dynamics,
            plan: Plan::default(),
            margins: Margins::new(clamped.len(), state.largest_shift().filter(|_| is_plain)),
            state,
            random: Random::new(dynamics.seed, Stream::Updates),
            free,
            phase: Phase::Checking,
            cursor: 0,
            decisions: none.clone(),
            steps: 0,
            sweeps: 0,
            sweeps_with_change: 0,
            changed: none,
            visit: None,
            averaged: Rc::default(),
            dot_totals: Vec::new(),
            seen: Rc::default(),
        }
    }

    /// To be called before the first step.
    pub fn follow(&mut self, plan: &Plan) {
        plan.arrange(&mut self.free);
        self.plan = plan.clone();
    }

    /// Keeps what [`Self::mean_overlaps`] needs. To be called before the first step.
    pub fn average_overlaps(&mut self, patterns: &[Rc<Bits>]) {
        (self.averaged, self.dot_totals) = (patterns.into(), vec![0; patterns.len()]);
    }

    /// For each pattern, the mean overlap of the states after each sweep. Until there has been a
    /// sweep, it is that of the present state.
    pub fn mean_overlaps(&self) -> Vec<f64> {
        let cells = self.state.cells();
        if self.sweeps == 0 {
            return self.averaged.iter().map(|pattern| cells.overlap(pattern)).collect();
        }
        let terms = f64::from(self.sweeps) * cells.len() as f64;
        self.dot_totals.iter().map(|&total| total as f64 / terms).collect()
    }

    pub fn state(&self) -> &State {
        &self.state
    }

    /// About how many a clone takes: four a neuron for the update order, and a few bits.
    pub fn bytes(&self) -> usize {
        5 * self.changed.len() + self.margins.bytes() + size_of_val(&self.dot_totals[..])
    }

    pub fn steps(&self) -> u64 {
        self.steps
    }

    pub fn steps_per_sweep(&self) -> u64 {
        match self.dynamics.update {
            Update::Synchronous => 1,
            _ => self.free.len().max(1) as u64,
        }
    }

    pub fn sweeps_with_change(&self) -> u32 {
        self.sweeps_with_change
    }

    pub fn changed(&self) -> &Bits {
        &self.changed
    }

    pub fn visit(&self) -> Option<Visit> {
        self.visit
    }

    pub fn outcome(&self) -> Option<Outcome> {
        match self.phase {
            Phase::Ended(outcome) => Some(outcome),
            _ => None,
        }
    }

    /// Works for a short while towards step `until`. True once the run has ended, or stands at
    /// that step and is known to go on. A step that was begun is always finished.
    pub fn advance(&mut self, until: u64) -> bool {
        let mut work = 0;
        loop {
            let between_steps = self.phase == Phase::Updating && self.steps >= until;
            if between_steps || self.outcome().is_some() {
                return true;
            }
            if work >= PIECE {
                return false;
            }
            work += match self.phase {
                Phase::Checking => self.check(),
                Phase::Updating => self.update(until),
                Phase::Deciding => self.decide_all(),
                Phase::Applying | Phase::Ended(_) => self.apply_all(),
            };
        }
    }

    fn enter(&mut self, phase: Phase) {
        (self.phase, self.cursor) = (phase, 0);
    }

    fn costs(&self) -> (usize, usize) {
        let cost = self.state.network().couplings.cost();
        (cost.field + OVERHEAD, cost.change)
    }

    /// The next stretch of `free` that fits in a piece of work, at `cost` for each neuron.
    fn stretch(&mut self, cost: usize) -> std::ops::Range<usize> {
        let start = self.cursor;
        self.cursor = self.free.len().min(start + PIECE.div_ceil(cost));
        start..self.cursor
    }

    fn check(&mut self) -> usize {
        if self.plan.pick(self.steps).is_some() {
            self.enter(Phase::Updating);
            return OVERHEAD;
        }
        // Above temperature 0 any free neuron might change.
        let warm = self.dynamics.temperature > 0.0;
        let (cost, _) = self.costs();
        let stretch = self.stretch(cost);
        let unstable = stretch.clone().position(|at| {
            let i = self.free[at] as usize;
            warm || !self.margins.holds(i) && self.would_change(i)
        });
        let work = cost * unstable.unwrap_or(stretch.len()) + OVERHEAD;
        if unstable.is_some() {
            let limit = (self.sweeps >= self.dynamics.max_sweeps).then_some(Outcome::Limit);
            let outcome = self.cycle().or(limit);
            self.enter(outcome.map_or(Phase::Updating, Phase::Ended));
        } else if self.cursor == self.free.len() {
            self.enter(Phase::Ended(Outcome::Stable));
        }
        work
    }

    #[inline(always)]
    fn would_change(&mut self, i: usize) -> bool {
        let (field, state) = (self.state.field(i), self.state.cells().get(i));
        self.margins.note(i, field * f64::from(state));
        self.state.network().tie.decide(field, state) != state
    }

    fn cycle(&self) -> Option<Outcome> {
        if !self.dynamics.is_determined() {
            return None;
        }
        let fingerprint = [0u8, 1].map(|salt| {
            let mut hasher = DefaultHasher::new();
            (salt, self.state.cells()).hash(&mut hasher);
            hasher.finish()
        });
        let first = *self.seen.borrow_mut().entry(fingerprint).or_insert(self.sweeps);
        (first < self.sweeps).then(|| Outcome::Cycle { period: self.sweeps - first })
    }

    #[inline(always)]
    fn decide(&mut self, i: usize) -> i8 {
        let (field, temperature) = (self.state.field(i), self.dynamics.temperature);
        if temperature > 0.0 {
            let gain = field * self.state.activation().half_step();
            return if turns_on(gain, temperature, self.random.unit()) { 1 } else { -1 };
        }
        self.margins.note(i, field.abs());
        self.state.network().tie.decide(field, self.state.cells().get(i))
    }

    fn update(&mut self, until: u64) -> usize {
        let (field_cost, change_cost) = self.costs();
        if self.cursor == 0 {
            self.changed = Bits::filled(self.changed.len(), false);
        }
        if self.dynamics.update == Update::Synchronous {
            self.enter(Phase::Deciding);
            return 0;
        }
        let mut work = 0;
        while self.steps < until && self.cursor < self.free.len() && work < PIECE {
            let due = self.dynamics.update.next(&mut self.random, &mut self.free, self.cursor);
            let neuron = self.plan.pick(self.steps).unwrap_or(due);
            self.visit = Some(Visit { neuron, before: self.state.cells().get(neuron) });
            if !self.margins.holds(neuron) {
                let next = self.decide(neuron);
                if self.state.set(neuron, next) {
                    self.changed.set(neuron, true);
                    self.margins.count_flip();
                    work += change_cost;
                }
            }
            work += field_cost;
            self.cursor += 1;
            self.steps += 1;
        }
        if self.cursor == self.free.len() {
            self.end_sweep();
        }
        work
    }

    fn decide_all(&mut self) -> usize {
        let (cost, _) = self.costs();
        let stretch = self.stretch(cost);
        for at in stretch.clone() {
            let neuron = self.free[at] as usize;
            let on = self.decide(neuron) > 0;
            self.decisions.set(neuron, on);
        }
        if self.cursor == self.free.len() {
            self.enter(Phase::Applying);
        }
        cost * stretch.len()
    }

    fn apply_all(&mut self) -> usize {
        let cost = self.costs().1 + OVERHEAD;
        let stretch = self.stretch(cost);
        for &neuron in &self.free[stretch.clone()] {
            let neuron = neuron as usize;
            let changed = self.state.set(neuron, self.decisions.sign(neuron));
            self.changed.set(neuron, changed);
        }
        if self.cursor == self.free.len() {
            self.steps += 1;
            self.end_sweep();
        }
        cost * stretch.len()
    }

    fn end_sweep(&mut self) {
        if !self.averaged.is_empty() {
            let dot = self.state.cells().dots();
            for (total, pattern) in self.dot_totals.iter_mut().zip(&*self.averaged) {
                *total += i64::from(dot(pattern));
            }
        }
        self.sweeps += 1;
        self.sweeps_with_change += u32::from(self.changed.count() > 0);
        self.enter(Phase::Checking);
    }
}
