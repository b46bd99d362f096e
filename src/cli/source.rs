//! One INPUT of the command line: a file, standard input or a link.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use encoding_rs::Encoding;

use crate::error::{Error, Result};
use crate::formats::package::{Body, Package, Packing, Part};
use crate::formats::{archive, media, workbook};
use crate::limits;
use crate::runtime::catalogue::Catalogue;
use crate::runtime::import::{self, Choices, Contents, Data, Import, Reading};
use crate::runtime::link;
use crate::words::{excerpt, grouped, list};

/// How many of a file's parts a message lists.
const LISTED_PARTS: usize = 12;

/// What one input holds, and what to call it in a message.
pub struct Source {
    pub name: String,
    pub body: Body,
    /// Whether the body is the argument itself, and not a file that it names.
    is_link: bool,
}

impl Source {
    /// Of a file with several parts, it takes the first that `wanted` names.
    pub fn open(path: &Path, wanted: &[String], notes: &mut Vec<String>) -> Result<Self> {
        let text = path.to_string_lossy();
        if !path.exists() && (text.contains('#') || text.contains("%23") || text.contains("://")) {
            let body = Body::Bytes(text.as_bytes().to_vec());
            return Ok(Self { name: "the link".to_owned(), body, is_link: true });
        }
        let name = if text == "-" { "standard input" } else { &text };
        let bytes =
            if text == "-" { read(name, Ok(io::stdin())) } else { read(name, File::open(path)) }?;
        let package = match Packing::of(&bytes) {
            Some(Packing::Archive) => archive::open(&bytes),
            Some(Packing::Workbook) => workbook::open(&bytes),
            None => Package::plain(bytes),
        };
        let package = package.map_err(|error| error.within(name))?;
        notes.extend(package.note().map(|note| format!("{name}: {note}")));
        let part = choose(name, package.parts, wanted)?;
        Ok(Self { name: part.place(name), body: part.body, is_link: false })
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
        let bytes = self.body.bytes();
        if import::is_in_a_code_page(bytes) && !media::is_image(bytes) {
            let text = encoding.decode_without_bom_handling_and_without_replacement(bytes);
            let cause = format!("it is not in {}", encoding.name());
            let text = text.ok_or_else(|| Error::new(&self.name, cause, fix))?;
            self.body = Body::Bytes(text.into_owned().into());
        }
        Ok(self)
    }

    pub fn read(&self, choices: Choices, labs: Catalogue) -> Result<Reading> {
        import::read(&self.name, &self.body, choices, labs)
    }

    /// `suits` rules out readings of a table that is ambiguous by itself.
    pub fn contents(
        &self,
        labs: Catalogue,
        choices: Choices,
        suits: &dyn Fn(&Contents) -> bool,
        notes: &mut Vec<String>,
    ) -> Result<Contents> {
        let (name, bytes) = (&self.name, self.body.bytes());
        if self.is_link {
            return link::read(&String::from_utf8_lossy(bytes), labs).map(Contents::Written);
        }
        if media::is_image(bytes) {
            let cause = "an image can't be added to a scene or a table";
            return Err(Error::new(name, cause, "Give only images, or give this one with --cue"));
        }
        if media::is_audio(bytes) || name.to_lowercase().ends_with(".wav") {
            return Ok(Contents::Data(Data::Recording(bytes.to_vec())));
        }
        let read_as = |kind| self.read(Choices { kind: Some(kind), ..choices }, labs);
        let mut reading = self.read(choices, labs)?;
        if let Reading::Ambiguous(kinds) = &reading {
            // A reading that fails stays in the running, so that its fault is never passed over.
            let mut left = kinds.iter().filter(|&&kind| match read_as(kind) {
                Ok(Reading::Clear(import)) => suits(&import.contents),
                _ => true,
            });
            if let (Some(&kind), None) = (left.next(), left.next()) {
                let kind_name = kind.name();
                notes.push(format!(
                    "{name}: It was read as {kind_name}, which alone fits the rest."
                ));
                reading = read_as(kind)?;
            }
        }
        let import = self.answered(reading)?;
        notes.extend(import.notes.iter().map(|note| format!("{name}: {note}")));
        if import::is_in_a_code_page(bytes) {
            notes.push("Name an encoding like this: --encoding windows-1251".to_owned());
        }
        Ok(import.contents)
    }

    /// Turns a question into a refusal that names the options that answer it.
    pub fn answered(&self, reading: Reading) -> Result<Import> {
        let (cause, fix) = match reading {
            Reading::Clear(import) => return Ok(import),
            Reading::Ambiguous(kinds) => {
                let names: Vec<&str> = kinds.iter().map(|kind| kind.name()).collect();
                let options: Vec<_> = names.iter().map(|name| format!("--as {name}")).collect();
                (
                    format!("the table is ambiguous: it could be read as {}", list(&names, "or")),
                    format!("Say which with {}", list(&options, "or")),
                )
            }
            Reading::TooMany(count) => (
                format!(
                    "its {} patterns are past the limit of what can be read at once",
                    grouped(count)
                ),
                "Take the first so many, as with --first 10".to_owned(),
            ),
        };
        Err(Error::new(&self.name, cause, fix))
    }
}

fn read(name: &str, reader: io::Result<impl Read>) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    let most = limits::DATA_SET_BYTES as u64 + 1;
    reader.and_then(|reader| reader.take(most).read_to_end(&mut bytes)).map_err(|error| {
        let fix = "Give the path of a file, or a link in quotes";
        Error::new(name, format!("it can't be read ({error})"), fix)
    })?;
    if bytes.len() > limits::DATA_SET_BYTES {
        let cause = format!("it is past the limit of {} bytes", grouped(limits::DATA_SET_BYTES));
        return Err(Error::new(name, cause, "Use a smaller file"));
    }
    Ok(bytes)
}

fn choose(file: &str, mut parts: Vec<Part>, wanted: &[String]) -> Result<Part> {
    let named = wanted.iter().find_map(|name| parts.iter().position(|it| it.name == excerpt(name)));
    if let Some(index) = named.or((parts.len() == 1).then_some(0)) {
        return Ok(parts.swap_remove(index));
    }
    let mut listed: Vec<String> = parts.iter().take(LISTED_PARTS).map(Part::describe).collect();
    listed.extend((parts.len() > LISTED_PARTS).then(|| "more".to_owned()));
    let fix = format!("Say which to read, as with --part '{}'", parts[0].name);
    Err(Error::new(file, format!("it holds {}", list(&listed, "and")), fix))
}
