//! This lab's size limits, beside those that all labs share.

pub use crate::limits::*;

/// For a BAM under the perceptron rule: the neurons of both layers times pairs, and times pairs
/// squared.
pub const CORRECTED_CELLS: u64 = 1 << 21;
pub const EPOCH_WORK: u64 = 1 << 26;
/// In both layers of a BAM whose result has a trace.
pub const TRACED_NEURONS: u64 = 1 << 18;
