//! Mean-field annealing: one cooling of the whole tour, then many of its stretches.

use serde::{Deserialize, Serialize};

use super::distances::Distances;
use super::outputs::{Outputs, Readout};
use super::parameters::narrow;
use super::softassign::{Schedule, Softassign};
use super::stretch::Stretch;
use crate::math::random::Random;

/// Bounds on the number of stops in a re-annealed stretch, where the map has that many.
const SHORTEST_STRETCH: usize = 10;
const LONGEST_STRETCH: usize = 100;
const PUSH_GROWTH: f32 = 0.05;

/// Neurons whose outputs are normalised to one city a stop and one stop a city (softassign), and
/// cooled from where all orders look alike until one remains.
///
/// The first cooling settles the tour's broad shape early and can't undo it. So each later
/// *round* clamps most of the tour, melts a random stretch of it, and cools that with the same
/// network. The new order stays if it is valid and its energy, which is the tour's length, is no
/// higher; otherwise the old one comes back. While there is no valid tour, a round cools the
/// whole ring again.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Annealed {
    /// How strongly a neuron excites itself, in units of the distance from its city to the nearest
    /// two: 0 to 100. More decides sooner, and worse.
    pub gamma: f64,
    /// The share by which beta rises with each relaxation of a tour of up to 50 cities: 0.0001
    /// to 1. Longer tours cool more slowly, and short stretches faster.
    pub cooling: f64,
    /// Coolings after the first: 0 to 100,000.
    pub rounds: u32,
}

impl Annealed {
    pub fn for_cities(n: usize) -> Self {
        Self { gamma: 0.35, cooling: 0.006, rounds: n as u32 + 20 }
    }
}

/// Where an annealed run stands.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Stage {
    /// 0 for the first cooling, then up to `rounds`.
    pub round: u32,
    pub rounds: u32,
    /// The inverse temperature, for scaled distances. It starts low again in every round.
    pub beta: f64,
    /// The stops being cooled: `stops` of them from `first_stop` on, wrapping around. The others
    /// are clamped.
    pub first_stop: usize,
    pub stops: usize,
    /// The length of the tour kept from earlier rounds, in the input's units.
    pub kept_length: Option<f64>,
    /// The length that the first cooling gave, once it has given a valid tour.
    pub first_length: Option<f64>,
}

#[derive(Clone, Debug)]
pub(super) struct State {
    distances: Distances,
    gamma: f32,
    cooling: f32,
    round: u32,
    rounds: u32,
    /// The city at each stop: the kept tour if there is a `length`, else just a list of cities.
    order: Vec<usize>,
    length: Option<f64>,
    first_length: Option<f64>,
    first_stop: usize,
    network: Softassign,
    phase: Phase,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Phase {
    Cooling,
    /// The round's outcome is on show for one step before it is judged.
    Cold,
    /// The run is over, and V is the kept tour.
    Clamped,
}

impl State {
    pub fn new(distances: &Distances, settings: &Annealed, random: &mut Random) -> Self {
        let gamma = narrow(settings.gamma);
        let cooling = narrow(settings.cooling);
        let order = Vec::from_iter(0..distances.cities());
        let ring = Stretch::new(distances, &order, None, gamma);
        Self {
            distances: distances.clone(),
            gamma,
            cooling,
            round: 0,
            rounds: settings.rounds,
            order,
            length: None,
            first_length: None,
            first_stop: 0,
            network: cool(ring, cooling, random),
            phase: Phase::Cooling,
        }
    }

    pub fn stage(&self) -> Stage {
        Stage {
            round: self.round,
            rounds: self.rounds,
            beta: self.network.beta(),
            first_stop: self.first_stop,
            stops: if self.phase == Phase::Clamped { 0 } else { self.network.size() },
            kept_length: self.length,
            first_length: self.first_length,
        }
    }

    pub fn outputs(&self) -> Outputs {
        let (n, molten) = (self.order.len(), self.stage().stops);
        let within_stretch: Vec<usize> =
            (0..n).map(|stop| (stop + n - self.first_stop) % n).collect();
        let mut places = vec![0; n];
        for (stop, &city) in self.order.iter().enumerate() {
            places[city] = within_stretch[stop];
        }
        Outputs::new(n, |city, stop| match (places[city], within_stretch[stop]) {
            (x, i) if x < molten && i < molten => self.network.output(x, i),
            (x, i) => f32::from(x == i),
        })
    }

    /// The share of the rounds that has been made.
    pub fn progress(&self) -> f64 {
        f64::from(self.round) / f64::from(self.rounds + 1)
    }

    /// Returns whether the run is over.
    pub fn step(&mut self, random: &mut Random) -> bool {
        if self.phase == Phase::Cooling {
            // Only the whole ring of a large map is too slow for several in one step.
            let relaxations = if self.network.size() <= LONGEST_STRETCH { 4 } else { 1 };
            if (0..relaxations).any(|_| self.network.relax()) {
                self.phase = Phase::Cold;
            }
            return false;
        }
        self.judge();
        if self.round == 0 {
            self.first_length = self.length;
        }
        // Three cities have only one tour.
        if self.round == self.rounds || (self.order.len() == 3 && self.length.is_some()) {
            if self.length.is_some() {
                self.phase = Phase::Clamped;
            }
            return true;
        }
        self.melt(random);
        false
    }

    /// Keeps the round's order if it is valid and no longer. Ties let the tour drift over the
    /// plateaus that grids have.
    fn judge(&mut self) {
        let Readout::Valid(places) = self.network.readout() else {
            return;
        };
        let stop = |place: usize| (self.first_stop + place) % self.order.len();
        let mut tour = self.order.clone();
        for (new, old) in places.into_iter().enumerate() {
            tour[stop(new)] = self.order[stop(old)];
        }
        let length = self.distances.length(&tour);
        if self.length.is_none_or(|kept| length <= kept) {
            (self.order, self.length) = (tour, Some(length));
        }
    }

    fn melt(&mut self, random: &mut Random) {
        let n = self.order.len();
        let stretch = if self.length.is_some() {
            let longest = LONGEST_STRETCH.min(n - 1);
            let shortest = SHORTEST_STRETCH.min(n / 2).max(3);
            // Even on a logarithmic scale: faults come in all sizes, and short stretches are cheap.
            let span = (longest + 1) as f64 / shortest as f64;
            let size = longest.min((shortest as f64 * libm::pow(span, random.unit())) as usize);
            self.first_stop = random.below(n);
            let city = |place: usize| self.order[(self.first_stop + place) % n];
            let cities: Vec<usize> = (0..size).map(city).collect();
            let ends = Some([city(n - 1), city(size)]);
            Stretch::new(&self.distances, &cities, ends, self.gamma)
        } else {
            Stretch::new(&self.distances, &self.order, None, self.gamma)
        };
        self.network = cool(stretch, self.cooling, random);
        self.round += 1;
        self.phase = Phase::Cooling;
    }
}

/// Cities shift along the tour about a stop at a time, so the pace falls with the number of
/// stops. Stretches go faster than the ring because they get many tries.
fn cool(stretch: Stretch, cooling: f32, random: &mut Random) -> Softassign {
    let size = stretch.size as f32;
    let pace = match stretch.ends {
        None => 50.0 / size.max(50.0),
        Some(_) => 120.0 / size.max(24.0),
    };
    Softassign::new(stretch, Schedule { cooling: 1.0 + pace * cooling, push: PUSH_GROWTH }, random)
}
