//! Relaxation with a smoothed update and a flat-centred activation, after Zeng and Martinez.
//! The idea is theirs; the equations and constants are this project's reconstruction.

use std::sync::Arc;

use wide::f32x4;

use super::distances::Distances;
use super::energy::Weights;
use super::outputs::Outputs;
use super::parameters::narrow;
use crate::math::floats::{Matrix, flat_centred, sum, total};
use crate::math::random::Random;

/// Hopfield and Tank's energy, with neurons that take turns in random order and move part of the
/// way to their target: `V += rate (g(net) - V)`. With `t = tanh(x0 / u0)`,
///
/// ```text
/// g(u) = (1 + tanh((u + x0) / u0)) / 2 / (1 + t)            for u < 0
/// g(u) = (t + (1 + tanh((u - x0) / u0)) / 2) / (1 + t)      otherwise
/// ```
///
/// g is flat around zero, so weak evidence decides nothing. Its gain rises during the run:
/// `u0` and `x0` shrink together, by the same factor each sweep.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Smooth {
    pub weights: Weights,
    /// 1e-6 to 1.
    pub rate: f64,
    /// Half the width of the flat part at the start: 0 to 1e9.
    pub x0: f64,
    /// The width of the slopes at the start: 1e-6 to 1e9.
    pub u0: f64,
    /// How many times steeper g has become by the end: 1 (a fixed gain) to 1000.
    pub sharpening: f64,
    /// Each V starts at 1/n, moved by up to this share of it either way: 0 to 1.
    pub noise: f64,
    /// The length of the run: 1 to a million.
    pub sweeps: u32,
}

impl Smooth {
    /// Constants found by a search on random maps of 10 and 16 cities.
    pub fn for_cities(n: usize) -> Self {
        Self {
            weights: Weights { a: 600.0, b: 600.0, c: 80.0, d: 500.0, m: n as f64 + 11.0 },
            rate: 0.4,
            x0: 280.0,
            u0: 250.0,
            sharpening: 2.2,
            noise: 0.1,
            sweeps: 400,
        }
    }

    pub(super) fn steps(&self, n: usize) -> u32 {
        self.sweeps * (n * n).div_ceil(UPDATES_PER_STEP) as u32
    }
}

/// A sweep of more neurons than this (90 cities) is spread over several steps.
const UPDATES_PER_STEP: usize = 8192;

#[derive(Clone, Debug)]
pub(super) struct State {
    n: usize,
    weights: [f32; 5],
    rate: f32,
    /// `x0 / u0`, which stays the same, and its tanh.
    offset: f32,
    plateau: f32,
    /// `1 / u0`, and its factor for each sweep.
    gain: f64,
    growth: f64,
    distances: Arc<Matrix>,
    /// A row for each stop.
    outputs: Matrix,
    /// The neurons, as `city * n + stop`; the first `turn` of them have had their turn this sweep.
    order: Vec<u32>,
    turn: usize,
}

impl State {
    pub fn new(distances: &Distances, settings: &Smooth, random: &mut Random) -> Self {
        let n = distances.cities();
        let u0 = narrow(settings.u0);
        let offset = narrow(settings.x0) / u0;
        let noise = narrow(settings.noise);
        Self {
            n,
            weights: settings.weights.narrowed(),
            rate: narrow(settings.rate),
            offset,
            plateau: libm::tanhf(offset),
            order: (0..(n * n) as u32).collect(),
            turn: 0,
            gain: 1.0 / settings.u0,
            growth: libm::pow(settings.sharpening, 1.0 / f64::from(settings.sweeps)),
            distances: Arc::new(distances.scaled_matrix()),
            outputs: Matrix::square(n, |_, _| {
                (1.0 + noise * (2.0 * random.unit() - 1.0) as f32) / n as f32
            }),
        }
    }

    pub fn outputs(&self) -> Outputs {
        Outputs::from_stops(self.n, &self.outputs)
    }

    fn activation(&self, input: f32) -> f32 {
        flat_centred(input * self.gain as f32, self.offset, self.plateau)
    }

    /// A sweep, or the next part of one. The sums follow each update, so an input costs O(n);
    /// they are taken afresh for each step so that rounding doesn't build up.
    pub fn step(&mut self, random: &mut Random) {
        let n = self.n;
        let [a, b, c, d, m] = self.weights;
        let mut per_stop: Vec<f32> = (0..n).map(|stop| sum(self.outputs.row(stop))).collect();
        let of_city = |city: usize| (0..n).map(|stop| self.outputs.cells(stop)[city]).sum();
        let mut per_city: Vec<f32> = (0..n).map(of_city).collect();
        let mut all: f64 = per_stop.iter().copied().map(f64::from).sum();
        let end = (n * n).min(self.turn + UPDATES_PER_STEP);
        for turn in self.turn..end {
            let neuron = random.draw(&mut self.order, turn) as usize;
            let (city, stop) = (neuron / n, neuron % n);
            let (before, after) =
                (self.outputs.row((stop + n - 1) % n), self.outputs.row((stop + 1) % n));
            let others = self.distances.row(city).iter().zip(before).zip(after);
            let reach = others.fold(f32x4::ZERO, |sum, ((&d, &p), &q)| sum + d * (p + q));
            let old = self.outputs.cells(stop)[city];
            let rivals = a * (per_city[city] - old) + b * (per_stop[stop] - old);
            let input = c * (m - all as f32) - rivals - d * total(reach);
            let new = old + self.rate * (self.activation(input) - old);
            let new = if new < 1e-9 { 0.0 } else { new };
            self.outputs.cells_mut(stop)[city] = new;
            per_city[city] += new - old;
            per_stop[stop] += new - old;
            all += f64::from(new - old);
        }
        self.turn = end % (n * n);
        if self.turn == 0 {
            self.gain *= self.growth;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::super::energy::tests::textbook_input;
    use super::super::{Map, Metric};
    use super::*;
    use crate::math::random::Stream;

    #[test]
    fn a_sweep_matches_the_full_weight_matrix_and_the_formula_for_g() {
        let n = 7;
        let distances =
            Distances::from_cities(&Map::Random.cities(n, 3), Metric::Euclidean).unwrap();
        let mut settings = Smooth::for_cities(n);
        (settings.weights.b, settings.sweeps) = (450.0, 30);
        let mut random = Random::new(1, Stream::Tour);
        let mut state = State::new(&distances, &settings, &mut random);
        for sweep in 0..30 {
            let shrink = settings.sharpening.powf(f64::from(sweep) / 30.0);
            let (x0, u0) = (settings.x0 / shrink, settings.u0 / shrink);
            let t = (x0 / u0).tanh();
            let g = |u: f64| match u < 0.0 {
                true => (1.0 + ((u + x0) / u0).tanh()) / 2.0 / (1.0 + t),
                false => (t + (1.0 + ((u - x0) / u0).tanh()) / 2.0) / (1.0 + t),
            };
            let (mut plain, mut twin) = (state.outputs().values().to_vec(), random.clone());
            let mut order = state.order.clone();
            for turn in 0..n * n {
                let at = twin.draw(&mut order, turn) as usize;
                let outputs = Outputs::new(n, |x, i| plain[x * n + i]);
                let net = textbook_input(&settings.weights, &distances, &outputs, (at / n, at % n));
                plain[at] += (settings.rate * (g(net) - f64::from(plain[at]))) as f32;
            }
            state.step(&mut random);
            let fast = state.outputs();
            assert!(fast.values().iter().zip(plain).all(|(a, b)| (a - b).abs() < 1e-4));
        }
    }
}
