//! The order of updates, where a person has chosen it.

use std::rc::Rc;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Plan {
    /// Every neuron once, as a sweep takes them; empty for the natural order.
    pub order: Rc<[usize]>,
    /// Step k updates `picks[k]` in place of the neuron whose turn it is. A run does not end
    /// before it has made them all.
    pub picks: Rc<[usize]>,
}

impl Plan {
    /// Puts neurons in the order of a sweep.
    pub fn arrange(&self, neurons: &mut [u32]) {
        neurons.sort_by_key(|&neuron| self.order.iter().position(|&i| i == neuron as usize));
    }

    #[inline(always)]
    pub fn pick(&self, step: u64) -> Option<usize> {
        self.picks.get(usize::try_from(step).ok()?).copied()
    }
}
