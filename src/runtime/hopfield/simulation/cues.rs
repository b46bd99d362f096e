//! Runs the kept cues, one after another.

use serde::{Deserialize, Serialize};

use super::Memory;
use super::diagnosis::Case;
use super::recall::Recall;
use crate::math::cells::Cells;
use crate::math::hopfield::run::Outcome;
use crate::math::work::Work;
use crate::runtime::hopfield::report::CueReport;
use crate::runtime::outcome::MatchReport;

#[derive(Default)]
pub struct CueRuns {
    running: Option<Recall>,
    ended: Vec<CueEnding>,
}

/// Where the run from one cue ended.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct CueEnding {
    pub cells: Cells,
    /// What the state is, in a few words.
    pub caption: String,
    pub outcome: Outcome,
    pub matched: MatchReport,
    pub energy: f64,
    pub sweeps: u32,
}

impl Memory {
    pub(super) fn run_cues(&mut self) -> Work {
        let Some(cue) = self.scene.cues.get(self.cues.ended.len()) else {
            return Work::DONE;
        };
        let start = || Cells::clone(&cue.cells);
        let running = self.cues.running.take();
        let mut recall = running.unwrap_or_else(|| self.start_recall(start(), start()));
        if recall.run.advance(u64::MAX) {
            let (case, run) = (Case::of_kept_cue(self, &recall), &recall.run);
            let ending = CueEnding {
                cells: run.state().cells().clone(),
                caption: case.caption(),
                outcome: case.outcome,
                matched: case.found.into(),
                energy: run.state().energy(),
                sweeps: run.sweeps_with_change(),
            };
            self.cues.ended.push(ending);
        } else {
            self.cues.running = Some(recall);
        }
        Work::Going(self.cues.ended.len() as f64 / self.scene.cues.len() as f64)
    }

    pub(super) fn cue_endings(&self) -> &[CueEnding] {
        &self.cues.ended
    }

    pub(super) fn cue_report(&self, ending: &CueEnding) -> CueReport {
        CueReport {
            outcome: ending.outcome.ending(),
            period: ending.outcome.period(),
            state: ending.cells.to_string(),
            energy: ending.energy,
            sweeps: ending.sweeps,
            overlaps: self.overlaps_of(&ending.cells),
            matched: ending.matched.clone(),
        }
    }
}
