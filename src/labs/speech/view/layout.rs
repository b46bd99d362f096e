//! Where each node is in the picture, and which node is at a place.

use std::ops::Range;

use crate::labs::speech::model::features::BANDS;
use crate::labs::speech::model::lexicon::{PHONEMES, WORDS};
use crate::labs::speech::model::proposals::Span;
use crate::labs::speech::simulation::frame::Analysis;
use crate::ui::draw::surface::{Point, Rect};

/// The picture shows at most this many frames at once.
pub const WINDOW: usize = 400;
const PAIR_LANES: usize = 3;
/// Rows are counted from the top: phonemes, words, then the lanes of the grammar.
pub const WORD_ROWS: usize = PHONEMES;
pub const GRAMMAR_ROWS: usize = WORD_ROWS + WORDS.len();

/// A row and a frame.
pub type Cell = (usize, usize);

impl Analysis {
    pub fn frames(&self) -> usize {
        self.features.len() / BANDS
    }

    /// The numbers of the first evidence, word and grammar nodes, and of all nodes.
    pub fn firsts(&self) -> [usize; 4] {
        let (evidence, words) = (self.frames() * PHONEMES, self.words.len());
        let grammar = evidence + 2 * words;
        [evidence, evidence + words, grammar, grammar + self.phrases.len()]
    }

    pub fn lanes(&self) -> usize {
        if self.strict { self.phrases.len().max(PAIR_LANES) } else { PAIR_LANES }
    }

    /// A whole utterance has a lane to itself. A pair reaches from the middle of one word to the
    /// middle of the next, so the pairs of a reading lie end to end; the longer its pause, the lower
    /// its lane.
    pub fn phrase_place(&self, phrase: usize) -> (usize, Range<usize>) {
        let words = &self.phrases[phrase];
        let (first, last) = (self.words[words[0]], self.words[words[words.len() - 1]]);
        let middle = |span: Span| (span.start + span.end) / 2;
        match self.strict {
            true => (GRAMMAR_ROWS + phrase, first.start..last.end),
            false => {
                let lane = (last.start.saturating_sub(first.end) / 9).min(PAIR_LANES - 1);
                (GRAMMAR_ROWS + lane, middle(first)..middle(last))
            }
        }
    }

    /// A node's row and frames. An evidence node is with its word.
    pub fn place(&self, node: usize) -> (usize, Range<usize>) {
        let [evidence, _, grammar, _] = self.firsts();
        if node < evidence {
            return (node % PHONEMES, node / PHONEMES..node / PHONEMES + 1);
        }
        if node >= grammar {
            return self.phrase_place(node - grammar);
        }
        let span = self.words[(node - evidence) % self.words.len()];
        (WORD_ROWS + usize::from(span.word), span.start..span.end)
    }

    /// The word and grammar nodes over a cell, or its phoneme; the most active first.
    pub fn nodes_at(&self, levels: &[u8], (row, frame): Cell) -> Vec<usize> {
        let [_, words, _, all] = self.firsts();
        if row < WORD_ROWS {
            return Vec::from_iter((frame < self.frames()).then_some(frame * PHONEMES + row));
        }
        let covers = |&node: &usize| {
            let (own, frames) = self.place(node);
            own == row && frames.contains(&frame)
        };
        let mut nodes: Vec<usize> = (words..all).filter(covers).collect();
        let top = (0..nodes.len()).rev().max_by_key(|&at| levels.get(nodes[at]));
        nodes.rotate_left(top.unwrap_or(0));
        nodes
    }
}

/// The bands of the picture, one under another on one time axis.
#[derive(Clone)]
pub struct Layout {
    pub sound: Rect,
    pub phonemes: Rect,
    pub words: Rect,
    pub grammar: Rect,
    pub readings: Rect,
    pub frames: Range<usize>,
    lanes: usize,
}

impl Layout {
    /// `from` is the first frame in view, if they don't all fit.
    pub fn new(bounds: Rect, analysis: &Analysis, from: usize) -> Self {
        const GAP: f64 = 6.0;
        let (area, lanes) = (bounds.inset([1.0, 8.0, 20.0, 62.0]), analysis.lanes());
        let shares = [4.6, 10.0, 11.0, 1.05 * lanes as f64, 3.4];
        let (unit, mut y) = ((area.height - 4.0 * GAP) / shares.iter().sum::<f64>(), area.y);
        let [sound, phonemes, words, grammar, readings] = shares.map(|share| {
            let band = Rect { y, height: share * unit, ..area };
            y = band.bottom() + GAP;
            band
        });
        let first = from.min(analysis.frames().saturating_sub(WINDOW));
        let frames = first..analysis.frames().min(first + WINDOW);
        Self { sound, phonemes, words, grammar, readings, frames, lanes }
    }

    pub fn x(&self, frame: usize) -> f64 {
        let shown = frame.clamp(self.frames.start, self.frames.end) - self.frames.start;
        self.sound.x + self.sound.width * shown as f64 / self.frames.len().max(1) as f64
    }

    /// The part of a strip that lies over some frames.
    pub fn over(&self, strip: Rect, frames: Range<usize>) -> Rect {
        Rect { x: self.x(frames.start), width: self.x(frames.end) - self.x(frames.start), ..strip }
    }

    pub fn rows(&self) -> usize {
        GRAMMAR_ROWS + self.lanes
    }

    pub fn row(&self, row: usize) -> Rect {
        let (band, rows) = match row {
            ..WORD_ROWS => (self.phonemes, 0..WORD_ROWS),
            WORD_ROWS..GRAMMAR_ROWS => (self.words, WORD_ROWS..GRAMMAR_ROWS),
            _ => (self.grammar, GRAMMAR_ROWS..self.rows()),
        };
        let height = band.height / rows.len() as f64;
        Rect { y: band.y + height * (row - rows.start) as f64, height, ..band }
    }

    pub fn cell_at(&self, point: Point) -> Option<Cell> {
        let row = (0..self.rows()).find(|&row| self.row(row).contains(point))?;
        let along = (point[0] - self.sound.x) / self.sound.width * self.frames.len() as f64;
        Some((row, self.frames.start + along as usize))
    }
}
