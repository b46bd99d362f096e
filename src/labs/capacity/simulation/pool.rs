//! Sharing an experiment's trials between the page's own worker, the lead, and its helpers.
//!
//! A trial's findings follow from the scene and its number, and are added up in the order of
//! those numbers, so it makes no difference who finds them. The lead never waits: with nothing
//! else left to take, it makes the trial that it needs itself. A helper that is slow, or dead,
//! can therefore only cost time.

use std::collections::VecDeque;

use serde::{Deserialize, Serialize};

use crate::labs::capacity::model::trial::{Findings, Trial};
use crate::labs::capacity::settings::CapacitySettings;
use crate::runtime::catalogue::Catalogue;
use crate::runtime::lab::Lab;
use crate::runtime::protocol::{decode, encode};
use crate::runtime::scene::Scene;
use crate::runtime::session::SLICE;
use crate::runtime::trials::{Helper, Lender};

/// Short trials are lent several at a time, about a slice's worth.
const BATCH_WORK: f64 = (1 << 25) as f64;
const LARGEST_BATCH: usize = 64;
/// No trial is begun more than this many batches ahead of the one that is needed.
const LOOK_AHEAD: usize = 48;

/// Trials for a helper to make, and on the way back the findings of the first so many.
#[derive(Serialize, Deserialize)]
struct Batch {
    scene: String,
    trials: Vec<usize>,
    findings: Vec<Findings>,
}

/// Trials are numbered round by round, so more rounds leave the earlier ones as they are.
fn begin(scene: &CapacitySettings, seed: u64, trial: usize) -> Trial {
    Trial::new(scene.design(trial % scene.networks()), seed, trial / scene.networks())
}

/// The lead's record of every trial.
pub struct Ledger {
    scene: CapacitySettings,
    seed: u64,
    json: String,
    findings: Vec<Option<Findings>>,
    /// The first trial that is not known.
    needed: usize,
    /// Those before this one are known, or somebody is at work on them.
    next: usize,
    own: Option<(usize, Trial)>,
    batch: usize,
    /// A bit for each helper whose findings were used.
    helpers: u32,
}

impl Ledger {
    /// Keeps whatever `previous` knows of these trials.
    pub fn new(scene: &CapacitySettings, seed: u64, previous: Option<Self>) -> Self {
        let kept = previous.filter(|old| old.seed == seed && old.scene.measures_like(scene));
        let (mut findings, helpers) =
            kept.map(|old| (old.findings, old.helpers)).unwrap_or_default();
        findings.resize(scene.all_trials(), None);
        let work = scene.round_work(scene.max_sweeps.min(20)) / scene.networks() as f64;
        Self {
            scene: scene.clone(),
            seed,
            json: Scene { seed, ..Scene::of(scene.clone()) }.to_json(),
            findings,
            needed: 0,
            next: 0,
            own: None,
            batch: ((BATCH_WORK / work) as usize).clamp(1, LARGEST_BATCH),
            helpers,
        }
    }

    pub fn findings(&self, trial: usize) -> Option<&Findings> {
        self.findings[trial].as_ref()
    }

    /// How many workers have had a part in the findings.
    pub fn workers(&self) -> u32 {
        1 + self.helpers.count_ones()
    }

    /// A trial that nobody is at work on.
    fn take(&mut self) -> Option<usize> {
        while self.findings.get(self.needed).is_some_and(Option::is_some) {
            self.needed += 1;
        }
        let end = self.findings.len().min(self.needed + LOOK_AHEAD * self.batch);
        let own = self.own.as_ref().map(|(trial, _)| *trial);
        let free = |&trial: &usize| self.findings[trial].is_none() && Some(trial) != own;
        let trial = (self.next..end).find(free)?;
        self.next = trial + 1;
        Some(trial)
    }

    /// Does a short piece of the lead's own work. Some trial must still be unknown.
    pub fn work(&mut self) {
        let own = self.own.take().filter(|(trial, _)| self.findings[*trial].is_none());
        let (number, mut trial) = own.unwrap_or_else(|| {
            let number = self.take().unwrap_or(self.needed);
            (number, begin(&self.scene, self.seed, number))
        });
        match trial.advance() {
            None => self.own = Some((number, trial)),
            found => self.findings[number] = found,
        }
    }
}

impl Lender for Ledger {
    fn lend(&mut self) -> Option<Vec<u8>> {
        let trials: Vec<usize> = (0..self.batch).map_while(|_| self.take()).collect();
        (!trials.is_empty())
            .then(|| encode(&Batch { scene: self.json.clone(), trials, findings: Vec::new() }))
    }

    /// A batch that belongs to another scene is ignored.
    fn collect(&mut self, helper: u32, batch: &[u8]) {
        let Some(batch) = decode::<Batch>(batch).filter(|batch| batch.scene == self.json) else {
            return;
        };
        if let Some(&unfinished) = batch.trials.get(batch.findings.len()) {
            self.next = self.next.min(unfinished);
        }
        for (trial, findings) in batch.trials.into_iter().zip(batch.findings) {
            if self.findings[trial].is_none() {
                self.findings[trial] = Some(findings);
                self.helpers |= 1 << (helper % 32);
            }
        }
    }
}

#[derive(Default)]
pub struct TrialMaker {
    waiting: VecDeque<Batch>,
    trial: Option<Trial>,
    returning: VecDeque<Batch>,
}

impl Helper for TrialMaker {
    fn accept(&mut self, batch: &[u8]) {
        self.waiting.push_back(decode(batch).expect("the lead sends only batches"));
    }

    fn stop(&mut self) {
        self.trial = None;
        self.returning.append(&mut self.waiting);
    }

    fn work(&mut self, now: &dyn Fn() -> f64) -> bool {
        let start = now();
        while let Some(batch) = self.waiting.front_mut().filter(|_| now() - start < SLICE) {
            let Some(&number) = batch.trials.get(batch.findings.len()) else {
                self.returning.extend(self.waiting.pop_front());
                break;
            };
            let trial = self.trial.get_or_insert_with(|| {
                let scene = Catalogue::of::<CapacitySettings>()
                    .read_json(&batch.scene)
                    .expect("the lead has read it");
                let lab = CapacitySettings::of(&scene.lab).expect("only experiments are lent");
                begin(lab, scene.seed, number)
            });
            if let Some(findings) = trial.advance() {
                batch.findings.push(findings);
                self.trial = None;
            }
        }
        !self.waiting.is_empty()
    }

    fn give_back(&mut self) -> Option<Vec<u8>> {
        self.returning.pop_front().map(|batch| encode(&batch))
    }
}
