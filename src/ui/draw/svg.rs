//! A surface that writes SVG, in the plain forms that drawing and office programs read too.

use std::collections::BTreeMap;

use super::canvas::{Canvas, FONT};
use super::palette::Color;
use super::surface::{Align, Dash, Look, Pen, Point, Rect, Surface, Type};
use crate::math::grid::Grid;
use crate::ui::browser;

/// Grids of up to this many cells are shapes; larger ones are embedded as PNG.
const SHAPED_CELLS: usize = 128 * 128;
/// An embedded grid is enlarged towards this, for viewers that blur whatever they scale.
const EMBEDDED_SIDE: usize = 1024;

pub struct Svg {
    bounds: Rect,
    look: Look,
    body: String,
}

impl Svg {
    pub fn new([width, height]: [f64; 2], look: Look) -> Self {
        Self { bounds: Rect::new(0.0, 0.0, width, height), look, body: String::new() }
    }

    /// Lets `paint` fill `rect` as if that were the whole surface.
    pub fn within(&mut self, rect: Rect, paint: &dyn Fn(&mut dyn Surface)) {
        let mut inner = Self::new([rect.width, rect.height], self.look);
        paint(&mut inner);
        self.body += &format!("<svg {}>\n{}</svg>\n", place(rect), inner.body);
    }

    /// `unit` is the size on paper of a unit of length, in CSS pixels.
    pub fn finish(self, title: &str, description: &str, unit: f64) -> String {
        let [across, down] = [self.bounds.width, self.bounds.height].map(|side| short(side * unit));
        let [width, height] = [self.bounds.width, self.bounds.height].map(short);
        format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" xmlns:xlink=\"http://www.w3.org/1999/xlink\" \
             width=\"{across}\" height=\"{down}\" viewBox=\"0 0 {width} {height}\" role=\"img\" \
             font-family=\"{FONT}\" stroke-linejoin=\"round\" stroke-linecap=\"round\">\n\
             <title>{}</title>\n<desc>{}</desc>\n{}</svg>\n",
            escaped(title),
            escaped(description),
            self.body
        )
    }

    fn embed(&mut self, rect: Rect, size: Grid, pixels: &[[u8; 4]]) -> Option<()> {
        let zoom = (EMBEDDED_SIDE / size.width.max(size.height)).max(1);
        let (canvas, _) = browser::scratch_canvas(size).ok()?;
        let mut surface =
            Canvas::begin(&canvas, [size.width as f64, size.height as f64], zoom as f64)?;
        surface.image(surface.bounds(), size, pixels);
        self.body += &format!(
            "<image {} preserveAspectRatio=\"none\" xlink:href=\"{}\"/>\n",
            place(rect),
            canvas.to_data_url().ok()?
        );
        Some(())
    }
}

fn short(length: f64) -> f64 {
    if length.is_finite() { (length * 100.0).round() / 100.0 + 0.0 } else { 0.0 }
}

fn place(rect: Rect) -> String {
    let [x, y, width, height] =
        [rect.x, rect.y, rect.width.max(0.0), rect.height.max(0.0)].map(short);
    format!("x=\"{x}\" y=\"{y}\" width=\"{width}\" height=\"{height}\"")
}

fn listed(points: &[Point]) -> String {
    let pair = |&[x, y]: &Point| format!("{},{}", short(x), short(y));
    points.iter().map(pair).collect::<Vec<_>>().join(" ")
}

/// The attributes for a `fill` or a `stroke`.
fn ink(role: &str, Color([r, g, b, opacity]): Color) -> String {
    let color = format!("{role}=\"#{:06x}\"", u32::from_be_bytes([0, r, g, b]));
    match opacity {
        u8::MAX => color,
        _ => format!("{color} {role}-opacity=\"{}\"", short(f64::from(opacity) / 255.0)),
    }
}

/// Text as text, without the characters that XML forbids.
fn escaped(text: &str) -> String {
    let forbidden = |c: char| c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}');
    text.replace(forbidden, " ").replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}

impl Surface for Svg {
    fn bounds(&self) -> Rect {
        self.bounds
    }

    fn look(&self) -> Look {
        self.look
    }

    fn rect(&mut self, rect: Rect, color: Color) {
        self.body += &format!("<rect {} {}/>\n", place(rect), ink("fill", color));
    }

    fn disc(&mut self, [x, y]: Point, radius: f64, color: Color) {
        let [x, y, radius] = [x, y, radius.max(0.0)].map(short);
        self.body +=
            &format!("<circle cx=\"{x}\" cy=\"{y}\" r=\"{radius}\" {}/>\n", ink("fill", color));
    }

    fn polygon(&mut self, corners: &[Point], color: Color) {
        self.body += &format!("<polygon points=\"{}\" {}/>\n", listed(corners), ink("fill", color));
    }

    fn line(&mut self, points: &[Point], pen: Pen) {
        let dashes = (pen.dash != Dash::Solid).then(|| {
            let lengths = pen.pattern().into_iter().map(|length| short(length).to_string());
            format!(" stroke-dasharray=\"{}\"", lengths.collect::<Vec<_>>().join(" "))
        });
        self.body += &format!(
            "<polyline points=\"{}\" fill=\"none\" {} stroke-width=\"{}\"{}/>\n",
            listed(points),
            ink("stroke", pen.color),
            short(pen.width),
            dashes.unwrap_or_default()
        );
    }

    fn text(&mut self, [x, y]: Point, text: &str, style: Type) {
        let anchor = match style.align {
            Align::Start => "start",
            Align::Middle => "middle",
            Align::End => "end",
        };
        // Few programs know `dominant-baseline`, so the baseline is lowered by hand.
        let [x, y, drop, size] = [x, y, 0.33 * style.size, style.size].map(short);
        self.body += &format!(
            "<text transform=\"translate({x} {y}){}\" y=\"{drop}\" font-size=\"{size}\" \
             text-anchor=\"{anchor}\"{} {}>{}</text>\n",
            if style.turned { " rotate(-90)" } else { "" },
            if style.bold { " font-weight=\"bold\"" } else { "" },
            ink("fill", style.color),
            escaped(text)
        );
    }

    fn image(&mut self, rect: Rect, size: Grid, pixels: &[[u8; 4]]) {
        if size.len() > SHAPED_CELLS && self.embed(rect, size, pixels).is_some() {
            return;
        }
        // One path for each colour, of runs along the rows.
        let mut paths: BTreeMap<[u8; 4], String> = BTreeMap::new();
        for (y, row) in pixels.chunks(size.width).enumerate() {
            let mut x = 0;
            for run in row.chunk_by(|a, b| a == b) {
                let length = run.len();
                *paths.entry(run[0]).or_default() += &format!("M{x} {y}h{length}v1h-{length}z");
                x += length;
            }
        }
        self.body += &format!(
            "<svg {} viewBox=\"0 0 {} {}\" preserveAspectRatio=\"none\" shape-rendering=\"crispEdges\">\n",
            place(rect),
            size.width,
            size.height
        );
        for (color, path) in paths {
            self.body += &format!("<path {} d=\"{path}\"/>\n", ink("fill", Color(color)));
        }
        self.body += "</svg>\n";
    }
}
