//! A sheet read as a list of cities.

use super::sheet::Sheet;
use crate::error::{Error, Result};
use crate::formats::message::counted;
use crate::formats::{Cities, Limits};

pub(super) fn read(sheet: &mut Sheet, limits: Limits) -> Result<Cities> {
    // As in "A = (1, 2)", a line for each city.
    let captions = sheet.frame.rows.iter().map(|row| Some(row.caption.clone()?.1));
    match captions.collect() {
        Some(names) if sheet.names.is_empty() => sheet.names = names,
        _ => sheet.refuse_captions()?,
    }
    if sheet.axes.is_none() {
        find_coordinates(sheet)?;
    }
    if let Some(row) = sheet.frame.rows.get(limits.cities) {
        limits.check_cities(sheet.height(), row.line)?;
    }
    let geographic = sheet.axes.is_some_and(|axes| axes.geographic);
    if geographic {
        check_degrees(sheet)?;
    }
    Ok(Cities {
        points: sheet.values.iter().map(|row| [row[0], row[1]]).collect(),
        names: std::mem::take(&mut sheet.names),
        geographic,
        ..Cities::default()
    })
}

/// Whether the first column goes up in ones, from any whole number.
pub(super) fn has_id_column(sheet: &Sheet) -> bool {
    let rises = |pair: &[Vec<f64>]| pair[1][0] == pair[0][0] + 1.0;
    sheet.values[0][0].fract() == 0.0 && sheet.values.windows(2).all(rises)
}

/// Leaves the sheet with two columns, where no header says which.
fn find_coordinates(sheet: &mut Sheet) -> Result<()> {
    if sheet.width() == 3 && has_id_column(sheet) {
        sheet.drop_counting_column();
    } else if sheet.width() == 2 {
        check_first_row(sheet)?;
    } else {
        return Err(Error::new(
            sheet.place(0, 0),
            format!("the table has {} of numbers", counted(sheet.width(), "column")),
            "Give one city a row, under a header that names two columns x and y, or lat and lon",
        ));
    }
    let (x, y) = (sheet.columns[0] + 1, sheet.columns[1] + 1);
    let note = format!("Columns {x} and {y} were read as x and y.");
    sheet.frame.notes.push(note);
    Ok(())
}

/// pandas heads two unnamed columns "0,1", which is also a fine place for a city.
fn check_first_row(sheet: &mut Sheet) -> Result<()> {
    let frame = &mut sheet.frame;
    let first = &frame.rows[0];
    if frame.header.is_some() || frame.delimiter.is_none() || first.joined() != "0 1" {
        return Ok(());
    }
    let line = first.line;
    let mut others = frame.rows[1..].iter();
    if others.len() > 0 && others.all(|row| row.joined().contains(['.', ','])) {
        return Err(Error::new(
            format!("line {line}"),
            "0 and 1 may be the columns' numbers or a city",
            "Replace them with x and y, or put x and y on a line above",
        ));
    }
    let note = format!("Line {line} was read as a city at (0, 1), not as column numbers.");
    frame.notes.push(note);
    Ok(())
}

fn check_degrees(sheet: &Sheet) -> Result<()> {
    // Some data sets count longitude from 0 to 360.
    for (j, (name, most)) in [("longitude", 360.0), ("latitude", 90.0)].iter().enumerate() {
        if let Some(i) = sheet.values.iter().position(|row| row[j].abs() > *most) {
            return Err(Error::new(
                sheet.place(i, j),
                format!("{} is not a {name}", sheet.quote(i, j)),
                "Give decimal degrees under the right headings, or head the columns x and y",
            ));
        }
    }
    Ok(())
}
