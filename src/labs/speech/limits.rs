//! This lab's size limits, beside those that all labs share.

pub use crate::limits::*;

/// In a synthesised sample; and its noise, over the loudness of its words.
pub const SAID_DIGITS: usize = 16;
pub const SAMPLE_NOISE: f64 = 2.0;
/// In a grammar's list; and the digits of one of them, of a fixed length or of a correction.
pub const ALLOWED_NUMBERS: usize = 1000;
pub const NUMBER_DIGITS: usize = 64;
/// How many changes to the speech lab's weights, and the size of one.
pub const ADJUSTMENTS: usize = 4096;
pub const ADJUSTMENT: f64 = 64.0;
