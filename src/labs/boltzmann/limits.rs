//! This lab's size limits, beside those that all labs share.

pub use crate::limits::*;

/// In a general Boltzmann machine, all of whose states are listed.
pub const MACHINE_NEURONS: usize = 16;
pub const MACHINE_PATTERNS: usize = 1024;
pub const SAMPLED_SWEEPS: u64 = 10_000_000;
pub const TRAINING_EPOCHS: u64 = 100_000;
/// Chains times their sweeps, in one phase of a general machine's epoch.
pub const PHASE_SWEEPS: usize = 4096;
pub const LEARNING_RATE: f64 = 1000.0;
pub const BATCH: usize = 1024;
pub const CHAIN_SWEEPS: usize = 100;
/// In the layers of a restricted machine, and between them.
pub const PICTURE_CELLS: usize = 4096;
pub const HIDDEN_NEURONS: usize = 1024;
pub const RESTRICTED_WEIGHTS: usize = 1 << 19;
pub const TRAINING_PICTURES: usize = 10_000;
/// Pictures times their cells.
pub const TRAINING_CELLS: u64 = 1 << 23;
/// A restricted machine's weights times its batch, and times the sweeps of a chain.
pub const BATCH_WORK: u64 = 1 << 26;
pub const CHAIN_WORK: u64 = 1 << 24;
