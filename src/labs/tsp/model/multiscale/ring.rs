//! The tour that is kept from round to round.

use crate::labs::tsp::model::distances::Distances;
use crate::labs::tsp::model::nearby::ranked;

/// A closed tour of one level's cities. Edge k goes from stop k to the next, and stops wrap around.
#[derive(Clone, Debug)]
pub struct Ring {
    order: Vec<usize>,
    /// By city: its stop.
    stops: Vec<usize>,
    pub cost: Cost,
}

/// Of some edges. Fewer forbidden roads are always better, whatever the length of the others.
#[derive(Clone, Copy, Debug, Default, PartialEq, PartialOrd)]
pub struct Cost {
    pub forbidden: usize,
    length: f64,
}

impl Cost {
    fn of(distances: &Distances, edges: impl Iterator<Item = [usize; 2]>) -> Self {
        edges.fold(Self::default(), |sum, [x, y]| match distances.is_forbidden(x, y) {
            true => Self { forbidden: sum.forbidden + 1, ..sum },
            false => Self { length: sum.length + distances.between(x, y), ..sum },
        })
    }

    /// The length, with forbidden roads as the table gives them.
    pub fn total(self, distances: &Distances) -> f64 {
        let mark = distances.forbidden().map_or(0.0, |forbidden| forbidden.mark);
        self.length + self.forbidden as f64 * mark
    }
}

/// Some stops that follow each other in the ring.
#[derive(Clone, Copy, Debug)]
pub struct Path {
    first: usize,
    stops: usize,
    /// The cities at which it is entered and left.
    pub ends: [usize; 2],
    backwards: bool,
}

impl Path {
    pub fn reversed(self) -> Self {
        Self { ends: [self.ends[1], self.ends[0]], backwards: !self.backwards, ..self }
    }
}

impl Ring {
    pub fn new(distances: &Distances, order: Vec<usize>) -> Self {
        let mut stops = vec![0; distances.cities()];
        order.iter().enumerate().for_each(|(stop, &city)| stops[city] = stop);
        let edges = order.iter().zip(order.iter().cycle().skip(1));
        Self { cost: Cost::of(distances, edges.map(|(&x, &y)| [x, y])), order, stops }
    }

    pub fn order(&self) -> &[usize] {
        &self.order
    }

    pub fn size(&self) -> usize {
        self.order.len()
    }

    fn city(&self, stop: usize) -> usize {
        self.order[stop % self.size()]
    }

    pub fn ends(&self, edge: usize) -> [usize; 2] {
        [self.city(edge), self.city(edge + 1)]
    }

    /// The edges that arrive at a city and leave it.
    pub fn edges_at(&self, city: usize) -> [usize; 2] {
        [(self.stops[city] + self.size() - 1) % self.size(), self.stops[city]]
    }

    /// What is left without these edges, the path with the most stops first.
    pub fn cut(&self, mut edges: Vec<usize>) -> Vec<Path> {
        edges.sort_unstable();
        let path = |(&before, &last): (&usize, &usize)| Path {
            first: before + 1,
            stops: (last + self.size() - before) % self.size(),
            ends: [self.city(before + 1), self.city(last)],
            backwards: false,
        };
        let paths: Vec<Path> = edges.iter().zip(edges.iter().cycle().skip(1)).map(path).collect();
        ranked(paths.iter().map(|path| -(path.stops as f64))).map(|at| paths[at]).collect()
    }

    /// Joins the paths of a [cut](Self::cut) in this order, unless the tour would get worse. The
    /// first stays where it is. Ties let the tour drift over the plateaus that grids have.
    pub fn join_if_no_worse(&mut self, distances: &Distances, paths: &[Path]) {
        let joins = paths.iter().zip(paths.iter().cycle().skip(1));
        let new = Cost::of(distances, joins.map(|(from, to)| [from.ends[1], to.ends[0]]));
        let old = paths.iter().map(|path| self.ends(path.first + path.stops - 1));
        let old = Cost::of(distances, old);
        if new > old {
            return;
        }
        self.cost.forbidden -= old.forbidden - new.forbidden;
        self.cost.length = (self.cost.length + (new.length - old.length)).max(0.0);
        let (mut stop, mut moved) = (paths[0].first, Vec::new());
        for path in paths {
            if path.backwards || path.first % self.size() != stop % self.size() {
                let along = |k: usize| if path.backwards { path.stops - 1 - k } else { k };
                let city = |k: usize| self.city(path.first + along(k));
                moved.extend((0..path.stops).map(|k| ((stop + k) % self.size(), city(k))));
            }
            stop += path.stops;
        }
        for (stop, city) in moved {
            (self.order[stop], self.stops[city]) = (city, stop);
        }
    }
}
