//! Training a restricted machine by contrastive divergence.
//!
//! After each batch, `w_ij += rate (mean of v_i P(h_j | v) over the pictures - the same over the
//! chains)`. Under CD-k each chain makes k sweeps from its picture; a persistent chain makes them
//! from where it last stopped.

use wide::f32x4;

use super::restricted::{Active, Restricted, draw};
use super::{Method, Training};
use crate::math::floats::Matrix;
use crate::math::random::{Random, Stream};
use crate::math::work::Work;

#[derive(Clone)]
pub struct Trainer {
    pub machine: Restricted,
    training: Training,
    random: Random,
    /// This epoch's order of the pictures, and how many it has shown.
    order: Vec<u16>,
    shown: usize,
    chains: Vec<Active>,
    /// Two rows for each picture of the batch: what it and its chain add to the weights of a
    /// visible neuron that is on.
    changes: Matrix,
    /// For each visible neuron, the rows of `changes` in which it is on.
    rows: Vec<Vec<u16>>,
    /// Room for the chances of the visible layer, and for the state of the hidden one.
    chances: Matrix,
    features: Active,
}

impl Trainer {
    pub fn new(machine: Restricted, pictures: &[Active], training: Training, seed: u64) -> Self {
        let mut random = Random::new(seed, Stream::Updates);
        let batch = training.batch.min(pictures.len());
        let chains = (0..batch).map(|_| pictures[random.below(pictures.len())].clone()).collect();
        Self {
            training: Training { batch, ..training },
            random,
            order: (0..pictures.len() as u16).collect(),
            shown: 0,
            chains,
            changes: Matrix::zeros(2 * batch, machine.hidden.len),
            rows: vec![Vec::new(); machine.visible.len],
            chances: Matrix::zeros(1, machine.visible.len),
            features: Active::new(),
            machine,
        }
    }

    /// Shows the next picture of an epoch.
    pub fn show(&mut self, pictures: &[Active], rate: f64) -> Work {
        let step = (rate / self.training.batch as f64) as f32;
        let picture = &pictures[usize::from(self.random.draw(&mut self.order, self.shown))];
        let slot = self.shown % self.training.batch;
        self.contrast(picture, slot, step);
        self.shown = (self.shown + 1) % pictures.len();
        if self.shown.is_multiple_of(self.training.batch) {
            self.apply(slot + 1, step);
        }
        if self.shown == 0 {
            Work::DONE
        } else {
            Work::Going(self.shown as f64 / pictures.len() as f64)
        }
    }

    /// Notes both phases for one picture. A last, short batch takes a step as much shorter.
    fn contrast(&mut self, picture: &Active, slot: usize, step: f32) {
        let Restricted { visible, hidden } = &self.machine;
        let (clamped, free, chain) = (2 * slot, 2 * slot + 1, &mut self.chains[slot]);
        hidden.chances(picture, self.changes.row_mut(clamped));
        let mut latest = clamped;
        if self.training.method == Method::Persistent {
            hidden.chances(chain, self.changes.row_mut(free));
            latest = free;
        }
        for _ in 0..self.training.k {
            draw(self.changes.row(latest), hidden.len, &mut self.random, &mut self.features);
            visible.chances(&self.features, self.chances.row_mut(0));
            draw(self.chances.row(0), visible.len, &mut self.random, chain);
            hidden.chances(chain, self.changes.row_mut(free));
            latest = free;
        }
        for (row, on, factor) in [(clamped, picture, step), (free, &*chain, -step)] {
            let factor = f32x4::splat(factor);
            self.changes.row_mut(row).iter_mut().for_each(|chance| *chance *= factor);
            for &i in on {
                self.rows[usize::from(i)].push(row as u16);
            }
        }
    }

    fn apply(&mut self, pictures: usize, step: f32) {
        let Restricted { visible, hidden } = &mut self.machine;
        for ((i, rows), bias) in self.rows.iter_mut().enumerate().zip(visible.bias.cells_mut(0)) {
            self.changes.add_rows(rows, hidden.weights.row_mut(i));
            let free: u16 = rows.iter().map(|row| row & 1).sum();
            *bias += step * (rows.len() as f32 - 2.0 * f32::from(free));
            rows.clear();
        }
        let all = Vec::from_iter(0..2 * pictures as u16);
        self.changes.add_rows(&all, hidden.bias.row_mut(0));
        visible.weights.set_transpose(&hidden.weights);
    }
}
