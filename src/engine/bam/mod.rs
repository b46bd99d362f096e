//! The BAM lab's simulation.

mod diagnosis;
pub mod frame;
mod result;
pub mod survey;

use std::rc::Rc;

use super::simulation::{Clock, Progress, Simulation};
use super::verdict::Verdict;
use crate::model::bam::perceptron::Perceptron;
use crate::model::bam::run::Run;
use crate::model::bam::weights::{Hebb, Hopfield, Weights};
use crate::model::bam::{Both, Side};
use crate::model::bits::Bits;
use crate::model::cells::Cells;
use crate::model::memory::recognise::{Match, recognise};
use crate::model::memory::rules::{Convergence, Lesson, Rule, Training};
use crate::model::patterns::Patterns;
use crate::scene::bam::BamScene;
use crate::scene::cue::Cued;
use crate::scene::error::{Error, Result};
use crate::scene::json::Object;
use frame::{Frame, Study};
use survey::Survey;

/// Half-steps a second. Whole-layer changes stay below three a second, which is safe to watch.
const PACE: f64 = 1.4;

pub struct Bam {
    scene: BamScene,
    seed: u64,
    extras: Vec<&'static str>,
    store: Store,
    survey: Survey,
    run: Option<Run>,
    /// The cue with its noise.
    noisy: Cells,
    /// The layers and energy at the start and after each half-step, if the result is to have them.
    trace: Vec<(Both<Cells>, f64)>,
    focus: Option<(Side, usize)>,
}

/// All that depends only on the pairs and the rule, and so outlives a change of cue.
#[derive(Default)]
struct Store {
    /// The cells of every pair, stored or switched off.
    pairs: Vec<Both<Rc<Bits>>>,
    stage: Option<Stage>,
    convergence: Option<Convergence>,
    /// The weights of the neuron that was last explained.
    row: Option<((Side, usize), Vec<f64>)>,
}

enum Stage {
    Perceptron(Perceptron),
    Hopfield(Box<dyn Training>),
    Done(Rc<dyn Weights>),
}

impl Store {
    fn begin(&self, scene: &BamScene) -> Stage {
        let patterns = |side| {
            let rows = scene.stored().map(|index| self.pairs[index][side].clone());
            Patterns::new(scene.grids[side].len(), rows.collect())
        };
        if scene.hopfield {
            Stage::Hopfield(scene.learning().train(patterns(Side::X)))
        } else if scene.rule == Rule::Perceptron && scene.stored().next().is_some() {
            Stage::Perceptron(Perceptron::new(Both::new(patterns)))
        } else {
            Stage::Done(Rc::new(Hebb(Both::new(patterns))))
        }
    }

    /// Does a piece of the training, and gives the share that is done.
    fn train(&mut self, scene: &BamScene) -> Result<f64> {
        let (stage, done) = match self.stage.take() {
            None => (self.begin(scene), 0.0),
            Some(Stage::Perceptron(mut perceptron)) => {
                self.convergence = perceptron.learn();
                let done = perceptron.progress();
                match self.convergence {
                    Some(_) => (Stage::Done(Rc::new(perceptron)), 1.0),
                    None => (Stage::Perceptron(perceptron), done),
                }
            }
            Some(Stage::Hopfield(mut training)) => match training.advance() {
                Lesson::Going(done) => (Stage::Hopfield(training), done),
                Lesson::Done(trained) => {
                    self.convergence = trained.convergence;
                    (Stage::Done(Rc::new(Hopfield(trained.couplings))), 1.0)
                }
                Lesson::Diverged => return Err(Error::diverged()),
            },
            Some(done) => (done, 1.0),
        };
        self.stage = Some(stage);
        Ok(done)
    }
}

impl Bam {
    fn run(&self) -> &Run {
        self.run.as_ref().expect("the run is prepared")
    }

    /// The two layers are compared with the pairs as one long pattern.
    fn recognised(&self) -> Match {
        let [x, y] = &self.run().layers().0;
        let state = Cells::new(&x.on().joined(y.on()), x.known().joined(y.known()));
        let join = |index: usize| {
            let [x, y] = &self.store.pairs[index].0;
            (index, x.joined(y))
        };
        let pairs: Vec<(usize, Bits)> = self.scene.stored().map(join).collect();
        recognise(&state, &pairs.iter().map(|(index, bits)| (*index, bits)).collect::<Vec<_>>())
    }

    /// The half-steps in which a neuron changed, once the run has ended.
    fn half_steps(&self) -> u64 {
        self.run().steps() - 1
    }

    fn start(&mut self, weights: Rc<dyn Weights>) {
        let (scene, sizes) = (&self.scene, self.scene.sizes());
        let cue = scene.cue();
        self.noisy = cue.with_noise(scene.noise, self.seed);
        let mut layers = Both::new(|side| Cells::unknown(sizes[side]));
        let mut clamped = Both::new(|side| Bits::filled(sizes[side], false));
        layers[scene.cued] = self.noisy.start(scene.unknown, self.seed);
        clamped[scene.cued] = scene.clamp.cells(&cue);
        self.run = Some(Run::new(weights, scene.tie, scene.cued, layers, clamped));
        self.keep_trace();
    }

    fn keep_trace(&mut self) {
        if self.extras.contains(&"trace") && self.trace.len() as u64 == self.run().steps() {
            self.trace.push((self.run().layers().clone(), self.run().energy()));
        }
    }
}

impl Simulation for Bam {
    type Scene = BamScene;
    type Checkpoint = Run;
    type Frame = Frame;
    type Study = Study;

    const EXTRAS: &[&str] = &["weights", "trace"];
    const FIELDS: &[&str] =
        &["outcome", "x", "y", "energy", "half_steps", "stable_pairs", "match", "converged"];

    fn check_extras(scene: &BamScene, extras: &[&str]) -> Result<()> {
        result::check_extras(scene, extras)
    }

    fn new(scene: &BamScene, seed: u64, extras: &[&'static str], previous: Option<Self>) -> Self {
        let kept = previous.filter(|old| old.scene.trains_like(scene)).map(|old| {
            (old.store, if old.scene.tie == scene.tie { old.survey } else { Survey::default() })
        });
        let (store, survey) = kept.unwrap_or_default();
        Self {
            scene: scene.clone(),
            seed,
            extras: extras.to_vec(),
            store,
            survey,
            run: None,
            noisy: Cells::default(),
            trace: Vec::new(),
            focus: None,
        }
    }

    fn prepare(&mut self) -> Result<Option<Progress>> {
        let (scene, store) = (&self.scene, &mut self.store);
        if let Some(pair) = scene.pairs.get(store.pairs.len()) {
            store.pairs.push(Both::new(|side| pair.sources[side].bits(scene.grids[side])));
            let done = store.pairs.len() as f64 / scene.pairs.len() as f64;
            return Ok(Some(Progress::new("Drawing the pairs", done)));
        }
        let Some(Stage::Done(weights)) = &store.stage else {
            return Ok(Some(Progress::new("Storing the pairs", store.train(scene)?)));
        };
        let weights = weights.clone();
        self.start(weights);
        Ok(None)
    }

    fn clock(&self) -> Clock {
        Clock {
            step: self.run().steps(),
            steps_per_sweep: 1,
            pace: PACE,
            ended: self.run().ended(),
        }
    }

    fn advance(&mut self, until: u64) -> bool {
        let arrived = |run: &Run| run.steps() >= until || run.ended();
        if self.run.as_mut().is_some_and(|run| !arrived(run) && run.advance()) {
            self.keep_trace();
        }
        arrived(self.run())
    }

    fn checkpoint(&self) -> Run {
        self.run().clone()
    }

    fn checkpoint_bytes(&self) -> usize {
        // Five bits a neuron, at most.
        self.scene.sizes().0.iter().sum()
    }

    fn restore(&mut self, checkpoint: &Run) {
        self.run = Some(checkpoint.clone());
    }

    fn measure(&self) -> Vec<f64> {
        vec![self.run().energy()]
    }

    fn survey(&mut self) -> Option<Progress> {
        let weights = self.run().weights().clone();
        let done = self.survey.advance(&weights, &self.scene, &self.store.pairs)?;
        Some(Progress::new("Testing the pairs", done))
    }

    fn focus(&mut self, on: Option<usize>) -> bool {
        let before = self.pictured_neuron();
        self.focus = on.map(frame::focused).filter(|&(side, i)| i < self.scene.sizes()[side]);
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
