//! Tests every pattern for stability and measures how alike the patterns are, piece by piece.

use std::rc::Rc;

use crate::math::bits::Bits;
use crate::math::hopfield::network::{Network, State};
use crate::math::work::Work;
use crate::runtime::hopfield::settings::HopfieldSettings;
use crate::runtime::levels::Levels;

const PIECE: usize = 1 << 19;
/// The page draws the overlaps of at most this many patterns with each other.
pub const PICTURED_PATTERNS: usize = 128;

#[derive(Default)]
pub struct Survey {
    /// For each pattern tested so far, how many of its cells one update would flip.
    pub unstable_cells: Vec<usize>,
    /// The overlaps of the first few patterns with each other, row by row.
    pub similarity: Levels,
    /// The two stored patterns that are most alike, and their overlap.
    pub closest: Option<(usize, usize, f64)>,
    squared_overlaps: f64,
    pairs: usize,
    /// The pattern under test, the next neuron to try, and the count so far.
    testing: Option<(State, usize, usize)>,
}

impl Survey {
    /// The root mean square of the overlaps between stored patterns; `1 / sqrt(N)` if random.
    pub fn typical_overlap(&self) -> f64 {
        (self.squared_overlaps / self.pairs.max(1) as f64).sqrt()
    }

    pub fn advance(
        &mut self,
        network: &Network,
        scene: &HopfieldSettings,
        patterns: &[Rc<Bits>],
    ) -> Work {
        let index = self.unstable_cells.len();
        let Some(pattern) = patterns.get(index) else {
            return Work::DONE;
        };
        let (state, start, mut unstable_cells) = self.testing.take().unwrap_or_else(|| {
            self.compare(index, scene, patterns);
            (network.in_state((**pattern).clone().into()), 0, 0)
        });
        let end = pattern.len().min(start + PIECE.div_ceil(network.couplings.cost().field + 8));
        unstable_cells += (start..end).filter(|&i| state.would_change(i)).count();
        if end < pattern.len() {
            self.testing = Some((state, end, unstable_cells));
        } else {
            self.unstable_cells.push(unstable_cells);
        }
        Work::Going((index as f64 + end as f64 / pattern.len() as f64) / patterns.len() as f64)
    }

    fn compare(&mut self, index: usize, scene: &HopfieldSettings, patterns: &[Rc<Bits>]) {
        let own = &patterns[index];
        for (other, bits) in patterns.iter().enumerate() {
            let overlap = f64::from(own.dot(bits)) / own.len() as f64;
            if index.max(other) < PICTURED_PATTERNS {
                self.similarity.push(overlap);
            }
            // A repeated or inverted pattern is the same memory again, not another one.
            let distinct = other > index && overlap.abs() < 1.0;
            if distinct && scene.patterns[index].enabled && scene.patterns[other].enabled {
                self.squared_overlaps += overlap * overlap;
                self.pairs += 1;
                if self.closest.is_none_or(|(_, _, most)| overlap.abs() > most.abs()) {
                    self.closest = Some((index, other, overlap));
                }
            }
        }
    }
}
