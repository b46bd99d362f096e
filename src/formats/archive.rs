//! Compressed files: gzip, zip (which NumPy's `.npz` is) and MATLAB's `.mat`.

use std::io::{Cursor, Read};

use flate2::bufread::MultiGzDecoder;
use zip::ZipArchive;

use super::array::mat;
use super::package::{Body, GZIP, MAT, Package, Packing};
use crate::error::{Error, Result};
use crate::limits;
use crate::words::grouped;

/// Zip archives that are documents: how one of the names in each ends, what it is, and the fix.
const DOCUMENTS: [(&str, &str, &str); 6] = [
    ("word/document.xml", "a Word document", COPY),
    ("ppt/presentation.xml", "a PowerPoint presentation", COPY),
    ("META-INF/manifest.xml", "an OpenDocument text or presentation", COPY),
    ("Index/Document.iwa", "a Numbers or Pages document", "Export the table as CSV"),
    ("/data.pkl", "a PyTorch file", "Save the tensor with np.save"),
    ("model.weights.h5", "a Keras model", "Save the weights with np.save"),
];
const COPY: &str = "Copy the table from it and paste that";

/// How many more bytes a file may unpack to.
pub struct Allowance(usize);

impl Default for Allowance {
    fn default() -> Self {
        Self(limits::UNPACKED_BYTES)
    }
}

impl Allowance {
    pub fn spend(&mut self, bytes: usize) -> Result<()> {
        self.0 = self.0.checked_sub(bytes).ok_or_else(|| {
            let limit = grouped(limits::UNPACKED_BYTES);
            let cause = format!("unpacked, they are past the limit of {limit} bytes");
            Error::new("its contents", cause, "Save only the part that you need")
        })?;
        Ok(())
    }

    /// All that `reader` gives, whatever size the file has claimed.
    pub fn read(&mut self, reader: impl Read) -> Result<Vec<u8>> {
        let mut bytes = Vec::new();
        let read = reader.take(self.0 as u64 + 1).read_to_end(&mut bytes);
        self.spend(read.map_err(|_| damaged("the compressed data"))?).map(|()| bytes)
    }
}

fn damaged(what: &str) -> Error {
    let fix = "Download it again, or save the table as CSV";
    Error::new("its contents", format!("{what} is damaged, cut short or encrypted"), fix)
}

/// Opens a file whose packing is [`Packing::Archive`].
pub fn open(bytes: &[u8]) -> Result<Package> {
    let mut allowance = Allowance::default();
    if !bytes.starts_with(GZIP) {
        return open_parts(bytes, &mut allowance);
    }
    let inner = allowance.read(MultiGzDecoder::new(bytes))?;
    match Packing::of(&inner) {
        Some(Packing::Archive) if !inner.starts_with(GZIP) => open_parts(&inner, &mut allowance),
        _ => Package::plain(inner),
    }
}

fn open_parts(bytes: &[u8], allowance: &mut Allowance) -> Result<Package> {
    if bytes.starts_with(MAT) {
        return mat::read(bytes, allowance)?.checked();
    }
    let mut package = Package::default();
    unzip(bytes, allowance, &mut |name, bytes| {
        if let Some((_, what, fix)) = DOCUMENTS.iter().find(|(end, ..)| name.ends_with(end)) {
            return Err(Error::new("its contents", format!("this is {what}"), fix));
        }
        // Folders, and what macOS adds to an archive.
        if name.ends_with('/') || name.starts_with("__MACOSX") || name.ends_with(".DS_Store") {
            return Ok(());
        }
        package.add(name.strip_suffix(".npy").unwrap_or(name), Body::of(bytes))
    })?;
    package.checked()
}

/// Hands each file of a zip archive to `take`, with its name.
pub(super) fn unzip(
    bytes: &[u8],
    allowance: &mut Allowance,
    take: &mut dyn FnMut(&str, Vec<u8>) -> Result<()>,
) -> Result<()> {
    let unreadable = |_| damaged("the zip archive or workbook");
    let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(unreadable)?;
    for index in 0..archive.len() {
        let file = archive.by_index(index).map_err(unreadable)?;
        let name = String::from_utf8_lossy(file.name_raw()).into_owned();
        take(&name, allowance.read(file)?)?;
    }
    Ok(())
}
