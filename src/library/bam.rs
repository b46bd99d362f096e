//! The bidirectional associative memory, typed.

use std::fmt;
use std::rc::Rc;
use std::sync::Arc;

use super::keys::Keys;
use super::params::{Params, Rule};
use super::signs::{check_matrix, read_cells, read_patterns, source, write_cells};
use crate::error::{Error, Result};
use crate::labs::bam::model::weights::{Weights, row};
use crate::labs::bam::model::{Both, Side};
use crate::labs::bam::settings::{BamSettings, Cue, Pair};
use crate::labs::bam::simulation;
use crate::math::bits::Bits;
use crate::runtime::settings::{Settings, train_alike};
use crate::words::count;

const NOT_PARAMETERS: &[&str] = &["pairs", "cue", "meant"];

/// Kosko's bidirectional associative memory: it stores pairs, and recalls either half from the other.
///
/// Layers x and y are joined by one matrix, under Hebb's rule `W = sum_k x^k (y^k)^T`. The signal
/// goes back and forth, `y = sign(W^T x)` and `x = sign(W y)`, until neither layer changes. The
/// energy `E = -x^T W y` never rises, so every run ends.
///
/// ```
/// use hopfield_lab::Bam;
///
/// let xs = [[1, -1, 1, -1, 1, -1], [1, 1, 1, -1, -1, -1]];
/// let ys = [[1, 1, -1, -1], [1, -1, 1, -1]];
/// let bam = Bam::params().fit(&xs, &ys)?;
/// assert_eq!(bam.recall_from_x(&xs[0])?.y, ys[0]);
/// assert_eq!(bam.recall_from_y(&ys[1])?.x, xs[1]);
/// # Ok::<(), hopfield_lab::Error>(())
/// ```
#[derive(Clone)]
pub struct Bam {
    /// They include the layers' sizes, so they can be read without the pairs.
    keys: Keys,
    patterns: Both<Arc<[Bits]>>,
    weights: Arc<dyn Weights>,
}

/// Where the run of a [`Bam`] ended.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct BamRecall {
    /// Layer x, as 1 and -1.
    pub x: Vec<i8>,
    /// Layer y, as 1 and -1.
    pub y: Vec<i8>,
    /// The energy of the two.
    pub energy: f64,
    /// The updates of a whole layer in which a neuron changed.
    pub half_steps: u64,
}

impl Params<Bam> {
    /// [`Rule::Hebb`], the default, or [`Rule::Perceptron`].
    pub fn rule(self, rule: Rule) -> Self {
        self.set("rule", rule.name())
    }

    /// The share of a cue's known cells that is flipped before the run. The default is 0.
    pub fn noise(self, share: f64) -> Self {
        self.set_number("noise", share)
    }

    /// Checks what can be checked without the pairs.
    ///
    /// # Errors
    /// If a key is unknown, or its value is out of range.
    pub fn check(&self) -> Result<()> {
        self.keys.check::<BamSettings>(NOT_PARAMETERS)
    }

    /// Stores the pairs of `xs[k]` and `ys[k]`, which are patterns of 1 and -1.
    ///
    /// # Errors
    /// If a parameter or a pattern is not valid, or they are past a limit.
    pub fn fit(&self, xs: &[impl AsRef<[i8]>], ys: &[impl AsRef<[i8]>]) -> Result<Bam> {
        if xs.len() != ys.len() {
            let cause = format!("it has {}, and xs has {}", count(ys.len(), "pattern"), xs.len());
            return Err(Error::new("ys", cause, "Give one y for each x"));
        }
        self.fit_bits(Both([read_patterns("xs", xs)?, read_patterns("ys", ys)?]), None)
    }

    /// The weights of an `earlier` fit to the same pairs are kept, if they would be the same.
    fn fit_bits(&self, patterns: Both<Arc<[Bits]>>, earlier: Option<&Bam>) -> Result<Bam> {
        self.check()?;
        let settings = unclamped(&self.keys).read(|settings: &mut BamSettings| {
            let pair = |k: usize| Pair::new("", Both::new(|side| source(&patterns[side][k])));
            settings.pairs = (0..patterns[Side::X].len()).map(pair).collect();
        })?;
        settings.check()?;
        let mut keys = self.keys.clone();
        for (key, grid) in ["x_size", "y_size"].into_iter().zip(settings.grids.0) {
            keys.set(key, [grid.width, grid.height]);
        }
        let read = |keys| unclamped(keys).read::<BamSettings>(|_| ());
        let weights = match earlier {
            Some(earlier) if train_alike(&read(&earlier.keys)?, &read(&keys)?) => {
                earlier.weights.clone()
            }
            _ => keys.train::<simulation::Bam>(&settings)?.run().weights().clone(),
        };
        Ok(Bam { keys, patterns, weights })
    }
}

/// Clamps lie on the cued layer, so they can't be read until a recall names that.
fn unclamped(keys: &Keys) -> Keys {
    let mut keys = keys.clone();
    keys.values.remove("clamp");
    keys
}

impl Bam {
    /// The default parameters, to be changed and then fitted.
    pub fn params() -> Params<Self> {
        Params::new(Keys::default())
    }

    /// The same pairs under changed parameters. It trains again only if the weights depend on the
    /// change.
    ///
    /// # Errors
    /// As for `fit`.
    pub fn with(&self, change: impl FnOnce(Params<Self>) -> Params<Self>) -> Result<Self> {
        change(Params::new(self.keys.clone())).fit_bits(self.patterns.clone(), Some(self))
    }

    /// Runs from a cue on layer x, of 1, -1, and 0 for an unknown cell.
    ///
    /// # Errors
    /// If the cue has another length than that layer, or other values.
    pub fn recall_from_x(&self, cue: &[i8]) -> Result<BamRecall> {
        self.recall(Side::X, cue)
    }

    /// Runs from a cue on layer y.
    ///
    /// # Errors
    /// As for [`recall_from_x`](Self::recall_from_x).
    pub fn recall_from_y(&self, cue: &[i8]) -> Result<BamRecall> {
        self.recall(Side::Y, cue)
    }

    /// W, with a row for each neuron of x. Recall does not use this matrix; each call builds it.
    ///
    /// # Errors
    /// For more than 2^26 weights.
    pub fn weights(&self) -> Result<Vec<Vec<f64>>> {
        let sizes = Both::new(|side| self.patterns[side][0].len());
        check_matrix(sizes[Side::X], sizes[Side::Y])?;
        let row = |i| self.keys.go_on().map(|()| row(&self.weights, sizes, Side::X, i));
        (0..sizes[Side::X]).map(row).collect()
    }

    fn recall(&self, side: Side, cue: &[i8]) -> Result<BamRecall> {
        let cue = Cue::Cells(Rc::new(read_cells(side.name(), cue, self.patterns[side][0].len())?));
        let settings = self.keys.read(|it: &mut BamSettings| (it.cued, it.cue) = (side, cue))?;
        settings.check()?;
        let (mut run, _) = simulation::start(&settings, self.keys.seed()?, self.weights.clone());
        while !run.ended() {
            self.keys.go_on()?;
            let _ = run.advance();
        }
        let [x, y] = run.layers().0.each_ref().map(write_cells);
        // The last half-step only found that nothing changes.
        Ok(BamRecall { x, y, energy: run.energy(), half_steps: run.steps() - 1 })
    }
}

impl fmt::Debug for Bam {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let mut out = formatter.debug_struct("Bam");
        out.field("params", &self.keys).field("pairs", &self.patterns[Side::X].len()).finish()
    }
}
