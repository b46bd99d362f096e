//! Every stored bit under one update: whether it flips, and the crosstalk that it feels.

use serde::{Deserialize, Serialize};

use super::theory::self_connection;
use crate::math::hopfield::network::State;
use crate::math::hopfield::rules::Diagonal;

pub const BINS: usize = 64;

/// The bins for crosstalk, `x_i h_i - 1`. A bit flips where that is below -1.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Bins {
    /// They cover at least this much on each side of zero.
    pub reach: f64,
    pub width: f64,
    /// How many lie below -1.
    flipping: f64,
}

impl Bins {
    pub fn new(neurons: usize, patterns: usize, diagonal: Diagonal) -> Self {
        let load = patterns as f64 / neurons as f64;
        let reach = (4.0 * load.sqrt() + self_connection(load, diagonal)).max(1.25);
        // Hebb's fields lie 4/N apart, and any other width would put a comb on the histogram.
        let spacing = 4.0 / neurons as f64;
        let width = (2.0 * reach / (BINS - 1) as f64 / spacing).ceil() * spacing;
        Self { reach, width, flipping: ((reach - 1.0) / width).ceil() }
    }

    pub fn lower_edge(self, bin: usize) -> f64 {
        (bin as f64 - self.flipping) * self.width - 1.0
    }

    pub fn flips(self, bin: usize) -> bool {
        (bin as f64) < self.flipping
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Census {
    pub bits: u64,
    pub flipped: u64,
    /// The bits in each bin. A few may lie outside all of them.
    pub counts: Vec<u64>,
}

impl Default for Census {
    fn default() -> Self {
        Self { bits: 0, flipped: 0, counts: vec![0; BINS] }
    }
}

impl Census {
    /// Counts some neurons of a state that is a stored pattern.
    pub fn count(&mut self, state: &State, neurons: std::ops::Range<usize>, bins: Bins) {
        // A field on an edge belongs to the bin above it, whichever way it was rounded.
        let (scale, offset) = (1.0 / bins.width, bins.flipping + 1e-9);
        self.bits += neurons.len() as u64;
        for i in neurons {
            let (field, cell) = (state.field(i), state.cells().get(i));
            self.flipped += u64::from(state.network().tie.decide(field, cell) != cell);
            let place = field * f64::from(cell) * scale + offset;
            if (0.0..BINS as f64).contains(&place) {
                self.counts[place as usize] += 1;
            }
        }
    }

    pub fn add(&mut self, other: &Self) {
        self.bits += other.bits;
        self.flipped += other.flipped;
        self.counts.iter_mut().zip(&other.counts).for_each(|(own, more)| *own += more);
    }
}
