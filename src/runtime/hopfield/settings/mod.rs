//! The keys of the memory lab.

mod check;
pub mod edit;
mod kinds;
mod modern;
mod table;
mod training;

pub use table::HopfieldSettings;

use std::rc::Rc;

pub use training::EpochSettings;

use crate::math::bits::Bits;
use crate::math::cells::Cells;
use crate::math::greys::Greys;
use crate::math::grid::Grid;
use crate::math::hopfield::rules::{Learning, Rule};
use crate::math::hopfield::run::Dynamics;
use crate::math::text;
pub use crate::runtime::cue::Clamp;
use crate::runtime::cue::Cued;
use crate::runtime::pattern::Pattern;
use crate::runtime::pattern::store_alike;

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

impl Cued for HopfieldSettings {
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

impl HopfieldSettings {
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
        let count = self.patterns.len().min(crate::limits::MIXED_PATTERNS + 1);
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

    /// Whether both have the same patterns.
    pub fn stores_like(&self, other: &Self) -> bool {
        self.grid == other.grid && store_alike(&self.patterns, &other.patterns)
    }
}
