//! The keys of the flow lab.

use std::rc::Rc;

use super::limits::{self, at_most};
use crate::error::{Error, Result};
use crate::runtime::json::Node;
use crate::runtime::settings::kinds::{List, Number, Pair, Square, TEMPERATURES, Whole};
use crate::runtime::settings::{Settings, settings};
use crate::words::count;

const OVERLAP: Number = Number(-1.0..=1.0);

settings! {
    pub struct FlowSettings {
        /// Row by row.
        mixing: Rc<[f64]> = Preset::Recall.matrix(2) => {
            kind: Square(limits::FLOW_PATTERNS),
            label: "Mixing matrix",
            help: "The matrix A. Without it, p is the length of `start`, or else 2",
            default: "the identity",
            panels: &["mixing"],
            retrains: true,
            always: |_| true,
        },
        temperature: f64 = 0.5 => {
            kind: Number(0.0..=limits::MAGNITUDE),
            label: "Temperature",
            help: "T",
            part: "temperature",
            panels: &["settings"],
            slider: TEMPERATURES,
        },
        start: Vec<f64> = vec![0.6, 0.2] => {
            kind: List(OVERLAP, limits::FLOW_PATTERNS, "overlaps"),
            label: "Start",
            help: "An overlap for each pattern",
            default: "0.6, 0.2, then zeros",
            part: "start",
            panels: &["settings"],
            retrains: true,
            always: |_| true,
        },
        duration: f64 = 100.0 => {
            kind: Number(0.0..=limits::DURATION),
            label: "Duration in sweeps",
            help: "In sweeps; it need not be whole",
            panels: &["settings"],
        },
        neurons: usize = 0 => {
            kind: Whole(0..=limits::NEURONS),
            label: "Neurons",
            help: "The size N of the real network. With 0, only the equation is solved",
            part: "neurons",
            panels: &["settings"],
        },
        trails: Vec<[f64; 2]> = Vec::new() => {
            kind: List(Pair(OVERLAP, "exactly 2 overlaps"), limits::TRAILS, "starts"),
            label: "Other paths",
            help: "For two patterns: further starts, whose paths are drawn for up to 40 sweeps",
            part: "start",
            panels: &["settings"],
        },
    }
}

impl Settings for FlowSettings {
    /// Whichever of `mixing` and `start` is left out takes its size from the other.
    fn complete(&mut self, document: &Node) -> Result<()> {
        if document.get("mixing").is_none() {
            self.mixing = Preset::Recall.matrix(self.start.len().max(1));
        } else if document.get("start").is_none() {
            self.start.resize(self.patterns(), 0.0);
        }
        Ok(())
    }

    fn check_together(&self) -> Result<()> {
        let (patterns, sweeps) = (self.patterns(), self.duration.ceil() as u64);
        if self.start.len() != patterns {
            let given = count(self.start.len(), "overlap");
            let cause = format!("it has {given}, but mixing has {}", count(patterns, "row"));
            return Err(Error::new("start", cause, "Give one overlap for each pattern"));
        }
        if patterns != 2 && !self.trails.is_empty() {
            let cause = format!("trails lie in the plane of 2 patterns, and mixing has {patterns}");
            return Err(Error::new("trails", cause, "Leave them out"));
        }
        let fix = "Shorten the run, or use fewer patterns";
        at_most("duration", sweeps << patterns, limits::FLOW_WORK, "(sweeps times 2^p)", fix)?;
        let (updates, fix) =
            (sweeps * self.neurons as u64, "Use fewer neurons, or shorten the run");
        at_most("neurons and duration", updates, limits::FLOW_UPDATES, "updates", fix)
    }
}

/// Kinds of A that can be had for any number of patterns. For two, they are the classic three.
#[derive(Clone, Copy, PartialEq)]
pub enum Preset {
    Recall,
    Mixture,
    Cycle,
}

impl Preset {
    pub const ALL: [Self; 3] = [Self::Recall, Self::Mixture, Self::Cycle];

    pub fn matrix(self, patterns: usize) -> Rc<[f64]> {
        let entry = |k: usize, l: usize| match self {
            Self::Mixture => -f64::from(k != l),
            _ if k == l => 1.0,
            // Each pattern leads to the next, and the last leads to the inverse of the first.
            Self::Cycle if k == l + 1 => 1.0,
            Self::Cycle if k + patterns == l + 1 => -1.0,
            _ => 0.0,
        };
        (0..patterns * patterns).map(|at| entry(at / patterns, at % patterns) + 0.0).collect()
    }
}

impl FlowSettings {
    pub fn patterns(&self) -> usize {
        self.mixing.len().isqrt()
    }

    pub fn preset(&self) -> Option<Preset> {
        Preset::ALL.into_iter().find(|preset| preset.matrix(self.patterns()) == self.mixing)
    }

    /// A preset stays that preset. Any other matrix is cut, or goes on as the identity.
    pub fn set_patterns(&mut self, patterns: usize) {
        let old = self.patterns();
        let entry = |at: usize| match (at / patterns, at % patterns) {
            (k, l) if k.max(l) < old => self.mixing[k * old + l],
            (k, l) => f64::from(k == l),
        };
        self.mixing = match self.preset() {
            Some(preset) => preset.matrix(patterns),
            None => (0..patterns * patterns).map(entry).collect(),
        };
        self.start.resize(patterns, 0.0);
        self.trails.retain(|_| patterns == 2);
    }

    /// Keeps the present start as a trail, in place of the oldest if there is no room.
    pub fn leave_trail(&mut self) {
        if let Ok(start) = <[f64; 2]>::try_from(&self.start[..]) {
            self.trails.retain(|trail| *trail != start);
            self.trails.push(start);
            self.trails.drain(..self.trails.len().saturating_sub(limits::TRAILS));
        }
    }
}
