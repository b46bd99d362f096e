//! This lab's size limits, beside those that all labs share.

pub use crate::limits::*;

/// In the capacity lab: the values of one factor, and the combinations of those of several.
pub const LEVELS: usize = 100;
pub const CURVES: u64 = 24;
pub const POINTS: u64 = 2500;
pub const TRIALS: usize = 10_000;
pub const CUES: usize = 1000;
/// Points times trials: the findings that are kept.
pub const SAMPLES: usize = 100_000;
pub const EXPERIMENT_NEURONS: usize = 1 << 16;
pub const LOAD: f64 = 16.0;
pub const EXPERIMENT_TEMPERATURE: f64 = 1000.0;
/// Every worker holds a network of its own, so a trial's is smaller than the memory lab's.
pub const TRIAL_CELLS: usize = 1 << 25;
pub const DAMAGED_TRIAL_NEURONS: usize = 2048;
/// In billions of operations, as `CapacitySettings::round_work` counts them.
pub const EXPERIMENT_WORK: u64 = 10_000;
