//! The mathematics. Nothing here knows of JSON, files or browsers.

pub mod bam;
pub mod bits;
pub mod boltzmann;
pub mod capacity;
pub mod cells;
pub mod field;
pub mod floats;
pub mod flow;
pub mod greys;
pub mod grid;
pub mod guard;
pub mod lanes;
pub mod memory;
pub mod modern;
pub mod network;
pub mod neuron;
pub mod patterns;
pub mod picture;
pub mod plan;
pub mod random;
pub mod speech;
pub mod text;
pub mod tsp;
