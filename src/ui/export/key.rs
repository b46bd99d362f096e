//! The mark before an entry of a key, read from the stylesheet that draws it on the page.

use web_sys::HtmlElement;

use crate::ui::browser;
use crate::ui::draw::palette::Color;
use crate::ui::draw::surface::{Pen, Point, Rect, Surface};

pub struct Swatch {
    pub size: [f64; 2],
    color: Color,
    shape: Shape,
    /// A `box-shadow`: its colour, and how far it reaches outwards, or inwards if negative.
    rim: Option<(Color, f64)>,
}

enum Shape {
    Box,
    Disc,
    /// A `mask`.
    Dashes,
    /// A `clip-path`, in percentages of the size.
    Polygon(Vec<Point>),
}

/// The numbers in a computed value, without their units.
fn numbers(value: &str) -> Vec<f64> {
    let words = value.split(['(', ',', ')', ' ']);
    words.filter_map(|word| word.trim_end_matches(['p', 'x', '%']).parse().ok()).collect()
}

/// `rgb(…)` or `rgba(…)`, or `color(srgb …)` for a mixture, at the start of a computed value.
fn color(value: &str) -> Option<Color> {
    let scale = if value.starts_with("color(") { 255.0 } else { 1.0 };
    let channels = numbers(value.split_once(')')?.0);
    let [r, g, b] = channels.first_chunk::<3>()?.map(|channel| (channel * scale).round() as u8);
    Some(Color([r, g, b, u8::MAX]).faded(channels.get(3).map_or(1.0, |&opacity| opacity as f32)))
}

impl Swatch {
    pub fn before(entry: &HtmlElement) -> Option<Self> {
        let style =
            browser::window().get_computed_style_with_pseudo_elt(entry, "::before").ok()??;
        let get = |name: &str| style.get_property_value(name).unwrap_or_default();
        let (corners, shadow) = (numbers(&get("clip-path")), get("box-shadow"));
        let shape = match corners.as_chunks().0 {
            corners @ [_, _, _, ..] => Shape::Polygon(corners.to_vec()),
            _ if get("mask-image").contains("gradient") => Shape::Dashes,
            _ if get("border-top-left-radius") == "50%" => Shape::Disc,
            _ => Shape::Box,
        };
        let side = if shadow.contains("inset") { -1.0 } else { 1.0 };
        let length = |name| numbers(&get(name)).first().copied();
        Some(Self {
            size: [length("width")?, length("height")?],
            color: color(&get("background-color"))?,
            shape,
            rim: color(&shadow).zip(numbers(&shadow).last().map(|spread| side * spread)),
        })
    }

    /// `y` is its middle.
    pub fn paint(&self, surface: &mut dyn Surface, [x, y]: Point) {
        let [width, height] = self.size;
        let rect = Rect::new(x, y - height / 2.0, width, height);
        if let Some((color, reach)) = self.rim {
            self.fill(surface, rect.inset([-reach.max(0.0); 4]), color);
        }
        let inwards = self.rim.map_or(0.0, |(_, reach)| (-reach).max(0.0));
        self.fill(surface, rect.inset([inwards; 4]), self.color);
    }

    fn fill(&self, surface: &mut dyn Surface, rect: Rect, color: Color) {
        let [_, middle] = rect.centre();
        match &self.shape {
            Shape::Box => surface.rect(rect, color),
            Shape::Disc => surface.disc(rect.centre(), rect.width / 2.0, color),
            Shape::Dashes => {
                let pen = Pen::new(color, rect.height.min(2.5)).dashed();
                surface.line(&[[rect.x + 1.0, middle], [rect.right() - 1.0, middle]], pen);
            }
            Shape::Polygon(corners) => {
                let place = |[x, y]: &Point| {
                    [rect.x + x / 100.0 * rect.width, rect.y + y / 100.0 * rect.height]
                };
                surface.polygon(&corners.iter().map(place).collect::<Vec<_>>(), color);
            }
        }
    }
}
