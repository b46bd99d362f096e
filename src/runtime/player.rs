//! Moves any simulation to any step, forwards by running and backwards by checkpoint and replay.

use std::any::Any;

use serde_json::Value;

use super::curve::Curve;
use super::json;
use super::landscape::{Mapping, Met, Request};
use super::protocol::{Timeline, encode};
use super::simulation::{Clock, Simulation, WorkStatus};
use super::trials::Lender;
use super::verdict::Verdict;
use crate::error::{Error, Result};
use crate::math::cells::Cells;
use crate::words::{excerpt, suggest};

const CHECKPOINT_BYTES: usize = 32 << 20;
const MOST_CHECKPOINTS: usize = 64;
/// The curve has at least this many points in a sweep, until it is thinned.
const POINTS_PER_SWEEP: u64 = 128;

/// A player of any lab. As with a simulation, `prepare` comes first.
pub trait Playback: Any {
    fn prepare(&mut self) -> Result<WorkStatus>;
    fn clock(&self) -> Clock;
    /// The share of the run that is behind it, if its length is known.
    fn share_run(&self) -> Option<f64>;
    /// Works for a moment towards `step`; true on arriving there, or at the end.
    fn seek(&mut self, step: u64) -> bool;
    fn survey(&mut self) -> WorkStatus;
    fn has_findings(&self) -> bool;
    fn lender(&mut self) -> Option<&mut dyn Lender>;
    fn focus(&mut self, on: Option<usize>) -> bool;
    fn mapping(&self, request: Request, met: Met) -> Option<Box<dyn Mapping>>;
    fn position(&self) -> Cells;
    fn timeline(&self) -> Timeline;
    fn frame(&mut self) -> Vec<u8>;
    fn analysis(&mut self) -> Vec<u8>;
    fn verdict(&self) -> Verdict;
    fn result(&self) -> Value;
    fn measured(&self, name: &str) -> Option<f64>;
    #[cfg(any(feature = "cli", test, fuzzing))]
    fn summary(&self) -> String;
}

impl dyn Playback {
    /// Does all the work at once.
    pub fn finish(&mut self) -> Result<()> {
        while self.prepare()?.is_going() {}
        while !self.seek(u64::MAX) {}
        while self.survey().is_going() {}
        Ok(())
    }
}

/// What a run is started with, besides its lab's settings.
pub struct Start<'a> {
    pub seed: u64,
    /// The names of extra result fields.
    pub show: &'a [String],
    /// The run that it replaces. That is taken only if the new run can start.
    pub previous: &'a mut Option<Box<dyn Playback>>,
}

pub struct Player<S: Simulation> {
    simulation: S,
    /// Checkpoint k is at step `k * spacing`. The spacing doubles when they become too many.
    checkpoints: Vec<S::Checkpoint>,
    spacing: u64,
    curve: Curve,
    /// The furthest step reached so far, and the measures there.
    furthest: (u64, Vec<f64>),
}

impl<S: Simulation> Player<S> {
    pub fn start(scene: &S::Settings, start: Start) -> Result<Box<dyn Playback>> {
        let Start { seed, show, previous } = start;
        let known = [S::EXTRAS, S::FIELDS].concat();
        if let Some(name) = show.iter().find(|name| !known.contains(&name.as_str())) {
            let cause = format!("this lab has no result field \"{}\"", excerpt(name));
            return Err(Error::new("show", cause, suggest(name, S::EXTRAS)));
        }
        let extras: Vec<&str> = S::EXTRAS
            .iter()
            .copied()
            .filter(|extra| show.iter().any(|name| name == extra))
            .collect();
        S::check_extras(scene, &extras)?;
        let mut previous =
            previous.take().and_then(|old| (old as Box<dyn Any>).downcast::<Self>().ok());
        if let Some(same) = previous.take_if(|old| old.simulation.adopt(scene, seed, &extras)) {
            return Ok(same);
        }
        Ok(Box::new(Self {
            simulation: S::new(scene, seed, &extras, previous.map(|old| old.simulation)),
            checkpoints: Vec::new(),
            spacing: 1,
            curve: Curve::default(),
            furthest: (0, Vec::new()),
        }))
    }

    fn next_checkpoint(&self) -> u64 {
        self.checkpoints.len() as u64 * self.spacing
    }

    /// Keeps what the present step adds to the curve and the checkpoints.
    fn record(&mut self) {
        let step = self.clock().step;
        if step <= self.furthest.0 {
            return;
        }
        self.furthest = (step, self.simulation.measure());
        if step == self.curve.next_step() {
            self.curve.push(self.furthest.1.clone());
        }
        if step == self.next_checkpoint() {
            self.checkpoints.push(self.simulation.checkpoint());
            let room = CHECKPOINT_BYTES / self.simulation.checkpoint_bytes().max(1);
            if self.checkpoints.len() > room.clamp(2, MOST_CHECKPOINTS) {
                self.checkpoints =
                    std::mem::take(&mut self.checkpoints).into_iter().step_by(2).collect();
                self.spacing *= 2;
            }
        }
    }
}

impl<S: Simulation> Playback for Player<S> {
    fn prepare(&mut self) -> Result<WorkStatus> {
        if !self.checkpoints.is_empty() {
            return Ok(WorkStatus::DONE);
        }
        let progress = self.simulation.prepare()?;
        if !progress.is_going() {
            let sweep = self.clock().steps_per_sweep;
            self.checkpoints.push(self.simulation.checkpoint());
            self.spacing = sweep.div_ceil(4);
            self.furthest.1 = self.simulation.measure();
            self.curve = Curve::new(self.furthest.1.clone(), sweep / POINTS_PER_SWEEP);
        }
        Ok(progress)
    }

    fn clock(&self) -> Clock {
        self.simulation.clock()
    }

    fn share_run(&self) -> Option<f64> {
        Some(self.clock().step as f64 / self.simulation.last_step()?.max(1) as f64)
    }

    fn seek(&mut self, step: u64) -> bool {
        let now = self.clock().step;
        let nearest = (step / self.spacing).min(self.checkpoints.len() as u64 - 1);
        if step < now || nearest * self.spacing > now {
            self.simulation.restore(&self.checkpoints[nearest as usize]);
        }
        let stop = step.min(self.curve.next_step()).min(self.next_checkpoint());
        if !self.simulation.advance(stop) {
            return false;
        }
        self.record();
        let clock = self.clock();
        clock.ended || clock.step == step
    }

    fn survey(&mut self) -> WorkStatus {
        self.simulation.survey()
    }

    fn has_findings(&self) -> bool {
        self.simulation.has_findings()
    }

    fn lender(&mut self) -> Option<&mut dyn Lender> {
        self.simulation.lender()
    }

    fn focus(&mut self, on: Option<usize>) -> bool {
        self.simulation.focus(on)
    }

    fn mapping(&self, request: Request, met: Met) -> Option<Box<dyn Mapping>> {
        self.simulation.mapping(request, met)
    }

    fn position(&self) -> Cells {
        self.simulation.position()
    }

    fn timeline(&self) -> Timeline {
        Timeline {
            clock: self.clock(),
            now: self.simulation.measure(),
            furthest: self.furthest.clone(),
            curve: self.curve.clone(),
        }
    }

    fn frame(&mut self) -> Vec<u8> {
        encode(&self.simulation.frame())
    }

    fn analysis(&mut self) -> Vec<u8> {
        encode(&self.simulation.analysis())
    }

    fn verdict(&self) -> Verdict {
        self.simulation.verdict()
    }

    fn measured(&self, name: &str) -> Option<f64> {
        self.simulation.measured(name)
    }

    fn result(&self) -> Value {
        json::of(&self.simulation.report())
    }

    #[cfg(any(feature = "cli", test, fuzzing))]
    fn summary(&self) -> String {
        self.simulation.summary()
    }
}
