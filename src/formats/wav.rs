//! WAV recordings: whole numbers of 8 to 32 bits, floating point, A-law and µ-law, at any common
//! rate and with any number of channels.

use std::ops::RangeInclusive;

use crate::error::{Error, Result};
use crate::limits::SPEECH_SECONDS;

const RATES: RangeInclusive<u32> = 4000..=384_000;
const SAVE_AGAIN: &str = "Save it again as a 16-bit PCM WAV file";
const EXTENSIBLE: u16 = 0xfffe;
/// Floating-point samples are at most 1 by custom, but some programs keep the scale of integers.
const LOUDEST: f32 = 1e10;

/// One channel of sound.
pub struct Sound {
    pub samples: Vec<f32>,
    /// Samples a second.
    pub rate: u32,
}

pub fn is_wav(bytes: &[u8]) -> bool {
    (bytes.starts_with(b"RIFF") || bytes.starts_with(b"RF64")) && bytes.get(8..12) == Some(b"WAVE")
}

fn refusal(cause: impl std::fmt::Display, fix: &str) -> Error {
    Error::new("the recording", cause, fix)
}

/// Refuses sound that is empty, too long or at an odd rate.
pub fn check(samples: usize, rate: u32) -> Result<()> {
    if !RATES.contains(&rate) {
        let fix = format!("Save it at {} to {} samples a second", RATES.start(), RATES.end());
        return Err(refusal(format!("it has {rate} samples a second"), &fix));
    }
    if samples < rate as usize / 1000 {
        return Err(refusal("it holds no sound", "Record it again"));
    }
    let seconds = samples as f64 / f64::from(rate);
    if seconds > SPEECH_SECONDS as f64 {
        let seconds = (seconds * 10.0).ceil() / 10.0;
        let cause = format!("{seconds} seconds is past the limit of {SPEECH_SECONDS}");
        return Err(refusal(cause, "Cut it into shorter pieces"));
    }
    Ok(())
}

/// The first chunk with this name. One that claims more than there is gets what there is:
/// programs that write to a pipe can't know the length.
fn chunk<'a>(bytes: &'a [u8], name: &[u8; 4]) -> Option<&'a [u8]> {
    let mut rest = bytes.get(12..)?;
    loop {
        let (&[a, b, c, d, size @ ..], body) = rest.split_first_chunk::<8>()?;
        let size = (u32::from_le_bytes(size) as usize).min(body.len());
        if [a, b, c, d] == *name {
            return Some(if size == 0 { body } else { &body[..size] });
        }
        rest = body.get(size + size % 2..)?;
    }
}

/// How to read a sample of this format and width.
fn decoder(format: u16, width: usize) -> Option<fn(&[u8]) -> f32> {
    Some(match (format, width) {
        (1, 1) => |bytes| (f32::from(bytes[0]) - 128.0) / 128.0,
        (1, 2..=4) => |bytes| {
            let whole =
                bytes.iter().fold(0, |whole: u32, &byte| whole >> 8 | u32::from(byte) << 24);
            whole as i32 as f32 / -(i32::MIN as f32)
        },
        (3, 4) => |bytes| f32::from_le_bytes(std::array::from_fn(|at| bytes[at])),
        (3, 8) => |bytes| f64::from_le_bytes(std::array::from_fn(|at| bytes[at])) as f32,
        // G.711: a sign, three bits of exponent and four of mantissa.
        (6, 1) => |bytes| {
            let code = i32::from(bytes[0] ^ 0x55);
            let (exponent, mantissa) = (code >> 4 & 7, (code & 15) * 2 + 1);
            let size = if exponent == 0 { mantissa } else { (mantissa + 32) << (exponent - 1) };
            (if code < 128 { -size } else { size }) as f32 / 4096.0
        },
        (7, 1) => |bytes| {
            let code = i32::from(!bytes[0]);
            let size = (((code & 15) * 2 + 33) << (code >> 4 & 7)) - 33;
            (if code < 128 { size } else { -size }) as f32 / 8192.0
        },
        _ => return None,
    })
}

pub fn read(bytes: &[u8]) -> Result<Sound> {
    if !is_wav(bytes) {
        return Err(refusal("it is not a WAV file", SAVE_AGAIN));
    }
    let header = chunk(bytes, b"fmt ").filter(|header| header.len() >= 16);
    let (header, data) = header
        .zip(chunk(bytes, b"data"))
        .ok_or_else(|| refusal("the WAV file is damaged or cut off", SAVE_AGAIN))?;
    let field = |at: usize| header.get(at..at + 2).map_or(0, |b| u16::from_le_bytes([b[0], b[1]]));
    let format = if field(0) == EXTENSIBLE { field(24) } else { field(0) };
    let (channels, least) = (usize::from(field(2)), usize::from(field(14)).div_ceil(8));
    // A sample may lie in a wider slot, at its top, and a block may be padded. Some programs
    // state too small a block.
    let block = usize::from(field(12)).max(channels * least);
    let slot = if block.is_multiple_of(channels.max(1)) { block / channels.max(1) } else { least };
    let width = if format == 1 && least > 1 && slot <= 4 { slot } else { least };
    let rate = u32::from(field(4)) | u32::from(field(6)) << 16;
    let decode = decoder(format, width).filter(|_| channels > 0).ok_or_else(|| {
        let kind = format!("format {format}, {} bits, {channels} channels", field(14));
        refusal(format!("its kind of WAV can't be read ({kind})"), SAVE_AGAIN)
    })?;
    let blocks = data.chunks_exact(block);
    check(blocks.len(), rate)?;
    let channel =
        |at: usize| blocks.clone().map(|block| decode(&block[at * slot..][..width])).collect();
    Sound::mixed((0..channels).map(channel), rate)
}

impl Sound {
    /// The sum of equally long channels. One that is wired the other way round is turned over,
    /// or it would cancel the rest.
    pub fn mixed(channels: impl Iterator<Item = Vec<f32>>, rate: u32) -> Result<Self> {
        let mut samples: Vec<f32> = Vec::new();
        for channel in channels {
            if let Some(at) = channel.iter().position(|value| !(-LOUDEST..=LOUDEST).contains(value))
            {
                return Err(refusal(format!("sample {} is {:e}", at + 1, channel[at]), SAVE_AGAIN));
            }
            samples.resize(channel.len(), 0.0);
            let pairs = samples.iter().zip(&channel);
            let agreement: f64 = pairs.map(|(&a, &b)| f64::from(a) * f64::from(b)).sum();
            let sign = if agreement < 0.0 { -1.0 } else { 1.0 };
            samples.iter_mut().zip(channel).for_each(|(sum, value)| *sum += sign * value);
        }
        check(samples.len(), rate)?;
        Ok(Self { samples, rate })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn samples_follow_the_block_alignment() {
        // Two channels of 24 bits, each at the top of four bytes.
        let format = [1_u16, 2, 8000, 0, 64_000, 0, 8, 24].map(u16::to_le_bytes).concat();
        let data = [0x2000_0000_i32, 0x1000_0000].map(i32::to_le_bytes).concat().repeat(10);
        let file = [b"RIFF____WAVEfmt \x10\0\0\0", &format[..], b"data\x50\0\0\0", &data].concat();
        assert_eq!(read(&file).unwrap().samples, [0.375; 10]);
    }
}
