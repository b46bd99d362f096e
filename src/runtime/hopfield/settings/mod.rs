//! The keys of the memory lab.

mod check;
mod cues;
pub mod edit;
mod kinds;
mod modern;
mod random;
mod table;
mod training;

pub use cues::KeptCue;
pub use random::RandomPatterns;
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
        self.remember_pattern();
        (self.cue, self.displace) = (Cue::Cells(Rc::new(cells)), 0);
    }

    fn noise(&mut self) -> &mut f64 {
        &mut self.noise
    }

    fn with_noise(&mut self, cells: &Cells, seed: u64) -> Cells {
        self.noisy(cells, seed)
    }

    fn remove_noise(&mut self) {
        (self.noise, self.flips) = (0.0, 0);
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

    /// The same, but only one number if it is the same for all.
    pub fn compact(&self) -> Rc<[f64]> {
        self.values(1)
    }

    pub fn is_zero(&self) -> bool {
        self.compact().iter().all(|&bias| bias == 0.0)
    }
}

impl HopfieldSettings {
    /// The cue before noise. A random pattern has no cells until it is [drawn](Self::drawn), and
    /// stands here as all off.
    pub fn cue_cells(&self) -> Cells {
        self.cue_from(|index| match self.patterns.get(index) {
            Some(pattern) => pattern.source.bits(self.grid),
            None => Rc::new(Bits::filled(self.grid.len(), false)),
        })
    }

    pub fn has_noise(&self) -> bool {
        self.noise > 0.0 || self.flips > 0
    }

    /// A cue with this scene's noise.
    pub fn noisy(&self, cue: &Cells, seed: u64) -> Cells {
        match self.flips {
            0 => cue.with_noise(self.noise, seed),
            flips => cue.with_flips(flips, seed),
        }
    }

    /// To be called before a cue is rewritten.
    fn remember_pattern(&mut self) {
        if let Cue::Pattern(index) = self.cue {
            self.meant = Some(index);
        }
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
        let count = self.pattern_count().min(crate::limits::MIXED_PATTERNS + 1);
        (0..count * count).map(|at| f64::from(at / count == (at % count + 1) % count)).collect()
    }

    /// About how large a field a stored pattern gives its own neurons.
    pub fn stored_field(&self) -> f64 {
        let neurons = self.grid.len() as f64;
        match self.learning {
            _ if self.learning.normalize || self.gives_weights() => 1.0,
            Learning { rule, .. } if rule.descriptor().is_sum => neurons,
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
        match self.patterns.get(index) {
            Some(pattern) => pattern.label(index),
            None => self.random_pattern(index - self.patterns.len(), 0).label(index),
        }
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
        Self { learning: self.learning.under(rule), compare: Vec::new(), ..self.clone() }
    }

    /// Whether both have the same patterns.
    pub fn stores_like(&self, other: &Self) -> bool {
        self.grid == other.grid && store_alike(&self.patterns, &other.patterns)
    }
}
