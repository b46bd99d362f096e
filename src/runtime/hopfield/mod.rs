//! The Hopfield network as a scene has it: its settings, its simulation and its tables. The labs
//! that store and recall patterns in one network are built on this.

pub mod export;
pub mod measures;
pub mod remedies;
pub mod report;
pub mod settings;
pub mod simulation;
