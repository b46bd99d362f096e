//! Cutting connections after training. The cuts follow no pattern, so this needs the matrix.

use super::matrix::Matrix;
use super::{Diverged, Trained, Training};
use crate::math::bits::Bits;
use crate::math::random::{Random, Stream};
use crate::math::work::Work;

/// Picks exactly `share` of the pairs i < j, rounded to a count, in one pass over them.
struct Cuts {
    random: Random,
    pairs_left: usize,
    cuts_left: usize,
    /// Row j marks the earlier neurons from which j has been cut.
    made: Bits,
    next_row: usize,
}

impl Cuts {
    fn new(neurons: usize, share: f64, seed: u64) -> Self {
        let pairs = neurons * (neurons - 1) / 2;
        Self {
            random: Random::new(seed, Stream::Damage),
            pairs_left: pairs,
            cuts_left: (share * pairs as f64).round() as usize,
            made: Bits::filled(neurons * neurons, false),
            next_row: 0,
        }
    }

    /// Cuts the next row of weights.
    fn apply(&mut self, row: &mut [f64]) {
        let (i, neurons) = (self.next_row, row.len());
        for (j, weight) in row.iter_mut().enumerate() {
            let cut =
                if j > i { self.draw(j * neurons + i) } else { self.made.get(i * neurons + j) };
            if cut {
                *weight = 0.0;
            }
        }
        self.next_row += 1;
    }

    fn draw(&mut self, pair: usize) -> bool {
        let cut = self.random.below(self.pairs_left) < self.cuts_left;
        self.pairs_left -= 1;
        self.cuts_left -= usize::from(cut);
        self.made.set(pair, cut);
        cut
    }
}

/// Trains by a pair rule, then copies the surviving weights into a matrix.
pub struct Damage {
    neurons: usize,
    training: Box<dyn Training>,
    intact: Option<Trained>,
    cuts: Cuts,
    matrix: Matrix,
}

impl Damage {
    pub fn after(training: Box<dyn Training>, neurons: usize, share: f64, seed: u64) -> Self {
        Self {
            neurons,
            training,
            intact: None,
            cuts: Cuts::new(neurons, share, seed),
            matrix: Matrix::empty(0, true),
        }
    }

    /// Makes the same cuts in given weights.
    pub fn cut(neurons: usize, rows: &mut [f64], share: f64, seed: u64) {
        let mut cuts = Cuts::new(neurons, share, seed);
        rows.chunks_mut(neurons).for_each(|row| cuts.apply(row));
    }
}

impl Training for Damage {
    fn advance(&mut self) -> Work<Result<Trained, Diverged>> {
        let Some(intact) = &self.intact else {
            return match self.training.advance() {
                Work::Going(done) => Work::Going(done / 2.0),
                Work::Done(Err(Diverged)) => Work::Done(Err(Diverged)),
                Work::Done(Ok(trained)) => {
                    self.matrix = Matrix::empty(self.neurons, trained.couplings.descends());
                    self.intact = Some(trained);
                    Work::Going(0.5)
                }
            };
        };
        let row = intact.couplings.row(self.cuts.next_row);
        let mut row = row.expect("scenes allow damage only with pair weights");
        self.cuts.apply(&mut row);
        self.matrix.push_row(&row);
        if self.cuts.next_row < self.neurons {
            return Work::Going(0.5 + self.cuts.next_row as f64 / self.neurons as f64 / 2.0);
        }
        let matrix = std::mem::replace(&mut self.matrix, Matrix::empty(0, true));
        Work::Done(Ok(Trained { convergence: intact.convergence, ..Trained::new(matrix) }))
    }
}
