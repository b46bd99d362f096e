//! One INPUT of the command line: a file, standard input or a link.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use encoding_rs::Encoding;

use crate::error::{Error, Result};
use crate::formats::media;
use crate::formats::table::Kind;
use crate::limits;
use crate::runtime::catalogue::Catalogue;
use crate::runtime::import::Data;
use crate::runtime::import::{self, Contents, Reading};
use crate::runtime::link;
use crate::words::{excerpt, grouped};

/// One input's bytes, and what to call it in a message.
pub struct Source {
    pub name: String,
    pub bytes: Vec<u8>,
    /// Whether the bytes are the argument itself, and not a file that it names.
    is_link: bool,
}

impl Source {
    pub fn open(path: &Path) -> Result<Self> {
        let text = path.to_string_lossy();
        if text == "-" {
            return Self::from_reader("standard input", Ok(io::stdin()));
        }
        if !path.exists() && (text.contains('#') || text.contains("%23") || text.contains("://")) {
            return Ok(Self {
                name: "the link".to_owned(),
                bytes: text.as_bytes().to_vec(),
                is_link: true,
            });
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
        Ok(Self { name: name.to_owned(), bytes, is_link: false })
    }

    /// In UTF-8, if it is in a code page and `encoding` names that.
    pub fn recoded(mut self, encoding: Option<&str>) -> Result<Self> {
        let Some(label) = encoding else {
            return Ok(self);
        };
        let fix = "Give a code page such as windows-1250, windows-1251, gbk, shift_jis or euc-kr";
        let encoding = Encoding::for_label_no_replacement(label.as_bytes()).ok_or_else(|| {
            Error::new("--encoding", format!("\"{}\" is not known", excerpt(label)), fix)
        })?;
        if import::is_in_a_code_page(&self.bytes) {
            let text = encoding.decode_without_bom_handling_and_without_replacement(&self.bytes);
            let cause = format!("it is not in {}", encoding.name());
            self.bytes =
                text.ok_or_else(|| Error::new(&self.name, cause, fix))?.into_owned().into();
        }
        Ok(self)
    }

    /// `suits` rules out readings of a table that is ambiguous by itself.
    pub fn contents(
        &self,
        labs: Catalogue,
        kind: Option<Kind>,
        suits: &dyn Fn(&Contents) -> bool,
        notes: &mut Vec<String>,
    ) -> Result<Contents> {
        let name = &self.name;
        if self.is_link {
            return link::read(&String::from_utf8_lossy(&self.bytes), labs).map(Contents::Written);
        }
        if media::image_type(&self.bytes).is_some() {
            let cause = "an image can't be added to a scene or a table";
            return Err(Error::new(name, cause, "Give only images, or add it on the page"));
        }
        if media::is_audio(&self.bytes) || name.to_lowercase().ends_with(".wav") {
            return Ok(Contents::Data(Data::Recording(self.bytes.clone())));
        }
        let mut reading = import::read(name, &self.bytes, kind, labs)?;
        if let Reading::Ambiguous(kinds) = &reading {
            // A reading that fails stays in the running, so that its fault is never passed over.
            let mut left = kinds.iter().filter(|&&kind| {
                match import::read(name, &self.bytes, Some(kind), labs) {
                    Ok(Reading::Clear(import)) => suits(&import.contents),
                    _ => true,
                }
            });
            if let (Some(&kind), None) = (left.next(), left.next()) {
                notes.push(format!(
                    "{name}: It was read as {}, which alone fits the rest.",
                    kind.name()
                ));
                reading = import::read(name, &self.bytes, Some(kind), labs)?;
            }
        }
        let import = reading.or_refuse(name, "--as")?;
        notes.extend(import.notes.iter().map(|note| format!("{name}: {note}")));
        if import::is_in_a_code_page(&self.bytes) {
            notes.push("Name an encoding like this: --encoding windows-1251".to_owned());
        }
        Ok(import.contents)
    }
}
