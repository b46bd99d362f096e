//! Telling images and recordings by their first bytes.

use super::image::netpbm;
use super::wav;

/// How much of a file [`image_type`] looks at.
pub const HEAD_BYTES: usize = 1024;

/// The media type of an image, told by its first bytes. Images are decoded by the caller.
pub fn image_type(bytes: &[u8]) -> Option<&'static str> {
    let head = &bytes[..bytes.len().min(HEAD_BYTES)];
    let has = |at: usize, mark: &[u8]| head.get(at..).is_some_and(|rest| rest.starts_with(mark));
    let text = String::from_utf8_lossy(head);
    let markup = text.trim_start_matches('\u{feff}').trim_start();
    let types = [
        ("image/png", has(0, b"\x89PNG")),
        ("image/jpeg", has(0, b"\xFF\xD8\xFF")),
        ("image/gif", has(0, b"GIF87a") || has(0, b"GIF89a")),
        ("image/webp", has(0, b"RIFF") && has(8, b"WEBP")),
        ("image/bmp", has(0, b"BM") && has(6, &[0; 4])),
        ("image/tiff", has(0, b"II*\0") || has(0, b"MM\0*")),
        ("image/avif", has(4, b"ftypavi")),
        ("image/heic", has(4, b"ftyphei") || has(4, b"ftypmif1")),
        (
            "image/svg+xml",
            markup.starts_with('<') && markup.contains("<svg") && !markup.contains("<html"),
        ),
    ];
    types.into_iter().find_map(|(media_type, is_it)| is_it.then_some(media_type))
}

/// Whether a whole file is an image.
pub fn is_image(bytes: &[u8]) -> bool {
    image_type(bytes).is_some() || netpbm::read(bytes).is_some()
}

/// Whether the first bytes are those of a recording, in WAV or in a format that browsers decode.
pub fn is_audio(bytes: &[u8]) -> bool {
    let marks: [&[u8]; 6] =
        [b"ID3\x03", b"ID3\x04", b"OggS\0", b"fLaC", b"\xFF\xFB", b"\x1A\x45\xDF\xA3"];
    let inner = bytes.get(4..12).is_some_and(|kind| kind == b"ftypM4A " || kind.ends_with(b"AIFF"));
    wav::is_wav(bytes) || inner || marks.iter().any(|mark| bytes.starts_with(mark))
}
