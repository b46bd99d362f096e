//! A general machine running: first cooling, if it anneals, then counting the states it visits.

use super::general::{General, State};
use crate::math::random::{Random, Stream};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Cooling {
    /// By the same factor in each sweep.
    #[default]
    Geometric,
    /// By the same amount.
    Linear,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Anneal {
    pub from: f64,
    pub sweeps: u64,
    pub cooling: Cooling,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Schedule {
    pub anneal: Option<Anneal>,
    /// Where annealing ends, and states are counted.
    pub temperature: f64,
    /// The sweeps at that temperature.
    pub sweeps: u64,
}

impl Schedule {
    pub fn cooling_sweeps(&self) -> u64 {
        self.anneal.map_or(0, |anneal| anneal.sweeps)
    }

    /// The temperature during a sweep, counted from 0.
    pub fn at(&self, sweep: u64) -> f64 {
        let Some(Anneal { from, sweeps, cooling }) = self.anneal.filter(|a| sweep < a.sweeps)
        else {
            return self.temperature;
        };
        let done = sweep as f64 / sweeps as f64;
        match cooling {
            Cooling::Geometric => from * libm::pow(self.temperature / from, done),
            Cooling::Linear => from + (self.temperature - from) * done,
        }
    }
}

/// Updates the free neurons in order. Each update leaves the distribution as it is, so the state
/// after each is counted.
#[derive(Clone)]
pub struct Sampler {
    pub state: State,
    pub updates: u64,
    /// For each state of the visible neurons.
    visits: Vec<u32>,
    pub samples: u64,
    random: Random,
}

impl Sampler {
    pub fn new(state: State, visible: usize, seed: u64) -> Self {
        let (visits, random) = (vec![0; 1 << visible], Random::new(seed, Stream::Updates));
        Self { state, updates: 0, visits, samples: 0, random }
    }

    /// Goes on until it has made `updates` in all.
    pub fn run(&mut self, machine: &General, free: &[usize], schedule: &Schedule, updates: u64) {
        while self.updates < updates {
            let (sweep, done) =
                (self.updates / free.len() as u64, self.updates % free.len() as u64);
            let (temperature, counts) = (schedule.at(sweep), sweep >= schedule.cooling_sweeps());
            let left = (updates - self.updates).min(free.len() as u64) as usize;
            for &i in free[done as usize..].iter().take(left) {
                self.state = machine.update(self.state, i, temperature, &mut self.random);
                self.updates += 1;
                if counts {
                    let visible = self.state & (self.visits.len() - 1);
                    self.visits[visible] += 1;
                    self.samples += 1;
                }
            }
        }
    }

    /// The share of the samples that had the visible neurons in this state.
    pub fn share(&self, visible: State) -> f64 {
        f64::from(self.visits[visible]) / self.samples.max(1) as f64
    }
}
