//! This lab's size limits, beside those that all labs share.

pub use crate::limits::*;

pub const TSP_RUNS: usize = 10_000;
/// Runs times cities: the numbers in a result's tours.
pub const TOUR_STOPS: usize = 1_000_000;
