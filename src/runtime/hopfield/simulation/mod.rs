//! The simulation of one Hopfield network of two-state neurons.

pub mod cues;
pub mod diagnosis;
pub mod frame;
pub mod histogram;
mod landscape;
mod motion;
pub mod recall;
pub mod result;
pub mod survey;
pub mod training;

use std::cell::OnceCell;
use std::rc::Rc;

use super::measures::Readings;
use super::report::Report;
use super::settings::HopfieldSettings;
use crate::error::{Error, Result};
use crate::math::bits::Bits;
use crate::math::cells::Cells;
use crate::math::hopfield::recognise::{Match, recognise};
use crate::math::hopfield::rules::{Damage, Diverged, Matrix, Trained, Training};
use crate::math::hopfield::run::Run;
use crate::math::hopfield::training::Learned;
use crate::math::patterns::Patterns;
use crate::math::plan::Plan;
use crate::math::text::Alphabet;
use crate::math::work::Work;
use crate::runtime::landscape::mapper::Mapper;
use crate::runtime::landscape::{Mapping, Met, Request};
use crate::runtime::settings::train_alike;
use crate::runtime::simulation::{Clock, Simulation, WorkStatus};
use crate::runtime::trials::Lender;
use crate::runtime::verdict::Verdict;
use cues::CueRuns;
use frame::{Analysis, Frame, Weights};
use histogram::Histogram;
use recall::{Notes, Recall};
use survey::Survey;
use training::EpochTraining;

pub struct Memory {
    /// With everything that depends on the seed [drawn](HopfieldSettings::drawn).
    pub scene: HopfieldSettings,
    seed: u64,
    extras: Vec<&'static str>,
    /// The cells of every pattern, stored or switched off.
    patterns: Vec<Rc<Bits>>,
    /// Under a rule that trains in epochs. It comes before `training`, which then has little to do.
    epochs: Option<EpochTraining>,
    training: Option<Box<dyn Training>>,
    trained: Option<Trained>,
    pub survey: Survey,
    pub recall: Option<Recall>,
    notes: Notes,
    cues: CueRuns,
    plan: Plan,
    focus: Option<usize>,
    /// The weights into the neuron that was last explained.
    row: Option<(usize, Option<Vec<f64>>)>,
    /// The weights in the last analysis: those into one neuron, or else all.
    pictured: Option<(Option<usize>, Weights)>,
    /// Once it has been asked for.
    histogram: OnceCell<Option<Histogram>>,
}

/// Those of a scene's patterns, all drawn, that are switched on.
fn stored_patterns(scene: &HopfieldSettings, all: &[Rc<Bits>]) -> Patterns {
    Patterns::new(scene.grid.len(), scene.stored().map(|(index, _)| all[index].clone()).collect())
}

impl Memory {
    fn untrained(scene: HopfieldSettings, seed: u64, extras: &[&'static str]) -> Self {
        Self {
            scene,
            seed,
            extras: extras.to_vec(),
            patterns: Vec::new(),
            epochs: None,
            training: None,
            trained: None,
            survey: Survey::default(),
            recall: None,
            notes: Notes::default(),
            cues: CueRuns::default(),
            plan: Plan::default(),
            focus: None,
            row: None,
            pictured: None,
            histogram: OnceCell::new(),
        }
    }

    fn learned(&self) -> Option<&Rc<Learned>> {
        self.epochs.as_ref()?.learned.as_ref()
    }

    fn recall(&self) -> &Recall {
        self.recall.as_ref().expect("the run is prepared")
    }

    pub fn run(&self) -> &Run {
        &self.recall().run
    }

    fn recall_mut(&mut self) -> &mut Recall {
        self.recall.as_mut().expect("the run is prepared")
    }

    fn run_mut(&mut self) -> &mut Run {
        &mut self.recall_mut().run
    }

    fn state(&self) -> &Cells {
        self.run().state().cells()
    }

    /// The cells of every pattern, stored or switched off.
    pub fn patterns(&self) -> &[Rc<Bits>] {
        &self.patterns
    }

    /// Whether training succeeded, under a rule that may not.
    pub fn converged(&self) -> Option<bool> {
        Some(self.trained.as_ref()?.convergence?.converged)
    }

    /// To be called before the first step.
    pub fn follow(&mut self, plan: &Plan) {
        self.plan = plan.clone();
        let Recall { run, plain, .. } = self.recall_mut();
        plain.iter_mut().chain([run]).for_each(|run| run.follow(plan));
    }

    pub fn stored(&self) -> Vec<(usize, &Bits)> {
        self.scene.stored().map(|(index, _)| (index, &*self.patterns[index])).collect()
    }

    fn overlaps_of(&self, cells: &Cells) -> Vec<f64> {
        let (dot, neurons) = (cells.dots(), cells.len() as f64);
        self.patterns.iter().map(|pattern| f64::from(dot(pattern)) / neurons).collect()
    }

    fn overlaps(&self) -> Vec<f64> {
        self.overlaps_of(self.state())
    }

    /// For each pattern, stored or switched off. Known after the survey.
    pub fn stable_patterns(&self) -> Vec<bool> {
        self.survey.unstable_cells.iter().map(|&cells| cells == 0).collect()
    }

    fn recognised(&self) -> Match {
        recognise(self.state(), &self.stored())
    }

    /// What the state spells, in a text memory.
    fn text(&self) -> Option<String> {
        self.scene.is_text().then(|| Alphabet::of(self.scene.texts()).read(self.state()))
    }

    fn start_training(&self) -> Box<dyn Training> {
        let (scene, neurons) = (&self.scene, self.scene.grid.len());
        if let Some(weights) = &scene.weights {
            let mut weights = weights.to_vec();
            Damage::cut(neurons, &mut weights, scene.damage, self.seed);
            return Box::new(Trained::new(Matrix::from_rows(neurons, &weights)));
        }
        let stored: Vec<usize> = scene.stored().map(|(index, _)| index).collect();
        let patterns = || stored_patterns(scene, &self.patterns);
        let training = match (self.learned(), scene.mixing_among(&stored)) {
            (Some(learned), _) => Box::new(learned.trained(neurons)),
            (None, Some(mixing)) => scene.learning.train_mixed(patterns(), mixing),
            (None, None) => scene.learning.train(patterns()),
        };
        if scene.damage > 0.0 {
            return Box::new(Damage::after(training, neurons, scene.damage, self.seed));
        }
        training
    }
}

impl Simulation for Memory {
    type Settings = HopfieldSettings;
    type Checkpoint = (Run, Option<Run>);
    type Frame = Frame;
    type Analysis = Analysis;
    type Report = Report;

    const EXTRAS: &[&str] = &["weights", "fields", "trace", "stable_states", "saved"];
    const FIELDS: &[&str] = &[
        "outcome",
        "period",
        "state",
        "energy",
        "sweeps",
        "overlaps",
        "mean_overlaps",
        "stable_patterns",
        "match",
        "text",
        "converged",
        "plain",
        "training",
        "cues",
        "compare",
    ];

    fn check_extras(scene: &HopfieldSettings, extras: &[&str]) -> Result<()> {
        result::check_extras(scene, extras)
    }

    fn new(
        scene: &HopfieldSettings,
        seed: u64,
        extras: &[&'static str],
        previous: Option<Self>,
    ) -> Self {
        let mut memory = Self::untrained(scene.drawn(seed), seed, extras);
        let scene = &memory.scene;
        let mut previous = previous.filter(|old| old.scene.stores_like(scene));
        let learned = previous.as_ref().and_then(|old| old.learned().cloned());
        if scene.trains_in_epochs() {
            let old = previous.as_mut().and_then(|old| old.epochs.take());
            memory.epochs = Some(EpochTraining::new(scene, seed, old));
        }
        let Some(old) = previous else {
            return memory;
        };
        memory.patterns = old.patterns;
        // The seed, which is no key of the table, picks the cuts and may drive the epochs.
        let seed_serves =
            memory.learned() == learned.as_ref() && (scene.damage == 0.0 || old.seed == seed);
        if seed_serves && train_alike(&old.scene, scene) {
            (memory.training, memory.trained) = (old.training, old.trained);
            memory.histogram = old.histogram;
            if (&old.scene.bias, old.scene.tie, old.scene.transform)
                == (&scene.bias, scene.tie, scene.transform)
            {
                (memory.survey, memory.row, memory.pictured) = (old.survey, old.row, old.pictured);
            }
        }
        memory
    }

    fn prepare(&mut self) -> Result<WorkStatus> {
        if let Some(pattern) = self.scene.patterns.get(self.patterns.len()) {
            self.patterns.push(pattern.source.bits(self.scene.grid));
            let done = self.patterns.len() as f64 / self.scene.patterns.len() as f64;
            return Ok(WorkStatus::at("Drawing the patterns", done));
        }
        let patterns = || stored_patterns(&self.scene, &self.patterns);
        if let Some(stage) =
            self.epochs.as_mut().map(|it| it.train(&patterns)).filter(WorkStatus::is_going)
        {
            return Ok(stage);
        }
        if self.trained.is_some() {
            self.begin();
            return Ok(WorkStatus::DONE);
        }
        let mut training = self.training.take().unwrap_or_else(|| self.start_training());
        let done = match training.advance() {
            Work::Going(done) => {
                self.training = Some(training);
                done
            }
            Work::Done(Ok(trained)) => {
                self.trained = Some(trained);
                1.0
            }
            Work::Done(Err(Diverged)) => return Err(Error::diverged()),
        };
        Ok(WorkStatus::at("Storing the patterns", done))
    }

    fn clock(&self) -> Clock {
        let run = self.run();
        let pace = recall::pace(&self.scene, run.steps_per_sweep() as f64);
        let ended = self.recall().plain.iter().chain([run]).all(|run| run.outcome().is_some());
        Clock { step: run.steps(), steps_per_sweep: run.steps_per_sweep(), pace, ended }
    }

    fn last_step(&self) -> Option<u64> {
        let sweeps = (self.scene.temperature > 0.0).then_some(self.scene.max_sweeps)?;
        Some(u64::from(sweeps) * self.run().steps_per_sweep())
    }

    fn advance(&mut self, until: u64) -> bool {
        let arrived = self.advance_run(until);
        // The plain network is seen to its own end, even if that comes later.
        let step = if self.run().outcome().is_some() { u64::MAX } else { self.run().steps() };
        let plain = self.recall_mut().plain.as_mut();
        plain.is_none_or(|plain| plain.advance(step)) && arrived
    }

    fn checkpoint(&self) -> Self::Checkpoint {
        (self.run().clone(), self.recall().plain.clone())
    }

    fn checkpoint_bytes(&self) -> usize {
        self.recall().plain.iter().chain([self.run()]).map(Run::bytes).sum()
    }

    fn restore(&mut self, (run, plain): &Self::Checkpoint) {
        self.run_mut().clone_from(run);
        self.recall_mut().plain.clone_from(plain);
    }

    /// The energy, then the overlaps with the plotted patterns.
    fn measure(&self) -> Vec<f64> {
        let (dot, neurons) = (self.state().dots(), self.state().len() as f64);
        let overlap = |&index: &usize| f64::from(dot(&self.patterns[index])) / neurons;
        let overlaps = self.notes.plotted.iter().map(overlap);
        std::iter::once(self.run().state().energy()).chain(overlaps).collect()
    }

    fn survey(&mut self) -> WorkStatus {
        let named = |task, work: Work| {
            work.going().map_or(WorkStatus::DONE, |done| WorkStatus::at(task, done))
        };
        let network = self.run().state().network().clone();
        named("Testing the patterns", self.survey.advance(&network, &self.scene, &self.patterns))
            .then(|| named("Running the kept cues", self.run_cues()))
            .then(|| {
                let patterns = &|| stored_patterns(&self.scene, &self.patterns);
                self.epochs.as_mut().map_or(WorkStatus::DONE, |epochs| epochs.audit(patterns))
            })
    }

    fn lender(&mut self) -> Option<&mut dyn Lender> {
        self.cue_lender()
    }

    fn focus(&mut self, on: Option<usize>) -> bool {
        let before = self.pictured_neuron();
        self.focus = on.filter(|&neuron| neuron < self.scene.grid.len());
        before != self.pictured_neuron()
    }

    fn mapping(&self, request: Request, met: Met) -> Option<Box<dyn Mapping>> {
        Some(Mapper::start(self.subject(), request, met))
    }

    fn position(&self) -> Cells {
        self.state().clone()
    }

    fn frame(&mut self) -> Frame {
        self.make_frame()
    }

    fn analysis(&mut self) -> Analysis {
        self.make_analysis()
    }

    fn verdict(&self) -> Verdict {
        diagnosis::verdict(self)
    }

    fn report(&self) -> Report {
        self.result()
    }

    fn measured(&self, name: &str) -> Option<f64> {
        let overlaps = &self.overlaps();
        let readings = Readings {
            energy: self.run().state().energy(),
            sweeps: self.run().sweeps_with_change(),
            stable_patterns: &self.stable_patterns(),
            overlaps,
            mean_overlaps: &self.run().mean_overlaps(),
            is_pattern: &|index| overlaps[index] == 1.0,
        };
        readings.measured(&self.scene, name)
    }

    fn summary(&self) -> String {
        result::summary(self)
    }
}
