//! Exercises on small networks.

mod circuits;
mod dynamics;
mod storing;
mod sums;

use crate::runtime::exercise::{Draw, Kind};

pub const KINDS: &[Kind] = &[
    Kind::Weights,
    Kind::Field,
    Kind::Energy,
    Kind::NextState,
    Kind::StableStates,
    Kind::Spurious,
    Kind::Design,
];

pub fn draw(kind: Kind) -> Option<Draw> {
    Some(match kind {
        Kind::Weights => storing::weights,
        Kind::Field => sums::field,
        Kind::Energy => sums::energy,
        Kind::NextState => dynamics::next_state,
        Kind::StableStates => dynamics::stable_states,
        Kind::Spurious => storing::spurious,
        Kind::Design => storing::design,
        _ => return None,
    })
}
