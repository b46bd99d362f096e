//! This lab's size limits, beside those that all labs share.

pub use crate::limits::*;

/// In the network lab, which lists every state.
pub const NETWORK_NEURONS: usize = 16;
pub const PICKS: usize = 512;
/// The least gain is its inverse.
pub const GAIN: f64 = 1e6;
/// In continuous time: the gain times the sum of the sizes of the weights into one neuron.
pub const STIFFNESS: u32 = 1000;
