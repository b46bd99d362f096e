//! Where a graph's discs and lines go, and what lies under a point.

use std::f64::consts::{FRAC_PI_2, PI, TAU};

use super::{Edge, Graph, Item};
use crate::ui::draw::arrow::{ahead, between, distance, heading};
use crate::ui::draw::surface::{Point, Rect};

/// The graph is at most this many times as wide as it is high, or as high as it is wide.
const ASPECT: f64 = 1.5;
/// A path has this many segments.
const SEGMENTS: usize = 24;
/// How far a point may be from a line that it is on.
const REACH: f64 = 11.0;

/// Places round a circle, clockwise from the top, that fill the picture.
pub fn ring(nodes: usize) -> Vec<Point> {
    let turn = if nodes.is_multiple_of(2) { 0.5 } else { 0.0 };
    let angles = (0..nodes).map(|i| TAU * (i as f64 - turn) / nodes as f64 - FRAC_PI_2);
    let mut places: Vec<Point> = angles.map(|angle| [angle.cos(), angle.sin()]).collect();
    for axis in 0..2 {
        let [low, high] = [f64::min, f64::max]
            .map(|pick| places.iter().map(|at| at[axis]).reduce(pick).unwrap_or(0.0));
        for at in &mut places {
            at[axis] =
                if high - low > 0.1 { rounded((at[axis] - low) / (high - low)) } else { 0.5 };
        }
    }
    places
}

fn rounded(share: f64) -> f64 {
    (share.clamp(0.0, 1.0) * 1000.0).round() / 1000.0
}

pub struct Wire {
    pub edge: Edge,
    pub path: Vec<Point>,
}

impl Wire {
    /// The middle first.
    pub fn label_places(&self) -> impl Iterator<Item = Point> {
        [0, -3, 3, -5, 5, -7, 7]
            .into_iter()
            .map(|by| self.path[(SEGMENTS / 2).saturating_add_signed(by)])
    }

    pub fn distance(&self, point: Point) -> f64 {
        let to_segment = |ends: &[Point]| {
            let ([x, y], length) = (heading(ends[0], ends[1]), distance(ends[0], ends[1]));
            let along = (point[0] - ends[0][0]) * x + (point[1] - ends[0][1]) * y;
            distance(point, ahead(ends[0], [x, y], along.clamp(0.0, length)))
        };
        self.path.windows(2).map(to_segment).fold(f64::MAX, f64::min)
    }
}

pub struct Layout {
    area: Rect,
    pub radius: f64,
    pub centres: Vec<Point>,
    pub(super) wires: Vec<Wire>,
}

impl Layout {
    pub fn new(graph: &Graph, bounds: Rect) -> Self {
        let nodes = graph.nodes.len();
        // A pair needs little height.
        let height = if nodes > 2 { bounds.height } else { 2.0 * bounds.height };
        let radius = (bounds.width.min(height) * 0.78 / nodes.max(9) as f64).clamp(11.0, 27.0);
        let looped = (0..nodes).any(|i| graph.weights[i * nodes + i] != 0.0);
        let biased = graph.nodes.iter().any(|node| node.bias != 0.0);
        let margin = radius
            + if looped {
                44.0
            } else if biased {
                38.0
            } else {
                25.0
            };
        let room = bounds.inset([margin; 4]);
        let widest = (ASPECT * room.height).max(if nodes > 2 { 0.0 } else { 9.0 * radius });
        let [across, down] = [room.width - widest, room.height - ASPECT * room.width]
            .map(|spare| spare.max(0.0) / 2.0);
        let area = room.inset([down, across, down, across]);
        let place = |[x, y]: Point| [area.x + x * area.width, area.y + y * area.height];
        let centres = graph.nodes.iter().map(|node| place(node.at)).collect();
        let mut layout = Self { area, radius, centres, wires: Vec::new() };
        let tiny = 1e-9 * graph.largest_weight();
        for (to, from) in (0..nodes).flat_map(|to| (0..nodes).map(move |from| (to, from))) {
            let (weight, back) =
                (graph.weights[to * nodes + from], graph.weights[from * nodes + to]);
            let edge = Edge { from, to, mutual: from != to && (weight - back).abs() <= tiny };
            if weight.abs() > tiny && (!edge.mutual || from < to) {
                let path = if from == to { layout.loop_path(to) } else { layout.path(edge) };
                layout.wires.push(Wire { edge, path });
            }
        }
        layout
    }

    fn outwards(&self, i: usize) -> Point {
        heading(self.area.centre(), self.centres[i])
    }

    /// Outwards, unless a self-connection is there.
    pub(super) fn label_side(&self, i: usize) -> Point {
        let [x, y] = self.outwards(i);
        let looped = self.wires.iter().any(|wire| wire.edge.from == i && wire.edge.to == i);
        if looped { [y, -x] } else { [x, y] }
    }

    /// Straight if it is mutual, and else bent to one side, to leave room for the way back.
    fn path(&self, edge: Edge) -> Vec<Point> {
        let (from, to) = (self.centres[edge.from], self.centres[edge.to]);
        let ([x, y], bend) =
            (heading(from, to), if edge.mutual { 0.0 } else { 0.12 * distance(from, to) + 14.0 });
        let pull = ahead(between(from, to, 0.5), [y, -x], bend);
        let start = ahead(from, heading(from, pull), self.radius);
        let end = ahead(to, heading(to, pull), self.radius + if edge.mutual { 0.0 } else { 6.0 });
        let at = |t: f64| between(between(start, pull, t), between(pull, end, t), t);
        (0..=SEGMENTS).map(|k| at(k as f64 / SEGMENTS as f64)).collect()
    }

    fn loop_path(&self, i: usize) -> Vec<Point> {
        let [x, y] = self.outwards(i);
        let centre = ahead(self.centres[i], [x, y], self.radius + 12.0);
        let angle = |k: usize| y.atan2(x) + 0.68 * PI * (2.0 * k as f64 / SEGMENTS as f64 - 1.0);
        (0..=SEGMENTS).map(|k| ahead(centre, [angle(k).cos(), angle(k).sin()], 17.0)).collect()
    }

    /// The place for a node that is put down at a point.
    pub fn share(&self, [x, y]: Point) -> Point {
        [(x - self.area.x) / self.area.width, (y - self.area.y) / self.area.height].map(rounded)
    }

    pub fn item_at(&self, point: Point) -> Option<Item> {
        let nearest = |items: &mut dyn Iterator<Item = (f64, Item)>, reach: f64| {
            items
                .filter(|(gap, _)| *gap <= reach)
                .min_by(|a, b| a.0.total_cmp(&b.0))
                .map(|(_, item)| item)
        };
        let mut nodes =
            self.centres.iter().enumerate().map(|(i, &at)| (distance(point, at), Item::Node(i)));
        let mut wires = self.wires.iter().map(|wire| (wire.distance(point), Item::Edge(wire.edge)));
        nearest(&mut nodes, self.radius + 6.0).or_else(|| nearest(&mut wires, REACH))
    }
}
