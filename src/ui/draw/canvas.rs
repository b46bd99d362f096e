//! A surface on a canvas, as sharp as the screen allows.

use std::f64::consts::{FRAC_PI_2, TAU};

use js_sys::Array;
use wasm_bindgen::{Clamped, JsValue};
use web_sys::{CanvasRenderingContext2d, HtmlCanvasElement, ImageData};

use super::palette::Color;
use super::surface::{Align, Hint, Look, Pen, Point, Rect, Surface, Type};
use crate::math::grid::Grid;
use crate::ui::browser;

pub const FONT: &str = "system-ui, -apple-system, 'Segoe UI', Roboto, Inter, sans-serif";

thread_local! {
    /// Images pass through here on their way to being scaled.
    static SCRATCH: Option<(HtmlCanvasElement, CanvasRenderingContext2d)> = browser::scratch_canvas(Grid::new(1, 1)).ok();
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

    fn try_image(&self, rect: Rect, size: Grid, pixels: &[[u8; 4]]) -> Result<(), JsValue> {
        let (scratch, context) = SCRATCH.with(Clone::clone).ok_or(JsValue::NULL)?;
        let (width, height) = (size.width as u32, size.height as u32);
        if (scratch.width(), scratch.height()) != (width, height) {
            scratch.set_width(width);
            scratch.set_height(height);
        }
        let image = ImageData::new_with_u8_clamped_array_and_sh(
            Clamped(pixels.as_flattened()),
            width,
            height,
        )?;
        context.put_image_data(&image, 0.0, 0.0)?;
        // Large cells keep hard edges; cells near a pixel in size are averaged.
        self.context
            .set_image_smoothing_enabled(rect.width * self.density < 2.0 * f64::from(width));
        self.context.draw_image_with_html_canvas_element_and_dw_and_dh(
            &scratch,
            rect.x,
            rect.y,
            rect.width,
            rect.height,
        )
    }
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

    fn disc(&mut self, [x, y]: Point, radius: f64, color: Color) {
        self.context.set_fill_style_str(&color.to_string());
        self.context.begin_path();
        let _ = self.context.arc(x, y, radius.max(0.0), 0.0, TAU);
        self.context.fill();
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
        let _ = self.try_image(self.snapped(rect), size, pixels);
    }

    fn density(&self) -> Option<f64> {
        Some(self.density)
    }

    fn hint(&mut self, rect: Rect, hint: Hint) {
        self.hints.push((rect, hint));
    }
}
