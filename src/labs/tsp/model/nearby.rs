//! Finds the cities nearest to a city without measuring the distance to all of them.

use super::distances::Distances;

/// A vantage-point tree. It needs only distances, so it serves every metric. A table may break
/// the triangle inequality by any amount, so there a query reads the city's whole row.
///
/// Each subtree is a range of `nodes`: its vantage point, the nearer half of the other cities,
/// and the farther half.
pub struct Nearby<'a> {
    distances: &'a Distances,
    nodes: Vec<Node>,
    /// The index in `nodes` of each city of the tree.
    places: Vec<usize>,
}

#[derive(Clone, Copy)]
struct Node {
    city: usize,
    /// The distance that divides the two halves.
    radius: f64,
    removed: bool,
    /// The cities in this subtree that have not been removed.
    left: usize,
}

/// The nearest cities found so far with their distances, nearest first.
struct Query {
    city: usize,
    count: usize,
    /// No city that is farther away can be among them.
    reach: f64,
    found: Vec<(f64, usize)>,
}

impl<'a> Nearby<'a> {
    pub fn new(distances: &'a Distances, cities: &[usize]) -> Self {
        let node = |&city: &usize| Node { city, radius: 0.0, removed: false, left: 0 };
        let mut nodes: Vec<Node> = cities.iter().map(node).collect();
        arrange(distances, &mut nodes);
        let mut places = vec![0; distances.cities()];
        for (place, node) in nodes.iter().enumerate() {
            places[node.city] = place;
        }
        Self { distances, nodes, places }
    }

    /// Up to `count` other cities, nearest first, and the lowest first of equals.
    pub fn nearest(&self, city: usize, count: usize) -> Vec<usize> {
        self.find(city, count, f64::INFINITY)
    }

    /// All the other cities within `reach`, in the same order.
    pub fn within(&self, city: usize, reach: f64) -> Vec<usize> {
        self.find(city, usize::MAX, reach)
    }

    fn find(&self, city: usize, count: usize, reach: f64) -> Vec<usize> {
        let mut query = Query { city, count, reach, found: Vec::new() };
        self.visit(&self.nodes, &mut query);
        query.found.into_iter().map(|(_, city)| city).collect()
    }

    /// Leaves a city out of later answers.
    pub fn remove(&mut self, city: usize) {
        let place = self.places[city];
        let (mut root, mut end) = (0, self.nodes.len());
        while root != place {
            self.nodes[root].left -= 1;
            let middle = root + 1 + (end - root - 1) / 2;
            (root, end) = if place < middle { (root + 1, middle) } else { (middle, end) };
        }
        self.nodes[place].left -= 1;
        self.nodes[place].removed = true;
    }

    fn visit(&self, nodes: &[Node], query: &mut Query) {
        let Some((root, rest)) = nodes.split_first().filter(|(root, _)| root.left > 0) else {
            return;
        };
        let away = self.distances.between(query.city, root.city);
        if away <= query.reach && !root.removed && root.city != query.city {
            let rank = query.found.partition_point(|&other| other < (away, root.city));
            query.found.insert(rank, (away, root.city));
            query.found.truncate(query.count);
            query.reach = query.found.get(query.count - 1).map_or(query.reach, |last| last.0);
        }
        let (near, far) = rest.split_at(rest.len() / 2);
        let (first, second) = if away < root.radius { (near, far) } else { (far, near) };
        self.visit(first, query);
        // The last term allows for rounding.
        let gap = (away - root.radius).abs() - self.distances.slack() - 1e-12 * away;
        if gap <= query.reach {
            self.visit(second, query);
        }
    }
}

/// The positions of these numbers, from that of the least; the first of equals comes first.
pub fn ranked(values: impl Iterator<Item = f64>) -> impl Iterator<Item = usize> {
    let mut numbered: Vec<(f64, usize)> = values.zip(0..).collect();
    sort(&mut numbered);
    numbered.into_iter().map(|(_, at)| at)
}

/// Apart from [`ranked`], so that the program holds the sorting code only once.
fn sort(numbered: &mut [(f64, usize)]) {
    numbered.sort_unstable_by(|a, b| a.0.total_cmp(&b.0).then(a.1.cmp(&b.1)));
}

fn arrange(distances: &Distances, nodes: &mut [Node]) {
    // The farthest city from the parent is last. A point on the rim divides the rest best.
    nodes.reverse();
    let Some((root, rest)) = nodes.split_first_mut() else {
        return;
    };
    for node in rest.iter_mut() {
        node.radius = distances.between(root.city, node.city);
    }
    let sorted: Vec<Node> =
        ranked(rest.iter().map(|node| node.radius)).map(|at| rest[at]).collect();
    rest.copy_from_slice(&sorted);
    root.left = 1 + rest.len();
    let (near, far) = rest.split_at_mut(rest.len() / 2);
    root.radius = far.first().map_or(0.0, |node| node.radius);
    arrange(distances, near);
    arrange(distances, far);
}
