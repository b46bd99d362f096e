//! What the labs that recall from a cue have in common: clamps, noise and edits of the cue.

use std::rc::Rc;

use serde_json::Value;

use super::cells;
use super::json::{Choice, Node};
use super::settings::shape::Shape;
use crate::error::Result;
use crate::limits::NEURONS;
use crate::math::bits::Bits;
use crate::math::cells::{Cells, Unknown};
use crate::math::grid::Grid;
use crate::math::neuron::Tie;

impl Choice for Tie {
    const NAMES: &[(&str, Self)] =
        &[("keep", Self::Keep), ("plus", Self::Plus), ("minus", Self::Minus)];

    fn label(self) -> &'static str {
        match self {
            Self::Keep => "Keep the state",
            Self::Plus => "Turn on",
            Self::Minus => "Turn off",
        }
    }
}

impl Choice for Unknown {
    const NAMES: &[(&str, Self)] = &[("random", Self::Random), ("zero", Self::Zero)];

    fn label(self) -> &'static str {
        match self {
            Self::Random => "At random",
            Self::Zero => "Silent, until updated",
        }
    }
}

#[derive(Clone, Debug, Default, PartialEq)]
pub enum Clamp {
    #[default]
    None,
    Known,
    Cells(Rc<Bits>),
}

impl Clamp {
    pub fn cells(&self, cue: &Cells) -> Bits {
        match self {
            Self::None => Bits::filled(cue.len(), false),
            Self::Known => cue.known().clone(),
            Self::Cells(cells) => (**cells).clone(),
        }
    }

    pub fn of(cells: Bits) -> Self {
        if cells.count() == 0 { Self::None } else { Self::Cells(Rc::new(cells)) }
    }

    pub fn stretched(&self, from: Grid, to: Grid) -> Self {
        match self {
            Self::Cells(cells) => Self::of(from.stretch(cells, to)),
            other => other.clone(),
        }
    }

    pub fn shape() -> Shape {
        let indices = Shape::whole(0, NEURONS - 1).list(NEURONS);
        Shape::names(&["known", "none"]).or(indices).or(cells::packed_shape()).named("Clamp")
    }

    pub fn read(node: &Node, neurons: usize) -> Result<Self> {
        match node.value {
            Value::String(_) => {
                Ok([Self::Known, Self::None][node.one_of(&["known", "none"])?].clone())
            }
            Value::Object(_) => cells::read_pattern(node).map(|cells| Self::Cells(Rc::new(cells))),
            _ => {
                let mut cells = Bits::filled(neurons, false);
                node.items(NEURONS, "indices", |index| {
                    index.size(0..=neurons - 1).map(|i| cells.set(i, true))
                })?;
                Ok(Self::of(cells))
            }
        }
    }

    pub fn write(&self) -> Option<Value> {
        match self {
            Self::None => None,
            Self::Known => Some("known".into()),
            // Only a large grid can hold this many, and its cells are written packed.
            Self::Cells(cells) if cells.count() > 1 << 16 => Some(cells::write_pattern(cells)),
            Self::Cells(cells) => Some(cells.ones().collect()),
        }
    }
}

/// A lab's keys, where they hold a cue.
pub trait Cued {
    /// The cue before noise.
    fn cue(&self) -> Cells;
    /// Replaces the cue and nothing else.
    fn put_cue(&mut self, cells: Cells);
    fn noise(&mut self) -> &mut f64;
    fn clamp(&mut self) -> &mut Clamp;

    /// Rewrites the cue under its noise. The same cells stay clamped.
    fn rewrite_cue(&mut self, cells: Cells) {
        if *self.clamp() == Clamp::Known && self.cue().known() != cells.known() {
            *self.clamp() = Clamp::of(self.cue().known().clone());
        }
        self.put_cue(cells);
    }

    /// `cells` with the scene's noise. Doing this twice gives `cells` back.
    fn with_noise(&mut self, cells: &Cells, seed: u64) -> Cells {
        cells.with_noise(*self.noise(), seed)
    }

    fn remove_noise(&mut self) {
        *self.noise() = 0.0;
    }

    /// Makes `cells` the cue exactly as they are.
    fn set_cue(&mut self, cells: Cells) {
        self.rewrite_cue(cells);
        self.remove_noise();
    }
}
