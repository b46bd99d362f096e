//! Figures as they stand on the page, on a background, with their heading and their key.

use js_sys::Promise;
use wasm_bindgen::{JsCast, JsValue};
use wasm_bindgen_futures::JsFuture;
use web_sys::{Blob, CanvasRenderingContext2d, Element, HtmlCanvasElement, HtmlElement};

use crate::math::grid::Grid;
use crate::ui::browser;
use crate::ui::draw::canvas::Canvas;
use crate::ui::draw::palette::Color;
use crate::ui::draw::surface::{Align, Look, Rect, Surface, Type};
use crate::ui::draw::svg::Svg;
use crate::ui::state::editor;
use crate::ui::widgets::{Shown, figures};

const MARGIN: f64 = 14.0;
const LINE: f64 = 20.0;
const NARROWEST: f64 = 240.0;
/// About the width of a letter in a key.
const LETTER: f64 = 6.4;
/// Pixels along a PNG's longer side, at least: enough for print and for a projector.
const PNG_SIDE: f64 = 2048.0;

#[derive(Clone)]
pub struct Picture {
    pub title: String,
    pub description: String,
    figures: Vec<Shown>,
    card: Option<Element>,
}

/// The lab's main picture, then every other figure.
pub fn all() -> Vec<Picture> {
    let stage = main();
    let alone = stage
        .as_ref()
        .filter(|stage| stage.figures.len() == 1)
        .map(|stage| stage.figures[0].canvas.clone());
    let mut others = figures("main canvas:not(dialog *)");
    others.retain(|figure| Some(&figure.canvas) != alone.as_ref());
    stage.into_iter().chain(others.into_iter().map(|figure| Picture::of(vec![figure]))).collect()
}

/// All figures on the stage, together.
pub fn main() -> Option<Picture> {
    let staged = figures(".stage canvas:not(dialog *)");
    (!staged.is_empty())
        .then(|| Picture { title: "Main picture".to_owned(), ..Picture::of(staged) })
}

fn label(element: &Element) -> String {
    element.get_attribute("aria-label").unwrap_or_default()
}

impl Picture {
    fn of(figures: Vec<Shown>) -> Self {
        let card = figures[0].canvas.closest(".card").ok().flatten();
        let labels: Vec<String> = figures.iter().map(|figure| label(&figure.canvas)).collect();
        Self {
            title: card.as_ref().map(label).unwrap_or_default(),
            description: labels.join(". "),
            figures,
            card,
        }
    }

    /// Fixes where everything goes. The figures go on following the run.
    pub fn lay_out(&self) -> Layout {
        let bounds = |element: &HtmlElement| {
            let bounds = element.get_bounding_client_rect();
            Rect::new(
                bounds.x().round(),
                bounds.y().round(),
                bounds.width().round(),
                bounds.height().round(),
            )
        };
        // Words that stand by the figures and belong to the picture.
        let captions = self.card.iter().filter(|_| self.figures.len() > 1);
        let captions: Vec<HtmlElement> =
            captions.flat_map(|card| browser::select_all(card, "[data-caption]")).collect();
        let canvases = self.figures.iter().map(|figure| &figure.canvas);
        let rects: Vec<Rect> = canvases.chain(&captions).map(bounds).collect();
        let least =
            |edge: fn(Rect) -> f64| rects.iter().copied().map(edge).fold(f64::MAX, f64::min);
        let (left, top) = (least(|rect| rect.x), least(|rect| rect.y));
        let (across, down) =
            (-least(|rect| -rect.right()) - left, -least(|rect| -rect.bottom()) - top);
        let on_stage = self.card.as_ref().is_some_and(|card| card.matches(".stage") == Ok(true));
        let heading = (!on_stage).then(|| self.title.clone());
        let width = across.max(NARROWEST) + 2.0 * MARGIN;
        let origin =
            [((width - across) / 2.0).round(), MARGIN + if on_stage { 0.0 } else { LINE + 4.0 }];
        let moved =
            |rect: Rect| Rect { x: rect.x - left + origin[0], y: rect.y - top + origin[1], ..rect };

        let (mut x, mut bottom, mut key) = (width, origin[1] + down, Vec::new());
        for entry in self.card.iter().flat_map(|card| browser::select_all(card, ".legend li")) {
            let text = entry.text_content().unwrap_or_default();
            let length = 15.0 + LETTER * text.chars().count() as f64;
            if x + length > width - MARGIN {
                (x, bottom) = (MARGIN, bottom + LINE);
            }
            key.push((
                Rect::new(x, bottom - 10.0, 10.0, 10.0),
                key_color(&entry).unwrap_or_default(),
                text,
            ));
            x += length + 10.0;
        }
        let captions =
            rects[self.figures.len()..].iter().copied().map(moved).zip(captions).collect();
        let figures = rects.into_iter().map(moved).zip(self.figures.clone()).collect();
        Layout { size: [width, bottom + MARGIN], heading, figures, captions, key }
    }

    pub fn svg(&self) -> String {
        let (layout, scene) = (self.lay_out(), editor::scene());
        let mut svg = Svg::new(layout.size, Look::on_screen());
        layout.paint_ground(&mut svg);
        for (rect, figure) in &layout.figures {
            svg.within(*rect, &|surface| figure.paint(surface));
        }
        svg.finish(
            if scene.title.is_empty() { &self.title } else { &scene.title },
            &self.description,
            1.0,
        )
    }

    pub async fn png(&self) -> Option<Blob> {
        let layout = self.lay_out();
        let (canvas, _) = layout.paint((PNG_SIDE / layout.longer_side()).ceil())?;
        let encoded = Promise::new(&mut |resolve, reject| {
            if canvas.to_blob(&resolve).is_err() {
                let _ = reject.call0(&JsValue::NULL);
            }
        });
        JsFuture::from(encoded).await.ok()?.dyn_into().ok()
    }
}

/// The colour of the mark before an entry of a legend.
fn key_color(entry: &HtmlElement) -> Option<Color> {
    let style = browser::window().get_computed_style_with_pseudo_elt(entry, "::before").ok()??;
    let color = style.get_property_value("background-color").ok()?;
    let mut channels = color.split(['(', ',', ')']).filter_map(|part| part.trim().parse().ok());
    Some(Color([channels.next()?, channels.next()?, channels.next()?, u8::MAX]))
}

pub struct Layout {
    size: [f64; 2],
    heading: Option<String>,
    figures: Vec<(Rect, Shown)>,
    captions: Vec<(Rect, HtmlElement)>,
    key: Vec<(Rect, Color, String)>,
}

impl Layout {
    pub fn longer_side(&self) -> f64 {
        self.size[0].max(self.size[1])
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
        for (mark, color, text) in &self.key {
            surface.rect(mark.inset([-0.5; 4]), palette.muted);
            surface.rect(*mark, *color);
            surface.text(
                [mark.right() + 5.0, mark.centre()[1]],
                text,
                Type::new(palette.muted, Align::Start),
            );
        }
    }

    /// On a canvas with `density` pixels for each of the page's.
    pub fn paint(&self, density: f64) -> Option<(HtmlCanvasElement, CanvasRenderingContext2d)> {
        let [whole, part] = [(); 2].map(|()| browser::scratch_canvas(Grid::new(1, 1)).ok());
        let ((canvas, context), (part, _)) = (whole?, part?);
        self.paint_ground(&mut Canvas::begin(&canvas, self.size, density)?);
        context.reset_transform().ok()?;
        for (rect, figure) in &self.figures {
            figure.paint(&mut Canvas::begin(&part, [rect.width, rect.height], density)?);
            let [x, y] = [rect.x, rect.y].map(|length| (length * density).round());
            context.draw_image_with_html_canvas_element(&part, x, y).ok()?;
        }
        Some((canvas, context))
    }
}
