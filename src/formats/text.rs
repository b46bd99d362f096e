//! Bytes to text, for every reader.

use std::borrow::Cow;

use crate::error::{Error, Result};

/// A decoded file.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Text {
    /// Lines end in `\n`; there is no byte-order mark.
    pub text: String,
    /// Says which encoding was assumed, if one had to be. It belongs in the preview.
    pub note: Option<String>,
}

const SAVE_AS_UTF8: &str = "Save it as plain text or CSV in UTF-8";
const SAVE_AS_CSV: &str = "Save the table as CSV";
const UNPACK: &str = "Unpack it first";
const OPEN_AS_IMAGE: &str = "Open it as an image, in PNG or JPEG";

/// Where a file has a mark, the mark, what that makes it, and the fix. Archives are met here only
/// inside other archives.
#[rustfmt::skip]
const NOT_TEXT: [(usize, &[u8], &str, &str); 30] = [
    (0, b"PK\x03\x04", "a zip archive or a workbook inside an archive", UNPACK),
    (0, b"\xD0\xCF\x11\xE0", "an Office file inside an archive", UNPACK),
    (0, b"MATLAB 5.0 MAT", "a MATLAB file inside an archive", UNPACK),
    (0, b"\x1F\x8B", "a gzip file inside an archive", UNPACK),
    (0, b"PK\x05\x06", "an empty zip archive", "Give another file"),
    (0, b"%PDF-", "a PDF", "Copy the table from it and paste that"),
    (0, b"{\\rtf", "rich text", SAVE_AS_UTF8),
    (0, b"MATLAB 7.3 MAT", "a MATLAB file of version 7.3", "Save it again with save -v7"),
    (0, b"Octave-1-", "an Octave file", "Save it again with save -v7"),
    (0, b"\x89HDF", "an HDF5 file", SAVE_AS_CSV),
    (0, b"PAR1\x15", "a Parquet file", SAVE_AS_CSV),
    (0, b"ARROW1\0", "an Arrow file", SAVE_AS_CSV),
    (0, b"SQLite format 3\0", "an SQLite database", SAVE_AS_CSV),
    (0, b"X\n\0\0\0", "an R data file", SAVE_AS_CSV),
    (0, b"RDX2\n", "an R data file", SAVE_AS_CSV),
    (0, b"RDX3\n", "an R data file", SAVE_AS_CSV),
    (0, b"\x80\x02", "a Python pickle", "Save the array with np.save"),
    (0, b"\x80\x03", "a Python pickle", "Save the array with np.save"),
    (0, b"\x80\x04", "a Python pickle", "Save the array with np.save"),
    (0, b"\x80\x05", "a Python pickle", "Save the array with np.save"),
    (0, b"7z\xBC\xAF", "a 7-Zip archive", UNPACK),
    (0, b"Rar!\x1A", "a RAR archive", UNPACK),
    (0, b"\xFD7zXZ", "an xz file", UNPACK),
    (0, b"\x28\xB5\x2F\xFD", "a Zstandard file", UNPACK),
    (4, b"1AY&SY", "a bzip2 file", UNPACK),
    (256, b"\0ustar", "a tar archive", UNPACK),
    (0, b"P7\nWIDTH", "a PAM image", OPEN_AS_IMAGE),
    (0, b"\x89PNG", "an image", OPEN_AS_IMAGE),
    (0, b"\xFF\xD8\xFF", "an image", OPEN_AS_IMAGE),
    (0, b"GIF8", "an image", OPEN_AS_IMAGE),
];

/// Windows-1252 differs from the first 256 code points only at 0x80 to 0x9F, so this line does
/// the work of a whole encoding library.
const WINDOWS_1252: [char; 32] = [
    '€', '�', '‚', 'ƒ', '„', '…', '†', '‡', 'ˆ', '‰', 'Š', '‹', 'Œ', '�', 'Ž', '�', '�', '‘', '’',
    '“', '”', '•', '–', '—', '˜', '™', 'š', '›', 'œ', '�', 'ž', 'Ÿ',
];

/// Decodes UTF-8, UTF-16 with or without a mark, or marked UTF-32, and anything else as
/// Windows-1252. Binary files are refused, by name where their start is well known.
pub fn decode(bytes: &[u8]) -> Result<Text> {
    let has = |at: usize, mark| bytes.get(at..).is_some_and(|rest| rest.starts_with(mark));
    if let Some((.., what, fix)) = NOT_TEXT.iter().find(|(at, mark, ..)| has(*at, *mark)) {
        let cause = format!("this is {what}, not plain text");
        return Err(Error::new("its contents", cause, fix));
    }
    let mut note = None;
    let text = match bytes {
        [0xFF, 0xFE, 0, 0, rest @ ..] => utf32(rest, u32::from_le_bytes)?,
        [0, 0, 0xFE, 0xFF, rest @ ..] => utf32(rest, u32::from_be_bytes)?,
        [0xFF, 0xFE, rest @ ..] => utf16(rest, u16::from_le_bytes)?,
        [0xFE, 0xFF, rest @ ..] => utf16(rest, u16::from_be_bytes)?,
        _ if has_high_bytes_at(bytes, 1) => utf16(bytes, u16::from_le_bytes)?,
        _ if has_high_bytes_at(bytes, 0) => utf16(bytes, u16::from_be_bytes)?,
        _ => match std::str::from_utf8(bytes) {
            Ok(text) => text.to_owned(),
            Err(error) if is_meant_as_utf8(bytes) => {
                let valid = String::from_utf8_lossy(&bytes[..error.valid_up_to()]);
                return Err(damaged(&valid, "UTF-8"));
            }
            Err(_) => {
                note = Some(
                    "The file is not UTF-8, so it was read as Windows-1252. If names look wrong, \
                     name its encoding."
                        .to_owned(),
                );
                bytes.iter().map(|&byte| windows_1252(byte)).collect()
            }
        },
    };
    let text = tidy(&text).into_owned();
    if let Some(at) = text.find(|c: char| c < ' ' && !c.is_whitespace()) {
        let cause = "a control character here shows that the file is not plain text";
        return Err(Error::new(end_of(&text[..at]), cause, SAVE_AS_UTF8));
    }
    Ok(Text { text, note })
}

/// Evens out line ends and drops invisible marks and padding. The readers call this too, since
/// pasted text never passes through [`decode`].
pub(super) fn tidy(text: &str) -> Cow<'_, str> {
    const INVISIBLE: [char; 4] = ['\u{feff}', '\u{200b}', '\u{200e}', '\u{200f}'];
    const LINE_ENDS: [char; 4] = ['\r', '\u{85}', '\u{2028}', '\u{2029}'];
    let padding = |c| matches!(c, '\0' | '\x1A' | '\r' | '\n');
    let body = text.trim_end_matches(padding).len();
    let tail = text[body..].find(['\0', '\x1A']);
    let text = tail.map_or(text, |at| &text[..body + at]);
    if !text.contains(INVISIBLE) && !text.contains(LINE_ENDS) {
        return Cow::Borrowed(text);
    }
    // Python's csv module ends lines with CR CR LF on Windows.
    let text = text.replace("\r\r\n", "\n").replace("\r\n", "\n");
    Cow::Owned(text.replace(LINE_ENDS, "\n").replace(INVISIBLE, ""))
}

/// Digits and separators have a zero high byte in UTF-16, so unmarked text shows itself by zeros
/// in every other place.
fn has_high_bytes_at(bytes: &[u8], side: usize) -> bool {
    let (pairs, _) = bytes[..bytes.len().min(4096)].as_chunks::<2>();
    let used = || pairs.iter().filter(|pair| **pair != [0, 0]);
    let zeros = used().filter(|pair| pair[side] == 0).count();
    // Packed numbers have such zeros too, but beside bytes that are no characters.
    let is_control = |pair: &&[u8; 2]| pair[side] == 0 && pair[1 - side] < b'\t';
    zeros >= 2 && zeros * 3 > used().count() && !used().any(|pair| is_control(&pair))
}

/// A legacy code page seldom forms valid UTF-8 by chance, so where more characters do than
/// don't, the rest are damage.
fn is_meant_as_utf8(bytes: &[u8]) -> bool {
    let wide = |text: &str| text.chars().filter(|c| !c.is_ascii()).count();
    let valid: usize = bytes.utf8_chunks().map(|chunk| wide(chunk.valid())).sum();
    bytes.starts_with(b"\xEF\xBB\xBF") || valid >= bytes.utf8_chunks().count().max(2)
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String> {
    let (pairs, rest) = bytes.as_chunks();
    let chars = char::decode_utf16(pairs.iter().copied().map(unit));
    gather(&mut chars.map(|c| c.ok()), rest, "UTF-16")
}

fn utf32(bytes: &[u8], unit: fn([u8; 4]) -> u32) -> Result<String> {
    let (quads, rest) = bytes.as_chunks();
    let mut chars = quads.iter().map(|&quad| char::from_u32(unit(quad)));
    gather(&mut chars, rest, "UTF-32")
}

fn gather(
    chars: &mut dyn Iterator<Item = Option<char>>,
    left_over: &[u8],
    encoding: &str,
) -> Result<String> {
    let mut text = String::new();
    for c in chars {
        text.push(c.ok_or_else(|| damaged(&text, encoding))?);
    }
    if left_over.iter().all(|byte| b"\0\x1A\n".contains(byte)) {
        Ok(text)
    } else {
        Err(damaged(&text, encoding))
    }
}

fn windows_1252(byte: u8) -> char {
    match byte {
        0x80..=0x9F => WINDOWS_1252[usize::from(byte - 0x80)],
        _ => char::from(byte),
    }
}

fn damaged(before: &str, encoding: &str) -> Error {
    let cause = format!("the {encoding} text is damaged or cut off here");
    Error::new(end_of(&tidy(before)), cause, SAVE_AS_UTF8)
}

fn end_of(text: &str) -> String {
    let last = text.rsplit('\n').next().unwrap_or_default();
    super::message::place(text.split('\n').count(), last.chars().count() + 1)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_unicode_encoding_gives_the_same_text() {
        for mark in ["", "\u{feff}"] {
            let text = format!("{mark}Köln,−1\r\n𝑥,2\r3\n\x1A\0");
            let mut files: Vec<Vec<u8>> = vec![
                text.clone().into_bytes(),
                text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
                text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
            ];
            if !mark.is_empty() {
                let points = || text.chars().map(u32::from);
                files.push(points().flat_map(u32::to_le_bytes).collect());
                files.push(points().flat_map(u32::to_be_bytes).collect());
            }
            for file in files {
                let decoded = decode(&file).unwrap();
                assert_eq!(decoded.text, "Köln,−1\n𝑥,2\n3\n");
                assert_eq!(decoded.note, None);
            }
        }
    }

    #[test]
    fn a_legacy_code_page_is_assumed_openly() {
        let decoded = decode(b"K\xF6ln \x80 \x961 \x9F").unwrap();
        assert_eq!(decoded.text, "Köln € –1 Ÿ");
        assert!(decoded.note.unwrap().contains("Windows-1252"));
    }

    #[test]
    fn binary_and_damaged_files_are_refused() {
        for (bytes, expected) in [
            (&b"PK\x03\x04abc"[..], "Unpack"),
            (b"\x80\x04\x95", "pickle"),
            (b"BZh91AY&SY", "bzip2"),
            (b"\x01\0\x02\0\x01\0\x03", "not plain text"),
            (b"1,2\n3\x01,4", "line 2, column 2"),
            (b"\xC3\xB6\xC3\xBC\n\xFF1", "UTF-8 text is damaged"),
            (b"\xFF\xFE1\x002", "cut off"),
            (b"\xEF\xBB\xBFa\nb\xF6", "line 2, column 2"),
        ] {
            let message = decode(bytes).unwrap_err().to_string();
            assert!(message.contains(expected), "{message}");
        }
    }
}
