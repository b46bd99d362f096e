//! Coarser and coarser versions of a map. In each, one city stands for a cluster of near ones.

use crate::labs::tsp::model::distances::Distances;
use crate::labs::tsp::model::nearby::{Nearby, ranked};
use crate::math::random::Random;

/// A level of at most this many cities is the coarsest.
const COARSEST: usize = 12;
/// How many of its nearest cities each city knows.
const NEIGHBOURS: usize = 12;
/// A city may join any of this many nearest.
const HOSTS: usize = 3;

#[derive(Debug)]
pub struct Level {
    pub cities: Vec<usize>,
    /// By city: the nearest others on this level, nearest first.
    pub neighbours: Vec<Vec<usize>>,
    /// By city: the others of its cluster, which appear on the next finer level.
    members: Vec<Vec<usize>>,
}

/// From the coarsest level to the whole map. Each has about twice the cities of the one before.
pub fn build(distances: &Distances, random: &mut Random) -> Vec<Level> {
    let n = distances.cities();
    let mut levels = vec![Level::new(distances, (0..n).collect(), Vec::new())];
    while let Some(finer) = levels.last().filter(|level| level.cities.len() > COARSEST) {
        levels.push(finer.coarsened(distances, random));
    }
    levels.reverse();
    levels
}

impl Level {
    fn new(distances: &Distances, cities: Vec<usize>, members: Vec<Vec<usize>>) -> Self {
        let nearby = Nearby::new(distances, &cities);
        let mut neighbours = vec![Vec::new(); distances.cities()];
        for &city in &cities {
            neighbours[city] = nearby.nearest(city, NEIGHBOURS);
        }
        Self { cities, neighbours, members }
    }

    /// Up to half of the cities join a neighbour, the closest pairs first.
    fn coarsened(&self, distances: &Distances, random: &mut Random) -> Self {
        let (mut cities, mut pairs) = (self.cities.clone(), Vec::new());
        // The shuffle decides which city of a pair stays, so runs differ from the start.
        for at in 0..cities.len() {
            let city = random.draw(&mut cities, at);
            let hosts = self.neighbours[city].iter().take(HOSTS);
            pairs.extend(hosts.map(|&host| (distances.between(city, host), [city, host])));
        }
        let mut members = vec![Vec::new(); distances.cities()];
        let (mut has_joined, mut room) = (vec![false; distances.cities()], cities.len() / 2);
        for pair in ranked(pairs.iter().map(|pair| pair.0)) {
            let [city, host] = pairs[pair].1;
            if room > 0 && !has_joined[city] && !has_joined[host] && members[city].is_empty() {
                members[host].push(city);
                (has_joined[city], room) = (true, room - 1);
            }
        }
        cities.retain(|&city| !has_joined[city]);
        Self::new(distances, cities, members)
    }

    /// A tour of this level with each cluster's members after their city.
    pub fn opened(&self, tour: &[usize]) -> Vec<usize> {
        let cluster = |&city: &usize| [city].into_iter().chain(self.members[city].iter().copied());
        tour.iter().flat_map(cluster).collect()
    }
}
