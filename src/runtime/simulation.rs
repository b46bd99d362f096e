//! What a lab must provide to be played, stepped, scrubbed and run from the command line.

use std::rc::Rc;

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use super::lab::Lab;
use super::landscape::{Mapping, Met, Request};
use super::trials::Lender;
use super::verdict::Verdict;
use crate::error::Result;
use crate::math::cells::Cells;
use crate::math::work::Work;

/// Where a run stands. A step is the least that the transport can move.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Clock {
    pub step: u64,
    /// The steps in the transport's larger move.
    pub steps_per_sweep: u64,
    /// Steps a second at which the run can be followed by eye.
    pub pace: f64,
    pub ended: bool,
}

/// A number that a study can take from a trial.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Measure {
    /// In a result.
    pub name: &'static str,
    /// On an axis.
    pub label: &'static str,
}

/// Work that takes a while.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Progress {
    pub task: String,
    /// From 0 to 1.
    pub done: f64,
    /// The curve so far, of a training that can be watched and paused.
    pub curve: Option<Rc<[f64]>>,
    pub paused: bool,
}

/// What comes of a piece of a simulation's preparation, or of its survey.
pub type WorkStatus = Work<(), Progress>;

impl WorkStatus {
    pub fn at(task: &str, done: f64) -> Self {
        Self::Going(Progress { task: task.to_owned(), done, curve: None, paused: false })
    }
}

/// One lab's run. Every method that works does only a short piece, a few milliseconds at most,
/// and the way the work is cut up never changes the outcome.
///
/// `prepare` is called until it is done before any method below it.
pub trait Simulation: Sized + 'static {
    type Settings: Lab;
    /// All that changes from step to step.
    type Checkpoint;
    /// What the page draws of the present step.
    type Frame: Serialize + DeserializeOwned;
    /// What the page draws of the network itself; it is sent only when it changes.
    type Analysis: Serialize + DeserializeOwned;

    /// The result. Its JSON is what `run --json` prints.
    type Report: Serialize;

    /// The result fields that are given only on request.
    const EXTRAS: &'static [&'static str];
    /// The result fields that are given unasked, where they apply. Asking for one changes nothing.
    const FIELDS: &'static [&'static str];

    /// Refuses a request for extras that the scene can't give.
    fn check_extras(_scene: &Self::Settings, _extras: &[&str]) -> Result<()> {
        Ok(())
    }

    /// `previous` is the run that this one replaces, whose training may still serve.
    fn new(
        scene: &Self::Settings,
        seed: u64,
        extras: &[&'static str],
        previous: Option<Self>,
    ) -> Self;

    /// Switches to `scene` and returns true, if its run would have the same checkpoints and
    /// measures as this one. The run then keeps its past, and no step is worked out again.
    fn adopt(&mut self, _scene: &Self::Settings, _seed: u64, _extras: &[&'static str]) -> bool {
        false
    }

    /// Trains, until the run can start.
    fn prepare(&mut self) -> Result<WorkStatus> {
        Ok(WorkStatus::DONE)
    }

    fn clock(&self) -> Clock;

    /// The step at which the run will end, if that is known beforehand.
    fn last_step(&self) -> Option<u64> {
        None
    }

    /// Works towards step `until`; true on arriving there, or at the end.
    fn advance(&mut self, until: u64) -> bool;

    fn checkpoint(&self) -> Self::Checkpoint;

    /// About how many bytes a checkpoint takes.
    fn checkpoint_bytes(&self) -> usize;

    fn restore(&mut self, checkpoint: &Self::Checkpoint);

    /// The values that are plotted over time, such as the energy. Always equally many.
    fn measure(&self) -> Vec<f64>;

    /// Works on what the result needs besides the run.
    fn survey(&mut self) -> WorkStatus {
        WorkStatus::DONE
    }

    /// The record of its independent trials, if other workers can help with them; see
    /// [`Lab::trials`]. While it has one, `report` may be called before they are all made, and
    /// then tells of those that are.
    fn lender(&mut self) -> Option<&mut dyn Lender> {
        None
    }

    /// Whether the analysis has grown since it was last taken. A lab that can say yes has its analysis
    /// shown while the survey is still at work.
    fn has_findings(&self) -> bool {
        false
    }

    /// Selects the thing, such as a neuron, that frames explain. True if the analysis changed.
    fn focus(&mut self, _on: Option<usize>) -> bool {
        false
    }

    /// Starts on the map of its energy landscape, if it has one.
    fn mapping(&self, _request: Request, _met: Met) -> Option<Box<dyn Mapping>> {
        None
    }

    /// The present state, to be placed on that map.
    fn position(&self) -> Cells {
        Cells::default()
    }

    fn frame(&mut self) -> Self::Frame;

    /// Called only after the survey, or when there are findings.
    fn analysis(&mut self) -> Self::Analysis;

    /// Called only after the survey, at the end of the run.
    fn verdict(&self) -> Verdict;

    /// Called only after the survey. Before the end of the run it tells of the present step, and
    /// says nothing of an outcome.
    fn report(&self) -> Self::Report;

    /// The value of one of the lab's [measures](Lab::measures), unless this run has none, as an
    /// invalid tour has no length. Called only after the survey, at the end of the run.
    fn measured(&self, _name: &str) -> Option<f64> {
        None
    }

    /// Lines for a terminal, to follow the verdict.
    fn summary(&self) -> String;
}
