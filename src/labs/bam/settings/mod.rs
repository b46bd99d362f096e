//! The BAM lab's settings.

mod check;
mod edit;
mod table;

pub use table::BamSettings;

use std::rc::Rc;

use super::model::{Both, Side};
use crate::math::bits::Bits;
use crate::math::cells::Cells;
use crate::math::hopfield::rules::{Learning, Rule};
use crate::runtime::cue::{Clamp, Cued};
use crate::runtime::pattern::Source;
use crate::words::excerpt;

#[derive(Clone, Debug, PartialEq)]
pub struct Pair {
    pub name: String,
    pub sources: Both<Source>,
    /// A pair that is switched off stays in the scene and is not stored in the weights.
    pub enabled: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Cue {
    /// All unknown.
    Blank,
    Cells(Rc<Cells>),
    /// One side of the pair with this index.
    Pair(usize),
}

impl Cued for BamSettings {
    fn cue(&self) -> Cells {
        let grid = self.grids[self.cued];
        match &self.cue {
            Cue::Blank => Cells::unknown(grid.len()),
            Cue::Cells(cells) => (**cells).clone(),
            Cue::Pair(index) => {
                Bits::clone(&self.pairs[*index].sources[self.cued].bits(grid)).into()
            }
        }
    }

    fn put_cue(&mut self, cells: Cells) {
        self.meant = self.intended();
        self.cue = Cue::Cells(Rc::new(cells));
    }

    fn noise(&mut self) -> &mut f64 {
        &mut self.noise
    }

    fn clamp(&mut self) -> &mut Clamp {
        &mut self.clamp
    }
}

impl BamSettings {
    /// The number of neurons in each layer.
    pub fn sizes(&self) -> Both<usize> {
        Both::new(|side| self.grids[side].len())
    }

    /// The size of the smaller layer, against which the load is counted.
    pub fn smaller(&self) -> usize {
        self.sizes()[Side::X].min(self.sizes()[Side::Y])
    }

    /// The indices of the pairs that the weights hold.
    pub fn stored(&self) -> impl Iterator<Item = usize> {
        (0..self.pairs.len()).filter(|&index| self.pairs[index].enabled)
    }

    pub fn cued_pair(&self) -> Option<usize> {
        if let Cue::Pair(index) = self.cue { Some(index) } else { None }
    }

    /// The pair that the cue is, or was made from.
    pub fn intended(&self) -> Option<usize> {
        self.cued_pair().or(self.meant)
    }

    /// What to call the pair at `index` in a sentence.
    pub fn label(&self, index: usize) -> String {
        let Pair { name, sources, .. } = &self.pairs[index];
        match &sources.0 {
            _ if !name.trim().is_empty() => excerpt(name),
            [_, Source::Written(word)] | [Source::Written(word), _] if !word.trim().is_empty() => {
                excerpt(word)
            }
            [Source::Builtin(builtin), _] => builtin.label(),
            _ => format!("pair {}", index + 1),
        }
    }

    /// How the Hopfield network learns, under `hopfield`. Its weights stay whole numbers under
    /// Hebb's rule, as a BAM's do.
    pub fn learning(&self) -> Learning {
        Learning { rule: self.rule, normalize: false, ..Learning::default() }
    }

    /// The rules that this scene may use.
    pub fn rules(&self) -> &'static [Rule] {
        if self.hopfield {
            &[Rule::Hebb, Rule::Storkey, Rule::Projection, Rule::Perceptron]
        } else {
            &[Rule::Hebb, Rule::Perceptron]
        }
    }
}
