//! Every size limit. Past one, input is refused before any work starts. Limits may rise in
//! later releases, and never fall. docs/limits.md lists them for users.

use std::fmt::Display;
use std::ops::RangeInclusive;

use super::error::{Error, Result};
use super::words::grouped;

pub const FILE_BYTES: usize = 96 << 20;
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

/// In the capacity lab: the values of one factor, and the combinations of those of several.
pub const LEVELS: usize = 100;
pub const CURVES: u64 = 24;
pub const POINTS: u64 = 2500;
pub const TRIALS: usize = 10_000;
pub const CUES: usize = 1000;
/// Points times trials: the findings that are kept.
pub const SAMPLES: usize = 100_000;
pub const EXPERIMENT_NEURONS: usize = 1 << 16;
pub const LOAD: f64 = 16.0;
pub const EXPERIMENT_TEMPERATURE: f64 = 1000.0;
/// Every worker holds a network of its own, so a trial's is smaller than the memory lab's.
pub const TRIAL_CELLS: usize = 1 << 25;
pub const DAMAGED_TRIAL_NEURONS: usize = 2048;
/// In billions of operations, as `CapacityScene::round_work` counts them.
pub const EXPERIMENT_WORK: u64 = 10_000;

/// In the network lab, which lists every state.
pub const NETWORK_NEURONS: usize = 16;
pub const PICKS: usize = 512;
/// The least gain is its inverse.
pub const GAIN: f64 = 1e6;
/// In continuous time: the gain times the sum of the sizes of the weights into one neuron.
pub const STIFFNESS: u32 = 1000;

pub const CITIES: usize = crate::model::tsp::MAX_CITIES;
pub const TSP_RUNS: usize = 10_000;
/// Runs times cities: the numbers in a result's tours.
pub const TOUR_STOPS: usize = 1_000_000;
/// In a word that is written with the pen.
pub const WRITTEN_CHARACTERS: usize = 32;
/// For a BAM under the perceptron rule: the neurons of both layers times pairs, and times pairs
/// squared.
pub const CORRECTED_CELLS: u64 = 1 << 21;
pub const EPOCH_WORK: u64 = 1 << 26;
/// In both layers of a BAM whose result has a trace.
pub const TRACED_NEURONS: u64 = 1 << 18;

/// In sweeps, for the labs that follow an equation in time.
pub const DURATION: f64 = 10_000.0;
pub const FLOW_PATTERNS: usize = crate::model::flow::MOST_PATTERNS;
/// Sweeps times the 2^p terms of the flow equation.
pub const FLOW_WORK: u64 = 1 << 18;
/// Sweeps times the neurons of the real network.
pub const FLOW_UPDATES: u64 = 1 << 29;
pub const FLOW_TRACE_SWEEPS: u64 = 1000;
pub const TRAILS: usize = 12;

pub const LINE_PLACES: usize = 1 << 16;
pub const LATTICE_SIDE: usize = 256;
pub const FIELD_PATTERNS: usize = 8;
pub const RANGE: RangeInclusive<f64> = 0.1..=256.0;
pub const COUPLING: RangeInclusive<f64> = 0.001..=1000.0;
/// About the products in one round of averages, times sweeps.
pub const FIELD_WORK: u64 = 1 << 34;
pub const SPEECH_SECONDS: usize = 60;
/// In a synthesised sample; and its noise, over the loudness of its words.
pub const SAID_DIGITS: usize = 16;
pub const SAMPLE_NOISE: f64 = 2.0;
/// In a grammar's list; and the digits of one of them, of a fixed length or of a correction.
pub const ALLOWED_NUMBERS: usize = 1000;
pub const NUMBER_DIGITS: usize = 64;
/// How many changes to the speech lab's weights, and the size of one.
pub const ADJUSTMENTS: usize = 4096;
pub const ADJUSTMENT: f64 = 64.0;

/// In a general Boltzmann machine, all of whose states are listed.
pub const MACHINE_NEURONS: usize = 16;
pub const MACHINE_PATTERNS: usize = 1024;
pub const SAMPLED_SWEEPS: u64 = 10_000_000;
pub const TRAINING_EPOCHS: u64 = 100_000;
/// Chains times their sweeps, in one phase of a general machine's epoch.
pub const PHASE_SWEEPS: usize = 4096;
pub const LEARNING_RATE: f64 = 1000.0;
pub const BATCH: usize = 1024;
pub const CHAIN_SWEEPS: usize = 100;
/// In the layers of a restricted machine, and between them.
pub const PICTURE_CELLS: usize = 4096;
pub const HIDDEN_NEURONS: usize = 1024;
pub const RESTRICTED_WEIGHTS: usize = 1 << 19;
pub const TRAINING_PICTURES: usize = 10_000;
/// Pictures times their cells.
pub const TRAINING_CELLS: u64 = 1 << 23;
/// A restricted machine's weights times its batch, and times the sweeps of a chain.
pub const BATCH_WORK: u64 = 1 << 26;
pub const CHAIN_WORK: u64 = 1 << 24;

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
