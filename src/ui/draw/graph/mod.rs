//! A small network as a graph: a disc for each neuron, and a line for each connection.

mod layout;

pub use layout::{Layout, ring};

use super::arrow::{ahead, distance, head};
use super::palette::Color;
use super::surface::{Align, Dash, Overlay, Pen, Point, Rect, Surface, Type};
use crate::words::decimal;
use layout::Wire;

/// With more connections than this, only those of the neuron in view carry their numbers.
const NUMBERED_WIRES: usize = 21;
/// The same goes for a picture with fewer square pixels than this for each connection.
const ROOM_FOR_A_NUMBER: f64 = 6000.0;
const LETTER: f64 = 6.8;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Node {
    /// Shares of the picture's width and height.
    pub at: Point,
    /// Written beside it.
    pub name: String,
    /// Written inside it.
    pub text: String,
    /// From -1 for off to 1 for on.
    pub level: f64,
    pub bias: f64,
    /// The bias is written as a threshold, which is its negative.
    pub threshold: bool,
    pub clamped: bool,
    /// An update would change it.
    pub restless: bool,
    /// It was updated last.
    pub active: bool,
    /// What to tell someone who points at it, or reaches it by keyboard.
    pub about: String,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Graph {
    pub nodes: Vec<Node>,
    /// Row by row; row i leads into node i.
    pub weights: Vec<f64>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Edge {
    pub from: usize,
    pub to: usize,
    /// The one line stands for equal weights in both directions.
    pub mutual: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Item {
    Node(usize),
    Edge(Edge),
}

impl Graph {
    pub fn weight(&self, edge: Edge) -> f64 {
        self.weights[edge.to * self.nodes.len() + edge.from]
    }

    pub fn largest_weight(&self) -> f64 {
        self.weights.iter().fold(0.0, |largest, weight| weight.abs().max(largest))
    }

    pub fn describe(&self, edge: Edge) -> String {
        let (from, to) = (&self.nodes[edge.from].name, &self.nodes[edge.to].name);
        if edge.mutual {
            format!("Weight between {from} and {to}")
        } else {
            format!("Weight from {from} to {to}")
        }
    }

    pub fn paint(&self, surface: &mut dyn Surface, selected: Option<Item>) {
        let layout = Layout::new(self, surface.bounds());
        let selected = selected.filter(|_| surface.shows(Overlay::Selection));
        let in_view = match selected {
            Some(Item::Node(i)) => Some(i),
            _ => self.nodes.iter().position(|node| node.active && surface.shows(Overlay::Cursor)),
        };
        let room = surface.bounds().width * surface.bounds().height / ROOM_FOR_A_NUMBER;
        let crowded = layout.wires.len() > NUMBERED_WIRES.min(room as usize);
        let leads = |wire: &&Wire| {
            let Edge { from, to, mutual } = wire.edge;
            let feeds = in_view == Some(to) || mutual && in_view == Some(from);
            !crowded || feeds || selected == Some(Item::Edge(wire.edge))
        };
        let (front, back): (Vec<&Wire>, Vec<&Wire>) = layout.wires.iter().partition(leads);
        for (wires, opacity) in [(&back, if front.is_empty() { 0.5 } else { 0.2 }), (&front, 0.9)] {
            for wire in wires {
                let chosen = selected == Some(Item::Edge(wire.edge));
                self.paint_wire(surface, wire, if crowded { 2.2 } else { 3.5 }, opacity, chosen);
            }
        }
        let mut taken: Vec<Point> = Vec::new();
        for wire in &front {
            let clear = |at: &Point| {
                taken
                    .iter()
                    .all(|other| (at[0] - other[0]).abs() > 40.0 || (at[1] - other[1]).abs() > 19.0)
                    && layout
                        .centres
                        .iter()
                        .all(|&centre| distance(*at, centre) > layout.radius + 11.0)
            };
            // On a crossing, a number could belong to either line.
            let alone = |at: &Point| {
                front.iter().all(|other| other.edge == wire.edge || other.distance(*at) > 12.0)
            };
            let places = || wire.label_places().filter(clear);
            if let Some(at) = places().find(alone).or_else(|| places().next()) {
                self.paint_number(surface, wire.edge, at);
                taken.push(at);
            }
        }
        for i in 0..self.nodes.len() {
            self.paint_node(surface, &layout, i, selected == Some(Item::Node(i)));
        }
        let graph = self.clone();
        let hint = move |point| match layout.item_at(point) {
            Some(Item::Node(i)) => graph.nodes[i].about.clone(),
            Some(Item::Edge(edge)) => {
                format!("{}: {}", graph.describe(edge), decimal(graph.weight(edge)))
            }
            None => String::new(),
        };
        surface.hint(surface.bounds(), Box::new(hint));
    }

    fn color(&self, surface: &dyn Surface, edge: Edge) -> Color {
        surface.palette().signed(self.weight(edge).signum() as f32)
    }

    fn paint_wire(
        &self,
        surface: &mut dyn Surface,
        wire: &Wire,
        widest: f64,
        opacity: f32,
        chosen: bool,
    ) {
        let weight = self.weight(wire.edge);
        let width = 0.8 + (widest - 0.8) * weight.abs() / self.largest_weight();
        if chosen {
            surface.line(&wire.path, Pen::new(surface.palette().accent.faded(0.25), width + 9.0));
        }
        let color = self.color(surface, wire.edge).faded(opacity);
        let pen = Pen { color, width, dash: if weight < 0.0 { Dash::Short } else { Dash::Solid } };
        surface.line(&wire.path, pen);
        if let (false, [.., from, tip]) = (wire.edge.mutual, &wire.path[..]) {
            head(surface, *from, *tip, 6.0 + width, pen);
        }
    }

    fn paint_number(&self, surface: &mut dyn Surface, edge: Edge, at: Point) {
        let (weight, color) = (self.weight(edge), self.color(surface, edge));
        let short = if weight.abs() < 0.05 { weight } else { (weight * 100.0).round() / 100.0 };
        let text = decimal(short);
        let fill = surface.palette().surface;
        pill(surface, at, LETTER * text.chars().count() as f64 + 10.0, fill, color);
        surface.text(at, &text, Type { bold: true, size: 12.0, ..Type::new(color, Align::Middle) });
    }

    fn paint_node(&self, surface: &mut dyn Surface, layout: &Layout, i: usize, chosen: bool) {
        let (palette, node) = (surface.palette(), &self.nodes[i]);
        let (centre, radius) = (layout.centres[i], layout.radius);
        if node.active && surface.shows(Overlay::Cursor) {
            surface.disc(centre, radius + 9.0, palette.accent.faded(0.28));
        }
        let square =
            |half: f64| Rect::new(centre[0] - half, centre[1] - half, 2.0 * half, 2.0 * half);
        if node.clamped {
            surface.outline(square(radius + 2.0), Pen::new(palette.clamp, 3.0));
        }
        if chosen {
            surface.outline(square(radius + 6.0), Pen::new(palette.text, 1.5).dashed());
        }
        if node.restless {
            surface.disc(centre, radius + 5.0, palette.flip);
            surface.disc(centre, radius + 1.5, palette.surface);
        }
        surface.disc(centre, radius, palette.muted);
        surface.disc(
            centre,
            radius - 1.5,
            palette.off.mix(palette.on, (node.level as f32 + 1.0) / 2.0),
        );
        let ink = if node.level > 0.0 { Color([255; 4]) } else { palette.on };
        let size = (radius * 0.72).min(3.0 * radius / node.text.chars().count().max(1) as f64);
        surface.text(
            centre,
            &node.text,
            Type { bold: true, size, ..Type::new(ink, Align::Middle) },
        );

        let (direction, bounds) = (layout.label_side(i), surface.bounds());
        let (symbol, value) = if node.threshold { ("θ", -node.bias) } else { ("b", node.bias) };
        let bias = (value != 0.0).then(|| format!("{symbol} = {}", decimal(value)));
        let [x, y] = ahead(centre, direction, radius + 15.0);
        surface.text(
            [x, y],
            &node.name,
            Type { bold: true, size: 13.0, ..Type::new(palette.text, Align::Middle) },
        );
        if let Some(bias) = bias {
            let half = LETTER * bias.chars().count() as f64 / 2.0;
            let x = (x + direction[0] * (half - 6.0)).max(half).min(bounds.width - half);
            let y = y + if direction[1] < -0.1 { -14.0 } else { 14.0 };
            surface.text([x, y], &bias, Type::new(palette.muted, Align::Middle));
        }
    }
}

/// A rounded label's background.
pub fn pill(surface: &mut dyn Surface, [x, y]: Point, width: f64, fill: Color, rim: Color) {
    const HEIGHT: f64 = 19.0;
    let reach = ((width - HEIGHT) / 2.0).max(0.1);
    for (color, height) in [(rim, HEIGHT), (fill, HEIGHT - 2.0)] {
        surface.line(&[[x - reach, y], [x + reach, y]], Pen::new(color, height));
    }
}
