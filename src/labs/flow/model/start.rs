//! A state that has chosen overlaps with the patterns.

use super::{Overlaps, dot, moved, signs};
use crate::math::bits::Bits;
use crate::math::patterns::Patterns;

/// A state with these overlaps, or as near as any state comes: none has overlap 1 with two
/// unlike patterns.
///
/// Neurons with the same signs e in the patterns form a group, and only each group's mean
/// matters. It is set to `e . y`, cut off at -1 and 1, and y is adjusted until the overlaps fit.
pub fn state_with(patterns: &Patterns, wanted: &Overlaps) -> Bits {
    let (neurons, count) = (patterns.neurons(), patterns.count());
    let group = |i: usize| usize::from(patterns.column(i)[0]);
    let mut groups: Vec<_> = (0..1 << count).map(|code| (signs(code, count), 0.0)).collect();
    for i in 0..neurons {
        groups[group(i)].1 += 1.0 / neurons as f64;
    }
    let mean = |e: &Overlaps, pull: &Overlaps| dot(e, pull).clamp(-1.0, 1.0);
    let pull = (0..400).fold(*wanted, |pull, _| {
        let less = |short, (e, share): &(Overlaps, f64)| moved(&short, -share * mean(e, &pull), e);
        moved(&pull, 0.5, &groups.iter().fold(*wanted, less))
    });
    // Each neuron makes up for the rounding of those before it in its group.
    let mut tallies: Vec<_> = groups.iter().map(|(e, _)| (mean(e, &pull), 0.0)).collect();
    Bits::from_fn(neurons, |i| {
        let (mean, owed) = &mut tallies[group(i)];
        let on = *owed + *mean > 0.0;
        *owed += *mean - if on { 1.0 } else { -1.0 };
        on
    })
}
