//! The scene: a small document that fully determines a run. Also its limits, links and files.

pub mod bam;
pub mod boltzmann;
pub mod builtin;
pub mod capacity;
pub mod cells;
pub mod cue;
pub mod document;
pub mod error;
pub mod examples;
pub mod export;
pub mod field;
pub mod file;
pub mod flow;
pub mod formats;
pub mod json;
pub mod labs;
pub mod limits;
pub mod link;
pub mod memory;
pub mod network;
pub mod packed;
pub mod parts;
pub mod pattern;
pub mod tsp;
pub mod view;
pub mod words;
