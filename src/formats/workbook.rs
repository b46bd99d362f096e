//! Excel and OpenDocument workbooks. Each sheet becomes CSV with its cells in their places, so
//! that it is read as any other table is, and a fault's line and column are the sheet's.

use std::io::Cursor;

use calamine::{Data, Reader, Sheets};

use super::archive::{Allowance, unzip};
use super::package::{Body, Package, ZIP};
use crate::error::{Error, Result};

fn unreadable<E>(_: E) -> Error {
    let cause = "this Office file is no workbook, or is damaged or encrypted";
    Error::new("its contents", cause, "Save the sheet as CSV, or copy its cells and paste them")
}

pub fn open(bytes: &[u8]) -> Result<Package> {
    // calamine inflates without a limit.
    if bytes.starts_with(ZIP) {
        unzip(bytes, &mut Allowance::default(), &mut |_, _| Ok(()))?;
    }
    let mut book = calamine::open_workbook_auto_from_rs(Cursor::new(bytes)).map_err(unreadable)?;
    let (mut package, mut allowance) = (Package::default(), Allowance::default());
    for name in book.sheet_names() {
        let mut csv = Csv { text: String::new(), row: 0, column: 0, allowance: &mut allowance };
        copy_sheet(&mut book, &name, &mut csv)?;
        if !csv.text.is_empty() {
            package.add(&name, Ok(Body::Bytes(csv.text.into_bytes())))?;
        }
    }
    package.checked()
}

fn copy_sheet(book: &mut Sheets<Cursor<&[u8]>>, name: &str, csv: &mut Csv) -> Result<()> {
    // Cell by cell where that can be done: a range takes memory for every empty cell in it.
    if let Sheets::Xlsx(book) = book {
        // A sheet that is a chart has no cells.
        let mut cells = match book.worksheet_cells_reader(name) {
            Err(calamine::XlsxError::NotAWorksheet(_)) => return Ok(()),
            cells => cells.map_err(unreadable)?,
        };
        while let Some(cell) = cells.next_cell().map_err(unreadable)? {
            let (row, column) = cell.get_position();
            csv.put(row as usize, column as usize, &cell.get_value().clone().into())?;
        }
        return Ok(());
    }
    let range = book.worksheet_range(name).map_err(unreadable)?;
    let (top, left) = range.start().unwrap_or_default();
    let mut cells = range.used_cells();
    cells.try_for_each(|(y, x, value)| csv.put(top as usize + y, left as usize + x, value))
}

struct Csv<'a> {
    text: String,
    row: usize,
    column: usize,
    allowance: &'a mut Allowance,
}

impl Csv<'_> {
    /// Cells come row by row.
    fn put(&mut self, row: usize, column: usize, value: &Data) -> Result<()> {
        let cell = match value {
            Data::Empty => return Ok(()),
            // Three decimals alone could be a group of thousands, and would get a note.
            Data::Float(number) if number.fract() != 0.0 => format!("{number}0"),
            // Spreadsheets turn 1.5 or 1-2 into a date, whose number of days would mislead.
            Data::DateTime(_) => "(a date)".to_owned(),
            Data::String(text) if !text.chars().all(char::is_alphanumeric) => {
                format!("\"{}\"", text.replace('"', "\"\"").replace(char::is_control, " "))
            }
            value => value.to_string(),
        };
        let lines = row.checked_sub(self.row).ok_or_else(|| unreadable(()))?;
        let from = if lines == 0 { self.column } else { 0 };
        let commas = column.checked_sub(from).ok_or_else(|| unreadable(()))?;
        self.allowance.spend(lines.saturating_add(commas).saturating_add(cell.len()))?;
        self.text.extend(["\n".repeat(lines), ",".repeat(commas), cell]);
        (self.row, self.column) = (row, column);
        Ok(())
    }
}
