//! Cells as callers hold them: 1 for on, -1 for off and 0 for unknown.

use std::fmt::Display;
use std::rc::Rc;
use std::sync::Arc;

use crate::error::{Error, Result};
use crate::limits::{self, at_most};
use crate::math::bits::Bits;
use crate::math::cells::Cells;
use crate::runtime::pattern::Source;
use crate::words::{count, grouped};

/// The most weights in a matrix that is returned: 512 MB.
const MOST_WEIGHTS: u64 = 1 << 26;
const LOWEST_BITS: u64 = u64::MAX / 255;

pub fn read_cells(place: impl Display, signs: &[i8], neurons: usize) -> Result<Cells> {
    if signs.len() != neurons {
        let (cells, wanted) = (count(signs.len(), "cell"), count(neurons, "neuron"));
        let cause = format!("it has {cells}, for {wanted}");
        return Err(Error::new(place, cause, format!("Give it exactly {}", grouped(neurons))));
    }
    // Unlike a search, this pass has no branch, and it is all that valid cells need.
    if signs.iter().fold(0, |most, sign| sign.unsigned_abs().max(most)) > 1 {
        let at = signs.iter().take_while(|sign| sign.unsigned_abs() <= 1).count();
        let cause = format!("cell {} is {}", at + 1, signs[at]);
        return Err(Error::new(place, cause, "Use 1 for on and -1 for off"));
    }
    let (eights, rest) = signs.as_chunks::<8>();
    let last = std::array::from_fn(|at| rest.get(at).copied().unwrap_or(0));
    let bit_of_each = |bit: u32| {
        let gather = |eight: &[i8; 8]| {
            let bits = u64::from_le_bytes(eight.map(i8::cast_unsigned)) >> bit & LOWEST_BITS;
            (bits.wrapping_mul(0x0102_0408_1020_4080) >> 56) as u8
        };
        Bits::from_bytes(neurons, &eights.iter().chain([&last]).map(gather).collect::<Vec<_>>())
    };
    // The highest bit is set in -1, and the lowest in both 1 and -1.
    Ok(Cells::new(&bit_of_each(7).inverted(), bit_of_each(0)))
}

pub fn write_cells(cells: &Cells) -> Vec<i8> {
    let mut signs = vec![0; cells.len()];
    let words = cells.on().words().iter().zip(cells.known().words());
    for (signs, (on, known)) in signs.chunks_mut(64).zip(words) {
        for (bit, sign) in signs.iter_mut().enumerate() {
            *sign = 2 * (on >> bit & 1) as i8 - (known >> bit & 1) as i8;
        }
    }
    signs
}

/// At least one pattern, all equally long and with no unknown cell.
pub fn read_patterns(place: &str, patterns: &[impl AsRef<[i8]>]) -> Result<Arc<[Bits]>> {
    let neurons = patterns.first().map_or(0, |first| first.as_ref().len());
    if neurons == 0 {
        return Err(Error::new(place, "there is nothing to store", "Give at least one pattern"));
    }
    at_most(place, neurons, limits::NEURONS, "neurons", "Use smaller patterns")?;
    at_most(place, patterns.len(), limits::PATTERNS, "patterns", "Use fewer")?;
    let read = |k: usize| {
        let cells = read_cells(format_args!("{place}[{k}]"), patterns[k].as_ref(), neurons)?;
        if let Some(i) = cells.known().inverted().ones().next() {
            let cause = format!("cell {} is unknown (0), which only a cue's cells may be", i + 1);
            return Err(Error::new(format!("{place}[{k}]"), cause, "Use 1 for on and -1 for off"));
        }
        Ok(cells.on().clone())
    };
    (0..patterns.len()).map(read).collect()
}

pub fn source(pattern: &Bits) -> Source {
    Source::Cells(Rc::new(pattern.clone()))
}

pub fn check_matrix(rows: usize, columns: usize) -> Result<()> {
    let fix = "Use a smaller network; recall does not need the matrix";
    at_most("weights", rows as u64 * columns as u64, MOST_WEIGHTS, "weights", fix)
}
