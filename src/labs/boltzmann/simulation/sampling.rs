//! A general machine at a temperature, beside its exact distribution and plain descent.

use super::frame::{Frame, Histogram, SamplingFrame};

use crate::labs::boltzmann::model::exact::{Distribution, energies, total_variation};
use crate::labs::boltzmann::model::general::{General, State, state_of, written};
use crate::labs::boltzmann::model::sampler::{Anneal, Sampler, Schedule};
use crate::labs::boltzmann::report::{self, SamplingReport, Share};
use crate::labs::boltzmann::settings::BoltzmannSettings;
use crate::math::cells::Unknown;
use crate::runtime::attempt::helps;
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
/// A remedy is tried first up to this many updates.
const TRIED_UPDATES: u64 = 1 << 21;

pub struct Sampling {
    extras: Vec<&'static str>,
    scene: BoltzmannSettings,
    seed: u64,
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
        (self.scene.schedule.cooling_sweeps() + self.scene.schedule.sweeps) * self.free.len() as u64
    }

    fn temperature(&self) -> f64 {
        self.scene.schedule.at(self.sampler.updates / self.free.len() as u64)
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

    /// Whether the run ends better on another schedule.
    fn improves(&self, schedule: Schedule, is_better: impl FnOnce(&Self) -> bool) -> bool {
        let updates = (schedule.cooling_sweeps() + schedule.sweeps) * self.free.len() as u64;
        let changed = BoltzmannSettings { schedule, ..self.scene.clone() };
        helps(&changed, self.seed, updates <= TRIED_UPDATES, is_better)
    }

    fn after_annealing(&self, anneal: Anneal) -> Verdict {
        let (here, minimum) = (self.sampler.state, self.descent(u64::MAX));
        let [energy, stuck, lowest] =
            [self.energies[here], self.energies[minimum], self.lowest].map(decimal);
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
        verdict.details.push(match self.is_lowest(minimum) {
            true => "From the same start, plain descent finds the lowest energy.".to_owned(),
            false => {
                format!("From the same start, plain descent stops in a local minimum at {stuck}.")
            }
        });
        let sweeps = 5 * anneal.sweeps;
        let slower = Schedule { anneal: Some(Anneal { sweeps, ..anneal }), ..self.scene.schedule };
        let is_lower = |other: &Self| other.energies[other.sampler.state] < self.energies[here];
        if !self.is_lowest(here) && self.improves(slower, is_lower) {
            verdict.remedies.push(Remedy::new("Cool more slowly", "anneal.sweeps", sweeps));
        }
        verdict
    }

    fn after_sampling(&self) -> Verdict {
        let (distance, sweeps) = (self.distance(), self.scene.schedule.sweeps);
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
            let why = "It takes long to visit many states, and at a low temperature the machine rarely leaves its valley.";
            verdict.details.push(why.to_owned());
            let longer = Schedule { sweeps: 10 * sweeps, ..self.scene.schedule };
            if self.improves(longer, |other| other.distance() < 0.8 * distance) {
                verdict.remedies.push(Remedy::new(
                    "Run ten times as long",
                    "sweeps",
                    longer.sweeps,
                ));
            }
        }
        verdict
    }
}

impl Simulation for Sampling {
    type Settings = BoltzmannSettings;
    type Checkpoint = Sampler;
    type Frame = Frame;
    type Analysis = ();
    type Report = SamplingReport;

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
            scene: scene.clone(),
            seed,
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
        let cooling = self.scene.schedule.cooling_sweeps() * steps_per_sweep;
        let fastest = if step < cooling { cooling as f64 / COOLING_TIME } else { f64::MAX };
        let pace = (step as f64).min(fastest).max(SLOWEST);
        Clock { step, steps_per_sweep, pace, ended: step == self.updates() }
    }

    fn last_step(&self) -> Option<u64> {
        Some(self.updates())
    }

    fn advance(&mut self, until: u64) -> bool {
        let until = until.min(self.updates());
        let stop = until.min(self.sampler.updates + UPDATES_IN_A_PIECE);
        self.sampler.run(&self.machine, &self.free, &self.scene.schedule, stop);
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
        self.scene
            .schedule
            .anneal
            .map_or_else(|| self.after_sampling(), |anneal| self.after_annealing(anneal))
    }

    fn report(&self) -> SamplingReport {
        let described = |state: State| report::State {
            state: written(state, self.machine.neurons()),
            energy: self.energies[state],
        };
        let share = |at: State, state| Share {
            state,
            exact: self.exact[at],
            sampled: Some(self.sampler.share(at)),
            data: None,
        };
        SamplingReport {
            now: described(self.sampler.state),
            lowest_energy: self.lowest,
            descent: described(self.descent(u64::MAX)),
            samples: self.sampler.samples,
            total_variation: (self.sampler.samples > 0).then(|| self.distance()),
            tables: super::tables(&self.machine, &self.extras, share),
        }
    }

    fn measured(&self, name: &str) -> Option<f64> {
        match name {
            "energy" => Some(self.energies[self.sampler.state]),
            "lowest" => Some(self.is_lowest(self.sampler.state).into()),
            "total_variation" => (self.sampler.samples > 0).then(|| self.distance()),
            _ => None,
        }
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
