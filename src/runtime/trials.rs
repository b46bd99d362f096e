//! Sharing independent trials between a lead and its helpers: workers on the page, or threads.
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
use crate::math::work::Work;

/// The name of this work, beside its progress.
pub const MAKING_TRIALS: &str = "Making the trials";
/// No trial is begun more than this many batches ahead of the one that is needed.
const LOOK_AHEAD: usize = 256;
const LARGEST_BATCH: usize = 64;

/// A helper's way to make a scene's trials. It works on the trial with this number, leaving any
/// other that it was at. Its findings come [encoded](encode).
pub type Trials = Box<dyn FnMut(usize) -> Work<Vec<u8>>>;

/// [`Trials`], from the function that the lead gives to [`Ledger::work`].
pub fn for_helpers<F: Serialize>(mut advance: impl FnMut(usize) -> Work<F> + 'static) -> Trials {
    Box::new(move |number| advance(number).map(|findings| encode(&findings)))
}

/// The trial that a worker is at, with its number.
pub struct Begun<T>(Option<(usize, T)>);

impl<T> Default for Begun<T> {
    fn default() -> Self {
        Self(None)
    }
}

impl<T> Begun<T> {
    /// Does a piece of the trial with this number. `start` makes it, unless it is the one at hand.
    pub fn work<F>(
        &mut self,
        number: usize,
        start: impl FnOnce() -> T,
        piece: impl FnOnce(&mut T) -> Work<F>,
    ) -> Work<F> {
        self.0.take_if(|(begun, _)| *begun != number);
        let work = piece(&mut self.0.get_or_insert_with(|| (number, start())).1);
        self.0.take_if(|_| !work.is_going());
        work
    }
}

/// The lead's side.
pub trait Lender {
    /// A batch of trials that nobody is at work on.
    fn lend(&mut self) -> Option<Vec<u8>>;

    /// Takes back a batch, finished or not. One that belongs to another scene is ignored.
    fn collect(&mut self, helper: u32, batch: &[u8]);

    /// The share of the trials that is done.
    fn done(&self) -> f64;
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
    scene: Scene,
    /// The scene's, once a batch has been lent.
    json: Option<String>,
    batch: usize,
    findings: Vec<Option<F>>,
    known: usize,
    /// The first trial that is not known.
    needed: usize,
    /// Those before this one are known, or somebody is at work on them.
    next: usize,
    /// The lead's own trial, and the share of it that is done.
    own: Option<(usize, f64)>,
    /// A bit for each helper whose findings were used.
    helpers: u32,
}

impl<F> Ledger<F> {
    /// For the `count` trials of `scene`, of which `batch` are about a slice's worth. It keeps the
    /// findings of `kept`, whose trials must be the same as far as they go.
    pub fn new(scene: Scene, count: usize, batch: usize, kept: Option<Self>) -> Self {
        let (mut findings, helpers) =
            kept.map(|old| (old.findings, old.helpers)).unwrap_or_default();
        findings.resize_with(count, || None);
        let (known, batch) = (findings.iter().flatten().count(), batch.clamp(1, LARGEST_BATCH));
        let needed = findings.iter().take_while(|findings| findings.is_some()).count();
        Self { scene, json: None, batch, findings, known, needed, next: 0, own: None, helpers }
    }

    pub fn findings(&self, trial: usize) -> Option<&F> {
        self.findings.get(trial)?.as_ref()
    }

    /// The findings before the first trial that is not known.
    pub fn in_order(&self) -> impl Iterator<Item = &F> {
        self.findings[..self.needed].iter().flatten()
    }

    pub fn is_done(&self) -> bool {
        self.known == self.findings.len()
    }

    /// How many workers have had a part in the findings.
    pub fn workers(&self) -> u32 {
        1 + self.helpers.count_ones()
    }

    /// Keeps a trial's findings; true if they were not known.
    pub fn record(&mut self, trial: usize, findings: F) -> bool {
        let is_new = self.findings[trial].replace(findings).is_none();
        self.known += usize::from(is_new);
        self.own.take_if(|(own, _)| *own == trial);
        while self.findings(self.needed).is_some() {
            self.needed += 1;
        }
        is_new
    }

    /// A trial that nobody is at work on.
    fn take(&mut self) -> Option<usize> {
        let end = self.findings.len().min(self.needed + LOOK_AHEAD * self.batch);
        let own = self.own.map(|(trial, _)| trial);
        let free = |&trial: &usize| self.findings[trial].is_none() && Some(trial) != own;
        let trial = (self.next..end).find(free)?;
        self.next = trial + 1;
        Some(trial)
    }

    /// A lent trial for the lead to make too. Near the end that is the last, which a helper is
    /// least likely to have begun. Before then it is the one that holds the others up.
    fn last_resort(&self) -> usize {
        let last = || self.findings.iter().rposition(Option::is_none);
        (self.next == self.findings.len()).then(last).flatten().unwrap_or(self.needed)
    }

    /// Does a short piece of the lead's own work, until every trial is known. `advance` works on
    /// the trial with this number, and says what share of it is done, or 0 if it can't tell.
    pub fn work(&mut self, advance: impl FnOnce(usize) -> Work<F>) -> Work {
        if self.is_done() {
            return Work::DONE;
        }
        let own = self.own.take().map(|(trial, _)| trial);
        let number = own.or_else(|| self.take()).unwrap_or_else(|| self.last_resort());
        match advance(number) {
            Work::Going(done) => self.own = Some((number, done)),
            Work::Done(findings) => _ = self.record(number, findings),
        }
        Work::Going(self.share())
    }

    fn share(&self) -> f64 {
        let begun = self.own.map_or(0.0, |(_, done)| done);
        (self.known as f64 + begun) / self.findings.len().max(1) as f64
    }
}

impl<F: DeserializeOwned> Lender for Ledger<F> {
    fn lend(&mut self) -> Option<Vec<u8>> {
        let trials: Vec<usize> = (0..self.batch).map_while(|_| self.take()).collect();
        (!trials.is_empty()).then(|| {
            let scene = self.json.get_or_insert_with(|| self.scene.to_json()).clone();
            encode(&Batch { scene, trials, findings: Vec::new() })
        })
    }

    fn collect(&mut self, helper: u32, batch: &[u8]) {
        let is_own = |batch: &Batch| self.json.as_ref() == Some(&batch.scene);
        let Some(batch) = decode::<Batch>(batch).filter(is_own) else {
            return;
        };
        if let Some(&unfinished) = batch.trials.get(batch.findings.len()) {
            self.next = self.next.min(unfinished);
        }
        for (trial, found) in batch.trials.into_iter().zip(batch.findings) {
            if decode(&found).is_some_and(|findings| self.record(trial, findings)) {
                self.helpers |= 1 << (helper % 32);
            }
        }
    }

    fn done(&self) -> f64 {
        self.share()
    }
}

/// A worker that makes the trials that it is lent, and gives every batch back.
pub struct Helper {
    labs: Catalogue,
    waiting: VecDeque<Batch>,
    /// The last scene, and what makes its trials.
    trials: Option<(String, Trials)>,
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
            batch.findings.extend(trials(number).done().map(ByteBuf::from));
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
