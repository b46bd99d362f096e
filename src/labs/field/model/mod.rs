//! Networks whose connections have a limited range, on a line or a lattice.

pub mod dynamics;
pub mod kernel;
pub mod theory;
