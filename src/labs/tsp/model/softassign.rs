//! One cooling of the mean-field network, over the whole tour or over a stretch of it.
//!
//! Each relaxation moves V towards
//!
//! ```text
//! exp(beta (gamma[x] V[x][i] - sum_y d[x][y] (V[y][i-1] + V[y][i+1])) + noise[x][i])
//! ```
//!
//! with its rows and columns normalised in turn, and then raises beta a little.

use wide::f32x4;

use super::outputs::{Outputs, Readout};
use super::stretch::Stretch;
use crate::math::floats::{Matrix, decay, dot, flush, larger, largest};
use crate::math::random::Random;

/// Just hot enough for the uniform state to be stable.
const FIRST_BETA: f32 = 0.9;
/// The share by which `1 + push` grows with each relaxation.
const PUSH_GROWTH: f32 = 0.05;
/// The share of the way to its target that V moves. Moving all the way, odd and even stops
/// would take turns chasing each other for ever.
const DAMPING: f32 = 0.7;
/// The size of each neuron's fixed random bias, which breaks the symmetries.
const NOISE: f32 = 0.05;
/// Normalising stops when every city's sum is this close to 1, or after so many passes.
const BALANCED: f32 = 0.05;
const MAX_PASSES: usize = 20;
/// A stop has made up its mind when one of its outputs is above this.
const DECIDED: f32 = 0.8;

/// The matrices have a row for each stop and a column for each of the stretch's cities.
#[derive(Clone, Debug)]
pub struct Softassign {
    stretch: Stretch,
    noise: Matrix,
    /// One row: minus the logarithm of each city's normalising factor so far. Carrying it over
    /// lets a few passes balance V even when it is cold.
    prices: Matrix,
    outputs: Matrix,
    /// In the stretch's units, where the uniform state turns unstable near 1.
    beta: f32,
    /// Beta's factor for each relaxation.
    cooling: f32,
    /// Added to `beta gamma` once beta has reached its end. Cities that no distance tells apart
    /// share their stops at any temperature; k of them part when this passes k. The noise grows
    /// with it, so that large groups part sooner and not all at once.
    push: f32,
}

impl Softassign {
    pub fn new(stretch: Stretch, cooling: f32, random: &mut Random) -> Self {
        let size = stretch.size;
        Self {
            stretch,
            noise: Matrix::square(size, |_, _| NOISE * (2.0 * random.unit() - 1.0) as f32),
            prices: Matrix::zeros(1, size),
            outputs: Matrix::square(size, |_, _| 1.0 / size as f32),
            beta: FIRST_BETA,
            cooling,
            push: 0.0,
        }
    }

    pub fn size(&self) -> usize {
        self.stretch.size
    }

    /// The inverse temperature, for the map's scaled distances.
    pub fn beta(&self) -> f64 {
        f64::from(self.beta) / self.stretch.unit
    }

    /// Cities and stops count within the stretch.
    pub fn output(&self, city: usize, stop: usize) -> f32 {
        self.outputs.cells(stop)[city]
    }

    pub fn readout(&self) -> Readout {
        Outputs::from_stops(self.size(), &self.outputs).readout()
    }

    /// One relaxation. Returns whether the cooling is over: V is a clear permutation, or the
    /// schedule has run out. Beta and then the push grow geometrically, so that always comes.
    pub fn relax(&mut self) -> bool {
        let ones = Matrix::ones(self.size());
        let targets = self.targets(ones.row(0));
        let factors = self.balance(&targets, &ones);
        let decided = self.approach(&targets, factors.row(0));
        for (price, &factor) in self.prices.cells_mut(0).iter_mut().zip(factors.cells(0)) {
            *price -= libm::logf(factor);
        }
        if self.beta < self.stretch.last_beta {
            self.beta *= self.cooling;
            // The prices offset terms that grow with beta.
            for price in self.prices.row_mut(0) {
                *price *= f32x4::splat(self.cooling);
            }
        } else {
            self.push += PUSH_GROWTH * (1.0 + self.push);
        }
        // Well past what would part identical cities.
        let exhausted = self.push > 4.0 * self.size() as f32 + 100.0;
        exhausted || (decided && self.readout().tour().is_some())
    }

    /// The exponentials, each stop's divided by their largest so that none overflows.
    fn targets(&self, real: &[f32x4]) -> Matrix {
        let (size, width) = (self.size(), real.len());
        let mut reach = Matrix::zeros(size, size);
        reach.set_product(&self.outputs, &self.stretch.distances);
        let (first, last) = match &self.stretch.ends {
            Some(ends) => (ends.row(0), ends.row(1)),
            None => (reach.row(size - 1), reach.row(0)),
        };
        let [beta, push, lowest] = [self.beta, self.push, f32::MIN].map(f32x4::splat);
        let loudness = f32x4::ONE + push;
        let (gamma, prices) = (self.stretch.gamma.row(0), self.prices.row(0));
        let mut targets = Matrix::zeros(size, size);
        for stop in 0..size {
            let before = if stop > 0 { reach.row(stop - 1) } else { first };
            let after = if stop + 1 < size { reach.row(stop + 1) } else { last };
            let (outputs, noise) = (self.outputs.row(stop), self.noise.row(stop));
            let row = targets.row_mut(stop);
            let mut top = lowest;
            for k in 0..width {
                let field = (beta * gamma[k] + push) * outputs[k] - beta * (before[k] + after[k]);
                row[k] = real[k]
                    .simd_gt(f32x4::ZERO)
                    .select(field + loudness * noise[k] - prices[k], lowest);
                top = larger(top, row[k]);
            }
            let top = f32x4::splat(largest(top));
            for (target, &real) in row.iter_mut().zip(real) {
                *target = real * decay(*target - top);
            }
        }
        targets
    }

    /// Sinkhorn's iteration: a factor for each city, such that its sum is 1 once the stops have
    /// been normalised. No target is zero, so no sum is.
    fn balance(&self, targets: &Matrix, ones: &Matrix) -> Matrix {
        let mut factors = ones.clone();
        let mut sums = ones.row(0).to_vec();
        for _ in 0..MAX_PASSES {
            for (sum, &real) in sums.iter_mut().zip(ones.row(0)) {
                *sum = f32x4::ONE - real;
            }
            for stop in 0..self.size() {
                let row = targets.row(stop);
                let share = f32x4::splat(1.0 / dot(row, factors.row(0)));
                for (sum, &target) in sums.iter_mut().zip(row) {
                    *sum += share * target;
                }
            }
            let mut error = f32x4::ZERO;
            for ((factor, &sum), &real) in factors.row_mut(0).iter_mut().zip(&sums).zip(ones.row(0))
            {
                error = larger(error, (*factor * sum - real).abs());
                *factor = real / sum;
            }
            if largest(error) < BALANCED {
                break;
            }
        }
        factors
    }

    /// Moves V towards the normalised targets, and returns whether every stop has decided.
    fn approach(&mut self, targets: &Matrix, factors: &[f32x4]) -> bool {
        let keep = f32x4::splat(1.0 - DAMPING);
        let mut decided = true;
        for stop in 0..self.size() {
            let row = targets.row(stop);
            let share = f32x4::splat(DAMPING / dot(row, factors));
            let mut top = f32x4::ZERO;
            for ((output, &target), &factor) in
                self.outputs.row_mut(stop).iter_mut().zip(row).zip(factors)
            {
                // True zeros are what makes the next product cheap.
                *output = flush(keep * *output + share * (target * factor), 1e-5);
                top = larger(top, *output);
            }
            decided &= largest(top) > DECIDED;
        }
        decided
    }
}

#[cfg(test)]
mod tests {
    use super::super::{Distances, Map, Metric};
    use super::*;
    use crate::math::random::Stream;

    #[test]
    fn the_targets_follow_the_formula_and_v_stays_balanced() {
        let size = 9;
        let map = Distances::from_cities(&Map::Random.cities(11, 4), Metric::Euclidean).unwrap();
        for ends in [None, Some([9, 10])] {
            let stretch = Stretch::new(&map, &Vec::from_iter(0..size), ends, 0.5);
            let mut net = Softassign::new(stretch, 1.02, &mut Random::new(1, Stream::Tour));
            while !net.relax() {
                let reach = |x: usize, stop: isize| match (&net.stretch.ends, stop) {
                    (Some(ends), -1) => ends.cells(0)[x],
                    (Some(ends), 9) => ends.cells(1)[x],
                    _ => (0..size)
                        .map(|y| {
                            net.stretch.distances.cells(x)[y]
                                * net.output(y, stop.rem_euclid(9) as usize)
                        })
                        .sum(),
                };
                let targets = net.targets(Matrix::ones(size).row(0));
                for i in 0..size {
                    let exponent = |x: usize| {
                        let own = net.beta * net.stretch.gamma.cells(0)[x] + net.push;
                        let edges = reach(x, i as isize - 1) + reach(x, i as isize + 1);
                        own * net.output(x, i) - net.beta * edges
                            + (1.0 + net.push) * net.noise.cells(i)[x]
                            - net.prices.cells(0)[x]
                    };
                    let top = (0..size).map(exponent).fold(f32::MIN, f32::max);
                    assert!((0..size).all(|x| ((exponent(x) - top).exp() - targets.cells(i)[x]).abs() < 1e-4));
                    assert!(((0..size).map(|x| net.output(x, i)).sum::<f32>() - 1.0).abs() < 1e-3);
                    assert!(
                        ((0..size).map(|stop| net.output(i, stop)).sum::<f32>() - 1.0).abs() < 0.1
                    );
                }
            }
            assert!(net.readout().tour().is_some());
        }
    }
}
