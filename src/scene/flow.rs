//! The keys of the flow lab.

use std::rc::Rc;

use serde_json::Value;

use super::error::{Error, Result};
use super::json::{Node, Object, numbers};
use super::labs::LabScene;
use super::limits::{self, at_most};
use super::memory::{read_square, write_square};
use super::words::count;

const START: [f64; 2] = [0.6, 0.2];

#[derive(Clone, Debug, PartialEq)]
pub struct FlowScene {
    /// A, row by row.
    pub mixing: Rc<[f64]>,
    pub temperature: f64,
    pub start: Vec<f64>,
    pub duration: f64,
    /// Of the real network; there is none at 0.
    pub neurons: usize,
    /// Further starts in the plane, whose paths are drawn too.
    pub trails: Vec<[f64; 2]>,
}

/// Kinds of A that can be had for any number of patterns. For two, they are the classic three.
#[derive(Clone, Copy, PartialEq)]
pub enum Preset {
    Recall,
    Blend,
    Cycle,
}

impl Preset {
    pub const ALL: [Self; 3] = [Self::Recall, Self::Blend, Self::Cycle];

    pub fn matrix(self, patterns: usize) -> Rc<[f64]> {
        let entry = |k: usize, l: usize| match self {
            Self::Blend => -f64::from(k != l),
            _ if k == l => 1.0,
            // Each pattern calls up the next, and the last the inverse of the first.
            Self::Cycle if k == l + 1 => 1.0,
            Self::Cycle if k + patterns == l + 1 => -1.0,
            _ => 0.0,
        };
        (0..patterns * patterns).map(|at| entry(at / patterns, at % patterns) + 0.0).collect()
    }
}

impl Default for FlowScene {
    fn default() -> Self {
        Self {
            mixing: Preset::Recall.matrix(2),
            temperature: 0.5,
            start: START.to_vec(),
            duration: 100.0,
            neurons: 0,
            trails: Vec::new(),
        }
    }
}

impl FlowScene {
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

fn read_overlaps(node: &Node) -> Result<Vec<f64>> {
    node.items(limits::FLOW_PATTERNS, "overlaps", |overlap| overlap.number(-1.0..=1.0))
}

fn read_trail(node: &Node) -> Result<[f64; 2]> {
    let wrong = |given: Vec<f64>| {
        node.error(format!("this start has {}", count(given.len(), "overlap")), "Give exactly 2")
    };
    read_overlaps(node)?.try_into().map_err(wrong)
}

impl LabScene for FlowScene {
    const KEYS: &[&str] = &["mixing", "temperature", "start", "duration", "neurons", "trails"];
    const PARTS: &[&str] = &[
        "aim",
        "mixing",
        "settings",
        "temperature",
        "start",
        "neurons",
        "overlaps",
        "steady",
        "equation",
    ];

    fn read(root: &Node) -> Result<Self> {
        let mut scene = Self::default();
        let mixing = root.optional("mixing", |node| read_square(node, limits::FLOW_PATTERNS))?;
        let start = root.optional("start", read_overlaps)?;
        // Whichever is left out takes its size from the other.
        let given = mixing.as_ref().map(|mixing| mixing.len().isqrt());
        scene.set_patterns(given.or(start.as_ref().map(Vec::len)).unwrap_or(2).max(1));
        scene.mixing = mixing.unwrap_or(scene.mixing);
        scene.start = start.unwrap_or(scene.start);
        root.fill("temperature", &mut scene.temperature, |node| {
            node.number(0.0..=limits::MAGNITUDE)
        })?;
        root.fill("duration", &mut scene.duration, |node| node.number(0.0..=limits::DURATION))?;
        root.fill("neurons", &mut scene.neurons, |node| node.size(0..=limits::NEURONS))?;
        root.fill("trails", &mut scene.trails, |node| {
            node.items(limits::TRAILS, "starts", read_trail)
        })?;
        Ok(scene)
    }

    fn check(&self) -> Result<()> {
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

    fn write(&self, out: &mut Object) {
        let default = Self::default();
        out.put("mixing", write_square(&self.mixing));
        out.put_number("temperature", self.temperature, default.temperature);
        out.put("start", numbers(self.start.iter().copied()));
        out.put_number("duration", self.duration, default.duration);
        out.put_unless("neurons", self.neurons, default.neurons);
        let trails: Vec<Value> = self.trails.iter().map(|&trail| numbers(trail)).collect();
        out.put_unless("trails", trails, Vec::new());
    }
}
