//! An experiment's trials, as workers share them.

use crate::labs::capacity::model::trial::{Findings, Trial};
use crate::labs::capacity::settings::CapacitySettings;
use crate::math::work::Work;
use crate::runtime::scene::Scene;
use crate::runtime::trials::{Begun, Ledger};

/// Short trials are lent several at a time, up to about this many operations.
const BATCH_WORK: f64 = (1 << 25) as f64;

/// Trials are numbered round by round, so more rounds leave the earlier ones as they are.
pub struct Rounds {
    scene: CapacitySettings,
    seed: u64,
    trial: Begun<Trial>,
}

impl Rounds {
    pub fn new(scene: &CapacitySettings, seed: u64) -> Self {
        Self { scene: scene.clone(), seed, trial: Begun::default() }
    }

    /// Their record, with whatever an earlier experiment found of the same trials.
    pub fn ledger(&self, earlier: Option<(Self, Ledger<Findings>)>) -> Ledger<Findings> {
        let Self { scene, seed, .. } = self;
        let kept = earlier.filter(|(old, _)| old.seed == *seed && old.scene.measures_like(scene));
        let work = scene.round_work(scene.max_sweeps.min(20)) / scene.networks() as f64;
        let whole = Scene { seed: *seed, ..Scene::of(scene.clone()) };
        Ledger::new(whole, scene.all_trials(), (BATCH_WORK / work) as usize, kept.map(|old| old.1))
    }

    pub fn advance(&mut self, number: usize) -> Work<Findings> {
        let networks = self.scene.networks();
        let start =
            || Trial::new(self.scene.design(number % networks), self.seed, number / networks);
        self.trial.work(number, start, Trial::work)
    }
}
