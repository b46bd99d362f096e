//! The memory lab's simulation.

pub mod diagnosis;
pub mod frame;
mod motion;
pub mod result;
pub mod survey;
pub mod training;

use std::rc::Rc;

use super::settings::HopfieldSettings;
use crate::error::{Error, Result};
use crate::math::bits::Bits;
use crate::math::cells::Cells;
use crate::math::hopfield::network::Network;
use crate::math::hopfield::recognise::{Match, recognise};
use crate::math::hopfield::rules::{Damage, Diverged, Matrix, Trained, Training};
use crate::math::hopfield::run::{Run, Update};
use crate::math::hopfield::training::Learned;
use crate::math::hopfield::transform::Carried;
use crate::math::patterns::Patterns;
use crate::math::plan::Plan;
use crate::math::text::{self, Alphabet};
use crate::math::work::Work;
use crate::runtime::json::Object;
use crate::runtime::settings::train_alike;
use crate::runtime::simulation::{Clock, Simulation, WorkStatus};
use crate::runtime::verdict::Verdict;
use frame::{Analysis, Frame, Weights};
use survey::Survey;
use training::EpochTraining;

pub struct Memory {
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
    /// The state and energy at the start and after each sweep, if the result is to have them.
    trace: Vec<(Cells, f64)>,
    focus: Option<usize>,
    /// The weights into the neuron that was last explained.
    row: Option<(usize, Option<Vec<f64>>)>,
    /// The weights in the last analysis: those into one neuron, or else all.
    pictured: Option<(Option<usize>, Weights)>,
}

/// The run and what it started from.
pub struct Recall {
    run: Run,
    /// Under a transform: the same run without its connections, kept at the same step.
    plain: Option<Run>,
    /// The cue as written, and with its noise.
    cue: Cells,
    noisy: Cells,
    clamped: Bits,
    pace: f64,
}

/// Steps a second.
fn pace(scene: &HopfieldSettings, steps_per_sweep: f64) -> f64 {
    match scene.update {
        // Whole-grid changes stay below three a second, which is safe to watch.
        Update::Synchronous => 2.0,
        _ if scene.temperature > 0.0 => steps_per_sweep * 2.0,
        _ if scene.is_text() => (text::BLOCK as f64 * 12.0).max(steps_per_sweep / 5.0),
        _ => (steps_per_sweep / 2.0).max(3.0),
    }
}

/// Those of a scene's patterns, all drawn, that are switched on.
fn stored_patterns(scene: &HopfieldSettings, all: &[Rc<Bits>]) -> Patterns {
    Patterns::new(scene.grid.len(), scene.stored().map(|(index, _)| all[index].clone()).collect())
}

impl Memory {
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
        let Recall { run, plain, .. } = self.recall_mut();
        plain.iter_mut().chain([run]).for_each(|run| run.follow(plan));
    }

    pub fn stored(&self) -> Vec<(usize, &Bits)> {
        self.scene.stored().map(|(index, _)| (index, &*self.patterns[index])).collect()
    }

    fn overlaps(&self) -> Vec<f64> {
        let (dot, neurons) = (self.state().dots(), self.state().len() as f64);
        self.patterns.iter().map(|pattern| f64::from(dot(pattern)) / neurons).collect()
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

    fn start_recall(&self, trained: &Trained) -> Recall {
        let (scene, seed) = (&self.scene, self.seed);
        let network = Network {
            couplings: trained.couplings.clone(),
            bias: scene.bias.values(scene.grid.len()),
            tie: scene.tie,
        };
        let cue = scene.cue_from(|index| self.patterns[index].clone());
        let noisy = cue.with_noise(scene.noise, seed);
        let clamped = scene.clamp.cells(&cue);
        let dynamics = scene.dynamics(seed);
        let start = |network: &Network| {
            Run::new(network.in_state(noisy.start(scene.unknown, seed)), &clamped, dynamics)
        };
        let carried = scene.transform.map(|transform| {
            let (memory, weight) = (trained.couplings.clone(), scene.stored_field() / 2.0);
            let couplings = Rc::new(Carried { memory, transform, grid: scene.grid, weight });
            start(&Network { couplings, ..network.clone() })
        });
        let (run, plain) = match carried {
            Some(carried) => (carried, Some(start(&network))),
            None => (start(&network), None),
        };
        Recall { pace: pace(scene, run.steps_per_sweep() as f64), run, plain, cue, noisy, clamped }
    }

    /// Works towards step `until`, noting each sweep if a trace is wanted.
    fn advance_run(&mut self, until: u64) -> bool {
        if !self.extras.contains(&"trace") {
            return self.run_mut().advance(until);
        }
        let next_entry = self.trace.len() as u64 * self.run().steps_per_sweep();
        let arrived = self.run_mut().advance(until.min(next_entry));
        if arrived && self.run().steps() == next_entry {
            self.trace.push((self.state().clone(), self.run().state().energy()));
        }
        arrived && (self.run().steps() >= until || self.run().outcome().is_some())
    }
}

impl Simulation for Memory {
    type Settings = HopfieldSettings;
    type Checkpoint = (Run, Option<Run>);
    type Frame = Frame;
    type Analysis = Analysis;
    type Report = Object;

    const EXTRAS: &[&str] = &["weights", "fields", "trace", "stable_states", "saved"];
    const FIELDS: &[&str] = &[
        "outcome",
        "period",
        "state",
        "energy",
        "sweeps",
        "overlaps",
        "stable_patterns",
        "match",
        "text",
        "converged",
        "plain",
        "training",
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
        let mut memory = Self {
            scene: scene.clone(),
            seed,
            extras: extras.to_vec(),
            patterns: Vec::new(),
            epochs: None,
            training: None,
            trained: None,
            survey: Survey::default(),
            recall: None,
            trace: Vec::new(),
            focus: None,
            row: None,
            pictured: None,
        };
        let mut previous = previous.filter(|old| old.scene.stores_like(scene));
        let learned = previous.as_ref().and_then(|old| old.learned().cloned());
        if scene.trains_in_epochs() {
            let old = previous.as_mut().and_then(|old| old.epochs.take());
            memory.epochs = Some(EpochTraining::new(scene, seed, old));
        }
        let learned_alike = memory.learned() == learned.as_ref();
        let serves = |old: &Self| {
            learned_alike
                && train_alike(&old.scene, scene)
                && (scene.damage == 0.0 || old.seed == seed)
        };
        if let Some(old) = previous.filter(serves) {
            (memory.patterns, memory.training, memory.trained) =
                (old.patterns, old.training, old.trained);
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
        if let Some(trained) = &self.trained {
            self.recall = Some(self.start_recall(trained));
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
        let (run, pace) = (self.run(), self.recall().pace);
        let ended = self.recall().plain.iter().chain([run]).all(|run| run.outcome().is_some());
        Clock { step: run.steps(), steps_per_sweep: run.steps_per_sweep(), pace, ended }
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

    fn measure(&self) -> Vec<f64> {
        vec![self.run().state().energy()]
    }

    fn survey(&mut self) -> WorkStatus {
        let network = self.run().state().network().clone();
        match self.survey.advance(&network, &self.scene, &self.patterns) {
            Some(done) => WorkStatus::at("Testing the patterns", done),
            None => {
                let patterns = &|| stored_patterns(&self.scene, &self.patterns);
                self.epochs.as_mut().map_or(WorkStatus::DONE, |epochs| epochs.audit(patterns))
            }
        }
    }

    fn focus(&mut self, on: Option<usize>) -> bool {
        let before = self.pictured_neuron();
        self.focus = on.filter(|&neuron| neuron < self.scene.grid.len());
        before != self.pictured_neuron()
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

    fn report(&self) -> Object {
        result::result(self)
    }

    fn summary(&self) -> String {
        result::summary(self)
    }
}
