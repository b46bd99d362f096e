//! From the command line's INPUT and `--set` to a scene.

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use clap::Args;
use encoding_rs::Encoding;
use serde_json::Value;

use super::image::{self, ImageOptions};
use crate::scene::document::{Scene, VERSION};
use crate::scene::error::{Error, Result};
use crate::scene::file::{self, Contents, Reading};
use crate::scene::formats::table::Kind;
use crate::scene::labs::InLab;
use crate::scene::limits;
use crate::scene::memory::MemoryScene;
use crate::scene::words::{excerpt, grouped};
use crate::scene::{json, link};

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

/// One input's bytes, and what to call it in a message.
pub struct Source {
    pub name: String,
    pub bytes: Vec<u8>,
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

impl Source {
    fn open(path: &Path) -> Result<Self> {
        let text = path.to_string_lossy();
        if text == "-" {
            return Self::from_reader("standard input", Ok(io::stdin()));
        }
        if !path.exists() && (text.contains('#') || text.contains("%23") || text.contains("://")) {
            return Ok(Self { name: "the link".to_owned(), bytes: text.as_bytes().to_vec() });
        }
        Self::from_reader(&text, File::open(path))
    }

    fn from_reader(name: &str, reader: io::Result<impl Read>) -> Result<Self> {
        let mut bytes = Vec::new();
        reader
            .and_then(|reader| reader.take(limits::FILE_BYTES as u64 + 1).read_to_end(&mut bytes))
            .map_err(|error| {
                Error::new(
                    name,
                    format!("it can't be read ({error})"),
                    "Give the path of a file, or a link in quotes",
                )
            })?;
        if bytes.len() > limits::FILE_BYTES {
            let cause = format!("it is past the limit of {} bytes", grouped(limits::FILE_BYTES));
            return Err(Error::new(name, cause, "Use a smaller file"));
        }
        Ok(Self { name: name.to_owned(), bytes })
    }

    /// In UTF-8, if it is in a code page and `encoding` names that.
    fn recoded(mut self, encoding: Option<&str>) -> Result<Self> {
        let Some(label) = encoding else {
            return Ok(self);
        };
        let fix = "Give a code page such as windows-1250, windows-1251, gbk, shift_jis or euc-kr";
        let encoding = Encoding::for_label_no_replacement(label.as_bytes()).ok_or_else(|| {
            Error::new("--encoding", format!("\"{}\" is not known", excerpt(label)), fix)
        })?;
        if file::is_in_a_code_page(&self.bytes) {
            let text = encoding.decode_without_bom_handling_and_without_replacement(&self.bytes);
            let cause = format!("it is not in {}", encoding.name());
            self.bytes =
                text.ok_or_else(|| Error::new(&self.name, cause, fix))?.into_owned().into();
        }
        Ok(self)
    }

    /// `suits` rules out readings of a table that is ambiguous by itself.
    fn contents(
        &self,
        kind: Option<Kind>,
        suits: &dyn Fn(&Contents) -> bool,
        notes: &mut Vec<String>,
    ) -> Result<Contents> {
        let name = &self.name;
        if name == "the link" {
            return link::read(&String::from_utf8_lossy(&self.bytes)).map(Contents::Written);
        }
        if file::image_type(&self.bytes).is_some() {
            let cause = "an image can't be added to a scene or a table";
            return Err(Error::new(name, cause, "Give only images, or add it on the page"));
        }
        if file::is_audio(&self.bytes) || name.to_lowercase().ends_with(".wav") {
            return file::read_recording(name, &self.bytes);
        }
        let mut reading = file::read(name, &self.bytes, kind)?;
        if let Reading::Ambiguous(kinds) = &reading {
            // A reading that fails stays in the running, so that its fault is never passed over.
            let mut left =
                kinds.iter().filter(|&&kind| match file::read(name, &self.bytes, Some(kind)) {
                    Ok(Reading::Clear(import)) => suits(&import.contents),
                    _ => true,
                });
            if let (Some(&kind), None) = (left.next(), left.next()) {
                notes.push(format!(
                    "{name}: It was read as {}, which alone fits the rest.",
                    kind.name()
                ));
                reading = file::read(name, &self.bytes, Some(kind))?;
            }
        }
        let import = reading.or_refuse(name, "--as")?;
        notes.extend(import.notes.iter().map(|note| format!("{name}: {note}")));
        if file::is_in_a_code_page(&self.bytes) {
            notes.push("Name an encoding like this: --encoding windows-1251".to_owned());
        }
        Ok(import.contents)
    }
}
