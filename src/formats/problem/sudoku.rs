//! A Sudoku as 81 characters: on one line, or as a grid with any rules between its boxes.

use crate::error::{Error, Result};
use crate::formats::message::{Skipped, counted, quote};
use crate::formats::text;

const BLANKS: &str = ".0_*xX?";
/// What may stand between squares.
const RULES: &str = "|-+=,;:\"'[]()`─│┼";

fn digit(mark: char) -> Option<u8> {
    mark.to_digit(10).map(|digit| digit as u8).or(BLANKS.contains(mark).then_some(0))
}

fn marks(text: &str) -> impl Iterator<Item = char> {
    text.chars().filter(|&mark| !mark.is_whitespace() && !RULES.contains(mark))
}

/// Reads exactly 81 squares, in which 0 is an empty one. `place` is for messages.
pub fn parse(text: &str, place: &str) -> Result<[u8; 81]> {
    let fix = "Give 81 squares, row by row, each a digit or a . for an empty one";
    let square = |(at, mark): (usize, char)| {
        digit(mark).ok_or_else(|| {
            Error::new(place, format!("square {} is {}", at + 1, quote(&mark.to_string())), fix)
        })
    };
    let squares = marks(text).enumerate().map(square).collect::<Result<Vec<u8>>>()?;
    let miscount = |squares: Vec<u8>| {
        Error::new(place, format!("the Sudoku has {}", counted(squares.len(), "square")), fix)
    };
    squares.try_into().map_err(miscount)
}

pub fn write(grid: &[u8; 81]) -> String {
    grid.iter().map(|&digit| if digit == 0 { '.' } else { char::from(b'0' + digit) }).collect()
}

/// A word that is about as long as a whole puzzle, and has a digit that no pattern has.
fn one_line_puzzle(line: &str) -> Option<&str> {
    let is_puzzle = |word: &&str| {
        (72..=90).contains(&word.len())
            && word.chars().filter(|&mark| digit(mark).is_none()).count() < 3
            && (word.contains(|mark| ('2'..='9').contains(&mark)) || !word.contains('1'))
    };
    line.split(|mark: char| mark.is_whitespace() || ",;\"'".contains(mark)).find(is_puzzle)
}

/// Whether text that can't be read as any other table is a Sudoku, or misses being one by a slip.
pub fn is_likely(text: &str) -> bool {
    let has_digits = |grid: [u8; 81]| grid.iter().any(|&digit| digit > 1) && grid.contains(&0);
    text.lines().take(5).any(|line| one_line_puzzle(line).is_some())
        || read(text, &mut Vec::new()).is_ok_and(has_digits)
}

/// Whether it is a grid with rules between its boxes, whose pieces such as `53.` look like numbers.
pub fn is_ruled(text: &str) -> bool {
    text.len() < 1000 && text.contains("-+-") && text.contains('|') && is_likely(text)
}

/// Reads the first puzzle of a file. What was skipped is added to `notes`.
pub fn read(text: &str, notes: &mut Vec<String>) -> Result<[u8; 81]> {
    let text = text::tidy(text);
    let (mut titles, mut rows, mut first) = (Skipped::default(), String::new(), None);
    let mut lines = (1..).zip(text.lines()).filter(|(_, line)| marks(line).next().is_some());
    for (number, line) in lines.by_ref() {
        let puzzle = one_line_puzzle(line);
        let is_title =
            line.starts_with('#') || marks(line).filter(|&mark| digit(mark).is_none()).count() > 2;
        if puzzle.is_none() && is_title {
            titles.add(number, line);
            continue;
        }
        first.get_or_insert(number);
        // A spreadsheet leaves an empty square's cell empty.
        let cells: Vec<&str> = line.splitn(10, [',', ';', '\t']).collect();
        match puzzle {
            None if cells.len() == 9 => rows
                .extend(cells.iter().map(|&cell| if cell.trim().is_empty() { "." } else { cell })),
            _ => rows.extend(marks(puzzle.unwrap_or(line))),
        }
        let squares = marks(&rows).count();
        if puzzle.is_none() && !squares.is_multiple_of(9) {
            let (cause, fix) = ("this row does not have 9 squares", "Write . for an empty square");
            return Err(Error::new(format!("line {number}"), cause, fix));
        }
        if puzzle.is_some() || squares >= 81 {
            break;
        }
    }
    let grid = parse(&rows, &format!("line {}", first.unwrap_or(1)))?;
    if let Some((number, line)) = lines.next() {
        if marks(line).all(|mark| digit(mark).is_some())
            && marks(line).count() == 9
            && lines.nth(7).is_none()
        {
            let fix = "Give nine rows of nine squares";
            return Err(Error::new(format!("line {number}"), "the Sudoku has too many rows", fix));
        }
        notes.push(format!("Only the first puzzle was read; the rest begins on line {number}."));
    }
    notes.extend(titles.note("a title"));
    Ok(grid)
}
