//! The body of a table as a rectangle of numbers, with the names of its rows.

use super::Kind;
use super::frame::{self, Class, Frame, Row, commonest};
use super::labels::{self, Axes};
use crate::error::{Error, Result};
use crate::formats::message::{counted, quote};
use crate::formats::{csv, number};

pub(super) struct Sheet<'a> {
    pub frame: Frame<'a>,
    /// The frame's columns that hold the numbers; x and y, where `axes` is set.
    pub columns: Vec<usize>,
    /// For each of the frame's rows, a number for each of `columns`. Neither side is empty.
    pub values: Vec<Vec<f64>>,
    /// One for each row, or none at all.
    pub names: Vec<String>,
    pub axes: Option<Axes>,
}

impl<'a> Sheet<'a> {
    pub fn new(mut frame: Frame<'a>, kind: Option<Kind>) -> Result<Self> {
        check_widths(&frame)?;
        let (mut columns, mut others) = sort_columns(&frame);
        let axes = frame.header.as_ref().and_then(labels::axes);
        let axes = axes.filter(|_| match kind {
            Some(kind) => kind == Kind::Cities,
            None => columns.len() <= 2 || !is_about_neurons(&frame, &columns),
        });
        let mut unused = Vec::new();
        if let Some(Axes { x, y, .. }) = axes {
            unused = std::mem::replace(&mut columns, vec![x, y]);
            unused.retain(|&column| column != x && column != y);
            others.retain(|&column| column != x && column != y);
        }
        if columns.is_empty() {
            return Err(frame::without_numbers(&frame.rows));
        }
        let values = read_numbers(&mut frame, &columns, axes.is_some_and(|axes| axes.geographic))?;

        let named = name_column(&frame, &others);
        let name = |row: &Row| Some(csv::unguard(row.text(named?)).to_owned());
        let names: Vec<String> = frame.rows.iter().filter_map(name).collect();
        if let Some(column) = named {
            let note = format!("Column {} holds the names.", column + 1);
            frame.notes.push(note);
        }
        if let Some(last) = names.last().filter(|name| labels::is_total(name)) {
            let note = format!("The last row, {}, was read as data.", quote(last));
            frame.notes.push(note);
        }
        unused.extend(others.iter().filter(|&&column| Some(column) != named));
        if let Some(first) = unused.iter().min() {
            frame.notes.push(match unused.len() - 1 {
                0 => format!("Column {} was not used.", first + 1),
                more => format!("Column {} and {more} more were not used.", first + 1),
            });
        }
        Ok(Self { frame, columns, values, names, axes })
    }

    pub fn width(&self) -> usize {
        self.columns.len()
    }

    pub fn height(&self) -> usize {
        self.values.len()
    }

    pub fn place(&self, row: usize, column: usize) -> String {
        self.frame.rows[row].place(self.columns[column])
    }

    pub fn quote(&self, row: usize, column: usize) -> String {
        quote(self.frame.rows[row].text(self.columns[column]))
    }

    /// The headings, unless they only number the columns, as 0, 1, 2 and R's V1, V2, V3 do.
    pub fn column_names(&self) -> Vec<String> {
        let headings = || self.columns.iter().map(|&c| csv::unguard(self.frame.heading(c)));
        let numbers = headings().map(|heading| heading.trim_start_matches(['V', 'X']));
        if self.frame.header.is_none() || labels::texts_count_up(numbers, 1) {
            return Vec::new();
        }
        headings().map(str::to_owned).collect()
    }

    /// Whether the first row counts 0, 1, 2 or 1, 2, 3 above further rows.
    pub fn has_counting_row(&self) -> bool {
        self.frame.header.is_none()
            && self.height() > 1
            && labels::counts_up(self.values[0].iter().copied(), 3)
    }

    /// Whether the first column counts likewise, from row `top` down.
    pub fn has_counting_column(&self, top: usize) -> bool {
        let rows = &self.values[top..];
        // Two rows are enough where the first column has a number that no cell has.
        let mut cells = rows.iter().flat_map(|row| &row[1..]);
        let least = if self.width() > 3
            && rows.len() == 2
            && rows[0][0] == 0.0
            && cells.clone().any(|&cell| cell == -1.0)
            && cells.all(|cell| cell.abs() == 1.0)
        {
            2
        } else {
            3
        };
        self.width() > 1 && labels::counts_up(rows.iter().map(|row| row[0]), least)
    }

    pub fn drop_counting_row(&mut self) {
        let line = self.frame.rows.remove(0).line;
        self.values.remove(0);
        self.names.drain(..self.names.len().min(1));
        let note = format!("Line {line} was taken to number the columns.");
        self.frame.notes.push(note);
    }

    pub fn drop_counting_column(&mut self) {
        let column = self.columns.remove(0) + 1;
        for row in &mut self.values {
            row.remove(0);
        }
        let note = format!("Column {column} was taken to number the rows.");
        self.frame.notes.push(note);
    }

    /// Takes a column out of the numbers. It names the rows, unless they have names.
    pub fn take_labels(&mut self, at: usize) {
        let column = self.columns.remove(at);
        let labels = self.values.iter_mut().map(|row| row.remove(at).to_string());
        let labels = labels.collect();
        if self.names.is_empty() {
            self.names = labels;
        }
        self.frame.notes.push(format!("Column {} was taken to label the rows.", column + 1));
    }

    /// Only patterns come in named blocks. Elsewhere a caption is a second table or a bad row.
    pub fn refuse_captions(&self) -> Result<()> {
        let mut later = self.frame.rows.iter().skip(1);
        match later.find_map(|row| row.caption.as_ref()) {
            None => Ok(()),
            Some((line, text)) => Err(Error::new(
                format!("line {line}"),
                format!("{} interrupts the table", quote(text)),
                "Correct or delete the line, and give one table at a time",
            )),
        }
    }
}

/// A row may stop short or run on only by cells of text, or under the header.
fn check_widths(frame: &Frame) -> Result<()> {
    let reach = |row: &Row| row.cells.iter().rposition(|cell| cell.is_numeric());
    let usual = commonest(frame.rows.iter().filter_map(reach)) + 1;
    let headed = frame.header.as_ref().map_or(0, |row| row.cells.len());
    let has_axes = frame.header.as_ref().and_then(labels::axes).is_some();
    for row in &frame.rows {
        let width = row.cells.len();
        let is_long = width > usual.max(headed)
            && (reach(row) >= Some(usual) || row.text(usual).chars().count() == 1)
            && (reach(row) >= Some(usual) || frame.rows[0].cells.len() == usual);
        if is_long || (width < usual && !has_axes) {
            return Err(Error::new(
                row.place(width.min(usual)),
                format!(
                    "the row {} has {} where others have {usual}",
                    quote(&row.joined()),
                    counted(width, "cell")
                ),
                "Give every row the same cells, or start the line with \"# \" to skip it",
            ));
        }
    }
    Ok(())
}

/// The columns of numbers and the columns of labels. Empty ones are in neither.
fn sort_columns(frame: &Frame) -> (Vec<usize>, Vec<usize>) {
    if frame.is_labelled_on_both_sides() {
        return ((1..=frame.rows.len()).collect(), vec![0]);
    }
    let width = frame.rows.iter().map(|row| row.cells.len()).max();
    let mut counts = vec![(0, 0); width.unwrap_or(0)];
    for row in &frame.rows {
        for (cell, (numbers, texts)) in row.cells.iter().zip(&mut counts) {
            *numbers += usize::from(cell.is_numeric());
            *texts += usize::from(cell.class == Class::Text);
        }
    }
    let used: Vec<usize> = (0..counts.len()).filter(|&c| counts[c] != (0, 0)).collect();
    let mostly_numbers = |&&column: &&usize| counts[column].0 >= counts[column].1;
    let heads_labels = |column: usize| {
        let heading = frame.heading(column);
        let is_corner = frame.header.is_some() && heading.is_empty() && column == used[0];
        is_corner || labels::heads_names(heading) || labels::heads_index(heading)
    };
    let numeric = || {
        let columns = used.iter().filter(mostly_numbers);
        columns.filter(|&&column| !heads_labels(column))
    };
    let (Some(&first), Some(&last)) = (numeric().next(), numeric().next_back()) else {
        return (Vec::new(), used);
    };
    // Text between columns of numbers is a fault, unless it has a heading of its own.
    used.iter().partition(|column| {
        let is_labels = !mostly_numbers(column) && !frame.heading(**column).is_empty();
        (first..=last).contains(*column) && !heads_labels(**column) && !is_labels
    })
}

/// Neurons may be called x, y and z too: in patterns, or in a matrix labelled on both sides.
fn is_about_neurons(frame: &Frame, columns: &[usize]) -> bool {
    frame.is_labelled_on_both_sides() || holds_states(frame, columns, '.')
}

/// Two columns may be the corners of a square, whose side is 1 or 1,000.
fn holds_states(frame: &Frame, columns: &[usize], decimal: char) -> bool {
    let is_state = |text| matches!(number::parse(text, decimal), Some(-1.0 | 0.0 | 1.0));
    columns.len() > 2 && frame.rows.iter().all(|row| columns.iter().all(|&c| is_state(row.text(c))))
}

fn name_column(frame: &Frame, candidates: &[usize]) -> Option<usize> {
    let by_heading = |column: &usize| labels::heads_names(frame.heading(*column));
    let texts = |column: usize| frame.rows.iter().map(move |row| row.text(column));
    let is_words = |column: &usize| {
        (frame.rows.iter()).any(|row| row.class(*column) == Class::Text)
            && !labels::texts_count_up(texts(*column), 1)
    };
    // A column that says the same of every row names none of them.
    let varies = |&column: &usize| {
        frame.rows.len() == 1 || texts(column).any(|text| text != frame.rows[0].text(column))
    };
    // Each try reads a whole column, and names are never far down the list.
    let first_few = || candidates.iter().copied().take(8).filter(varies);
    (candidates.iter().copied().find(by_heading))
        .or_else(|| first_few().find(is_words))
        .or_else(|| first_few().find(|&column| !labels::texts_count_up(texts(column), 1)))
}

fn read_numbers(frame: &mut Frame, columns: &[usize], in_degrees: bool) -> Result<Vec<Vec<f64>>> {
    let decimal = decimal_mark(frame, columns, in_degrees)?;
    let value = |row: &Row, column: usize| {
        let text = row.text(column);
        number::parse(text, decimal).ok_or_else(|| number::refusal(row.place(column), text))
    };
    let numbers = |row| columns.iter().map(|&column| value(row, column)).collect();
    frame.rows.iter().map(numbers).collect()
}

/// One mark holds for the whole table, so a single `2,5` settles what `1,234` means.
fn decimal_mark(frame: &mut Frame, columns: &[usize], in_degrees: bool) -> Result<char> {
    let (mut point, mut comma, mut unclear) = (None, None, None);
    for row in &frame.rows {
        for &column in columns {
            let text = row.text(column);
            if row.class(column) != Class::Number {
                return Err(number::refusal(row.place(column), text));
            }
            if text.contains(['.', ',']) {
                let example: &mut Option<(&Row, usize, &str)> =
                    match (number::parse(text, '.'), number::parse(text, ',')) {
                        (Some(_), Some(_)) => &mut unclear,
                        (Some(_), None) => &mut point,
                        (None, _) => &mut comma,
                    };
                // Of the unclear numbers, one with a comma is the harder case.
                let has_comma = |text: &str| text.contains(',');
                if example.is_none_or(|(.., seen)| has_comma(text) && !has_comma(seen)) {
                    *example = Some((row, column, text));
                }
            }
        }
    }
    let (mark, note) = match (point, comma, unclear) {
        (Some((other, _, pointed)), Some((row, column, text)), _) => {
            let (text, pointed, line) = (quote(text), quote(pointed), other.line);
            return Err(Error::new(
                row.place(column),
                format!("{text} has a decimal comma but {pointed} on line {line} has a point"),
                "Use one decimal mark throughout",
            ));
        }
        (None, Some(_), _) => (',', Some("Commas were read as decimal marks.".to_owned())),
        (Some(_), None, Some((.., text))) if text.contains(',') => {
            let note = format!("The comma in {} was taken to mark thousands.", quote(text));
            ('.', Some(note))
        }
        (None, None, Some((row, column, text))) => {
            let (mark, name) = if text.contains(',') { (',', "comma") } else { ('.', "point") };
            // Where points group thousands, spreadsheets put semicolons or tabs between cells.
            let may_group = mark == ',' || matches!(frame.delimiter, Some(';' | '\t'));
            // Neither degrees nor the states of neurons run into thousands.
            if may_group && !in_degrees && !holds_states(frame, columns, mark) {
                return Err(unclear_mark(row.place(column), text));
            }
            let note = format!("The {name} in {} was read as a decimal mark.", quote(text));
            (mark, frame.delimiter.map(|_| note))
        }
        _ => ('.', None),
    };
    frame.notes.extend(note);
    Ok(mark)
}

fn unclear_mark(place: String, text: &str) -> Error {
    let text = text.trim();
    Error::new(
        place,
        format!("the mark in {} may be decimal or group thousands", quote(text)),
        format!(
            "If it is decimal, write this one number as {}; if not, remove the thousands \
             separators",
            quote(&format!("{text}0"))
        ),
    )
}
