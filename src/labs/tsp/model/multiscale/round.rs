//! One round: a small network puts the paths of a cut tour in order again.

use super::Multiscale;
use super::ring::Path;
use crate::labs::tsp::model::distances::Distances;
use crate::labs::tsp::model::parameters::narrow;
use crate::labs::tsp::model::softassign::{Schedule, Softassign};
use crate::labs::tsp::model::stretch::Stretch;
use crate::math::random::Random;

/// The network sees a forbidden road as this many times the region's longest other distance.
/// Beside a number such as 99999, all real roads would look equally short.
const FORBIDDEN_LENGTH: f64 = 2.0;
const PUSH_GROWTH: f32 = 0.3;

#[derive(Clone, Debug)]
pub struct Round {
    /// The first is held, and the network orders the others between its ends.
    paths: Vec<Path>,
    pub network: Softassign,
}

impl Round {
    /// `None` for fewer than four paths, which are too few to scale a network by.
    pub fn new(
        distances: &Distances,
        paths: Vec<Path>,
        settings: &Multiscale,
        random: &mut Random,
    ) -> Option<Self> {
        if paths.len() < 4 {
            return None;
        }
        let ends: Vec<[usize; 2]> = paths.iter().map(|path| path.ends).collect();
        let longest = distances.forbidden().map(|_| longest_road(distances, ends.as_flattened()));
        let between = |x: usize, y: usize| match longest {
            Some(_) if distances.is_forbidden(x, y) => FORBIDDEN_LENGTH,
            Some(longest) => f64::from(narrow(distances.between(x, y) / longest)),
            None => distances.scaled(x, y),
        };
        let fixed = Some([ends[0][1], ends[0][0]]);
        let stretch = Stretch::of_paths(&between, &ends[1..], fixed, narrow(settings.gamma));
        let schedule = Schedule { cooling: 1.0 + narrow(settings.cooling), push: PUSH_GROWTH };
        Some(Self { paths, network: Softassign::new(stretch, schedule, random) })
    }

    /// All the paths, in the order and the directions that the outputs give, if those are valid.
    pub fn order(&self) -> Option<Vec<Path>> {
        let walk = |(stop, &path): (usize, &usize)| match self.network.directions(path, stop) {
            [forwards, backwards] if backwards > forwards => self.paths[1 + path].reversed(),
            _ => self.paths[1 + path],
        };
        let readout = self.network.readout();
        let walks = readout.tour()?.iter().enumerate().map(walk);
        Some([self.paths[0]].into_iter().chain(walks).collect())
    }

    /// The edges between the paths' ends, each as strong as the product of two outputs at
    /// neighbouring stops. An edge may come more than once.
    pub fn edges(&self, faintest: f32) -> Vec<([usize; 2], f32)> {
        let walks = |stop: usize| {
            let both = move |path: usize| {
                let own = self.paths[1 + path];
                [own, own.reversed()].into_iter().zip(self.network.directions(path, stop))
            };
            (0..self.network.size()).flat_map(both).filter(|walk| walk.1 >= faintest).collect()
        };
        let mut stops: Vec<Vec<(Path, f32)>> = (0..self.network.size()).map(walks).collect();
        stops.push(vec![(self.paths[0], 1.0)]);
        let mut edges = Vec::new();
        for (here, next) in stops.iter().zip(stops.iter().cycle().skip(1)) {
            for (from, output) in here {
                edges.extend(next.iter().map(|(to, v)| ([from.ends[1], to.ends[0]], output * v)));
            }
        }
        edges.retain(|&(_, strength)| strength >= faintest);
        edges
    }

    /// The cities at which the tour is cut.
    pub fn loose_ends(&self) -> Vec<usize> {
        self.paths.iter().flat_map(|path| path.ends).collect()
    }
}

fn longest_road(distances: &Distances, cities: &[usize]) -> f64 {
    let pairs = cities.iter().flat_map(|&x| cities.iter().map(move |&y| (x, y)));
    let roads = pairs.filter(|&(x, y)| !distances.is_forbidden(x, y));
    roads.map(|(x, y)| distances.between(x, y)).fold(f64::MIN_POSITIVE, f64::max)
}
