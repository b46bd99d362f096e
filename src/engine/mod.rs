//! Scene in, frames and a result out. The worker and the command line both run scenes here.

pub mod bam;
pub mod boltzmann;
pub mod capacity;
pub mod curve;
pub mod exercise;
pub mod field;
pub mod flow;
pub mod labs;
pub mod levels;
pub mod memory;
pub mod modern;
pub mod network;
pub mod neuron;
mod outcome;
pub mod player;
pub mod protocol;
pub mod session;
#[cfg(test)]
mod session_tests;
pub mod simulation;
pub mod speech;
pub mod tsp;
pub mod verdict;
