//! The memory lab under the rule `modern`: the continuous network on grey pictures.

pub mod report;
mod verdict;

use std::rc::Rc;

use serde::{Deserialize, Serialize};

use super::model::{Evaluation, Network, Run, rounded};
use crate::error::Result;
use crate::limits::{self, at_most};
use crate::math::bits::Bits;
use crate::math::greys::{FULL, Greys};
use crate::math::grid::Grid;
use crate::math::hopfield::run::Outcome;
use crate::runtime::hopfield::measures::Readings;
use crate::runtime::hopfield::remedies::TRIED_PIECES;
use crate::runtime::hopfield::settings::HopfieldSettings;
use crate::runtime::simulation::{Clock, Simulation, WorkStatus};
use crate::runtime::verdict::Verdict;
use report::{Moment, Report};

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
    pub unstable_cells: Vec<usize>,
}

pub struct Modern {
    scene: HopfieldSettings,
    seed: u64,
    /// Every pattern, stored or switched off.
    pictures: Vec<Rc<Greys>>,
    network: Option<Rc<Network>>,
    /// The cue's, until the run starts; then that of the pattern under test.
    evaluation: Option<Evaluation>,
    run: Option<Run>,
    unstable_cells: Vec<usize>,
    /// The start and each step since, if the result is to have them.
    trace: Option<Vec<Moment>>,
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

    fn moment(&self) -> Moment {
        let now = &self.run().now;
        let state = now.state.iter().map(|cell| cell / f64::from(FULL)).collect();
        Moment { state, energy: now.energy, attention: self.attention() }
    }

    fn overlaps(&self, state: &[f64]) -> Vec<f64> {
        let scale = f64::from(FULL) * state.len() as f64;
        let overlap = |picture: &Rc<Greys>| {
            let cells = picture.0.iter().zip(state);
            cells.map(|(&level, cell)| Greys::value(level) * cell).sum::<f64>() / scale
        };
        self.pictures.iter().map(overlap).collect()
    }

    fn note_step(&mut self) {
        if self.trace.as_ref().is_some_and(|trace| trace.len() as u64 == self.run().steps) {
            let moment = self.moment();
            self.trace.get_or_insert_default().push(moment);
        }
    }

    /// The finished run of other settings on the same pictures, unless it would take long.
    fn tried(&self, scene: &HopfieldSettings) -> Option<Self> {
        let mut trial =
            Self { pictures: self.pictures.clone(), ..Self::new(scene, self.seed, &[], None) };
        (0..TRIED_PIECES)
            .map_while(|_| trial.prepare().ok())
            .find(|work| !work.is_going())?
            .done()?;
        // An update takes at least two pieces.
        (0..4 * TRIED_PIECES).any(|_| trial.advance(u64::MAX)).then_some(trial)
    }
}

impl Simulation for Modern {
    type Settings = HopfieldSettings;
    type Checkpoint = Run;
    type Frame = Frame;
    type Analysis = Analysis;
    type Report = Report;

    const EXTRAS: &[&str] = &["trace"];
    const FIELDS: &[&str] = &[
        "outcome",
        "state",
        "energy",
        "attention",
        "sweeps",
        "overlaps",
        "mean_overlaps",
        "stable_patterns",
        "match",
    ];

    fn check_extras(scene: &HopfieldSettings, extras: &[&str]) -> Result<()> {
        let sweeps = if extras.is_empty() { 0 } else { u64::from(scene.max_sweeps) };
        let size = (scene.grid.len() + scene.pattern_count()) as u64 * sweeps;
        let unit = "numbers (neurons and patterns, times max_sweeps)";
        at_most("show trace", size, limits::EXPORTED_NUMBERS, unit, "Lower max_sweeps")
    }

    fn new(
        scene: &HopfieldSettings,
        seed: u64,
        extras: &[&'static str],
        previous: Option<Self>,
    ) -> Self {
        let scene = scene.drawn(seed);
        let (mut pictures, mut unstable_cells) = Default::default();
        if let Some(old) = previous.filter(|old| old.scene.stores_like(&scene)) {
            pictures = old.pictures;
            if (old.scene.beta, old.scene.learning) == (scene.beta, scene.learning) {
                unstable_cells = old.unstable_cells;
            }
        }
        let trace = extras.contains(&"trace").then(Vec::new);
        Self {
            scene,
            seed,
            pictures,
            network: None,
            evaluation: None,
            run: None,
            unstable_cells,
            trace,
        }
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
        let noisy = || Evaluation::of(&scene.grey_cue()).with_noise(scene.noise, self.seed);
        let mut evaluation = self.evaluation.take().unwrap_or_else(noisy);
        if !evaluation.advance(network) {
            self.evaluation = Some(evaluation);
            return Ok(WorkStatus::at("Reading the cue", 1.0));
        }
        let cue = evaluation.greys().cells();
        let clamped = scene.clamp.cells(&cue).zip(cue.known(), |clamped, known| clamped & known);
        self.run = Some(Run::new(network.clone(), evaluation, clamped, scene.max_sweeps.into()));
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
        8 * (3 * self.scene.grid.len() + self.pictures.len())
    }

    fn restore(&mut self, checkpoint: &Run) {
        self.run = Some(checkpoint.clone());
    }

    fn measure(&self) -> Vec<f64> {
        vec![self.run().now.energy]
    }

    fn survey(&mut self) -> WorkStatus {
        let (Some(picture), Some(network)) =
            (self.pictures.get(self.unstable_cells.len()), &self.network)
        else {
            return WorkStatus::DONE;
        };
        let evaluation = self.evaluation.get_or_insert_with(|| Evaluation::of(picture));
        if evaluation.advance(network) {
            let updated = rounded(&evaluation.mixture);
            self.unstable_cells
                .push(updated.0.iter().zip(&picture.0).filter(|(a, b)| a != b).count());
            self.evaluation = None;
        }
        let done = self.unstable_cells.len() as f64 / self.pictures.len() as f64;
        WorkStatus::at("Testing the patterns", done)
    }

    fn frame(&mut self) -> Frame {
        let (run, grid) = (self.run(), self.scene.grid);
        let (greys, clamped) = (Rc::new(run.now.greys()), run.clamped().clone());
        Frame { grid, greys, clamped, attention: self.attention() }
    }

    fn analysis(&mut self) -> Analysis {
        Analysis { unstable_cells: self.unstable_cells.clone() }
    }

    fn verdict(&self) -> Verdict {
        verdict::verdict(self)
    }

    fn report(&self) -> Report {
        let (run, Moment { state, energy, attention }) = (self.run(), self.moment());
        Report {
            outcome: run.outcome.map(Outcome::ending),
            state,
            energy,
            attention,
            sweeps: run.steps as u32,
            overlaps: self.overlaps(&run.now.state),
            mean_overlaps: self.overlaps(&run.mean_state()),
            stable_patterns: self.unstable_cells.iter().map(|&cells| cells == 0).collect(),
            matched: self.ending().report(),
            trace: self.trace.as_ref().map(|trace| trace[..=run.steps as usize].to_vec()),
        }
    }

    fn measured(&self, name: &str) -> Option<f64> {
        let (report, state) = (self.report(), self.run().now.greys());
        let readings = Readings {
            energy: report.energy,
            sweeps: report.sweeps,
            stable_patterns: &report.stable_patterns,
            overlaps: &report.overlaps,
            mean_overlaps: &report.mean_overlaps,
            is_pattern: &|index| *self.pictures[index] == state,
        };
        readings.measured(&self.scene, name)
    }

    fn summary(&self) -> String {
        verdict::summary(self)
    }
}
