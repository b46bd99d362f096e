//! The Hopfield network: learning rules, updates, and what a state turns out to be.

mod calm;
pub mod couplings;
pub mod network;
pub mod recognise;
pub mod rules;
pub mod run;
pub mod training;
pub mod transform;
