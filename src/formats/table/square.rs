//! A sheet read as a matrix of weights or distances.

use std::collections::BTreeSet;

use super::sheet::Sheet;
use crate::error::{Error, Result};
use crate::formats::message::{counted, quote};
use crate::formats::{Limits, Matrix, csv};

/// How many rows at the top and columns at the left must go to leave a square, if those only
/// number the others.
pub(super) fn numbering(sheet: &Sheet) -> Option<(usize, usize)> {
    let (width, height) = (sheet.width(), sheet.height());
    if height == width {
        Some((0, 0))
    } else if height == width + 1 && sheet.has_counting_row() {
        Some((1, 0))
    } else if width == height + 1 && sheet.has_counting_column(0) {
        Some((0, 1))
    } else {
        None
    }
}

pub(super) fn weights(sheet: &mut Sheet) -> Result<Matrix> {
    let matrix = square(sheet)?;
    let rows = &matrix.rows;
    if let Some((i, j)) = pairs(rows.len()).find(|&(i, j)| rows[i][j] != rows[j][i]) {
        let note = format!("The weights are not symmetric, first at {}.", sheet.place(i, j));
        sheet.frame.notes.push(note);
    }
    Ok(matrix)
}

pub(super) fn distances(sheet: &mut Sheet, limits: Limits) -> Result<Matrix> {
    let mut matrix = square(sheet)?;
    let rows = &mut matrix.rows;
    limits.check_cities(rows.len(), sheet.frame.rows[0].line)?;
    for (i, row) in rows.iter().enumerate() {
        if let Some(j) = row.iter().position(|&distance| distance < 0.0) {
            let cause = format!("the distance {} is negative", sheet.quote(i, j));
            return Err(Error::new(sheet.place(i, j), cause, "Use 0 or more"));
        }
        if row[i] != 0.0 {
            let cause = format!("a city is {} away from itself", sheet.quote(i, i));
            return Err(Error::new(sheet.place(i, i), cause, "Put 0 on the diagonal"));
        }
    }
    for (i, j) in pairs(rows.len()) {
        // A program that computes each direction apart may differ in the last digits.
        if (rows[i][j] - rows[j][i]).abs() > 1e-12 * rows[j][i] {
            let (there, back) = (sheet.quote(i, j), sheet.quote(j, i));
            return Err(Error::new(
                sheet.place(i, j),
                format!(
                    "the distance is {there} but {back} the other way, at {}",
                    sheet.place(j, i)
                ),
                "Make the matrix symmetric",
            ));
        }
        rows[i][j] = rows[j][i];
    }
    Ok(matrix)
}

/// The places below the diagonal.
fn pairs(size: usize) -> impl Iterator<Item = (usize, usize)> {
    (0..size).flat_map(|i| (0..i).map(move |j| (i, j)))
}

pub(super) fn square(sheet: &mut Sheet) -> Result<Matrix> {
    sheet.refuse_captions()?;
    match numbering(sheet) {
        Some((1, _)) => sheet.drop_counting_row(),
        Some((_, 1)) => sheet.drop_counting_column(),
        Some(_) => {}
        None => {
            let (rows, columns) =
                (counted(sheet.height(), "row"), counted(sheet.width(), "column"));
            return Err(Error::new(
                sheet.place(0, 0),
                format!("the matrix has {rows} and {columns} of numbers"),
                "Give as many rows as columns",
            ));
        }
    }
    let names = names(sheet)?;
    Ok(Matrix { names, rows: std::mem::take(&mut sheet.values), ..Matrix::default() })
}

fn names(sheet: &Sheet) -> Result<Vec<String>> {
    if sheet.names.is_empty() {
        return Ok(sheet.column_names());
    }
    let Some(header) = &sheet.frame.header else {
        return Ok(sheet.names.clone());
    };
    let headings = sheet.columns.iter().map(|&c| csv::unguard(header.text(c)));
    let known: BTreeSet<&str> = sheet.names.iter().map(String::as_str).collect();
    for (i, heading) in headings.enumerate() {
        if heading != sheet.names[i] && known.contains(heading) {
            let (heading, name) = (quote(heading), quote(&sheet.names[i]));
            return Err(Error::new(
                header.place(sheet.columns[i]),
                format!("the column is headed {heading} but the matching row is {name}"),
                "Put the rows and the columns in the same order",
            ));
        }
    }
    Ok(sheet.names.clone())
}
