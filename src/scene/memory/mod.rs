//! The keys of the memory lab.

mod check;
pub mod edit;
pub mod json;
mod modern;
mod training;

use std::rc::Rc;

pub use json::{read_square, write_square};
pub use modern::MODERN;
pub use training::Schooling;

pub use super::cue::Clamp;
use super::cue::Cued;
use super::error::Result;
use super::json::{Node, Object};
use super::labs::LabScene;
use super::pattern::Pattern;
use crate::model::bits::Bits;
use crate::model::cells::{Cells, Unknown};
use crate::model::greys::Greys;
use crate::model::grid::Grid;
use crate::model::memory::rules::{Learning, Rule};
use crate::model::memory::run::{Dynamics, Update};
use crate::model::memory::transform::Transform;
use crate::model::neuron::Tie;
use crate::model::text;

#[derive(Clone, Debug, PartialEq)]
pub struct MemoryScene {
    pub grid: Grid,
    pub patterns: Vec<Pattern>,
    pub learning: Learning,
    pub backprop: Schooling,
    pub unlearning: Schooling,
    /// Whether the rule is `modern`: the continuous network, in place of two-state neurons.
    pub modern: bool,
    pub beta: f64,
    /// Rules that run beside the scene's own, on the same patterns and cue.
    pub compare: Vec<Rule>,
    /// Row by row, in place of patterns.
    pub weights: Option<Rc<[f64]>>,
    /// A p by p matrix, row by row.
    pub mixing: Option<Rc<[f64]>>,
    pub transform: Option<Transform>,
    /// How many times the transformation is applied to the cue before the run.
    pub displace: u32,
    pub bias: Bias,
    pub damage: f64,
    pub cue: Cue,
    pub noise: f64,
    pub unknown: Unknown,
    pub clamp: Clamp,
    pub update: Update,
    pub tie: Tie,
    pub temperature: f64,
    pub max_sweeps: u32,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub enum Cue {
    /// All unknown.
    #[default]
    Blank,
    Cells(Rc<Cells>),
    Grey(Rc<Greys>),
    /// The cells of the pattern with this index.
    Pattern(usize),
    Text(String),
}

#[derive(Clone, Debug, PartialEq)]
pub enum Bias {
    Uniform(f64),
    Each(Rc<[f64]>),
}

impl Default for MemoryScene {
    fn default() -> Self {
        Self {
            grid: Grid::new(16, 16),
            patterns: Vec::new(),
            learning: Learning { rule: Rule::Hebb, normalize: true, power: None },
            backprop: Schooling::usual(Rule::Backprop),
            unlearning: Schooling::usual(Rule::Unlearning),
            modern: false,
            beta: 1.0,
            compare: Vec::new(),
            weights: None,
            mixing: None,
            transform: None,
            displace: 0,
            bias: Bias::Uniform(0.0),
            damage: 0.0,
            cue: Cue::Blank,
            noise: 0.0,
            unknown: Unknown::Random,
            clamp: Clamp::None,
            update: Update::Shuffled,
            tie: Tie::Keep,
            temperature: 0.0,
            max_sweeps: 100,
        }
    }
}

impl LabScene for MemoryScene {
    const KEYS: &[&str] = &[
        "width",
        "height",
        "patterns",
        "rule",
        "normalize",
        "power",
        "backprop",
        "unlearning",
        "beta",
        "compare",
        "weights",
        "bias",
        "cue",
        "noise",
        "unknown",
        "clamp",
        "update",
        "tie",
        "temperature",
        "damage",
        "max_sweeps",
        "mixing",
        "transform",
        "displace",
    ];
    const PARTS: &[&str] = &[
        "paint",
        "cue",
        "noise",
        "patterns",
        "rule",
        "beta",
        "compare",
        "training",
        "settings",
        "update",
        "temperature",
        "damage",
        "motion",
        "energy",
        "overlaps",
        "attention",
        "neuron",
        "weights",
        "similarity",
    ];

    fn read(root: &Node) -> Result<Self> {
        json::read_over(root, Self::default())
    }

    fn check(&self) -> Result<()> {
        check::check(self)
    }

    fn write(&self, out: &mut Object) {
        json::write_over(self, &Self::default(), out);
    }
}

impl Cue {
    /// The cue's cells; `pattern` finds those of a pattern by its index.
    pub fn cells(&self, grid: Grid, pattern: impl FnOnce(usize) -> Rc<Bits>) -> Cells {
        match self {
            Self::Blank => Cells::unknown(grid.len()),
            Self::Cells(cells) => (**cells).clone(),
            Self::Grey(greys) => greys.cells(),
            Self::Pattern(index) => Rc::unwrap_or_clone(pattern(*index)).into(),
            Self::Text(fragment) => text::cue(fragment, grid.height),
        }
    }

    pub fn text(&self) -> Option<&str> {
        match self {
            Self::Text(fragment) => Some(fragment),
            _ => None,
        }
    }
}

impl Cued for MemoryScene {
    fn cue(&self) -> Cells {
        self.cue_cells()
    }

    fn put_cue(&mut self, cells: Cells) {
        (self.cue, self.displace) = (Cue::Cells(Rc::new(cells)), 0);
    }

    fn noise(&mut self) -> &mut f64 {
        &mut self.noise
    }

    fn clamp(&mut self) -> &mut Clamp {
        &mut self.clamp
    }
}

impl Bias {
    /// One number per neuron, or none if all are zero.
    pub fn values(&self, neurons: usize) -> Rc<[f64]> {
        match *self {
            Self::Uniform(0.0) => Rc::new([]),
            Self::Uniform(bias) => std::iter::repeat_n(bias, neurons).collect(),
            Self::Each(ref each) => each.clone(),
        }
    }
}

impl MemoryScene {
    /// Its patterns, with the defaults for all else.
    pub fn bare(&self) -> Self {
        Self { patterns: self.patterns.clone(), ..Self::default() }
    }

    /// The cue before noise.
    pub fn cue_cells(&self) -> Cells {
        self.cue_from(|index| self.patterns[index].source.bits(self.grid))
    }

    /// The same, for a caller that has the patterns' cells at hand.
    pub fn cue_from(&self, pattern: impl FnOnce(usize) -> Rc<Bits>) -> Cells {
        let cue = self.cue.cells(self.grid, pattern);
        match self.transform.filter(|_| self.displace > 0) {
            Some(transform) => transform.apply(self.grid, &cue, self.displace as i32),
            None => cue,
        }
    }

    /// The rows and columns of the mixing matrix that belong to these patterns.
    pub fn mixing_among(&self, kept: &[usize]) -> Option<Vec<f64>> {
        let mixing = self.mixing.as_ref()?;
        let count = mixing.len().isqrt();
        // A pattern that the matrix doesn't know yet is an ordinary memory.
        let entry = |k: usize, l: usize| {
            if k.max(l) < count { mixing[k * count + l] } else { f64::from(k == l) }
        };
        Some(kept.iter().flat_map(|&k| kept.iter().map(move |&l| entry(k, l))).collect())
    }

    /// The mixing matrix that leads from each pattern to the next, and from the last to the first.
    pub fn sequence(&self) -> Rc<[f64]> {
        let count = self.patterns.len().min(super::limits::MIXED_PATTERNS + 1);
        (0..count * count).map(|at| f64::from(at / count == (at % count + 1) % count)).collect()
    }

    /// About how large a field a stored pattern gives its own neurons.
    pub fn stored_field(&self) -> f64 {
        let neurons = self.grid.len() as f64;
        match self.learning {
            _ if self.learning.normalize || self.weights.is_some() => 1.0,
            Learning { rule: Rule::Hebb, .. } => neurons,
            Learning { rule: Rule::Dense, power: Some(power), .. } => {
                (1..power).fold(f64::from(power), |field, _| field * neurons)
            }
            _ => 1.0,
        }
    }

    pub fn dynamics(&self, seed: u64) -> Dynamics {
        let Self { update, temperature, max_sweeps, .. } = *self;
        Dynamics { update, temperature, max_sweeps, seed }
    }

    /// The patterns that the weights hold, with their indices.
    pub fn stored(&self) -> impl Iterator<Item = (usize, &Pattern)> {
        self.patterns.iter().enumerate().filter(|(_, pattern)| pattern.enabled)
    }

    pub fn label(&self, index: usize) -> String {
        self.patterns[index].label(index)
    }

    /// The sentences and the fragment of a text memory; nothing in any other scene.
    pub fn texts(&self) -> impl Iterator<Item = &str> {
        let sentences = self.patterns.iter().filter_map(|pattern| pattern.source.text());
        sentences.chain(self.cue.text().map(|fragment| fragment.trim_end_matches(text::BLANK)))
    }

    pub fn is_text(&self) -> bool {
        self.texts().next().is_some()
    }

    /// A text memory has one row of neurons for each character of its longest text.
    pub fn text_grid(&self) -> Option<Grid> {
        let longest = self.texts().map(|text| text.chars().count()).max()?;
        Some(Grid::new(text::BLOCK, longest.max(1)))
    }

    /// The rules of a comparison, the scene's own first; only that one, if there is none.
    pub fn rules(&self) -> impl Iterator<Item = Rule> {
        let own = self.learning.rule;
        [own].into_iter().chain(self.compare.iter().copied().filter(move |&rule| rule != own))
    }

    /// The same scene under one rule alone.
    pub fn under(&self, rule: Rule) -> Self {
        Self { learning: Learning { rule, ..self.learning }, compare: Vec::new(), ..self.clone() }
    }

    /// Whether training gives both the same couplings, given the same seed for any damage and
    /// the same outcome of any epochs.
    pub fn trains_like(&self, other: &Self) -> bool {
        (self.learning, self.damage) == (other.learning, other.damage)
            && (&self.weights, &self.mixing) == (&other.weights, &other.mixing)
            && self.stores_like(other)
    }

    /// Whether both have the same patterns.
    pub fn stores_like(&self, other: &Self) -> bool {
        self.grid == other.grid
            && self.patterns.len() == other.patterns.len()
            && (self.patterns.iter().zip(&other.patterns))
                .all(|(a, b)| a.enabled == b.enabled && a.source == b.source)
    }
}
