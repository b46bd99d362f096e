//! What a file of text, or pasted text, holds.

use std::rc::Rc;

use serde_json::Value;

use super::{Added, Data, cannot_be_added};
use crate::error::{Error, Result};
use crate::formats::table::{self, Kind, Table};
use crate::formats::{self, Limits, Matrix, Patterns, text, tsplib, written};
use crate::limits::{self, at_most};
use crate::math::bits::Bits;
use crate::math::grid::Grid;
use crate::runtime::catalogue::Catalogue;
use crate::runtime::json;
use crate::runtime::link::Fragment;
use crate::runtime::pattern::{Pattern, Source};
use crate::runtime::scene::Scene;
use crate::words::list;

/// A damaged link has one of these, unlike a comment such as `# s = states`.
const LINK_MARKS: [&str; 5] = ["s=", "lab=", "example=", "%3D", "%253D"];

pub enum Reading {
    Clear(Import),
    /// A table that may be any of these, the likeliest first.
    Ambiguous(Vec<Kind>),
}

#[derive(Clone)]
pub struct Import {
    pub contents: Contents,
    /// What it was read as, if it is a table.
    pub kind: Option<Kind>,
    /// What was skipped or assumed. Always show these, as text.
    pub notes: Vec<String>,
}

#[derive(Clone)]
pub enum Contents {
    /// A scene's JSON as its author wrote it, not yet checked.
    Written(Value),
    Data(Data),
}

/// Reads anything but an image or a recording. `name` is for messages; `kind` says what a table
/// holds.
pub fn read(name: &str, bytes: &[u8], kind: Option<Kind>, labs: Catalogue) -> Result<Reading> {
    let decoded = text::decode(bytes).map_err(|error| error.within(name))?;
    if decoded.text.trim().is_empty() {
        return Err(Error::new(name, "it is empty", "Give a scene, a link, a table or an image"));
    }
    let assumed = if decoded.note.is_some() { " (not UTF-8, so read as Windows-1252)" } else { "" };
    let within = |error: Error| error.within(format!("{name}{assumed}"));
    let mut reading = read_text(&decoded.text, kind, labs).map_err(within)?;
    if let Reading::Clear(import) = &mut reading {
        import.notes.splice(..0, decoded.note);
        // What no lab can open is refused at once. A tour waits for its cities.
        if let Some(data) = import.contents.data().filter(|data| !matches!(data, Data::Tour(_))) {
            labs.open(data).map_err(within)?;
        }
    }
    Ok(reading)
}

/// Whether the bytes are text in a code page, which only the user can name.
pub fn is_in_a_code_page(bytes: &[u8]) -> bool {
    std::str::from_utf8(bytes).is_err() && text::decode(bytes).is_ok_and(|text| text.note.is_some())
}

fn clear(contents: Contents, notes: Vec<String>) -> Reading {
    Reading::Clear(Import { contents, kind: None, notes })
}

fn read_text(text: &str, kind: Option<Kind>, labs: Catalogue) -> Result<Reading> {
    if written::is_json(text) {
        return Ok(clear(Contents::Written(json::parse(&written::plain_json(text)?)?), Vec::new()));
    }
    if tsplib::is_tsplib(text) {
        return Ok(clear(Contents::Data(read_tsplib(text)?), Vec::new()));
    }
    // A table's comments and typed pictures have # in them too, so text may read both ways.
    let table = table::read(text, kind, Limits::default());
    match (linked_scene(text, labs), table) {
        (Ok(Some(document)), table) if kind.is_none() || table.is_err() => {
            let note = "The link was opened, and the numbers around it were left out.";
            let notes = table.is_ok().then(|| note.to_owned());
            Ok(clear(Contents::Written(document), notes.into_iter().collect()))
        }
        (_, Ok(table::Reading::Ambiguous(kinds))) => Ok(Reading::Ambiguous(kinds)),
        (_, Ok(table::Reading::Clear(table))) => from_table(table).map(Reading::Clear),
        (Err(error), Err(_)) if LINK_MARKS.iter().any(|mark| text.contains(mark)) => Err(error),
        (_, Err(error)) => Err(error),
    }
}

/// A link may be wrapped over several lines, or else have other words after it.
fn linked_scene(text: &str, labs: Catalogue) -> Result<Option<Value>> {
    Fragment::of(text).scene(labs).or_else(|error| {
        let word = text.split_whitespace().find(|word| word.contains('#')).unwrap_or_default();
        Fragment::of(word).scene(labs).ok().flatten().map(Some).ok_or(error)
    })
}

fn read_tsplib(text: &str) -> Result<Data> {
    let file = tsplib::read(text, Limits::default())?;
    let (name, comment) = (file.name.unwrap_or_default(), file.comment.unwrap_or_default());
    Ok(match file.content {
        tsplib::Content::Tour(tour) => Data::Tour(tour),
        tsplib::Content::Instance(instance) => Data::Instance { instance, name, comment },
    })
}

fn from_table(Table { data, kind, mut notes }: Table) -> Result<Import> {
    let data = match data {
        formats::Data::Patterns(patterns) => from_patterns(patterns),
        formats::Data::Weights(matrix) => {
            if !matrix.names.is_empty() {
                notes.push("The names were left out, as neurons are numbered.".to_owned());
            }
            from_weights(&matrix)?
        }
        formats::Data::Cities(cities) => Data::Cities(cities),
        formats::Data::Distances(matrix) => Data::Distances(matrix),
    };
    Ok(Import { contents: Contents::Data(data), kind: Some(kind), notes })
}

/// Cells that come as one row are shown as a square where they make one.
fn layout(cells: usize) -> Grid {
    let side = cells.isqrt();
    if side > 2 && side * side == cells { Grid::new(side, side) } else { Grid::new(cells, 1) }
}

fn from_patterns(Patterns { grid, patterns }: Patterns) -> Data {
    let cells = patterns.first().map_or(0, |pattern| pattern.cells.len());
    let patterns = patterns.into_iter().map(|pattern| {
        let bits = Bits::from_fn(cells, |i| pattern.cells[i]);
        Pattern::new(pattern.name.unwrap_or_default(), Source::Cells(Rc::new(bits)))
    });
    let grid = grid.map_or_else(|| layout(cells), |(width, height)| Grid::new(width, height));
    Data::Patterns { grid, patterns: patterns.collect() }
}

fn from_weights(matrix: &Matrix) -> Result<Data> {
    let (neurons, weights) = (matrix.rows.len(), matrix.rows.concat());
    at_most("the matrix", neurons, limits::WRITTEN_MATRIX_NEURONS, "rows", "Use fewer neurons")?;
    if let Some(at) = weights.iter().position(|weight| weight.abs() > limits::MAGNITUDE) {
        return Err(Error::new(
            format!("row {}, column {} of the matrix", at / neurons + 1, at % neurons + 1),
            format!("{:e} is past the limit of {:e}", weights[at], limits::MAGNITUDE),
            "Scale the weights down",
        ));
    }
    Ok(Data::Weights { grid: layout(neurons), weights: weights.into() })
}

impl Reading {
    /// For a caller that can't ask. `option` is how its user names a kind.
    pub fn or_refuse(self, name: &str, option: &str) -> Result<Import> {
        match self {
            Self::Clear(import) => Ok(import),
            Self::Ambiguous(kinds) => {
                let names: Vec<&str> = kinds.iter().map(|kind| kind.name()).collect();
                let options: Vec<_> = names.iter().map(|name| format!("{option} {name}")).collect();
                Err(Error::new(
                    name,
                    format!("the table is ambiguous: it could be read as {}", list(&names, "or")),
                    format!("Say which with {}", list(&options, "or")),
                ))
            }
        }
    }
}

impl Contents {
    pub fn data(&self) -> Option<&Data> {
        if let Self::Data(data) = self { Some(data) } else { None }
    }

    /// The scene that it is by itself, checked.
    pub fn scene(&self, labs: Catalogue) -> Result<Scene> {
        match self {
            Self::Written(document) => labs.read(document),
            Self::Data(data) => labs.open(data).and_then(|scene| scene.check().map(|()| scene)),
        }
    }

    pub fn add_to(&self, scene: &mut Scene) -> Result<Added> {
        self.data().ok_or_else(cannot_be_added)?.add_to(scene)
    }
}
