//! What theory predicts for Hebb's rule on random patterns.
//!
//! The limits of recall are the replica-symmetric solution of Amit, Gutfreund and Sompolinsky,
//! for infinitely many neurons. At load a and temperature T, with z a standard normal variable,
//!
//! `m = <tanh((m + s z) / T)>`, `q = <tanh^2((m + s z) / T)>`, `s^2 = a q / (1 - (1 - q) / T)^2`.

use std::f64::consts::{FRAC_2_SQRT_PI, PI};

use crate::math::hopfield::rules::Diagonal;

/// What Hopfield found by experiment, on 30 and 100 neurons.
pub const HOPFIELD_LOAD: f64 = 0.15;

/// The load up to which most patterns are exactly stable.
pub fn most_exact_load(neurons: f64) -> f64 {
    1.0 / (2.0 * libm::log(neurons))
}

/// The load up to which all of them are.
pub fn all_exact_load(neurons: f64) -> f64 {
    most_exact_load(neurons) / 2.0
}

/// Hebb's `w_ii`, which backs every neuron in whatever state it has.
pub fn self_connection(load: f64, diagonal: Diagonal) -> f64 {
    if diagonal == Diagonal::Keep { load } else { 0.0 }
}

/// The chance that one update flips a stored bit: `erfc(sqrt(N / 2p)) / 2`. Cutting connections
/// weakens the signal and the crosstalk's variance alike, and a self-connection adds to the signal.
pub fn bit_error(load: f64, damage: f64, diagonal: Diagonal) -> f64 {
    let kept = (1.0 - damage).max(f64::MIN_POSITIVE);
    libm::erfc((kept + self_connection(load, diagonal)) / (2.0 * load * kept).sqrt()) / 2.0
}

/// The normal distribution with the mean and variance of the crosstalk.
#[derive(Clone, Copy, Debug)]
pub struct Gaussian {
    pub mean: f64,
    pub deviation: f64,
}

impl Gaussian {
    /// Each of the N - 1 connections, unless cut, adds `(1 + sum of p - 1 signs) / N`.
    pub fn of_crosstalk(neurons: usize, patterns: usize, damage: f64, diagonal: Diagonal) -> Self {
        let (neurons, others) = (neurons as f64, patterns as f64 - 1.0);
        let kept = (1.0 - damage) * (neurons - 1.0);
        let mean = kept / neurons - 1.0 + self_connection(patterns as f64 / neurons, diagonal);
        Self { mean, deviation: (kept * (others + damage)).sqrt() / neurons }
    }

    /// `None` if there is no spread.
    pub fn density(self, at: f64) -> Option<f64> {
        let z = (at - self.mean) / self.deviation;
        (self.deviation > 0.0).then(|| normal_density(z) / self.deviation)
    }
}

fn normal_density(z: f64) -> f64 {
    libm::exp(-z * z / 2.0) / (2.0 * PI).sqrt()
}

/// `[load, overlap]` of the recalled state at temperature 0, from load 0 to the collapse.
///
/// With `y = m / (s sqrt 2)` the equations give `m = erf y` and the load in closed form.
pub fn recall_branch() -> Vec<[f64; 2]> {
    let point = |y: f64| {
        let root = libm::erf(y) / y - FRAC_2_SQRT_PI * libm::exp(-y * y);
        [root * root / 2.0, libm::erf(y)]
    };
    let mut branch = vec![[0.0, 1.0]];
    for next in (0..300).map(|step| point(4.0 - 0.01 * f64::from(step))) {
        if next[0] < branch[branch.len() - 1][0] {
            break;
        }
        branch.push(next);
    }
    branch
}

/// The greatest load at which recall is stable, at a temperature of 0.05 or more.
pub fn critical_load(temperature: f64) -> f64 {
    let (stride, mut overlap, mut greatest) = ((1.0 - temperature).sqrt() / 100.0, 1.0, 0.0);
    // As the noise s grows, the load that would cause it rises to a peak and falls again.
    for noise in (1..100).filter(|_| temperature < 1.0).map(|step| f64::from(step) * stride) {
        let mut load = 0.0;
        // Newton's method for m, from its value at the noise before.
        for _ in 0..if greatest == 0.0 { 16 } else { 3 } {
            let [mean, q] = averages(overlap, noise, temperature);
            let stiffness = 1.0 - (1.0 - q) / temperature;
            overlap += (mean - overlap) / stiffness;
            load = (noise * stiffness) * (noise * stiffness) / q;
        }
        if load < greatest {
            break;
        }
        greatest = load;
    }
    greatest
}

/// `<tanh>` and `<tanh^2>`, by the trapezoid rule.
fn averages(overlap: f64, noise: f64, temperature: f64) -> [f64; 2] {
    const STEP: f64 = 0.0625;
    (-88..=88).map(|k| f64::from(k) * STEP).fold([0.0; 2], |[first, second], z| {
        let (weight, value) =
            (STEP * normal_density(z), libm::tanh((overlap + noise * z) / temperature));
        [first + weight * value, second + weight * value * value]
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn recall_collapses_at_the_published_load_and_overlap() {
        let [load, overlap] = *recall_branch().last().unwrap();
        assert!((load - 0.1379).abs() < 1e-4 && (overlap - 0.967).abs() < 2e-3, "{load} {overlap}");
        assert!((bit_error(0.138, 0.0, Diagonal::Zero) - 0.0036).abs() < 1e-4);
    }

    #[test]
    fn bit_errors_are_near_the_exact_binomial_ones_for_120_neurons() {
        for (patterns, zero, kept) in [(48.0, 0.05579, 0.01278), (120.0, 0.15866, 0.02230)] {
            for (diagonal, exact) in [(Diagonal::Zero, zero), (Diagonal::Keep, kept)] {
                assert!((bit_error(patterns / 120.0, 0.0, diagonal) / exact - 1.0).abs() < 0.06);
            }
        }
    }

    #[test]
    fn the_edge_of_recall_joins_its_two_known_ends() {
        assert!((critical_load(0.05) - 0.138).abs() < 1e-3, "{}", critical_load(0.05));
        // Near T = 1 it is T = 1 - 1.95 sqrt(load).
        assert!((0.01 / critical_load(0.99).sqrt() - 1.95).abs() < 0.02, "{}", critical_load(0.99));
        let loads: Vec<f64> = (1..=20).map(|k| critical_load(f64::from(k) / 20.0)).collect();
        assert!(loads.is_sorted_by(|a, b| a > b) && loads[19] == 0.0, "{loads:?}");
    }
}
