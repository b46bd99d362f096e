//! The network lab's simulation. The memory lab's trains every network, and runs those of sign
//! neurons; this one adds the other kinds, a record of each step, and the survey of all states.

pub mod frame;
mod result;
mod survey;
mod verdict;
pub mod working;

use std::collections::VecDeque;
use std::rc::Rc;

use super::model::activation::Activation;
use super::model::circuit::Circuit;
use super::model::notation::Notation;
use super::model::run::Run;
use super::report::Report;
use super::settings::{NetworkSettings, check_stiffness};
use crate::error::Result;
use crate::labs::network::limits;
use crate::math::hopfield::run::Update;
use crate::runtime::hopfield::simulation::Memory;

use crate::runtime::simulation::{Clock, Simulation, WorkStatus};
use crate::runtime::verdict::Verdict;
use crate::words::decimal;
use frame::{Analysis, Frame, Moment, Step};
use survey::Survey;

/// The steps in one piece of work.
const PIECE: usize = 4;

pub struct Network {
    /// With its random patterns or weights drawn.
    scene: NetworkSettings,
    seed: u64,
    extras: Vec<&'static str>,
    memory: Memory,
    /// Known once the weights are.
    circuit: Option<Rc<Circuit>>,
    /// The run, unless the neurons are sign neurons.
    run: Option<Run>,
    /// The latest steps: as many as there can be picks.
    log: VecDeque<Rc<Step>>,
    /// A step that has begun, and how things stood before it.
    pending: Option<(u64, Moment)>,
    /// The outputs and energy after each sweep of `run`, if the result is to have them.
    trace: Vec<(Vec<f64>, f64)>,
    survey: Survey,
}

impl NetworkSettings {
    fn run_on(&self, circuit: Rc<Circuit>, seed: u64) -> Run {
        let (values, dynamics) = (self.first_values(seed), self.memory.dynamics(seed));
        Run::new(circuit, values, self.free(), dynamics, self.plan.clone(), self.continuous)
    }
}

impl Network {
    /// A text of the engine of sign neurons, with the energy after `lead` as it is written here.
    fn with_written_energy(&self, text: &str, lead: &str) -> String {
        if !self.circuit().notation.double_energy {
            return text.to_owned();
        }
        let energies = [self.memory.run().state().energy(), self.energy()];
        let [usual, written] = energies.map(|energy| format!("{lead}{}", decimal(energy)));
        text.replace(&usual, &written)
    }

    fn circuit(&self) -> &Circuit {
        self.circuit.as_ref().expect("the run is prepared")
    }

    fn energy(&self) -> f64 {
        match &self.run {
            Some(run) => self.circuit().energy(run.values()),
            None => self.circuit().written_energy(self.memory.run().state().energy()),
        }
    }

    fn moment(&self) -> Moment {
        match &self.run {
            Some(run) => Moment {
                potentials: run.potentials().to_vec(),
                ..Moment::of_values(self.circuit(), run.values().to_vec())
            },
            None => Moment::of_signs(self.circuit(), self.memory.run().state()),
        }
    }

    fn start_run(&mut self) -> Result<()> {
        let (scene, couplings) = (&self.scene, &self.memory.run().state().network().couplings);
        let neurons = scene.neurons();
        // A learning rule can leave a trace of rounding where a weight is zero on paper.
        let row = |i| {
            let rounding = if scene.memory.weights.is_none() { couplings.rounding(i) } else { 0.0 };
            let weights = couplings.row(i).unwrap_or_else(|| vec![0.0; neurons]).into_iter();
            weights.map(move |weight| if weight.abs() <= rounding { 0.0 } else { weight })
        };
        let circuit = Rc::new(Circuit {
            weights: (0..neurons).flat_map(row).collect(),
            bias: scene.biases(),
            activation: scene.activation,
            gain: scene.gain,
            tie: scene.memory.tie,
            notation: Notation {
                double_energy: scene.notation.double_energy && self.is_paired(),
                ..scene.notation
            },
        });
        check_stiffness(scene, &circuit.weights)?;
        if scene.activation == Activation::Sign {
            self.memory.follow(&scene.plan);
        } else {
            self.run = Some(scene.run_on(circuit.clone(), self.seed));
        }
        self.circuit = Some(circuit);
        Ok(())
    }

    /// Works towards the present step or the next; true on arriving.
    fn reach(&mut self, step: u64) -> bool {
        let Some(run) = &mut self.run else {
            return self.memory.advance(step);
        };
        if run.steps() < step {
            run.step();
        }
        let due = run.steps() == self.trace.len() as u64 * run.steps_per_sweep();
        if due && self.extras.contains(&"trace") {
            self.trace.push((run.values().to_vec(), self.energy()));
        }
        true
    }

    fn note(&mut self, number: u64, before: Moment) {
        let neuron = match &self.run {
            Some(run) => run.visited(),
            None => self.memory.run().visit().map(|visit| visit.neuron),
        };
        if self.log.len() == limits::PICKS {
            self.log.pop_front();
        }
        self.log.push_back(Rc::new(Step { number, neuron, before }));
    }
}

impl Simulation for Network {
    type Settings = NetworkSettings;
    type Checkpoint = (<Memory as Simulation>::Checkpoint, Option<Run>, VecDeque<Rc<Step>>);
    type Frame = Frame;
    type Analysis = Analysis;
    type Report = Report;

    const EXTRAS: &[&str] = &["weights", "fields", "trace", "stable_states", "states"];
    const FIELDS: &[&str] = &[
        "outcome",
        "period",
        "state",
        "values",
        "energy",
        "sweeps",
        "overlaps",
        "mean_overlaps",
        "stable_patterns",
        "match",
        "converged",
        "plain",
        "training",
    ];

    fn check_extras(scene: &NetworkSettings, extras: &[&str]) -> Result<()> {
        result::check_extras(scene, extras)
    }

    fn new(
        scene: &NetworkSettings,
        seed: u64,
        extras: &[&'static str],
        previous: Option<Self>,
    ) -> Self {
        let (memory, survey) = previous.map(|old| (old.memory, old.survey)).unzip();
        let shared = extras.iter().copied().filter(|extra| Memory::EXTRAS.contains(extra));
        Self {
            scene: scene.drawn(seed),
            seed,
            extras: extras.to_vec(),
            memory: Memory::new(&scene.for_training(), seed, &shared.collect::<Vec<_>>(), memory),
            circuit: None,
            run: None,
            log: VecDeque::new(),
            pending: None,
            trace: Vec::new(),
            survey: survey.map(Survey::succeed).unwrap_or_default(),
        }
    }

    fn prepare(&mut self) -> Result<WorkStatus> {
        let progress = self.memory.prepare()?;
        if !progress.is_going() {
            self.start_run()?;
        }
        Ok(progress)
    }

    fn clock(&self) -> Clock {
        let scene = &self.scene;
        let (step, steps_per_sweep, ended) = match &self.run {
            Some(run) => (run.steps(), run.steps_per_sweep(), run.outcome().is_some()),
            None => {
                let clock = self.memory.clock();
                (clock.step, clock.steps_per_sweep, clock.ended)
            }
        };
        let sweep = steps_per_sweep as f64;
        let pace = match scene.memory.update {
            _ if scene.continuous => 2.5 * sweep,
            Update::Synchronous if scene.activation.is_two_state() => 1.0,
            _ if scene.memory.temperature > 0.0 || !scene.activation.is_two_state() => 2.0 * sweep,
            _ => (sweep / 4.0).max(1.25),
        };
        Clock { step, steps_per_sweep, pace, ended }
    }

    fn advance(&mut self, until: u64) -> bool {
        for _ in 0..PIECE {
            let goal = self.pending.as_ref().map_or(self.clock().step, |(number, _)| *number);
            if !self.reach(goal) {
                return false;
            }
            if let Some((number, before)) = self.pending.take() {
                self.note(number, before);
            }
            if goal >= until || self.clock().ended {
                return true;
            }
            self.pending = Some((goal + 1, self.moment()));
        }
        false
    }

    fn checkpoint(&self) -> Self::Checkpoint {
        (self.memory.checkpoint(), self.run.clone(), self.log.clone())
    }

    fn checkpoint_bytes(&self) -> usize {
        limits::PICKS * (size_of::<Step>() + 3 * size_of::<f64>() * self.scene.neurons())
    }

    fn restore(&mut self, (memory, run, log): &Self::Checkpoint) {
        self.memory.restore(memory);
        (self.run, self.log, self.pending) = (run.clone(), log.clone(), None);
    }

    /// The energy, and the outputs of neurons that have more than two.
    fn measure(&self) -> Vec<f64> {
        let run = self.run.as_ref().filter(|_| !self.scene.activation.is_two_state());
        [&[self.energy()][..], run.map_or(&[][..], Run::values)].concat()
    }

    fn survey(&mut self) -> WorkStatus {
        self.memory.survey().then(|| self.chart())
    }

    fn frame(&mut self) -> Frame {
        self.make_frame()
    }

    fn analysis(&mut self) -> Analysis {
        self.make_analysis()
    }

    fn verdict(&self) -> Verdict {
        verdict::verdict(self)
    }

    fn report(&self) -> Report {
        result::report(self)
    }

    fn measured(&self, name: &str) -> Option<f64> {
        result::measured(self, name)
    }

    fn summary(&self) -> String {
        self.run.as_ref().map_or_else(
            || self.with_written_energy(&self.memory.summary(), "Energy: "),
            |run| result::summary(self, run),
        )
    }
}
