//! Sharing independent trials between the page's own worker, the lead, and its helpers.
//!
//! A trial's findings follow from the scene and its number, and are added up in the order of
//! those numbers, so it makes no difference who finds them. The lead never waits: with nothing
//! else left to take, it makes the trial that it needs itself. A helper that is slow, or dead,
//! can therefore only cost time.

use std::collections::VecDeque;

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use serde_bytes::ByteBuf;

use super::catalogue::Catalogue;
use super::protocol::{decode, encode};
use super::scene::Scene;
use super::session::SLICE;
use super::simulation::Simulation;
use crate::math::work::Work;

/// No trial is begun more than this many batches ahead of the one that is needed.
const LOOK_AHEAD: usize = 48;

/// Makes a scene's trials, one at a time.
pub trait Trials {
    fn count(&self) -> usize;

    /// How many trials to lend at once: about a slice's worth.
    fn batch(&self) -> usize;

    /// Works on the trial with this number, leaving any other that it was at. Its findings come
    /// [encoded](encode).
    fn advance(&mut self, number: usize) -> Work<Vec<u8>, ()>;
}

/// A simulation whose trials other workers can help with.
pub trait Parallel: Simulation {
    fn lender(&mut self) -> &mut dyn Lender;
}

/// The lead's side.
pub trait Lender {
    /// A batch of trials that nobody is at work on.
    fn lend(&mut self) -> Option<Vec<u8>>;

    /// Takes back a batch, finished or not. One that belongs to another scene is ignored.
    fn collect(&mut self, helper: u32, batch: &[u8]);
}

/// Trials for a helper to make, and on the way back the findings of the first so many.
#[derive(Serialize, Deserialize)]
struct Batch {
    scene: String,
    trials: Vec<usize>,
    findings: Vec<ByteBuf>,
}

/// The lead's record of every trial.
pub struct Ledger<F> {
    trials: Box<dyn Trials>,
    json: String,
    findings: Vec<Option<F>>,
    /// The first trial that is not known.
    needed: usize,
    /// Those before this one are known, or somebody is at work on them.
    next: usize,
    own: Option<usize>,
    /// A bit for each helper whose findings were used.
    helpers: u32,
}

impl<F: DeserializeOwned> Ledger<F> {
    /// `trials` are those of `scene`. It keeps the findings of `kept`, whose trials must be the
    /// same as far as they go.
    pub fn new(scene: &Scene, trials: Box<dyn Trials>, kept: Option<Self>) -> Self {
        let (mut findings, helpers) =
            kept.map(|old| (old.findings, old.helpers)).unwrap_or_default();
        findings.resize_with(trials.count(), || None);
        Self { trials, json: scene.to_json(), findings, needed: 0, next: 0, own: None, helpers }
    }

    pub fn findings(&self, trial: usize) -> Option<&F> {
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
        let end = self.findings.len().min(self.needed + LOOK_AHEAD * self.trials.batch());
        let free = |&trial: &usize| self.findings[trial].is_none() && Some(trial) != self.own;
        let trial = (self.next..end).find(free)?;
        self.next = trial + 1;
        Some(trial)
    }

    /// Does a short piece of the lead's own work. Some trial must still be unknown.
    pub fn work(&mut self) {
        let own = self.own.take().filter(|&trial| self.findings[trial].is_none());
        let number = own.or_else(|| self.take()).unwrap_or(self.needed);
        match self.trials.advance(number) {
            Work::Going(()) => self.own = Some(number),
            Work::Done(found) => self.findings[number] = decode(&found),
        }
    }
}

impl<F: DeserializeOwned> Lender for Ledger<F> {
    fn lend(&mut self) -> Option<Vec<u8>> {
        let trials: Vec<usize> = (0..self.trials.batch()).map_while(|_| self.take()).collect();
        (!trials.is_empty())
            .then(|| encode(&Batch { scene: self.json.clone(), trials, findings: Vec::new() }))
    }

    fn collect(&mut self, helper: u32, batch: &[u8]) {
        let Some(batch) = decode::<Batch>(batch).filter(|batch| batch.scene == self.json) else {
            return;
        };
        if let Some(&unfinished) = batch.trials.get(batch.findings.len()) {
            self.next = self.next.min(unfinished);
        }
        for (trial, found) in batch.trials.into_iter().zip(batch.findings) {
            if self.findings[trial].is_none() {
                self.findings[trial] = decode(&found);
                self.helpers |= 1 << (helper % 32);
            }
        }
    }
}

/// A worker that makes the trials that it is lent, and gives every batch back.
pub struct Helper {
    labs: Catalogue,
    waiting: VecDeque<Batch>,
    /// The last scene, and what makes its trials.
    trials: Option<(String, Box<dyn Trials>)>,
    returning: VecDeque<Batch>,
}

impl Helper {
    pub fn new(labs: Catalogue) -> Self {
        Self { labs, waiting: VecDeque::new(), trials: None, returning: VecDeque::new() }
    }

    pub fn accept(&mut self, batch: &[u8]) {
        self.waiting.push_back(decode(batch).expect("the lead sends only batches"));
    }

    /// Gives up all batches as they stand.
    pub fn stop(&mut self) {
        self.returning.append(&mut self.waiting);
    }

    /// Works for one slice, or to the end of a batch. True if there is more to do.
    pub fn work(&mut self, now: &dyn Fn() -> f64) -> bool {
        let (start, Some(batch)) = (now(), self.waiting.front_mut()) else {
            return false;
        };
        self.trials.take_if(|(scene, _)| *scene != batch.scene);
        let (_, trials) = self.trials.get_or_insert_with(|| {
            let scene = self.labs.read_json(&batch.scene).expect("the lead has read it");
            (batch.scene.clone(), self.labs.trials(&scene).expect("the lead lends only trials"))
        });
        while let Some(&number) = batch.trials.get(batch.findings.len()) {
            batch.findings.extend(trials.advance(number).done().map(ByteBuf::from));
            if now() - start >= SLICE {
                return true;
            }
        }
        self.returning.extend(self.waiting.pop_front());
        !self.waiting.is_empty()
    }

    pub fn give_back(&mut self) -> Option<Vec<u8>> {
        self.returning.pop_front().map(|batch| encode(&batch))
    }
}
