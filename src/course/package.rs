//! An IMS content package: a zip archive with a manifest at its root. SCORM and QTI both use it.

use std::io::{Cursor, Write};

use zip::ZipWriter;
use zip::write::SimpleFileOptions;

use crate::formats::xml::Xml;

/// The same contents give the same bytes, as no file has a date.
pub fn zip(manifest: Xml, files: &[(String, Vec<u8>)]) -> Vec<u8> {
    let manifest = [("imsmanifest.xml".to_owned(), manifest.document())];
    let write = || -> zip::result::ZipResult<Vec<u8>> {
        let mut archive = ZipWriter::new(Cursor::new(Vec::new()));
        for (name, bytes) in manifest.iter().chain(files) {
            archive.start_file(name, SimpleFileOptions::default())?;
            archive.write_all(bytes)?;
        }
        Ok(archive.finish()?.into_inner())
    };
    write().expect("files of different names can be written to memory")
}
