//! Mean-field annealing for large maps: many small networks, from a coarse map to the whole one.

mod levels;
mod region;
mod ring;
mod round;

use std::sync::Arc;

use super::distances::Distances;
use crate::math::random::Random;
use levels::Level;
use region::Region;
use ring::Ring;
use round::Round;

/// A coarse level gets this many times fewer rounds for each city than the whole map.
const COARSE_SAVING: usize = 3;
/// Small levels get the rounds of this many cities.
const FEWEST_CITIES: usize = 12;
/// While the whole tour takes a forbidden road, it may have this many times its rounds.
const FORBIDDEN_EFFORT: usize = 10;
/// A millisecond or two of work.
const MOST_RELAXATIONS: usize = 250;

/// Near cities are merged into clusters, and those again, until about ten are left. The tour of
/// each *level* starts as that of the coarser one, with every cluster's cities in its place.
///
/// A *round* cuts some edges in one region of the map. That leaves paths, which the annealed
/// network puts in order and gives directions. The new tour stays if the outputs are valid and
/// it is no longer. Nothing else ever reorders a tour. Memory is O(n) for each level.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Multiscale {
    /// As for [`Annealed`](super::annealed::Annealed).
    pub gamma: f64,
    /// The share by which beta rises with each relaxation.
    pub cooling: f64,
    /// The most edges that a round cuts.
    pub region: u32,
    pub rounds_per_city: u32,
}

impl Multiscale {
    pub const DEFAULT: Self = Self { gamma: 0.5, cooling: 0.2, region: 20, rounds_per_city: 6 };
}

#[derive(Clone, Debug)]
pub struct State {
    distances: Distances,
    settings: Multiscale,
    levels: Arc<[Level]>,
    /// The final tours of the levels before the present one.
    finished: Vec<Arc<[usize]>>,
    ring: Ring,
    /// How many rounds this level has begun.
    rounds: usize,
    /// The latest, and whether it is still cooling.
    round: Option<Round>,
    cooling: bool,
}

impl State {
    pub(super) fn new(distances: &Distances, settings: &Multiscale, random: &mut Random) -> Self {
        let levels: Arc<[Level]> = levels::build(distances, random).into();
        let mut state = Self {
            distances: distances.clone(),
            settings: *settings,
            ring: Ring::new(distances, levels[0].cities.clone()),
            levels,
            finished: Vec::new(),
            rounds: 0,
            round: None,
            cooling: false,
        };
        state.begin_round(random);
        state
    }

    /// The number of cities on each level, from the coarsest.
    pub fn sizes(&self) -> impl Iterator<Item = usize> {
        self.levels.iter().map(|level| level.cities.len())
    }

    /// The tour of each level so far. The last is the one that is being improved.
    pub fn tours(&self) -> impl Iterator<Item = &[usize]> {
        self.finished.iter().map(|tour| &tour[..]).chain([self.tour()])
    }

    pub fn tour(&self) -> &[usize] {
        self.ring.order()
    }

    /// Of the present level's tour, in the input's units.
    pub fn length(&self) -> f64 {
        self.ring.cost.total(&self.distances)
    }

    pub fn round(&self) -> Option<&Round> {
        self.round.as_ref()
    }

    /// How many rounds this level has begun, and how many it has.
    pub fn rounds(&self) -> (usize, usize) {
        let effort = self.is_whole() && self.ring.cost.forbidden > 0;
        let usual = self.usual_rounds(self.ring.size());
        (self.rounds, self.rounds.max(if effort { FORBIDDEN_EFFORT * usual } else { usual }))
    }

    fn usual_rounds(&self, cities: usize) -> usize {
        let rounds = cities.max(FEWEST_CITIES) * self.settings.rounds_per_city as usize;
        if cities == self.distances.cities() { rounds } else { rounds / COARSE_SAVING }
    }

    fn is_whole(&self) -> bool {
        self.ring.size() == self.distances.cities()
    }

    /// The share of all rounds that has been made.
    pub(super) fn progress(&self) -> f64 {
        let coarser = self.finished.iter().map(|tour| self.usual_rounds(tour.len()));
        let all: usize = self.sizes().map(|cities| self.usual_rounds(cities)).sum();
        ((coarser.sum::<usize>() + self.rounds) as f64 / all as f64).min(1.0)
    }

    /// The relaxations in the next step. A level's first round goes one at a time, to be watched.
    pub fn relaxations(&self) -> usize {
        if self.rounds <= 1 { 1 } else { self.ring.size().min(MOST_RELAXATIONS) }
    }

    /// Returns whether the run is over.
    pub(super) fn step(&mut self, random: &mut Random) -> bool {
        for _ in 0..self.relaxations() {
            if let Some(round) = self.round.as_mut().filter(|_| self.cooling) {
                self.cooling = !round.network.relax();
                continue;
            }
            if let Some(paths) = self.round.as_ref().and_then(Round::order) {
                self.ring.join_if_no_worse(&self.distances, &paths);
            }
            if self.rounds < self.rounds().1 {
                self.begin_round(random);
            } else if self.is_whole() {
                return true;
            } else {
                self.open_clusters();
                self.begin_round(random);
                break;
            }
        }
        false
    }

    fn begin_round(&mut self, random: &mut Random) {
        let (distances, ring) = (&self.distances, &self.ring);
        let region = Region { distances, level: &self.levels[self.finished.len()], ring, random };
        let paths = ring.cut(region.edges(self.settings.region as usize));
        self.round = Round::new(distances, paths, &self.settings, random);
        (self.rounds, self.cooling) = (self.rounds + 1, self.round.is_some());
    }

    fn open_clusters(&mut self) {
        let finer = self.levels[self.finished.len()].opened(self.tour());
        self.finished.push(self.tour().into());
        (self.ring, self.rounds) = (Ring::new(&self.distances, finer), 0);
    }
}
