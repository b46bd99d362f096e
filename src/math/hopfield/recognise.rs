//! What a state is, in terms of the stored patterns.

use crate::math::bits::Bits;
use crate::math::cells::Cells;

/// Mixtures are sought among this many patterns and inverses, the nearest to the state.
const CANDIDATES: usize = 128;

/// A pattern's index, and whether it is meant inverted.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Part {
    pub pattern: usize,
    pub inverted: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Match {
    Stored(usize),
    Inverse(usize),
    /// The sign of the sum of three different patterns or their inverses.
    Mixture([Part; 3]),
    Spurious,
}

/// Only exact equality counts. Of several equal patterns, the first is named.
pub fn recognise(state: &Cells, patterns: &[(usize, &Bits)]) -> Match {
    let (neurons, dot_with) = (state.len() as i32, state.dots());
    let mut near: Vec<(i32, Part, &Bits)> = Vec::new();
    for &(pattern, bits) in patterns {
        let dot = dot_with(bits);
        if dot == neurons {
            return Match::Stored(pattern);
        }
        near.push((dot, Part { pattern, inverted: false }, bits));
        near.push((-dot, Part { pattern, inverted: true }, bits));
    }
    near.sort_by_key(|&(dot, part, _)| (-dot, part.inverted));
    near.truncate(CANDIDATES);
    match near.first() {
        Some(&(dot, part, _)) if dot == neurons => Match::Inverse(part.pattern),
        _ if state.known().count() < state.len() => Match::Spurious,
        _ => mixture(state.on(), &near).map_or(Match::Spurious, Match::Mixture),
    }
}

/// The state is the majority of three exactly when no two of them differ from it at one cell.
fn mixture(state: &Bits, near: &[(i32, Part, &Bits)]) -> Option<[Part; 3]> {
    let apart = |&(_, a, a_bits): &(i32, Part, &Bits), &(_, b, b_bits): &(i32, Part, &Bits)| {
        let flip = |part: Part| if part.inverted { u64::MAX } else { 0 };
        let words = state.words().iter().zip(a_bits.words()).zip(b_bits.words());
        let mut cells_left = state.len();
        a.pattern != b.pattern
            && words.into_iter().all(|((s, x), y)| {
                let used = u64::MAX >> 64usize.saturating_sub(cells_left);
                cells_left = cells_left.saturating_sub(64);
                (s ^ x ^ flip(a)) & (s ^ y ^ flip(b)) & used == 0
            })
    };
    for (at, first) in near.iter().enumerate() {
        let others: Vec<_> = near[at + 1..].iter().filter(|other| apart(first, other)).collect();
        for (at, second) in others.iter().enumerate() {
            if let Some(third) = others[at + 1..].iter().find(|third| apart(second, third)) {
                let mut parts = [first.1, second.1, third.1];
                parts.sort();
                return Some(parts);
            }
        }
    }
    None
}
