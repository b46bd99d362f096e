//! Passing the signal back and forth until neither layer changes.
//!
//! Given one layer, `E = -x^T W y` is a separate term `-s_i h_i` for each neuron of the other,
//! and a half-step makes each as low as it can be. So E never rises. A change that leaves it
//! level is a tie, and ties move a neuron one way only, so every run ends.

use std::ops::Range;
use std::sync::Arc;

use super::weights::{Signal, Weights};
use super::{Both, Side};
use crate::math::bits::Bits;
use crate::math::cells::Cells;
use crate::math::neuron::Tie;
use crate::math::work::Work;

/// A piece of work is about this many operations: well under a millisecond.
const PIECE: usize = 1 << 19;
/// The operations of an update besides its field.
const OVERHEAD: usize = 16;

/// One layer's signal on its way through the neurons of the other, a piece at a time.
#[derive(Clone)]
pub struct Pass {
    pub signal: Signal,
    next: usize,
    piece: usize,
}

impl Pass {
    pub fn new(weights: &Arc<dyn Weights>, from: Side, cells: &Cells) -> Self {
        let piece = PIECE.div_ceil(weights.cost() + OVERHEAD);
        Self { signal: weights.clone().send(from, cells), next: 0, piece }
    }

    /// The next few of the receiving layer's `neurons`. The last stretch ends at `neurons`.
    pub fn stretch(&mut self, neurons: usize) -> Range<usize> {
        let start = self.next;
        self.next = neurons.min(start + self.piece);
        start..self.next
    }
}

/// A run in progress; a step is a half-step, the update of one whole layer. A clone is a
/// checkpoint.
#[derive(Clone)]
pub struct Run {
    weights: Arc<dyn Weights>,
    tie: Tie,
    cued: Side,
    clamped: Both<Bits>,
    layers: Both<Cells>,
    energy: f64,
    steps: u64,
    /// What the layer that was updated last held before.
    before: Cells,
    /// The half-step under way: the layer's new cells and their energy, so far.
    pending: Option<(Pass, Cells, f64)>,
}

impl Run {
    /// The layer that is not `cued` is silent in `layers`, and is updated first.
    pub fn new(
        weights: Arc<dyn Weights>,
        tie: Tie,
        cued: Side,
        layers: Both<Cells>,
        clamped: Both<Bits>,
    ) -> Self {
        let before = Cells::default();
        Self { weights, tie, cued, clamped, layers, energy: 0.0, steps: 0, before, pending: None }
    }

    pub fn weights(&self) -> &Arc<dyn Weights> {
        &self.weights
    }

    pub fn layers(&self) -> &Both<Cells> {
        &self.layers
    }

    pub fn clamped(&self) -> &Both<Bits> {
        &self.clamped
    }

    pub fn energy(&self) -> f64 {
        self.energy
    }

    pub fn steps(&self) -> u64 {
        self.steps
    }

    /// The layer that sends next, which is the one that was updated last.
    pub fn sender(&self) -> Side {
        if self.steps.is_multiple_of(2) { self.cued } else { self.cued.other() }
    }

    /// What a layer held before the latest half-step, if that updated it.
    pub fn before(&self, side: Side) -> Option<&Cells> {
        (self.steps > 0 && side == self.sender()).then_some(&self.before)
    }

    /// The first half-step always changes the silent layer. If a later one changes nothing, the
    /// next would hear what it heard last time.
    pub fn ended(&self) -> bool {
        self.before == self.layers[self.sender()]
    }

    /// Does a piece of the next half-step.
    pub fn advance(&mut self) -> Work {
        let (from, to) = (self.sender(), self.sender().other());
        let (mut pass, mut cells, mut energy) = self.pending.take().unwrap_or_else(|| {
            (Pass::new(&self.weights, from, &self.layers[from]), self.layers[to].clone(), 0.0)
        });
        let stretch = pass.stretch(cells.len());
        for i in stretch.clone() {
            let field = (pass.signal)(i);
            if !self.clamped[to].get(i) {
                cells.set(i, self.tie.decide(field, cells.get(i)));
            }
            energy -= f64::from(cells.get(i)) * field;
        }
        if stretch.end < cells.len() {
            let done = stretch.end as f64 / cells.len() as f64;
            self.pending = Some((pass, cells, energy));
            return Work::Going(done);
        }
        self.before = std::mem::replace(&mut self.layers[to], cells);
        self.steps += 1;
        // The same state, summed from the other side, could differ in its last digit.
        if !self.ended() {
            self.energy = energy;
        }
        Work::DONE
    }
}
