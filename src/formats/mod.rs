//! Files in and out, as plain data that knows nothing of scenes.
//!
//! To read a file, open it as a [`package`] and [`text::decode`] the bytes of a part.
//! Give the text to [`written::plain_json`] if
//! [`written::is_json`], to [`tsplib::read`] if [`tsplib::is_tsplib`], and otherwise to
//! [`table::read`]. To write one, see [`csv`], [`latex`], [`gif`] and [`tsplib::write_tour`].

#[cfg(feature = "files")]
pub mod archive;
pub mod array;
pub mod csv;
mod data;
pub mod gif;
pub mod image;
pub mod latex;
pub mod markdown;
pub mod mathml;
pub mod media;
mod message;
pub mod number;
pub mod package;
pub mod png;
pub mod problem;
pub mod table;
pub mod text;
pub mod tsplib;
pub mod wav;
#[cfg(feature = "files")]
pub mod workbook;
pub mod working;
pub mod written;
pub mod xml;

#[cfg(test)]
mod properties;

pub use data::{Cities, Data, Limits, Matrix, Pattern, Patterns};
