//! The BAM lab's simulation.

mod diagnosis;
pub mod frame;
pub mod landscape;
mod result;
pub mod survey;

use std::rc::Rc;
use std::sync::Arc;

use super::model::perceptron::Perceptron;
use super::model::run::Run;
use super::model::weights::{Hebb, Hopfield, Weights};
use super::model::{Both, Side};
use super::report::Report;
use super::settings::BamSettings;
use crate::error::{Error, Result};
use crate::math::bits::Bits;
use crate::math::cells::Cells;
use crate::math::hopfield::recognise::{Match, recognise};
use crate::math::hopfield::rules::{Convergence, Diverged, Rule, Training};
use crate::math::patterns::Patterns;
use crate::math::work::Work;
use crate::runtime::cue::Cued;
use crate::runtime::landscape::mapper::Mapper;
use crate::runtime::landscape::{Mapping, Met, Request, Walk};
use crate::runtime::settings::train_alike;
use crate::runtime::simulation::{Clock, Simulation, WorkStatus};
use crate::runtime::verdict::Verdict;
use frame::{Analysis, Frame};
use survey::{Survey, Test, is_stable};

/// Half-steps a second. Whole-layer changes stay below three a second, which is safe to watch.
const PACE: f64 = 1.4;

pub struct Bam {
    scene: BamSettings,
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
    stage: Option<Storing>,
    convergence: Option<Convergence>,
    /// The weights of the neuron that was last explained.
    row: Option<((Side, usize), Vec<f64>)>,
}

enum Storing {
    Perceptron(Perceptron),
    Hopfield(Box<dyn Training>),
    Done(Arc<dyn Weights>),
}

impl Store {
    fn begin(&self, scene: &BamSettings) -> Storing {
        let patterns = |side| {
            let rows = scene.stored().map(|index| self.pairs[index][side].clone());
            Patterns::new(scene.grids[side].len(), rows.collect())
        };
        if scene.hopfield {
            Storing::Hopfield(scene.learning().train(patterns(Side::X)))
        } else if scene.rule == Rule::Perceptron && scene.stored().next().is_some() {
            Storing::Perceptron(Perceptron::new(Both::new(patterns)))
        } else {
            Storing::Done(Arc::new(Hebb(Both::new(patterns))))
        }
    }

    fn train(&mut self, scene: &BamSettings) -> Result<Work<Arc<dyn Weights>>> {
        let (stage, done) = match self.stage.take() {
            None => (self.begin(scene), 0.0),
            Some(Storing::Perceptron(mut perceptron)) => match perceptron.learn() {
                Work::Going(done) => (Storing::Perceptron(perceptron), done),
                Work::Done(convergence) => {
                    self.convergence = Some(convergence);
                    (Storing::Done(Arc::new(perceptron)), 1.0)
                }
            },
            Some(Storing::Hopfield(mut training)) => match training.advance() {
                Work::Going(done) => (Storing::Hopfield(training), done),
                Work::Done(Ok(trained)) => {
                    self.convergence = trained.convergence;
                    (Storing::Done(Arc::new(Hopfield(trained.couplings))), 1.0)
                }
                Work::Done(Err(Diverged)) => return Err(Error::diverged()),
            },
            Some(done) => (done, 1.0),
        };
        Ok(match self.stage.insert(stage) {
            Storing::Done(weights) => Work::Done(weights.clone()),
            _ => Work::Going(done),
        })
    }
}

/// The run from a scene's cue, and the cue with its noise.
pub fn start(scene: &BamSettings, seed: u64, weights: Arc<dyn Weights>) -> (Run, Cells) {
    let (cue, sizes) = (scene.cue(), scene.sizes());
    let noisy = cue.with_noise(scene.noise, seed);
    let mut layers = Both::new(|side| Cells::unknown(sizes[side]));
    let mut clamped = Both::new(|side| Bits::filled(sizes[side], false));
    layers[scene.cued] = noisy.start(scene.unknown, seed);
    clamped[scene.cued] = scene.clamp.cells(&cue);
    (Run::new(weights, scene.tie, scene.cued, layers, clamped), noisy)
}

impl Bam {
    pub fn run(&self) -> &Run {
        self.run.as_ref().expect("the run is prepared")
    }

    /// The two layers are compared with the pairs as one long pattern.
    fn recognised(&self) -> Match {
        let state = self.position();
        let join = |index: usize| {
            let [x, y] = &self.store.pairs[index].0;
            (index, x.joined(y))
        };
        let pairs: Vec<(usize, Bits)> = self.scene.stored().map(join).collect();
        recognise(&state, &pairs.iter().map(|(index, bits)| (*index, bits)).collect::<Vec<_>>())
    }

    /// The half-steps in which a neuron has changed.
    fn half_steps(&self) -> u64 {
        self.run().steps() - u64::from(self.run().ended())
    }

    /// Those of each pair, once it has been surveyed.
    fn tests(&self) -> impl Iterator<Item = Both<Test>> {
        (0..self.scene.pairs.len()).map(|index| self.survey.of(index))
    }

    /// How many cells of a run's two layers are not those of a pair.
    fn distance(&self, run: &Run, index: usize) -> usize {
        let differ = |side: Side| {
            let cells = &run.layers()[side];
            let right =
                (cells.known().count() as i32 + cells.dot(&self.store.pairs[index][side])) / 2;
            cells.len() - right as usize
        };
        differ(Side::X) + differ(Side::Y)
    }

    fn keep_trace(&mut self) {
        if self.extras.contains(&"trace") && self.trace.len() as u64 == self.run().steps() {
            self.trace.push((self.run().layers().clone(), self.run().energy()));
        }
    }
}

impl Simulation for Bam {
    type Settings = BamSettings;
    type Checkpoint = Run;
    type Frame = Frame;
    type Analysis = Analysis;
    type Report = Report;

    const EXTRAS: &[&str] = &["weights", "trace"];
    const FIELDS: &[&str] =
        &["outcome", "x", "y", "energy", "half_steps", "stable_pairs", "match", "converged"];

    fn check_extras(scene: &BamSettings, extras: &[&str]) -> Result<()> {
        result::check_extras(scene, extras)
    }

    fn new(
        scene: &BamSettings,
        seed: u64,
        extras: &[&'static str],
        previous: Option<Self>,
    ) -> Self {
        let kept = previous.filter(|old| train_alike(&old.scene, scene)).map(|old| {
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

    fn prepare(&mut self) -> Result<WorkStatus> {
        let (scene, store) = (&self.scene, &mut self.store);
        if let Some(pair) = scene.pairs.get(store.pairs.len()) {
            store.pairs.push(Both::new(|side| pair.sources[side].bits(scene.grids[side])));
            let done = store.pairs.len() as f64 / scene.pairs.len() as f64;
            return Ok(WorkStatus::at("Drawing the pairs", done));
        }
        let weights = match store.train(scene)? {
            Work::Going(done) => return Ok(WorkStatus::at("Storing the pairs", done)),
            Work::Done(weights) => weights,
        };
        let (run, noisy) = start(scene, self.seed, weights);
        (self.run, self.noisy) = (Some(run), noisy);
        self.keep_trace();
        Ok(WorkStatus::DONE)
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
        if self.run.as_mut().is_some_and(|run| !arrived(run) && !run.advance().is_going()) {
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

    fn survey(&mut self) -> WorkStatus {
        let weights = self.run().weights().clone();
        self.survey
            .advance(&weights, &self.scene, &self.store.pairs)
            .going()
            .map_or(WorkStatus::DONE, |done| WorkStatus::at("Testing the pairs", done))
    }

    fn focus(&mut self, on: Option<usize>) -> bool {
        let before = self.pictured_neuron();
        self.focus = on.map(frame::focused).filter(|&(side, i)| i < self.scene.sizes()[side]);
        before != self.pictured_neuron()
    }

    fn mapping(&self, request: Request, met: Met) -> Option<Box<dyn Mapping>> {
        Some(Mapper::start(self.subject(), request, met))
    }

    fn position(&self) -> Cells {
        self.run().cells()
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
        result::report(self)
    }

    fn measured(&self, name: &str) -> Option<f64> {
        let (scene, answer) = (&self.scene, self.scene.cued.other());
        let stable = scene.stored().filter(|&index| is_stable(&self.survey.of(index)));
        match name {
            "exact" => Some(f64::from(self.distance(self.run(), scene.intended()?) == 0)),
            "overlap" => Some(
                self.run().layers()[answer].overlap(&self.store.pairs[scene.intended()?][answer]),
            ),
            "stable" => {
                scene.stored().next().map(|_| stable.count() as f64 / scene.stored().count() as f64)
            }
            "energy" => Some(self.run().energy()),
            "half_steps" => Some(self.half_steps() as f64),
            _ => None,
        }
    }

    fn summary(&self) -> String {
        result::summary(self)
    }
}
