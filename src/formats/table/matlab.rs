//! Matrices as MATLAB and Octave display them.

use super::brackets::variable;
use super::frame::{Cell, Frame, Row};
use super::{after_comment_mark, numbered, opening_lines};
use crate::error::{Error, Result};
use crate::formats::message::{Skipped, place, quote};
use crate::formats::{Limits, number};

/// None unless `text` has a line such as `W =`, `Columns 1 through 8` or `1.0e+03 *`. Each
/// variable, and each page of a three-dimensional one, is a block.
pub(super) fn read(text: &str, limits: Limits) -> Result<Option<Frame<'_>>> {
    let lines = numbered(text).map(|(line, source)| (line, source.trim()));
    let is_sign = |s: &str| is_heading(s) || column_range(s).is_some() || scale(s).is_some();
    let is_delimited = |s: &str| s.contains([',', ';', '\t']) && !is_sign(s) && !is_chatter(s);
    if !opening_lines(text).any(is_sign) || opening_lines(text).any(is_delimited) {
        return Ok(None);
    }
    let mut frame = Frame::default();
    let mut skipped = Skipped::default();
    let mut matrix = Display::default();
    let (mut cells_read, mut scaled) = (0, None);
    for (line, source) in lines.filter(|(_, source)| !source.is_empty()) {
        if is_heading(source) {
            matrix.finish(&mut frame)?;
            matrix.name = variable(source).map(|name| (line, name.to_owned()));
        } else if let Some(range) = column_range(source) {
            matrix.start_part(line, range)?;
        } else if let Some(exponent) = scale(source) {
            matrix.exponent = Some(exponent);
            scaled = Some(line);
        } else if is_chatter(source) || (cells_read == 0 && is_title(source)) {
            skipped.add(line, source);
        } else {
            let mut cells = Vec::new();
            for item in source.split_whitespace() {
                cells_read += 1;
                limits.check_cells(cells_read, line)?;
                // Joining the exponent to the digits avoids the rounding of a product.
                let cell = match matrix.exponent {
                    Some(exponent) => Cell::new(format!("{item}e{exponent}")),
                    None => Cell::new(item),
                };
                if number::parse(&cell.text, '.').is_none() {
                    return Err(number::refusal(place(line, cells.len() + 1), item));
                }
                cells.push(cell);
            }
            matrix.add_row(line, cells)?;
        }
    }
    matrix.finish(&mut frame)?;
    frame.notes.extend(skipped.note("text around the matrix"));
    let note = |line| format!("The numbers were multiplied by the factor on line {line}.");
    frame.notes.extend(scaled.map(note));
    Ok(Some(frame))
}

fn is_heading(line: &str) -> bool {
    line.starts_with(char::is_alphabetic)
        && (line.ends_with('=') && !line.ends_with("==")
            || line.split_once("= ").is_some_and(|(_, size)| is_size(size)))
        || is_size(line) && line.ends_with(':')
}

/// Text that opens with "3×3", as in MATLAB's live scripts and in Julia.
fn is_size(text: &str) -> bool {
    let sides = text.split_whitespace().next().and_then(|size| size.split_once('×'));
    sides.is_some_and(|(rows, columns)| {
        [rows, columns].iter().all(|side| side.parse::<usize>().is_ok())
    })
}

fn is_title(line: &str) -> bool {
    Cell::new(line.split(' ').next().unwrap_or_default()).class == super::frame::Class::Text
        && !super::ends_in_numbers(line)
}

/// Prompts, comments, and descriptions such as "3×3 logical array".
fn is_chatter(line: &str) -> bool {
    line.starts_with(">>")
        || line.starts_with("octave:")
        || after_comment_mark(line).is_some()
        || [" array", " matrix", " Matrix", " vector"].iter().any(|end| line.ends_with(end))
}

/// "Columns 1 through 8", "Columns 9 and 10:" or "Column 9".
fn column_range(line: &str) -> Option<(usize, usize)> {
    let words: Vec<&str> = line.trim_end_matches(':').split_whitespace().take(5).collect();
    match words[..] {
        ["Column", only] => Some((only.parse().ok()?, only.parse().ok()?)),
        ["Columns", first, "through" | "and" | "to", last] => {
            Some((first.parse().ok()?, last.parse().ok()?))
        }
        _ => None,
    }
}

/// The 3 of "1.0e+03 *".
fn scale(line: &str) -> Option<i32> {
    let (one, exponent) = line.strip_suffix('*')?.trim_end().split_once('e')?;
    exponent.parse().ok().filter(|_| one.parse() == Ok(1.0))
}

/// One variable. A wide one is displayed in parts, each with some columns of every row.
#[derive(Default)]
struct Display<'a> {
    name: Option<(usize, String)>,
    exponent: Option<i32>,
    rows: Vec<Row<'a>>,
    part: Option<Part>,
}

struct Part {
    line: usize,
    first: usize,
    last: usize,
    rows_read: usize,
}

impl<'a> Display<'a> {
    fn start_part(&mut self, line: usize, (first, last): (usize, usize)) -> Result<()> {
        self.check_part()?;
        let expected = self.rows.first().map_or(0, |row| row.cells.len()) + 1;
        if first != expected || last < first {
            let cause = format!("column {expected} should come next");
            return Err(incomplete(line, cause));
        }
        self.part = Some(Part { line, first, last, rows_read: 0 });
        Ok(())
    }

    fn add_row(&mut self, line: usize, cells: Vec<Cell<'a>>) -> Result<()> {
        let row = Row::new(line, cells, self.rows.is_empty());
        let Some(part) = &mut self.part else {
            self.rows.push(row);
            return Ok(());
        };
        let Part { first, last, .. } = *part;
        if row.cells.len() != last - first + 1 {
            let row = quote(&row.joined());
            let cause = format!("{row} does not fit columns {first} to {last}");
            return Err(incomplete(line, cause));
        }
        if first == 1 {
            self.rows.push(row);
        } else if let Some(begun) = self.rows.get_mut(part.rows_read) {
            begun.cells.extend(row.cells);
        }
        part.rows_read += 1;
        Ok(())
    }

    fn check_part(&self) -> Result<()> {
        match &self.part {
            Some(part) if part.rows_read != self.rows.len() => {
                let (found, wanted) = (part.rows_read, self.rows.len());
                let cause = format!("the first columns have {wanted} rows but these have {found}");
                Err(incomplete(part.line, cause))
            }
            _ => Ok(()),
        }
    }

    fn finish(&mut self, frame: &mut Frame<'a>) -> Result<()> {
        self.check_part()?;
        let mut done = std::mem::take(self);
        if let Some(first) = done.rows.first_mut() {
            first.caption = done.name;
        }
        frame.rows.append(&mut done.rows);
        Ok(())
    }
}

fn incomplete(line: usize, cause: String) -> Error {
    let fix = "Copy the whole print-out, or save the matrix with writematrix";
    Error::new(format!("line {line}"), cause, fix)
}
