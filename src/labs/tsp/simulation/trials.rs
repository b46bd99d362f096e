//! Many runs on one map, which workers and threads share.

use serde::{Deserialize, Serialize};

use crate::labs::tsp::model::{Distances, Method, Network, Settings, polish};
use crate::labs::tsp::settings::TspSettings;
use crate::math::work::Work;
use crate::runtime::scene::Scene;
use crate::runtime::trials::{Begun, Ledger};

/// Runs on small maps are lent several at a time, up to about this many neurons.
const BATCH_NEURONS: usize = 400;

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
    /// The forbidden roads that the tour takes.
    pub forbidden: Vec<[usize; 2]>,
}

impl Found {
    fn by(network: &Network, distances: &Distances) -> Option<Self> {
        let tour = Tour::new(distances, network.readout().tour()?.to_vec());
        let polished = Tour::new(distances, polish(distances, &tour.cities));
        Some(Self { polished, forbidden: distances.forbidden_roads(&tour.cities), tour })
    }
}

/// Makes any of a scene's runs. The methods take turns: with m of them, trial number t is run
/// t / m of method t % m.
pub struct Runner {
    distances: Distances,
    seed: u64,
    /// The scene's own comes first.
    methods: Vec<(Method, Settings)>,
    network: Begun<Network>,
}

impl Runner {
    pub fn new(scene: &TspSettings, distances: Distances, seed: u64) -> Self {
        let methods = scene.methods().map(|method| (method, scene.settings(method))).collect();
        Self { distances, seed, methods, network: Begun::default() }
    }

    /// A run that ends on no valid tour finds `None`.
    pub fn advance(&mut self, trial: usize) -> Work<Option<Found>> {
        let (run, method) = (trial / self.methods.len(), trial % self.methods.len());
        let start = || Network::new(&self.distances, self.methods[method].1, self.seed, run as u64);
        self.network.work(trial, start, |network| {
            (0..network.steps_per_piece()).for_each(|_| network.step());
            match network.is_done() {
                true => Work::Done(Found::by(network, &self.distances)),
                false => Work::Going(network.progress()),
            }
        })
    }
}

/// How each of a scene's runs ended, as far as that is known.
pub struct Trials {
    runner: Runner,
    runs: usize,
    pub ledger: Ledger<Option<Found>>,
}

impl Trials {
    /// It takes over the runs that it shares with `earlier`, which is for the same map and seed.
    pub fn new(
        scene: &TspSettings,
        distances: &Distances,
        seed: u64,
        earlier: Option<&Self>,
    ) -> Self {
        let runner = Runner::new(scene, distances.clone(), seed);
        let (methods, runs) = (runner.methods.len(), scene.runs);
        // Helpers carry on if only these keys change.
        let shared = TspSettings { replay: 0, polish: false, tour: None, ..scene.clone() };
        let batch = BATCH_NEURONS / scene.size().pow(2);
        let mut ledger =
            Ledger::new(Scene { seed, ..Scene::of(shared) }, methods * runs, batch, None);
        for trial in 0..methods * runs {
            let known = earlier.and_then(|old| {
                let own = &runner.methods[trial % methods];
                let method = old.runner.methods.iter().position(|other| other == own)?;
                old.known(method, trial / methods)
            });
            known.inspect(|&ending| _ = ledger.record(trial, ending.clone()));
        }
        Self { runner, runs, ledger }
    }

    /// Whether there is more to make than the run that the transport plays.
    pub fn are_many(&self) -> bool {
        self.runs * self.runner.methods.len() > 1
    }

    fn known(&self, method: usize, run: usize) -> Option<&Option<Found>> {
        self.ledger.findings(run * self.runner.methods.len() + method)
    }

    /// What a run of the scene's own method found, if it has ended on a valid tour.
    pub fn ending(&self, run: usize) -> Option<&Found> {
        self.known(0, run)?.as_ref()
    }

    /// Notes how a run of the scene's own method ended.
    pub fn record(&mut self, run: usize, network: &Network) {
        if self.known(0, run).is_none() {
            let found = Found::by(network, &self.runner.distances);
            self.ledger.record(run * self.runner.methods.len(), found);
        }
    }

    pub fn work(&mut self) -> Work {
        self.ledger.work(|trial| self.runner.advance(trial))
    }

    /// How many runs the tallies have in all.
    pub fn tallied(&self) -> usize {
        (0..self.runner.methods.len()).map(|method| self.ended(method).count()).sum()
    }

    /// A method's runs before the first that has not ended.
    fn ended(&self, method: usize) -> impl Iterator<Item = Option<&Found>> {
        (0..self.runs).map_while(move |run| Some(self.known(method, run)?.as_ref()))
    }

    /// One for each method, the scene's own first.
    pub fn tallies(&self) -> Vec<Tally> {
        let tally = |(at, &(method, _)): (usize, &(Method, Settings))| {
            let valid = || self.ended(at).flatten();
            Tally {
                method,
                lengths: self.ended(at).map(|found| Some(found?.tour.length)).collect(),
                best_polished: valid().map(|found| found.polished.length).reduce(f64::min),
                forbidden: valid().filter(|found| !found.forbidden.is_empty()).count(),
            }
        };
        self.runner.methods.iter().enumerate().map(tally).collect()
    }
}

/// The lengths that one method's runs reached.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Tally {
    pub method: Method,
    /// `None` for a run that ended on no valid tour.
    pub lengths: Vec<Option<f64>>,
    pub best_polished: Option<f64>,
    /// How many of the valid runs take a forbidden road.
    pub forbidden: usize,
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
