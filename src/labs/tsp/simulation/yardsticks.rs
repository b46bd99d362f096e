//! Tours found without a network, to compare the runs with.

use serde::{Deserialize, Serialize};

use super::trials::Tour;
use crate::labs::tsp::model::{Distances, Exact, nearest_neighbour, random_tour};
use crate::math::random::{Random, Stream};
use crate::math::work::Work;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Yardsticks {
    /// The mean of all tours, and one drawn at random.
    pub random_mean: f64,
    pub random: Tour,
    /// From the first city.
    pub nearest: Tour,
    /// Once it is known, on a map small enough.
    pub optimum: Option<Tour>,
}

pub struct Search {
    pub found: Yardsticks,
    exact: Option<Exact>,
}

impl Search {
    pub fn new(distances: &Distances, seed: u64) -> Self {
        // No run has this number, so the tour owes nothing to any network's start.
        let mut random = Random::nth(seed, Stream::Tour, u64::MAX);
        let found = Yardsticks {
            random_mean: distances.mean_tour_length(),
            random: Tour::new(distances, random_tour(distances.cities(), &mut random)),
            nearest: Tour::new(distances, nearest_neighbour(distances, 0)),
            optimum: None,
        };
        Self { found, exact: Exact::new(distances) }
    }

    pub fn is_done(&self) -> bool {
        self.exact.is_none()
    }

    pub fn work(&mut self, distances: &Distances) -> Work {
        match self.exact.as_mut().map(Exact::step) {
            Some(Work::Going(done)) => return Work::Going(done),
            Some(Work::Done(tour)) => self.found.optimum = Some(Tour::new(distances, tour)),
            None => {}
        }
        self.exact = None;
        Work::DONE
    }
}
