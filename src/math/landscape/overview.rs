//! A round map with a site for each of a few states.
//!
//! A site stands for its own state. Away from it, cells copy the states of the nearby sites with
//! smaller and smaller chances, and are otherwise random. A channel joins an unstable state to
//! the one in which it ends: along it no cell is random, so no false ridge parts the two.

use std::cell::OnceCell;
use std::f64::consts::{PI, TAU};
use std::rc::Rc;

use serde::{Deserialize, Serialize};

use super::{Place, grid_place, squared_distance};
use crate::math::bits::Bits;
use crate::math::cells::Cells;
use crate::math::random::Random;

/// A state's place is first sought on a grid with this side.
const SEARCH_SIDE: usize = 33;
/// The most misfit that is accepted to stay near the last place, and the squared distance at which
/// half of it is.
const LOYALTY: [f64; 2] = [0.08, 0.1];

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Overview {
    pub states: Vec<Rc<Bits>>,
    pub sites: Vec<Place>,
    /// The distance from a site at which the chance of copying it has fallen to 1/e.
    pub reach: f64,
    channels: Vec<[usize; 2]>,
    /// Between the states, row by row.
    overlaps: Vec<f64>,
    #[serde(skip)]
    search: OnceCell<Vec<Candidate>>,
}

#[derive(Clone, Debug, PartialEq)]
struct Candidate {
    place: Place,
    shares: Vec<f64>,
    /// The mean square of its mean state.
    square: f64,
}

impl Candidate {
    /// The mean squared difference between a state and this mean state, less a constant.
    fn misfit(&self, overlaps: &[f64]) -> f64 {
        self.square - 2.0 * dot(&self.shares, overlaps)
    }
}

fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

/// The centres and the radius of equal circles in the unit disc, in one ring or two.
fn pack(count: usize) -> (Vec<Place>, f64) {
    let inner = match count {
        1 | 6..=9 => 1,
        0 | 2..=5 => 0,
        _ => count / 2 - 3,
    };
    let outer = count - inner;
    // The radius of a ring of touching circles of radius 1.
    let ring =
        |circles: usize| if circles > 1 { 1.0 / libm::sin(PI / circles as f64) } else { 0.0 };
    let around_inner = if inner > 0 && outer > 0 { ring(inner) + 1.9 } else { 0.0 };
    let outer_ring = ring(outer).max(around_inner);
    let radius = 1.0 / (outer_ring + 1.25);
    let sites = |circles: usize, ring: f64| {
        (0..circles).map(move |k| {
            let (sin, cos) = libm::sincos(TAU * k as f64 / circles as f64);
            [-cos * ring * radius, sin * ring * radius]
        })
    };
    (sites(outer, outer_ring).chain(sites(inner, ring(inner))).collect(), radius)
}

/// Swaps sites for as long as that brings similar states closer together.
fn arrange(sites: &mut [Place], pull: &[f64]) {
    let count = sites.len();
    let strain = |sites: &[Place]| -> f64 {
        let pair = |at: usize| pull[at] * squared_distance(sites[at / count], sites[at % count]);
        (0..pull.len()).map(pair).sum()
    };
    let (mut least, mut before) = (strain(sites), f64::MAX);
    while least < before {
        before = least;
        for (a, b) in (0..count).flat_map(|a| (0..a).map(move |b| (a, b))) {
            sites.swap(a, b);
            match strain(sites) {
                lower if lower < least - 1e-9 => least = lower,
                _ => sites.swap(a, b),
            }
        }
    }
}

impl Overview {
    /// The states must differ. A channel names two of them.
    pub fn new(states: Vec<Rc<Bits>>, channels: Vec<[usize; 2]>) -> Self {
        let overlap = |a: &Bits, b: &Bits| f64::from(a.dot(b)) / a.len() as f64;
        let overlaps: Vec<f64> =
            states.iter().flat_map(|a| states.iter().map(|b| overlap(a, b))).collect();
        let mut pull: Vec<f64> = overlaps.iter().map(|overlap| overlap * overlap.abs()).collect();
        channels.iter().for_each(|[from, to]| pull[from * states.len() + to] += 2.0);
        let (mut sites, reach) = pack(states.len());
        arrange(&mut sites, &pull);
        Self { states, sites, reach, channels, overlaps, search: OnceCell::new() }
    }

    /// For each state, the chance that a cell at this place copies it.
    pub fn shares(&self, place: Place) -> Vec<f64> {
        let nearness = |to: Place| {
            libm::exp(-squared_distance(place, to) / (self.reach * self.reach)).min(1.0 - 1e-12)
        };
        let mut shares: Vec<f64> = self.sites.iter().map(|&site| nearness(site)).collect();
        let channel = |ends: &[usize; 2]| {
            let [a, b] = ends.map(|end| self.sites[end]);
            let way = [b[0] - a[0], b[1] - a[1]];
            let along = dot(&[place[0] - a[0], place[1] - a[1]], &way) / dot(&way, &way);
            nearness([0, 1].map(|k| a[k] + along.clamp(0.0, 1.0) * way[k]))
        };
        // A site at the end of a channel is part of it already.
        let joined = |k: &usize| self.channels.iter().any(|ends| ends.contains(k));
        let sites = (0..shares.len()).filter(|k| !joined(k)).map(|k| shares[k]);
        let random: f64 =
            sites.chain(self.channels.iter().map(channel)).map(|near| 1.0 - near).product();
        shares.iter_mut().for_each(|near| *near /= 1.0 - *near);
        let scale = (1.0 - random) / shares.iter().sum::<f64>();
        shares.iter_mut().for_each(|odds| *odds *= scale);
        shares
    }

    fn candidate(&self, place: Place) -> Candidate {
        let shares = self.shares(place);
        let rows = self.overlaps.chunks(shares.len().max(1)).zip(&shares);
        let square = rows.map(|(row, share)| share * dot(row, &shares)).sum();
        Candidate { place, shares, square }
    }

    /// The place whose mean state is closest to `state`.
    pub fn place_of(&self, state: &Cells, near: Option<Place>) -> Place {
        let overlaps: Vec<f64> = self.states.iter().map(|other| state.overlap(other)).collect();
        if let Some(own) = overlaps.iter().position(|&overlap| overlap == 1.0) {
            return self.sites[own];
        }
        if overlaps.is_empty() {
            return near.unwrap_or_default();
        }
        // All around a site the fit is nearly the same, so without this the place would jump about.
        let loyalty = LOYALTY[0] * (1.0 - overlaps.iter().copied().fold(0.0, f64::max));
        let cost = |candidate: &Candidate| {
            let moved = near.map_or(0.0, |near| squared_distance(near, candidate.place));
            candidate.misfit(&overlaps) + loyalty * moved / (moved + LOYALTY[1])
        };
        let inside = |place: &Place| squared_distance(*place, [0.0; 2]) < 0.96;
        let search = self.search.get_or_init(|| {
            let places = (0..SEARCH_SIDE * SEARCH_SIDE).map(|i| grid_place(SEARCH_SIDE, i));
            places.filter(inside).map(|place| self.candidate(place)).collect()
        });
        let lower = |best: (f64, Place), other: &Candidate| match cost(other) {
            cost if cost < best.0 => (cost, other.place),
            _ => best,
        };
        let last = near.filter(inside).map(|near| self.candidate(near));
        let mut best = last.iter().chain(search).fold((f64::MAX, [0.0; 2]), lower);
        for stride in [0.04, 0.02, 0.01, 0.005] {
            let [x, y] = best.1;
            let around =
                (0..9).map(|i| grid_place(3, i)).map(|[dx, dy]| [x + stride * dx, y + stride * dy]);
            best = around.filter(inside).fold(best, |best, to| lower(best, &self.candidate(to)));
        }
        best.1
    }

    pub fn state_at(&self, neurons: usize, place: Place, random: &mut Random) -> Bits {
        let shares = self.shares(place);
        Bits::from_fn(neurons, |i| {
            let mean: f64 = self
                .states
                .iter()
                .zip(&shares)
                .map(|(state, share)| share * f64::from(state.sign(i)))
                .sum();
            2.0 * random.unit() - 1.0 < mean
        })
    }
}
