//! A multilayer perceptron of rectified units.

use wide::f32x16;

/// Layers are a multiple of this wide, and batches a multiple of `ROWS` long.
pub const COLUMNS: usize = 32;
pub const ROWS: usize = 4;

#[derive(Clone)]
pub struct Layer {
    /// A row for each input.
    pub weights: Vec<f32>,
    pub biases: Vec<f32>,
}

/// `left * right`, where entry (i, k) of `left` is at `i * strides[0] + k * strides[1]` and
/// `right` is `width` wide.
///
/// Training spends most of its time here, so a block of sums stays in registers, which
/// `floats::Matrix` can't do. No sum crosses lanes, so vectors of any width give the same bits.
pub fn product(left: &[f32], strides: [usize; 2], right: &[f32], width: usize) -> Vec<f32> {
    let rows = left.len() / (right.len() / width);
    let mut out = vec![0.0; rows * width];
    for column in (0..width).step_by(COLUMNS) {
        for row in (0..rows).step_by(ROWS) {
            let mut sums = [[f32x16::ZERO; 2]; ROWS];
            for (k, line) in right.chunks_exact(width).enumerate() {
                let halves = line[column..column + COLUMNS].as_chunks().0;
                let (low, high) = (f32x16::from_array(halves[0]), f32x16::from_array(halves[1]));
                for (i, sum) in sums.iter_mut().enumerate() {
                    let factor = f32x16::splat(left[(row + i) * strides[0] + k * strides[1]]);
                    *sum = [sum[0] + factor * low, sum[1] + factor * high];
                }
            }
            for (i, sum) in sums.into_iter().enumerate() {
                let cells = &mut out[(row + i) * width + column..][..COLUMNS];
                cells.copy_from_slice(sum.map(f32x16::to_array).as_flattened());
            }
        }
    }
    out
}

impl Layer {
    pub fn inputs(&self) -> usize {
        self.weights.len() / self.biases.len()
    }
}

/// What each layer gives for a batch of inputs. The last layer is not rectified.
pub fn forward(layers: &[Layer], batch: &[f32]) -> Vec<Vec<f32>> {
    let mut outputs: Vec<Vec<f32>> = Vec::new();
    for (depth, layer) in layers.iter().enumerate() {
        let (below, width) = (outputs.last().map_or(batch, |last| last), layer.biases.len());
        let mut sums = product(below, [layer.inputs(), 1], &layer.weights, width);
        let least = if depth + 1 < layers.len() { 0.0 } else { f32::MIN };
        for row in sums.chunks_exact_mut(width) {
            for (sum, bias) in row.iter_mut().zip(&layer.biases) {
                *sum = if *sum + bias > least { *sum + bias } else { least };
            }
        }
        outputs.push(sums);
    }
    outputs
}
