//! Panels shared by the labs that store patterns and recall them from a cue.

pub mod cue;
pub mod painting;
pub mod readouts;
pub mod settings;
pub mod sketch;
pub mod tile;
