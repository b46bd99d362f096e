//! The symmetric perceptron rule. Patterns are shown in turn; wherever `x_i h_i < 1`, both
//! `w_ij` and `w_ji` grow by `x_i x_j / 4N` for every j. It stops after an epoch with no change.

use std::sync::Arc;

use super::paired::Paired;
use super::{Convergence, Diverged, Trained, Training};
use crate::math::patterns::Patterns;
use crate::math::work::Work;

/// One correction moves a field about this fraction of the margin. Smaller steps give wider
/// basins and take more epochs.
const STEPS_TO_MARGIN: usize = 4;
const MOST_EPOCHS: u64 = 2000;
const FEWEST_EPOCHS: u64 = 32;
/// An epoch costs N p^2, so large networks get fewer of them before the rule gives up.
const MOST_WORK: u64 = 1 << 34;

pub struct Perceptron {
    /// The partners count corrections, so training is exact in integers.
    weights: Paired,
    shown: usize,
    corrected: bool,
    most_epochs: usize,
}

impl Perceptron {
    pub fn new(patterns: Arc<Patterns>) -> Self {
        let epoch = patterns.neurons() as u64 * (patterns.padded_count() as u64).pow(2);
        let scale = 1.0 / (STEPS_TO_MARGIN * patterns.neurons()) as f64;
        Self {
            weights: Paired::zero(patterns, scale),
            shown: 0,
            corrected: false,
            most_epochs: (MOST_WORK / epoch).clamp(FEWEST_EPOCHS, MOST_EPOCHS) as usize,
        }
    }
}

impl Training for Perceptron {
    fn advance(&mut self) -> Work<Result<Trained, Diverged>> {
        let patterns = self.weights.patterns.clone();
        let (count, margin) = (patterns.count(), (STEPS_TO_MARGIN * patterns.neurons()) as f64);
        let k = self.shown % count;
        for (i, field) in self.weights.unscaled_fields(k).into_iter().enumerate() {
            let cell = f64::from(patterns.rows()[k].sign(i));
            if cell * field < margin {
                self.weights.add(k, i, cell);
                self.corrected = true;
            }
        }
        self.shown += 1;
        if k + 1 == count {
            let (converged, epochs) = (!self.corrected, self.shown / count);
            if converged || epochs == self.most_epochs {
                let convergence = Some(Convergence { converged, epochs });
                return Work::Done(Ok(Trained {
                    convergence,
                    ..Trained::new(self.weights.take())
                }));
            }
            self.corrected = false;
        }
        Work::Going(self.shown as f64 / (count * self.most_epochs) as f64)
    }
}
