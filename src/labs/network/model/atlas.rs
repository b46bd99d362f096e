//! Every state of a small network of two-state neurons: its energy, its successor, and the
//! attractor in which it ends.
//!
//! A state's code has a bit for each neuron, the first neuron highest, set where it is off. So
//! codes sort as the states' text does.

use serde::{Deserialize, Serialize};

use crate::math::bits::Bits;
use crate::math::cells::Cells;

pub type Code = u16;

pub fn bit(neurons: usize, i: usize) -> Code {
    1 << (neurons - 1 - i)
}

pub fn cells(neurons: usize, code: Code) -> Cells {
    Bits::from_fn(neurons, |i| code & bit(neurons, i) == 0).into()
}

/// The bits of the neurons that pass a test.
pub fn mask(neurons: usize, test: impl Fn(usize) -> bool) -> Code {
    (0..neurons).filter(|&i| test(i)).map(|i| bit(neurons, i)).sum()
}

/// How one state leads to the next.
#[derive(Clone, Debug, PartialEq)]
pub struct Sweep {
    /// The neurons that are updated, in order.
    pub free: Vec<u32>,
    pub at_once: bool,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Entry {
    pub energy: f64,
    /// The bits of the neurons that an update would change, clamped or not.
    pub restless: Code,
    pub successor: Code,
    /// An index into the attractors.
    pub attractor: u16,
    /// The sweeps that it takes to get there.
    pub distance: u16,
    /// Its place from left to right, in a drawing where no two transitions of a tree cross.
    pub across: f32,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Attractor {
    /// Its first state, as text sorts.
    pub state: Code,
    /// 1 for a fixed point.
    pub period: u32,
    /// How many states end here, its own among them.
    pub basin: u32,
    /// Where its basin ends, from left to right.
    pub edge: f32,
}

#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub struct Atlas {
    pub neurons: usize,
    /// The bits of the unclamped neurons.
    pub free: Code,
    pub at_once: bool,
    /// One for each code.
    pub entries: Vec<Entry>,
    /// By the energy of their first states, the lowest first.
    pub attractors: Vec<Attractor>,
    /// All codes, the lowest energy first.
    pub by_energy: Vec<Code>,
}

impl Atlas {
    /// Completes entries that have only their energies and restless neurons.
    pub fn new(neurons: usize, entries: Vec<Entry>, sweep: &Sweep) -> Self {
        let mut by_energy: Vec<Code> = (0..entries.len()).map(|code| code as Code).collect();
        let energy = |code: &Code| entries[usize::from(*code)].energy + 0.0;
        by_energy.sort_by(|a, b| energy(a).total_cmp(&energy(b)));
        let free = mask(neurons, |i| sweep.free.contains(&(i as u32)));
        let at_once = sweep.at_once;
        let mut atlas = Self { neurons, free, at_once, entries, attractors: Vec::new(), by_energy };
        for code in 0..atlas.entries.len() {
            atlas.entries[code].successor = atlas.after(sweep, code as Code);
        }
        let downhill = atlas.transients();
        atlas.find_attractors(&downhill);
        atlas.lay_out(&downhill);
        atlas
    }

    pub fn entry(&self, code: Code) -> &Entry {
        &self.entries[usize::from(code)]
    }

    pub fn attractor(&self, code: Code) -> &Attractor {
        &self.attractors[usize::from(self.entry(code).attractor)]
    }

    /// An attractor's states, in the order of its cycle.
    pub fn cycle(&self, attractor: &Attractor) -> impl Iterator<Item = Code> {
        let next = |&code: &Code| Some(self.entry(code).successor);
        std::iter::successors(Some(attractor.state), next).take(attractor.period as usize)
    }

    fn after(&self, sweep: &Sweep, code: Code) -> Code {
        if sweep.at_once {
            return code ^ self.entry(code).restless & self.free;
        }
        let update =
            |code, &i: &u32| code ^ self.entry(code).restless & bit(self.neurons, i as usize);
        sweep.free.iter().fold(code, update)
    }

    fn successor(&self, code: usize) -> usize {
        self.entries[code].successor.into()
    }

    /// The states that are on no cycle, each before its successor: what is left of a graph with
    /// one way out of each state, when states with no way in are peeled off, is its cycles.
    fn transients(&self) -> Vec<usize> {
        let mut ways_in = vec![0u32; self.entries.len()];
        (0..self.entries.len()).for_each(|code| ways_in[self.successor(code)] += 1);
        let mut peeled: Vec<usize> = (0..ways_in.len()).filter(|&c| ways_in[c] == 0).collect();
        let mut at = 0;
        while let Some(next) = peeled.get(at).map(|&code| self.successor(code)) {
            ways_in[next] -= 1;
            peeled.extend((ways_in[next] == 0).then_some(next));
            at += 1;
        }
        peeled
    }

    fn find_attractors(&mut self, downhill: &[usize]) {
        let mut done = vec![false; self.entries.len()];
        downhill.iter().for_each(|&code| done[code] = true);
        for first in 0..done.len() {
            let (mut code, mut period) = (first, 0);
            while !std::mem::replace(&mut done[code], true) {
                (code, period) = (self.successor(code), period + 1);
            }
            let attractor = Attractor { state: first as Code, period, basin: period, edge: 0.0 };
            self.attractors.extend((period > 0).then_some(attractor));
        }
        let energy =
            |attractor: &Attractor| self.entries[usize::from(attractor.state)].energy + 0.0;
        self.attractors.sort_by(|a, b| energy(a).total_cmp(&energy(b)));
        for index in 0..self.attractors.len() {
            for code in self.cycle(&self.attractors[index]).collect::<Vec<_>>() {
                self.entries[usize::from(code)].attractor = index as u16;
            }
        }
        for &code in downhill.iter().rev() {
            let Entry { attractor, distance, .. } = self.entries[self.successor(code)];
            (self.entries[code].attractor, self.entries[code].distance) = (attractor, distance + 1);
            self.attractors[usize::from(attractor)].basin += 1;
        }
    }

    /// Each state stands in the middle of the strip that its predecessors share among them.
    fn lay_out(&mut self, downhill: &[usize]) {
        let mut widths = vec![0u32; self.entries.len()];
        for &code in downhill {
            widths[self.successor(code)] += widths[code].max(1);
        }
        let (mut lefts, mut total) = (vec![0u32; widths.len()], 0);
        for index in 0..self.attractors.len() {
            for code in self.cycle(&self.attractors[index]).map(usize::from) {
                lefts[code] = total;
                total += widths[code].max(1);
            }
            self.attractors[index].edge = total as f32;
        }
        let mut vacant = lefts.clone();
        for &code in downhill.iter().rev() {
            let next = self.successor(code);
            (lefts[code], vacant[code]) = (vacant[next], vacant[next]);
            vacant[next] += widths[code].max(1);
        }
        for (code, entry) in self.entries.iter_mut().enumerate() {
            entry.across = (lefts[code] as f32 + widths[code].max(1) as f32 / 2.0) / total as f32;
        }
        self.attractors.iter_mut().for_each(|attractor| attractor.edge /= total as f32);
    }
}
