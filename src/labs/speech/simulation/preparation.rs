//! From a scene to a network that is ready to relax, a short piece at a time.

use std::rc::Rc;

use super::correction::{Correction, Corrector, adjusted};
use super::files::{self, Files};
use crate::error::Result;
use crate::labs::speech::model::builder::Builder;
use crate::labs::speech::model::estimator::{Estimate, Inputs};
use crate::labs::speech::model::features::{self, Frame};
use crate::labs::speech::model::grammar::Grammar;
use crate::labs::speech::model::network::Network;
use crate::labs::speech::model::relaxation::Settings;
use crate::labs::speech::model::sound::RATE;
use crate::labs::speech::model::weights::Weights;
use crate::labs::speech::settings::{Source, SpeechSettings};
use crate::math::random::{Random, Stream};
use crate::math::work::Work;

const FRAMES_PER_PIECE: usize = 48;

/// What is being worked on. The network is built twice if there is a correction to learn.
enum Stage {
    Estimating,
    BuildingToLearn(Builder),
    Learning(Box<Corrector>),
    Building(Builder),
}

pub struct Preparation {
    files: Rc<Files>,
    stage: Stage,
    estimates: Vec<Estimate>,
    pub frames: Vec<Frame>,
    /// A synthesised sample's sound.
    pub sound: Vec<f32>,
    pub weights: Weights,
    pub correction: Option<Correction>,
}

impl Preparation {
    pub fn new(scene: &SpeechSettings, seed: u64) -> Result<Self> {
        let files = files::get()?;
        let (frames, sound) = match &scene.source {
            Source::Sample(sample) => {
                let random = &mut Random::new(seed, Stream::Noise);
                let sound =
                    files.voices.say(sample.voice, &sample.words, sample.gap, sample.noise, random);
                (features::of_sound(&sound, RATE as u32), sound)
            }
            Source::Recording { frames, .. } => (frames.to_vec(), Vec::new()),
            Source::Withheld => Default::default(),
        };
        let weights = adjusted(&files.weights[scene.rule as usize], &scene.adjustments)?;
        let (stage, estimates) = (Stage::Estimating, Vec::new());
        Ok(Self { files, stage, estimates, frames, sound, weights, correction: None })
    }

    /// Until it is done, it names its task and the share of that which is done.
    pub fn work(
        &mut self,
        scene: &SpeechSettings,
        settings: &Settings,
        order: &Random,
    ) -> Result<Work<Network, (&'static str, f64)>> {
        let builder = |grammar: &Grammar| Builder::new(self.estimates.clone(), grammar);
        match &mut self.stage {
            Stage::Estimating if self.estimates.len() < self.frames.len() => {
                let first = self.estimates.len();
                let piece = first..self.frames.len().min(first + FRAMES_PER_PIECE);
                self.estimates
                    .extend(self.files.estimator.estimate(&Inputs::new(&self.frames), piece));
            }
            Stage::Estimating if scene.correction.is_some() => {
                self.stage = Stage::BuildingToLearn(builder(&Grammar::Any));
            }
            Stage::Estimating => self.stage = Stage::Building(builder(&scene.grammar)),
            Stage::BuildingToLearn(builder) => {
                if let Some((network, words)) = builder.work().done().zip(scene.correction.as_ref())
                {
                    let trained = &self.files.weights[scene.rule as usize];
                    let corrector =
                        Corrector::new(network, words, trained, &scene.adjustments, order.clone());
                    self.stage = Stage::Learning(corrector?.into());
                }
            }
            Stage::Learning(corrector) => match corrector.work(settings)? {
                Work::Going(done) => return Ok(Work::Going(("Learning", done))),
                Work::Done((weights, correction)) => {
                    self.stage = Stage::Building(builder(&scene.grammar));
                    (self.weights, self.correction) = (weights, Some(correction));
                }
            },
            Stage::Building(builder) => {
                if let Work::Done(network) = builder.work() {
                    return Ok(Work::Done(network));
                }
            }
        }
        Ok(Work::Going((
            "Listening",
            self.estimates.len() as f64 / self.frames.len().max(1) as f64,
        )))
    }
}
