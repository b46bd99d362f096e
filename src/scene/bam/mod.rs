//! The keys of the BAM lab.

mod check;
mod edit;
mod json;

use std::rc::Rc;

use super::cue::{Clamp, Cued};
use super::error::Result;
use super::json::{Node, Object};
use super::labs::LabScene;
use super::pattern::Source;
use super::words::excerpt;
use crate::model::bam::{Both, Side};
use crate::model::bits::Bits;
use crate::model::cells::{Cells, Unknown};
use crate::model::grid::Grid;
use crate::model::memory::rules::{Learning, Rule};
use crate::model::neuron::Tie;

#[derive(Clone, Debug, PartialEq)]
pub struct BamScene {
    pub grids: Both<Grid>,
    pub pairs: Vec<Pair>,
    pub rule: Rule,
    /// Each pattern is paired with itself, and W is the matrix of their Hopfield network.
    pub hopfield: bool,
    /// The layer that holds the cue, with its noise and clamps.
    pub cued: Side,
    pub cue: Cue,
    pub noise: f64,
    pub unknown: Unknown,
    pub clamp: Clamp,
    pub tie: Tie,
}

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

impl Default for BamScene {
    fn default() -> Self {
        Self {
            grids: Both([Grid::new(16, 16), Grid::new(64, 16)]),
            pairs: Vec::new(),
            rule: Rule::Hebb,
            hopfield: false,
            cued: Side::X,
            cue: Cue::Blank,
            noise: 0.0,
            unknown: Unknown::Random,
            clamp: Clamp::None,
            tie: Tie::Keep,
        }
    }
}

impl LabScene for BamScene {
    const KEYS: &[&str] = &[
        "x_size", "y_size", "pairs", "rule", "hopfield", "cue", "noise", "unknown", "clamp", "tie",
    ];
    const PARTS: &[&str] = &[
        "paint", "cue", "noise", "pairs", "rule", "settings", "energy", "overlaps", "neuron",
        "weights", "test",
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

impl Cued for BamScene {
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
        self.cue = Cue::Cells(Rc::new(cells));
    }

    fn noise(&mut self) -> &mut f64 {
        &mut self.noise
    }

    fn clamp(&mut self) -> &mut Clamp {
        &mut self.clamp
    }
}

impl BamScene {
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
        Learning { rule: self.rule, normalize: false, power: None }
    }

    /// The rules that this scene may use.
    pub fn rules(&self) -> &'static [Rule] {
        if self.hopfield {
            &[Rule::Hebb, Rule::Storkey, Rule::Projection, Rule::Perceptron]
        } else {
            &[Rule::Hebb, Rule::Perceptron]
        }
    }

    /// Whether training gives both the same weights.
    pub fn trains_like(&self, other: &Self) -> bool {
        (self.grids, self.rule, self.hopfield) == (other.grids, other.rule, other.hopfield)
            && self.pairs.len() == other.pairs.len()
            && (self.pairs.iter().zip(&other.pairs))
                .all(|(a, b)| a.enabled == b.enabled && a.sources == b.sources)
    }
}
