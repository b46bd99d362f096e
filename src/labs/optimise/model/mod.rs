//! From a problem to an energy, from the energy to a network, and the network's runs.

pub mod network;
pub mod problem;
pub mod puzzles;
pub mod run;
pub mod schedule;
mod state;
