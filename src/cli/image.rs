//! PNG, JPEG, GIF, BMP and WebP files as patterns. (On the page, the browser decodes.)

use std::io::Cursor;
use std::path::Path;

use clap::Args;
use image::{DynamicImage, ImageDecoder, ImageError, ImageReader};
use serde_json::Value;

use super::source::Source;
use crate::error::{Error, Result};
use crate::limits::{self, at_most};
use crate::math::grid::Grid;
use crate::math::hopfield::rules::Rule;
use crate::math::picture::{Conversion, Fit, Halftone, Picture, largest_within};
use crate::runtime::hopfield::settings::HopfieldSettings;
use crate::runtime::import::Data;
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
    /// Make light cells on, in place of dark ones
    #[arg(long)]
    invert: bool,
}

/// `settings` may give the grid, and the rule that keeps greys.
pub fn patterns(
    sources: impl Iterator<Item = Result<Source>>,
    settings: &Value,
    options: &ImageOptions,
) -> Result<Data> {
    let conversion = Conversion {
        halftone: if options.dither { Halftone::Dither } else { Halftone::Threshold },
        fit: if options.crop { Fit::Crop } else { Fit::Whole },
        invert: options.invert,
    };
    let mut memory = HopfieldSettings::default();
    if settings["rule"] == Rule::Modern.name() {
        memory.make_modern();
    }
    for source in sources {
        let source = source?;
        let picture = decode(&source)?;
        if memory.patterns.is_empty() {
            memory.resize(grid(picture.size(), settings)?)?;
        }
        let name = Path::new(&source.name).file_stem().unwrap_or_default().to_string_lossy();
        let cells =
            pattern::Source::of_picture(&picture, memory.grid, conversion, memory.is_modern());
        memory.patterns.push(Pattern::new(excerpt(&name), cells));
    }
    Ok(Data::Photographs { grid: memory.grid, patterns: memory.patterns })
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

fn decode(source: &Source) -> Result<Picture> {
    let unreadable = |error: ImageError| {
        let cause = format!(
            "it can't be read as an image ({})",
            error.to_string().trim().trim_end_matches('.').replace('\n', " ")
        );
        Error::new(&source.name, cause, "Save it again as PNG or JPEG")
    };
    let mut reader = ImageReader::new(Cursor::new(&source.bytes))
        .with_guessed_format()
        .map_err(|error| unreadable(error.into()))?;
    // The project's own limit, below, has a clearer message.
    reader.no_limits();
    let mut decoder = reader.into_decoder().map_err(unreadable)?;
    let (width, height) = decoder.dimensions();
    let pixels = u64::from(width) * u64::from(height);
    at_most(&source.name, pixels, limits::IMAGE_PIXELS as u64, "pixels", "Scale the image down")?;
    let orientation = decoder.orientation().map_err(unreadable)?;
    let mut image = DynamicImage::from_decoder(decoder).map_err(unreadable)?;
    image.apply_orientation(orientation);
    let size = Grid::new(image.width() as usize, image.height() as usize);
    Ok(Picture::from_rgba(size, &image.into_rgba8()))
}
