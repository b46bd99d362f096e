//! A sheet read as patterns.

use super::frame::{Row, commonest};
use super::sheet::Sheet;
use super::{Kind, greys, labels};
use crate::error::{Error, Result};
use crate::formats::message::counted;
use crate::formats::{Data, Pattern, Patterns, csv};

pub(super) fn read(sheet: &mut Sheet, kind: Kind, is_cue: bool) -> Result<Data> {
    drop_labels(sheet, kind);
    let values = sheet.values.iter().flatten().copied();
    let has = |state: f64| values.clone().any(|value| value == state);
    if is_cue && has(0.0) && has(-1.0) && values.clone().all(greys::is_state) {
        let cell = |&value: &f64| if value == 0.0 { f32::NAN } else { value as f32 };
        let rows = sheet.values.iter().map(|row| row.iter().map(cell).collect()).collect();
        sheet.frame.notes.push("Each 0 was read as a cell that is not known.".to_owned());
        arranged(sheet, kind, rows).map(Data::Greys)
    } else if greys::are_greys(values) {
        let rows = greys::scaled(sheet);
        arranged(sheet, kind, rows).map(Data::Greys)
    } else {
        let rows = states(sheet)?;
        arranged(sheet, kind, rows).map(Data::Patterns)
    }
}

fn drop_labels(sheet: &mut Sheet, kind: Kind) {
    let (top, left) = numbering(sheet);
    if top == 1 {
        sheet.drop_counting_row();
    }
    let is_labelled = kind == Kind::Labelled && sheet.width() > 1;
    if left == 1 || is_labelled && labels::counts_up(sheet.values.iter().map(|row| row[0]), 2) {
        sheet.drop_counting_column();
    } else if is_labelled {
        sheet.take_labels(0);
    }
    if let Some(column) =
        (kind == Kind::Patterns).then(|| greys::label_column(sheet, 0, 0)).flatten()
    {
        sheet.take_labels(column);
    }
}

fn arranged<T: Copy>(sheet: &mut Sheet, kind: Kind, rows: Vec<Vec<T>>) -> Result<Patterns<T>> {
    match kind {
        Kind::Columns => by_column(sheet, &rows),
        Kind::Picture => by_block(sheet, rows),
        _ => by_row(sheet, rows),
    }
}

fn by_row<T: Copy>(sheet: &mut Sheet, rows: Vec<Vec<T>>) -> Result<Patterns<T>> {
    if !sheet.frame.rows.iter().all(|row| row.caption.is_some()) {
        sheet.refuse_captions()?;
    }
    if sheet.width() == 1 && sheet.height() > 1 && sheet.names.is_empty() {
        let note = "The single column was read as one pattern.";
        sheet.frame.notes.push(note.to_owned());
        let (name, cells) = (caption(&sheet.frame.rows[0]), rows.concat());
        return Ok(Patterns { grid: None, patterns: vec![Pattern { name, cells }] });
    }
    // A lone caption names the whole table, not its first row.
    let captioned = sheet.frame.rows.iter().all(|row| row.caption.is_some());
    let name = |i: usize| match sheet.names.get(i) {
        Some(name) => Some(name.clone()).filter(|name| !name.is_empty()),
        None => caption(&sheet.frame.rows[i]).filter(|_| captioned),
    };
    let pattern = |(i, cells)| Pattern { name: name(i), cells };
    Ok(Patterns {
        grid: headed_grid(sheet),
        patterns: rows.into_iter().enumerate().map(pattern).collect(),
    })
}

fn by_column<T: Copy>(sheet: &Sheet, rows: &[Vec<T>]) -> Result<Patterns<T>> {
    sheet.refuse_captions()?;
    let names = sheet.column_names();
    let pattern = |j: usize| Pattern {
        name: names.get(j).cloned().filter(|name| !name.is_empty()),
        cells: rows.iter().map(|row| row[j]).collect(),
    };
    Ok(Patterns { grid: None, patterns: (0..sheet.width()).map(pattern).collect() })
}

fn by_block<T>(sheet: &Sheet, rows: Vec<Vec<T>>) -> Result<Patterns<T>> {
    let mut rows = rows.into_iter();
    let height = commonest(sheet.frame.blocks().map(<[_]>::len));
    let mut patterns = Vec::new();
    for block in sheet.frame.blocks() {
        check_height(block[0].line, block.len(), height)?;
        patterns.push(Pattern {
            name: caption(&block[0]),
            cells: rows.by_ref().take(height).flatten().collect(),
        });
    }
    let grid = Some((sheet.width(), height));
    Ok(Patterns { grid, patterns })
}

pub(super) fn check_height(line: usize, height: usize, usual: usize) -> Result<()> {
    if height == usual {
        return Ok(());
    }
    let rows = counted(height, "row");
    Err(Error::new(
        format!("line {line}"),
        format!("the picture that starts here has {rows} where another has {usual}"),
        "Make the pictures the same size, with empty lines only between them",
    ))
}

/// How many rows at the top and columns at the left (0 or 1) only number the others.
pub(super) fn numbering(sheet: &Sheet) -> (usize, usize) {
    let top = usize::from(sheet.has_counting_row());
    (top, usize::from(sheet.has_counting_column(top)))
}

/// The grid that our own headings `r1c1, r1c2, ...` spell out.
pub(super) fn headed_grid(sheet: &Sheet) -> Option<(usize, usize)> {
    let last = sheet.frame.heading(*sheet.columns.last()?);
    let (height, width) = last.strip_prefix('r')?.split_once('c')?;
    let (width, height): (usize, usize) = (width.parse().ok()?, height.parse().ok()?);
    let headings = sheet.columns.iter().map(|&column| sheet.frame.heading(column));
    let fits = width.checked_mul(height) == Some(sheet.width())
        && csv::cell_headings(width, height).eq(headings);
    fits.then_some((width, height))
}

fn caption(row: &Row) -> Option<String> {
    row.caption.as_ref().map(|(_, text)| text.clone())
}

/// Off is 0 or -1 throughout. Beside -1, a 0 means "unknown" or is a slip.
fn states(sheet: &Sheet) -> Result<Vec<Vec<bool>>> {
    let count = |state: f64| sheet.values.iter().flatten().filter(|&&v| v == state).count();
    let off = if count(0.0) > count(-1.0) { 0 } else { -1 };
    for (i, row) in sheet.values.iter().enumerate() {
        if let Some(j) = row.iter().position(|&v| v != 1.0 && v != f64::from(off)) {
            return Err(Error::new(
                sheet.place(i, j),
                format!("{} is neither 1 nor {off}", sheet.quote(i, j)),
                "Write patterns with 1 and -1 throughout, or with 1 and 0 throughout",
            ));
        }
    }
    let is_on = |row: &Vec<f64>| row.iter().map(|&value| value == 1.0).collect();
    Ok(sheet.values.iter().map(is_on).collect())
}
