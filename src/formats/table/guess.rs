//! What a table holds, when nobody has said.

use super::extras::Extras;
use super::sheet::Sheet;
use super::{Kind, cities, edges, greys, labels, patterns};
use crate::error::{Error, Result};
use crate::formats::message::counted;

/// The kinds that `sheet` may well be, the likeliest first. A kind that it misses by a typing
/// error counts, so that the error is reported instead of turning it into something else.
pub(super) fn kinds(sheet: &Sheet, extras: &Extras) -> Result<Vec<Kind>> {
    let (width, height) = (sheet.width(), sheet.height());
    let only_states = sheet.values.iter().flatten().all(|&value| greys::is_state(value));
    if extras.biases.is_some() {
        return Ok(vec![Kind::Weights]);
    } else if extras.tour.is_some() && sheet.axes.is_none() {
        return Ok(vec![Kind::Distances]);
    }
    if sheet.axes.is_some() || (width == 2 && height != 2 && !only_states) {
        return Ok(vec![Kind::Cities]);
    }

    let (top, left) = patterns::numbering(sheet);
    let square = square_part(sheet);
    if square.is_none() && greys::label_column(sheet, top, left).is_some() {
        return Ok(vec![Kind::Patterns]);
    }
    let cells = || sheet.values[top..].iter().flat_map(|row| &row[left..]);
    let count = |state: f64| cells().filter(|&&value| value == state).count();
    let total = (height - top) * (width - left);
    let misfits = total - count(1.0) - count(0.0).max(count(-1.0));
    if misfits == 0 {
        let mut kinds = pattern_kinds(sheet, height - top, width - left);
        if may_be_indexed(sheet) {
            kinds.insert(0, Kind::Labelled);
        }
        if square.is_some_and(|m| m.len() > 1 && (is_symmetric(&m) || has_zero_diagonal(&m))) {
            kinds.push(Kind::Weights);
        }
        return Ok(kinds);
    }

    let nearly_patterns = misfits == 1 || misfits * 10 <= total;
    let mut kinds = Vec::new();
    let is_network = square.as_ref().is_some_and(|m| is_symmetric(m) || has_zero_diagonal(m));
    if !is_network {
        kinds = greys::kinds(sheet, top, left);
        // A square of bytes is a picture, but one of small numbers may be weights.
        if !kinds.is_empty() && (square.is_none() || cells().any(|&value| value >= 128.0)) {
            return Ok(kinds);
        }
        kinds.extend(edges::are_likely(sheet).then_some(Kind::Edges));
    }
    if width == 3 && height >= 3 && cities::has_id_column(sheet) {
        kinds.push(Kind::Cities);
    }
    if let Some(matrix) = square.filter(|matrix| matrix.len() > 1) {
        let has_negative = matrix.iter().any(|row| row.iter().any(|&v| v < 0.0));
        let zeros = (0..matrix.len()).filter(|&i| matrix[i][i] == 0.0).count();
        let is_hollow = zeros == matrix.len();
        if !has_negative && matrix.len() > 2 && (zeros * 2 > height || is_symmetric(&matrix)) {
            kinds.push(Kind::Distances);
        }
        kinds.push(Kind::Weights);
        if is_network && !is_symmetric(&matrix) && cells().any(|&value| value >= 128.0) {
            kinds.extend(greys::kinds(sheet, top, left));
        }
        if nearly_patterns && !(is_hollow && has_negative) && !kinds.contains(&Kind::Patterns) {
            kinds.push(Kind::Patterns);
        }
    }

    if kinds.is_empty() && width == 2 && only_states {
        kinds.push(Kind::Cities);
    }
    if kinds.iter().all(|&kind| kind == Kind::Cities && width == 2)
        && (nearly_patterns || only_states)
    {
        kinds.push(Kind::Patterns);
    }
    if kinds.is_empty() {
        return Err(Error::new(
            sheet.place(0, 0),
            format!(
                "a table of {} and {} of such numbers is not patterns, weights, cities or \
                 distances",
                counted(height, "row"),
                counted(width, "column")
            ),
            "Use 0/1 or -1/+1 for patterns, 0 to 255 for greys, a square for weights or distances, \
             and columns headed x and y for cities",
        ));
    }
    Ok(kinds)
}

/// Two rows that start with 0 and 1, and are square pictures without them.
fn may_be_indexed(sheet: &Sheet) -> bool {
    matches!(&sheet.values[..], [first, second] if (first[0], second[0]) == (0.0, 1.0))
        && greys::is_square(sheet.width() - 1)
        && !sheet.has_counting_column(0)
        && sheet.frame.header.is_none()
        && sheet.frame.delimiter.is_some()
        && sheet.names.is_empty()
}

fn pattern_kinds(sheet: &Sheet, height: usize, width: usize) -> Vec<Kind> {
    let frame = &sheet.frame;
    let heights: Vec<usize> = frame.blocks().map(<[_]>::len).collect();
    let are_alike = heights.iter().all(|&h| h == heights[0] && h > 1);
    let are_named = frame.rows.iter().skip(1).any(|row| row.caption.is_some());
    // Blocks of several rows each are more likely pictures, one a row short, than a loose list.
    let are_tall = heights.len() > 1 && heights.iter().all(|&h| h > 2);
    let has_named_rows = !sheet.names.is_empty();
    let says_so =
        frame.header.iter().flat_map(|row| &row.cells).any(|c| labels::heads_names(&c.text))
            || frame.rows.iter().all(|row| row.caption.is_some());
    if patterns::headed_grid(sheet).is_some() || width == 1 {
        vec![Kind::Patterns]
    } else if height > width
        && !says_so
        && (has_named_rows || !(are_tall || are_alike) || heights.len() == 1)
    {
        tall_kinds(sheet, height, width)
    } else if has_named_rows {
        vec![Kind::Patterns]
    } else if heights.len() > 1 && are_alike && (are_named || frame.delimiter.is_none()) {
        vec![Kind::Picture]
    } else if heights.len() > 1 && (are_alike || are_tall) {
        vec![Kind::Picture, Kind::Patterns]
    } else if height == width {
        vec![Kind::Patterns, Kind::Picture]
    } else {
        vec![Kind::Patterns]
    }
}

/// More patterns than neurons are rare, so rows that outnumber the columns may be anything.
fn tall_kinds(sheet: &Sheet, height: usize, width: usize) -> Vec<Kind> {
    let is_labelled = sheet.frame.header.is_some() || !sheet.names.is_empty();
    let is_new = |i: usize| !sheet.values[..i].contains(&sheet.values[i]);
    if sheet.width() == 2 && (0..sheet.height()).all(is_new) {
        vec![Kind::Cities, Kind::Patterns, Kind::Columns]
    } else if is_labelled {
        vec![Kind::Columns, Kind::Patterns]
    } else if height >= 2 * width {
        vec![Kind::Columns, Kind::Patterns, Kind::Picture]
    } else {
        vec![Kind::Picture, Kind::Patterns, Kind::Columns]
    }
}

/// The square that is left without a row or a column of counting numbers.
fn square_part<'s>(sheet: &'s Sheet) -> Option<Vec<&'s [f64]>> {
    let (top, left) = super::square::numbering(sheet)?;
    Some(sheet.values[top..].iter().map(|row| &row[left..]).collect())
}

fn is_symmetric(matrix: &[&[f64]]) -> bool {
    (0..matrix.len()).all(|i| (0..i).all(|j| matrix[i][j] == matrix[j][i]))
}

fn has_zero_diagonal(matrix: &[&[f64]]) -> bool {
    (0..matrix.len()).all(|i| matrix[i][i] == 0.0)
}
