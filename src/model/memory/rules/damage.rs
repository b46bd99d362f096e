//! Cutting connections after training. The cuts follow no pattern, so this needs the matrix.

use super::matrix::Matrix;
use super::{Lesson, Trained, Training};
use crate::model::random::{Random, Stream};

/// Picks exactly `share` of the pairs i < j, rounded to a count, in one pass over them.
struct Cuts {
    random: Random,
    pairs_left: usize,
    cuts_left: usize,
}

impl Cuts {
    fn new(neurons: usize, share: f64, seed: u64) -> Self {
        let pairs = neurons * (neurons - 1) / 2;
        Self {
            random: Random::new(seed, Stream::Damage),
            pairs_left: pairs,
            cuts_left: (share * pairs as f64).round() as usize,
        }
    }

    fn next_is_cut(&mut self) -> bool {
        let cut = self.random.below(self.pairs_left) < self.cuts_left;
        self.pairs_left -= 1;
        self.cuts_left -= usize::from(cut);
        cut
    }
}

/// Trains by a symmetric pair rule, then copies the surviving weights into a matrix.
pub struct Damage {
    neurons: usize,
    training: Box<dyn Training>,
    intact: Option<Trained>,
    cuts: Cuts,
    matrix: Matrix,
    next_row: usize,
}

impl Damage {
    pub fn after(training: Box<dyn Training>, neurons: usize, share: f64, seed: u64) -> Self {
        Self {
            neurons,
            training,
            intact: None,
            cuts: Cuts::new(neurons, share, seed),
            matrix: Matrix::symmetric(neurons),
            next_row: 0,
        }
    }

    /// Makes the same cuts in given weights, which need not be symmetric.
    pub fn cut(neurons: usize, rows: &mut [f64], share: f64, seed: u64) {
        let mut cuts = Cuts::new(neurons, share, seed);
        for i in 0..neurons {
            for j in (i + 1..neurons).filter(|_| cuts.next_is_cut()) {
                (rows[i * neurons + j], rows[j * neurons + i]) = (0.0, 0.0);
            }
        }
    }
}

impl Training for Damage {
    fn advance(&mut self) -> Lesson {
        let Some(intact) = &self.intact else {
            return match self.training.advance() {
                Lesson::Going(done) => Lesson::Going(done / 2.0),
                Lesson::Diverged => Lesson::Diverged,
                Lesson::Done(trained) => {
                    self.intact = Some(trained);
                    Lesson::Going(0.5)
                }
            };
        };
        let row = intact.couplings.row(self.next_row);
        let mut row = row.expect("scenes allow damage only with pair weights");
        self.next_row += 1;
        for weight in row[self.next_row..].iter_mut().filter(|_| self.cuts.next_is_cut()) {
            *weight = 0.0;
        }
        self.matrix.push_upper_row(row);
        if self.next_row < self.neurons {
            return Lesson::Going(0.5 + self.next_row as f64 / self.neurons as f64 / 2.0);
        }
        let matrix = std::mem::replace(&mut self.matrix, Matrix::symmetric(0));
        Lesson::Done(Trained { convergence: intact.convergence, ..Trained::new(matrix) })
    }
}
