//! Parts the body of a delimited table from its title, header, captions and footer.
//!
//! A row leaves the body only on evidence that it is not data. A doubtful row stays, to be
//! refused by line and column when its numbers are read.

use super::frame::{Cell, Class, Frame, Row, commonest, without_numbers};
use super::{ends_in_numbers, labels, sizes, tokens};
use crate::error::{Error, Result};
use crate::formats::message::{Skipped, counted, quote};
use crate::formats::number;

/// How many rows are tried as the header. Each is compared with the whole body.
const HEADER_REACH: usize = 20;

pub(super) fn trim(mut frame: Frame) -> Result<Frame> {
    let mut rows = std::mem::take(&mut frame.rows);
    frame.notes.extend(sizes::take(&mut rows));
    let shape =
        Shape::of(&rows, frame.delimiter == Some(' ')).ok_or_else(|| without_numbers(&rows))?;
    let first = (rows.iter().position(|row| shape.is_complete(row)))
        .or(rows.iter().position(Row::has_number))
        .unwrap_or(0);

    let mut end = rows.len();
    while end > first + 1 && shape.is_footer(&rows[end - 1]) {
        end -= 1;
    }
    let mut footer = rows.split_off(end);

    let mut titles = match shape.find_header(&rows, first) {
        Some((at, header)) => {
            shape.check_header(&header)?;
            frame.header = Some(header);
            frame.rows = rows.split_off(at + 1);
            rows.pop();
            rows
        }
        None => {
            let count = (0..first)
                .take_while(|&i| shape.is_prose(&rows[i], rows[i + 1].starts_block))
                .count();
            frame.rows = rows.split_off(count);
            let comment = frame.header.take().filter(|row| labels::axes(row).is_some());
            frame.header = comment.and_then(|row| shape.as_header(&row, &frame.rows));
            rows
        }
    };
    if !frame.is_labelled_on_both_sides() && shape.ends_in_totals(&frame.rows) {
        footer.splice(0..0, frame.rows.pop());
    }
    shape.fold_captions(&mut frame.rows);
    // Where later blocks have names, the last title is the first block's name.
    if frame.rows.iter().any(|row| row.caption.is_some())
        && let Some(title) = titles.pop()
    {
        frame.rows[0].caption = Some((title.line, title.joined()));
    }

    frame.notes.extend(skipped(&titles, "a title"));
    if let Some(header) = &frame.header {
        let note = format!(
            "Line {}, {}, holds the column headings.",
            header.line,
            quote(&header.joined())
        );
        frame.notes.push(note);
    }
    frame.notes.extend(skipped(&footer, "a footer"));
    Ok(frame)
}

fn skipped(rows: &[Row], role: &str) -> Option<String> {
    let mut skipped = Skipped::default();
    for row in rows {
        skipped.add(row.line, &row.joined());
    }
    skipped.note(role)
}

/// What most rows with numbers in them look like.
struct Shape {
    /// For each column, whether it holds numbers.
    numeric: Vec<bool>,
    numeric_count: usize,
    /// The first column in use.
    lead: usize,
    by_blanks: bool,
}

impl Shape {
    fn of(rows: &[Row], by_blanks: bool) -> Option<Self> {
        let data = || rows.iter().filter(|row| row.has_number());
        let width = commonest(data().map(|row| row.cells.len()));
        let mut numbers = vec![0; width];
        let mut filled = vec![0; width];
        for row in data() {
            for (column, cell) in row.cells.iter().take(width).enumerate() {
                numbers[column] += usize::from(cell.is_numeric());
                filled[column] += usize::from(cell.class != Class::Empty);
            }
        }
        let half = data().count().div_ceil(2);
        let mut numeric: Vec<bool> = numbers.iter().map(|&count| count >= half).collect();
        let lead = filled.iter().position(|&count| count >= half)?;
        // Under the heading "name", numbers are names.
        let heads_names =
            |row: &Row| row.cells.len() == width && labels::heads_names(row.text(lead));
        numeric[lead] &= !rows.iter().take(HEADER_REACH).any(heads_names);
        Some(Self {
            numeric_count: numeric.iter().filter(|&&is| is).count(),
            numeric,
            lead,
            by_blanks,
        })
    }

    fn width(&self) -> usize {
        self.numeric.len()
    }

    fn has_names(&self) -> bool {
        !self.numeric[self.lead]
    }

    /// The cells of `row` that lie in columns of numbers.
    fn values<'r>(&self, row: &'r Row) -> impl Iterator<Item = &'r Cell<'r>> {
        let cells = row.cells.iter().zip(&self.numeric);
        cells.filter_map(|(cell, &numeric)| numeric.then_some(cell))
    }

    fn is_complete(&self, row: &Row) -> bool {
        let numbers = self.values(row).filter(|cell| cell.class == Class::Number);
        row.has_number() && numbers.count() == self.numeric_count
    }

    /// Whether `row` has such as "12 km" wherever numbers belong.
    fn has_quantities(&self, row: &Row) -> bool {
        let is_quantity = |cell: &Cell| {
            cell.text
                .split_once(' ')
                .is_some_and(|(first, _)| number::parse_either(first).is_some())
        };
        self.numeric_count > 1
            && self.values(row).filter(|c| is_quantity(c)).count() == self.numeric_count
    }

    /// Whether `row` is words rather than damaged data. `apart`: an empty line lies between it
    /// and the table.
    fn is_prose(&self, row: &Row, apart: bool) -> bool {
        let Some(opening) = row.filled().next() else {
            return true;
        };
        if self.is_complete(row) || self.has_quantities(row) {
            return false;
        }
        if opening.class == Class::Text && labels::is_remark(&opening.text) {
            return true;
        }
        let line = row.joined();
        if !row.cells.iter().any(Cell::is_numeric) {
            // Numbers that are parted by the wrong delimiter end up in one cell of text.
            return !ends_in_numbers(&line);
        }
        let is_word = |token: &&str| {
            token.chars().filter(|c| c.is_alphabetic()).count() >= 2
                && !number::is_placeholder(token)
                && number::parse_either(token).is_none()
        };
        let words = tokens(&line).filter(is_word).count();
        let needed = match (self.has_names(), apart) {
            (false, true) => 1,
            (false, false) => 2,
            (true, _) => 4,
        };
        (self.by_blanks || apart) && words >= needed && !ends_in_numbers(&line)
    }

    /// Right under a list of names, a short text is more likely a name without its numbers.
    fn is_footer(&self, row: &Row) -> bool {
        let line = row.joined();
        let is_sentence = row.filled().count() == 1 || self.by_blanks;
        self.is_prose(row, row.starts_block)
            && (row.starts_block
                || labels::is_remark(&line)
                || (is_sentence && (!self.has_names() || tokens(&line).count() > 3)))
    }

    /// The header's index and its cells aligned with the body. One that gives roles wins over
    /// a nearer one, which may be a row of units or of mistyped data.
    fn find_header<'a>(&self, rows: &[Row<'a>], first: usize) -> Option<(usize, Row<'a>)> {
        let candidates = || {
            let above = (0..=first).rev().take(HEADER_REACH);
            above.filter_map(|at| Some((at, self.as_header(&rows[at], &rows[at + 1..])?)))
        };
        candidates().find(|(_, header)| labels::gives_roles(header)).or_else(|| candidates().next())
    }

    fn as_header<'a>(&self, row: &Row<'a>, body: &[Row]) -> Option<Row<'a>> {
        let next = body.first()?;
        let leads = || body.iter().map(|row| row.text(self.lead));
        // The index of a data frame has gaps once rows are chosen from it.
        let indices = || leads().filter_map(number::parse_either);
        let is_chosen = number::parse_either(row.text(self.lead + 1)) == Some(0.0)
            && row.text(self.lead).is_empty()
            && indices().all(|index| index >= 0.0 && index.fract() == 0.0)
            && indices().any(|index| index > 1.0);
        let is_indexed = is_chosen || labels::texts_count_up(leads(), 1);
        let mut header = row.clone();
        // R and printed data frames put nothing at all above the row labels.
        let is_short = row.cells.len() + 1 == self.width()
            && row.cells.len() >= 2
            && (self.has_names() || is_indexed)
            && !labels::heads_names(row.text(self.lead));
        if is_short {
            header.cells.insert(0, Cell::new(""));
        }
        // In "City name lat lon", the words to spare belong to the names' heading.
        let last_two = |axes: labels::Axes| axes.x.min(axes.y) + 2 == row.cells.len();
        if self.by_blanks && self.has_names() && labels::axes(row).is_some_and(last_two) {
            header.cells.drain(..header.cells.len().saturating_sub(self.width()));
        }
        // Between blanks every title has a word above each column; only the width tells.
        if self.by_blanks && header.cells.len() != self.width() {
            return None;
        }
        let corner = header.text(self.lead);
        let headings = || header.cells.iter().skip(self.lead + 1).map(|c| &*c.text);
        let unheaded = (self.lead + 1..self.width())
            .filter(|&column| self.numeric[column] && header.class(column) == Class::Empty);
        let is_words = self.numeric_count > 0
            && !self.values(&header).any(Cell::is_numeric)
            && !self.has_quantities(&header)
            && headings().next().is_some()
            && (unheaded.count() <= self.numeric_count / 4 || labels::axes(&header).is_some())
            && !ends_in_numbers(corner);
        let has_free_corner =
            header.class(self.lead) != Class::Number && header.cells.len() == self.width();
        let is_labelled = labels::heads_names(corner) || labels::heads_index(corner);
        // A bare "0 1" may be a row of cells that lacks one.
        let least = if is_short && !self.by_blanks { 3 } else { 2 };
        let is_numbered = labels::texts_count_up(headings(), least)
            && corner != next.text(self.lead)
            && (is_labelled || (corner.is_empty() && (is_indexed || self.has_names())));
        // A symmetric matrix that lacks its first number mirrors itself too, so numbers as names
        // need "name" in the corner.
        let mirrors_rows = headings().eq(leads())
            && self.has_names()
            && (corner.is_empty() || is_labelled || !self.is_complete(&header));
        // pandas numbers the columns of an array, and one that is added has a name.
        let ends_in_name = header.cells.split_last().is_some_and(|(last, others)| {
            let texts = others.iter().map(|cell| &*cell.text).skip_while(|text| text.is_empty());
            last.class == Class::Text && labels::texts_count_up(texts, 4)
        });
        (is_words || ends_in_name || (has_free_corner && (is_numbered || mirrors_rows)))
            .then_some(header)
    }

    /// Unquoted decimal commas in a comma-separated file show up as columns without a heading.
    fn check_header(&self, header: &Row) -> Result<()> {
        if header.cells.len() >= self.width() || !self.numeric[self.width() - 1] {
            return Ok(());
        }
        Err(Error::new(
            format!("line {}", header.line),
            format!(
                "the header has {} but the rows have {}",
                counted(header.cells.len(), "cell"),
                self.width()
            ),
            "Give every column a heading, and if numbers contain commas, separate the cells \
             with semicolons",
        ))
    }

    /// A last row named "Total" or "Mean" whose numbers bear that out.
    fn ends_in_totals(&self, rows: &[Row]) -> bool {
        let [body @ .., last] = rows else {
            return false;
        };
        if body.len() < 2 || !labels::is_total(last.text(self.lead)) {
            return false;
        }
        let value = |cell: &Cell| number::parse_either(&cell.text).unwrap_or(0.0);
        // Beside 0 and 1 the figures prove nothing: "mean" may be a pattern's name.
        if self.values(last).all(|cell| matches!(value(cell), -1.0 | 0.0 | 1.0)) {
            return false;
        }
        let mut sums = vec![0.0; self.numeric_count];
        for row in body {
            for (sum, cell) in sums.iter_mut().zip(self.values(row)) {
                *sum += value(cell);
            }
        }
        let close = |a: f64, b: f64| (a - b).abs() <= 0.01 * b.abs();
        let mut pairs = self.values(last).map(value).zip(sums);
        pairs.all(|(total, sum)| close(total, sum) || close(total, sum / body.len() as f64))
    }

    /// Turns a lone text inside a table without names into the caption of the rows below it.
    fn fold_captions(&self, rows: &mut Vec<Row>) {
        let is_caption = |row: &Row| row.filled().count() == 1 && self.is_prose(row, false);
        if self.has_names() {
            return;
        }
        for mut row in std::mem::take(rows) {
            if let Some(caption) = rows.pop_if(|above| row.has_number() && is_caption(above)) {
                row.caption = Some((caption.line, caption.joined()));
                row.starts_block = true;
            }
            rows.push(row);
        }
    }
}
