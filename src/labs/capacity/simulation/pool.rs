//! An experiment's trials, as workers share them.

use crate::labs::capacity::model::trial::{Findings, Trial};
use crate::labs::capacity::settings::CapacitySettings;
use crate::math::work::Work;
use crate::runtime::protocol::encode;
use crate::runtime::scene::Scene;
use crate::runtime::trials::{self, Lender, Trials};

/// Short trials are lent several at a time, up to about this many operations.
const BATCH_WORK: f64 = (1 << 25) as f64;
const LARGEST_BATCH: usize = 64;

/// Trials are numbered round by round, so more rounds leave the earlier ones as they are.
pub struct Rounds {
    scene: CapacitySettings,
    seed: u64,
    batch: usize,
    trial: Option<(usize, Trial)>,
}

impl Rounds {
    pub fn new(scene: &CapacitySettings, seed: u64) -> Self {
        let work = scene.round_work(scene.max_sweeps.min(20)) / scene.networks() as f64;
        let batch = ((BATCH_WORK / work) as usize).clamp(1, LARGEST_BATCH);
        Self { scene: scene.clone(), seed, batch, trial: None }
    }
}

impl Trials for Rounds {
    fn count(&self) -> usize {
        self.scene.all_trials()
    }

    fn batch(&self) -> usize {
        self.batch
    }

    fn advance(&mut self, number: usize) -> Work<Vec<u8>, ()> {
        let (scene, networks) = (&self.scene, self.scene.networks());
        let begun = self.trial.take().filter(|(begun, _)| *begun == number).map(|(_, trial)| trial);
        let mut trial = begun.unwrap_or_else(|| {
            Trial::new(scene.design(number % networks), self.seed, number / networks)
        });
        let Some(findings) = trial.work().done() else {
            self.trial = Some((number, trial));
            return Work::Going(());
        };
        Work::Done(encode(&findings))
    }
}

/// The findings of one experiment.
pub struct Ledger {
    scene: CapacitySettings,
    seed: u64,
    shared: trials::Ledger<Findings>,
}

impl Ledger {
    /// Keeps whatever `previous` knows of these trials.
    pub fn new(scene: &CapacitySettings, seed: u64, previous: Option<Self>) -> Self {
        let kept = previous.filter(|old| old.seed == seed && old.scene.measures_like(scene));
        let (whole, rounds) =
            (Scene { seed, ..Scene::of(scene.clone()) }, Rounds::new(scene, seed));
        let shared = trials::Ledger::new(&whole, Box::new(rounds), kept.map(|old| old.shared));
        Self { scene: scene.clone(), seed, shared }
    }

    pub fn findings(&self, trial: usize) -> Option<&Findings> {
        self.shared.findings(trial)
    }

    pub fn workers(&self) -> u32 {
        self.shared.workers()
    }

    pub fn work(&mut self) {
        self.shared.work();
    }
}

impl Lender for Ledger {
    fn lend(&mut self) -> Option<Vec<u8>> {
        self.shared.lend()
    }

    fn collect(&mut self, helper: u32, batch: &[u8]) {
        self.shared.collect(helper, batch);
    }
}
