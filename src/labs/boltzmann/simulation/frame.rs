//! What the page draws of a Boltzmann machine.

use serde::{Deserialize, Serialize};

use crate::labs::boltzmann::model::exact::Moments;
use crate::labs::boltzmann::model::general::{General, State};
use crate::math::bits::Bits;
use crate::math::cells::Cells;
use crate::math::grid::Grid;

const MOST_BARS: usize = 256;

/// One type for all modes, as the frame of one stays on show until the next has its own.
#[derive(Serialize, Deserialize)]
pub enum Frame {
    Sampling(SamplingFrame),
    Learning(LearningFrame),
    Pictures(PicturesFrame),
}

/// The state that comes at `rank` when they count up in binary, as they are written.
pub fn ranked(rank: usize, visible: usize) -> State {
    rank.reverse_bits() >> (usize::BITS as usize - visible)
}

/// What the machine does, beside what it should do.
#[derive(Clone, Serialize, Deserialize)]
pub struct Histogram {
    pub visible: usize,
    /// A state of the visible neurons, its share as found, and as wanted.
    pub bars: Vec<(State, f32, f32)>,
}

impl Histogram {
    /// The states to show, in order: all, or else the `most` of the highest `scores`.
    pub fn states(scores: &[f64], most: usize) -> Vec<State> {
        let (mut states, visible) = (Vec::from_iter(0..scores.len()), scores.len().ilog2());
        let most = most.min(MOST_BARS);
        if states.len() > most {
            states.select_nth_unstable_by(most, |&a, &b| scores[b].total_cmp(&scores[a]));
            states.truncate(most);
        }
        states.sort_unstable_by_key(|&state| ranked(state, visible as usize));
        states
    }
}

#[derive(Serialize, Deserialize)]
pub struct SamplingFrame {
    pub machine: General,
    pub state: State,
    /// Where plain descent is after as many updates.
    pub descent: State,
    /// The neuron that was updated last.
    pub visited: Option<usize>,
    pub temperature: f64,
    pub lowest_energy: f64,
    pub samples: u64,
    pub histogram: Histogram,
}

#[derive(Serialize, Deserialize)]
pub struct LearningFrame {
    pub machine: General,
    /// Clamped, then free: a state drawn from each phase, and its exact means.
    pub states: [State; 2],
    pub moments: [Moments; 2],
    pub histogram: Histogram,
    /// For each pattern, its probability and the likeliest state that has it.
    pub patterns: Vec<(f64, State)>,
}

/// Each cell's chance of being on, from 0 to 255.
#[derive(Clone, Default, Serialize, Deserialize)]
pub struct Greys(#[serde(with = "serde_bytes")] pub Vec<u8>);

impl Greys {
    pub fn new(chances: &[f32]) -> Self {
        Self(chances.iter().map(|chance| (chance * 255.0 + 0.5) as u8).collect())
    }

    pub fn of(cells: &Cells) -> Self {
        Self((0..cells.len()).map(|i| if cells.get(i) > 0 { 255 } else { 0 }).collect())
    }
}

#[derive(Serialize, Deserialize)]
pub struct Trial {
    pub picture: Bits,
    pub reconstruction: Greys,
    /// From its first half.
    pub completion: Greys,
}

#[derive(Serialize, Deserialize)]
pub struct PicturesFrame {
    pub grid: Grid,
    pub epoch: u64,
    /// The sweeps of dreaming, once training has ended.
    pub dreamt: Option<u64>,
    /// How many pictures are trained on, and how many are set aside.
    pub split: [usize; 2],
    pub trials: Vec<Trial>,
    pub dreams: Vec<Greys>,
    pub cue: Cells,
    /// The cue completed, or reconstructed if all of it is known.
    pub answer: Greys,
}

/// A restricted machine, exactly: its numbers have two bytes each.
#[derive(Serialize, Deserialize)]
pub struct Features {
    pub grid: Grid,
    pub hidden: usize,
    /// A row for each hidden neuron.
    #[serde(with = "serde_bytes")]
    pub(super) weights: Vec<u8>,
    pub bias: Vec<f32>,
}

impl Features {
    #[inline]
    pub fn weight(&self, at: usize) -> f32 {
        f32::from_be_bytes([self.weights[2 * at], self.weights[2 * at + 1], 0, 0])
    }

    pub fn row(&self, neuron: usize) -> impl Iterator<Item = f32> {
        let cells = self.grid.len();
        (neuron * cells..(neuron + 1) * cells).map(|at| self.weight(at))
    }
}
