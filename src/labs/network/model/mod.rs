//! Networks small enough to work by hand: other kinds of neuron, and all states at once.

pub mod activation;
pub mod atlas;
pub mod circuit;
pub mod notation;
pub mod portrait;
pub mod profile;
pub mod run;
