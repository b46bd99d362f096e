//! The grid of a scene that leaves out its width or its height.

use crate::error::{Error, Result};
use crate::math::grid::Grid;
use crate::words::{count, grouped};

/// The grid with these sides, as far as they are given, for so many neurons, if that is known.
pub fn lay_out(
    [width, height]: [Option<usize>; 2],
    neurons: Option<usize>,
    default: Grid,
) -> Result<Grid> {
    let other_side = |key: &str, side: usize| match neurons {
        None => Ok(side),
        Some(neurons) if neurons % side == 0 => Ok(neurons / side),
        Some(neurons) => Err(Error::new(
            key,
            format!(
                "{} can't be laid out with a side of {}",
                count(neurons, "cell"),
                grouped(side)
            ),
            "Give a side that divides them, or leave it out",
        )),
    };
    Ok(match (width, height) {
        (Some(width), Some(height)) => Grid::new(width, height),
        (Some(width), None) => Grid::new(width, other_side("width", width)?),
        (None, Some(height)) => Grid::new(other_side("height", height)?, height),
        (None, None) => neurons.map_or(default, |neurons| Grid::new(neurons.max(1), 1)),
    })
}
