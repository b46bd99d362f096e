//! A run of neurons other than sign neurons, in discrete or in continuous time.

use std::cell::RefCell;
use std::collections::HashMap;
use std::rc::Rc;

use super::circuit::{Circuit, stiffness};
use crate::math::hopfield::run::{Dynamics, Outcome, Update};
use crate::math::neuron::chance_on;
use crate::math::plan::Plan;
use crate::math::random::{Random, Stream};

/// In continuous time a sweep is one unit of time, in this many steps.
pub const STEPS_PER_TIME: u64 = 10;
/// States that agree to this many parts are one state, in the search for cycles.
const RESOLUTION: f64 = 1e10;
/// No finite potential gives a graded neuron its full output, so it starts at most this far out.
const FURTHEST_START: f64 = 0.999;

/// The operations of a step besides its fields.
const STEP_OVERHEAD: usize = 64;

/// A clone is a checkpoint.
#[derive(Clone)]
pub struct Run {
    circuit: Rc<Circuit>,
    dynamics: Dynamics,
    plan: Plan,
    random: Random,
    /// The unclamped neurons, in the order of a sweep.
    free: Vec<u32>,
    values: Vec<f64>,
    /// Each neuron's output after each sweep, added up.
    totals: Vec<f64>,
    /// The `u` of `du/dt = -u + h`; empty in discrete time.
    potentials: Vec<f64>,
    steps: u64,
    visited: Option<usize>,
    changed: bool,
    sweeps_with_change: u32,
    outcome: Option<Outcome>,
    /// The first sweep after which each state was seen. Checkpoints share it.
    seen: Rc<RefCell<HashMap<Vec<i64>, u32>>>,
}

/// The chance that a 0/1 neuron is on after an update: `1 / (1 + exp(-h / T))`, with which states
/// are visited in proportion to `exp(-E / T)`.
pub fn chance_of_one(field: f64, temperature: f64) -> f64 {
    chance_on(field / 2.0, temperature)
}

impl Run {
    pub fn new(
        circuit: Rc<Circuit>,
        mut values: Vec<f64>,
        free: Vec<u32>,
        dynamics: Dynamics,
        plan: Plan,
        continuous: bool,
    ) -> Self {
        let mut potentials = vec![0.0; if continuous { values.len() } else { 0 }];
        for i in free.iter().map(|&i| i as usize).filter(|_| continuous) {
            let level = circuit.activation.bipolar(values[i]);
            let level = if level.abs() < 1.0 { level } else { level * FURTHEST_START };
            potentials[i] = libm::atanh(level) / circuit.gain;
            values[i] = circuit.activation.unipolar(level);
        }
        let mut run = Self {
            circuit,
            dynamics,
            plan,
            random: Random::new(dynamics.seed, Stream::Updates),
            free,
            totals: vec![0.0; values.len()],
            values,
            potentials,
            steps: 0,
            visited: None,
            changed: false,
            sweeps_with_change: 0,
            outcome: None,
            seen: Rc::default(),
        };
        run.outcome = run.ending();
        run
    }

    pub fn values(&self) -> &[f64] {
        &self.values
    }

    /// The mean of the outputs after each sweep; before the first, the outputs.
    pub fn mean_values(&self) -> Vec<f64> {
        match self.steps / self.steps_per_sweep() {
            0 => self.values.clone(),
            sweeps => self.totals.iter().map(|total| total / sweeps as f64).collect(),
        }
    }

    pub fn potentials(&self) -> &[f64] {
        &self.potentials
    }

    pub fn steps(&self) -> u64 {
        self.steps
    }

    /// The neuron of the latest step, if that updated only one.
    pub fn visited(&self) -> Option<usize> {
        self.visited
    }

    pub fn sweeps_with_change(&self) -> u32 {
        self.sweeps_with_change
    }

    pub fn outcome(&self) -> Option<Outcome> {
        self.outcome
    }

    fn is_continuous(&self) -> bool {
        !self.potentials.is_empty()
    }

    pub fn steps_per_sweep(&self) -> u64 {
        match self.dynamics.update {
            _ if self.is_continuous() => STEPS_PER_TIME,
            Update::Synchronous => 1,
            _ => self.free.len().max(1) as u64,
        }
    }

    /// Not to be called once the run has ended.
    pub fn step(&mut self) {
        let before = self.values.clone();
        if self.is_continuous() {
            self.flow();
        } else if self.dynamics.update == Update::Synchronous {
            for at in 0..self.free.len() {
                self.update(self.free[at] as usize, &before);
            }
        } else {
            let cursor = (self.steps % self.steps_per_sweep()) as usize;
            let due = self.dynamics.update.next(&mut self.random, &mut self.free, cursor);
            let neuron = self.plan.pick(self.steps).unwrap_or(due);
            self.update(neuron, &before);
            self.visited = Some(neuron);
        }
        self.steps += 1;
        self.changed |= before != self.values;
        if self.steps.is_multiple_of(self.steps_per_sweep()) {
            self.sweeps_with_change += u32::from(std::mem::take(&mut self.changed));
            self.totals.iter_mut().zip(&self.values).for_each(|(total, value)| *total += value);
            self.outcome = self.ending();
        }
    }

    /// Runs to the end, unless that takes more than about so many operations.
    pub fn finish_within(&mut self, operations: usize) -> Option<Outcome> {
        let rounds = if self.is_continuous() { 4 * self.parts() as usize } else { 1 };
        for _ in 0..operations / (rounds * (self.circuit.weights.len() + STEP_OVERHEAD)) {
            if self.outcome.is_some() {
                break;
            }
            self.step();
        }
        self.outcome
    }

    fn update(&mut self, i: usize, before: &[f64]) {
        let field = self.circuit.field(i, before);
        self.values[i] = match self.dynamics.temperature {
            0.0 => self.circuit.respond(field, before[i]),
            temperature => f64::from(self.random.unit() < chance_of_one(field, temperature)),
        };
    }

    /// The outputs at these potentials. Clamped neurons keep theirs.
    fn outputs(&self, potentials: &[f64]) -> Vec<f64> {
        let mut values = self.values.clone();
        for i in self.free.iter().map(|&i| i as usize) {
            values[i] = self.circuit.respond(potentials[i], values[i]);
        }
        values
    }

    /// `du/dt`.
    fn rates(&self, potentials: &[f64]) -> Vec<f64> {
        let fields = self.circuit.fields(&self.outputs(potentials));
        fields.iter().zip(potentials).map(|(field, potential)| field - potential).collect()
    }

    /// How many parts a step of time needs, for each to be short beside the fastest change that
    /// the weights allow.
    fn parts(&self) -> f64 {
        let fastest = 1.0 + stiffness(&self.circuit.weights, self.circuit.gain);
        (4.0 * fastest / STEPS_PER_TIME as f64).ceil()
    }

    /// One step of time, by the classical Runge-Kutta method.
    fn flow(&mut self) {
        let parts = self.parts();
        let time = 1.0 / (STEPS_PER_TIME as f64 * parts);
        for _ in 0..parts as usize {
            let after = |rates: &[f64], time: f64| -> Vec<f64> {
                self.potentials.iter().zip(rates).map(|(u, rate)| u + time * rate).collect()
            };
            let first = self.rates(&self.potentials);
            let second = self.rates(&after(&first, time / 2.0));
            let third = self.rates(&after(&second, time / 2.0));
            let fourth = self.rates(&after(&third, time));
            let mean = |i: usize| (first[i] + 2.0 * (second[i] + third[i]) + fourth[i]) / 6.0;
            self.potentials = after(&(0..first.len()).map(mean).collect::<Vec<_>>(), time);
        }
        self.values = self.outputs(&self.potentials);
    }

    /// Between sweeps: whether and how the run is over.
    fn ending(&self) -> Option<Outcome> {
        if self.plan.pick(self.steps).is_some() {
            return None;
        }
        let warm = self.dynamics.temperature > 0.0;
        let restless = |i: usize| {
            warm || self.circuit.is_restless(self.circuit.field(i, &self.values), self.values[i])
        };
        if !self.free.iter().any(|&i| restless(i as usize)) {
            return Some(Outcome::Stable);
        }
        let sweeps = (self.steps / self.steps_per_sweep()) as u32;
        if self.dynamics.is_determined() && !self.is_continuous() {
            let state = self.values.iter().map(|value| (value * RESOLUTION).round() as i64);
            let first = *self.seen.borrow_mut().entry(state.collect()).or_insert(sweeps);
            if first < sweeps {
                return Some(Outcome::Cycle { period: sweeps - first });
            }
        }
        (sweeps >= self.dynamics.max_sweeps).then_some(Outcome::Limit)
    }
}
