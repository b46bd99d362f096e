//! What must hold for any input to any parser. `scripts/fuzz` searches for inputs that break it,
//! and the tests make short searches of their own.

pub mod mutation;
mod promises;
pub mod targets;
#[cfg(test)]
mod tests;
