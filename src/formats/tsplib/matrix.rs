//! The nine layouts of an `EDGE_WEIGHT_SECTION`.

use std::ops::Range;

use super::document::Document;
use super::error;
use crate::error::{Error, Result};
use crate::formats::message::quote;
use crate::limits::{TABLE_CITIES, at_most};

/// The columns that row `i` of `n` lists.
type Layout = fn(usize, usize) -> Range<usize>;

/// In a symmetric matrix, one triangle by columns is the other triangle by rows.
fn layout(format: &str) -> Option<Layout> {
    Some(match format {
        "FULL_MATRIX" => |_, n| 0..n,
        "UPPER_ROW" | "LOWER_COL" => |i, n| i + 1..n,
        "UPPER_DIAG_ROW" | "LOWER_DIAG_COL" => |i, n| i..n,
        "LOWER_ROW" | "UPPER_COL" => |i, _| 0..i,
        "LOWER_DIAG_ROW" | "UPPER_DIAG_COL" => |i, _| 0..i + 1,
        _ => return None,
    })
}

pub(super) fn read(document: &Document) -> Result<Vec<Vec<f64>>> {
    const FORMATS: &str = "Give an EDGE_WEIGHT_FORMAT such as FULL_MATRIX or LOWER_DIAG_ROW";
    let section = document.required("EDGE_WEIGHT_SECTION")?;
    let Some(size) = document.dimension else {
        let fix = "Add a line such as DIMENSION: 10";
        return Err(error(section.line, "DIMENSION is missing", fix));
    };
    let (place, fix) = (format_args!("line {}", section.line), "Give coordinates, or fewer cities");
    at_most(place, size, TABLE_CITIES, "cities in a table of distances", fix)?;
    let Some((line, format)) = document.word("EDGE_WEIGHT_FORMAT") else {
        return Err(error(section.line, "the layout is not stated", FORMATS));
    };
    let Some(columns) = layout(&format) else {
        return Err(error(line, format!("{} is no layout", quote(&format)), FORMATS));
    };
    let values = section.items.iter().map(|item| item.number());
    let values = values.collect::<Result<Vec<f64>>>()?;
    let needed: u64 = (0..size).map(|i| columns(i, size).len() as u64).sum();
    if values.len() as u64 != needed {
        let found = values.len();
        let cause = format!("{format} for {size} cities needs {needed} numbers, not {found}");
        let fix = "Check DIMENSION and EDGE_WEIGHT_FORMAT, and that the file is whole";
        return Err(error(section.line, cause, fix));
    }

    let mut rows = vec![vec![0.0; size]; size];
    let places = (0..size).flat_map(|i| columns(i, size).map(move |j| (i, j)));
    let largest = values.iter().copied().fold(0.0, f64::max);
    for (((i, j), value), item) in places.zip(values).zip(&section.items) {
        let refuse = |cause: String, fix| Err(Error::new(item.place(), cause, fix));
        let (from, to) = (i + 1, j + 1);
        if i == j {
            // Some files bar staying put with a huge number. Any other betrays a wrong layout.
            if value > 0.0 && value < largest {
                let cause = format!("node {from} is {} away from itself", quote(item.text));
                return refuse(cause, "Check EDGE_WEIGHT_FORMAT, or put 0 on the diagonal");
            }
        } else if value < 0.0 {
            let cause = format!("the distance {} is negative", quote(item.text));
            return refuse(cause, "Use 0 or more");
        } else if format == "FULL_MATRIX" && j < i && rows[i][j] != value {
            let text = quote(item.text);
            let cause =
                format!("the distance {text} from node {from} to {to} differs from the way back");
            return refuse(cause, "Make the matrix symmetric");
        } else {
            (rows[i][j], rows[j][i]) = (value, value);
        }
    }
    Ok(rows)
}
