//! Files in and out, as plain data that knows nothing of scenes.
//!
//! To read a file, [`text::decode`] its bytes. Give the text to [`written::plain_json`] if
//! [`written::is_json`], to [`tsplib::read`] if [`tsplib::is_tsplib`], and otherwise to
//! [`table::read`]. To write one, see [`csv`], [`latex`], [`gif`] and [`tsplib::write_tour`].

pub mod csv;
mod data;
pub mod gif;
pub mod latex;
pub mod markdown;
pub mod mathml;
pub mod media;
mod message;
pub mod number;
pub mod png;
pub mod table;
pub mod text;
pub mod tsplib;
pub mod wav;
pub mod working;
pub mod written;

#[cfg(test)]
mod properties;

pub use data::{Cities, Data, Limits, Matrix, Pattern, Patterns};
