//! Which edges a round cuts. They are drawn at random, near each other on the map, however far
//! apart they are in the tour. Nothing here looks for a better tour.

use super::levels::Level;
use super::ring::Ring;
use crate::labs::tsp::model::distances::Distances;
use crate::math::random::Random;

/// The chance that a city of the region loses both its edges, and not just one.
const BOTH_EDGES: f64 = 0.3;
/// A branching region grows towards this many of a city's nearest, and more if it gets stuck.
const BRANCHES: usize = 3;

pub struct Region<'a> {
    pub distances: &'a Distances,
    pub level: &'a Level,
    pub ring: &'a Ring,
    pub random: &'a mut Random,
}

impl Region<'_> {
    /// From half of `most` edges up to all of them, or fewer if no more are near. Half of all
    /// regions are round, and the others branch out from the edges that they already have.
    pub fn edges(mut self, most: usize) -> Vec<usize> {
        let wanted = (most - self.random.below(most / 2 + 1)).min(self.ring.size());
        let mut edges = vec![self.first_edge()];
        let (is_round, centres) = (self.random.below(2) == 0, self.ring.ends(edges[0]));
        for attempt in 0..10 * wanted {
            if edges.len() >= wanted {
                break;
            }
            let around = &self.level.neighbours[centres[attempt % 2]];
            let city = match around.get(attempt / 2).filter(|_| is_round) {
                Some(&city) => city,
                None => self.branch(&edges, BRANCHES + attempt / wanted),
            };
            self.loosen(city, &mut edges);
        }
        edges.truncate(wanted);
        edges
    }

    fn length(&self, edge: usize) -> f64 {
        let [x, y] = self.ring.ends(edge);
        self.distances.between(x, y)
    }

    /// The longest of one to four random edges, or half of the time a forbidden road.
    fn first_edge(&mut self) -> usize {
        let size = self.ring.size();
        let mut edge = self.random.below(size);
        if self.ring.cost.forbidden > 0 && self.random.below(2) == 0 {
            let is_forbidden = |&edge: &usize| {
                let [x, y] = self.ring.ends(edge);
                self.distances.is_forbidden(x, y)
            };
            return (edge..edge + size).find(is_forbidden).unwrap_or(edge) % size;
        }
        for _ in 0..self.random.below(4) {
            let other = self.random.below(size);
            if self.length(other) > self.length(edge) {
                edge = other;
            }
        }
        edge
    }

    /// One of the `nearest` cities to an end of one of these edges.
    fn branch(&mut self, edges: &[usize], nearest: usize) -> usize {
        let end = self.ring.ends(edges[self.random.below(edges.len())])[self.random.below(2)];
        let neighbours = &self.level.neighbours[end];
        neighbours[self.random.below(neighbours.len().min(nearest))]
    }

    /// Adds both of a city's edges, or one with a chance in proportion to its length.
    fn loosen(&mut self, city: usize, edges: &mut Vec<usize>) {
        let [before, after] = self.ring.edges_at(city);
        let share = self.random.unit() * (self.length(before) + self.length(after));
        let order = if share < self.length(before) { [before, after] } else { [after, before] };
        for &edge in &order[..1 + usize::from(self.random.unit() < BOTH_EDGES)] {
            if !edges.contains(&edge) {
                edges.push(edge);
            }
        }
    }
}
