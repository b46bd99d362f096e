//! The memory lab under the rule `modern`: the continuous network on grey pictures.

mod verdict;

use std::rc::Rc;

use serde::{Deserialize, Serialize};
use serde_json::Value;

use super::model::{Look, Network, Run, rounded};
use crate::error::Result;
use crate::limits::{self, at_most};
use crate::math::bits::Bits;
use crate::math::greys::{FULL, Greys};
use crate::math::grid::Grid;
use crate::math::hopfield::run::Outcome;
use crate::runtime::hopfield::settings::HopfieldSettings;
use crate::runtime::json::{Object, number, numbers};
use crate::runtime::simulation::{Clock, Simulation, WorkStatus};
use crate::runtime::verdict::Verdict;

/// Updates a second: one is often all there is to see.
const PACE: f64 = 2.0;

#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub struct Frame {
    pub grid: Grid,
    pub greys: Rc<Greys>,
    pub clamped: Bits,
    /// What each pattern gets of it, at this state.
    pub attention: Vec<f64>,
}

#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub struct Analysis {
    /// For each pattern, how many of its cells one update would move to another level of grey.
    pub restless: Vec<usize>,
}

pub struct Modern {
    scene: HopfieldSettings,
    seed: u64,
    /// Every pattern, stored or switched off.
    pictures: Vec<Rc<Greys>>,
    network: Option<Rc<Network>>,
    /// The cue's, until the run starts; then that of the pattern under test.
    look: Option<Look>,
    run: Option<Run>,
    restless: Vec<usize>,
    /// The start and each step since, if the result is to have them.
    trace: Option<Vec<Value>>,
}

impl Modern {
    fn run(&self) -> &Run {
        self.run.as_ref().expect("the run is prepared")
    }

    /// For each pattern; one that is switched off gets none.
    fn attention(&self) -> Vec<f64> {
        let mut all = vec![0.0; self.pictures.len()];
        for ((index, _), &share) in self.scene.stored().zip(&self.run().now.attention) {
            all[index] = share;
        }
        all
    }

    fn write_state(&self, out: &mut Object) {
        let now = &self.run().now;
        out.put("state", numbers(now.state.iter().map(|cell| cell / f64::from(FULL))));
        out.put("energy", number(now.energy));
        out.put("attention", numbers(self.attention()));
    }

    fn note_step(&mut self) {
        if self.trace.as_ref().is_some_and(|trace| trace.len() as u64 == self.run().steps) {
            let mut entry = Object::default();
            self.write_state(&mut entry);
            self.trace.get_or_insert_default().push(entry.into());
        }
    }
}

impl Simulation for Modern {
    type Settings = HopfieldSettings;
    type Checkpoint = Run;
    type Frame = Frame;
    type Analysis = Analysis;
    type Report = Object;

    const EXTRAS: &[&str] = &["trace"];
    const FIELDS: &[&str] = &[
        "outcome",
        "state",
        "energy",
        "attention",
        "sweeps",
        "overlaps",
        "stable_patterns",
        "match",
    ];

    fn check_extras(scene: &HopfieldSettings, extras: &[&str]) -> Result<()> {
        let sweeps = if extras.is_empty() { 0 } else { u64::from(scene.max_sweeps) };
        let size = (scene.grid.len() + scene.patterns.len()) as u64 * sweeps;
        let unit = "numbers (neurons and patterns, times max_sweeps)";
        at_most("show trace", size, limits::EXPORTED_NUMBERS, unit, "Lower max_sweeps")
    }

    fn new(
        scene: &HopfieldSettings,
        seed: u64,
        extras: &[&'static str],
        previous: Option<Self>,
    ) -> Self {
        let (mut pictures, mut restless) = Default::default();
        if let Some(old) = previous.filter(|old| old.scene.stores_like(scene)) {
            pictures = old.pictures;
            if (old.scene.beta, old.scene.learning) == (scene.beta, scene.learning) {
                restless = old.restless;
            }
        }
        let (scene, trace) = (scene.clone(), extras.contains(&"trace").then(Vec::new));
        Self { scene, seed, pictures, network: None, look: None, run: None, restless, trace }
    }

    fn prepare(&mut self) -> Result<WorkStatus> {
        let scene = &self.scene;
        if let Some(pattern) = scene.patterns.get(self.pictures.len()) {
            self.pictures.push(pattern.source.greys(scene.grid));
            let done = self.pictures.len() as f64 / scene.patterns.len() as f64;
            return Ok(WorkStatus::at("Drawing the patterns", done));
        }
        let network = self.network.get_or_insert_with(|| {
            let patterns = scene.stored().map(|(index, _)| self.pictures[index].clone()).collect();
            Rc::new(Network { patterns, beta: scene.beta, levelled: scene.learning.normalize })
        });
        let noisy = || Look::of(&scene.grey_cue()).with_noise(scene.noise, self.seed);
        let mut look = self.look.take().unwrap_or_else(noisy);
        if !look.advance(network) {
            self.look = Some(look);
            return Ok(WorkStatus::at("Reading the cue", 1.0));
        }
        let cue = look.greys().cells();
        let clamped = scene.clamp.cells(&cue).zip(cue.known(), |clamped, known| clamped & known);
        self.run = Some(Run::new(network.clone(), look, clamped, scene.max_sweeps.into()));
        self.note_step();
        Ok(WorkStatus::DONE)
    }

    fn clock(&self) -> Clock {
        let run = self.run();
        // The picture changes most in the first updates; a slow drift after them may go faster.
        let pace = if run.steps < 4 { PACE } else { run.steps as f64 };
        Clock { step: run.steps, steps_per_sweep: 1, pace, ended: run.outcome.is_some() }
    }

    fn advance(&mut self, until: u64) -> bool {
        let there = |run: &Run| run.steps >= until || run.outcome.is_some();
        if let Some(run) = self.run.as_mut().filter(|run| !there(run)) {
            run.advance();
            self.note_step();
        }
        there(self.run())
    }

    fn checkpoint(&self) -> Run {
        self.run().clone()
    }

    fn checkpoint_bytes(&self) -> usize {
        8 * (2 * self.scene.grid.len() + self.pictures.len())
    }

    fn restore(&mut self, checkpoint: &Run) {
        self.run = Some(checkpoint.clone());
    }

    fn measure(&self) -> Vec<f64> {
        vec![self.run().now.energy]
    }

    fn survey(&mut self) -> WorkStatus {
        let (Some(picture), Some(network)) =
            (self.pictures.get(self.restless.len()), &self.network)
        else {
            return WorkStatus::DONE;
        };
        let look = self.look.get_or_insert_with(|| Look::of(picture));
        if look.advance(network) {
            let updated = rounded(&look.blend);
            self.restless.push(updated.0.iter().zip(&picture.0).filter(|(a, b)| a != b).count());
            self.look = None;
        }
        let done = self.restless.len() as f64 / self.pictures.len() as f64;
        WorkStatus::at("Testing the patterns", done)
    }

    fn frame(&mut self) -> Frame {
        let (run, grid) = (self.run(), self.scene.grid);
        let (greys, clamped) = (Rc::new(run.now.greys()), run.clamped().clone());
        Frame { grid, greys, clamped, attention: self.attention() }
    }

    fn analysis(&mut self) -> Analysis {
        Analysis { restless: self.restless.clone() }
    }

    fn verdict(&self) -> Verdict {
        verdict::verdict(self)
    }

    fn report(&self) -> Object {
        let (run, mut out) = (self.run(), Object::default());
        run.outcome.unwrap_or(Outcome::Limit).write(&mut out);
        self.write_state(&mut out);
        out.put("sweeps", run.steps);
        let scale = f64::from(FULL) * self.scene.grid.len() as f64;
        let overlap = |picture: &Rc<Greys>| {
            let cells = picture.0.iter().zip(&run.now.state);
            cells.map(|(&level, cell)| Greys::value(level) * cell).sum::<f64>() / scale
        };
        out.put("overlaps", numbers(self.pictures.iter().map(overlap)));
        out.put(
            "stable_patterns",
            self.restless.iter().map(|&cells| cells == 0).collect::<Value>(),
        );
        out.put("match", self.ending().write());
        out.put_unless("trace", self.trace.clone(), None);
        out
    }

    fn summary(&self) -> String {
        verdict::summary(self)
    }
}
