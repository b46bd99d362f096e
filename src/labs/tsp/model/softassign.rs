//! One cooling of the mean-field network, over the whole tour or over a stretch of it.
//!
//! Each relaxation moves V towards
//!
//! ```text
//! exp(beta (gamma[x] V[x][i] - sum_y d[x][y] (V[y][i-1] + V[y][i+1])) + noise[x][i])
//! ```
//!
//! with its rows and columns normalised in turn, and then raises beta a little. Where x is a path
//! with two ends, it has a neuron for each direction, and the two are normalised together.

use wide::f32x4;

use super::outputs::{Outputs, Readout};
use super::stretch::{Stretch, backward_column};
use crate::math::floats::{Matrix, decay, dot, flush, larger, largest};
use crate::math::random::Random;

/// Just hot enough for the uniform state to be stable.
const FIRST_BETA: f32 = 0.9;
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

/// What changes with each relaxation.
#[derive(Clone, Copy, Debug)]
pub struct Schedule {
    /// Beta's factor.
    pub cooling: f32,
    /// The share by which `1 + push` grows, once beta has reached its end.
    pub push: f32,
}

/// The matrices have a row for each stop, and the stretch's columns.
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
    schedule: Schedule,
    /// Added to `beta gamma` once beta has reached its end. Cities that no distance tells apart
    /// share their stops at any temperature; k of them part when this passes k. The noise grows
    /// with it, so that large groups part sooner and not all at once.
    push: f32,
}

impl Softassign {
    pub fn new(stretch: Stretch, schedule: Schedule, random: &mut Random) -> Self {
        let (size, columns) = (stretch.size, stretch.columns());
        let mut noise = Matrix::zeros(size, columns);
        let mut outputs = noise.clone();
        for stop in 0..size {
            for (column, &used) in stretch.used.cells(0).iter().enumerate() {
                let share = if column < stretch.two_way || column >= size { 0.5 } else { 1.0 };
                noise.cells_mut(stop)[column] = NOISE * (2.0 * random.unit() - 1.0) as f32;
                outputs.cells_mut(stop)[column] = used * share / size as f32;
            }
        }
        let prices = Matrix::zeros(1, columns);
        Self { stretch, noise, prices, outputs, beta: FIRST_BETA, schedule, push: 0.0 }
    }

    pub fn size(&self) -> usize {
        self.stretch.size
    }

    /// The inverse temperature, for the map's scaled distances.
    pub fn beta(&self) -> f64 {
        f64::from(self.beta) / self.stretch.unit
    }

    /// The outputs for a path walked forwards and backwards. Both count within the stretch.
    pub fn directions(&self, path: usize, stop: usize) -> [f32; 2] {
        let outputs = self.outputs.cells(stop);
        let is_two_way = path < self.stretch.two_way;
        [outputs[path], if is_two_way { outputs[backward_column(self.size(), path)] } else { 0.0 }]
    }

    pub fn output(&self, path: usize, stop: usize) -> f32 {
        let [forwards, backwards] = self.directions(path, stop);
        forwards + backwards
    }

    pub fn outputs(&self) -> Outputs {
        Outputs::new(self.size(), |path, stop| self.output(path, stop))
    }

    pub fn readout(&self) -> Readout {
        self.outputs().readout()
    }

    /// One relaxation. Returns whether the cooling is over: V is a clear permutation, or the
    /// schedule has run out. Beta and then the push grow geometrically, so that always comes.
    pub fn relax(&mut self) -> bool {
        let targets = self.targets();
        let factors = self.balance(&targets);
        let decided = self.approach(&targets, factors.row(0));
        for (price, &factor) in self.prices.cells_mut(0).iter_mut().zip(factors.cells(0)) {
            *price -= if factor > 0.0 { libm::logf(factor) } else { 0.0 };
        }
        if self.beta < self.stretch.last_beta {
            self.beta *= self.schedule.cooling;
            // The prices offset terms that grow with beta.
            for price in self.prices.row_mut(0) {
                *price *= f32x4::splat(self.schedule.cooling);
            }
        } else {
            self.push += self.schedule.push * (1.0 + self.push);
        }
        // Well past what would part identical cities.
        let exhausted = self.push > 4.0 * self.size() as f32 + 100.0;
        exhausted || (decided && self.readout().tour().is_some())
    }

    /// The exponentials, each stop's divided by their largest so that none overflows.
    fn targets(&self) -> Matrix {
        let real = self.stretch.used.row(0);
        let (size, columns, width) = (self.size(), self.stretch.columns(), real.len());
        let reach = |distances: &Matrix| {
            let mut reach = Matrix::zeros(size, columns);
            reach.set_product(&self.outputs, distances);
            reach
        };
        let from = reach(&self.stretch.distances);
        let to = self.stretch.transposed.as_ref().map(reach);
        let to = to.as_ref().unwrap_or(&from);
        let (first, last) = match &self.stretch.ends {
            Some(ends) => (ends.row(0), ends.row(1)),
            None => (from.row(size - 1), to.row(0)),
        };
        let [beta, push, lowest] = [self.beta, self.push, f32::MIN].map(f32x4::splat);
        let loudness = f32x4::ONE + push;
        let (gamma, prices) = (self.stretch.gamma.row(0), self.prices.row(0));
        let mut targets = Matrix::zeros(size, columns);
        for stop in 0..size {
            let before = if stop > 0 { from.row(stop - 1) } else { first };
            let after = if stop + 1 < size { to.row(stop + 1) } else { last };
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
    fn balance(&self, targets: &Matrix) -> Matrix {
        let ones = &self.stretch.used;
        let backward = self.size().div_ceil(4);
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
            for (k, &real) in ones.row(0)[backward..].iter().enumerate() {
                let both = sums[k] + real * sums[backward + k];
                (sums[k], sums[backward + k]) = (both, both);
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
            let schedule = Schedule { cooling: 1.02, push: 0.05 };
            let mut net = Softassign::new(stretch, schedule, &mut Random::new(1, Stream::Tour));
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
                let targets = net.targets();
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
