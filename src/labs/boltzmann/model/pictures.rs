//! Pictures for a restricted machine: making them, and setting some aside to test it on.

use std::collections::HashSet;
use std::rc::Rc;

use super::restricted::{Active, active};
use crate::math::bits::Bits;
use crate::math::cells::Cells;
use crate::math::floats::Matrix;
use crate::math::grid::Grid;
use crate::math::random::{Random, Stream};

/// Of fewer different pictures than this, none can be spared.
const FEWEST_TO_SPLIT: usize = 20;
const MOST_TESTS: usize = 100;

/// Each row is on or off at random, or else each column is.
pub fn bars_or_stripes(grid: Grid, random: &mut Random) -> Bits {
    let across = random.sign() > 0;
    let lines = Bits::random(grid.width.max(grid.height), random);
    Bits::from_fn(grid.len(), |i| lines.get(if across { i / grid.width } else { i % grid.width }))
}

/// A picture on the grid `from`, redrawn a little smaller on `to`: moved, stretched, slanted,
/// tilted and bent, as by a careless hand.
pub fn distort(picture: &Bits, from: Grid, to: Grid, random: &mut Random) -> Bits {
    let [dx, dy, wide, tall, slant, tilt, bend, sag] =
        [0.05, 0.04, 0.16, 0.1, 0.25, 0.12, 0.4, 0.25]
            .map(|most| (2.0 * random.unit() - 1.0) * most);
    Bits::from_fn(to.len(), |i| {
        let (column, row) = to.place(i);
        let centred = |at: usize, side: usize| (at as f64 + 0.5) / side as f64 - 0.5;
        let (x, y) = (centred(column, to.width), centred(row, to.height));
        let u = 0.5 + dx + (1.2 + wide) * x + (slant + bend * y) * y;
        let v = 0.5 + dy + (1.2 + tall) * y + (tilt + sag * x) * x;
        let cell = |share: f64, side: usize| ((share * side as f64) as usize).min(side - 1);
        (0.0..1.0).contains(&u)
            && (0.0..1.0).contains(&v)
            && picture.get(from.index(cell(u, from.width), cell(v, from.height)))
    })
}

pub struct Pictures {
    pub training: Vec<Active>,
    /// Some of those, all different.
    pub seen: Vec<Rc<Bits>>,
    /// Pictures that equal none of those. It is empty if none could be spared.
    pub unseen: Vec<Rc<Bits>>,
    /// One row: the share of the training pictures in which each cell is on.
    pub mean: Matrix,
}

impl Pictures {
    /// Sets aside a fifth of the different pictures, and at most `MOST_TESTS`, with all their copies.
    pub fn split(all: &[Rc<Bits>], cells: usize) -> Self {
        let mut met = HashSet::new();
        let mut different: Vec<&Rc<Bits>> =
            all.iter().filter(|&picture| met.insert(picture)).collect();
        let count = different.len();
        let tests = if count < FEWEST_TO_SPLIT { 0 } else { (count / 5).min(MOST_TESTS) };
        // The seed has no say, so that saved weights are tested on what they have not seen.
        let mut random = Random::new(0, Stream::Testing);
        let unseen: Vec<Rc<Bits>> =
            (0..tests).map(|at| random.draw(&mut different, at).clone()).collect();
        let aside: HashSet<&Rc<Bits>> = unseen.iter().collect();
        let kept: Vec<&Rc<Bits>> = all.iter().filter(|picture| !aside.contains(picture)).collect();
        let seen = (tests..count.min(tests + MOST_TESTS))
            .map(|at| random.draw(&mut different, at).clone())
            .collect();
        let training: Vec<Active> = kept.iter().map(|picture| active(picture)).collect();
        let mut mean = Matrix::zeros(1, cells);
        let shares = mean.cells_mut(0);
        training.iter().flatten().for_each(|&i| shares[usize::from(i)] += 1.0);
        shares.iter_mut().for_each(|share| *share /= training.len() as f32);
        Self { training, seen, unseen, mean }
    }

    /// The state of a drawn cell, which is taken to be the rarer one.
    pub fn ink(&self) -> bool {
        let shares = self.mean.cells(0);
        2.0 * shares.iter().sum::<f32>() <= shares.len() as f32
    }

    /// What the machine is tested on.
    pub fn tests(&self) -> &[Rc<Bits>] {
        if self.unseen.is_empty() { &self.seen } else { &self.unseen }
    }
}

/// The picture with the later half of its cells unknown.
pub fn half_blanked(picture: &Bits) -> Cells {
    Cells::new(picture, Bits::from_fn(picture.len(), |i| i < picture.len() / 2))
}

/// How many of the cue's unknown cells come out wrong when `chances` are rounded.
pub fn mistakes(chances: &[f32], cue: &Cells, picture: &Bits) -> usize {
    cue.known().inverted().ones().filter(|&i| (chances[i] > 0.5) != picture.get(i)).count()
}

/// A completion as the eye sees it. A stroke whose place is unsure is spread thinly, and rounding
/// would erase it; so there is ink wherever its chance is half of the highest in the later half.
pub fn strokes(chances: &[f32], ink: bool) -> Bits {
    let inked = |i: usize| if ink { chances[i] } else { 1.0 - chances[i] };
    let highest = (chances.len() / 2..chances.len()).map(inked).fold(0.0, f32::max);
    Bits::from_fn(chances.len(), |i| (inked(i) > highest / 2.0) == ink)
}

/// The share of the ink in the later halves of pictures and their completions that has ink of the
/// other within one cell. Counting cells would mark a thin stroke wrong twice for being one cell
/// aside, and so favour leaving it out. `ink` is the state of a drawn cell.
pub fn stroke_agreement<'a>(
    pairs: impl Iterator<Item = (&'a Bits, &'a Bits)>,
    grid: Grid,
    ink: bool,
) -> f64 {
    let blank = grid.len() / 2..grid.len();
    let is_near = |other: &Bits, i: usize| {
        let (x, y) = grid.place(i);
        let around = |at: usize, side: usize| at.saturating_sub(1)..side.min(at + 2);
        let mut cells = around(y, grid.height)
            .flat_map(|y| around(x, grid.width).map(move |x| grid.index(x, y)));
        cells.any(|j| blank.contains(&j) && other.get(j) == ink)
    };
    let (mut near, mut all) = (0u32, 0u32);
    for (own, other) in pairs.flat_map(|(a, b)| [(a, b), (b, a)]) {
        for i in blank.clone().filter(|&i| own.get(i) == ink) {
            (near, all) = (near + u32::from(is_near(other, i)), all + 1);
        }
    }
    f64::from(near) / f64::from(all.max(1))
}

/// The mean chance of a cell being wrong, and the cross-entropy in nats for each cell.
pub fn mismatch(chances: &[f32], picture: &Bits) -> (f64, f64) {
    let (mut wrong, mut surprise) = (0.0, 0.0);
    // One logarithm serves for 32 cells, whose product is still above 1e-288.
    for (chunk, chances) in chances.chunks(32).enumerate() {
        let mut product = 1.0;
        for (i, &chance) in chances.iter().enumerate() {
            let right = f64::from(if picture.get(32 * chunk + i) { chance } else { 1.0 - chance });
            wrong += 1.0 - right;
            product *= right + 1e-9;
        }
        surprise -= libm::log(product);
    }
    (wrong / chances.len() as f64, surprise / chances.len() as f64)
}
