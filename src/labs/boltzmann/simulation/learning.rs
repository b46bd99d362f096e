//! A general machine learning its patterns, an epoch in each step.

use std::rc::Rc;

use super::frame::{Frame, Histogram, LearningFrame};
use crate::labs::boltzmann::limits::MACHINE_NEURONS;
use crate::labs::boltzmann::model::exact::Moments;
use crate::labs::boltzmann::model::general::{State, state_of, written};
use crate::labs::boltzmann::model::learning::{Epoch, Learner};
use crate::labs::boltzmann::report::{LearningReport, Share, Tables, Training};
use crate::labs::boltzmann::settings::BoltzmannSettings;
use crate::math::guard::Guard;
use crate::math::random::{Random, Stream};
use crate::runtime::attempt::helps;
use crate::runtime::pattern::Pattern;

use crate::runtime::simulation::{Clock, Simulation};
use crate::runtime::verdict::{Remedy, Tone, Verdict};
use crate::words::{count, decimal, percent};

/// Nats of divergence, beyond twice that at the start, at which training is given up.
const MARGIN: f64 = 3.0;
/// A divergence below this counts as having learned.
const CLOSE: f64 = 0.15;
/// Of more visible states than this, the histogram has only the patterns.
const ALL_SHOWN: usize = 32;
/// Paced training takes about this many seconds.
const TRAINING_TIME: f64 = 8.0;

/// A remedy is tried first up to this many updates and terms of sums.
const TRIED_WORK: u64 = 1 << 23;

#[derive(Clone)]
pub struct Run {
    epochs: u64,
    learner: Learner,
    now: Rc<Epoch>,
    guard: Guard<Epoch>,
}

pub struct Learning {
    scene: BoltzmannSettings,
    seed: u64,
    extras: Vec<&'static str>,
    /// Every pattern of the scene, whether it is learned or switched off.
    patterns: Vec<State>,
    run: Run,
}

impl Learning {
    /// The probability of all the different patterns together, and how many they are.
    fn on_patterns(&self) -> (f64, usize) {
        let both =
            self.run.now.distribution.visible().into_iter().zip(self.run.learner.data.iter());
        let held: Vec<f64> =
            both.filter(|(_, data)| **data > 0.0).map(|(chance, _)| chance).collect();
        (held.iter().sum(), held.len())
    }

    /// Each pattern's probability, and the likeliest state that has it.
    fn each_pattern(&self) -> Vec<(f64, State)> {
        let (distribution, chances) =
            (&self.run.now.distribution, self.run.now.distribution.visible());
        self.patterns.iter().map(|&v| (chances[v], distribution.likeliest(v))).collect()
    }

    /// The exact means of the clamped phase and the free one, of which sampling sees only a glimpse.
    fn moments(&self) -> [Moments; 2] {
        let distribution = &self.run.now.distribution;
        [&self.run.learner.data[..], &distribution.visible()]
            .map(|v| Moments::of(distribution.given(v)))
    }

    /// Whether other settings bring the machine clearly nearer to the data.
    fn learns_better(&self, changed: &BoltzmannSettings) -> bool {
        let (training, neurons) = (changed.training, changed.neurons());
        let epoch = ((1 << neurons) + 2 * training.batch * training.k) * neurons;
        let is_better = |other: &Self| other.run.now.divergence < 0.8 * self.run.now.divergence;
        helps(changed, self.seed, training.epochs * epoch as u64 <= TRIED_WORK, is_better)
    }

    fn code(&self, state: State) -> String {
        written(state >> self.scene.visible(), self.scene.hidden)
    }
}

impl Simulation for Learning {
    type Settings = BoltzmannSettings;
    type Checkpoint = Run;
    type Frame = Frame;
    type Analysis = ();
    type Report = LearningReport;

    const EXTRAS: &[&str] = &["distribution", "weights", "bias", "clamped", "free"];
    const FIELDS: &[&str] =
        &["outcome", "epochs", "kept_epoch", "divergence", "on_patterns", "probabilities", "codes"];

    fn new(scene: &BoltzmannSettings, seed: u64, extras: &[&'static str], _: Option<Self>) -> Self {
        let state = |pattern: &Pattern| state_of(&pattern.source.bits(scene.grid));
        let data: Vec<State> = scene.enabled().map(state).collect();
        let mut learner = Learner::new(scene.wiring(), &data, scene.training, seed);
        let now = Rc::new(learner.observe(scene.general(seed)));
        let guard = Guard::new(now.clone(), now.divergence, MARGIN);
        Self {
            scene: scene.clone(),
            seed,
            extras: extras.to_vec(),
            patterns: scene.patterns.iter().map(state).collect(),
            run: Run { epochs: 0, learner, now, guard },
        }
    }

    fn clock(&self) -> Clock {
        let (step, epochs) = (self.run.epochs, self.scene.training.epochs);
        // Most happens early on, so the pace starts slowly.
        let pace = (step as f64).min(epochs as f64 / TRAINING_TIME).max(5.0);
        Clock { step, steps_per_sweep: 1, pace, ended: step == epochs || self.run.guard.diverged }
    }

    fn last_step(&self) -> Option<u64> {
        Some(self.scene.training.epochs)
    }

    fn advance(&mut self, until: u64) -> bool {
        let arrived = |clock: Clock| clock.step >= until || clock.ended;
        if !arrived(self.clock()) {
            let Run { epochs, learner, now, guard } = &mut self.run;
            let next = learner.observe(learner.improve(now, *epochs));
            let (divergence, largest) = (next.divergence, next.machine.largest());
            *epochs += 1;
            *now = guard.admit(*epochs, Rc::new(next), divergence, largest);
        }
        arrived(self.clock())
    }

    fn checkpoint(&self) -> Run {
        self.run.clone()
    }

    fn checkpoint_bytes(&self) -> usize {
        // Two epochs of four numbers for each state, at most.
        64 << self.scene.neurons()
    }

    fn restore(&mut self, checkpoint: &Run) {
        self.run = checkpoint.clone();
    }

    fn measure(&self) -> Vec<f64> {
        vec![self.run.now.divergence, self.on_patterns().0]
    }

    fn frame(&mut self) -> Frame {
        let (now, data) = (&self.run.now, &self.run.learner.data[..]);
        let mut random = Random::nth(self.seed, Stream::Testing, self.run.epochs);
        let chances = now.distribution.visible();
        let most = if data.len() > ALL_SHOWN { self.on_patterns().1 } else { ALL_SHOWN };
        let bar = |state: State| (state, chances[state] as f32, data[state] as f32);
        let bars = Histogram::states(data, most).into_iter().map(bar).collect();
        Frame::Learning(LearningFrame {
            machine: now.machine.clone(),
            states: [&now.clamped, &now.free].map(|phase| phase.state(random.unit())),
            moments: self.moments(),
            histogram: Histogram { visible: self.scene.visible(), bars },
            patterns: self.each_pattern(),
        })
    }

    fn analysis(&mut self) {}

    fn verdict(&self) -> Verdict {
        let (scene, divergence) = (&self.scene, self.run.now.divergence);
        if let Some(kept) = self.run.guard.kept() {
            return super::diverged(scene, self.run.epochs, kept);
        }
        let (share, patterns) = self.on_patterns();
        let (tone, start) = match divergence {
            ..CLOSE => (Tone::Success, "Learned"),
            _ => (Tone::Failure, "Not learned"),
        };
        let (share, patterns) = (percent(share), count(patterns, "pattern"));
        let sentence =
            format!("{start}: the machine puts {share} of its probability on the {patterns}.");
        let mut verdict = Verdict::new(tone, sentence);
        verdict
            .details
            .push(format!("Its divergence from the data is {} nats.", decimal(divergence)));
        if tone == Tone::Failure {
            if scene.hidden == 0 {
                let why = "Without hidden neurons it can learn only how the cells agree in pairs.";
                verdict.details.push(why.to_owned());
            } else {
                verdict
                    .remedies
                    .extend(super::train_longer(scene, |longer| self.learns_better(longer)));
            }
            let more = (MACHINE_NEURONS - scene.neurons()).min(4);
            let larger = BoltzmannSettings { hidden: scene.hidden + more, ..scene.clone() };
            if more > 0 && self.learns_better(&larger) {
                let label = format!("Add {}", count(more, "hidden neuron"));
                verdict.remedies.push(Remedy::new(label, "hidden", scene.hidden + more));
            }
        }
        verdict
    }

    fn report(&self) -> LearningReport {
        let (run, patterns, chances) =
            (&self.run, self.each_pattern(), self.run.now.distribution.visible());
        let share = |at: State, state| Share {
            state,
            exact: chances[at],
            sampled: None,
            data: Some(run.learner.data[at]),
        };
        let correlations = |name, phase: usize| {
            self.extras.contains(&name).then(|| super::square(&self.moments()[phase].pairs))
        };
        LearningReport {
            training: Training::new(run.epochs, self.scene.training.epochs, run.guard.kept()),
            divergence: run.now.divergence,
            on_patterns: self.on_patterns().0,
            probabilities: patterns.iter().map(|&(chance, _)| chance).collect(),
            codes: patterns.iter().map(|&(_, state)| self.code(state)).collect(),
            tables: Tables {
                clamped: correlations("clamped", 0),
                free: correlations("free", 1),
                ..super::tables(&run.now.machine, &self.extras, share)
            },
        }
    }

    fn measured(&self, name: &str) -> Option<f64> {
        match name {
            "divergence" => Some(self.run.now.divergence),
            "on_patterns" => Some(self.on_patterns().0),
            _ => None,
        }
    }

    fn summary(&self) -> String {
        let line = |(chance, state): (f64, State)| {
            let pattern = written(state, self.scene.visible());
            format!("{pattern}  {:>4}  {}", percent(chance), self.code(state)).trim_end().to_owned()
        };
        let heading = "Each pattern, its probability and its likeliest hidden state:".to_owned();
        Vec::from_iter(std::iter::once(heading).chain(self.each_pattern().into_iter().map(line)))
            .join("\n")
    }
}
