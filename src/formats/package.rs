//! A file as the parts that it holds: one, or the arrays, sheets or files packed in it.

use super::array::{Array, idx, npy};
use super::message::quote;
use crate::error::{Error, Result};
use crate::limits::{self, at_most};
use crate::words::excerpt;

/// What must open a file before its parts can be read. The page fetches each only when needed.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Packing {
    /// For `archive::open`: gzip, zip, `.npz` and `.mat`.
    Archive,
    /// For `workbook::open`.
    Workbook,
}

pub(super) const GZIP: &[u8] = b"\x1F\x8B";
pub(super) const ZIP: &[u8] = b"PK\x03\x04";
pub(super) const MAT: &[u8] = b"MATLAB 5.0 MAT";
const OLD_OFFICE: &[u8] = b"\xD0\xCF\x11\xE0";

impl Packing {
    pub fn of(bytes: &[u8]) -> Option<Self> {
        // A zip archive lists its names at its end, uncompressed; OpenDocument's type comes first.
        let (head, tail) = (&bytes[..bytes.len().min(128)], bytes.len().saturating_sub(1 << 18));
        let has = |bytes: &[u8], text: &[u8]| bytes.windows(text.len()).any(|it| it == text);
        let is_workbook =
            || has(head, b"opendocument.spreadsheet") || has(&bytes[tail..], b"xl/workbook.");
        if bytes.starts_with(OLD_OFFICE) || bytes.starts_with(ZIP) && is_workbook() {
            return Some(Self::Workbook);
        }
        [GZIP, ZIP, MAT].iter().any(|start| bytes.starts_with(start)).then_some(Self::Archive)
    }
}

pub enum Body {
    /// Text, an image or a recording.
    Bytes(Vec<u8>),
    Array(Array),
}

impl Body {
    pub(super) fn of(bytes: Vec<u8>) -> Result<Self> {
        if npy::is_npy(&bytes) {
            npy::read(&bytes).map(Self::Array)
        } else if idx::is_idx(&bytes) {
            idx::read(&bytes).map(Self::Array)
        } else {
            Ok(Self::Bytes(bytes))
        }
    }

    /// Empty for an array.
    pub fn bytes(&self) -> &[u8] {
        match self {
            Self::Bytes(bytes) => bytes,
            Self::Array(_) => &[],
        }
    }
}

pub struct Part {
    /// Empty if it is the whole file.
    pub name: String,
    pub body: Body,
}

impl Part {
    /// Its name, with an array's shape.
    pub fn describe(&self) -> String {
        match &self.body {
            Body::Array(array) => format!("{} ({})", self.name, array.describe()),
            Body::Bytes(_) => self.name.clone(),
        }
    }

    /// What to call it in a message, as a part of the file with this name.
    pub fn place(&self, file: &str) -> String {
        if self.name.is_empty() { file.to_owned() } else { format!("{file}, {}", self.name) }
    }
}

/// Whatever opens a file returns at least one part.
#[derive(Default)]
pub struct Package {
    pub parts: Vec<Part>,
    /// The parts that can't be read, by name.
    refused: Vec<(String, Error)>,
}

impl Package {
    /// A file that has no [`Packing`].
    pub fn plain(bytes: Vec<u8>) -> Result<Self> {
        let part = Part { name: String::new(), body: Body::of(bytes)? };
        Ok(Self { parts: vec![part], refused: Vec::new() })
    }

    pub(super) fn add(&mut self, name: &str, body: Result<Body>) -> Result<()> {
        let (name, count) = (excerpt(name), self.parts.len() + self.refused.len() + 1);
        at_most("its contents", count, limits::FILE_PARTS, "parts", "Unpack what you need")?;
        match body {
            Ok(body) => self.parts.push(Part { name, body }),
            Err(error) => self.refused.push((name, error)),
        }
        Ok(())
    }

    /// Refuses a file with nothing to read.
    pub(super) fn checked(self) -> Result<Self> {
        match (self.parts.is_empty(), self.refused.first()) {
            (false, _) => Ok(self),
            (true, Some((name, error))) => Err(error.clone().within(name)),
            (true, None) => Err(Error::new("its contents", "it is empty", "Give another file")),
        }
    }

    /// Says what was left out.
    pub fn note(&self) -> Option<String> {
        let ((name, error), others) = self.refused.split_first()?;
        let more =
            if others.is_empty() { String::new() } else { format!(" and {} more", others.len()) };
        Some(format!("Left out {}{more}. The fault is in {error}", quote(name)))
    }
}
