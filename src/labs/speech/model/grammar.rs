//! What may be said, and the grammar nodes that follow from it.

use std::sync::Arc;

use super::proposals::Proposal;

#[derive(Clone, Debug, Default, PartialEq)]
pub enum Grammar {
    #[default]
    Any,
    Length(usize),
    Numbers(Arc<[Vec<u8>]>),
}

impl Grammar {
    pub fn allows(&self, words: &[u8]) -> bool {
        match self {
            Self::Any => true,
            Self::Length(length) => words.len() == *length,
            Self::Numbers(numbers) => numbers.iter().any(|number| number == words),
        }
    }
}

/// A grammar node: word nodes in a row. Under `Any` it is two neighbours; under the other
/// grammars it is a whole utterance, and all such nodes are rivals.
#[derive(Clone, Debug)]
pub struct Phrase {
    pub words: Vec<usize>,
    /// The sum of their fits.
    pub fit: f32,
}

/// Lays `length` words along the utterance, where they fit best. `suits(position, index)` says
/// which proposals may stand where.
pub fn lay(
    proposals: &[Proposal],
    length: usize,
    suits: &dyn Fn(usize, usize) -> bool,
) -> Option<Phrase> {
    let frames = proposals.iter().map(|proposal| proposal.span.end).max().unwrap_or(0);
    // Entry t of row k: the best fit of k words that end by frame t, and the last of them.
    let mut rows = vec![vec![(0.0, 0); frames + 1]];
    for position in 0..length {
        let mut row = vec![(f32::NEG_INFINITY, 0); frames + 1];
        for index in (0..proposals.len()).filter(|&index| suits(position, index)) {
            let core = proposals[index].span.core();
            let fit = rows[position][core.start].0 + proposals[index].fit;
            if fit > row[core.end].0 {
                row[core.end] = (fit, index);
            }
        }
        for frame in 1..=frames {
            if row[frame - 1].0 > row[frame].0 {
                row[frame] = row[frame - 1];
            }
        }
        rows.push(row);
    }
    let fit = Some(rows[length][frames].0).filter(|fit| fit.is_finite())?;
    let (mut words, mut frame) = (vec![0; length], frames);
    for position in (0..length).rev() {
        words[position] = rows[position + 1][frame].1;
        frame = proposals[words[position]].span.core().start;
    }
    Some(Phrase { words, fit })
}

/// The same for given words.
pub fn lay_number(proposals: &[Proposal], number: &[u8]) -> Option<Phrase> {
    lay(proposals, number.len(), &|position, index| proposals[index].span.word == number[position])
}
