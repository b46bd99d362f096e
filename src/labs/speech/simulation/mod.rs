//! The speech lab. A step is one sweep of the relaxation.

pub mod correction;
pub mod files;
pub mod frame;
mod preparation;
mod result;
mod verdict;

use super::model::learning::words;
use super::model::lexicon::word_errors;
use super::model::network::Network;
use super::model::proposals::Span;
use super::model::relaxation::{Settings, Setup, State};
use super::model::voices::compressed;
use super::report::Report;
use super::settings::SpeechSettings;
use crate::error::Result;
use crate::math::random::{Random, Stream};
use crate::math::work::Work;
use crate::runtime::simulation::{Clock, Simulation, WorkStatus};
use crate::runtime::verdict::Verdict;
use frame::{Analysis, Frame};
use preparation::Preparation;

const SWEEPS_PER_SECOND: f64 = 9.0;

pub struct Speech {
    scene: SpeechSettings,
    seed: u64,
    extras: Vec<&'static str>,
    settings: Settings,
    preparation: Option<Preparation>,
    /// Empty until it is prepared.
    network: Network,
    state: State,
    focus: Option<usize>,
}

impl Speech {
    fn prepared(&self) -> &Preparation {
        self.preparation.as_ref().expect("a simulation is prepared before it is used")
    }

    fn reading(&self) -> Vec<Span> {
        self.network.reading(&self.state.activations)
    }

    /// What was really said, if that is known.
    fn said(&self) -> Option<&[u8]> {
        let sample = self.scene.sample().map(|sample| &sample.words[..]);
        self.scene.correction.as_deref().or(sample)
    }
}

impl Simulation for Speech {
    type Settings = SpeechSettings;
    type Checkpoint = State;
    type Frame = Frame;
    type Analysis = Analysis;
    type Report = Report;

    const EXTRAS: &[&str] = &["estimates", "adjustments", "confidence"];
    const FIELDS: &[&str] = &[
        "words",
        "words_before_relaxation",
        "spans",
        "allowed",
        "nodes",
        "pruned",
        "updates",
        "learning",
    ];

    fn new(scene: &SpeechSettings, seed: u64, extras: &[&'static str], _: Option<Self>) -> Self {
        let network = Network::default();
        Self {
            scene: scene.clone(),
            seed,
            extras: extras.to_vec(),
            settings: Settings::new(&scene.off, scene.prune),
            preparation: None,
            state: State::new(&network, Random::new(seed, Stream::Updates)),
            network,
            focus: None,
        }
    }

    fn prepare(&mut self) -> Result<WorkStatus> {
        let order = Random::new(self.seed, Stream::Updates);
        let Some(preparation) = &mut self.preparation else {
            self.preparation = Some(Preparation::new(&self.scene, self.seed)?);
            return Ok(WorkStatus::at("Listening", 0.0));
        };
        Ok(match preparation.work(&self.scene, &self.settings, &order)? {
            Work::Going((task, done)) => WorkStatus::at(task, done),
            Work::Done(network) => {
                (self.state, self.network) = (State::new(&network, order), network);
                WorkStatus::DONE
            }
        })
    }

    fn clock(&self) -> Clock {
        let (step, ended) = (self.state.sweep as u64, self.state.has_ended());
        // Most is decided in the first sweeps.
        let pace = SWEEPS_PER_SECOND * (0.5 + step as f64 / 15.0);
        Clock { step, steps_per_sweep: 1, pace, ended }
    }

    fn advance(&mut self, until: u64) -> bool {
        let has_arrived = |state: &State| state.has_ended() || state.sweep as u64 >= until;
        if let Some(prepared) = self.preparation.as_ref().filter(|_| !has_arrived(&self.state)) {
            let (network, weights, settings) = (&self.network, &prepared.weights, &self.settings);
            self.state.work(Setup { network, weights, settings });
        }
        has_arrived(&self.state)
    }

    fn checkpoint(&self) -> State {
        self.state.clone()
    }

    fn checkpoint_bytes(&self) -> usize {
        8 * self.state.activations.len()
    }

    fn restore(&mut self, checkpoint: &State) {
        self.state.clone_from(checkpoint);
    }

    fn measure(&self) -> Vec<f64> {
        vec![self.state.living.len() as f64, self.reading().len() as f64]
    }

    fn focus(&mut self, on: Option<usize>) -> bool {
        self.focus = on.filter(|&node| node < self.state.activations.len());
        false
    }

    fn frame(&mut self) -> Frame {
        let weights = &self.prepared().weights;
        let setup = Setup { network: &self.network, weights, settings: &self.settings };
        Frame {
            levels: self
                .state
                .activations
                .iter()
                .map(|value| (value * 255.0).ceil() as u8)
                .collect(),
            reading: self.reading(),
            node: self.focus.map(|node| frame::explain(setup, &self.state, node)),
        }
    }

    fn analysis(&mut self) -> Analysis {
        let (network, prepared) = (&self.network, self.prepared());
        Analysis {
            features: prepared.frames.as_flattened().to_vec(),
            sound: compressed(&prepared.sound),
            words: network.words.iter().map(|word| word.span).collect(),
            phrases: network.phrases.iter().map(|phrase| phrase.words.clone()).collect(),
            strict: network.strict,
            first_reading: network.first_reading(),
            correction: prepared.correction.clone(),
        }
    }

    fn verdict(&self) -> Verdict {
        verdict::verdict(self)
    }

    fn report(&self) -> Report {
        result::report(self)
    }

    fn measured(&self, name: &str) -> Option<f64> {
        let spans = self.reading();
        let errors = self.said().map(|said| word_errors(said, &words(&spans)));
        match name {
            "exact" => Some(f64::from(errors? == 0)),
            "word_errors" => Some(errors? as f64),
            "word_errors_before" => {
                Some(word_errors(self.said()?, &words(&self.network.first_reading())) as f64)
            }
            "confidence" => {
                spans.iter().map(|&span| self.network.confidence(span).into()).reduce(f64::min)
            }
            "updates" => Some(self.state.updates as f64),
            _ => None,
        }
    }

    fn summary(&self) -> String {
        result::summary(self)
    }
}
