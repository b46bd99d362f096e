//! Many runs of one method on one map, made a little at a time.

use serde::{Deserialize, Serialize};

use crate::labs::tsp::model::{Distances, Method, Network, Settings, polish};
use crate::math::work::Work;

/// Roughly the multiplications in one piece of work.
const PIECE: usize = 1_000_000;

/// How many steps of a network of `n` cities make one piece of work.
pub fn steps_per_piece(n: usize) -> usize {
    (PIECE / (n * n * (n + 50))).max(1)
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Tour {
    #[serde(rename = "tour")]
    pub cities: Vec<usize>,
    pub length: f64,
}

impl Tour {
    pub fn new(distances: &Distances, cities: Vec<usize>) -> Self {
        Self { length: distances.length(&cities), cities }
    }
}

/// What a run that ended on a valid tour found.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Found {
    pub tour: Tour,
    /// What 2-opt makes of it.
    pub polished: Tour,
}

impl Found {
    pub fn by(network: &Network, distances: &Distances) -> Option<Self> {
        let tour = Tour::new(distances, network.outputs().readout().tour()?.to_vec());
        Some(Self { polished: Tour::new(distances, polish(distances, &tour.cities)), tour })
    }
}

pub struct Trials {
    pub method: Method,
    pub settings: Settings,
    /// Each run's ending once it is known, which is `None` for an invalid one.
    endings: Vec<Option<Option<Found>>>,
    /// The runs before this one have all ended.
    done: usize,
    /// The network of run `done`.
    working: Option<Network>,
}

impl Trials {
    pub fn new(method: Method, settings: Settings) -> Self {
        Self { method, settings, endings: Vec::new(), done: 0, working: None }
    }

    pub fn done(&self) -> usize {
        self.done
    }

    /// Notes a run's ending; true if it was not known.
    pub fn record(&mut self, run: usize, network: &Network, distances: &Distances) -> bool {
        self.endings.resize(self.endings.len().max(run + 1), None);
        if self.endings[run].is_some() {
            return false;
        }
        self.endings[run] = Some(Found::by(network, distances));
        while self.endings.get(self.done).is_some_and(Option::is_some) {
            (self.done, self.working) = (self.done + 1, None);
        }
        true
    }

    /// Works on the first run that has not ended, until it does.
    pub fn work(&mut self, distances: &Distances, seed: u64) -> Work<(), ()> {
        let start = || Network::new(distances, self.settings, seed, self.done as u64);
        let mut network = self.working.take().unwrap_or_else(start);
        (0..steps_per_piece(distances.cities())).for_each(|_| network.step());
        if network.is_done() {
            self.record(self.done, &network, distances);
            return Work::DONE;
        }
        self.working = Some(network);
        Work::Going(())
    }

    pub fn ending(&self, run: usize) -> Option<&Found> {
        self.endings.get(run)?.as_ref()?.as_ref()
    }

    /// The first `runs` runs, as far as they have ended.
    pub fn tally(&self, runs: usize) -> Tally {
        let runs = 0..runs.min(self.done);
        let polished = runs.clone().filter_map(|run| Some(self.ending(run)?.polished.length));
        Tally {
            method: self.method,
            lengths: runs.map(|run| Some(self.ending(run)?.tour.length)).collect(),
            best_polished: polished.reduce(f64::min),
        }
    }
}

/// The lengths that one method's runs reached.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Tally {
    pub method: Method,
    /// `None` for a run that ended on no valid tour.
    pub lengths: Vec<Option<f64>>,
    pub best_polished: Option<f64>,
}

impl Tally {
    pub fn valid(&self) -> usize {
        self.lengths.iter().flatten().count()
    }

    /// The mean of the valid runs.
    pub fn mean(&self) -> Option<f64> {
        let valid = self.valid() as f64;
        (valid > 0.0).then(|| self.lengths.iter().flatten().sum::<f64>() / valid)
    }

    /// The first of the shortest valid runs, and its length.
    pub fn best(&self) -> Option<(usize, f64)> {
        let valid =
            self.lengths.iter().enumerate().filter_map(|(run, &length)| Some((run, length?)));
        valid.min_by(|a, b| a.1.total_cmp(&b.1))
    }
}
