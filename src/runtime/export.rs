//! The numbers that a lab offers as CSV and LaTeX. They come from the scene and from the run's
//! result, so they are those that `run --json` prints.
//!
//! A lab lists its [`Offers`] in its `export.rs`. Pictures need no offer: every `Figure` on the page
//! can be saved as PNG, SVG and GIF.

use serde::de::DeserializeOwned;
use serde_json::Value;

use crate::error::Result;
use crate::formats::csv::{self, Field};
use crate::formats::latex;
use crate::limits::{self, at_most};

/// What one lab offers.
#[derive(Default)]
pub struct Offers {
    pub tables: Vec<Offer>,
    pub files: Vec<FileOffer>,
    /// The names of the values that its simulation measures over time.
    pub measures: &'static [&'static str],
}

pub struct Offer {
    pub title: &'static str,
    pub about: &'static str,
    pub needs: Needs,
    /// Whether it is also worth having in LaTeX.
    pub is_matrix: bool,
    /// Makes the table, given the result that it needs.
    pub make: Box<Make>,
}

type Make<T = Sheet> = dyn Fn(&Value) -> Result<T>;

/// Something with file formats of its own.
pub struct FileOffer {
    pub title: &'static str,
    pub about: &'static str,
    pub needs: Needs,
    pub formats: Vec<FileFormat>,
}

/// A format's name, its files' extension, and what writes their text.
pub type FileFormat = (&'static str, &'static str, Box<Make<String>>);

#[derive(Clone, Copy, PartialEq)]
pub enum Needs {
    Nothing,
    Result,
    /// The result, with this field that is given only on request.
    Extra(&'static str),
}

/// Takes a function of a lab's report for one of the result's JSON.
pub fn of_report<R: DeserializeOwned, T>(make: impl Fn(&R) -> Result<T> + 'static) -> Box<Make<T>> {
    Box::new(move |result| make(&R::deserialize(result).expect("the lab's own worker wrote it")))
}

impl Offer {
    /// `make` takes the lab's report, or `()` if it needs nothing.
    pub fn new<R: DeserializeOwned>(
        title: &'static str,
        about: &'static str,
        needs: Needs,
        make: impl Fn(&R) -> Result<Sheet> + 'static,
    ) -> Self {
        Self { title, about, needs, is_matrix: false, make: of_report(make) }
    }

    pub fn matrix(self) -> Self {
        Self { is_matrix: true, ..self }
    }

    /// The matrix in the result's `weights`.
    pub fn weights(about: &'static str) -> Self {
        let make = |result: &Value| Ok(Sheet::nested(&result["weights"]));
        Self::new("Weights", about, Needs::Extra("weights"), make).matrix()
    }
}

/// Rows of numbers.
#[derive(Default)]
pub struct Sheet {
    /// One for each column of numbers, or none at all.
    pub headings: Vec<String>,
    /// One for each row, or none at all.
    pub names: Vec<String>,
    pub rows: Vec<Vec<f64>>,
}

impl Sheet {
    /// With no header, so that any program can load it.
    pub fn plain(rows: impl Iterator<Item = Vec<f64>>) -> Self {
        Self { rows: rows.collect(), ..Self::default() }
    }

    /// A result's list of rows.
    pub fn nested(rows: &Value) -> Self {
        Self::plain(items(rows).map(numbers))
    }

    /// Values that run row by row.
    pub fn grid(values: &[f64], width: usize) -> Self {
        Self::plain(values.chunks(width).map(<[f64]>::to_vec))
    }

    /// The text of a file.
    pub fn csv(&self) -> String {
        let mut out = String::new();
        // Some programs can't skip the mark, so it is there only where a spreadsheet needs it.
        if !self.names.iter().chain(&self.headings).all(|text| text.is_ascii()) {
            out += csv::BYTE_ORDER_MARK;
        }
        if !self.headings.is_empty() {
            let corner = (!self.names.is_empty()).then_some("name");
            let headings = corner.into_iter().chain(self.headings.iter().map(String::as_str));
            csv::write_row(&mut out, headings.map(Field::Text));
        }
        for (i, row) in self.rows.iter().enumerate() {
            let name = self.names.get(i).map(|name| Field::Text(name));
            csv::write_row(&mut out, name.into_iter().chain(row.iter().map(|&v| Field::Number(v))));
        }
        out
    }

    pub fn latex(&self) -> Result<String> {
        let side = self.rows.iter().map(Vec::len).max().unwrap_or(0).max(self.rows.len());
        at_most("LaTeX", side, limits::LATEX_SIDE, "rows or columns", "Save it as CSV")?;
        Ok(latex::matrix(&self.rows, &self.names))
    }
}

/// Refuses a table before it is built.
pub fn check_size(rows: usize, columns: usize) -> Result<()> {
    let (size, fix) = (rows as u64 * columns as u64, "Use a smaller network, or a shorter run");
    at_most("the table", size, limits::EXPORTED_NUMBERS, "numbers", fix)
}

pub fn items(list: &Value) -> impl Iterator<Item = &Value> {
    list.as_array().into_iter().flatten()
}

/// NaN, which CSV writes as an empty cell, for anything but a number.
pub fn number(value: &Value) -> f64 {
    value.as_f64().unwrap_or(f64::NAN)
}

pub fn text(value: &Value) -> String {
    value.as_str().unwrap_or_default().to_owned()
}

pub fn numbers(list: &Value) -> Vec<f64> {
    items(list).map(number).collect()
}

/// Cells as 1 and -1, and 0 for a silent neuron.
pub fn signs(cells: &Value) -> Vec<f64> {
    let sign = |cell| f64::from(i8::from(cell == b'+') - i8::from(cell == b'-'));
    cells.as_str().unwrap_or_default().bytes().map(sign).collect()
}
