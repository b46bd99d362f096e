//! The travelling salesman's lab. The transport plays one run; the survey makes the others, and
//! finds the yardsticks.

pub mod frame;
mod result;
pub mod trials;
mod verdict;
pub mod words;
pub mod yardsticks;

use super::model::{Distances, Method, Network, Outputs, layout};
use super::report::Report;
use super::settings::{Problem, TspSettings};
use crate::runtime::settings::train_alike;
use crate::runtime::simulation::{Clock, Simulation, WorkStatus};
use crate::runtime::verdict::Verdict;
use frame::{Analysis, Frame};
use trials::{Tally, Tour, Trials, steps_per_piece};
use yardsticks::Search;

pub struct Tsp {
    scene: TspSettings,
    seed: u64,
    extras: Vec<&'static str>,
    distances: Distances,
    /// The run that is played; `None` if the scene asks for no runs.
    network: Option<Network>,
    /// The scene's own method comes first.
    trials: Vec<Trials>,
    search: Search,
    layout: Option<Vec<[f64; 2]>>,
    focus: Option<usize>,
    /// Whether the analysis has grown since it was last taken.
    grown: bool,
}

impl Tsp {
    fn tallies(&self) -> Vec<Tally> {
        self.trials.iter().map(|trials| trials.tally(self.scene.runs)).collect()
    }

    fn given(&self) -> Option<Tour> {
        self.scene.tour.clone().map(|tour| Tour::new(&self.distances, tour))
    }

    /// Steps a second. Annealing's first cooling is slow, and its many later rounds brisk.
    fn pace(&self, network: &Network) -> f64 {
        let n = self.distances.cities() as f64;
        match (self.scene.method, network.stage()) {
            (_, Some(stage)) if stage.round == 0 => 40.0 * (n / 50.0).max(1.0),
            (Method::Annealed, _) => 40.0 + 5.0 * n,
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

    fn new(
        scene: &TspSettings,
        seed: u64,
        extras: &[&'static str],
        previous: Option<Self>,
    ) -> Self {
        let distances = scene.distances().expect("the scene is checked");
        // Runs that have ended still count after a change to another key, such as `replay`.
        let (mut kept, search, layout) = match previous {
            Some(old) if train_alike(&old.scene, scene) && old.seed == seed => {
                (old.trials, old.search, old.layout)
            }
            _ => (Vec::new(), Search::new(&distances, seed), None),
        };
        let others =
            Method::ALL.into_iter().filter(|&other| scene.compare && other != scene.method);
        let trials = [scene.method].into_iter().chain(others).map(|method| {
            let settings = scene.settings(method);
            let known = kept.iter().position(|old| old.settings == settings);
            known.map_or_else(|| Trials::new(method, settings), |at| kept.swap_remove(at))
        });
        let start =
            || Network::new(&distances, scene.settings(scene.method), seed, scene.replay as u64);
        Self {
            scene: scene.clone(),
            seed,
            extras: extras.to_vec(),
            network: (scene.runs > 0).then(start),
            trials: trials.collect(),
            distances,
            search,
            layout,
            focus: None,
            grown: true,
        }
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
        let steps = left.min(steps_per_piece(self.distances.cities()) as u64);
        (0..steps).for_each(|_| network.step());
        if network.is_done() {
            self.grown |= self.trials[0].record(self.scene.replay, network, &self.distances);
        }
        network.is_done() || steps == left
    }

    fn checkpoint(&self) -> Option<Network> {
        self.network.clone()
    }

    fn checkpoint_bytes(&self) -> usize {
        16 * self.distances.cities().pow(2)
    }

    fn restore(&mut self, checkpoint: &Option<Network>) {
        self.network.clone_from(checkpoint);
    }

    /// The energy's row, column, count and distance terms, as the frame shows V.
    fn measure(&self) -> Vec<f64> {
        let Some(network) = &self.network else {
            return Vec::new();
        };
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
            self.grown |= going.is_none();
            return WorkStatus::at("Finding the shortest tour", going.unwrap_or(1.0));
        }
        let runs = self.scene.runs;
        let done: usize = self.trials.iter().map(|trials| trials.done().min(runs)).sum();
        let share = done as f64 / (runs * self.trials.len()) as f64;
        // A lone run is left to the transport. Methods take turns, so that they stay level.
        let waiting = self.trials.iter_mut().skip(usize::from(runs == 1));
        let Some(next) =
            waiting.filter(|trials| trials.done() < runs).min_by_key(|trials| trials.done())
        else {
            return WorkStatus::DONE;
        };
        self.grown |= !next.work(&self.distances, self.seed).is_going();
        WorkStatus::at("Making the runs", share)
    }

    fn has_findings(&self) -> bool {
        self.grown
    }

    fn focus(&mut self, on: Option<usize>) -> bool {
        self.focus = on;
        false
    }

    fn frame(&mut self) -> Frame {
        self.draw()
    }

    fn analysis(&mut self) -> Analysis {
        self.grown = false;
        if matches!(self.scene.problem, Problem::Distances(_)) && self.scene.display.is_none() {
            self.layout.get_or_insert_with(|| layout(&self.distances));
        }
        Analysis {
            layout: self.layout.clone(),
            yardsticks: self.search.found.clone(),
            given: self.given(),
            tallies: self.tallies(),
        }
    }

    fn verdict(&self) -> Verdict {
        verdict::verdict(self)
    }

    fn report(&self) -> Report {
        result::report(self)
    }

    fn measured(&self, name: &str) -> Option<f64> {
        let (runs, tally) = (self.scene.runs, self.trials[0].tally(self.scene.runs));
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
