//! PBM, PGM and PPM, plain (`P1` to `P3`) and raw (`P4` to `P6`).

use super::{Pixels, check_size, cut_short};
use crate::error::Result;

/// None if the bytes are not such an image. A table may well begin with a name such as `P1`.
pub fn read(bytes: &[u8]) -> Option<Result<Pixels>> {
    let &[b'P', kind @ b'1'..=b'6', gap, ref rest @ ..] = bytes else {
        return None;
    };
    let (mut text, is_bitmap) = (Text(rest), matches!(kind, b'1' | b'4'));
    let (width, height) = (text.number(usize::MAX)?, text.number(usize::MAX)?);
    let full = if is_bitmap { 1 } else { u16::try_from(text.number(usize::MAX)?).ok()? };
    if !gap.is_ascii_whitespace() || width.saturating_mul(height) < 2 || full == 0 {
        return None;
    }
    let channels = if matches!(kind, b'3' | b'6') { 3 } else { 1 };
    let count = width.saturating_mul(height).saturating_mul(channels);
    let samples = match kind {
        b'1'..=b'3' => {
            let samples = text.samples(if is_bitmap { 1 } else { 5 })?;
            // "P1" over rows of 0 and 1 is a picture with that name.
            let is_bits = |side: usize| side.to_string().bytes().all(|digit| digit < b'2');
            if samples.len() != count && is_bits(width) && is_bits(height) {
                return None;
            }
            Some(samples).filter(|samples| samples.len() == count)
        }
        _ => {
            let data = text.0.get(1..)?;
            let (row, unit) = match full {
                _ if is_bitmap => (width.div_ceil(8), 1),
                ..=255 => (width.saturating_mul(channels), 1),
                _ => (width.saturating_mul(channels), 2),
            };
            let size = row.saturating_mul(height).saturating_mul(unit);
            let is_text = std::str::from_utf8(data).is_ok() && !data.contains(&0);
            if is_text && !(size..size.saturating_add(2)).contains(&data.len()) {
                return None;
            }
            if let Err(error) = check_size(width as u64, height as u64) {
                return Some(Err(error));
            }
            data.get(..size).map(|data| match is_bitmap {
                true => data.chunks(row).flat_map(|row| bits(row).take(width)).collect(),
                false => data.chunks(unit).map(big_endian).collect(),
            })
        }
    };
    Some(samples.ok_or_else(cut_short).map(|mut samples: Vec<u16>| {
        // In a bitmap, 1 is black.
        if is_bitmap {
            samples.iter_mut().for_each(|sample| *sample = u16::from(*sample == 0));
        }
        Pixels::of_samples(width, height, &samples, full)
    }))
}

fn bits(row: &[u8]) -> impl Iterator<Item = u16> {
    row.iter().flat_map(|&byte| (0..8).rev().map(move |bit| u16::from(byte >> bit & 1)))
}

fn big_endian(bytes: &[u8]) -> u16 {
    bytes.iter().fold(0, |sample, &byte| sample << 8 | u16::from(byte))
}

/// Whole numbers between blanks and comments.
struct Text<'a>(&'a [u8]);

impl Text<'_> {
    fn skip_gap(&mut self) {
        self.0 = self.0.trim_ascii_start();
        while self.0.starts_with(b"#") {
            let end = self.0.iter().position(|byte| b"\r\n".contains(byte));
            self.0 = self.0[end.unwrap_or(self.0.len())..].trim_ascii_start();
        }
    }

    /// The next number, of at most so many digits.
    fn number(&mut self, digits: usize) -> Option<usize> {
        self.skip_gap();
        let length = self.0.iter().take(digits).take_while(|byte| byte.is_ascii_digit()).count();
        let (number, rest) = self.0.split_at(length);
        self.0 = rest;
        std::str::from_utf8(number).ok()?.parse().ok()
    }

    /// None unless there are only numbers from here on.
    fn samples(&mut self, digits: usize) -> Option<Vec<u16>> {
        let numbers = std::iter::from_fn(|| self.number(digits));
        let samples = numbers.map(|number| number.try_into().unwrap_or(u16::MAX)).collect();
        self.0.is_empty().then_some(samples)
    }
}
