//! A machine in which any two neurons may be connected.

use serde::{Deserialize, Serialize};

use crate::math::bits::Bits;
use crate::math::neuron::turns_on;
use crate::math::random::{Random, Stream};

/// Neuron i is +1 if bit i is set, and else -1. The visible neurons come first.
pub type State = usize;

/// Fresh weights lie within this of zero. Much smaller ones linger on the plateau where the
/// hidden neurons all do the same.
const SPREAD: f64 = 0.5;

pub fn sign(state: State, i: usize) -> f64 {
    if state >> i & 1 == 1 { 1.0 } else { -1.0 }
}

pub fn state_of(bits: &Bits) -> State {
    bits.ones().map(|i| 1 << i).sum()
}

/// The first `len` neurons as `+` and `-`.
pub fn written(state: State, len: usize) -> String {
    (0..len).map(|i| if state >> i & 1 == 1 { '+' } else { '-' }).collect()
}

/// Which neurons are connected.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Wiring {
    pub visible: usize,
    pub neurons: usize,
    /// Visible neurons come in groups of this many, which meet only through hidden ones.
    pub group: usize,
}

impl Wiring {
    /// For `j < i`.
    pub fn connects(self, i: usize, j: usize) -> bool {
        i >= self.visible || i / self.group == j / self.group
    }

    pub fn pairs(self) -> impl Iterator<Item = (usize, usize)> {
        let all = (0..self.neurons).flat_map(|i| (0..i).map(move |j| (i, j)));
        all.filter(move |&(i, j)| self.connects(i, j))
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct General {
    pub visible: usize,
    /// Row by row; symmetric, with a zero diagonal.
    pub weights: Vec<f64>,
    pub bias: Vec<f64>,
}

impl General {
    pub fn random(wiring: Wiring, seed: u64) -> Self {
        let (n, mut random) = (wiring.neurons, Random::new(seed, Stream::FreshWeights));
        let mut machine =
            Self { visible: wiring.visible, weights: vec![0.0; n * n], bias: vec![0.0; n] };
        for (i, j) in wiring.pairs() {
            // Hundredths read well on the page.
            let weight = libm::round((2.0 * random.unit() - 1.0) * SPREAD * 100.0) / 100.0;
            machine.strengthen(i, j, weight);
        }
        machine
    }

    pub fn neurons(&self) -> usize {
        self.bias.len()
    }

    pub fn row(&self, i: usize) -> &[f64] {
        &self.weights[i * self.neurons()..][..self.neurons()]
    }

    pub fn strengthen(&mut self, i: usize, j: usize, by: f64) {
        let n = self.neurons();
        self.weights[i * n + j] += by;
        self.weights[j * n + i] += by;
    }

    pub fn largest(&self) -> f64 {
        self.weights.iter().chain(&self.bias).fold(0.0, |largest, value| value.abs().max(largest))
    }

    /// Energies and fields that differ by less than this differ only by rounding.
    pub fn tolerance(&self) -> f64 {
        1e-11 * self.largest()
    }

    pub fn field(&self, state: State, i: usize) -> f64 {
        let (mut field, mut rest) = (self.bias[i], state);
        for weight in self.row(i) {
            field += weight * [-1.0, 1.0][rest & 1];
            rest >>= 1;
        }
        field
    }

    /// Draws neuron `i` anew, given all the others.
    pub fn update(&self, state: State, i: usize, temperature: f64, random: &mut Random) -> State {
        let on = turns_on(self.field(state, i), temperature, random.unit());
        state & !(1 << i) | State::from(on) << i
    }

    /// Plain descent: the state after the `free` neurons have followed their fields in turn, for
    /// so many `updates`.
    pub fn descend(&self, mut state: State, free: &[usize], updates: u64) -> State {
        let (tolerance, mut unchanged) = (self.tolerance(), 0);
        for (_, &i) in (0..updates).zip(free.iter().cycle()) {
            unchanged += 1;
            if sign(state, i) * self.field(state, i) < -tolerance {
                (state, unchanged) = (state ^ 1 << i, 0);
            } else if unchanged == free.len() {
                break;
            }
        }
        state
    }
}
