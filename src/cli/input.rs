//! From the command line's INPUT and `--set` to a scene.

use std::path::PathBuf;

use clap::Args;
use serde_json::Value;

use super::image::{self, ImageOptions};
use super::source::Source;
use crate::scene::document::{Scene, VERSION};
use crate::scene::error::{Error, Result};
use crate::scene::file::{self, Contents};
use crate::scene::formats::table::Kind;
use crate::scene::json;
use crate::scene::labs::InLab;
use crate::scene::memory::MemoryScene;
use crate::scene::words::excerpt;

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
    pub fn read(&self, notes: &mut Vec<String>) -> Result<Loaded> {
        let open = |path: &PathBuf| Source::open(path)?.recoded(self.encoding.as_deref());
        let first = open(&self.inputs[0])?;
        let name = first.name.clone();
        let others = self.inputs[1..].iter().map(open);
        let mut document = if file::image_type(&first.bytes).is_some() {
            let mut settings = json::Object::default().into();
            self.apply_settings(&mut settings)?;
            let images = std::iter::once(Ok(first)).chain(others);
            self.in_chosen_lab(&image::scene(images, &settings, &self.image)?).to_value()
        } else {
            self.combine(&first, others, notes)?
        };
        if document.is_object() {
            self.apply_settings(&mut document)?;
        }
        let place = if self.settings.is_empty() { name } else { format!("{name} with --set") };
        let scene = Scene::from_value(&document).map_err(|error| error.within(place))?;
        if let Some(keys) = document.as_object_mut().filter(|keys| !keys.contains_key("version")) {
            keys.shift_insert(0, "version".to_owned(), VERSION.into());
        }
        Ok(Loaded { document, scene })
    }

    /// The first file's scene, with what the others add to it.
    fn combine(
        &self,
        first: &Source,
        others: impl Iterator<Item = Result<Source>>,
        notes: &mut Vec<String>,
    ) -> Result<Value> {
        let kind = self.kind.as_deref().and_then(Kind::named);
        let contents = first.contents(kind, &|contents| self.suits(contents), notes)?;
        let is_made = matches!(contents, Contents::Made(..));
        let mut scene = match contents {
            Contents::Written(document) if self.inputs.len() == 1 => return Ok(document),
            // It is checked once the settings are made, which may bring it within the limits.
            Contents::Made(scene, _) => *scene,
            _ => contents.scene().map_err(|error| error.within(&first.name))?,
        };
        for source in others {
            let source = source?;
            let joins = |contents: &Contents| contents.patterns().is_some();
            let added = source.contents(kind, &joins, notes)?.add_to(&mut scene);
            let note = added.map_err(|error| error.within(&source.name))?;
            notes.extend(note.map(|note| format!("{}: {note}", source.name)));
        }
        Ok(if is_made { self.without_assumptions(&scene) } else { scene.to_value() })
    }

    /// Patterns from files are stored in a memory, unless the settings ask for a machine to learn them.
    fn in_chosen_lab(&self, made: &Scene) -> Scene {
        let mut settings: Value = json::Object::default().into();
        let asked = self.apply_settings(&mut settings).is_ok() && settings["lab"] == "boltzmann";
        match MemoryScene::of(&made.lab).filter(|memory| asked && !memory.patterns.is_empty()) {
            Some(memory) => made.learning(memory.grid, &memory.patterns),
            None => made.clone(),
        }
    }

    /// The document of a scene made from files, without what the settings overrule, such as the
    /// noise that was assumed for the cue.
    fn without_assumptions(&self, made: &Scene) -> Value {
        let mut document = self.in_chosen_lab(made).to_value();
        for (key, _) in self.settings.iter().filter_map(|setting| setting.split_once('=')) {
            file::make_way(&mut document, key.trim());
        }
        document
    }

    /// Whether the settings allow this reading of a table, as `lab=tsp` allows no weights.
    fn suits(&self, contents: &Contents) -> bool {
        let Ok(scene) = contents.scene() else {
            return true;
        };
        let mut document = self.without_assumptions(&scene);
        self.apply_settings(&mut document).is_ok() && Scene::from_value(&document).is_ok()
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
