//! Tables of grey levels, and the column of labels that data sets put beside them.

use super::Kind;
use super::sheet::Sheet;

/// With fewer levels than this besides 0, 1 and -1, they are taken for slips.
const LEAST_SHADES: usize = 4;
const LEAST_CELLS: usize = 16;
/// A table is not taken for pictures unasked if it is narrower than this.
const LEAST_SIDE: usize = 8;

pub(super) fn is_state(value: f64) -> bool {
    matches!(value, -1.0 | 0.0 | 1.0)
}

/// Whether so many cells make a square picture of at least 3 by 3.
pub(super) fn is_square(cells: usize) -> bool {
    cells >= 9 && cells.isqrt().pow(2) == cells
}

/// Whether the numbers are shades of grey, or the 0 and 255 of a mask.
pub(super) fn are_greys(values: impl Iterator<Item = f64> + Clone) -> bool {
    let mut shades = Vec::new();
    for value in values.clone().filter(|&value| !is_state(value)) {
        if !shades.contains(&value) {
            shades.push(value);
        }
        if shades.len() == LEAST_SHADES {
            return values.count() >= LEAST_CELLS;
        }
    }
    shades == [255.0] && !values.clone().any(|value| value.abs() == 1.0)
}

/// The numbers from -1 to 1, with the highest as on.
pub(super) fn scaled(sheet: &mut Sheet) -> Vec<Vec<f32>> {
    let values = || sheet.values.iter().flatten().copied();
    let (least, most) = (values().fold(0.0, f64::min), values().fold(1.0, f64::max));
    let low = if least < 0.0 { least.min(-1.0) } else { 0.0 };
    let high = if low == 0.0 && (128.0..=255.0).contains(&most) { 255.0 } else { most };
    let level =
        |value: &f64| ((value / 2.0 - low / 2.0) / (high / 2.0 - low / 2.0) * 2.0 - 1.0) as f32;
    let rows = sheet.values.iter().map(|row| row.iter().map(level).collect()).collect();
    let [low, high] = [low, high].map(|end| end as f32);
    sheet
        .frame
        .notes
        .push(format!("The numbers were read as greys, from {low} (off) to {high} (on)."));
    rows
}

/// How the sheet may hold grey pictures, the likeliest first, if it has the usual levels: whole
/// numbers up to 255, or shares up to 1. Its first `top` rows and `left` columns number the rest.
pub(super) fn kinds(sheet: &Sheet, top: usize, left: usize) -> Vec<Kind> {
    let cells = sheet.values[top..].iter().flat_map(|row| &row[left..]).copied();
    let all = |fits: fn(f64) -> bool| cells.clone().all(fits);
    let (width, height) = (sheet.width() - left, sheet.height() - top);
    let has_label = label_column(sheet, top, left).is_some();
    let blocks = sheet.frame.blocks().filter(|block| block.len() > 1).count();
    let is_usual = all(|v| (0.0..=255.0).contains(&v) && v.fract() == 0.0)
        || all(|v| (0.0..=1.0).contains(&v));
    let has_pictures = has_label || blocks > 1 || is_square(width) && width >= 4 * height;
    if width < LEAST_SIDE && blocks < 2 || !(is_usual || has_pictures) || !are_greys(cells.clone())
    {
        Vec::new()
    } else if blocks > 1 {
        vec![Kind::Picture]
    } else if has_pictures || height < LEAST_SIDE || !sheet.names.is_empty() && width != height {
        vec![Kind::Patterns]
    } else if is_square(width) && width >= LEAST_SIDE * LEAST_SIDE && width != height {
        vec![Kind::Patterns, Kind::Picture]
    } else if is_square(height) && height >= 4 * width {
        vec![Kind::Columns, Kind::Picture]
    } else {
        vec![Kind::Picture]
    }
}

/// The first or last of the columns from `left` on, if it plainly labels the rows from `top` on:
/// by a heading unlike the others, or by its numbers where the others make a square picture.
pub(super) fn label_column(sheet: &Sheet, top: usize, left: usize) -> Option<usize> {
    let (rows, columns) = (&sheet.values[top..], left..sheet.width());
    let ends = [left, sheet.width() - 1];
    let heading = |column: usize| sheet.frame.heading(sheet.columns[column]);
    let is_numbered = |column: usize| heading(column).ends_with(|c: char| c.is_ascii_digit());
    let is_odd = |&end: &usize| {
        heading(end).contains(char::is_alphabetic)
            && columns.clone().all(|column| is_numbered(column) == (column != end))
    };
    if let Some(end) = ends.into_iter().find(is_odd).filter(|_| columns.len() > 3) {
        return Some(end);
    }
    if !is_square(columns.len() - 1) || columns.len() == rows.len() {
        return None;
    }
    let cells = |end: usize| {
        let others = if end == left { left + 1..sheet.width() } else { left..end };
        rows.iter().flat_map(move |row| &row[others.clone()]).copied()
    };
    // Among states, one other number is a slip. Among greys, a corner is mostly blank.
    let evidence = |&end: &usize| {
        let labels = || rows.iter().map(|row| row[end]);
        let is_label = |label: f64| label.fract() == 0.0 && (0.0..100.0).contains(&label);
        // A table shaped like a picture may be one, with a dark or even edge.
        let is_edge = rows.len() >= LEAST_SIDE
            && 4 * rows.len() > columns.len()
            && (labels().all(|it| it == rows[0][end]) || labels().any(|it| it > 26.0));
        match () {
            () if !labels().all(is_label) || is_edge => 0,
            () if cells(end).all(is_state) => {
                labels().filter(|&it| it > 1.0).count().saturating_sub(1)
            }
            () if are_greys(cells(end)) => 1 + labels().filter(|&it| it > 0.0).count(),
            () => 0,
        }
    };
    ends.into_iter().rev().max_by_key(evidence).filter(|end| evidence(end) > 0)
}
