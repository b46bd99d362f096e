//! From the command line's INPUT and `--set` to a scene.

use std::num::NonZero;
use std::path::{Path, PathBuf};

use clap::Args;
use serde_json::Value;

use super::cue;
use super::image::{self, ImageOptions};
use super::source::Source;
use crate::error::{Error, Result};
use crate::formats::media;
use crate::formats::table::Kind;
use crate::runtime::catalogue::Catalogue;
use crate::runtime::import::{Choices, Contents, Data};
use crate::runtime::json;
use crate::runtime::scene::{Scene, VERSION};
use crate::words::excerpt;

#[derive(Args)]
pub struct Input {
    /// A scene, a link, a table, an array, a workbook, a TSPLIB file, a graph, a Sudoku, images, a WAV recording, or - for standard input. Further inputs add patterns or a tour
    #[arg(value_name = "INPUT", required = true)]
    inputs: Vec<PathBuf>,
    /// What a table holds, where that can't be told
    #[arg(long = "as", value_name = "KIND", value_parser = Kind::ALL.map(Kind::name))]
    kind: Option<String>,
    /// Which array, sheet or file to read from a file with several; the last one given serves --cue
    #[arg(long = "part", value_name = "NAME")]
    parts: Vec<String>,
    /// Take only the first N patterns of a table
    #[arg(long, value_name = "N")]
    first: Option<NonZero<usize>>,
    /// A table's rows hold their pictures column by column, as MATLAB stores them
    #[arg(long)]
    by_columns: bool,
    /// An image or a table to start from, which is not stored
    #[arg(long, value_name = "FILE")]
    cue: Option<PathBuf>,
    /// The code page of files that are not Unicode, such as windows-1251, gbk or shift_jis
    #[arg(long, value_name = "NAME")]
    encoding: Option<String>,
    /// Set a key of the scene; VALUE is JSON, or else plain text
    #[arg(long = "set", value_name = "KEY=VALUE")]
    settings: Vec<String>,
    #[command(flatten)]
    image: ImageOptions,
}

pub struct Loaded {
    /// As its author wrote it, with the settings made.
    pub document: Value,
    pub scene: Scene,
}

impl Input {
    /// Adds to `notes` what was skipped or assumed in the files.
    pub fn read(&self, labs: Catalogue, notes: &mut Vec<String>) -> Result<Loaded> {
        let first = self.open(&self.inputs[0], &self.parts, notes)?;
        let name = first.name.clone();
        let mut document = if media::is_image(first.body.bytes()) {
            let others = self.inputs[1..].iter().map(|path| self.open(path, &self.parts, notes));
            let images = std::iter::once(Ok(first)).chain(others);
            let data = image::patterns(images, &self.settings_alone()?, self.image.conversion())?;
            self.in_chosen_lab(labs, &labs.open(&data)?).to_value()
        } else {
            self.combine(labs, &first, notes)?
        };
        let place = if self.settings.is_empty() { name } else { format!("{name} with --set") };
        let settle = |document: &mut Value| {
            if document.is_object() {
                self.apply_settings(document)?;
            }
            labs.read(document).map_err(|error| error.within(&place))
        };
        let mut scene = settle(&mut document)?;
        if let Some(path) = &self.cue {
            let last_first: Vec<String> = self.parts.iter().rev().cloned().collect();
            let source = self.open(path, &last_first, notes)?;
            let choices = Choices { is_cue: true, ..self.choices_for(&Value::Null) };
            // The settings are made again, so that `--set noise` applies to this cue.
            document = cue::give(&source, &scene, choices, self.image.conversion(), labs, notes)?
                .to_value();
            scene = settle(&mut document)?;
        }
        if let Some(keys) = document.as_object_mut().filter(|keys| !keys.contains_key("version")) {
            keys.shift_insert(0, "version".to_owned(), VERSION.into());
        }
        Ok(Loaded { document, scene })
    }

    fn open(&self, path: &Path, parts: &[String], notes: &mut Vec<String>) -> Result<Source> {
        Source::open(path, parts, notes)?.recoded(self.encoding.as_deref())
    }

    /// An object with only the keys that `--set` gives.
    fn settings_alone(&self) -> Result<Value> {
        let mut settings = json::Object::default().into();
        self.apply_settings(&mut settings).map(|()| settings)
    }

    /// How tables are read, on the grid that `settings` may give.
    fn choices_for(&self, settings: &Value) -> Choices {
        let side = |key: &str| settings[key].as_u64()?.try_into().ok().filter(|&side| side > 0);
        Choices {
            first: self.first.map(NonZero::get),
            width: side("width"),
            height: side("height"),
            by_columns: self.by_columns,
            invert: self.image.conversion().invert,
            ..Choices::default()
        }
    }

    /// The first file's scene, with what the others add to it.
    fn combine(&self, labs: Catalogue, first: &Source, notes: &mut Vec<String>) -> Result<Value> {
        let kind = self.kind.as_deref().and_then(Kind::named);
        let settings = self.settings_alone().unwrap_or_default();
        let choices =
            Choices { kind, lab: lab_meant(&settings, labs), ..self.choices_for(&settings) };
        let contents =
            first.contents(labs, choices, &|contents| self.suits(labs, contents), notes)?;
        let is_made = matches!(contents, Contents::Data(_));
        let mut scene = match contents {
            Contents::Written(document) if self.inputs.len() == 1 => return Ok(document),
            // It is checked once the settings are made, which may bring it within the limits.
            Contents::Data(data) => labs.open(&data),
            _ => contents.scene(labs),
        }
        .map_err(|error| error.within(&first.name))?;
        for path in &self.inputs[1..] {
            let source = self.open(path, &self.parts, notes)?;
            let joins =
                |contents: &Contents| matches!(contents.data(), Some(Data::Patterns { .. }));
            let added = source.contents(labs, choices, &joins, notes)?.add_to(&mut scene);
            let note = added.map_err(|error| error.within(&source.name))?;
            notes.extend(note.map(|note| format!("{}: {note}", source.name)));
        }
        Ok(if is_made { self.without_assumptions(labs, &scene) } else { scene.to_value() })
    }

    /// A scene made from patterns, moved to the lab that the settings name if that takes them
    /// in a way of its own.
    fn in_chosen_lab(&self, labs: Catalogue, made: &Scene) -> Scene {
        let moved = || {
            let settings = self.settings_alone().ok()?;
            let lab = settings["lab"].as_str().filter(|&lab| lab != made.lab.name())?;
            let network = made.lab.network().filter(|network| !network.patterns.is_empty())?;
            let data = Data::Patterns { grid: network.grid, patterns: network.patterns.clone() };
            labs.open_in(lab, &data)?.ok()
        };
        moved().unwrap_or_else(|| made.clone())
    }

    /// The document of a scene made from files, without what the settings overrule, such as the
    /// noise that was assumed for the cue.
    fn without_assumptions(&self, labs: Catalogue, made: &Scene) -> Value {
        let mut document = self.in_chosen_lab(labs, made).to_value();
        for (key, _) in self.settings.iter().filter_map(|setting| setting.split_once('=')) {
            make_way(&mut document, key.trim());
        }
        document
    }

    /// Whether the settings allow this reading of a table, as a lab of cities allows no weights.
    fn suits(&self, labs: Catalogue, contents: &Contents) -> bool {
        let Ok(scene) = contents.scene(labs) else {
            return true;
        };
        let mut document = self.without_assumptions(labs, &scene);
        self.apply_settings(&mut document).is_ok() && labs.read(&document).is_ok()
    }

    fn apply_settings(&self, document: &mut Value) -> Result<()> {
        for setting in &self.settings {
            let (key, value) = setting.split_once('=').ok_or_else(|| {
                Error::new(
                    format!("--set {}", excerpt(setting)),
                    "there is no value",
                    "Write KEY=VALUE, such as noise=0.2",
                )
            })?;
            json::set(document, key.trim(), value).map_err(|error| error.within("--set"))?;
        }
        Ok(())
    }
}

/// The lab that the settings name, or else the only one that has one of their keys.
fn lab_meant(settings: &Value, labs: Catalogue) -> Option<&'static str> {
    let only_owner = |key: &String| {
        let mut owners = labs.entries().filter(|lab| (lab.keys)().iter().any(|it| it.name == key));
        owners.next().filter(|_| owners.next().is_none())
    };
    let named = settings["lab"].as_str().and_then(|name| labs.named(name));
    named.or_else(|| settings.as_object()?.keys().find_map(only_owner)).map(|lab| lab.info.name)
}

/// Takes out of a made scene's JSON what was only assumed about `key`, which the user is about
/// to set: one side of the grid frees the other, and a cue of their own gets no noise.
fn make_way(document: &mut Value, key: &str) {
    let assumed: &[&str] = match key {
        "width" | "height" => &["width", "height"],
        "cue" => &["noise"],
        _ => &[],
    };
    if let Some(keys) = document.as_object_mut() {
        keys.retain(|key, _| !assumed.contains(&key.as_str()));
    }
}
