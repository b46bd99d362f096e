//! This lab's size limits, beside those that all labs share.

use std::ops::RangeInclusive;

pub use crate::limits::*;

pub const LINE_PLACES: usize = 1 << 16;
pub const LATTICE_SIDE: usize = 256;
pub const FIELD_PATTERNS: usize = 8;
pub const RANGE: RangeInclusive<f64> = 0.1..=256.0;
pub const COUPLING: RangeInclusive<f64> = 0.001..=1000.0;
/// About the products in one round of averages, times sweeps.
pub const FIELD_WORK: u64 = 1 << 34;
