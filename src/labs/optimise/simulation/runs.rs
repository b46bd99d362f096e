//! A scene's network, and its runs as workers share them.

use serde::{Deserialize, Serialize};

use crate::labs::optimise::model::network::Network;
use crate::labs::optimise::model::problem::Problem;
use crate::labs::optimise::model::run::Run;
use crate::labs::optimise::model::schedule::{FlipCosts, Thresholds};
use crate::labs::optimise::report::Outcome;
use crate::labs::optimise::settings::{Method, OptimiseSettings, ProblemKind};
use crate::math::work::Work;
use crate::runtime::trials::{Begun, Trials, for_helpers};

/// About how many neurons are visited in a short piece of work.
const PIECE: u64 = 1 << 18;

/// Makes any run of a scene. Trials are numbered run by run across the scene's methods, so more
/// runs leave the earlier ones as they are.
pub struct Solver {
    pub scene: OptimiseSettings,
    pub seed: u64,
    pub problem: Problem,
    pub network: Network,
    costs: FlipCosts,
    thresholds: Thresholds,
}

impl Solver {
    pub fn new(scene: &OptimiseSettings, seed: u64) -> Self {
        let problem = scene.to_problem();
        let network = Network::new(&problem);
        let (costs, thresholds) = (FlipCosts::of(&network), Thresholds::default());
        Self { scene: scene.clone(), seed, problem, network, costs, thresholds }
    }

    pub fn trial_of(&self, method: Method, run: usize) -> usize {
        if self.scene.compare { Method::ALL.len() * run + method as usize } else { run }
    }

    pub fn start(&self, trial: usize) -> Run {
        let methods = self.scene.methods();
        let schedule = self.scene.schedule(methods[trial % methods.len()], self.costs);
        Run::new(&self.network, schedule, self.seed, trial / methods.len())
    }

    /// Makes a few of a run's sweeps, but none past `until`.
    pub fn advance(&self, run: &mut Run, until: u64) {
        let method = if run.schedule.mean_field { Method::MeanField } else { Method::Annealed };
        let work = self.scene.sweep_work(method) + self.network.connections() as u64 / 8;
        let until = until.min(u64::from(run.sweeps) + PIECE.div_ceil(work + 16));
        while !run.ended && u64::from(run.sweeps) < until {
            run.sweep(&self.network, &self.thresholds);
        }
    }

    pub fn outcome(&self, run: &Run) -> Outcome {
        let on = run.state(&self.network);
        Outcome {
            valid: self.problem.broken(&on).is_empty(),
            state: on.iter().map(|&on| if on { '+' } else { '-' }).collect(),
            value: self.problem.value(&on),
            sweeps: run.sweeps,
        }
    }

    /// Does a short piece of a trial.
    pub fn work(&self, begun: &mut Begun<Run>, trial: usize) -> Work<Outcome> {
        let piece = |run: &mut Run| {
            self.advance(run, u64::MAX);
            let done = f64::from(run.sweeps) / f64::from(run.schedule.sweeps.max(run.sweeps) + 1);
            if run.ended { Work::Done(self.outcome(run)) } else { Work::Going(done) }
        };
        begun.work(trial, || self.start(trial), piece)
    }

    /// How many trials to lend at once. Puzzles mostly end long before their last sweep.
    pub fn batch(&self) -> usize {
        let sweeps = self.scene.cooling_sweeps(self.scene.method).max(10);
        let sweeps = if self.scene.problem.is_puzzle() { sweeps.min(2000) } else { sweeps };
        (8 * PIECE / (u64::from(sweeps) * self.scene.sweep_work(self.scene.method))) as usize
    }

    pub fn into_trials(self) -> Trials {
        let mut begun = Begun::default();
        for_helpers(move |trial| self.work(&mut begun, trial))
    }
}

/// The runs that one method has made.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Tally {
    /// Whether each is valid, and its value.
    pub runs: Vec<(bool, f64)>,
}

impl Tally {
    /// The number and the value of each valid run.
    pub fn valid(&self) -> impl Iterator<Item = (usize, f64)> {
        self.runs.iter().enumerate().filter(|(_, run)| run.0).map(|(number, run)| (number, run.1))
    }

    pub fn mean(&self) -> Option<f64> {
        let count = self.valid().count();
        (count > 0).then(|| self.valid().map(|run| run.1).sum::<f64>() / count as f64)
    }

    pub fn best(&self, problem: ProblemKind) -> Option<(usize, f64)> {
        self.valid().reduce(|best, run| if problem.prefers(run.1, best.1) { run } else { best })
    }
}
