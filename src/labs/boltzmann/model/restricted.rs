//! A machine whose only connections run between its visible and its hidden neurons.
//!
//! States are 1 and 0, so a layer's fields are the sum of the weight rows of the neurons that are
//! on in the other. That is the only kernel: it multiplies nothing, and skips all that are off.

use wide::{f32x4, i32x4};

use crate::math::bits::Bits;
use crate::math::cells::Cells;
use crate::math::floats::{Matrix, sigmoid, to_two_bytes};
use crate::math::random::{Random, Stream};

/// The neurons of a layer that are on.
pub type Active = Vec<u16>;

/// Fresh weights lie within this of zero.
const SPREAD: f64 = 0.03;
/// A completion is the mean of these sweeps, without the first few.
pub const COMPLETION_SWEEPS: usize = 30;
const SETTLING_SWEEPS: usize = 10;

pub fn active(bits: &Bits) -> Active {
    bits.ones().map(|i| i as u16).collect()
}

/// Draws each of the first `len` neurons with its chance, to 16 bits.
pub fn draw(chances: &[f32x4], len: usize, random: &mut Random, on: &mut Active) {
    on.resize(4 * chances.len(), 0);
    let (mut count, mut at) = (0, 0);
    for &chance in chances {
        let word = random.word();
        let [a, b, c, d] = [word, word >> 16, word >> 32, word >> 48];
        let units =
            i32x4::from_array([a as u16 as i32, b as u16 as i32, c as u16 as i32, d as i32]);
        let units = f32x4::from_i32x4(units) + f32x4::splat(0.5);
        let mask = units.simd_lt(chance * f32x4::splat(65536.0)).to_bitmask() as usize;
        // Each index is written, and stays only if its neuron is on: no branch for each lane.
        if mask != 0 {
            let slots = &mut on[count..count + 4];
            let (second, third) = (mask & 1, (mask & 1) + (mask >> 1 & 1));
            let fourth = third + (mask >> 2 & 1);
            slots[0] = at;
            slots[second] = at + 1;
            slots[third] = at + 2;
            slots[fourth] = at + 3;
            count += fourth + (mask >> 3);
        }
        at += 4;
    }
    on.truncate(count);
    on.truncate(on.partition_point(|&i| usize::from(i) < len));
}

/// The connections into one layer.
#[derive(Clone)]
pub struct Layer {
    pub len: usize,
    /// A row for each neuron of the other layer.
    pub weights: Matrix,
    /// One row.
    pub bias: Matrix,
}

impl Layer {
    fn zeros(len: usize, other: usize) -> Self {
        Self { len, weights: Matrix::zeros(other, len), bias: Matrix::zeros(1, len) }
    }

    /// Each neuron's chance of being on, `1 / (1 + exp(-h))`, given the other layer.
    pub fn chances(&self, other: &[u16], out: &mut [f32x4]) {
        out.copy_from_slice(self.bias.row(0));
        self.weights.add_rows(other, out);
        let half = f32x4::splat(0.5);
        for field in out {
            *field = sigmoid(*field * half);
        }
    }

    /// Draws the layer into `on`, and returns its chances as one row.
    fn sample(&self, other: &[u16], random: &mut Random, on: &mut Active) -> Matrix {
        let mut chances = Matrix::zeros(1, self.len);
        self.chances(other, chances.row_mut(0));
        draw(chances.row(0), self.len, random, on);
        chances
    }
}

/// Both layers hold the same weights, each in the order that it reads them.
#[derive(Clone)]
pub struct Restricted {
    pub visible: Layer,
    pub hidden: Layer,
}

impl Restricted {
    /// `weights` has a row for each hidden neuron; `bias` has the visible neurons first.
    pub fn new(visible: usize, weights: &[f64], bias: &[f64]) -> Self {
        let hidden = bias.len() - visible;
        let mut machine =
            Self { visible: Layer::zeros(visible, hidden), hidden: Layer::zeros(hidden, visible) };
        let fill = |cells: &mut [f32], values: &[f64]| {
            cells.iter_mut().zip(values).for_each(|(cell, &value)| *cell = value as f32);
        };
        for (j, row) in weights.chunks(visible).enumerate() {
            fill(machine.visible.weights.cells_mut(j), row);
        }
        fill(machine.visible.bias.cells_mut(0), bias);
        fill(machine.hidden.bias.cells_mut(0), &bias[visible..]);
        machine.hidden.weights.set_transpose(&machine.visible.weights);
        machine
    }

    pub fn fresh_weights(count: usize, seed: u64) -> Vec<f64> {
        let mut random = Random::new(seed, Stream::FreshWeights);
        let mut weight = || to_two_bytes(((2.0 * random.unit() - 1.0) * SPREAD) as f32);
        (0..count).map(|_| weight().into()).collect()
    }

    /// Biases under which each visible neuron is on about as often as in the `mean` picture.
    pub fn fresh_bias(mean: &[f32], hidden: usize) -> Vec<f64> {
        let odds = |share: f32| libm::logf((share + 0.01) / (1.01 - share));
        let visible = mean.iter().map(|&share| f64::from(to_two_bytes(odds(share))));
        visible.chain(std::iter::repeat_n(0.0, hidden)).collect()
    }

    /// In the order that `new` takes.
    pub fn weights(&self) -> impl Iterator<Item = f32> {
        (0..self.hidden.len).flat_map(|j| self.visible.weights.cells(j)).copied()
    }

    pub fn bias(&self) -> impl Iterator<Item = f32> {
        self.visible.bias.cells(0).iter().chain(self.hidden.bias.cells(0)).copied()
    }

    pub fn largest(&self) -> f64 {
        let parts = [&self.visible.weights, &self.visible.bias, &self.hidden.bias];
        parts.into_iter().map(Matrix::largest_size).fold(0.0, f32::max).into()
    }

    /// With every weight and bias rounded to two bytes, as it is saved.
    pub fn rounded(&self) -> Self {
        let mut machine = self.clone();
        for layer in [&mut machine.visible, &mut machine.hidden] {
            layer.weights.change_each(to_two_bytes);
            layer.bias.change_each(to_two_bytes);
        }
        machine
    }

    /// Draws the hidden neurons, and from them the visible ones, whose chances it returns.
    pub fn sweep(&self, picture: &mut Active, random: &mut Random) -> Matrix {
        let mut features = Active::new();
        self.hidden.sample(picture, random, &mut features);
        self.visible.sample(&features, random, picture)
    }

    /// The chances of the visible neurons after one sweep from `picture`.
    pub fn reconstruct(&self, picture: &[u16], random: &mut Random) -> Vec<f32> {
        self.sweep(&mut picture.to_vec(), random).cells(0).to_vec()
    }

    /// The chance of each cell, with the cue's known cells clamped. The others start from a draw
    /// of `prior`, which is one row.
    pub fn complete(&self, cue: &Cells, prior: &Matrix, random: &mut Random) -> Vec<f32> {
        let (known, mut picture) = (active(cue.on()), Active::new());
        draw(prior.row(0), self.visible.len, random, &mut picture);
        let mut sums = Matrix::zeros(1, self.visible.len);
        for sweep in 0..COMPLETION_SWEEPS {
            picture.retain(|&i| !cue.known().get(i.into()));
            picture.extend_from_slice(&known);
            let chances = self.sweep(&mut picture, random);
            if sweep >= SETTLING_SWEEPS {
                chances.add_rows(&[0], sums.row_mut(0));
            }
        }
        let cell = |(i, sum): (usize, &f32)| match cue.get(i) {
            0 => sum / (COMPLETION_SWEEPS - SETTLING_SWEEPS) as f32,
            sign => f32::from(sign > 0),
        };
        sums.cells(0).iter().enumerate().map(cell).collect()
    }
}
