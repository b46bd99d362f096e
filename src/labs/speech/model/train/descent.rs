//! Back-propagation for the phoneme perceptron: cross-entropy, by Adam with weight decay.

use super::between;
use crate::labs::speech::model::dense::{COLUMNS, Layer, forward, product};
use crate::labs::speech::model::estimator::{Estimator, softmax};
use crate::labs::speech::model::lexicon::PHONEMES;
use crate::math::random::Random;

const DECAY: f32 = 0.05;
/// The share of each target that is spread over all phonemes, as the labels are uncertain.
const DOUBT: f32 = 0.02;

pub struct Descent {
    pub estimator: Estimator,
    /// For each layer's weights and biases, the running means of the gradient and its square.
    moments: Vec<[[Vec<f32>; 2]; 2]>,
}

impl Descent {
    /// `sizes` are those of the input and the hidden layers.
    pub fn new(sizes: &[usize], random: &mut Random) -> Self {
        let layer = |(depth, &inputs): (usize, &usize)| {
            let width = sizes.get(depth + 1).copied().unwrap_or(COLUMNS);
            let reach = (3.0 / inputs as f32).sqrt();
            let weights = (0..inputs * width).map(|_| between(random, -reach, reach)).collect();
            Layer { weights, biases: vec![0.0; width] }
        };
        let layers: Vec<Layer> = sizes.iter().enumerate().map(layer).collect();
        let zeros = |layer: &Layer| {
            [&layer.weights, &layer.biases].map(|part| [(); 2].map(|()| vec![0.0; part.len()]))
        };
        Self { moments: layers.iter().map(zeros).collect(), estimator: Estimator(layers) }
    }

    /// Learns from one batch, and gives how many of its frames were right before that.
    pub fn step(&mut self, batch: &[f32], phonemes: &[u8], rate: f32) -> usize {
        let layers = &mut self.estimator.0;
        let mut outputs = forward(layers, batch);
        let (mut errors, mut right) = (outputs.pop().unwrap_or_default(), 0);
        for (row, &phoneme) in errors.chunks_exact_mut(COLUMNS).zip(phonemes) {
            let estimate = softmax(row);
            right += usize::from(estimate[usize::from(phoneme)] > 0.5);
            row.fill(0.0);
            row[..PHONEMES].copy_from_slice(&estimate.map(|p| p - DOUBT / PHONEMES as f32));
            row[usize::from(phoneme)] -= 1.0 - DOUBT;
        }
        for (layer, moments) in layers.iter_mut().zip(&mut self.moments).rev() {
            let (inputs, width, hidden) = (layer.inputs(), layer.biases.len(), outputs.pop());
            let slopes = product(hidden.as_deref().unwrap_or(batch), [1, inputs], &errors, width);
            let mut totals = vec![0.0; width];
            for row in errors.chunks_exact(width) {
                totals.iter_mut().zip(row).for_each(|(total, error)| *total += error);
            }
            if let Some(hidden) = hidden {
                let mut turned = Vec::with_capacity(layer.weights.len());
                (0..width).for_each(|at| turned.extend(layer.weights[at..].iter().step_by(width)));
                errors = product(&errors, [width, 1], &turned, inputs);
                for (error, output) in errors.iter_mut().zip(hidden) {
                    *error = if output > 0.0 { *error } else { 0.0 };
                }
            }
            adam(&mut layer.weights, &slopes, &mut moments[0], rate);
            adam(&mut layer.biases, &totals, &mut moments[1], rate);
        }
        right
    }
}

fn adam(values: &mut [f32], slopes: &[f32], [means, squares]: &mut [Vec<f32>; 2], rate: f32) {
    for (((value, slope), mean), square) in values.iter_mut().zip(slopes).zip(means).zip(squares) {
        // The small constants keep the moments of an idle unit from turning denormal, and slow.
        *mean = 0.9 * *mean + 0.1 * slope + 1e-20;
        *square = 0.99 * *square + 0.01 * slope * slope + 1e-12;
        *value -= rate * (*mean / square.sqrt() + DECAY * *value);
    }
}
