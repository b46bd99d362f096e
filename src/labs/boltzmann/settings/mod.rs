//! The Boltzmann lab's settings.

mod check;
mod edit;
mod reading;
mod table;

pub use table::BoltzmannSettings;

use std::rc::Rc;

use super::model::general::{General, Wiring};
use super::model::pictures::{bars_or_stripes, distort};
use super::model::sampler::Schedule;
use super::model::{Method, Training};
use crate::math::bits::Bits;
use crate::math::cells::Cells;
use crate::math::grid::Grid;
use crate::math::random::{Random, Stream};
use crate::runtime::builtin::Set;
use crate::runtime::pattern::{Pattern, Source};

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

impl Mode {
    pub fn methods(self) -> [Method; 2] {
        match self {
            Self::Pictures => [Method::Contrastive, Method::Persistent],
            _ => [Method::Sampled, Method::Exact],
        }
    }
}

impl BoltzmannSettings {
    /// The defaults of a mode, with nothing to learn yet.
    pub fn new(mode: Mode) -> Self {
        let usual = Self::default();
        match mode {
            Mode::Sample => usual,
            Mode::Learn => {
                let schedule = Schedule { sweeps: 0, ..usual.schedule };
                Self { mode, grid: Grid::new(3, 1), hidden: 4, schedule, ..usual }
            }
            Mode::Pictures => {
                let method = Method::Contrastive;
                let training = Training { method, epochs: 30, batch: 20, k: 1, ..usual.training };
                let schedule = Schedule { sweeps: 300, ..usual.schedule };
                Self { mode, grid: Grid::new(16, 16), hidden: 64, training, schedule, ..usual }
            }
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

    /// Whether it is to learn, and has nothing to learn from.
    pub fn lacks_data(&self) -> bool {
        self.learns() && self.pictures() == 0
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
