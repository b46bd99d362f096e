//! Stretching a cue or its clamps to another grid without wearing them down.

use crate::math::grid::Grid;

/// Remembers what a value was before it was first stretched, so that every later size is made
/// from that. It is no part of the scene: it is not written, and any two are equal.
#[derive(Clone, Debug)]
pub struct Original<T>(Option<Stretch<T>>);

#[derive(Clone, Debug)]
struct Stretch<T> {
    from: (T, Grid),
    to: (T, Grid),
}

impl<T> Default for Original<T> {
    fn default() -> Self {
        Self(None)
    }
}

impl<T> PartialEq for Original<T> {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl<T: Clone + PartialEq> Original<T> {
    /// Takes `value` from one grid to another. If it has been changed since it was last
    /// stretched, it is a new original.
    pub fn resize(
        &mut self,
        value: &mut T,
        from: Grid,
        to: Grid,
        stretch: impl Fn(&T, Grid, Grid) -> T,
    ) {
        let now = (value.clone(), from);
        let from = self.0.take().filter(|last| last.to == now).map_or(now, |last| last.from);
        *value = stretch(&from.0, from.1, to);
        self.0 = Some(Stretch { from, to: (value.clone(), to) });
    }
}
