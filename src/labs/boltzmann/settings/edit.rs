//! Edits that touch several keys at once. `check` follows every edit.

use std::rc::Rc;

use super::{BoltzmannSettings, Mode, PictureSet, check};
use crate::error::{Error, Result};
use crate::labs::boltzmann::limits;
use crate::labs::boltzmann::model::general::General;
use crate::labs::boltzmann::model::{Method, Training};
use crate::math::bits::Bits;
use crate::math::cells::Cells;
use crate::math::grid::Grid;
use crate::runtime::cue::Clamp;
use crate::runtime::pattern::{Pattern, Source};
use crate::runtime::stretch::Original;
use crate::words::count;

/// A handful of pictures gets distorted copies, until there are about this many.
const ENOUGH_PICTURES: usize = 500;
const COPIES_OF_A_DRAWING: usize = 100;
const HANDFUL: usize = 64;
/// Copies of pictures with a shorter side than this would lose their likeness.
const FINE_SIDE: usize = 12;

/// A general machine's weights and biases.
type Wires = [Option<Rc<[f64]>>; 2];

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Originals {
    rows: Original<Vec<Pattern>>,
    cue: Original<Option<Rc<Cells>>>,
    wires: Original<Wires>,
}

/// A general machine's pattern, cut or padded to this many cells.
fn cut(pattern: &Pattern, cells: usize) -> Pattern {
    let mut pattern = pattern.clone();
    if let Source::Cells(bits) = &mut pattern.source {
        *bits = Rc::new(Bits::from_fn(cells, |i| i < bits.len() && bits.get(i)));
    }
    pattern
}

/// Keeps what joins the neurons that stay. A size is the visible neurons by the hidden ones.
fn rewire([weights, bias]: &Wires, from: Grid, to: Grid) -> Wires {
    let before = |i: usize| match i.checked_sub(to.width) {
        None => (i < from.width).then_some(i),
        Some(h) => (h < from.height).then_some(from.width + h),
    };
    let (n, m) = (to.width + to.height, from.width + from.height);
    let weights = weights.as_ref().map(|weights| {
        let pairs = (0..n * n).map(|at| before(at / n).zip(before(at % n)));
        pairs.map(|pair| pair.map_or(0.0, |(i, j)| weights[i * m + j])).collect()
    });
    let each = |bias: &Rc<[f64]>| (0..n).map(|i| before(i).map_or(0.0, |i| bias[i])).collect();
    [weights, bias.as_ref().map(each)]
}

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
        }
        let Originals { rows, cue, wires } = &mut self.originals;
        match self.mode {
            Mode::Sample => {
                let (from, to) =
                    (Grid::new(old.grid.len(), old.hidden), Grid::new(grid.len(), hidden));
                let mut kept = [old.weights, old.bias];
                wires.resize(&mut kept, from, to, rewire);
                [self.weights, self.bias] = kept;
                (self.cue, self.clamp) = (None, Clamp::None);
                return Ok(());
            }
            Mode::Learn => rows.resize(&mut self.patterns, old.grid, grid, |rows, _, to| {
                rows.iter().map(|row| cut(row, to.len())).collect()
            }),
            Mode::Pictures => {
                self.patterns.iter_mut().for_each(|pattern| pattern.source.resize(old.grid, grid));
                cue.resize(&mut self.cue, old.grid, grid, |cue, from, to| {
                    cue.as_ref().map(|cue| Rc::new(from.stretch_cells(cue, to)))
                });
            }
        }
        self.forget();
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::runtime::lab::Lab;

    #[test]
    fn a_smaller_size_and_back_loses_nothing() {
        for keys in [
            r#""weights": [[0, 1, 2], [1, 0, 3], [2, 3, 0]], "bias": [4, 5, 6]"#,
            r#""patterns": ["+-+", "-++"]"#,
            r#""width": 3, "height": 1, "patterns": ["+-+"], "cue": "-?+""#,
        ] {
            let json = format!(r#"{{"lab": "boltzmann", {keys}}}"#);
            let scene = crate::labs::WITH_ENGINES.read_json(&json).unwrap();
            let mut machine = BoltzmannSettings::of(&scene.lab).unwrap().clone();
            for width in [2, 1, 3] {
                machine.resize(Grid::new(width, 1), machine.hidden).unwrap();
            }
            assert_eq!(Some(&machine), BoltzmannSettings::of(&scene.lab), "{keys}");
        }
    }
}
