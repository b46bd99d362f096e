//! The size limits that labs share; each lab's own are in its folder.
//! Past one, input is refused before any work starts. Limits may rise in
//! later releases, and never fall. docs/limits.md lists them for users.

use std::fmt::Display;

use crate::error::{Error, Result};
use crate::words::grouped;

pub const FILE_BYTES: usize = 96 << 20;
/// For a file of which only the first rows are read. MNIST as CSV has 105 MiB.
pub const DATA_SET_BYTES: usize = 128 << 20;
/// What a compressed file or a workbook holds, in all.
pub const UNPACKED_BYTES: usize = 128 << 20;
/// Arrays, sheets or files in one file.
pub const FILE_PARTS: usize = 1000;
/// Parsed JSON takes some tens of bytes for each value, however short it is written.
pub const JSON_VALUES: usize = 2_200_000;
/// Firefox refuses addresses beyond 2^20 characters.
pub const LINK_CHARACTERS: usize = 1_000_000;
pub const INFLATED_LINK_BYTES: usize = 24 << 20;
pub const IMAGE_PIXELS: usize = 1 << 27;
pub const IMAGES_AT_ONCE: usize = 64;
/// In a table that is read.
pub const TABLE_CELLS: usize = 2_500_000;
pub const EXPORTED_NUMBERS: u64 = 1 << 23;
/// Rows or columns of a matrix in LaTeX.
pub const LATEX_SIDE: usize = 64;
pub const GIF_FRAMES: u64 = 60;
/// Pixels along a GIF's longer side.
pub const GIF_SIDE: f64 = 640.0;

pub const NAME_CHARACTERS: usize = 200;
pub const NOTES_CHARACTERS: usize = 10_000;
pub const LESSON_STEPS: usize = 50;
pub const LESSON_BYTES: usize = 2 << 20;
/// In a prediction's question, and in each of its choices.
pub const LINE_CHARACTERS: usize = 500;
pub const CHOICES: usize = 6;
/// A question's points, and its tries.
pub const POINTS: u64 = 100;
/// A question's hints, conditions, varied settings and given data.
pub const QUESTION_ITEMS: usize = 16;
/// The rows or columns of a matrix that students type, and the characters of any other answer.
pub const ANSWER_SIDE: usize = 16;
pub const ANSWER_CHARACTERS: usize = 1024;
/// The patterns in a question's given data, and the cells of each.
pub const GIVEN_ITEMS: usize = 32;
pub const GIVEN_CELLS: usize = 4096;
pub const FORMULA_DEPTH: usize = 32;
/// Copies times exercises.
pub const SHEET_PROBLEMS: u64 = 5000;
/// JavaScript's numbers are exact up to here.
pub const SEED: u64 = (1 << 53) - 1;
/// Sums of a million such numbers are still far from infinite.
pub const MAGNITUDE: f64 = 1e100;

pub const NEURONS: usize = 1 << 20;
pub const PATTERNS: usize = 4096;
/// Neurons times patterns. It keeps Hebb's fields within 32 bits.
pub const STORED_CELLS: u64 = 1 << 26;
/// Neurons times patterns, for rules that keep eight bytes for each stored cell.
pub const PARTNER_CELLS: u64 = 1 << 23;
/// Neurons times patterns squared: the work of testing every pattern, and of training.
pub const HEBB_WORK: u64 = 1 << 36;
pub const RULE_WORK: u64 = 1 << 33;
pub const PROJECTION_PATTERNS: usize = 1024;
pub const MIXED_PATTERNS: usize = 128;
pub const DAMAGED_NEURONS: usize = 4096;
/// For a matrix that is written out, in a scene or a result.
pub const WRITTEN_MATRIX_NEURONS: usize = 1024;
pub const ENUMERATED_NEURONS: usize = 16;
pub const SWEEPS: u64 = 100_000;
/// Neurons times sweeps, in a result's trace.
pub const TRACE_CELLS: u64 = 1 << 27;
pub const POWER: u64 = 32;
/// Under `backprop` and `unlearning`.
pub const TRAINED_NEURONS: usize = 1024;
pub const RULE_EPOCHS: u64 = 10_000;
pub const TRAINING_RATE: f64 = 1e9;
/// Neurons squared, times the graded updates or the dreams of all epochs.
pub const TRAINING_WORK: u64 = 1 << 37;
pub const UNROLLED_STEPS: u64 = 32;
/// Neurons squared times steps: the work of one cue.
pub const UNROLLED_WEIGHTS: u64 = 1 << 22;
/// Under `modern`, and in any grey picture. It keeps a squared length within 32 bits.
pub const GREY_NEURONS: usize = 1 << 16;
/// Under `modern`: neurons times patterns, and times patterns squared.
pub const GREY_CELLS: u64 = 1 << 23;
pub const GREY_WORK: u64 = 1 << 31;
/// Beta is at most this, and at least its reciprocal.
pub const BETA: f64 = 1e6;

pub const CITIES: usize = crate::labs::tsp::model::MAX_CITIES;
/// In a table of distances, which must fit in a scene: see [`JSON_VALUES`].
pub const TABLE_CITIES: usize = 1400;
/// In a graph that is to be cut or coloured.
pub const VERTICES: usize = 100_000;
pub const EDGES: usize = 500_000;
/// In a word that is written with the pen.
pub const WRITTEN_CHARACTERS: usize = 32;

/// In sweeps, for the labs that follow an equation in time.
pub const DURATION: f64 = 10_000.0;

pub const SPEECH_SECONDS: usize = 60;

/// Refuses a `size` above `limit`; `unit` is what is counted.
pub fn at_most<T: PartialOrd + TryInto<u64>>(
    place: impl Display,
    size: T,
    limit: T,
    unit: &str,
    fix: &str,
) -> Result<()> {
    if size <= limit {
        return Ok(());
    }
    let cause = format!("{} {unit} is past the limit of {}", grouped(size), grouped(limit));
    Err(Error::new(place, cause, fix))
}
