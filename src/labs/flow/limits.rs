//! This lab's size limits, beside those that all labs share.

pub use crate::limits::*;

pub const FLOW_PATTERNS: usize = super::model::MOST_PATTERNS;
/// Sweeps times the 2^p terms of the flow equation.
pub const FLOW_WORK: u64 = 1 << 18;
/// Sweeps times the neurons of the real network.
pub const FLOW_UPDATES: u64 = 1 << 29;
pub const FLOW_TRACE_SWEEPS: u64 = 1000;
pub const TRAILS: usize = 12;
