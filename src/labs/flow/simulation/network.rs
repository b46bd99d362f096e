//! The stochastic network that the flow equation describes: the memory lab's, with random
//! patterns, the same mixing matrix, and `random` updates.

use std::rc::Rc;

use crate::labs::flow::model::start::state_with;
use crate::labs::flow::model::{Overlaps, distance, overlaps};
use crate::labs::flow::settings::FlowSettings;
use crate::math::bits::Bits;
use crate::math::hopfield::network::Network;
use crate::math::hopfield::rules::{Diverged, Learning, Training};
use crate::math::hopfield::run::{Dynamics, Run, Update};
use crate::math::neuron::Tie;
use crate::math::patterns::{Patterns, random_patterns};
use crate::math::work::Work;

pub struct RealNetwork {
    patterns: Vec<Rc<Bits>>,
    run: Run,
    midway: bool,
    /// The overlaps at each step reached so far.
    history: Vec<Overlaps>,
}

/// A network whose patterns are still being stored.
pub struct Storing {
    patterns: Vec<Rc<Bits>>,
    start: Bits,
    training: Box<dyn Training>,
    dynamics: Dynamics,
}

impl Storing {
    pub fn new(scene: &FlowSettings, seed: u64) -> Self {
        let rows = random_patterns(scene.neurons, scene.patterns(), seed);
        let patterns = Patterns::new(scene.neurons, rows.clone());
        let hebb = Learning::default();
        Self {
            patterns: rows,
            start: state_with(&patterns, &overlaps(&scene.start)),
            training: hebb.train_mixed(patterns, scene.mixing.to_vec()),
            dynamics: Dynamics {
                update: Update::Random,
                temperature: scene.temperature,
                max_sweeps: u32::MAX,
                seed,
            },
        }
    }

    pub fn advance(&mut self) -> Work<RealNetwork> {
        let couplings = match self.training.advance() {
            Work::Going(done) => return Work::Going(done),
            Work::Done(Ok(trained)) => trained.couplings,
            Work::Done(Err(Diverged)) => unreachable!("Hebb's rule adds up its weights once"),
        };
        let network = Network { couplings, bias: Rc::new([]), tie: Tie::Keep };
        let clamped = Bits::filled(self.start.len(), false);
        let run = Run::new(network.in_state(self.start.clone().into()), &clamped, self.dynamics);
        let patterns = self.patterns.clone();
        let mut network = RealNetwork { patterns, run, midway: false, history: Vec::new() };
        network.record();
        Work::Done(network)
    }
}

impl RealNetwork {
    fn record(&mut self) {
        let cells = self.run.state().cells();
        let now: Vec<f64> = self.patterns.iter().map(|pattern| cells.overlap(pattern)).collect();
        self.history.push(overlaps(&now));
    }

    /// Works towards the next step, which is at `time` sweeps; true on arriving.
    pub fn advance(&mut self, step: usize, time: f64) -> bool {
        let updates = (time * self.run.steps_per_sweep() as f64).round() as u64;
        self.midway = !self.run.advance(updates);
        if !self.midway && step == self.history.len() {
            self.record();
        }
        !self.midway
    }

    /// Whether a step has been begun, which must then be finished.
    pub fn is_midway(&self) -> bool {
        self.midway
    }

    pub fn history(&self) -> &[Overlaps] {
        &self.history
    }

    /// The largest difference from the theory, in any overlap, up to a step.
    pub fn gap(&self, theory: &[Overlaps], step: usize) -> f64 {
        let gaps = self.history[..=step].iter().zip(theory).map(|(real, q)| distance(real, q));
        gaps.fold(0.0, f64::max)
    }

    pub fn checkpoint(&self) -> Run {
        self.run.clone()
    }

    pub fn restore(&mut self, checkpoint: &Run) {
        self.run.clone_from(checkpoint);
        self.midway = false;
    }
}
