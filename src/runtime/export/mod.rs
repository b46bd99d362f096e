//! The numbers that a lab offers as CSV and LaTeX. They come from the scene and from the run's
//! result, so they are those that `run --json` prints.
//!
//! A lab lists its [`Offers`] in its `export.rs`. Pictures need no offer: every `Figure` on the page
//! can be saved as PNG, SVG and GIF.

mod list;
mod sheet;

pub use list::{Export, Format, Moment, reason};
use serde::de::DeserializeOwned;
use serde_json::Value;
pub use sheet::{Sheet, check_size, signs_of};

use super::simulation::Simulation;
use crate::error::{Error, Result};

/// What one lab offers.
#[derive(Default)]
pub struct Offers {
    pub tables: Vec<Offer>,
    pub files: Vec<FileOffer>,
    /// The names of the values that its simulation measures over time.
    pub measures: &'static [&'static str],
}

impl Offers {
    /// Marks the tables whose extra fields the simulation would refuse to give for this scene.
    pub fn checked<S: Simulation>(mut self, scene: &S::Settings) -> Self {
        for offer in &mut self.tables {
            if let Needs::Extra(field) = offer.needs {
                offer.refusal = S::check_extras(scene, &[field]).err();
            }
        }
        self
    }
}

/// A table. Before the end of the run, "final" in its words becomes "present".
pub struct Offer {
    pub title: &'static str,
    pub about: &'static str,
    pub needs: Needs,
    /// Whether LaTeX sets it as a matrix, without headings.
    is_matrix: bool,
    size: Option<Size>,
    refusal: Option<Error>,
    /// Makes the table, given the result that it needs.
    pub make: Box<Make>,
}

/// How large a table will be.
#[derive(Clone, Copy)]
enum Size {
    Fixed([usize; 2]),
    PerSweep { columns: usize },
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
        Self {
            title,
            about,
            needs,
            is_matrix: false,
            size: None,
            refusal: None,
            make: of_report(make),
        }
    }

    pub fn matrix(self) -> Self {
        Self { is_matrix: true, ..self }
    }

    /// A table that needs an extra field can't be tried beforehand, so it states its size.
    pub fn sized(self, rows: usize, columns: usize) -> Self {
        Self { size: Some(Size::Fixed([rows, columns])), ..self }
    }

    /// The same, for a table with a row for the start and for each sweep.
    pub fn per_sweep(self, columns: usize) -> Self {
        Self { size: Some(Size::PerSweep { columns }), ..self }
    }
}
