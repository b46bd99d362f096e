//! The keys of the Boltzmann lab.

mod check;
mod edit;
mod json;

use std::rc::Rc;

use super::builtin::Set;
use super::cue::Clamp;
use super::error::Result;
use super::json::{Node, Object};
use super::labs::LabScene;
use super::pattern::{Pattern, Source};
use crate::model::bits::Bits;
use crate::model::boltzmann::general::{General, Wiring};
use crate::model::boltzmann::pictures::{bars_or_stripes, distort};
use crate::model::boltzmann::sampler::Schedule;
use crate::model::boltzmann::{Method, Training};
use crate::model::cells::Cells;
use crate::model::grid::Grid;
use crate::model::random::{Random, Stream};

/// Digits are drawn on this grid before they are distorted.
const FINE: Grid = Grid::new(64, 64);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mode {
    /// A general machine runs at a temperature.
    Sample,
    /// A general machine learns its patterns.
    Learn,
    /// A restricted machine learns pictures, and dreams.
    Pictures,
}

/// Pictures that are made as they are needed. Their cells are part of the format.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PictureSet {
    None,
    BarsAndStripes,
    Digits,
}

/// A key that the mode has no use for keeps its default.
#[derive(Clone, Debug, PartialEq)]
pub struct BoltzmannScene {
    pub mode: Mode,
    /// The visible neurons; a general machine's are one row.
    pub grid: Grid,
    pub hidden: usize,
    pub groups: usize,
    /// Row by row: a general machine's square, or a row for each hidden neuron of a restricted one.
    pub weights: Option<Rc<[f64]>>,
    /// The visible neurons first.
    pub bias: Option<Rc<[f64]>>,
    pub patterns: Vec<Pattern>,
    /// How many distorted copies of each pattern are learned with it.
    pub copies: usize,
    pub set: PictureSet,
    /// How many pictures the set gives.
    pub count: usize,
    pub training: Training,
    /// A restricted machine dreams for its sweeps.
    pub schedule: Schedule,
    pub cue: Option<Rc<Cells>>,
    pub clamp: Clamp,
}

impl Default for BoltzmannScene {
    fn default() -> Self {
        Self::new(Mode::Sample)
    }
}

impl LabScene for BoltzmannScene {
    const KEYS: &[&str] = &[
        "mode",
        "visible",
        "width",
        "height",
        "hidden",
        "groups",
        "weights",
        "bias",
        "patterns",
        "copies",
        "set",
        "count",
        "method",
        "epochs",
        "rate",
        "decay",
        "batch",
        "k",
        "temperature",
        "anneal",
        "sweeps",
        "cue",
        "clamp",
    ];
    const PARTS: &[&str] = &[
        "paint",
        "cue",
        "patterns",
        "settings",
        "temperature",
        "training",
        "energy",
        "distance",
        "curve",
        "phases",
        "weights",
        "neuron",
    ];

    fn read(root: &Node) -> Result<Self> {
        json::read(root)
    }

    fn check(&self) -> Result<()> {
        check::check(self)
    }

    fn write(&self, out: &mut Object) {
        json::write(self, out);
    }
}

impl Mode {
    pub fn methods(self) -> [Method; 2] {
        match self {
            Self::Pictures => [Method::Contrastive, Method::Persistent],
            _ => [Method::Sampled, Method::Exact],
        }
    }
}

impl BoltzmannScene {
    /// The defaults of a mode, with nothing to learn yet.
    pub fn new(mode: Mode) -> Self {
        let (grid, hidden, sweeps) = match mode {
            Mode::Sample => (Grid::new(8, 1), 0, 100_000),
            Mode::Learn => (Grid::new(3, 1), 4, 0),
            Mode::Pictures => (Grid::new(16, 16), 64, 300),
        };
        let (epochs, rate, batch, k) =
            if mode == Mode::Pictures { (30, 0.1, 20, 1) } else { (2000, 0.1, 32, 8) };
        Self {
            mode,
            grid,
            hidden,
            groups: 1,
            weights: None,
            bias: None,
            patterns: Vec::new(),
            copies: 0,
            set: PictureSet::None,
            count: 1000,
            training: Training { method: mode.methods()[0], epochs, rate, decay: 0.0, batch, k },
            schedule: Schedule { anneal: None, temperature: 1.0, sweeps },
            cue: None,
            clamp: Clamp::None,
        }
    }

    pub fn visible(&self) -> usize {
        self.grid.len()
    }

    pub fn neurons(&self) -> usize {
        self.visible() + self.hidden
    }

    pub fn wiring(&self) -> Wiring {
        let visible = self.visible();
        Wiring { visible, neurons: self.neurons(), group: visible / self.groups }
    }

    /// The general machine before any learning.
    pub fn general(&self, seed: u64) -> General {
        let fresh = General::random(self.wiring(), seed);
        General {
            weights: self.weights.as_deref().map_or(fresh.weights, Vec::from),
            bias: self.bias.as_deref().map_or(fresh.bias, Vec::from),
            ..fresh
        }
    }

    /// A cell for each neuron of a general machine.
    pub fn start(&self) -> Cells {
        let cue = |i| self.cue.as_ref().filter(|cue| i < cue.len()).map_or(0, |cue| cue.get(i));
        Cells::from_signs(&Vec::from_iter((0..self.neurons()).map(cue)))
    }

    pub fn clamped(&self) -> Bits {
        self.clamp.cells(&self.start())
    }

    /// The patterns that are learned.
    pub fn enabled(&self) -> impl Iterator<Item = &Pattern> {
        self.patterns.iter().filter(|pattern| pattern.enabled)
    }

    /// How many pictures there are, those that will be set aside included.
    pub fn pictures(&self) -> usize {
        let made = if self.set == PictureSet::None { 0 } else { self.count };
        self.enabled().count() * (1 + self.copies) + made
    }

    /// Each picture in turn: the patterns with their copies, then the set. The seed has no say.
    pub fn draw_pictures(&self) -> Box<dyn Iterator<Item = Rc<Bits>>> {
        let Self { grid, copies, set, count, .. } = *self;
        let sources: Vec<Source> = self.enabled().map(|pattern| pattern.source.clone()).collect();
        let own = (1..).zip(sources).flat_map(move |(k, source)| {
            let (original, mut random) = (source.bits(grid), Random::nth(0, Stream::Pictures, k));
            (0..=copies).map(move |copy| match copy {
                0 => original.clone(),
                _ => Rc::new(distort(&original, grid, grid, &mut random)),
            })
        });
        let digits: Vec<Bits> = Set::Digits.members(FINE).map(|digit| digit.draw(FINE)).collect();
        let mut random = Random::new(0, Stream::Pictures);
        let made = (0..count).map_while(move |k| match set {
            PictureSet::None => None,
            PictureSet::BarsAndStripes => Some(bars_or_stripes(grid, &mut random)),
            PictureSet::Digits => Some(distort(&digits[k % digits.len()], FINE, grid, &mut random)),
        });
        Box::new(own.chain(made.map(Rc::new)))
    }

    pub fn has_pictures_of(&self, other: &Self) -> bool {
        let numbers = |scene: &Self| (scene.grid, scene.copies, scene.set, scene.count);
        let sources = self.enabled().map(|pattern| &pattern.source);
        numbers(self) == numbers(other)
            && sources.eq(other.enabled().map(|pattern| &pattern.source))
    }
}
