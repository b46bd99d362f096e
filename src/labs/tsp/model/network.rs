//! One run of any method.

use serde::{Deserialize, Serialize};

use super::annealed::{self, Annealed, Stage};
use super::distances::Distances;
use super::energy::Weights;
use super::hopfield_tank::{self, HopfieldTank};
use super::multiscale::{self, Multiscale};
use super::outputs::{Outputs, Readout};
use super::smooth::{self, Smooth};
use crate::math::random::{Random, Stream};

/// Roughly the multiplications in one piece of work.
const PIECE: usize = 1_000_000;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Method {
    #[default]
    Annealed,
    Smooth,
    HopfieldTank,
    Multiscale,
}

impl Method {
    pub const ALL: [Self; 4] = [Self::Annealed, Self::Smooth, Self::HopfieldTank, Self::Multiscale];
    /// Those with one network of n by n neurons, which take only small maps.
    pub const SQUARE: [Self; 3] = [Self::Annealed, Self::Smooth, Self::HopfieldTank];

    /// The default settings for a map of `n` cities.
    pub fn settings(self, n: usize) -> Settings {
        match self {
            Self::Annealed => Settings::Annealed(Annealed::for_cities(n)),
            Self::Smooth => Settings::Smooth(Smooth::for_cities(n)),
            Self::HopfieldTank => Settings::HopfieldTank(HopfieldTank::for_cities(n)),
            Self::Multiscale => Settings::Multiscale(Multiscale::DEFAULT),
        }
    }
}

/// A method with its parameters, each within the range that [`Method::parameters`] gives.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Settings {
    Annealed(Annealed),
    Smooth(Smooth),
    HopfieldTank(HopfieldTank),
    Multiscale(Multiscale),
}

/// A run in progress. It holds its own random numbers, so a clone goes on exactly as the original
/// does, and on every target. Looking at it never changes it.
///
/// To draw a frame, take [`Self::outputs`] once. That snapshot gives the read-out and the edges'
/// beliefs, and with [`Self::weights`] the energy's terms and any neuron's input.
#[derive(Clone, Debug)]
pub struct Network {
    settings: Settings,
    cities: usize,
    state: State,
    random: Random,
    steps: u32,
    done: bool,
}

#[derive(Clone, Debug)]
enum State {
    Annealed(Box<annealed::State>),
    Smooth(smooth::State),
    HopfieldTank(hopfield_tank::State),
    Multiscale(Box<multiscale::State>),
}

impl Network {
    /// The start of run number `run` (from 0) of a seed.
    pub fn new(distances: &Distances, settings: Settings, seed: u64, run: u64) -> Self {
        let mut random = Random::nth(seed, Stream::Tour, run);
        let state = match &settings {
            Settings::Annealed(own) => {
                State::Annealed(Box::new(annealed::State::new(distances, own, &mut random)))
            }
            Settings::Smooth(own) => State::Smooth(smooth::State::new(distances, own, &mut random)),
            Settings::HopfieldTank(own) => {
                State::HopfieldTank(hopfield_tank::State::new(distances, own, &mut random))
            }
            Settings::Multiscale(own) => {
                State::Multiscale(Box::new(multiscale::State::new(distances, own, &mut random)))
            }
        };
        Self { settings, cities: distances.cities(), state, random, steps: 0, done: false }
    }

    /// An Euler step, a sweep (part of one above 90 cities), or up to four relaxations of the
    /// annealed network: O(n^3). For `multiscale`, some relaxations of its small networks.
    /// Does nothing once the run is done, which it always comes to be.
    pub fn step(&mut self) {
        if self.done {
            return;
        }
        let settled = match &mut self.state {
            State::Annealed(state) => state.step(&mut self.random),
            State::Multiscale(state) => state.step(&mut self.random),
            State::HopfieldTank(state) => state.step(),
            State::Smooth(state) => {
                state.step(&mut self.random);
                false
            }
        };
        self.steps = self.steps.saturating_add(1);
        self.done = settled || Some(self.steps) == self.step_limit();
    }

    /// How many steps make a millisecond or so of work.
    pub fn steps_per_piece(&self) -> usize {
        match (&self.state, self.cities) {
            (State::Multiscale(_), _) => 1,
            (_, n) => (PIECE / (n * n * (n + 50))).max(1),
        }
    }

    /// All the remaining steps at once.
    #[cfg(test)]
    pub fn finish(&mut self) -> Readout {
        while !self.done {
            self.step();
        }
        self.readout()
    }

    pub fn is_done(&self) -> bool {
        self.done
    }

    pub fn steps(&self) -> u32 {
        self.steps
    }

    /// Roughly the share of the run that is done.
    pub fn progress(&self) -> f64 {
        match &self.state {
            State::Annealed(state) => state.progress(),
            State::Multiscale(state) => state.progress(),
            _ => f64::from(self.steps) / f64::from(self.step_limit().unwrap_or(u32::MAX)),
        }
    }

    /// The most steps that the run may take, unless its rounds bound it.
    fn step_limit(&self) -> Option<u32> {
        match self.settings {
            Settings::Annealed(_) | Settings::Multiscale(_) => None,
            Settings::Smooth(own) => Some(own.steps(self.cities)),
            Settings::HopfieldTank(own) => Some(own.max_steps),
        }
    }

    /// The round, beta and molten stretch of an annealed run.
    pub fn stage(&self) -> Option<Stage> {
        match &self.state {
            State::Annealed(state) => Some(state.stage()),
            _ => None,
        }
    }

    /// The levels and the present round of a multiscale run.
    pub fn multiscale(&self) -> Option<&multiscale::State> {
        match &self.state {
            State::Multiscale(state) => Some(state),
            _ => None,
        }
    }

    /// What the outputs say, once the run is done.
    pub fn readout(&self) -> Readout {
        match &self.state {
            State::Multiscale(state) => Readout::Valid(state.tour().to_vec()),
            _ => self.outputs().readout(),
        }
    }

    /// A copy of V. O(n^2). `multiscale` has no such matrix, and gives that of its kept tour.
    pub fn outputs(&self) -> Outputs {
        match &self.state {
            State::Annealed(state) => state.outputs(),
            State::Smooth(state) => state.outputs(),
            State::HopfieldTank(state) => state.outputs(),
            State::Multiscale(state) => Outputs::new(self.cities, |city, stop| {
                f32::from(state.tour().get(stop) == Some(&city))
            }),
        }
    }

    /// The constants with which to show the energy and a neuron's input.
    ///
    /// `annealed` has no A, B or C: it meets the constraints by normalising. It reports weights of
    /// 1 and m = n, so the row and column terms measure how undecided it is, the count term stays
    /// at zero, and the distance term is the expected scaled length of the tour.
    pub fn weights(&self) -> Weights {
        match self.settings {
            Settings::Annealed(_) | Settings::Multiscale(_) => {
                Weights { a: 1.0, b: 1.0, c: 1.0, d: 1.0, m: self.cities as f64 }
            }
            Settings::Smooth(own) => own.weights,
            Settings::HopfieldTank(own) => own.weights,
        }
    }
}
