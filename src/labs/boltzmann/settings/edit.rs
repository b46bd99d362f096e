//! Edits that touch several keys at once. `check` follows every edit.

use std::rc::Rc;

use super::{BoltzmannSettings, Mode, PictureSet, check};
use crate::error::{Error, Result};
use crate::labs::boltzmann::limits;
use crate::labs::boltzmann::model::general::General;
use crate::labs::boltzmann::model::{Method, Training};
use crate::math::bits::Bits;
use crate::math::grid::Grid;
use crate::runtime::cue::Clamp;
use crate::runtime::pattern::{Pattern, Source};
use crate::words::count;

/// A handful of pictures gets distorted copies, until there are about this many.
const ENOUGH_PICTURES: usize = 500;
const COPIES_OF_A_DRAWING: usize = 100;
const HANDFUL: usize = 64;
/// Copies of pictures with a shorter side than this would lose their likeness.
const FINE_SIDE: usize = 12;

impl BoltzmannSettings {
    /// A machine that learns these patterns: a general one if they are short enough, unless a
    /// restricted one is `present`, whose settings are then kept.
    pub fn around(grid: Grid, patterns: &[Pattern], present: Option<&Self>) -> Self {
        let (general, patterns) = (Self::new(Mode::Learn), patterns.to_vec());
        let restricted = present.filter(|scene| scene.mode == Mode::Pictures);
        let small = grid.len() + general.hidden <= limits::MACHINE_NEURONS;
        if restricted.is_none() && small && patterns.len() <= limits::MACHINE_PATTERNS {
            // Sampling needs several chains for each pattern.
            let method = if 4 * patterns.len() > general.training.batch {
                Method::Exact
            } else {
                Method::Sampled
            };
            let training = Training { method, ..general.training };
            return Self { grid: Grid::new(grid.len(), 1), patterns, training, ..general };
        }
        let mut scene = restricted.cloned().unwrap_or_else(|| Self::new(Mode::Pictures));
        scene.forget();
        let few = patterns.len() <= HANDFUL && grid.width.min(grid.height) >= FINE_SIDE;
        Self {
            hidden: scene.hidden.min(limits::RESTRICTED_WEIGHTS / grid.len()).max(1),
            copies: if few { ENOUGH_PICTURES / patterns.len().max(1) } else { 0 },
            grid,
            patterns,
            set: PictureSet::None,
            cue: None,
            ..scene
        }
    }

    /// The first picture of one's own takes the place of the set, and brings copies with it.
    pub fn add_drawing(&mut self, source: Source) {
        if self.patterns.is_empty() {
            let fine = self.grid.width.min(self.grid.height) >= FINE_SIDE;
            (self.set, self.copies) =
                (PictureSet::None, if fine { COPIES_OF_A_DRAWING } else { 0 });
        }
        self.patterns.push(Pattern::new("", source));
        self.forget();
    }

    /// When the last picture goes, the digits come back.
    pub fn remove(&mut self, index: usize) {
        self.patterns.remove(index);
        if self.mode == Mode::Pictures && self.pictures() == 0 {
            self.set = PictureSet::Digits;
        }
    }

    /// Makes trained weights the scene's own, so that it needs no training.
    pub fn keep(&mut self, weights: Rc<[f64]>, bias: Rc<[f64]>) {
        (self.weights, self.bias, self.training.epochs) = (Some(weights), Some(bias), 0);
    }

    /// Goes back to training from fresh weights.
    pub fn forget(&mut self) {
        (self.weights, self.bias) = (None, None);
        if self.training.epochs == 0 {
            self.training.epochs = Self::new(self.mode).training.epochs;
        }
    }

    /// A scene in which a general machine that has learned here runs free.
    pub fn sampling(&self, machine: &General) -> Self {
        let (weights, bias) = (Some(machine.weights[..].into()), Some(machine.bias[..].into()));
        let Self { grid, hidden, groups, .. } = *self;
        Self { grid, hidden, groups, weights, bias, ..Self::new(Mode::Sample) }
    }

    /// Sets the weight between neurons i and j of a general machine, or the bias if they are one.
    pub fn set_weight(&mut self, seed: u64, [i, j]: [usize; 2], value: f64) {
        let (General { mut weights, mut bias, .. }, n) = (self.general(seed), self.neurons());
        if i == j {
            bias[i] = value;
        } else {
            (weights[i * n + j], weights[j * n + i]) = (value, value);
        }
        (self.weights, self.bias) = (Some(weights.into()), Some(bias.into()));
    }

    /// Pictures are stretched, and a general machine's patterns cut or padded. A machine that
    /// only samples keeps the weights between the neurons that stay.
    pub fn resize(&mut self, grid: Grid, hidden: usize) -> Result<()> {
        let old = self.clone();
        (self.grid, self.hidden) = (grid, hidden);
        check::size(self)?;
        if grid != old.grid {
            self.groups = 1;
            for pattern in &mut self.patterns {
                match &mut pattern.source {
                    Source::Cells(bits) if old.mode == Mode::Learn => {
                        *bits =
                            Rc::new(Bits::from_fn(grid.len(), |i| i < bits.len() && bits.get(i)));
                    }
                    source => source.resize(old.grid, grid),
                }
            }
        }
        if self.mode != Mode::Sample {
            self.cue = old.cue.map(|cue| Rc::new(old.grid.stretch_cells(&cue, grid)));
            self.forget();
            return Ok(());
        }
        let before = |i: usize| match i.checked_sub(grid.len()) {
            None => (i < old.visible()).then_some(i),
            Some(h) => (h < old.hidden).then_some(old.visible() + h),
        };
        let (n, m) = (self.neurons(), old.neurons());
        self.weights = old.weights.as_ref().map(|weights| {
            let pairs = (0..n * n).map(|at| before(at / n).zip(before(at % n)));
            pairs.map(|pair| pair.map_or(0.0, |(i, j)| weights[i * m + j])).collect()
        });
        let each = |bias: &Rc<[f64]>| (0..n).map(|i| before(i).map_or(0.0, |i| bias[i])).collect();
        self.bias = old.bias.as_ref().map(each);
        (self.cue, self.clamp) = (None, Clamp::None);
        Ok(())
    }

    /// Adds patterns that were made for the grid `from`. Pictures of another size are stretched,
    /// and the answer then says so.
    pub fn add_patterns(&mut self, patterns: &[Pattern], from: Grid) -> Result<Option<String>> {
        let (to, first) = (self.grid, self.patterns.len());
        let stretched = from.len() != to.len();
        let cause = match self.mode {
            Mode::Sample => Some("a machine that only samples learns nothing".to_owned()),
            _ => (stretched && from.height.min(to.height) == 1).then(|| {
                let (theirs, ours) = (count(from.len(), "cell"), count(to.len(), "visible neuron"));
                format!("each has {theirs}, but the machine has {ours}")
            }),
        };
        if let Some(cause) = cause {
            return Err(Error::new("the patterns", cause, "Open them by themselves"));
        }
        limits::at_most(
            "patterns",
            first + patterns.len(),
            limits::PATTERNS,
            "patterns",
            "Add fewer",
        )?;
        self.patterns.extend_from_slice(patterns);
        self.forget();
        if !stretched {
            return Ok(None);
        }
        self.patterns[first..].iter_mut().for_each(|pattern| pattern.source.resize(from, to));
        Ok(Some(format!("Adding stretches the pictures to {} by {}.", to.width, to.height)))
    }
}
