//! Runs the kept cues. Each is a trial that a helper can make.

use serde::{Deserialize, Serialize};

use super::Memory;
use super::diagnosis::Case;
use super::recall::Recall;
use crate::math::cells::Cells;
use crate::math::hopfield::run::Outcome;
use crate::math::work::Work;
use crate::runtime::hopfield::report::CueReport;
use crate::runtime::hopfield::settings::HopfieldSettings;
use crate::runtime::outcome::MatchReport;
use crate::runtime::scene::Scene;
use crate::runtime::simulation::Simulation;
use crate::runtime::trials::{Begun, Ledger, Lender, Trials, for_helpers};

#[derive(Default)]
pub struct CueRuns {
    running: Begun<Recall>,
    /// Without it, the cues are not run.
    ledger: Option<Ledger<CueEnding>>,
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
    /// Has the survey run the kept cues. `whole` gives the scene as a helper is to read it.
    pub fn with_cues(mut self, whole: impl FnOnce() -> Scene) -> Self {
        let count = self.scene.cues.len();
        self.cues.ledger = (count > 0).then(|| Ledger::new(whole(), count, 1, None));
        self
    }

    /// How a helper runs the cues. It trains a network of its own first.
    pub fn cue_trials(scene: &HopfieldSettings, seed: u64) -> Trials {
        let mut memory = Self::new(scene, seed, &[], None);
        for_helpers(move |number| match memory.recall {
            Some(_) => memory.run_cue(number),
            None => {
                _ = memory.prepare().expect("the lead has trained the same network");
                Work::Going(0.0)
            }
        })
    }

    fn run_cue(&mut self, number: usize) -> Work<CueEnding> {
        let cells = || Cells::clone(&self.scene.cues[number].cells);
        let mut running = std::mem::take(&mut self.cues.running);
        let piece = |recall: &mut Recall| {
            if !recall.run.advance(u64::MAX) {
                return Work::Going(0.0);
            }
            let (case, run) = (Case::of_kept_cue(self, recall), &recall.run);
            Work::Done(CueEnding {
                cells: run.state().cells().clone(),
                caption: case.caption(),
                outcome: case.outcome,
                matched: case.found.into(),
                energy: run.state().energy(),
                sweeps: run.sweeps_with_change(),
            })
        };
        let work = running.work(number, || self.start_recall(cells(), cells()), piece);
        self.cues.running = running;
        work
    }

    pub(super) fn run_cues(&mut self) -> Work {
        let Some(mut ledger) = self.cues.ledger.take() else {
            return Work::DONE;
        };
        let work = ledger.work(|number| self.run_cue(number));
        self.cues.ledger = Some(ledger);
        work
    }

    pub(super) fn cue_lender(&mut self) -> Option<&mut dyn Lender> {
        let is_tested = self.survey.unstable_cells.len() == self.scene.patterns.len();
        Some(self.cues.ledger.as_mut().filter(|ledger| is_tested && !ledger.is_done())?)
    }

    pub(super) fn cue_endings(&self) -> Vec<&CueEnding> {
        self.cues.ledger.iter().flat_map(Ledger::in_order).collect()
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
