//! Places for the vertices of a graph that has none of its own.

use crate::labs::optimise::settings::{OptimiseSettings, ProblemKind};
use crate::ui::draw::surface::Point;

/// A larger graph is shown as a tile for each vertex.
const MOST_VERTICES: usize = 200;
const MOST_EDGES: usize = 2500;
const ROUNDS: usize = 150;
const GOLDEN_ANGLE: f64 = 2.399_963;

/// Whether the problem is drawn as vertices with lines between them.
pub fn is_drawn(scene: &OptimiseSettings) -> bool {
    scene.has_vertices() && scene.sites() <= MOST_VERTICES && scene.edges.len() <= MOST_EDGES
}

/// The pairs that an edge or a constraint joins, each with the edge's weight.
pub fn lines(scene: &OptimiseSettings) -> Vec<(usize, usize, f64)> {
    let mut lines = Vec::new();
    if scene.problem == ProblemKind::Custom {
        for of in scene.constraints.iter().map(|constraint| &constraint.of) {
            for (at, &i) in of.iter().enumerate() {
                lines.extend(of[..at].iter().map(|&j| (i.min(j) as usize, i.max(j) as usize, 1.0)));
            }
        }
        lines.sort_by_key(|line| (line.0, line.1));
        lines.dedup();
    } else {
        lines.extend(
            scene
                .edges
                .iter()
                .filter(|it| it.0 != it.1)
                .map(|it| (it.0 as usize, it.1 as usize, it.2)),
        );
    }
    lines
}

/// In the unit square; none at all unless the problem [is drawn](is_drawn).
pub fn places(scene: &OptimiseSettings) -> Vec<Point> {
    match is_drawn(scene) {
        true if scene.places.is_empty() => springs(scene.sites(), &lines(scene)),
        true => scene.places.clone(),
        false => Vec::new(),
    }
}

/// Fruchterman and Reingold's method: all vertices repel each other, and lines pull like springs.
fn springs(vertices: usize, lines: &[(usize, usize, f64)]) -> Vec<Point> {
    let spiral = |k: usize| {
        let (radius, angle) = ((k as f64 + 0.5).sqrt(), k as f64 * GOLDEN_ANGLE);
        [radius * angle.cos(), radius * angle.sin()]
    };
    let mut places: Vec<Point> = (0..vertices).map(spiral).collect();
    for round in 0..ROUNDS {
        // The pull to the middle keeps the parts of the graph together.
        let mut forces: Vec<Point> = places.iter().map(|place| place.map(|at| -0.4 * at)).collect();
        let mut push = |i: usize, j: usize, by_square: fn(f64) -> f64| {
            let gap = [places[i][0] - places[j][0], places[i][1] - places[j][1]];
            let factor = by_square(gap[0] * gap[0] + gap[1] * gap[1] + 1e-6);
            for axis in 0..2 {
                forces[i][axis] += factor * gap[axis];
                forces[j][axis] -= factor * gap[axis];
            }
        };
        (0..vertices).for_each(|i| (0..i).for_each(|j| push(i, j, f64::recip)));
        lines.iter().for_each(|&(i, j, _)| push(i, j, |square| -0.5 * square.sqrt()));
        let longest = 0.3 * (vertices as f64).sqrt() * (1.0 - round as f64 / ROUNDS as f64).powi(2);
        for (place, [x, y]) in places.iter_mut().zip(forces) {
            let share = (longest / x.hypot(y)).min(0.3);
            *place = [place[0] + share * x, place[1] + share * y];
        }
    }
    for axis in 0..2 {
        let all = || places.iter().map(|place| place[axis]);
        let (low, high) = (all().fold(f64::MAX, f64::min), all().fold(f64::MIN, f64::max));
        for place in &mut places {
            let share = 0.5 + 0.9 * (place[axis] - (low + high) / 2.0) / (high - low).max(2.0);
            place[axis] = (share * 1000.0).round() / 1000.0;
        }
    }
    places
}
