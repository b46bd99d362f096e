//! From the command line's INPUT and `--set` to a scene.

use std::path::PathBuf;

use clap::Args;
use serde_json::Value;

use super::image::{self, ImageOptions};
use super::source::Source;
use crate::error::{Error, Result};
use crate::formats::media;
use crate::formats::table::Kind;
use crate::runtime::catalogue::Catalogue;
use crate::runtime::import::{Contents, Data};
use crate::runtime::json;
use crate::runtime::scene::{Scene, VERSION};
use crate::words::excerpt;

#[derive(Args)]
pub struct Input {
    /// A scene, a link, a table, a TSPLIB file, images, a WAV recording, or - for standard input. Further inputs add patterns or a tour
    #[arg(value_name = "INPUT", required = true)]
    inputs: Vec<PathBuf>,
    /// What a table holds, where that can't be told
    #[arg(long = "as", value_name = "KIND", value_parser = Kind::ALL.map(Kind::name))]
    kind: Option<String>,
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
        let open = |path: &PathBuf| Source::open(path)?.recoded(self.encoding.as_deref());
        let first = open(&self.inputs[0])?;
        let name = first.name.clone();
        let others = self.inputs[1..].iter().map(open);
        let mut document = if media::image_type(&first.bytes).is_some() {
            let mut settings = json::Object::default().into();
            self.apply_settings(&mut settings)?;
            let images = std::iter::once(Ok(first)).chain(others);
            let made = labs.open(&image::patterns(images, &settings, &self.image)?)?;
            self.in_chosen_lab(labs, &made).to_value()
        } else {
            self.combine(labs, &first, others, notes)?
        };
        if document.is_object() {
            self.apply_settings(&mut document)?;
        }
        let place = if self.settings.is_empty() { name } else { format!("{name} with --set") };
        let scene = labs.read(&document).map_err(|error| error.within(place))?;
        if let Some(keys) = document.as_object_mut().filter(|keys| !keys.contains_key("version")) {
            keys.shift_insert(0, "version".to_owned(), VERSION.into());
        }
        Ok(Loaded { document, scene })
    }

    /// The first file's scene, with what the others add to it.
    fn combine(
        &self,
        labs: Catalogue,
        first: &Source,
        others: impl Iterator<Item = Result<Source>>,
        notes: &mut Vec<String>,
    ) -> Result<Value> {
        let kind = self.kind.as_deref().and_then(Kind::named);
        let contents = first.contents(labs, kind, &|contents| self.suits(labs, contents), notes)?;
        let is_made = matches!(contents, Contents::Data(_));
        let mut scene = match contents {
            Contents::Written(document) if self.inputs.len() == 1 => return Ok(document),
            // It is checked once the settings are made, which may bring it within the limits.
            Contents::Data(data) => labs.open(&data),
            _ => contents.scene(labs),
        }
        .map_err(|error| error.within(&first.name))?;
        for source in others {
            let source = source?;
            let joins =
                |contents: &Contents| matches!(contents.data(), Some(Data::Patterns { .. }));
            let added = source.contents(labs, kind, &joins, notes)?.add_to(&mut scene);
            let note = added.map_err(|error| error.within(&source.name))?;
            notes.extend(note.map(|note| format!("{}: {note}", source.name)));
        }
        Ok(if is_made { self.without_assumptions(labs, &scene) } else { scene.to_value() })
    }

    /// A scene made from patterns, moved to the lab that the settings name if that takes them
    /// in a way of its own.
    fn in_chosen_lab(&self, labs: Catalogue, made: &Scene) -> Scene {
        let moved = || {
            let mut settings: Value = json::Object::default().into();
            self.apply_settings(&mut settings).ok()?;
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
