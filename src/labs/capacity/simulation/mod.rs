//! The capacity lab's run. A step is one trial, and a round has one for each kind of network.

pub mod frame;
pub mod pool;
#[cfg(test)]
mod pool_tests;
mod result;
mod verdict;
pub mod words;

use self::frame::{Analysis, Frame, Reading};
use self::pool::Rounds;
use super::model::census::Census;
use super::model::theory;
use super::model::trial::Findings;
use super::report::Report;
use super::settings::{CapacitySettings, Experiment};
use crate::error::Result;

use crate::runtime::simulation::{Clock, Simulation, WorkStatus};
use crate::runtime::trials::{Ledger, Lender};
use crate::runtime::verdict::Verdict;

/// At the automatic speed, a quick experiment takes this long to fill in.
const SECONDS: f64 = 1.2;
/// The edge of recall is computed at this many steps of temperature.
const EDGE_STEPS: usize = 20;

/// The first so many trials, added up.
#[derive(Clone)]
pub struct Tally {
    trials: usize,
    /// One for each point.
    readings: Vec<Reading>,
    /// One for each kind of network.
    censuses: Vec<Census>,
}

impl Tally {
    fn add(&mut self, findings: &Findings) {
        let network = self.trials % self.censuses.len();
        let conditions = self.readings.len() / self.censuses.len();
        let (readings, census) =
            (&mut self.readings[network * conditions..][..conditions], &findings.census);
        for (reading, means) in readings.iter_mut().zip(&findings.means) {
            reading.measures.iter_mut().zip(means).for_each(|(mean, &value)| mean.add(value));
            reading.bit_error.add(census.flipped as f64 / census.bits as f64);
        }
        readings
            .iter_mut()
            .for_each(|reading| reading.unconverged += u32::from(!findings.converged));
        self.censuses[network].add(census);
        self.trials += 1;
    }
}

pub struct Capacity {
    scene: CapacitySettings,
    with_crosstalk: bool,
    rounds: Rounds,
    ledger: Ledger<Findings>,
    tally: Tally,
    analysis: Analysis,
    selected: usize,
}

impl Simulation for Capacity {
    type Settings = CapacitySettings;
    type Checkpoint = Tally;
    type Frame = Frame;
    type Analysis = Analysis;
    type Report = Report;

    const EXTRAS: &[&str] = &["crosstalk"];
    const FIELDS: &[&str] = &["points", "thresholds"];

    fn new(scene: &CapacitySettings, seed: u64, extras: &[&str], previous: Option<Self>) -> Self {
        let rounds = Rounds::new(scene, seed);
        Self {
            scene: scene.clone(),
            with_crosstalk: extras.contains(&"crosstalk"),
            ledger: rounds.ledger(previous.map(|old| (old.rounds, old.ledger))),
            rounds,
            tally: Tally {
                trials: 0,
                readings: vec![Reading::default(); scene.points()],
                censuses: vec![Census::default(); scene.networks()],
            },
            analysis: Analysis { branch: theory::recall_branch(), edge: Vec::new() },
            selected: scene.selected(None),
        }
    }

    fn prepare(&mut self) -> Result<WorkStatus> {
        let Analysis { branch, edge } = &mut self.analysis;
        if self.scene.experiment != Experiment::Temperature || edge.len() > EDGE_STEPS {
            return Ok(WorkStatus::DONE);
        }
        let temperature = edge.len() as f64 / EDGE_STEPS as f64;
        let cold = branch.last().filter(|_| edge.is_empty()).map(|&[load, _]| load);
        edge.push([cold.unwrap_or_else(|| theory::critical_load(temperature)), temperature]);
        Ok(WorkStatus::at("Solving the theory", temperature))
    }

    fn clock(&self) -> Clock {
        let all = self.scene.all_trials();
        Clock {
            step: self.tally.trials as u64,
            steps_per_sweep: self.scene.networks() as u64,
            pace: (all as f64 / SECONDS).max(10.0),
            ended: self.tally.trials == all,
        }
    }

    fn advance(&mut self, until: u64) -> bool {
        let end = until.min(self.scene.all_trials() as u64) as usize;
        if self.tally.trials < end {
            match self.ledger.findings(self.tally.trials) {
                Some(findings) => self.tally.add(findings),
                None => _ = self.ledger.work(|number| self.rounds.advance(number)),
            }
        }
        self.tally.trials >= end
    }

    fn checkpoint(&self) -> Tally {
        self.tally.clone()
    }

    fn checkpoint_bytes(&self) -> usize {
        let Tally { readings, censuses, .. } = &self.tally;
        size_of_val(&readings[..]) + censuses.len() * size_of_val(&censuses[0].counts[..])
    }

    fn restore(&mut self, checkpoint: &Tally) {
        self.tally.clone_from(checkpoint);
    }

    fn measure(&self) -> Vec<f64> {
        Vec::new()
    }

    fn lender(&mut self) -> Option<&mut dyn Lender> {
        Some(&mut self.ledger)
    }

    fn focus(&mut self, on: Option<usize>) -> bool {
        self.selected = self.scene.selected(on);
        false
    }

    fn frame(&mut self) -> Frame {
        Frame {
            levels: self.scene.levels.clone(),
            readings: self.tally.readings.clone(),
            selected: self.selected,
            census: self.tally.censuses[self.selected / self.scene.conditions()].clone(),
            workers: self.ledger.workers(),
        }
    }

    fn analysis(&mut self) -> Analysis {
        self.analysis.clone()
    }

    fn verdict(&self) -> Verdict {
        verdict::verdict(&self.scene, &self.tally.readings)
    }

    fn report(&self) -> Report {
        result::report(&self.scene, &self.tally, self.with_crosstalk)
    }

    fn summary(&self) -> String {
        result::summary(&self.scene, &self.tally.readings)
    }
}
