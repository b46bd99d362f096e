//! Running a remedy, to see whether it helps.

use super::Case;
use crate::math::bits::Bits;
use crate::math::hopfield::run::Outcome;
use crate::runtime::hopfield::remedies::TRIED_PIECES;
use crate::runtime::hopfield::settings::HopfieldSettings;
use crate::runtime::hopfield::simulation::training::EpochTraining;
use crate::runtime::hopfield::simulation::{Memory, motion};
use crate::runtime::simulation::Simulation;
use crate::runtime::verdict::Tone;

impl Memory {
    /// The finished run of other settings, with this one's training where that still serves.
    /// `None` if it would take long.
    fn tried(&self, scene: &HopfieldSettings) -> Option<Self> {
        let previous = Self {
            patterns: self.patterns.clone(),
            epochs: self.epochs.as_ref().map(EpochTraining::weights_only),
            trained: self.trained.clone(),
            ..Self::untrained(self.scene.clone(), self.seed, &[])
        };
        let mut trial = Self::new(scene, self.seed, &[], Some(previous));
        if trial.epochs.is_some() && trial.learned().is_none() {
            return None;
        }
        // Most rules take a small piece of training for each pattern.
        let pieces = TRIED_PIECES + 4 * self.patterns.len();
        (0..pieces).map_while(|_| trial.prepare().ok()).find(|work| !work.is_going())?.done()?;
        trial.follow(&self.plan);
        (0..TRIED_PIECES).any(|_| trial.advance(u64::MAX)).then_some(trial)
    }

    fn holds(&self, pattern: &Bits) -> bool {
        let state = self.run().state().network().in_state(pattern.clone().into());
        (0..pattern.len()).all(|i| !state.would_change(i))
    }
}

impl Case<'_> {
    /// Whether the remedied settings recall, or at least remove what was found wrong: the run
    /// now settles, or its pattern is now stable.
    pub(super) fn is_helped_by(&self, remedied: &HopfieldSettings) -> Option<bool> {
        let trial = self.memory.tried(remedied)?;
        let after = Case::new(&trial, trial.run());
        let tone = motion::sequence(&after).map_or_else(|| after.tone(), |verdict| verdict.tone);
        let should_settle = self.scene.mixing.is_none() && self.scene.transform.is_none();
        let settles =
            should_settle && self.outcome != Outcome::Stable && after.outcome == Outcome::Stable;
        let stabilises = self.target.is_some_and(|target| {
            self.memory.survey.unstable_cells[target] > 0 && trial.holds(self.pattern(target))
        });
        Some(tone == Tone::Success || settles || stabilises)
    }
}
