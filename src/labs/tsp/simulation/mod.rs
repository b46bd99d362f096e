//! The travelling salesman's lab. The transport plays one run; the survey makes the others, and
//! finds the yardsticks.

pub mod frame;
mod remedies;
mod result;
pub mod trials;
mod verdict;
pub mod words;
pub mod yardsticks;

use super::model::{Distances, MAX_SMALL_MAP, Method, Network, Outputs, layout};
use super::report::Report;
use super::settings::{Problem, TspSettings};
use crate::error::Result;
use crate::limits::at_most;
use crate::runtime::settings::train_alike;
use crate::runtime::simulation::{Clock, Simulation, WorkStatus};
use crate::runtime::trials::Lender;
use crate::runtime::verdict::Verdict;
use frame::{Analysis, Frame};
use trials::{Tour, Trials};
use yardsticks::Search;

pub struct Tsp {
    scene: TspSettings,
    seed: u64,
    extras: Vec<&'static str>,
    distances: Distances,
    /// The run that is played; `None` if the scene asks for no runs.
    network: Option<Network>,
    trials: Trials,
    search: Search,
    layout: Option<Vec<[f64; 2]>>,
    focus: Option<usize>,
    /// How many runs the last analysis told of; `None` if it lacks something else.
    tallied: Option<usize>,
}

impl Tsp {
    fn given(&self) -> Option<Tour> {
        self.scene.tour.clone().map(|tour| Tour::new(&self.distances, tour))
    }

    /// Steps a second. Annealing's first cooling is slow, and its many later rounds brisk.
    fn pace(&self, network: &Network) -> f64 {
        if let Some(run) = network.multiscale() {
            // After its first round, a level takes about half a second, or as long as it must.
            return match run.relaxations() {
                1 => 50.0,
                relaxations => 110.0 * run.tour().len() as f64 / relaxations as f64,
            };
        }
        let n = self.distances.cities() as f64;
        match (self.scene.method, network.stage()) {
            (_, Some(stage)) if stage.round == 0 => 40.0 * (n / 50.0).max(1.0),
            (Method::Annealed | Method::Multiscale, _) => 40.0 + 5.0 * n,
            (Method::Smooth, _) => 60.0 * (n * n / 8192.0).ceil(),
            (Method::HopfieldTank, _) => f64::from(network.steps()).max(100.0) * 0.6,
        }
    }
}

impl Simulation for Tsp {
    type Settings = TspSettings;
    type Checkpoint = Option<Network>;
    type Frame = Frame;
    type Analysis = Analysis;
    type Report = Report;

    const EXTRAS: &[&str] = &["yardsticks", "outputs"];
    const FIELDS: &[&str] = &["runs", "best", "tour_length", "comparison"];

    fn check_extras(scene: &TspSettings, extras: &[&str]) -> Result<()> {
        let cities = if extras.contains(&"outputs") { scene.size() } else { 0 };
        let fix = "Leave them out: on a large map, no network has a neuron for every city and stop";
        at_most("outputs", cities, MAX_SMALL_MAP, "cities", fix)
    }

    fn new(
        scene: &TspSettings,
        seed: u64,
        extras: &[&'static str],
        previous: Option<Self>,
    ) -> Self {
        let distances = scene.distances().expect("the scene is checked");
        // Runs that have ended still count after a change to another key, such as `replay`.
        let (earlier, search, layout) = match previous {
            Some(old) if train_alike(&old.scene, scene) && old.seed == seed => {
                (Some(old.trials), old.search, old.layout)
            }
            _ => (None, Search::new(&distances, seed), None),
        };
        let start =
            || Network::new(&distances, scene.settings(scene.method), seed, scene.replay as u64);
        Self {
            scene: scene.clone(),
            seed,
            extras: extras.to_vec(),
            network: (scene.runs > 0).then(start),
            trials: Trials::new(scene, &distances, seed, earlier.as_ref()),
            distances,
            search,
            layout,
            focus: None,
            tallied: None,
        }
    }

    /// A large map takes seconds to run again, so a change of `polish` or `tour` keeps its run.
    fn adopt(&mut self, scene: &TspSettings, seed: u64, extras: &[&'static str]) -> bool {
        let run =
            |scene: &TspSettings| (scene.runs > 0, scene.replay, scene.settings(scene.method));
        let is_same = seed == self.seed && run(scene) == run(&self.scene);
        if !(scene.is_large() && is_same && train_alike(&self.scene, scene)) {
            return false;
        }
        self.trials = Trials::new(scene, &self.distances, seed, Some(&self.trials));
        (self.scene, self.extras, self.tallied) = (scene.clone(), extras.to_vec(), None);
        true
    }

    fn clock(&self) -> Clock {
        let network = self.network.as_ref();
        Clock {
            step: network.map_or(0, |network| network.steps().into()),
            steps_per_sweep: 1,
            pace: network.map_or(60.0, |network| self.pace(network)),
            ended: network.is_none_or(Network::is_done),
        }
    }

    fn advance(&mut self, until: u64) -> bool {
        let Some(network) = &mut self.network else {
            return true;
        };
        let left = until.saturating_sub(network.steps().into());
        let steps = left.min(network.steps_per_piece() as u64);
        (0..steps).for_each(|_| network.step());
        if network.is_done() {
            self.trials.record(self.scene.replay, network);
        }
        network.is_done() || steps == left
    }

    fn checkpoint(&self) -> Option<Network> {
        self.network.clone()
    }

    fn checkpoint_bytes(&self) -> usize {
        let n = self.distances.cities();
        if self.scene.method == Method::Multiscale { 16 * n } else { 16 * n * n }
    }

    fn restore(&mut self, checkpoint: &Option<Network>) {
        self.network.clone_from(checkpoint);
    }

    /// The energy's row, column, count and distance terms, as the frame shows V. `multiscale`
    /// has many networks, and measures the length of its tour.
    fn measure(&self) -> Vec<f64> {
        let Some(network) = &self.network else {
            return Vec::new();
        };
        if let Some(run) = network.multiscale() {
            return vec![run.length()];
        }
        let terms = |outputs: Outputs| {
            let energy = network.weights().energy(&self.distances, &outputs);
            [energy.row, energy.column, energy.count, energy.distance]
        };
        let now = terms(network.outputs());
        let next = self.next_outputs(network).map_or(now, terms);
        let mean = now.iter().zip(next).map(|(now, next)| (now + next) / 2.0);
        // Rounding in V leaves this much of a term that is met, and a plot would magnify it.
        mean.map(|term| if term < 1e-4 { 0.0 } else { term }).collect()
    }

    fn survey(&mut self) -> WorkStatus {
        if !self.search.is_done() {
            let going = self.search.work(&self.distances).going();
            self.tallied.take_if(|_| going.is_none());
            return WorkStatus::at("Finding the shortest tour", going.unwrap_or(1.0));
        }
        let going = self.trials.are_many().then(|| self.trials.work().going()).flatten();
        going.map_or(WorkStatus::DONE, |done| WorkStatus::at("Making the runs", done))
    }

    fn lender(&mut self) -> Option<&mut dyn Lender> {
        self.trials.are_many().then_some(&mut self.trials.ledger)
    }

    fn has_findings(&self) -> bool {
        self.tallied != Some(self.trials.tallied())
    }

    fn focus(&mut self, on: Option<usize>) -> bool {
        self.focus = on;
        false
    }

    fn frame(&mut self) -> Frame {
        self.draw()
    }

    fn analysis(&mut self) -> Analysis {
        self.tallied = Some(self.trials.tallied());
        if matches!(self.scene.problem, Problem::Distances(_)) && self.scene.display.is_none() {
            self.layout.get_or_insert_with(|| layout(&self.distances));
        }
        Analysis {
            layout: self.layout.clone(),
            yardsticks: self.search.found.clone(),
            given: self.given(),
            tallies: self.trials.tallies(),
        }
    }

    fn verdict(&self) -> Verdict {
        verdict::verdict(self)
    }

    fn report(&self) -> Report {
        result::report(self)
    }

    fn measured(&self, name: &str) -> Option<f64> {
        let (runs, tally) = (self.scene.runs, self.trials.tallies().swap_remove(0));
        match name {
            "valid" => (runs > 0).then(|| tally.valid() as f64 / runs as f64),
            "length" => tally.mean(),
            _ => None,
        }
    }

    fn summary(&self) -> String {
        result::summary(self)
    }
}
