//! What a user's file or pasted text holds. The page and the command line both ask here.

use std::rc::Rc;

use serde_json::Value;

use super::document::Scene;
use super::error::{Error, Result};
use super::formats::table::{self, Kind, Table};
use super::formats::{Data, Limits, Matrix, Patterns, text, tsplib, wav, written};
use super::json;
use super::labs::{InLab, Lab};
use super::limits::{self, at_most};
use super::link::Fragment;
use super::memory::{Cue, MemoryScene};
use super::network::NetworkScene;
use super::pattern::{Pattern, Source};
use super::speech::{self, SpeechScene};
use super::tsp::{self, TspScene};
use super::words::list;
use crate::model::bits::Bits;
use crate::model::grid::Grid;

/// The share of the first pattern that is flipped to make the cue of a table of patterns.
const NOISE: f64 = 0.1;
/// A damaged link has one of these, unlike a comment such as `# s = states`.
const LINK_MARKS: [&str; 5] = ["s=", "lab=", "example=", "%3D", "%253D"];
/// How much of a file [`image_type`] looks at.
pub const HEAD_BYTES: usize = 1024;

pub enum Reading {
    Clear(Import),
    /// A table that may be any of these, the likeliest first.
    Ambiguous(Vec<Kind>),
}

#[derive(Clone)]
pub struct Import {
    pub contents: Contents,
    /// What was skipped or assumed. Always show these, as text.
    pub notes: Vec<String>,
}

#[derive(Clone)]
pub enum Contents {
    /// A scene's JSON as its author wrote it, not yet checked.
    Written(Value),
    /// A scene made around data: a table of this kind, or else a TSPLIB instance or a recording.
    Made(Box<Scene>, Option<Kind>),
    /// An order in which to visit the cities of another scene.
    Tour(Vec<usize>),
}

/// The media type of an image, told by its first bytes. Images are decoded by the caller.
pub fn image_type(bytes: &[u8]) -> Option<&'static str> {
    let head = &bytes[..bytes.len().min(HEAD_BYTES)];
    let has = |at: usize, mark: &[u8]| head.get(at..).is_some_and(|rest| rest.starts_with(mark));
    let text = String::from_utf8_lossy(head);
    let markup = text.trim_start_matches('\u{feff}').trim_start();
    let types = [
        ("image/png", has(0, b"\x89PNG")),
        ("image/jpeg", has(0, b"\xFF\xD8\xFF")),
        ("image/gif", has(0, b"GIF87a") || has(0, b"GIF89a")),
        ("image/webp", has(0, b"RIFF") && has(8, b"WEBP")),
        ("image/bmp", has(0, b"BM") && has(6, &[0; 4])),
        ("image/tiff", has(0, b"II*\0") || has(0, b"MM\0*")),
        ("image/avif", has(4, b"ftypavi")),
        ("image/heic", has(4, b"ftyphei") || has(4, b"ftypmif1")),
        (
            "image/svg+xml",
            markup.starts_with('<') && markup.contains("<svg") && !markup.contains("<html"),
        ),
    ];
    types.into_iter().find_map(|(media_type, is_it)| is_it.then_some(media_type))
}

/// Whether the first bytes are those of a recording, in WAV or in a format that browsers decode.
pub fn is_audio(bytes: &[u8]) -> bool {
    let marks: [&[u8]; 6] =
        [b"ID3\x03", b"ID3\x04", b"OggS\0", b"fLaC", b"\xFF\xFB", b"\x1A\x45\xDF\xA3"];
    let inner = bytes.get(4..12).is_some_and(|kind| kind == b"ftypM4A " || kind.ends_with(b"AIFF"));
    wav::is_wav(bytes) || inner || marks.iter().any(|mark| bytes.starts_with(mark))
}

/// The speech lab's scene for a WAV file.
pub fn read_recording(name: &str, bytes: &[u8]) -> Result<Contents> {
    let frames = speech::hear(bytes).map_err(|error| error.within(name))?.into();
    let source = speech::Source::Recording { frames, private: false };
    let lab = Lab::Speech(SpeechScene { source, ..SpeechScene::default() });
    Ok(Contents::Made(Scene::new(lab).into(), None))
}

/// Reads anything but an image or a recording. `name` is for messages; `kind` says what a table
/// holds.
pub fn read(name: &str, bytes: &[u8], kind: Option<Kind>) -> Result<Reading> {
    let decoded = text::decode(bytes).map_err(|error| error.within(name))?;
    if decoded.text.trim().is_empty() {
        return Err(Error::new(name, "it is empty", "Give a scene, a link, a table or an image"));
    }
    let assumed = if decoded.note.is_some() { " (not UTF-8, so read as Windows-1252)" } else { "" };
    let mut reading =
        read_text(&decoded.text, kind).map_err(|error| error.within(format!("{name}{assumed}")))?;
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
    Reading::Clear(Import { contents, notes })
}

fn read_text(text: &str, kind: Option<Kind>) -> Result<Reading> {
    if written::is_json(text) {
        return Ok(clear(Contents::Written(json::parse(&written::plain_json(text)?)?), Vec::new()));
    }
    if tsplib::is_tsplib(text) {
        return read_tsplib(text);
    }
    // A table's comments and typed pictures have # in them too, so text may read both ways.
    let table = table::read(text, kind, Limits::default());
    match (linked_scene(text), table) {
        (Ok(Some(document)), table) if kind.is_none() || table.is_err() => {
            let note = "The link was opened, and the numbers around it were left out.";
            let notes = table.is_ok().then(|| note.to_owned());
            Ok(clear(Contents::Written(document), notes.into_iter().collect()))
        }
        (_, Ok(table::Reading::Ambiguous(kinds))) => Ok(Reading::Ambiguous(kinds)),
        (_, Ok(table::Reading::Clear(table))) => from_table(table),
        (Err(error), Err(_)) if LINK_MARKS.iter().any(|mark| text.contains(mark)) => Err(error),
        (_, Err(error)) => Err(error),
    }
}

/// A link may be wrapped over several lines, or else have other words after it.
fn linked_scene(text: &str) -> Result<Option<Value>> {
    Fragment::of(text).scene().or_else(|error| {
        let word = text.split_whitespace().find(|word| word.contains('#')).unwrap_or_default();
        Fragment::of(word).scene().ok().flatten().map(Some).ok_or(error)
    })
}

fn read_tsplib(text: &str) -> Result<Reading> {
    let file = tsplib::read(text, Limits::default())?;
    let contents = match file.content {
        tsplib::Content::Tour(tour) => Contents::Tour(tour),
        tsplib::Content::Instance(instance) => {
            let mut scene = Scene::new(Lab::Tsp(tsp::import::from_instance(instance)?));
            let start =
                |text: Option<String>, most| text.unwrap_or_default().chars().take(most).collect();
            scene.title = start(file.name, limits::NAME_CHARACTERS);
            scene.notes = start(file.comment, limits::NOTES_CHARACTERS);
            Contents::Made(scene.into(), None)
        }
    };
    Ok(clear(contents, Vec::new()))
}

fn from_table(Table { data, kind, mut notes }: Table) -> Result<Reading> {
    let lab = match data {
        Data::Patterns(patterns) => Lab::Memory(from_patterns(patterns)),
        Data::Weights(matrix) => {
            if !matrix.names.is_empty() {
                notes.push("The names were left out, as neurons are numbered.".to_owned());
            }
            let memory = from_weights(&matrix)?;
            NetworkScene::around(&memory).map_or(Lab::Memory(memory), Lab::Network)
        }
        Data::Cities(cities) => Lab::Tsp(tsp::import::from_cities(cities)?),
        Data::Distances(matrix) => Lab::Tsp(tsp::import::from_distances(matrix)?),
    };
    Ok(clear(Contents::Made(Scene::new(lab).into(), Some(kind)), notes))
}

/// Cells that come as one row are shown as a square where they make one.
fn layout(cells: usize) -> Grid {
    let side = cells.isqrt();
    if side > 2 && side * side == cells { Grid::new(side, side) } else { Grid::new(cells, 1) }
}

fn from_patterns(Patterns { grid, patterns }: Patterns) -> MemoryScene {
    let cells = patterns.first().map_or(0, |pattern| pattern.cells.len());
    let patterns = patterns.into_iter().map(|pattern| {
        let bits = Bits::from_fn(cells, |i| pattern.cells[i]);
        Pattern::new(pattern.name.unwrap_or_default(), Source::Cells(Rc::new(bits)))
    });
    MemoryScene {
        grid: grid.map_or_else(|| layout(cells), |(width, height)| Grid::new(width, height)),
        patterns: patterns.collect(),
        cue: Cue::Pattern(0),
        noise: NOISE,
        ..MemoryScene::default()
    }
}

fn from_weights(matrix: &Matrix) -> Result<MemoryScene> {
    let (neurons, weights) = (matrix.rows.len(), matrix.rows.concat());
    at_most("the matrix", neurons, limits::WRITTEN_MATRIX_NEURONS, "rows", "Use fewer neurons")?;
    if let Some(at) = weights.iter().position(|weight| weight.abs() > limits::MAGNITUDE) {
        return Err(Error::new(
            format!("row {}, column {} of the matrix", at / neurons + 1, at % neurons + 1),
            format!("{:e} is past the limit of {:e}", weights[at], limits::MAGNITUDE),
            "Scale the weights down",
        ));
    }
    Ok(MemoryScene { grid: layout(neurons), weights: Some(weights.into()), ..Default::default() })
}

/// Takes out of a made scene's JSON what was only assumed about `key`, which the user is about
/// to set: one side of the grid frees the other, and a cue of their own gets no noise.
pub fn make_way(document: &mut Value, key: &str) {
    let assumed: &[&str] = match key {
        "width" | "height" => &["width", "height"],
        "cue" => &["noise"],
        _ => &[],
    };
    if let Some(keys) = document.as_object_mut() {
        keys.retain(|key, _| !assumed.contains(&key.as_str()));
    }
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
    /// The scene that it is by itself, checked.
    pub fn scene(&self) -> Result<Scene> {
        match self {
            Self::Written(document) => Scene::from_value(document),
            Self::Made(scene, _) => scene.check().map(|()| Scene::clone(scene)),
            Self::Tour(_) => Err(tour_without_cities()),
        }
    }

    /// The stored patterns, if it is a table of them.
    pub fn patterns(&self) -> Option<&MemoryScene> {
        match self {
            Self::Made(scene, Some(kind)) if kind.holds_patterns() => scene.lab.memory(),
            _ => None,
        }
    }

    /// Patterns that fit the network lab stay there, if `present` is a scene of that lab.
    pub fn stay_in(&mut self, present: &Scene) {
        let small = self.patterns().and_then(NetworkScene::around);
        if let (Self::Made(scene, _), Some(network), Lab::Network(_)) = (self, small, &present.lab)
        {
            scene.lab = Lab::Network(network);
        }
    }

    /// Adds patterns to a scene of patterns, or a tour to its cities. Gives a note on anything that
    /// had to be changed to fit. The caller checks the scene.
    pub fn add_to(&self, scene: &mut Scene) -> Result<Option<String>> {
        if let (Lab::Boltzmann(machine), Some(more)) = (&mut scene.lab, self.patterns()) {
            return machine.add_patterns(&more.patterns, more.grid);
        }
        if let Self::Tour(tour) = self {
            let cities = TspScene::of_mut(&mut scene.lab).ok_or_else(tour_without_cities)?;
            return tsp::import::apply_tour(cities, tour.clone()).map(|()| None);
        }
        let memory = match &mut scene.lab {
            Lab::Network(network) => Some(network.cued_anew()),
            lab => MemoryScene::of_mut(lab),
        };
        match (memory.filter(|memory| memory.takes_pictures()), self.patterns()) {
            (Some(memory), Some(more)) => memory.add_patterns(&more.patterns, more.grid),
            _ => Err(Error::new(
                "its contents",
                "they can't be added to the scene before them",
                "Add patterns to a scene of patterns, or a tour to its cities",
            )),
        }
    }
}

fn tour_without_cities() -> Error {
    Error::new("the tour", "it has no cities of its own", "Open its cities first, then the tour")
}
