//! Which neurons are sure to stay as they are at temperature 0, without working out their fields.
//!
//! A flip elsewhere moves a field by at most the couplings' `largest_shift`. So a neuron whose field
//! agrees with it by more than f such shifts stays for the next f flips. Late in a recall, that is nearly all.

/// Larger networks do without, as it would nearly double the size of their checkpoints.
const MOST_NEURONS: usize = 1 << 15;

#[derive(Clone, Default)]
pub struct Margins {
    per_shift: f64,
    flips: i32,
    /// For each neuron, the count of flips from which it may change. Empty if nothing is known.
    until: Vec<i32>,
}

impl Margins {
    pub fn new(neurons: usize, shift: Option<f64>) -> Self {
        match shift.filter(|_| neurons <= MOST_NEURONS) {
            Some(shift) => Self { per_shift: 1.0 / shift, flips: 0, until: vec![0; neurons] },
            None => Self::default(),
        }
    }

    #[inline(always)]
    pub fn holds(&self, i: usize) -> bool {
        self.until.get(i).is_some_and(|&until| self.flips < until)
    }

    /// `margin` is neuron `i`'s field times its state.
    #[inline(always)]
    pub fn note(&mut self, i: usize, margin: f64) {
        if let Some(until) = self.until.get_mut(i) {
            // Rounding down leaves a whole shift to spare.
            *until = self.flips.saturating_add((margin * self.per_shift) as i32);
        }
    }

    #[inline(always)]
    pub fn count_flip(&mut self) {
        self.flips = self.flips.saturating_add(1);
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&self.until[..])
    }
}
