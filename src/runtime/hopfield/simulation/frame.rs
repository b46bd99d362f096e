//! What the page draws of a Hopfield network.

use serde::{Deserialize, Serialize};

use super::Memory;
use super::cues::CueEnding;
use super::histogram::Histogram;
use super::training::Record;
use crate::math::bits::Bits;
use crate::math::cells::Cells;
use crate::math::grid::Grid;
use crate::math::hopfield::run::{Outcome, Update};
use crate::math::neuron::chance_on;
use crate::runtime::levels::Levels;
use crate::runtime::neuron::{Neuron, Sum};

/// Larger networks show one neuron's weights, and not the whole matrix.
const PICTURED_MATRIX_NEURONS: usize = 400;
/// In larger networks, explaining each frame's latest neuron would slow the run.
const FOLLOWED_NEURONS: usize = 1 << 14;

#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub struct Frame {
    pub grid: Grid,
    /// At step 0 this is the noisy cue, whose unknown cells are still unknown.
    pub cells: Cells,
    /// Under a transform, the state of the network without it.
    pub plain: Option<Cells>,
    pub clamped: Bits,
    /// The neurons that have changed in this sweep.
    pub flipped: Bits,
    /// The neuron that was updated last.
    pub visited: Option<usize>,
    pub overlaps: Vec<f32>,
    /// The patterns whose overlaps the run measures, each with its mean once there have been two
    /// sweeps.
    pub plotted: Vec<(usize, Option<f64>)>,
    /// The start and the chosen steps before the present one, each with its state.
    pub strip: Vec<(u64, Cells)>,
    pub text: Option<String>,
    /// The selected neuron, or else the one updated last.
    pub neuron: Option<Neuron>,
    /// In a comparison, the network of each rule, this one first.
    pub compared: Vec<Compared>,
}

#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub struct Compared {
    pub cells: Cells,
    /// What the state is, in a few words.
    pub caption: String,
    /// Whether it has recalled what the cue stands for, once it has ended.
    pub recalled: Option<bool>,
}

#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub struct Analysis {
    /// The cue with its noise, from which the run starts.
    pub start: Cells,
    /// For each pattern, how many of its cells one update would flip.
    pub unstable_cells: Vec<usize>,
    /// A square of overlaps between the first patterns.
    pub similarity: Levels,
    pub weights: Weights,
    pub histogram: Option<Histogram>,
    /// For each kept cue.
    pub cues: Vec<CueEnding>,
    /// Whether energy can only fall when one neuron is updated at temperature 0.
    pub descends: bool,
    /// For each rule that has trained in epochs.
    pub records: Vec<Record>,
    /// In a comparison, how many stored patterns are stable under each rule.
    pub held: Vec<usize>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Weights {
    /// The dense rule has none.
    None,
    Matrix(Levels),
    Into(usize, Levels),
}

impl Memory {
    /// The neuron whose weights stand in for a matrix too large to draw.
    pub fn pictured_neuron(&self) -> Option<usize> {
        let grid = self.scene.grid;
        let middle = grid.index(grid.width / 2, grid.height / 2);
        (grid.len() > PICTURED_MATRIX_NEURONS).then(|| self.focus.unwrap_or(middle))
    }

    fn weights_into(&mut self, neuron: usize) -> Option<&[f64]> {
        if self.row.as_ref().is_none_or(|(kept, _)| *kept != neuron) {
            self.row = None;
            self.row = Some((neuron, self.run().state().network().couplings.row(neuron)));
        }
        self.row.as_ref()?.1.as_deref()
    }

    /// The whole matrix, row by row; `None` where there are no pair weights.
    pub fn matrix(&self) -> Option<Vec<Vec<f64>>> {
        let couplings = &self.run().state().network().couplings;
        (0..self.scene.grid.len()).map(|i| couplings.row(i)).collect()
    }

    pub fn shown(&self) -> &Cells {
        if self.run().steps() == 0 { &self.recall().noisy } else { self.state() }
    }

    pub fn record(&self) -> Option<Record> {
        self.epochs.as_ref()?.record()
    }

    pub fn make_frame(&mut self) -> Frame {
        let visited = self.run().visit().map(|visit| visit.neuron);
        let followed = visited.filter(|_| self.scene.grid.len() <= FOLLOWED_NEURONS);
        let neuron = self.focus.or(followed).map(|index| self.explain(index));
        let (recall, run) = (self.recall(), self.run());
        let settled = run.outcome() == Some(Outcome::Stable);
        let at_start = run.steps() == 0;
        Frame {
            grid: self.scene.grid,
            cells: self.shown().clone(),
            plain: recall
                .plain
                .as_ref()
                .map(|plain| if at_start { &recall.noisy } else { plain.state().cells() }.clone()),
            clamped: recall.clamped.clone(),
            flipped: if settled {
                Bits::filled(recall.cue.len(), false)
            } else {
                run.changed().clone()
            },
            visited: visited.filter(|_| !settled),
            overlaps: self.overlaps().into_iter().map(|overlap| overlap as f32).collect(),
            plotted: self.plotted(),
            strip: self.strip(),
            text: self.text(),
            neuron,
            compared: Vec::new(),
        }
    }

    fn plotted(&self) -> Vec<(usize, Option<f64>)> {
        let run = self.run();
        let means = (run.steps() >= 2 * run.steps_per_sweep()).then(|| run.mean_overlaps());
        let with_mean = |&index: &usize| (index, means.as_ref().map(|means| means[index]));
        self.notes.plotted.iter().map(with_mean).collect()
    }

    fn strip(&self) -> Vec<(u64, Cells)> {
        let (notes, now) = (&self.notes, self.run().steps());
        let start = (!notes.strip_steps.is_empty()).then_some((0, &self.recall().noisy));
        let all = start.into_iter().chain(notes.strip_steps.iter().copied().zip(&notes.strip));
        all.take_while(|&(step, _)| step < now).map(|(step, cells)| (step, cells.clone())).collect()
    }

    fn explain(&mut self, index: usize) -> Neuron {
        let activation = self.scene.learning.activation;
        let outputs = activation.outputs(self.state()).into_owned();
        let sum = self.weights_into(index).map(|row| Sum { activation, ..Sum::of(row, &outputs) });
        let (run, scene) = (self.run(), &self.scene);
        let (network, field, state) =
            (run.state().network(), run.state().field(index), self.state().get(index));
        // With a self-connection, the field that decided an update is not the field after it.
        let same_field =
            self.row.as_ref().and_then(|(_, row)| row.as_ref()).is_none_or(|row| row[index] == 0.0);
        let visit = run.visit().filter(|visit| {
            visit.neuron == index && same_field && scene.update != Update::Synchronous
        });
        Neuron {
            index,
            state,
            before: visit.map(|visit| visit.before),
            clamped: self.recall().clamped.get(index),
            sum,
            bias: network.bias(index),
            field,
            warm: scene.temperature > 0.0,
            chance_on: match scene.temperature {
                0.0 => f64::from(network.tie.decide(field, state) > 0),
                temperature => chance_on(field * activation.half_step(), temperature),
            },
        }
    }

    fn picture(&mut self, neuron: Option<usize>) -> Weights {
        let weights = match neuron {
            Some(neuron) => {
                self.weights_into(neuron).map(|row| Weights::Into(neuron, Levels::new(row)))
            }
            None => self.matrix().map(|rows| Weights::Matrix(Levels::new(&rows.concat()))),
        };
        weights.unwrap_or(Weights::None)
    }

    pub fn make_analysis(&mut self) -> Analysis {
        let neuron = self.pictured_neuron();
        let kept = self.pictured.take().filter(|(kept, _)| *kept == neuron);
        let weights = kept.map_or_else(|| self.picture(neuron), |(_, weights)| weights);
        self.pictured = Some((neuron, weights.clone()));
        let histogram = self.histogram.get_or_init(|| {
            Histogram::of(&*self.trained.as_ref()?.couplings, self.scene.grid.len())
        });
        Analysis {
            start: self.recall().noisy.clone(),
            histogram: histogram.clone(),
            cues: self.cue_endings().into_iter().cloned().collect(),
            unstable_cells: self.survey.unstable_cells.clone(),
            similarity: self.survey.similarity.clone(),
            weights,
            descends: self.run().state().network().couplings.descends(),
            records: self.record().into_iter().collect(),
            held: Vec::new(),
        }
    }
}
