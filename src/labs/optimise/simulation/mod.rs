//! The optimisation lab's simulation. A step is one sweep of the run that is played, and the
//! other runs are its survey.

pub mod frame;
mod result;
pub mod runs;
mod verdict;

use super::limits::{WRITTEN_MATRIX_NEURONS, at_most};
use super::model::run::Run;
use super::report::{Outcome, Report};
use super::settings::{Method, OptimiseSettings};
use crate::error::Result;
use crate::runtime::scene::Scene;
use crate::runtime::simulation::{Clock, Simulation, WorkStatus};
use crate::runtime::trials::{Begun, Ledger, Lender};
use crate::runtime::verdict::Verdict;
use frame::{Analysis, Frame};
use runs::{Solver, Tally};

/// At the automatic speed, a whole cooling takes this long.
const SECONDS: f64 = 5.0;

pub struct Optimise {
    solver: Solver,
    extras: Vec<&'static str>,
    run: Run,
    begun: Begun<Run>,
    ledger: Ledger<Outcome>,
    focus: Option<usize>,
    /// The finished runs that the page has heard of, in hundredths of all.
    reported: Option<usize>,
}

impl Optimise {
    fn scene(&self) -> &OptimiseSettings {
        &self.solver.scene
    }

    fn trials(&self) -> usize {
        self.scene().runs * self.scene().methods().len()
    }

    /// A method's runs, up to the first that has not ended.
    fn outcomes(&self, method: Method) -> impl Iterator<Item = &Outcome> {
        (0..self.scene().runs)
            .map_while(move |run| self.ledger.findings(self.solver.trial_of(method, run)))
    }

    fn tally(&self, method: Method) -> Tally {
        Tally { runs: self.outcomes(method).map(|run| (run.valid, run.value)).collect() }
    }

    fn hundredths_done(&self) -> usize {
        if self.ledger.is_done() { 100 } else { (self.ledger.done() * 99.0) as usize }
    }
}

impl Simulation for Optimise {
    type Settings = OptimiseSettings;
    type Checkpoint = Run;
    type Frame = Frame;
    type Analysis = Analysis;
    type Report = Report;

    const EXTRAS: &[&str] = &["weights", "connections", "biases"];
    const FIELDS: &[&str] = &["runs", "best", "compared"];

    fn check_extras(scene: &OptimiseSettings, extras: &[&str]) -> Result<()> {
        let rows = if extras.contains(&"weights") { scene.neurons() } else { 0 };
        at_most("weights", rows, WRITTEN_MATRIX_NEURONS, "neurons", "Ask for the connections")
    }

    fn new(
        scene: &OptimiseSettings,
        seed: u64,
        extras: &[&'static str],
        previous: Option<Self>,
    ) -> Self {
        let solver = Solver::new(scene, seed);
        let kept = previous.filter(|old| old.solver.seed == seed && old.scene().runs_like(scene));
        let (whole, trials) =
            (Scene { seed, ..Scene::of(scene.clone()) }, scene.runs * scene.methods().len());
        Self {
            extras: extras.to_vec(),
            run: solver.start(solver.trial_of(scene.method, scene.replay)),
            begun: Begun::default(),
            ledger: Ledger::new(whole, trials, solver.batch(), kept.map(|old| old.ledger)),
            focus: None,
            reported: None,
            solver,
        }
    }

    /// Moving or naming a vertex leaves the run as it is.
    fn adopt(&mut self, scene: &OptimiseSettings, seed: u64, extras: &[&'static str]) -> bool {
        let played = |it: &OptimiseSettings| (it.method, it.runs, it.replay);
        let is_same = (seed, extras, played(scene))
            == (self.solver.seed, &self.extras[..], played(self.scene()))
            && scene.runs_like(self.scene());
        if is_same {
            self.solver.scene = scene.clone();
        }
        is_same
    }

    fn clock(&self) -> Clock {
        let (step, even) = (self.run.sweeps, f64::from(self.run.schedule.sweeps) / SECONDS);
        // A puzzle may be solved after ten sweeps or a hundred thousand, so it starts slowly.
        let speeds_up = self.scene().problem.is_puzzle() && !self.run.schedule.mean_field;
        let pace = if speeds_up { even.min(6.0 + 1.5 * f64::from(step)) } else { even };
        Clock { step: step.into(), steps_per_sweep: 1, pace: pace.max(3.0), ended: self.run.ended }
    }

    fn advance(&mut self, until: u64) -> bool {
        self.solver.advance(&mut self.run, until);
        let trial = self.solver.trial_of(self.scene().method, self.scene().replay);
        if self.run.ended && self.ledger.findings(trial).is_none() {
            self.ledger.record(trial, self.solver.outcome(&self.run));
        }
        self.run.ended || u64::from(self.run.sweeps) >= until
    }

    fn checkpoint(&self) -> Run {
        self.run.clone()
    }

    fn checkpoint_bytes(&self) -> usize {
        16 * self.scene().neurons()
    }

    fn restore(&mut self, checkpoint: &Run) {
        self.run.clone_from(checkpoint);
    }

    fn measure(&self) -> Vec<f64> {
        vec![self.run.energy(&self.solver.network), self.run.temperature()]
    }

    fn survey(&mut self) -> WorkStatus {
        if self.trials() == 1 {
            return WorkStatus::DONE;
        }
        let work = self.ledger.work(|trial| self.solver.work(&mut self.begun, trial));
        work.going().map_or(WorkStatus::DONE, |done| WorkStatus::at("Making the runs", done))
    }

    fn lender(&mut self) -> Option<&mut dyn Lender> {
        if self.trials() > 1 { Some(&mut self.ledger) } else { None }
    }

    fn has_findings(&self) -> bool {
        self.reported != Some(self.hundredths_done())
    }

    fn focus(&mut self, on: Option<usize>) -> bool {
        self.focus = on;
        false
    }

    fn frame(&mut self) -> Frame {
        self.make_frame()
    }

    fn analysis(&mut self) -> Analysis {
        self.reported = Some(self.hundredths_done());
        Analysis {
            connections: self.solver.network.connections(),
            temperatures: [self.run.schedule.hot, self.run.schedule.cold],
            tallies: self.scene().methods().iter().map(|&method| self.tally(method)).collect(),
        }
    }

    fn verdict(&self) -> Verdict {
        verdict::verdict(self)
    }

    fn report(&self) -> Report {
        result::report(self)
    }

    fn measured(&self, name: &str) -> Option<f64> {
        let (method, runs) = (self.scene().method, self.scene().runs as f64);
        match name {
            "valid" => Some(self.tally(method).valid().count() as f64 / runs),
            "value" => self.tally(method).mean(),
            "sweeps" => {
                Some(self.outcomes(method).map(|run| f64::from(run.sweeps)).sum::<f64>() / runs)
            }
            _ => None,
        }
    }

    fn summary(&self) -> String {
        result::summary(self)
    }
}
