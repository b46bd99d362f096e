//! The temperatures of a run, and the random thresholds that they scale.

use super::network::Network;
use super::state::State;
use crate::math::random::{Random, Stream};

/// Neurons that take their thresholds from one place in the table.
pub const BLOCK: usize = 256;
const PLACES: usize = 1 << 13;
/// The chance of a flip that leaves the energy as it is. If it were 1, such flips would follow the
/// order of the sweep for ever, as on a ring.
const LEVEL_CHANCE: f64 = 0.95;
/// A temperature that has to fall by more than this factor falls geometrically.
const WIDEST_LINEAR_FALL: f64 = 25.0;
/// The most sweeps that are spent on finding a local minimum to measure.
const PROBE_SWEEPS: usize = 20;

/// Random numbers θ with P(θ > x) = 0.95 exp(−x). Flipping when ΔE < T θ is then Metropolis's
/// rule, with no exponential to work out.
pub struct Thresholds(Vec<f64>);

impl Default for Thresholds {
    fn default() -> Self {
        let quantile = |k: usize| libm::log(LEVEL_CHANCE * PLACES as f64 / (k as f64 + 0.5));
        let mut table: Vec<f64> = (0..PLACES).map(quantile).collect();
        let mut random = Random::new(0, Stream::Noise);
        (0..PLACES).for_each(|at| _ = random.draw(&mut table, at));
        table.extend_from_within(..BLOCK);
        Self(table)
    }
}

impl Thresholds {
    pub fn draw(&self, random: &mut Random) -> &[f64] {
        &self.0[random.below(PLACES)..][..BLOCK]
    }
}

/// The temperature falls from `hot` to `cold` in `sweeps` sweeps, and is 0 after them.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Schedule {
    pub hot: f64,
    pub cold: f64,
    pub sweeps: u32,
    /// Whether neurons take their mean states during those sweeps, of which there must be some.
    pub mean_field: bool,
}

impl Schedule {
    /// That of the sweep with this number, from 0.
    pub fn temperature(&self, sweep: u32) -> f64 {
        let done = f64::from(sweep) / f64::from(self.sweeps.max(2) - 1);
        if sweep >= self.sweeps {
            0.0
        } else if self.hot > WIDEST_LINEAR_FALL * self.cold {
            self.hot * libm::pow(self.cold / self.hot, done)
        } else {
            self.hot + (self.cold - self.hot) * done
        }
    }
}

/// What it costs to flip one neuron in a local minimum. Temperatures are set in these units.
#[derive(Clone, Copy)]
pub struct FlipCosts {
    pub mean: f64,
    /// A tenth of the flips cost less.
    pub low: f64,
}

impl FlipCosts {
    /// The minimum is the same for every seed, and no run starts from it.
    pub fn of(network: &Network) -> Self {
        let mut random = Random::new(0, Stream::Testing);
        let on: Vec<bool> = network.clamped.iter().map(|&held| held || random.sign() > 0).collect();
        let mut state = State::new(network, &on);
        _ = (0..PROBE_SWEEPS).all(|_| state.descend(network, &mut random));
        let mut costs: Vec<f64> = (0..on.len()).map(|neuron| state.cost(neuron)).collect();
        costs.retain(|&cost| cost > network.tolerance && cost.is_finite());
        costs.sort_unstable_by(f64::total_cmp);
        match costs.get(costs.len() / 10) {
            Some(&low) => Self { mean: costs.iter().sum::<f64>() / costs.len() as f64, low },
            None => Self { mean: 1.0, low: 1.0 },
        }
    }
}
