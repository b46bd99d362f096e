//! Experiments on networks that store random patterns, and the theory that they are set against.

pub mod census;
pub mod theory;
pub mod threshold;
pub mod trial;
