//! The mathematics. Nothing here knows of JSON, files or browsers.

pub mod bits;
pub mod cells;
pub mod floats;
pub mod greys;
pub mod grid;
pub mod guard;
pub mod hopfield;
pub mod landscape;
pub mod lanes;
pub mod neuron;
pub mod patterns;
pub mod picture;
pub mod plan;
pub mod random;
pub mod text;
pub mod work;
