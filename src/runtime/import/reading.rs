//! What an array, a file of text, or pasted text holds.

use serde_json::Value;

use super::{Added, Data, cannot_be_added, tables};
use crate::error::{Error, Result};
use crate::formats::array::Array;
use crate::formats::package::Body;
use crate::formats::table::{self, Kind, Wanted, long};
use crate::formats::{Limits, text, tsplib, written};
use crate::limits::{self, at_most};
use crate::runtime::catalogue::Catalogue;
use crate::runtime::json;
use crate::runtime::link::Fragment;
use crate::runtime::scene::Scene;
use crate::words::grouped;

/// A damaged link has one of these, unlike a comment such as `# s = states`.
const LINK_MARKS: [&str; 5] = ["s=", "lab=", "example=", "%3D", "%253D"];

/// How the user has asked for a table to be read.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Choices {
    pub kind: Option<Kind>,
    /// How many of its patterns to take; at least one.
    pub first: Option<usize>,
    /// For rows of cells. Given both, one long row is cut into pictures.
    pub width: Option<usize>,
    pub height: Option<usize>,
    /// A row runs down the first column of its picture, then down the second, as in MATLAB.
    pub by_columns: bool,
    /// Greys are cut at mid-grey.
    pub two_state: bool,
    /// Low greys are on.
    pub invert: bool,
    /// It may leave cells unknown.
    pub is_cue: bool,
    /// The lab that it is for, if that is known.
    pub lab: Option<&'static str>,
}

pub enum Reading {
    Clear(Import),
    /// A table that may be any of these, the likeliest first. Choose a kind.
    Ambiguous(Vec<Kind>),
    /// It has this many patterns. Choose how many to take.
    TooMany(usize),
}

#[derive(Clone)]
pub struct Import {
    pub contents: Contents,
    /// What it was read as, if it is a table.
    pub kind: Option<Kind>,
    /// What was skipped or assumed. Always show these, as text.
    pub notes: Vec<String>,
    /// How many patterns the file has.
    pub available: usize,
    /// The number of its cells, if it is one row of them.
    pub row: Option<usize>,
}

#[derive(Clone)]
pub enum Contents {
    /// A scene's JSON as its author wrote it, not yet checked.
    Written(Value),
    Data(Data),
}

/// Reads it as it is, whatever lab it is for.
pub(super) fn read_alone(
    name: &str,
    body: &Body,
    choices: Choices,
    labs: Catalogue,
) -> Result<Reading> {
    let past_limit = match body {
        Body::Bytes(bytes) => long::rows_past(Limits::default(), bytes),
        Body::Array(array) => items_past_limit(array),
    };
    let first = match (past_limit, choices.first) {
        (Some(count), None) => return Ok(Reading::TooMany(count)),
        (Some(_), first) => first,
        (None, _) => None,
    };
    let mut reading = match body {
        Body::Bytes(bytes) => read_bytes(
            name,
            first.map_or(bytes, |rows| long::first_rows(bytes, rows)),
            choices,
            labs,
        )?,
        Body::Array(array) => table::read_array(
            array,
            first.unwrap_or(usize::MAX),
            choices.wanted(),
            Limits::default(),
        )
        .and_then(|table| from_table(table, choices))
        .map_err(|error| error.within(name))?,
    };
    let Reading::Clear(import) = &mut reading else {
        return Ok(reading);
    };
    import.available = past_limit.unwrap_or(import.available);
    match (import.contents.data(), choices.first) {
        (Some(Data::Patterns { .. }), None) if import.available > limits::PATTERNS => {
            return Ok(Reading::TooMany(import.available));
        }
        (Some(Data::Patterns { patterns, .. }), _) if patterns.len() < import.available => {
            let (taken, all) = (grouped(patterns.len()), grouped(import.available));
            import.notes.push(format!("The first {taken} of {all} were taken."));
        }
        // A tour waits for its cities.
        (None | Some(Data::Tour(_) | Data::Patterns { .. }), _) => {}
        (Some(_), _) if past_limit.is_some() => {
            let cause = format!("it has more than {} cells", grouped(limits::TABLE_CELLS));
            return Err(Error::new(name, cause, "Use fewer rows or columns"));
        }
        // What no lab can open is refused at once.
        (Some(data), _) => drop(labs.open(data).map_err(|error| error.within(name))?),
    }
    Ok(reading)
}

impl Choices {
    fn wanted(self) -> Wanted {
        Wanted { kind: self.kind, is_cue: self.is_cue }
    }
}

/// How many pictures or rows it has, if it has too many cells to be read whole.
fn items_past_limit(array: &Array) -> Option<usize> {
    let [layers, rows, columns] = array.size();
    let items = if layers > 1 { layers } else { rows };
    (items > 1 && layers * rows * columns > limits::TABLE_CELLS).then_some(items)
}

fn read_bytes(name: &str, bytes: &[u8], choices: Choices, labs: Catalogue) -> Result<Reading> {
    at_most(name, bytes.len(), limits::FILE_BYTES, "bytes", "Use a smaller file")?;
    let decoded = text::decode(bytes).map_err(|error| error.within(name))?;
    if decoded.text.trim().is_empty() {
        return Err(Error::new(name, "it is empty", "Give a scene, a link, a table or an image"));
    }
    let assumed = if decoded.note.is_some() { " (not UTF-8, so read as Windows-1252)" } else { "" };
    let within = |error: Error| error.within(format!("{name}{assumed}"));
    let mut reading = read_text(&decoded.text, choices, labs).map_err(within)?;
    if let Reading::Clear(import) = &mut reading {
        import.notes.splice(..0, decoded.note);
    }
    Ok(reading)
}

/// Whether the bytes are text in a code page, which only the user can name.
pub fn is_in_a_code_page(bytes: &[u8]) -> bool {
    std::str::from_utf8(bytes).is_err() && text::decode(bytes).is_ok_and(|text| text.note.is_some())
}

fn clear(contents: Contents, notes: Vec<String>) -> Reading {
    Reading::Clear(Import { contents, kind: None, notes, available: 0, row: None })
}

fn read_text(text: &str, choices: Choices, labs: Catalogue) -> Result<Reading> {
    if written::is_json(text) {
        let document = json::parse(&written::plain_json(text)?)?;
        if document.get("backup").is_some() {
            let fix = "Open My scenes, and choose Restore";
            return Err(Error::new("its contents", "this is a backup of My scenes", fix));
        }
        return Ok(clear(Contents::Written(document), Vec::new()));
    }
    if tsplib::is_tsplib(text) {
        return Ok(clear(Contents::Data(read_tsplib(text)?), Vec::new()));
    }
    // A table's comments and typed pictures have # in them too, so text may read both ways.
    let table = table::read_text(text, choices.wanted(), Limits::default());
    match (linked_scene(text, labs), table) {
        (Ok(Some(document)), table) if choices.kind.is_none() || table.is_err() => {
            let note = "The link was opened, and the numbers around it were left out.";
            let notes = table.is_ok().then(|| note.to_owned());
            Ok(clear(Contents::Written(document), notes.into_iter().collect()))
        }
        (_, Ok(table)) => from_table(table, choices),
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

fn from_table(table: table::Reading, choices: Choices) -> Result<Reading> {
    match table {
        table::Reading::Ambiguous(kinds) => Ok(Reading::Ambiguous(kinds)),
        table::Reading::Clear(table) => tables::import(table, choices).map(Reading::Clear),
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
