//! Images that neither browsers nor the command line's decoder read rightly, and a check that
//! the others are whole.

#[cfg(feature = "files")]
pub mod deep_png;
pub mod netpbm;

use crate::error::{Error, Result};
use crate::limits::{self, at_most};

/// Four bytes for each pixel, row by row: red, green, blue and opacity.
pub struct Pixels {
    pub width: usize,
    pub height: usize,
    pub rgba: Vec<u8>,
}

impl Pixels {
    /// From one to four samples for each pixel: grey or colour, and maybe opacity. `full` is the
    /// largest that the format allows.
    fn of_samples(width: usize, height: usize, samples: &[u16], full: u16) -> Self {
        let channels = samples.len() / (width * height);
        let white = dim_white(samples, channels, full).unwrap_or(full);
        let byte =
            |sample: u16, full: u16| (u32::from(sample.min(full)) * 255 / u32::from(full)) as u8;
        let pixel = |pixel: &[u16]| {
            let (colour, opacity) = pixel.split_at(colours(channels));
            let [r, g, b] = [0, 1, 2].map(|at| byte(colour[at % colour.len()], white));
            [r, g, b, opacity.first().map_or(255, |&opacity| byte(opacity, full))]
        };
        Self { width, height, rgba: samples.chunks_exact(channels).flat_map(pixel).collect() }
    }
}

fn colours(channels: usize) -> usize {
    if channels < 3 { 1 } else { 3 }
}

/// The brightest sample of a 16-bit image that uses only the bottom of its range, as masks, bytes
/// and 12-bit cameras do. Cut to eight bits, such an image would be black.
fn dim_white(samples: &[u16], channels: usize, full: u16) -> Option<u16> {
    let shown = samples.chunks_exact(channels).flat_map(|pixel| &pixel[..colours(channels)]);
    shown.copied().max().filter(|&most| full == u16::MAX && (1..4096).contains(&most))
}

pub fn check_size(width: u64, height: u64) -> Result<()> {
    let (pixels, most) = (width.saturating_mul(height), limits::IMAGE_PIXELS as u64);
    at_most("the image", pixels, most, "pixels", "Scale the image down")
}

fn cut_short() -> Error {
    let fix = "Download it again, or save it again as PNG or JPEG";
    Error::new("its contents", "it can't be read as an image, as it is damaged or cut short", fix)
}

pub fn is_deep_png(bytes: &[u8]) -> bool {
    bytes.starts_with(b"\x89PNG") && bytes.get(24) == Some(&16)
}

/// Refuses a JPEG or PNG without its end. Decoders would make up the rest.
pub fn check_whole(bytes: &[u8]) -> Result<()> {
    let has = |bytes: &[u8], mark: &[u8]| bytes.windows(mark.len()).rev().any(|it| it == mark);
    let is_whole = match bytes {
        [0xFF, 0xD8, rest @ ..] => first_scan(rest).is_some_and(|scan| has(scan, b"\xFF\xD9")),
        [0x89, b'P', b'N', b'G', ..] => has(bytes, b"IEND"),
        _ => true,
    };
    if is_whole { Ok(()) } else { Err(cut_short()) }
}

/// What follows a JPEG's opening segments, which may hold a whole thumbnail.
fn first_scan(mut rest: &[u8]) -> Option<&[u8]> {
    loop {
        rest = match *rest {
            [0xFF, 0xDA, ..] => return Some(rest),
            [0xFF, 0xC0..=0xCF | 0xDB..=0xFE, high, low, ..] => {
                rest.get(2 + usize::from(u16::from_be_bytes([high, low]))..)?
            }
            _ => rest.get(1..)?,
        };
    }
}
