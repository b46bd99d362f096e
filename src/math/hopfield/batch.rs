//! Many runs at once, under Hebb's rule at temperature 0.
//!
//! Runs under one seed visit the neurons in the same order, so each can take one lane of a vector,
//! and a neuron's cells in the patterns are unpacked once for all. Everything is a whole number, so
//! a lane goes through exactly the states of its own [`Run`](super::run::Run). The batch leaves to
//! such a run every cue that does not end stable, or whose fields might not fit in 16 bits.

use std::array::from_fn;

use super::network::Network;
use super::rules::Hebb;
use super::run::{Dynamics, Update};
use crate::math::bits::Bits;
use crate::math::cells::Cells;
use crate::math::lanes::with_best_instructions;
use crate::math::neuron::Tie;
use crate::math::random::{Random, Stream};
use crate::math::work::Work;

/// The most runs in a batch.
pub const WIDTH: usize = 64;
/// Fewer are quicker one by one.
const FEWEST_RUNS: usize = 12;
/// Fewer are quicker to start again one by one than to finish here.
const FEWEST_CHANGING: usize = 3;
/// A run that is still changing after so many is probably in a cycle.
const MOST_SWEEPS: u32 = 100;
/// A lane is given up when its fields could overflow within so many flips.
const FEWEST_FLIPS: usize = 4;

/// One number for each run. Sums wrap, and so are right whenever the result fits.
#[derive(Clone, Copy)]
#[repr(align(64))]
struct Lanes([i16; WIDTH]);

impl Lanes {
    const ZERO: Self = Self([0; WIDTH]);

    /// `self += factor * other`.
    #[inline(always)]
    fn add(&mut self, factor: i16, other: &Self) {
        for (own, other) in self.0.iter_mut().zip(&other.0) {
            *own = own.wrapping_add(factor.wrapping_mul(*other));
        }
    }
}

/// `m_k = x^k . s`, kept as `raised[k] - offset`. A flip then touches only the patterns in which
/// that neuron is on, and so does a field.
#[derive(Clone)]
struct Sums {
    raised: Vec<Lanes>,
    offset: Lanes,
    /// `sum_k m_k`.
    total: Lanes,
}

impl Sums {
    #[inline(always)]
    fn get(&self, k: usize, lane: usize) -> i16 {
        self.raised[k].0[lane].wrapping_sub(self.offset.0[lane])
    }

    /// `sum_k x_k m_k`, where `x_k` is 1 for the patterns in `on` and -1 for the others.
    #[inline(always)]
    fn signed_sum(&self, on: &[u16]) -> Lanes {
        let mut half = Lanes::ZERO;
        for &k in on {
            half.add(1, &self.raised[usize::from(k)]);
        }
        half.add(-(on.len() as i16), &self.offset);
        let mut sum = Lanes::ZERO;
        sum.add(2, &half);
        sum.add(-1, &self.total);
        sum
    }

    /// `m_k += x_k change`.
    #[inline(always)]
    fn add_signed(&mut self, on: &[u16], change: &Lanes) {
        for &k in on {
            self.raised[usize::from(k)].add(2, change);
        }
        self.offset.add(1, change);
        self.total.add(2 * on.len() as i16 - self.raised.len() as i16, change);
    }

    /// `sum_k |m_k|`, which no signed sum exceeds.
    #[inline(always)]
    fn bounds(&self) -> [u16; WIDTH] {
        let mut bounds = [0u16; WIDTH];
        for k in 0..self.raised.len() {
            for (lane, bound) in bounds.iter_mut().enumerate() {
                *bound = bound.saturating_add(self.get(k, lane).unsigned_abs());
            }
        }
        bounds
    }
}

/// The end of a run that became stable.
pub struct Settled {
    pub state: Vec<i8>,
    pub energy: f64,
    pub sweeps: u32,
    pub overlaps: Vec<f64>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Status {
    Changing,
    Stable { sweeps: u32 },
    GivenUp,
}

pub struct Batch<'a> {
    hebb: &'a Hebb,
    tie: Tie,
    dynamics: Dynamics,
    random: Random,
    order: Vec<u32>,
    /// For each neuron, its state in each run.
    states: Vec<[i8; WIDTH]>,
    sums: Sums,
    statuses: Vec<Status>,
    sweeps: u32,
}

impl<'a> Batch<'a> {
    /// From up to [`WIDTH`] first states, each with its clamped neurons; `None` if a batch can't
    /// make these runs.
    pub fn new(network: &'a Network, dynamics: Dynamics, starts: &[(Cells, Bits)]) -> Option<Self> {
        let hebb = network.couplings.as_hebb()?;
        let (patterns, neurons) = (&hebb.patterns, hebb.patterns.neurons());
        let is_plain = |(start, clamped): &(Cells, Bits)| {
            start.known().count() == neurons && clamped.count() == 0
        };
        let suits = network.bias.is_empty()
            && dynamics.temperature == 0.0
            && dynamics.update != Update::Random
            && neurons <= i16::MAX as usize
            && starts.len() >= FEWEST_RUNS
            && starts.iter().all(is_plain);
        if !suits {
            return None;
        }
        let raised = vec![Lanes::ZERO; patterns.count()];
        let mut sums = Sums { raised, offset: Lanes::ZERO, total: Lanes::ZERO };
        // Lanes past the last run repeat it, so that they come to rest with it.
        let in_lanes: [&Bits; WIDTH] = from_fn(|lane| starts[lane.min(starts.len() - 1)].0.on());
        for (raised, pattern) in sums.raised.iter_mut().zip(patterns.rows()) {
            *raised = Lanes(in_lanes.map(|start| start.dot(pattern) as i16));
            sums.total.add(1, raised);
        }
        let mut states = vec![[0; WIDTH]; neurons];
        for (at, states) in states.chunks_mut(64).enumerate() {
            let words = in_lanes.map(|start| start.words()[at]);
            for (bit, states) in states.iter_mut().enumerate() {
                *states = words.map(|word| 2 * (word >> bit & 1) as i8 - 1);
            }
        }
        Some(Self {
            hebb,
            tie: network.tie,
            dynamics,
            random: Random::new(dynamics.seed, Stream::Updates),
            order: (0..neurons as u32).collect(),
            states,
            sums,
            statuses: vec![Status::Changing; starts.len()],
            sweeps: 0,
        })
    }

    /// Makes one sweep. A run is stable if that changes nothing in it.
    pub fn advance(&mut self) -> Work<(), ()> {
        let changed = with_best_instructions(
            #[inline(always)]
            || self.sweep(),
        );
        for (status, changed) in self.statuses.iter_mut().zip(changed) {
            if *status == Status::Changing && changed == 0 {
                *status = Status::Stable { sweeps: self.sweeps };
            }
        }
        self.sweeps += 1;
        let has_sweeps = self.sweeps <= self.dynamics.max_sweeps.min(MOST_SWEEPS);
        let changing = self.statuses.iter().filter(|&&status| status == Status::Changing).count();
        if has_sweeps && changing >= FEWEST_CHANGING { Work::Going(()) } else { Work::DONE }
    }

    /// For each run, its end, unless that is left to a run of its own.
    pub fn settled(&self) -> Vec<Option<Settled>> {
        let neurons = self.states.len();
        let settled = |(lane, status): (usize, &Status)| {
            let Status::Stable { sweeps } = *status else { return None };
            let sums = (0..self.sums.raised.len()).map(|k| self.sums.get(k, lane));
            let squares = sums.clone().map(|sum| i64::from(sum).pow(2)).sum();
            Some(Settled {
                state: self.states.iter().map(|states| states[lane]).collect(),
                energy: self.hebb.energy(neurons, squares),
                sweeps,
                overlaps: sums.map(|sum| f64::from(sum) / neurons as f64).collect(),
            })
        };
        self.statuses.iter().enumerate().map(settled).collect()
    }

    /// Not 0 in the lanes in which a neuron has changed.
    #[inline(always)]
    fn sweep(&mut self) -> [i16; WIDTH] {
        let Hebb { patterns, removed, .. } = self.hebb;
        let frozen = (self.dynamics.update == Update::Synchronous).then(|| self.sums.clone());
        // The signed sum includes the self-connection, and a tie goes one way or the other.
        let threshold = |state: i8| {
            *removed as i16 * i16::from(state) - i16::from(self.tie.decide(0.0, state) > 0)
        };
        let thresholds = [-1, 1].map(threshold);
        let mut indices = vec![0; patterns.padded_count()];
        let (mut changed, mut safe_flips) = ([0; WIDTH], 0);
        for cursor in 0..self.order.len() {
            if safe_flips == 0 {
                let bounds = frozen.as_ref().unwrap_or(&self.sums).bounds();
                let Some(flips) = self.safe_flips(&bounds) else { break };
                safe_flips = flips;
            }
            let i = self.dynamics.update.next(&mut self.random, &mut self.order, cursor);
            let on = set_bits(patterns.column(i), &mut indices);
            let sum = frozen.as_ref().unwrap_or(&self.sums).signed_sum(on);
            let change = decide(&mut self.states[i], &sum, thresholds);
            if change.0.iter().fold(0, |any, change| any | change) != 0 {
                changed = from_fn(|lane| changed[lane] | change.0[lane]);
                self.sums.add_signed(on, &change);
                safe_flips -= 1;
            }
        }
        changed
    }

    /// For how many flips the fields of all changing runs are sure to fit, after giving up those
    /// that are too near the limit; `None` if no run is left. A flip moves a bound by at most 2p.
    fn safe_flips(&mut self, bounds: &[u16; WIDTH]) -> Option<usize> {
        let count = self.sums.raised.len();
        let room = |bound: u16| (i16::MAX as usize).saturating_sub(usize::from(bound) + count);
        let mut least = usize::MAX;
        for (status, &bound) in self.statuses.iter_mut().zip(bounds) {
            match *status {
                Status::Changing if room(bound) < 2 * count * FEWEST_FLIPS => {
                    *status = Status::GivenUp
                }
                Status::Changing => least = least.min(room(bound)),
                _ => {}
            }
        }
        (least < usize::MAX).then(|| least / (2 * count))
    }
}

/// Turns a neuron on in the lanes whose sum is above the threshold for its state, and off in the
/// others. It returns the changes of state.
#[inline(always)]
fn decide(states: &mut [i8; WIDTH], sums: &Lanes, [if_off, if_on]: [i16; 2]) -> Lanes {
    let (before, mut after, mut change) = (*states, [0; WIDTH], Lanes::ZERO);
    for lane in 0..WIDTH {
        let state = i16::from(before[lane]);
        let next = if sums.0[lane] > if_on + (state >> 15 & (if_off - if_on)) { 1 } else { -1 };
        (after[lane], change.0[lane]) = (next as i8, next - state);
    }
    *states = after;
    change
}

/// Entry `n` begins with the positions of the set bits of `n`.
static POSITIONS: [[u16; 8]; 256] = {
    let mut table = [[0; 8]; 256];
    let mut byte = 0;
    while byte < 256 {
        let (mut rest, mut found) = (byte as u8, 0);
        while rest != 0 {
            table[byte][found] = rest.trailing_zeros() as u16;
            (rest, found) = (rest & (rest - 1), found + 1);
        }
        byte += 1;
    }
    table
};

/// The positions of the set bits, written into `indices` without a branch for each.
#[inline(always)]
fn set_bits<'a>(bytes: &[u8], indices: &'a mut [u16]) -> &'a [u16] {
    let mut found = 0;
    for (at, &byte) in bytes.iter().enumerate() {
        let positions = wide::u16x8::from_array(POSITIONS[usize::from(byte)]) + 8 * at as u16;
        indices[found..found + 8].copy_from_slice(positions.as_array());
        found += byte.count_ones() as usize;
    }
    &indices[..found]
}
