//! A picture at the size chosen for it, on a background, with its heading and its key.

use js_sys::{Promise, Uint8Array};
use wasm_bindgen::{JsCast, JsValue};
use wasm_bindgen_futures::JsFuture;
use web_sys::{Blob, CanvasRenderingContext2d, HtmlCanvasElement, HtmlElement};

use super::key::Swatch;
use super::options::{CENTIMETRE, Options};
use super::picture::Picture;
use crate::formats::png;
use crate::math::grid::Grid;
use crate::ui::browser;
use crate::ui::draw::canvas::Canvas;
use crate::ui::draw::palette::in_theme;
use crate::ui::draw::surface::{Align, Look, Point, Rect, Surface, Type, text_width};
use crate::ui::draw::svg::Svg;
use crate::ui::widgets::Shown;

const MARGIN: f64 = 14.0;
const LINE: f64 = 20.0;
/// As on the page, a picture is at least this wide, for its key.
const NARROWEST: f64 = 240.0;
/// Figures keep this much height, whatever the heading and the key take.
const LOWEST: f64 = 60.0;
/// A height that follows from the width stops here, so that it fits on a page.
const TALLEST: f64 = 22.0 * CENTIMETRE;
/// A PNG has 300 dots an inch, but its longer side stays within these pixels: enough for a
/// projector, and no more than a phone's canvas holds.
const PNG_DENSITY: f64 = 300.0 / 96.0;
const PNG_SIDE: [f64; 2] = [2048.0, 4096.0];

pub struct Layout {
    pub look: Look,
    size: [f64; 2],
    /// The CSS pixels on paper for a unit of length.
    unit: f64,
    heading: Option<String>,
    figures: Vec<(Rect, Shown)>,
    captions: Vec<(Rect, HtmlElement)>,
    key: Vec<KeyEntry>,
}

struct KeyEntry {
    /// From the key's top left.
    at: Point,
    swatch: Swatch,
    text: String,
}

fn bounds(element: &HtmlElement) -> Rect {
    let bounds = element.get_bounding_client_rect();
    Rect::new(bounds.x(), bounds.y(), bounds.width(), bounds.height())
}

fn around(rects: &[Rect]) -> Rect {
    let least = |edge: fn(Rect) -> f64| rects.iter().copied().map(edge).fold(f64::MAX, f64::min);
    let (x, y) = (least(|rect| rect.x), least(|rect| rect.y));
    Rect::new(x, y, -least(|rect| -rect.right()) - x, -least(|rect| -rect.bottom()) - y)
}

/// The entries of a picture's key, in rows of at most this width.
fn key(picture: &Picture, width: f64) -> Vec<KeyEntry> {
    let entries = picture
        .card
        .iter()
        .flat_map(|card| browser::select_all(card, ".legend li:not(.selection)"));
    let [mut x, mut y] = [0.0, LINE * 0.75];
    let place = |entry: HtmlElement| {
        let (swatch, text) = (Swatch::before(&entry)?, entry.text_content()?);
        let length = swatch.size[0] + 5.0 + 1.1 * text_width(&text);
        if x > 0.0 && x + length > width {
            (x, y) = (0.0, y + LINE);
        }
        let at = [x, y];
        x += length + 12.0;
        Some(KeyEntry { at, swatch, text })
    };
    entries.filter_map(place).collect()
}

impl Layout {
    /// Fixes where everything goes. The figures go on following the run.
    pub fn new(picture: &Picture, options: Options) -> Self {
        // Words that stand by the figures and belong to the picture.
        let captions = picture.card.iter().filter(|_| picture.figures.len() > 1);
        let captions: Vec<HtmlElement> =
            captions.flat_map(|card| browser::select_all(card, "[data-caption]")).collect();
        let canvases = picture.figures.iter().map(|figure| &figure.canvas);
        let rects: Vec<Rect> = canvases.chain(&captions).map(bounds).collect();
        let (shown, unit) = (around(&rects), options.unit());

        let as_on_page = shown.width.max(NARROWEST) + 2.0 * MARGIN;
        let width = options.width.map_or(as_on_page, |cm| cm * CENTIMETRE) / unit;
        let across = width - 2.0 * MARGIN;
        let heading = (options.heading && !picture.is_on_stage()).then(|| picture.title.clone());
        let mut key = in_theme(options.dark, || key(picture, across));
        let above = MARGIN + if heading.is_some() { LINE + 4.0 } else { 0.0 };
        let below = MARGIN + key.last().map_or(0.0, |last| last.at[1] + LINE / 4.0);
        let down = match (options.height, options.width) {
            (Some(cm), _) => (cm * CENTIMETRE / unit - above - below).max(LOWEST),
            (None, Some(_)) => (shown.height * across / shown.width).min(TALLEST / unit),
            (None, None) => shown.height * (across / shown.width).min(1.0 / unit),
        };

        let mut scale = [across / shown.width, down / shown.height];
        if !picture.stretches() {
            scale = [scale[0].min(scale[1]); 2];
        }
        let [x, y] = Rect::new(MARGIN, above, across, down).centre();
        let placed = |rect: Rect| {
            let left = x + (rect.x - shown.centre()[0]) * scale[0];
            let top = y + (rect.y - shown.centre()[1]) * scale[1];
            let [width, height] = [rect.width * scale[0], rect.height * scale[1]];
            Rect::new(left.round(), top.round(), width.round().max(1.0), height.round().max(1.0))
        };
        for KeyEntry { at, .. } in &mut key {
            *at = [MARGIN + at[0], above + down + at[1]];
        }
        let mut rects = rects.into_iter().map(placed);
        let figures = picture.figures.iter().cloned().zip(rects.by_ref());
        let figures = figures.map(|(figure, rect)| (rect, figure)).collect();
        let (captions, size) = (rects.zip(captions).collect(), [width, above + down + below]);
        Self { look: options.look(), size, unit, heading, figures, captions, key }
    }

    /// The density at which it just fits into so many pixels.
    pub fn density_within(&self, [across, down]: [f64; 2]) -> f64 {
        f64::min(across / self.size[0], down / self.size[1])
    }

    pub fn centimetres(&self) -> [f64; 2] {
        self.size.map(|side| side * self.unit / CENTIMETRE)
    }

    /// All but the figures.
    fn paint_ground(&self, surface: &mut dyn Surface) {
        let palette = surface.palette();
        surface.rect(surface.bounds().inset([-1.0; 4]), palette.surface);
        if let Some(heading) = &self.heading {
            let style = Type { size: 14.0, bold: true, ..Type::new(palette.text, Align::Start) };
            surface.text([MARGIN, MARGIN + 8.0], heading, style);
        }
        for (rect, caption) in &self.captions {
            let text = caption.text_content().unwrap_or_default();
            surface.text(rect.centre(), &text, Type::new(palette.text, Align::Middle));
        }
        for KeyEntry { at: [x, y], swatch, text } in &self.key {
            swatch.paint(surface, [*x, *y]);
            surface.text(
                [x + swatch.size[0] + 5.0, *y],
                text,
                Type::new(palette.muted, Align::Start),
            );
        }
    }

    /// With `density` pixels for each unit of length.
    pub fn paint_on(
        &self,
        canvas: &HtmlCanvasElement,
        density: f64,
    ) -> Option<CanvasRenderingContext2d> {
        let begin = |canvas, size| Some(Canvas::begin(canvas, size, density)?.with_look(self.look));
        let (part, _) = browser::scratch_canvas(Grid::new(1, 1)).ok()?;
        self.paint_ground(&mut begin(canvas, self.size)?);
        let context = browser::context_2d(canvas).ok()?;
        context.reset_transform().ok()?;
        for (rect, figure) in &self.figures {
            figure.paint(&mut begin(&part, [rect.width, rect.height])?);
            figure.restore();
            let [x, y] = [rect.x, rect.y].map(|length| (length * density).round());
            context.draw_image_with_html_canvas_element(&part, x, y).ok()?;
        }
        Some(context)
    }

    pub fn svg(&self, title: &str, description: &str) -> String {
        let mut svg = Svg::new(self.size, self.look);
        self.paint_ground(&mut svg);
        for (rect, figure) in &self.figures {
            svg.within(*rect, &|surface| figure.paint(surface));
            figure.restore();
        }
        svg.finish(title, description, self.unit)
    }

    pub async fn png(&self) -> Option<Vec<u8>> {
        let [least, most] = PNG_SIDE.map(|pixels| self.density_within([pixels; 2]));
        let density = (PNG_DENSITY * self.unit).clamp(least, most);
        let (canvas, _) = browser::scratch_canvas(Grid::new(1, 1)).ok()?;
        self.paint_on(&canvas, density)?;
        let encoded = Promise::new(&mut |resolve, reject| {
            if canvas.to_blob(&resolve).is_err() {
                let _ = reject.call0(&JsValue::NULL);
            }
        });
        let blob: Blob = JsFuture::from(encoded).await.ok()?.dyn_into().ok()?;
        let bytes = Uint8Array::new(&JsFuture::from(blob.array_buffer()).await.ok()?).to_vec();
        let per_metre = density / self.unit * CENTIMETRE * 100.0;
        Some(png::with_resolution(&bytes, per_metre.round() as u32))
    }
}
