//! A general machine at a temperature, beside its exact distribution and plain descent.

use super::frame::{Frame, Histogram, SamplingFrame};
use crate::labs::boltzmann::limits::SAMPLED_SWEEPS;
use crate::labs::boltzmann::model::exact::{Distribution, energies, total_variation};
use crate::labs::boltzmann::model::general::{General, State, state_of, written};
use crate::labs::boltzmann::model::sampler::{Sampler, Schedule};
use crate::labs::boltzmann::settings::BoltzmannSettings;
use crate::math::cells::Unknown;
use crate::runtime::json::{Object, number};
use crate::runtime::simulation::{Clock, Simulation};
use crate::runtime::verdict::{Remedy, Tone, Verdict};
use crate::words::{count, decimal, grouped};

const UPDATES_IN_A_PIECE: u64 = 16_384;
/// Updates a second, at first. Each second then brings about as many as all before it.
const SLOWEST: f64 = 3.0;
/// Annealing takes at least this many seconds at that pace.
const COOLING_TIME: f64 = 6.0;
/// A total variation below this counts as a match.
const CLOSE: f64 = 0.05;

pub struct Sampling {
    extras: Vec<&'static str>,
    schedule: Schedule,
    machine: General,
    free: Vec<usize>,
    start: State,
    /// Infinite for the states that the clamps rule out.
    energies: Vec<f64>,
    lowest: f64,
    /// The chance of each state of the visible neurons, and those of them that are drawn.
    exact: Vec<f64>,
    drawn: Vec<State>,
    sampler: Sampler,
}

impl Sampling {
    fn updates(&self) -> u64 {
        (self.schedule.cooling_sweeps() + self.schedule.sweeps) * self.free.len() as u64
    }

    fn temperature(&self) -> f64 {
        self.schedule.at(self.sampler.updates / self.free.len() as u64)
    }

    fn descent(&self, updates: u64) -> State {
        self.machine.descend(self.start, &self.free, updates)
    }

    /// The total variation from the exact distribution; 1 until a state has been counted.
    fn distance(&self) -> f64 {
        let shares = (0..).map(|state| self.sampler.share(state));
        if self.sampler.samples == 0 { 1.0 } else { total_variation(shares, &self.exact) }
    }

    fn is_lowest(&self, state: State) -> bool {
        self.energies[state] <= self.lowest + self.machine.tolerance()
    }

    fn after_annealing(&self, sweeps: u64) -> Verdict {
        let (here, rest) = (self.sampler.state, self.descent(u64::MAX));
        let [energy, stuck, lowest] =
            [self.energies[here], self.energies[rest], self.lowest].map(decimal);
        let mut verdict = match self.is_lowest(here) {
            true => Verdict::new(
                Tone::Success,
                format!("Annealing reached the lowest energy, {lowest}."),
            ),
            false => {
                let sentence =
                    format!("Annealing ended at energy {energy}, above the lowest, {lowest}.");
                Verdict::new(Tone::Neutral, sentence)
            }
        };
        verdict.details.push(match self.is_lowest(rest) {
            true => "From the same start, plain descent finds the lowest energy.".to_owned(),
            false => {
                format!("From the same start, plain descent sticks in a local minimum at {stuck}.")
            }
        });
        if !self.is_lowest(here) && 5 * sweeps <= SAMPLED_SWEEPS {
            verdict.remedies.push(Remedy::new("Cool more slowly", "anneal.sweeps", 5 * sweeps));
        }
        verdict
    }

    fn after_sampling(&self) -> Verdict {
        let (distance, sweeps) = (self.distance(), self.schedule.sweeps);
        let (tone, how) = match distance {
            _ if sweeps == 0 => {
                return Verdict::new(Tone::Neutral, "No states were counted.".to_owned());
            }
            ..CLOSE => (Tone::Success, "match"),
            _ => (Tone::Neutral, "don’t yet match"),
        };
        let sentence = format!(
            "After {}, the visited states {how} the exact distribution.",
            count(sweeps, "sweep")
        );
        let mut verdict = Verdict::new(tone, sentence);
        verdict.details.push(format!("They differ by {} in total variation.", decimal(distance)));
        if tone == Tone::Neutral {
            let why =
                "Many states take long to visit, and a cold machine seldom leaves its valley.";
            verdict.details.push(why.to_owned());
            let longer = (10 * sweeps <= SAMPLED_SWEEPS).then_some(10 * sweeps);
            verdict.remedies.extend(
                longer.map(|sweeps| Remedy::new("Run ten times as long", "sweeps", sweeps)),
            );
        }
        verdict
    }
}

impl Simulation for Sampling {
    type Settings = BoltzmannSettings;
    type Checkpoint = Sampler;
    type Frame = Frame;
    type Analysis = ();
    type Report = Object;

    const EXTRAS: &[&str] = &["distribution", "weights", "bias"];
    const FIELDS: &[&str] =
        &["state", "energy", "lowest_energy", "descent", "samples", "total_variation"];

    fn new(scene: &BoltzmannSettings, seed: u64, extras: &[&'static str], _: Option<Self>) -> Self {
        let (machine, clamped) = (scene.general(seed), scene.clamped());
        let (start, held) =
            (state_of(scene.start().start(Unknown::Random, seed).on()), state_of(&clamped));
        let mut energies = energies(&machine);
        let ruled_out =
            energies.iter_mut().enumerate().filter(|(state, _)| (state ^ start) & held != 0);
        ruled_out.for_each(|(_, energy)| *energy = f64::INFINITY);
        let exact =
            Distribution::new(&energies, machine.visible, scene.schedule.temperature).visible();
        Self {
            extras: extras.to_vec(),
            schedule: scene.schedule,
            free: clamped.inverted().ones().collect(),
            start,
            lowest: energies.iter().copied().fold(f64::INFINITY, f64::min),
            energies,
            drawn: Histogram::states(&exact, usize::MAX),
            exact,
            sampler: Sampler::new(start, machine.visible, seed),
            machine,
        }
    }

    fn clock(&self) -> Clock {
        let (step, steps_per_sweep) = (self.sampler.updates, self.free.len() as u64);
        let cooling = self.schedule.cooling_sweeps() * steps_per_sweep;
        let fastest = if step < cooling { cooling as f64 / COOLING_TIME } else { f64::MAX };
        let pace = (step as f64).min(fastest).max(SLOWEST);
        Clock { step, steps_per_sweep, pace, ended: step == self.updates() }
    }

    fn advance(&mut self, until: u64) -> bool {
        let until = until.min(self.updates());
        let stop = until.min(self.sampler.updates + UPDATES_IN_A_PIECE);
        self.sampler.run(&self.machine, &self.free, &self.schedule, stop);
        stop == until
    }

    fn checkpoint(&self) -> Sampler {
        self.sampler.clone()
    }

    fn checkpoint_bytes(&self) -> usize {
        4 * self.exact.len()
    }

    fn restore(&mut self, checkpoint: &Sampler) {
        self.sampler = checkpoint.clone();
    }

    fn measure(&self) -> Vec<f64> {
        let descent = self.energies[self.descent(self.sampler.updates)];
        vec![self.energies[self.sampler.state], descent, self.temperature(), self.distance()]
    }

    fn frame(&mut self) -> Frame {
        let Sampler { state, updates, samples, .. } = self.sampler;
        let bar =
            |&state: &State| (state, self.sampler.share(state) as f32, self.exact[state] as f32);
        Frame::Sampling(SamplingFrame {
            machine: self.machine.clone(),
            state,
            descent: self.descent(updates),
            visited: updates
                .checked_sub(1)
                .map(|last| self.free[(last % self.free.len() as u64) as usize]),
            temperature: self.temperature(),
            lowest_energy: self.lowest,
            samples,
            histogram: Histogram {
                visible: self.machine.visible,
                bars: self.drawn.iter().map(bar).collect(),
            },
        })
    }

    fn analysis(&mut self) {}

    fn verdict(&self) -> Verdict {
        self.schedule
            .anneal
            .map_or_else(|| self.after_sampling(), |anneal| self.after_annealing(anneal.sweeps))
    }

    fn report(&self) -> Object {
        let ending = |state: State| {
            let mut out = Object::default();
            out.put("state", written(state, self.machine.neurons()));
            out.put("energy", number(self.energies[state]));
            out
        };
        let mut out = ending(self.sampler.state);
        out.put("lowest_energy", number(self.lowest));
        out.put("descent", ending(self.descent(u64::MAX)));
        out.put("samples", self.sampler.samples);
        out.put("total_variation", (self.sampler.samples > 0).then(|| number(self.distance())));
        let shares =
            |state: State| [("exact", self.exact[state]), ("sampled", self.sampler.share(state))];
        for &extra in &self.extras {
            match extra {
                "distribution" => {
                    out.put(extra, super::distribution(self.machine.visible, &shares))
                }
                _ => out.put(extra, super::parameters(&self.machine, extra)),
            }
        }
        out
    }

    fn summary(&self) -> String {
        let Sampler { state, samples, .. } = self.sampler;
        format!(
            "State: {}\nEnergy: {} (the lowest is {})\nStates counted: {}",
            written(state, self.machine.neurons()),
            decimal(self.energies[state]),
            decimal(self.lowest),
            grouped(samples)
        )
    }
}
