//! The memory lab's simulation.

mod comparison;
mod diagnosis;
pub mod frame;
mod motion;
mod result;
mod survey;
pub mod tuition;

use std::rc::Rc;

pub use comparison::Comparison;

use super::simulation::{Clock, Progress, Simulation};
use super::verdict::Verdict;
use crate::later::in_full_engine;
use crate::model::bits::Bits;
use crate::model::cells::Cells;
use crate::model::memory::network::Network;
use crate::model::memory::recognise::{Match, recognise};
use crate::model::memory::rules::{Damage, Lesson, Matrix, Trained, Training};
use crate::model::memory::run::{Run, Update};
use crate::model::memory::training::Learned;
use crate::model::memory::transform::Carried;
use crate::model::patterns::Patterns;
use crate::model::plan::Plan;
use crate::model::text::{self, Alphabet};
use crate::scene::error::{Error, Result};
use crate::scene::json::Object;
use crate::scene::memory::MemoryScene;
use frame::{Frame, Study, Weights};
use survey::Survey;
use tuition::Tuition;

pub struct Memory {
    scene: MemoryScene,
    seed: u64,
    extras: Vec<&'static str>,
    /// The cells of every pattern, stored or switched off.
    patterns: Vec<Rc<Bits>>,
    /// Under a rule that trains in epochs. It comes before `training`, which then has little to do.
    tuition: Option<Tuition>,
    training: Option<Box<dyn Training>>,
    trained: Option<Trained>,
    survey: Survey,
    recall: Option<Recall>,
    /// The state and energy at the start and after each sweep, if the result is to have them.
    trace: Vec<(Cells, f64)>,
    focus: Option<usize>,
    /// The weights into the neuron that was last explained.
    row: Option<(usize, Option<Vec<f64>>)>,
    /// The weights in the last study: those into one neuron, or else all.
    pictured: Option<(Option<usize>, Weights)>,
}

/// The run and what it started from.
struct Recall {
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
fn pace(scene: &MemoryScene, steps_per_sweep: f64) -> f64 {
    match scene.update {
        // Whole-grid changes stay below three a second, which is safe to watch.
        Update::Synchronous => 2.0,
        _ if scene.temperature > 0.0 => steps_per_sweep * 2.0,
        _ if scene.is_text() => (text::BLOCK as f64 * 12.0).max(steps_per_sweep / 5.0),
        _ => (steps_per_sweep / 2.0).max(3.0),
    }
}

/// Those of a scene's patterns, all drawn, that are switched on.
fn stored_patterns(scene: &MemoryScene, all: &[Rc<Bits>]) -> Patterns {
    Patterns::new(scene.grid.len(), scene.stored().map(|(index, _)| all[index].clone()).collect())
}

impl Memory {
    fn learned(&self) -> Option<&Rc<Learned>> {
        self.tuition.as_ref()?.learned.as_ref()
    }

    fn recall(&self) -> &Recall {
        self.recall.as_ref().expect("the run is prepared")
    }

    pub(super) fn run(&self) -> &Run {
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
    pub(super) fn patterns(&self) -> &[Rc<Bits>] {
        &self.patterns
    }

    /// Whether training succeeded, under a rule that may not.
    pub(super) fn converged(&self) -> Option<bool> {
        Some(self.trained.as_ref()?.convergence?.converged)
    }

    /// To be called before the first step.
    pub(super) fn follow(&mut self, plan: &Plan) {
        let Recall { run, plain, .. } = self.recall_mut();
        plain.iter_mut().chain([run]).for_each(|run| run.follow(plan));
    }

    pub(super) fn stored(&self) -> Vec<(usize, &Bits)> {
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
        self.scene
            .is_text()
            .then(|| in_full_engine(|| Alphabet::of(self.scene.texts()).read(self.state())))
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
            (Some(learned), _) => Box::new(in_full_engine(|| learned.trained(neurons))),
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
    type Scene = MemoryScene;
    type Checkpoint = (Run, Option<Run>);
    type Frame = Frame;
    type Study = Study;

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

    fn check_extras(scene: &MemoryScene, extras: &[&str]) -> Result<()> {
        result::check_extras(scene, extras)
    }

    fn new(
        scene: &MemoryScene,
        seed: u64,
        extras: &[&'static str],
        previous: Option<Self>,
    ) -> Self {
        let mut memory = Self {
            scene: scene.clone(),
            seed,
            extras: extras.to_vec(),
            patterns: Vec::new(),
            tuition: None,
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
        if scene.is_schooled() {
            let old = previous.as_mut().and_then(|old| old.tuition.take());
            memory.tuition = Some(in_full_engine(|| Tuition::new(scene, seed, old)));
        }
        let learned_alike = memory.learned() == learned.as_ref();
        let serves = |old: &Self| {
            learned_alike
                && old.scene.trains_like(scene)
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

    fn prepare(&mut self) -> Result<Option<Progress>> {
        if let Some(pattern) = self.scene.patterns.get(self.patterns.len()) {
            self.patterns.push(pattern.source.bits(self.scene.grid));
            let done = self.patterns.len() as f64 / self.scene.patterns.len() as f64;
            return Ok(Some(Progress::new("Drawing the patterns", done)));
        }
        let patterns = || stored_patterns(&self.scene, &self.patterns);
        if let Some(progress) =
            self.tuition.as_mut().and_then(|it| in_full_engine(|| it.train(&patterns)))
        {
            return Ok(Some(progress));
        }
        if let Some(trained) = &self.trained {
            self.recall = Some(self.start_recall(trained));
            return Ok(None);
        }
        let mut training = self.training.take().unwrap_or_else(|| self.start_training());
        let done = match training.advance() {
            Lesson::Going(done) => {
                self.training = Some(training);
                done
            }
            Lesson::Done(trained) => {
                self.trained = Some(trained);
                1.0
            }
            Lesson::Diverged => return Err(Error::diverged()),
        };
        Ok(Some(Progress::new("Storing the patterns", done)))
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

    fn survey(&mut self) -> Option<Progress> {
        let network = self.run().state().network().clone();
        match self.survey.advance(&network, &self.scene, &self.patterns) {
            Some(done) => Some(Progress::new("Testing the patterns", done)),
            None => {
                let tuition = self.tuition.as_mut()?;
                in_full_engine(|| tuition.audit(&|| stored_patterns(&self.scene, &self.patterns)))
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

    fn study(&mut self) -> Study {
        self.make_study()
    }

    fn verdict(&self) -> Verdict {
        diagnosis::verdict(self)
    }

    fn result(&self) -> Object {
        result::result(self)
    }

    fn summary(&self) -> String {
        result::summary(self)
    }
}
