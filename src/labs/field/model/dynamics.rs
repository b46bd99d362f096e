//! `dz/dt = -z + tanh(K h)`, where the field h is `n * z`.
//!
//! With stored patterns, Hebb's weights are cut down by the kernel: `w_ij = n_ij sum_k x_i x_j`.
//! Then `h = sum_k x^k (n * (x^k z))`, and `n * (x^k z)` is the local overlap with pattern k.
//! The plain field is the same network, with one pattern that is on everywhere.

use std::rc::Rc;

use super::kernel::{Average, Averager, Boundary, Kernel};
use crate::math::bits::Bits;
use crate::math::grid::Grid;
use crate::math::work::Work;

pub const STEPS_PER_SWEEP: usize = 10;

/// Into how many moves a step is cut. No field answers a change in z by more than `K p` times as
/// much, and a move longer than the inverse of that could overshoot and raise the free energy.
pub fn cuts(coupling: f64, patterns: usize) -> usize {
    (coupling * patterns.max(1) as f64 / STEPS_PER_SWEEP as f64).ceil().max(1.0) as usize
}

/// All that stays the same during a run.
pub struct Medium {
    averager: Averager,
    coupling: f64,
    odd: bool,
    /// Each cell as +1 or -1.
    patterns: Vec<Vec<f64>>,
}

/// The value at each place, with what follows from it.
#[derive(Default)]
pub struct State {
    pub z: Vec<f64>,
    /// The local overlaps with each stored pattern.
    pub local: Vec<Vec<f64>>,
    fields: Vec<f64>,
}

impl State {
    pub fn bytes(&self) -> usize {
        (2 + self.local.len()) * size_of_val(&self.z[..])
    }
}

/// The way to a new state, whose averages are taken a piece at a time.
pub struct Move {
    /// It has the local overlaps, and the fields, of the patterns that are done.
    to: State,
    average: Average,
    /// The length of the move, while `to` is only Heun's first guess.
    trial: Option<f64>,
}

impl Medium {
    pub fn new(
        grid: Grid,
        kernel: Kernel,
        boundary: Boundary,
        coupling: f64,
        patterns: &[Rc<Bits>],
    ) -> Self {
        let signs = |bits: &Rc<Bits>| (0..bits.len()).map(|i| bits.sign(i).into()).collect();
        Self {
            averager: Averager::new(kernel, grid, boundary),
            coupling,
            odd: boundary == Boundary::Odd,
            patterns: patterns.iter().map(signs).collect(),
        }
    }

    /// A move straight to `z`. Under the odd boundary, its right half decides the left.
    pub fn move_to(&self, mut z: Vec<f64>) -> Move {
        let places = z.len();
        for i in (0..places.div_ceil(2)).filter(|_| self.odd) {
            let opposite = places - 1 - i;
            z[i] = if i == opposite { 0.0 } else { -z[opposite] };
        }
        let average = self.local_overlap(0, &z).unwrap_or_else(|| Average::of(z.clone()));
        Move { to: State { z, ..State::default() }, average, trial: None }
    }

    /// One move of Heun's method: the mean of the state and of two Euler moves from it. Each z
    /// stays a weighted mean of numbers from -1 to 1.
    pub fn move_on(&self, from: &State, time: f64) -> Move {
        let guess = self.velocities(from).map(|(z, speed)| z + time * speed);
        Move { trial: Some(time), ..self.move_to(guess.collect()) }
    }

    /// Does a short piece of a move.
    pub fn advance(&self, from: &State, work: &mut Move) -> Work<State, ()> {
        let Work::Done(average) = self.averager.extend(&mut work.average) else {
            return Work::Going(());
        };
        let to = &mut work.to;
        if let Some(pattern) = self.patterns.get(to.local.len()) {
            to.fields.resize(average.len(), 0.0);
            for (field, (x, q)) in to.fields.iter_mut().zip(pattern.iter().zip(&average)) {
                *field += x * q;
            }
            to.local.push(average);
        } else {
            to.fields = average;
        }
        if let Some(next) = self.local_overlap(to.local.len(), &to.z) {
            work.average = next;
            return Work::Going(());
        }
        let Some(time) = work.trial else {
            return Work::Done(std::mem::take(to));
        };
        let twice = self.velocities(to).map(|(z, speed)| z + time * speed);
        let z = from.z.iter().zip(twice).map(|(z, twice)| (z + twice) / 2.0).collect();
        *work = self.move_to(z);
        Work::Going(())
    }

    fn local_overlap(&self, pattern: usize, z: &[f64]) -> Option<Average> {
        Some(Average::of(self.patterns.get(pattern)?.iter().zip(z).map(|(x, z)| x * z).collect()))
    }

    fn velocities(&self, state: &State) -> impl Iterator<Item = (f64, f64)> {
        let places = state.z.iter().zip(&state.fields);
        places.map(|(&z, field)| (z, libm::tanh(self.coupling * field) - z))
    }

    /// The largest `|dz/dt|`.
    pub fn speed(&self, state: &State) -> f64 {
        self.velocities(state).fold(0.0, |most, (_, speed)| most.max(speed.abs()))
    }

    /// `F = sum over places of -z h / 2 + S(z) / K`.
    pub fn free_energy(&self, state: &State) -> f64 {
        let term = |share: f64| if share > 0.0 { share * libm::log(share) } else { 0.0 };
        let place = |(z, field): (&f64, &f64)| {
            (term((1.0 + z) / 2.0) + term((1.0 - z) / 2.0)) / self.coupling - z * field / 2.0
        };
        sum(state.z.iter().zip(&state.fields).map(place))
    }

    /// The overlap of the whole state with each pattern.
    pub fn overlaps(&self, state: &State) -> Vec<f64> {
        let overlap = |pattern: &Vec<f64>| mean(pattern.iter().zip(&state.z).map(|(x, z)| x * z));
        self.patterns.iter().map(overlap).collect()
    }
}

/// Kahan's sum: the last, slow fall of the free energy is far below the error of a plain one.
fn sum(terms: impl Iterator<Item = f64>) -> f64 {
    let add = |(total, lost): (f64, f64), term: f64| {
        let next = total + (term - lost);
        (next, (next - total) - (term - lost))
    };
    terms.fold((0.0, 0.0), add).0
}

pub fn mean(terms: impl ExactSizeIterator<Item = f64>) -> f64 {
    let count = terms.len() as f64;
    sum(terms) / count
}

/// How often z changes sign along a line.
pub fn walls(z: &[f64], boundary: Boundary) -> usize {
    let signs: Vec<bool> = z.iter().filter(|&&z| z != 0.0).map(|&z| z > 0.0).collect();
    let seam = boundary == Boundary::Periodic && signs.first() != signs.last();
    signs.windows(2).filter(|pair| pair[0] != pair[1]).count() + usize::from(seam)
}
