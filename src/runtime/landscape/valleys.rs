//! Finds the states that a map shows, by running copies of the network.

use std::rc::Rc;

use super::{Kind, Met, Request, Subject, Walk};
use crate::math::bits::Bits;
use crate::math::cells::Cells;
use crate::math::hopfield::recognise::{Match, recognise};
use crate::math::landscape::overview::Overview;
use crate::math::landscape::plane::Plane;
use crate::math::work::Work;

const MOST_PATTERNS: usize = 12;
/// Of other states: at most this many in which unstable patterns end, and this many in all.
const MOST_SINKS: usize = 3;
const MOST_OTHERS: usize = 5;
/// A run that has not ended after this many sweeps adds no valley.
const SWEEPS: u64 = 60;
/// Nor does a descent that takes more pieces of work than this.
const PIECES: usize = 200;

/// Where a walk came to.
struct End {
    cells: Rc<Bits>,
    stable: bool,
}

pub struct Valleys {
    /// The state in which the scene's run starts.
    pub start: Cells,
    /// The patterns that are shown, as places in the subject's list.
    shown: Vec<usize>,
    /// The stable states of earlier runs, the latest last.
    earlier: Vec<Rc<Bits>>,
    /// Of the run, of a descent from each shown pattern, and of one from each earlier state.
    ends: Vec<End>,
    walk: Option<(Box<dyn Walk>, usize)>,
}

impl Subject {
    fn cells(&self, at: usize) -> &Rc<Bits> {
        &self.patterns[at].2
    }

    /// All patterns, those that are most like a state or its inverse first.
    fn by_likeness(&self, state: &Cells) -> Vec<usize> {
        let dot = state.dots();
        let mut all: Vec<usize> = (0..self.patterns.len()).collect();
        all.sort_by_cached_key(|&at| -dot(self.cells(at)).abs());
        all
    }

    pub(super) fn name(&self, cells: &Bits) -> (String, Kind) {
        let patterns: Vec<_> = (0..self.patterns.len()).map(|at| (at, &**self.cells(at))).collect();
        match recognise(&cells.clone().into(), &patterns) {
            Match::Stored(at) => (self.patterns[at].1.clone(), Kind::Stored),
            Match::Inverse(at) => (self.patterns[at].1.clone(), Kind::Inverse),
            Match::Mixture(_) => ("mixture".to_owned(), Kind::Other),
            Match::Spurious if patterns.is_empty() => ("stable state".to_owned(), Kind::Other),
            Match::Spurious => ("spurious".to_owned(), Kind::Other),
        }
    }
}

impl Valleys {
    pub fn new(subject: &Subject, met: Met) -> Self {
        let run = subject.terrain.run();
        let (start, mut shown) = (run.cells(), Vec::new());
        for at in 0..subject.patterns.len() {
            let is_new =
                |shown: &[usize]| shown.iter().all(|&it| subject.cells(it) != subject.cells(at));
            if shown.len() < MOST_PATTERNS && is_new(&shown) {
                shown.push(at);
            }
        }
        if let Some(&cued) = subject.by_likeness(&start).first()
            && shown.iter().all(|&at| subject.cells(at) != subject.cells(cued))
        {
            shown[MOST_PATTERNS - 1] = cued;
        }
        let same = met.patterns.iter().eq(subject.patterns.iter().map(|pattern| &pattern.2));
        let mut earlier = met.states;
        earlier.retain(|state| same && state.len() == start.len());
        Self { start, shown, earlier, ends: Vec::new(), walk: Some((run, usize::MAX)) }
    }

    pub fn advance(&mut self, subject: &Subject) -> Work {
        let Some((walk, pieces)) = &mut self.walk else {
            return Work::DONE;
        };
        // A warm run has no end to wait for.
        let sweeps = if self.ends.is_empty() && subject.traits.warm { 0 } else { SWEEPS };
        *pieces -= 1;
        if walk.advance(sweeps * walk.steps_per_sweep()) || *pieces == 0 {
            self.ends
                .push(End { cells: Rc::new(walk.cells().on().clone()), stable: walk.is_stable() });
            let mut starts = self.shown.iter().map(|&at| subject.cells(at)).chain(&self.earlier);
            let next = starts.nth(self.ends.len() - 1);
            self.walk = next.map(|from| (subject.terrain.descent(from), PIECES));
        }
        Work::Going(0.0)
    }

    /// The state in which the run ends, or has got to.
    pub fn last(&self) -> Cells {
        Bits::clone(&self.ends[0].cells).into()
    }

    /// Whether this is a shown pattern that its descent left.
    pub fn is_unstable(&self, subject: &Subject, cells: &Rc<Bits>) -> bool {
        let mut descents = self.shown.iter().zip(&self.ends[1..]);
        descents.any(|(&at, end)| subject.cells(at) == cells && end.cells != *cells)
    }

    /// The earlier states that are still stable, then the end of this run.
    fn reached(&self, subject: &Subject) -> Vec<Rc<Bits>> {
        let retried = self.earlier.iter().zip(&self.ends[1 + self.shown.len()..]);
        let kept = retried.filter(|(state, end)| end.stable && end.cells == **state);
        let mut reached: Vec<_> = kept.map(|(state, _)| state.clone()).collect();
        let End { cells, stable } = &self.ends[0];
        // In a network with nothing in it, every state is stable.
        let is_flat = self.shown.is_empty() && subject.terrain.mean_energy(&self.last()) == 0.0;
        let is_shown = self.shown.iter().any(|&at| subject.cells(at) == cells);
        if *stable && !is_flat && !is_shown && !reached.contains(cells) {
            reached.push(cells.clone());
        }
        reached
    }

    /// Also returns what to keep for the next run.
    pub fn overview(&self, subject: &Subject) -> (Overview, Met) {
        let mut states: Vec<_> = self.shown.iter().map(|&at| subject.cells(at).clone()).collect();
        let (patterns, mut channels) = (states.len(), Vec::new());
        for (from, end) in self.ends[1..=patterns].iter().enumerate().filter(|(_, end)| end.stable)
        {
            if !states.contains(&end.cells) && states.len() < patterns + MOST_SINKS {
                states.push(end.cells.clone());
            }
            let to = states.iter().position(|state| *state == end.cells);
            channels.extend(to.filter(|&to| to != from).map(|to| [from, to]));
        }
        let mut reached = self.reached(subject);
        reached.retain(|state| !states.contains(state));
        while states.len() + reached.len() > patterns + MOST_OTHERS {
            reached.remove(usize::from(reached[0] == self.ends[0].cells));
        }
        states.extend(reached.iter().cloned());
        let patterns = subject.patterns.iter().map(|pattern| pattern.2.clone()).collect();
        (Overview::new(states, channels), Met { patterns, states: reached })
    }

    /// The plane that was asked for, or else the one nearest to the run, with its patterns' indices.
    pub fn plane(&self, subject: &Subject, request: &Request) -> Option<(Plane, [usize; 2])> {
        let through = |pair: [usize; 2]| {
            let plane = Plane::new(subject.cells(pair[0]), subject.cells(pair[1]))?;
            Some((plane, pair.map(|at| subject.patterns[at].0)))
        };
        let find = |index: usize| subject.patterns.iter().position(|pattern| pattern.0 == index);
        let asked = request.pair.and_then(|[a, b]| through([find(a)?, find(b)?]));
        asked.or_else(|| {
            let first = *subject.by_likeness(&self.start).first()?;
            subject
                .by_likeness(&self.last())
                .into_iter()
                .find_map(|second| through([first, second]))
        })
    }
}
