//! From the command line's INPUT and `--set` to a scene.

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use clap::Args;
use serde_json::Value;

use super::image::{self, ImageOptions};
use crate::scene::document::{Scene, VERSION};
use crate::scene::error::{Error, Result};
use crate::scene::limits;
use crate::scene::words::{excerpt, grouped};
use crate::scene::{json, link};

#[derive(Args)]
pub struct Input {
    /// A scene file, a link or a file holding one, one or more PNG or JPEG images, or - for standard input
    #[arg(value_name = "INPUT", required = true)]
    inputs: Vec<PathBuf>,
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

impl Input {
    /// The document as its author wrote it, with the settings made, and the checked scene.
    pub fn read(&self) -> Result<(Value, Scene)> {
        let first = Source::open(&self.inputs[0])?;
        let name = first.name.clone();
        let mut document = if self.inputs.len() > 1 || image::is_image(&first.bytes) {
            let mut settings = json::Object::default().into();
            self.apply_settings(&mut settings)?;
            let others = self.inputs[1..].iter().map(|path| Source::open(path));
            image::scene(std::iter::once(Ok(first)).chain(others), &settings, &self.image)?
                .to_value()
        } else {
            first.document()?
        };
        if document.is_object() {
            self.apply_settings(&mut document)?;
        }
        let place = if self.settings.is_empty() { name } else { format!("{name} with --set") };
        let scene = Scene::from_value(&document).map_err(|error| error.within(place))?;
        if let Some(keys) = document.as_object_mut().filter(|keys| !keys.contains_key("version")) {
            keys.shift_insert(0, "version".to_owned(), VERSION.into());
        }
        Ok((document, scene))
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

    fn document(&self) -> Result<Value> {
        if self.name == "the link" {
            return link::read(&String::from_utf8_lossy(&self.bytes));
        }
        crate::scene::file::document(&self.name, &self.bytes)
    }
}
