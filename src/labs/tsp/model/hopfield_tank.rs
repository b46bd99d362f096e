//! Hopfield and Tank's network of 1985, unchanged.

use std::sync::Arc;

use wide::f32x4;

use super::distances::Distances;
use super::energy::Weights;
use super::outputs::Outputs;
use super::parameters::narrow;
use crate::math::floats::{Matrix, flush, sigmoid, sum};
use crate::math::random::Random;

/// `du/dt = -u / tau + net` and `V = (1 + tanh(u / u0)) / 2`, in Euler steps of all neurons at
/// once. It usually fails to reach a valid tour.
///
/// At the published time step the total activity overshoots, so V flickers from one step to the
/// next early in a run. A step of `3e-5 / n` doesn't, and ends valid about as often.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct HopfieldTank {
    pub weights: Weights,
    /// The width of the sigmoid: 1e-9 to 1e9.
    pub u0: f64,
    /// The time in which u decays: 1e-9 to 1e9.
    pub tau: f64,
    /// 1e-12 to `tau`; a longer step would overshoot the decay and can diverge.
    pub time_step: f64,
    /// Each u starts where V = 1/n, moved by up to this share of `u0` either way: 0 to 1000.
    pub noise: f64,
    /// The run ends here if it hasn't settled: 1 to a million.
    pub max_steps: u32,
}

impl HopfieldTank {
    /// The published constants, with m = n + 5, which is the published 15 for ten cities.
    ///
    /// In a valid tour every neuron gets `C (m - n)`. That has to outweigh two edges for the
    /// neurons that are on, and not outweigh `A + B` for the others; neither bound grows with n.
    pub fn for_cities(n: usize) -> Self {
        Self {
            weights: Weights { a: 500.0, b: 500.0, c: 200.0, d: 500.0, m: n as f64 + 5.0 },
            u0: 0.02,
            tau: 1.0,
            time_step: 1e-5,
            noise: 0.1,
            max_steps: 10_000,
        }
    }
}

/// The matrices have a row for each stop.
#[derive(Clone, Debug)]
pub(super) struct State {
    n: usize,
    weights: [f32; 5],
    gain: f32,
    tau: f32,
    time_step: f32,
    distances: Arc<Matrix>,
    potentials: Matrix,
    outputs: Matrix,
}

impl State {
    pub fn new(distances: &Distances, settings: &HopfieldTank, random: &mut Random) -> Self {
        let n = distances.cities();
        let u0 = narrow(settings.u0);
        let noise = narrow(settings.noise);
        // (1 + tanh z) / 2 = 1/n at z = -ln(n - 1) / 2.
        let level = -libm::logf((n - 1) as f32) / 2.0;
        let potentials =
            Matrix::square(n, |_, _| u0 * (level + noise * (2.0 * random.unit() - 1.0) as f32));
        let output = |stop, city: usize| {
            sigmoid(f32x4::splat(potentials.cells(stop)[city] / u0)).to_array()[0]
        };
        Self {
            n,
            weights: settings.weights.narrowed(),
            gain: 1.0 / u0,
            tau: narrow(settings.tau),
            time_step: narrow(settings.time_step),
            distances: Arc::new(distances.scaled_matrix()),
            outputs: Matrix::square(n, output),
            potentials,
        }
    }

    pub fn outputs(&self) -> Outputs {
        Outputs::from_stops(self.n, &self.outputs)
    }

    /// Every neuron's input, from row sums, column sums and one matrix product.
    fn inputs(&self) -> Matrix {
        let n = self.n;
        let [a, b, c, d, m] = self.weights.map(f32x4::splat);
        let mut reach = Matrix::zeros(n, n);
        reach.set_product(&self.outputs, &self.distances);
        let mut per_city = vec![f32x4::ZERO; n.div_ceil(4)];
        for stop in 0..n {
            for (total, &output) in per_city.iter_mut().zip(self.outputs.row(stop)) {
                *total += output;
            }
        }
        let drive = c * (m - f32x4::splat(sum(&per_city)));
        let mut inputs = Matrix::zeros(n, n);
        for stop in 0..n {
            let outputs = self.outputs.row(stop);
            let at_stop = f32x4::splat(sum(outputs));
            let (before, after) = (reach.row((stop + n - 1) % n), reach.row((stop + 1) % n));
            for (k, input) in inputs.row_mut(stop).iter_mut().enumerate() {
                let rivals = a * (per_city[k] - outputs[k]) + b * (at_stop - outputs[k]);
                *input = drive - rivals - d * (before[k] + after[k]);
            }
        }
        inputs
    }

    /// One Euler step. Returns whether the network has settled: every output was within 0.1/n of
    /// where its input would finally take it, at `u = tau net`. Asking only whether V still moves
    /// would stop while a saturated neuron's u is on its way back.
    pub fn step(&mut self) -> bool {
        let inputs = self.inputs();
        let ones = Matrix::ones(self.n);
        let [gain, tau, share] = [self.gain, self.tau, self.time_step / self.tau].map(f32x4::splat);
        let tolerance = f32x4::splat(0.1 / self.n as f32);
        let mut settled = true;
        for stop in 0..self.n {
            let neurons = self.potentials.row_mut(stop).iter_mut().zip(self.outputs.row_mut(stop));
            for ((u, output), (&input, &real)) in
                neurons.zip(inputs.row(stop).iter().zip(ones.row(0)))
            {
                let goal = tau * input;
                *u = flush(*u + share * (goal - *u), 1e-20);
                settled = settled && {
                    let gap = real * sigmoid(gain * goal) - *output;
                    !gap.abs().simd_gt(tolerance).any()
                };
                *output = real * sigmoid(gain * *u);
            }
        }
        settled
    }
}

#[cfg(test)]
mod tests {
    use super::super::energy::tests::textbook_input;
    use super::super::{Map, Metric};
    use super::*;
    use crate::math::random::Stream;

    #[test]
    fn a_step_is_an_euler_step_with_the_full_weight_matrix() {
        for n in [3, 8, 10] {
            let distances =
                Distances::from_cities(&Map::Random.cities(n, 2), Metric::Euclidean).unwrap();
            let mut settings = HopfieldTank::for_cities(n);
            (settings.weights.b, settings.weights.d, settings.tau) = (450.0, 380.0, 0.01);
            let mut state = State::new(&distances, &settings, &mut Random::new(1, Stream::Tour));
            assert!(state.outputs().values().iter().all(|v| (v * n as f32 - 1.0).abs() < 0.25));
            for _ in 0..40 {
                let (potentials, outputs) = (state.potentials.clone(), state.outputs());
                state.step();
                for (x, i) in (0..n * n).map(|at| (at / n, at % n)) {
                    let net = textbook_input(&settings.weights, &distances, &outputs, (x, i));
                    let u = f64::from(potentials.cells(i)[x]);
                    let u = u + 1e-5 * (net - u / 0.01);
                    assert!((u - f64::from(state.potentials.cells(i)[x])).abs() < 1e-6);
                    let output = (1.0 + libm::tanh(u / 0.02)) / 2.0;
                    assert!((output - f64::from(state.outputs.cells(i)[x])).abs() < 1e-5);
                }
            }
        }
    }
}
