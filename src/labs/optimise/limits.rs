//! This lab's size limits, beside those that all labs share.

pub use crate::limits::*;

pub const PROBLEM_NEURONS: usize = VERTICES;
/// A pair of neurons counts once for each constraint or edge that joins it.
pub const CONNECTIONS: usize = 1_000_000;
/// The side of a board.
pub const BOARD: usize = 80;
pub const COLOURS: usize = 256;
/// In a problem of the user's own.
pub const CUSTOM_NEURONS: usize = 64;
pub const CONSTRAINTS: usize = 200;
pub const STRENGTH: f64 = 1e9;
pub const COOLING_SWEEPS: u32 = 10_000_000;
pub const RUNS: usize = 10_000;
/// Runs times neurons, since a result has the state of each run.
pub const RESULT_CELLS: u64 = 1 << 25;
/// Runs times sweeps times what a sweep visits: neurons, and in mean field connections too.
pub const VISITS: u64 = 1 << 40;
