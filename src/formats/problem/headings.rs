//! The title and headings above a list of edges, and the columns that they name.

use super::lines::Line;
use crate::error::{Error, Result};
use crate::formats::message::quote;

/// The headings are among this many first lines.
const OPENING: usize = 8;
const FROM: &[&str] = &["from", "source", "src", "node1", "node 1", "vertex1", "start", "u", "i"];
const TO: &[&str] =
    &["to", "target", "dst", "destination", "node2", "node 2", "vertex2", "end", "v", "j"];
const WEIGHT: &[&str] = &["weight", "weights", "w", "value", "strength"];

fn column(line: &Line, words: &[&str]) -> Option<usize> {
    line.cells.iter().position(|cell| words.iter().any(|word| cell.eq_ignore_ascii_case(word)))
}

fn ends(line: &Line) -> Option<(usize, usize)> {
    column(line, FROM).zip(column(line, TO))
}

/// Whether the line names both ends, or starts as pandas's headings do, with an empty one.
pub fn are_known(line: &Line) -> bool {
    line.cells[0].is_empty() || ends(line).is_some()
}

/// Which line holds the headings. Below the first, they must be followed by numbers or differ in
/// width from the first line, since vertices may have such names too.
fn find(rows: &[Line]) -> Option<usize> {
    let [first, second, ..] = rows else { return None };
    let is_above_numbers = |line: &Line, next: &Line| {
        (0..line.cells.len().min(3)).any(|column| line.is_word(column) && !next.is_word(column))
    };
    let is_below_title = |pair: &[Line]| {
        ends(&pair[0]).is_some()
            && (is_above_numbers(&pair[0], &pair[1]) || pair[1].cells.len() != first.cells.len())
    };
    let later = || Some(1 + rows[1..].windows(2).take(OPENING).position(is_below_title)?);
    match are_known(first) {
        true => Some(0),
        false => later().or(is_above_numbers(first, second).then_some(0)),
    }
}

/// Takes off the headings and what is above them. Each row is left with its ends and any weight.
pub fn take(rows: &mut Vec<Line>, notes: &mut Vec<String>) -> Result<()> {
    let Some(headings) = find(rows).and_then(|at| rows.drain(..=at).next_back()) else {
        return Ok(());
    };
    let (number, width) = (headings.number, headings.cells.len());
    notes.push(format!("Line {number}, {}, holds the headings.", quote(&headings.cells.join(" "))));
    // pandas numbers the rows under an empty heading.
    let first = usize::from(headings.cells[0].is_empty());
    let (from, to) = ends(&headings).unwrap_or((first, first + 1));
    let next = Some(from.max(to) + 1).filter(|&next| next < width);
    let weight = column(&headings, WEIGHT)
        .or(next.filter(|&next| next + 1 == width && rows.iter().any(|row| !row.is_word(next))))
        .filter(|&weight| rows.iter().any(|row| !row.text(weight).is_empty()));
    let used: Vec<usize> = [from, to].into_iter().chain(weight).collect();
    for unused in (first..width).filter(|column| !used.contains(column)) {
        notes.push(format!("The column {} is not used.", quote(headings.text(unused))));
    }
    for row in rows.iter_mut().filter(|row| row.cells.len() > 1) {
        if let Some(weight) = weight.filter(|&weight| row.text(weight).is_empty()) {
            return Err(Error::new(row.place(weight), "the weight is missing", "Give a number"));
        }
        if row.cells.len() > width {
            let fix = "Give it a heading, or take it out";
            return Err(Error::new(row.place(width), "this cell is under no heading", fix));
        }
        row.select(&used);
    }
    Ok(())
}
