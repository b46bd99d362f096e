//! Marking an answer by comparing it with the right one, and with those that usual slips give.

use super::Mark;

/// Numbers this near, for their size, are equal but for rounding.
pub const ROUNDING: f64 = 1e-9;

/// A usual mistake: its name, the answer that it gives, and the hint.
pub type Slip = (&'static str, Vec<f64>, &'static str);

/// The right answer, and the usual wrong ones.
pub struct Key {
    pub right: Vec<f64>,
    slips: Vec<Slip>,
    /// How far each value may be from the right one.
    tolerance: f64,
}

impl Key {
    /// `None` unless the first `told` slips differ from each other and from the right answer.
    pub fn new(right: Vec<f64>, slips: Vec<Slip>, told: usize) -> Option<Self> {
        let is_new = |at: usize| {
            slips[at].1 != right && slips[..at].iter().all(|earlier| earlier.1 != slips[at].1)
        };
        (0..told).all(is_new).then_some(Self { right, slips, tolerance: 0.0 })
    }

    /// A key whose numbers need not be whole, so that rounding counts for nothing.
    pub fn within(right: Vec<f64>, slips: Vec<Slip>, tolerance: f64) -> Self {
        let largest = right.iter().fold(0.0, |largest, value| value.abs().max(largest));
        Self { right, slips, tolerance: tolerance + ROUNDING * largest.max(tolerance) }
    }

    pub fn is_right(&self, given: &[f64]) -> bool {
        given.len() == self.right.len() && self.first_fault(given) == given.len()
    }

    /// `None` for a wrong answer that no usual mistake explains.
    pub fn mark(&self, given: &[f64]) -> Option<Mark> {
        if self.is_right(given) {
            return Some(Mark::right());
        }
        // Thirds are typed as 0.33.
        let near = |slip: &&Slip| {
            slip.1.len() == given.len()
                && slip.1.iter().zip(given).all(|(a, b)| (a - b).abs() < self.tolerance.max(0.01))
        };
        self.slips.iter().find(near).map(|(name, _, hint)| Mark::wrong(name, *hint))
    }

    /// The index of the first value that is wrong.
    pub fn first_fault(&self, given: &[f64]) -> usize {
        given.iter().zip(&self.right).take_while(|(a, b)| (*a - *b).abs() <= self.tolerance).count()
    }
}
