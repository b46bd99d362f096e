//! PNG, JPEG, GIF, BMP, WebP and Netpbm files as patterns. (On the page, the browser decodes most.)

use std::io::Cursor;
use std::path::Path;

use clap::Args;
use image::{DynamicImage, ImageDecoder, ImageError, ImageReader};
use serde_json::Value;

use super::source::Source;
use crate::error::{Error, Result};
use crate::formats::image::{Pixels, check_size, check_whole, deep_png, is_deep_png, netpbm};
use crate::limits;
use crate::math::grid::Grid;
use crate::math::hopfield::rules::Rule;
use crate::math::picture::{Conversion, Fit, Halftone, Picture, largest_within};
use crate::runtime::hopfield::settings::HopfieldSettings;
use crate::runtime::import::{Data, Photo};
use crate::runtime::json::Choice;
use crate::runtime::json::Node;
use crate::runtime::pattern::{self, Pattern};
use crate::words::excerpt;

/// Without `width` or `height`, a larger image is scaled down to fit this.
const FRAME: Grid = Grid::new(64, 64);

#[derive(Args)]
#[command(next_help_heading = "Images (size them with --set width=W --set height=H)")]
pub struct ImageOptions {
    /// Dither greys, in place of one threshold
    #[arg(long)]
    dither: bool,
    /// Fill the grid with the image's middle, in place of showing all of it
    #[arg(long)]
    crop: bool,
    /// Make light cells on, in place of dark ones; in a table of greys, the low numbers
    #[arg(long)]
    invert: bool,
}

impl ImageOptions {
    pub fn conversion(&self) -> Conversion {
        Conversion {
            halftone: if self.dither { Halftone::Dither } else { Halftone::Threshold },
            fit: if self.crop { Fit::Crop } else { Fit::Whole },
            invert: self.invert,
        }
    }
}

/// `settings` may give the grid, and the rule that keeps greys.
pub fn patterns(
    sources: impl Iterator<Item = Result<Source>>,
    settings: &Value,
    conversion: Conversion,
) -> Result<Data> {
    let mut memory = HopfieldSettings::default();
    if settings["rule"] == Rule::Modern.name() {
        memory.make_modern();
    }
    for source in sources {
        let Photo { name, picture } = photo(&source?)?;
        if memory.patterns.is_empty() {
            memory.resize(grid(picture.size(), settings)?)?;
        }
        let cells =
            pattern::Source::of_picture(&picture, memory.grid, conversion, memory.is_modern());
        memory.patterns.push(Pattern::new(name, cells));
    }
    Ok(Data::Photographs { grid: memory.grid, patterns: memory.patterns })
}

pub fn photo(source: &Source) -> Result<Photo> {
    let picture = decode(source.body.bytes()).map_err(|error| error.within(&source.name))?;
    let name = Path::new(&source.name).file_stem().unwrap_or_default().to_string_lossy();
    Ok(Photo { name: excerpt(&name), picture })
}

/// A side that is not given follows the image's proportions.
fn grid(image: Grid, settings: &Value) -> Result<Grid> {
    let side = |key| Node::root(settings).optional(key, |node| node.size(1..=limits::NEURONS));
    Ok(match (side("width")?, side("height")?) {
        (Some(width), Some(height)) => Grid::new(width, height),
        (None, None) if image.width <= FRAME.width && image.height <= FRAME.height => image,
        (None, None) => largest_within(FRAME, image),
        (width, height) => largest_within(
            Grid::new(width.unwrap_or(usize::MAX), height.unwrap_or(usize::MAX)),
            image,
        ),
    })
}

fn decode(bytes: &[u8]) -> Result<Picture> {
    check_whole(bytes)?;
    let pixels = if is_deep_png(bytes) {
        deep_png::read(bytes)?
    } else {
        netpbm::read(bytes).transpose()?
    };
    if let Some(Pixels { width, height, rgba }) = pixels {
        return Ok(Picture::from_rgba(Grid::new(width, height), &rgba));
    }
    let unreadable = |error: ImageError| {
        let cause = format!(
            "it can't be read as an image ({})",
            error.to_string().trim().trim_end_matches('.').replace('\n', " ")
        );
        Error::new("its contents", cause, "Save it again as PNG or JPEG")
    };
    let mut reader = ImageReader::new(Cursor::new(bytes))
        .with_guessed_format()
        .map_err(|error| unreadable(error.into()))?;
    // The project's own limit, below, has a clearer message.
    reader.no_limits();
    let mut decoder = reader.into_decoder().map_err(unreadable)?;
    let (width, height) = decoder.dimensions();
    check_size(width.into(), height.into())?;
    let orientation = decoder.orientation().map_err(unreadable)?;
    let mut image = DynamicImage::from_decoder(decoder).map_err(unreadable)?;
    image.apply_orientation(orientation);
    let size = Grid::new(image.width() as usize, image.height() as usize);
    Ok(Picture::from_rgba(size, &image.into_rgba8()))
}
