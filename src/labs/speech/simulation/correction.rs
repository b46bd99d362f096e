//! Correcting a reading: the utterance relaxes and is learned from, until it is read as told.

use serde::{Deserialize, Serialize};

use super::frame::kind_name;
use crate::error::{Error, Result};
use crate::labs::speech::limits;
use crate::labs::speech::model::connections::Layer;
use crate::labs::speech::model::learning::{TracedRun, Truth, words};
use crate::labs::speech::model::network::Network;
use crate::labs::speech::model::relaxation::{Settings, Setup, State};
use crate::labs::speech::model::weights::{Pace, Weights};
use crate::math::floats::to_two_bytes;
use crate::math::random::Random;
use crate::math::work::Work;

const MOST_ROUNDS: usize = 40;
/// The sweeps before which the nodes' inputs are noted, to be learned from.
const MOMENTS: [usize; 4] = [0, 3, 8, 20];
/// The pace starts low and grows each round, so that other words are disturbed no more than they
/// must be. For the same reason, only the kinds of node that missed learn.
const PACE_PER_ROUND: f32 = 0.002;
const TOP_PACE: f32 = 0.04;
const SHOWN_MOVES: usize = 6;

/// How a correction went.
#[derive(Clone, Default, Serialize, Deserialize)]
pub struct Correction {
    /// The reading before any round, and after each.
    pub readings: Vec<Vec<u8>>,
    pub learned: bool,
    /// The weights that moved most: each one's name, and its value at each reading.
    pub moves: Vec<(String, Vec<f32>)>,
    /// The scene's `adjustments` that would give the final weights.
    pub adjustments: Vec<f64>,
}

pub fn adjusted(trained: &Weights, adjustments: &[f64]) -> Result<Weights> {
    let mut weights = trained.clone();
    let count = weights.all_mut().count();
    if !adjustments.is_empty() && adjustments.len() != count {
        let cause =
            format!("there are {} of them, but this rule has {count} weights", adjustments.len());
        return Err(Error::new(
            "adjustments",
            cause,
            "Remove them, or use the rule that they were learned by",
        ));
    }
    weights.all_mut().zip(adjustments).for_each(|(weight, by)| *weight += *by as f32);
    Ok(weights)
}

pub struct Corrector {
    /// Under no grammar, so that it is the hearing of the words that is corrected.
    network: Network,
    truth: Truth,
    trained: Weights,
    /// The weights for each round so far.
    history: Vec<Weights>,
    start: State,
    run: TracedRun,
    correction: Correction,
}

impl Corrector {
    pub fn new(
        network: Network,
        said: &[u8],
        trained: &Weights,
        adjustments: &[f64],
        order: Random,
    ) -> Result<Self> {
        let truth = Truth::laid(&network, said).ok_or_else(|| {
            let cause = "the sound has no place for all of these words";
            Error::new("correction", cause, "Give the digits that were said")
        })?;
        let start = State::new(&network, order);
        Ok(Self {
            run: TracedRun::new(start.clone(), &MOMENTS),
            history: vec![adjusted(trained, adjustments)?],
            correction: Correction { adjustments: adjustments.to_vec(), ..Correction::default() },
            trained: trained.clone(),
            network,
            truth,
            start,
        })
    }

    fn rounds(&self) -> usize {
        self.history.len() - 1
    }

    /// Gives the new weights in the end.
    pub fn work(&mut self, settings: &Settings) -> Result<Work<(Weights, Correction)>> {
        let (network, weights) = (&self.network, &self.history[self.rounds()]);
        let going = Work::Going(self.rounds() as f64 / MOST_ROUNDS as f64);
        if self.run.work(Setup { network, weights, settings }).is_going() {
            return Ok(going);
        }
        let reading = words(&network.reading(&self.run.state.activations));
        self.correction.learned = reading == self.truth.words();
        self.correction.readings.push(reading);
        if self.correction.learned || self.rounds() == MOST_ROUNDS {
            return Ok(Work::Done((
                weights.clone(),
                Correction { moves: self.moves(), ..self.correction.clone() },
            )));
        }
        let mut moved = weights.clone();
        let own = (PACE_PER_ROUND * self.history.len() as f32).min(TOP_PACE);
        self.run.learn(network, &self.truth, &mut moved, Pace { own, common: 0.0 });
        // Two bytes hold each change, so that a link can carry them all.
        let change = |(new, old): (&mut f32, &mut f32)| {
            f64::from(to_two_bytes(*new - *old)).clamp(-limits::ADJUSTMENT, limits::ADJUSTMENT)
        };
        self.correction.adjustments =
            moved.all_mut().zip(self.trained.all_mut()).map(change).collect();
        self.history.push(adjusted(&self.trained, &self.correction.adjustments)?);
        self.run = TracedRun::new(self.start.clone(), &MOMENTS);
        Ok(going)
    }

    fn moves(&self) -> Vec<(String, Vec<f32>)> {
        let mut moves = Vec::new();
        for layer in Layer::ALL {
            for kind in 0..layer.kinds() {
                for (at, connection) in layer.connections().iter().enumerate() {
                    let values = self.history.iter().map(|weights| weights.direct(layer, kind)[at]);
                    let name = format!("{} from {}", kind_name(layer, kind), connection.name);
                    moves.push((name, values.collect::<Vec<f32>>()));
                }
            }
        }
        let size = |values: &[f32]| (values[self.rounds()] - values[0]).abs();
        moves.retain(|(_, values)| size(values) > 0.0);
        moves.sort_by(|a, b| size(&b.1).total_cmp(&size(&a.1)));
        moves.truncate(SHOWN_MOVES);
        moves
    }
}
