//! The Hopfield network: learning rules, updates, and what a state turns out to be.

pub mod batch;
mod binary;
pub mod couplings;
mod margins;
pub mod matrices;
pub mod network;
pub mod recognise;
pub mod rules;
pub mod run;
pub mod training;
pub mod transform;
