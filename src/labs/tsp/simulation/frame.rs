//! What the page draws.

use serde::{Deserialize, Serialize};

use super::Tsp;
use super::trials::{Found, Tally, Tour};
use super::yardsticks::Yardsticks;
use crate::labs::tsp::model::{Method, Network, Outputs, Readout, Stage, Terms};

/// Fainter edges can't be seen, and more of them only blur the map.
const FAINTEST_EDGE: f32 = 0.01;
const MOST_EDGES: usize = 1500;
const RIVALS: usize = 3;

#[derive(Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Frame {
    pub cities: usize,
    /// V from 0 to 255, at `city * n + stop`; empty if there is no run. With `levels`, it is that
    /// of the latest round's network, and so are the edges.
    #[serde(with = "serde_bytes")]
    pub outputs: Vec<u8>,
    /// Pairs of cities, and how strongly the network believes in the edge, from 0 to 1.
    pub edges: Vec<([u16; 2], f32)>,
    pub stage: Option<Stage>,
    pub levels: Option<Levels>,
    /// At the end of the run, what V says, and the tour if that is valid.
    pub readout: Option<Readout>,
    pub found: Option<Found>,
    pub neuron: Option<Neuron>,
}

/// Where a multiscale run stands.
#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub struct Levels {
    /// The number of cities on each level, from the coarsest.
    pub sizes: Vec<usize>,
    /// The tour of each level so far; the last is being improved.
    pub tours: Vec<Vec<usize>>,
    pub length: f64,
    /// How many rounds this level has begun, and how many it has.
    pub rounds: [usize; 2],
    /// The cities at which the present round has cut the tour.
    pub loose_ends: Vec<usize>,
}

/// The neuron in focus.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Neuron {
    pub city: usize,
    pub stop: usize,
    pub output: f32,
    pub input: Terms,
    /// Its distance to each city, as a share of the longest.
    pub reach: Vec<f32>,
    /// The city and stop of those that inhibit it most, through A, B and D, and by how much.
    pub rivals: Vec<(usize, usize, f64)>,
}

/// What is known of the map, and of the runs that have ended.
#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub struct Analysis {
    /// Places in the unit square, for cities that come with distances only.
    pub layout: Option<Vec<[f64; 2]>>,
    pub yardsticks: Yardsticks,
    pub given: Option<Tour>,
    /// The scene's method, and any that it is compared with.
    pub tallies: Vec<Tally>,
}

impl Tsp {
    pub(super) fn draw(&self) -> Frame {
        let cities = self.distances.cities();
        let Some(network) = &self.network else {
            return Frame { cities, ..Frame::default() };
        };
        let ended = network.is_done();
        let common = Frame {
            cities,
            stage: network.stage(),
            readout: ended.then(|| network.readout()),
            found: self.trials.ending(self.scene.replay).filter(|_| ended).cloned(),
            ..Frame::default()
        };
        if let Some(run) = network.multiscale() {
            let cooling = run.round().filter(|_| !ended);
            let edges = cooling.into_iter().flat_map(|round| round.edges(FAINTEST_EDGE));
            let levels = Levels {
                sizes: run.sizes().collect(),
                tours: run.tours().map(<[usize]>::to_vec).collect(),
                length: run.length(),
                rounds: run.rounds().into(),
                loose_ends: cooling.map(|round| round.loose_ends()).unwrap_or_default(),
            };
            return Frame {
                outputs: run
                    .round()
                    .map(|round| bytes(&round.network.outputs()))
                    .unwrap_or_default(),
                edges: edges.map(|(ends, belief)| (ends.map(|city| city as u16), belief)).collect(),
                levels: Some(levels),
                ..common
            };
        }
        let outputs = network.outputs();
        let shown = self.next_outputs(network).map(|next| {
            Outputs::new(cities, |city, stop| (outputs.at(city, stop) + next.at(city, stop)) / 2.0)
        });
        let shown = shown.as_ref().unwrap_or(&outputs);
        let focus = self.focus.filter(|&at| at < cities * cities);
        Frame {
            outputs: bytes(shown),
            edges: strongest_edges(shown),
            neuron: focus.map(|at| self.explain(network, &outputs, (at / cities, at % cities))),
            ..common
        }
    }

    /// At the published time step, Hopfield and Tank's V swings from one step to the next. The
    /// page shows the mean of this step and the next, which does not flash.
    pub(super) fn next_outputs(&self, network: &Network) -> Option<Outputs> {
        (self.scene.method == Method::HopfieldTank && !network.is_done()).then(|| {
            let mut next = network.clone();
            next.step();
            next.outputs()
        })
    }

    fn explain(&self, network: &Network, outputs: &Outputs, own: (usize, usize)) -> Neuron {
        let (distances, weights, (city, stop)) = (&self.distances, network.weights(), own);
        let n = distances.cities();
        let mut rivals = Vec::new();
        for (y, j) in (0..n * n).map(|at| (at / n, at % n)) {
            let weight = weights.connection(distances, own, (y, j));
            let push = (weight.row + weight.column + weight.distance) * f64::from(outputs.at(y, j));
            if push < 0.0 && outputs.at(y, j) >= 0.001 {
                rivals.push((y, j, push));
            }
        }
        rivals.sort_unstable_by(|a, b| a.2.total_cmp(&b.2));
        rivals.truncate(RIVALS);
        let away = (0..n).map(|other| distances.between(city, other));
        let longest = away.clone().fold(f64::MIN_POSITIVE, f64::max);
        Neuron {
            city,
            stop,
            output: outputs.at(city, stop),
            input: weights.input(distances, outputs, city, stop),
            reach: away.map(|distance| (distance / longest) as f32).collect(),
            rivals,
        }
    }
}

fn bytes(outputs: &Outputs) -> Vec<u8> {
    outputs.values().iter().map(|output| (output * 255.0).round() as u8).collect()
}

fn strongest_edges(outputs: &Outputs) -> Vec<([u16; 2], f32)> {
    let (n, beliefs) = (outputs.cities(), outputs.beliefs());
    let pairs = (0..n).flat_map(|x| (0..x).map(move |y| (x, y)));
    let mut edges: Vec<_> = pairs
        .map(|(x, y)| ([x as u16, y as u16], beliefs[x * n + y].min(1.0)))
        .filter(|&(_, belief)| belief >= FAINTEST_EDGE)
        .collect();
    edges.sort_unstable_by(|a, b| b.1.total_cmp(&a.1));
    edges.truncate(MOST_EDGES);
    edges
}
