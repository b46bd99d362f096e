//! How often each size of weight occurs.

use serde::{Deserialize, Serialize};

use crate::math::hopfield::couplings::Couplings;

const BINS: usize = 41;
/// Rows are counted until about so many operations are spent.
const WORK: usize = 1 << 23;
/// Weights closer than this share of their whole range are the same weight.
const SAME: f64 = 1e-9;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Histogram {
    /// The middle of each bar, and how many weights it has.
    pub bars: Vec<(f64, u32)>,
    /// The width of a bin; `None` where the weights take few values, and each has its own bar.
    pub width: Option<f64>,
    /// Into how many neurons, evenly spread, the weights were counted.
    pub rows: usize,
}

impl Histogram {
    /// Of the weights between different neurons, if there are any.
    pub fn of(couplings: &dyn Couplings, neurons: usize) -> Option<Self> {
        let rows = (WORK / neurons / (couplings.cost().field + 4)).clamp(1, neurons);
        let mut weights = Vec::new();
        for i in (0..rows).map(|row| row * neurons / rows) {
            let mut row = couplings.row(i)?;
            row.swap_remove(i);
            weights.append(&mut row);
        }
        let low = weights.iter().copied().reduce(f64::min)?;
        let range = weights.iter().copied().fold(low, f64::max) - low;
        if let Some(bars) = by_value(&weights, SAME * range) {
            return Some(Self { bars, width: None, rows });
        }
        let width = range / BINS as f64;
        let mut bars: Vec<_> = (0..BINS).map(|bin| (low + (bin as f64 + 0.5) * width, 0)).collect();
        for weight in weights {
            bars[(((weight - low) / width) as usize).min(BINS - 1)].1 += 1;
        }
        Some(Self { bars, width: Some(width), rows })
    }
}

/// A bar for each value, in order, unless there are too many. Hebb's weights lie a fixed step
/// apart, and bins of any other width would hold uneven numbers of them.
fn by_value(weights: &[f64], same: f64) -> Option<Vec<(f64, u32)>> {
    let mut bars: Vec<(f64, u32)> = Vec::new();
    for &weight in weights {
        let at = bars.partition_point(|bar| bar.0 < weight - same);
        if bars.get(at).is_none_or(|bar| bar.0 > weight + same) {
            if bars.len() == 4 * BINS {
                return None;
            }
            bars.insert(at, (weight, 0));
        }
        bars[at].1 += 1;
    }
    Some(bars)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::math::hopfield::matrices;
    use crate::math::hopfield::rules::{Diagonal, Matrix};

    #[test]
    fn every_weight_off_the_diagonal_is_counted_once() {
        let few = Matrix::from_rows(3, &[9.0, 1.0, -2.0, 1.0, 9.0, 1.0, -2.0, 0.5, 9.0]);
        assert_eq!(Histogram::of(&few, 3).unwrap().bars, [(-2.0, 2), (0.5, 1), (1.0, 3)]);

        let weights = matrices::random(30, Diagonal::Zero, 1);
        let Histogram { bars, width, rows } =
            Histogram::of(&Matrix::from_rows(30, &weights), 30).unwrap();
        assert_eq!((rows, bars.iter().map(|bar| bar.1).sum::<u32>()), (30, 870));
        for (middle, count) in &bars[1..BINS - 1] {
            let inside = |w: &&f64| **w != 0.0 && (**w - middle).abs() < width.unwrap() / 2.0;
            assert_eq!(weights.iter().filter(inside).count(), *count as usize);
        }
    }
}
