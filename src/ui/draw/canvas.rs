//! A surface on a canvas, as sharp as the screen allows.

use std::cell::Cell;
use std::f64::consts::{FRAC_PI_2, TAU};
use std::rc::Rc;

use js_sys::Array;
use wasm_bindgen::{Clamped, JsValue};
use web_sys::{CanvasRenderingContext2d, HtmlCanvasElement, ImageData};

use super::palette::Color;
use super::surface::{Align, Hint, Look, Pen, Point, Raster, Rect, Surface, Type};
use crate::math::grid::Grid;
use crate::ui::browser;

pub const FONT: &str = "system-ui, -apple-system, 'Segoe UI', Roboto, Inter, sans-serif";

type Scratch = (HtmlCanvasElement, CanvasRenderingContext2d);

thread_local! {
    /// Images pass through here on their way to being scaled.
    static SCRATCH: Option<Scratch> = browser::scratch_canvas(Grid::new(1, 1)).ok();
    static LAST_RASTER: Cell<Option<(Rc<Raster>, Scratch)>> = const { Cell::new(None) };
}

pub struct Canvas {
    context: CanvasRenderingContext2d,
    bounds: Rect,
    density: f64,
    look: Look,
    /// The weight and size that were last set. Setting a font is slow.
    font: Option<(u32, f64)>,
    pub hints: Vec<(Rect, Hint)>,
}

impl Canvas {
    /// Clears the canvas and gives it `density` pixels for each CSS pixel of this size.
    pub fn begin(
        canvas: &HtmlCanvasElement,
        [width, height]: [f64; 2],
        density: f64,
    ) -> Option<Self> {
        let [columns, rows] = [width, height].map(|side| (side * density).round() as u32);
        if (canvas.width(), canvas.height()) != (columns, rows) {
            canvas.set_width(columns);
            canvas.set_height(rows);
        }
        let context = browser::context_2d(canvas).ok()?;
        context.set_transform(density, 0.0, 0.0, density, 0.0, 0.0).ok()?;
        context.clear_rect(0.0, 0.0, width + 1.0, height + 1.0);
        context.set_line_join("round");
        context.set_line_cap("round");
        context.set_text_baseline("middle");
        Some(Self {
            context,
            bounds: Rect::new(0.0, 0.0, width, height),
            density,
            look: Look::on_screen(),
            font: None,
            hints: Vec::new(),
        })
    }

    pub fn with_look(self, look: Look) -> Self {
        Self { look, ..self }
    }

    fn trace(&self, points: &[Point]) {
        self.context.begin_path();
        for &[x, y] in points {
            self.context.line_to(x, y);
        }
    }

    /// Moves edges on to the screen's pixels, so that they aren't blurred.
    fn snapped(&self, rect: Rect) -> Rect {
        let snap = |length: f64| (length * self.density).round() / self.density;
        let (x, y, least) = (snap(rect.x), snap(rect.y), 1.0 / self.density);
        Rect::new(x, y, (snap(rect.right()) - x).max(least), (snap(rect.bottom()) - y).max(least))
    }

    fn draw(&self, source: &HtmlCanvasElement, rect: Rect, smooth: bool) {
        let Rect { x, y, width, height } = self.snapped(rect);
        self.context.set_image_smoothing_enabled(smooth);
        let _ = self
            .context
            .draw_image_with_html_canvas_element_and_dw_and_dh(source, x, y, width, height);
    }
}

/// Makes the pixels a scratch canvas's whole content.
fn load((canvas, context): &Scratch, size: Grid, pixels: &[[u8; 4]]) -> Result<(), JsValue> {
    let (width, height) = (size.width as u32, size.height as u32);
    if (canvas.width(), canvas.height()) != (width, height) {
        canvas.set_width(width);
        canvas.set_height(height);
    }
    let bytes = Clamped(pixels.as_flattened());
    context.put_image_data(
        &ImageData::new_with_u8_clamped_array_and_sh(bytes, width, height)?,
        0.0,
        0.0,
    )
}

impl Surface for Canvas {
    fn bounds(&self) -> Rect {
        self.bounds
    }

    fn look(&self) -> Look {
        self.look
    }

    fn rect(&mut self, rect: Rect, color: Color) {
        let rect = self.snapped(rect);
        self.context.set_fill_style_str(&color.to_string());
        self.context.fill_rect(rect.x, rect.y, rect.width, rect.height);
    }

    fn disc(&mut self, centre: Point, radius: f64, color: Color) {
        self.discs(&[centre], radius.max(0.0), color);
    }

    fn discs(&mut self, centres: &[Point], radius: f64, color: Color) {
        self.context.set_fill_style_str(&color.to_string());
        for &[x, y] in centres {
            // So small a square looks the same, and is much faster to draw.
            if radius < 1.2 {
                self.context.fill_rect(
                    x - 0.9 * radius,
                    y - 0.9 * radius,
                    1.8 * radius,
                    1.8 * radius,
                );
            } else {
                self.context.begin_path();
                let _ = self.context.arc(x, y, radius, 0.0, TAU);
                self.context.fill();
            }
        }
    }

    fn polygon(&mut self, corners: &[Point], color: Color) {
        self.context.set_fill_style_str(&color.to_string());
        self.trace(corners);
        self.context.fill();
    }

    fn line(&mut self, points: &[Point], pen: Pen) {
        let dashes: Array = pen.pattern().into_iter().map(JsValue::from).collect();
        let _ = self.context.set_line_dash(&dashes);
        self.context.set_stroke_style_str(&pen.color.to_string());
        self.context.set_line_width(pen.width);
        self.trace(points);
        self.context.stroke();
    }

    fn text(&mut self, [x, y]: Point, text: &str, style: Type) {
        let context = &self.context;
        let font = (if style.bold { 600 } else { 400 }, style.size);
        if self.font.replace(font) != Some(font) {
            context.set_font(&format!("{} {}px {FONT}", font.0, font.1));
        }
        context.save();
        context.set_fill_style_str(&style.color.to_string());
        context.set_text_align(match style.align {
            Align::Start => "left",
            Align::Middle => "center",
            Align::End => "right",
        });
        let _ = context.translate(x, y);
        let _ = context.rotate(if style.turned { -FRAC_PI_2 } else { 0.0 });
        let _ = context.fill_text(text, 0.0, 0.0);
        context.restore();
    }

    fn image(&mut self, rect: Rect, size: Grid, pixels: &[[u8; 4]]) {
        if let Some(scratch) =
            SCRATCH.with(Clone::clone).filter(|it| load(it, size, pixels).is_ok())
        {
            // Large cells keep hard edges; cells near a pixel in size are averaged.
            self.draw(
                &scratch.0,
                rect,
                self.snapped(rect).width * self.density < 2.0 * size.width as f64,
            );
        }
    }

    fn raster(&mut self, rect: Rect, raster: &Rc<Raster>) {
        let (last, scratch) = LAST_RASTER.take().unzip();
        let is_loaded = last.is_some_and(|last| Rc::ptr_eq(&last, raster));
        let scratch = scratch.or_else(|| browser::scratch_canvas(raster.size).ok());
        if let Some(scratch) =
            scratch.filter(|it| is_loaded || load(it, raster.size, &raster.pixels).is_ok())
        {
            self.draw(&scratch.0, rect, true);
            LAST_RASTER.set(Some((raster.clone(), scratch)));
        }
    }

    fn density(&self) -> Option<f64> {
        Some(self.density)
    }

    fn hint(&mut self, rect: Rect, hint: Hint) {
        self.hints.push((rect, hint));
    }
}
