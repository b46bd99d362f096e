//! What the page draws of the BAM lab.

use serde::{Deserialize, Serialize};

use super::Bam;
use super::survey::Test;
use crate::labs::bam::model::weights::row;
use crate::labs::bam::model::{Both, Side};
use crate::math::bits::Bits;
use crate::math::cells::Cells;
use crate::math::grid::Grid;
use crate::runtime::levels::Levels;
use crate::runtime::neuron::{Neuron, Sum};

/// Past this many weights, or weights times pairs, one neuron's weights stand in for the matrix.
const PICTURED_WEIGHTS: u64 = 1 << 18;
const PICTURED_WORK: u64 = 1 << 24;
/// In larger networks, explaining a neuron of each half-step would slow the run.
const FOLLOWED_NEURONS: usize = 1 << 14;

#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub struct Frame {
    pub layers: Both<Layer>,
    /// The side that sent the latest half-step, or will send the first; none at the end.
    pub sending: Option<Side>,
    /// The selected neuron, or else one that the latest half-step changed.
    pub neuron: Option<(Side, Neuron)>,
}

#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub struct Layer {
    pub grid: Grid,
    /// At step 0 the cued layer shows the noisy cue, whose unknown cells are still unknown.
    pub cells: Cells,
    pub clamped: Bits,
    /// The neurons that the latest half-step turned from on to off, or from off to on.
    pub flipped: Option<Bits>,
    /// With this side of each pair.
    pub overlaps: Vec<f32>,
}

#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub struct Analysis {
    /// For each pair, by the side that sends.
    pub tests: Vec<Both<Test>>,
    /// The matrix, row by row; or the weights of `neuron`, if there is one.
    pub weights: Levels,
    pub neuron: Option<(Side, usize)>,
}

/// The number by which a neuron is selected, whatever the sizes of the layers.
pub fn focus_on(side: Side, neuron: usize) -> usize {
    2 * neuron + side as usize
}

pub fn focused(focus: usize) -> (Side, usize) {
    (Side::BOTH[focus % 2], focus / 2)
}

impl Bam {
    pub(super) fn pictured_neuron(&self) -> Option<(Side, usize)> {
        let [x, y] = self.scene.grids.0;
        let weights = x.len() as u64 * y.len() as u64;
        let work = weights * self.scene.pairs.len() as u64;
        let middle = (Side::Y, y.index(y.width / 2, y.height / 2));
        (weights > PICTURED_WEIGHTS || work > PICTURED_WORK).then(|| self.focus.unwrap_or(middle))
    }

    fn weights_of(&mut self, neuron: (Side, usize)) -> &[f64] {
        let kept = self.store.row.take().filter(|(kept, _)| *kept == neuron);
        let fresh = || (neuron, row(self.run().weights(), self.scene.sizes(), neuron.0, neuron.1));
        let weights = kept.unwrap_or_else(fresh);
        &self.store.row.insert(weights).1
    }

    /// A row for each neuron of x.
    pub(super) fn matrix(&self) -> impl Iterator<Item = Vec<f64>> {
        let sizes = self.scene.sizes();
        (0..sizes[Side::X]).map(move |i| row(self.run().weights(), sizes, Side::X, i))
    }

    fn layer(&self, side: Side) -> Layer {
        let (run, cells) = (self.run(), &self.run().layers()[side]);
        let flipped = |before: &Cells| {
            before.on().zip(cells.on(), |a, b| a ^ b).zip(before.known(), |a, b| a & b)
        };
        let shows_cue = run.steps() == 0 && side == self.scene.cued;
        Layer {
            grid: self.scene.grids[side],
            cells: if shows_cue { &self.noisy } else { cells }.clone(),
            clamped: run.clamped()[side].clone(),
            flipped: run.before(side).map(flipped),
            overlaps: self
                .store
                .pairs
                .iter()
                .map(|pair| cells.overlap(&pair[side]) as f32)
                .collect(),
        }
    }

    pub(super) fn make_frame(&mut self) -> Frame {
        let (run, layers) = (self.run(), Both::new(|side| self.layer(side)));
        let updated = run.sender();
        let sender = if run.steps() == 0 { updated } else { updated.other() };
        let sending = (!run.ended()).then_some(sender);
        let small = self.scene.sizes().0.iter().all(|&size| size <= FOLLOWED_NEURONS);
        let flipped = layers[updated].flipped.as_ref().filter(|_| small);
        let followed = flipped.map(|flipped| (updated, flipped.ones().next().unwrap_or(0)));
        let neuron = self.focus.or(followed).map(|(side, i)| (side, self.explain(side, i)));
        Frame { layers, sending, neuron }
    }

    fn explain(&mut self, side: Side, index: usize) -> Neuron {
        let heard = self.run().layers()[side.other()].clone();
        let sum = Sum::of(self.weights_of((side, index)), &heard);
        let run = self.run();
        let field = run.weights().clone().send(side.other(), &heard)(index);
        let state = run.layers()[side].get(index);
        Neuron {
            index,
            state,
            before: run.before(side).map(|before| before.get(index)),
            clamped: run.clamped()[side].get(index),
            sum: Some(sum),
            bias: 0.0,
            field,
            warm: false,
            chance_on: f64::from(self.scene.tie.decide(field, state) > 0),
        }
    }

    pub(super) fn make_analysis(&mut self) -> Analysis {
        let neuron = self.pictured_neuron();
        let weights = match neuron {
            Some(neuron) => Levels::new(self.weights_of(neuron)),
            None => Levels::new(&self.matrix().flatten().collect::<Vec<_>>()),
        };
        let tests = self.tests().collect();
        Analysis { tests, weights, neuron }
    }
}
