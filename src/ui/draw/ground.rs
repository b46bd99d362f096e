//! What all pictures of an energy landscape share: the colours of heights, the ball, and labels.

use super::palette::{Color, Palette};
use super::surface::{Align, Pen, Point, Surface, Type, text_width};

pub type Rgb = [f32; 3];

pub const WHITE: Color = Color([255; 4]);
pub const SHADE: Color = Color([10, 14, 50, 255]);

/// The colours of heights from 0 to 1, in the light theme and the dark.
const RAMPS: [[u32; 6]; 2] = [
    [0x1c1f66, 0x2a4bb8, 0x2f8bd0, 0x5cc3cf, 0xb4e5d5, 0xf3eed3],
    [0x120f3d, 0x232f8f, 0x2563b8, 0x2b97b8, 0x62bfb9, 0xb5dccb],
];

pub fn mix(from: Rgb, to: Rgb, share: f32) -> Rgb {
    let between = |k: usize| from[k] + (to[k] - from[k]) * share;
    [between(0), between(1), between(2)]
}

pub fn tint(height: f32, dark: bool) -> Rgb {
    let (ramp, at) = (&RAMPS[usize::from(dark)], height.clamp(0.0, 0.9999) * 5.0);
    let rgb = |code: u32| [(code >> 16) as f32, (code >> 8 & 255) as f32, (code & 255) as f32];
    mix(rgb(ramp[at as usize]), rgb(ramp[at as usize + 1]), at - (at as usize) as f32)
}

/// The colour of level ground at a height.
pub fn height_color(palette: &Palette, height: f64) -> Color {
    let [r, g, b] = tint(height as f32, is_dark(palette));
    Color([r as u8, g as u8, b as u8, u8::MAX])
}

pub fn is_dark(palette: &Palette) -> bool {
    palette.surface.0[0] < 128
}

/// About how wide a [`tag`] is. Signs are wider than letters.
pub fn tag_width(text: &str) -> f64 {
    text_width(text) + 2.5 * text.matches(['+', '−', '=']).count() as f64 + 11.0
}

/// Text on a plate with round ends.
pub fn tag(surface: &mut dyn Surface, [x, y]: Point, text: &str, plate: Color, color: Color) {
    let half = (tag_width(text) / 2.0 - 8.0).max(0.01);
    surface.line(&[[x - half, y], [x + half, y]], Pen::new(plate, 16.0));
    surface.text(
        [x, y + 0.5],
        text,
        Type { bold: true, size: 11.0, ..Type::new(color, Align::Middle) },
    );
}

/// The state of a run, as a ball.
pub fn ball(surface: &mut dyn Surface, [x, y]: Point, radius: f64) {
    let color = surface.palette().flip;
    surface.disc([x + 0.2 * radius, y + 0.3 * radius], 1.15 * radius, SHADE.faded(0.25));
    surface.disc([x, y], radius + 1.2, WHITE);
    for step in 0..8 {
        let share = f64::from(step) / 8.0;
        let shade = color.mix(SHADE, 0.25).mix(color, (3.0 * share).min(1.0) as f32);
        let (lit, shift) =
            (shade.mix(WHITE, (share * share * share) as f32), 0.42 * radius * share);
        surface.disc([x - shift, y - shift], radius * (1.0 - 0.9 * share), lit);
    }
}
