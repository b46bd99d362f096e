//! PNG with 16 bits a sample.

use std::io::Cursor;

use super::{Pixels, check_size, cut_short, dim_white};
use crate::error::Result;

/// None if the image is bright enough for an ordinary decoder.
pub fn read(bytes: &[u8]) -> Result<Option<Pixels>> {
    let mut decoder = png::Decoder::new(Cursor::new(bytes));
    decoder.set_transformations(png::Transformations::EXPAND);
    let mut reader = decoder.read_info().map_err(|_| cut_short())?;
    let (width, height) = reader.info().size();
    check_size(width.into(), height.into())?;
    let mut data = vec![0; reader.output_buffer_size().ok_or_else(cut_short)?];
    let frame = reader.next_frame(&mut data).map_err(|_| cut_short())?;
    let pairs = data[..frame.buffer_size()].as_chunks().0;
    let samples: Vec<u16> = pairs.iter().map(|&pair| u16::from_be_bytes(pair)).collect();
    let (width, height) = (frame.width as usize, frame.height as usize);
    let white = dim_white(&samples, frame.color_type.samples(), u16::MAX);
    Ok(white.map(|_| Pixels::of_samples(width, height, &samples, u16::MAX)))
}
