//! The colours of pictures, read from the design tokens in www/css/tokens.css.

use std::cell::OnceCell;
use std::fmt;

use crate::math::greys::{Greys, UNKNOWN};
use crate::ui::browser;
use crate::ui::state::theme;

/// Red, green, blue and opacity.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Color(pub [u8; 4]);

impl Color {
    /// Goes `share` of the way to `other`.
    pub fn mix(self, other: Self, share: f32) -> Self {
        Self([0, 1, 2, 3].map(|k| {
            let (from, to) = (f32::from(self.0[k]), f32::from(other.0[k]));
            (from + (to - from) * share + 0.5) as u8
        }))
    }

    pub fn faded(self, opacity: f32) -> Self {
        let [r, g, b, a] = self.0;
        Self([r, g, b, (f32::from(a) * opacity) as u8])
    }
}

impl fmt::Display for Color {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(formatter, "#{:08x}", u32::from_be_bytes(self.0))
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Palette {
    pub surface: Color,
    pub text: Color,
    pub muted: Color,
    pub line: Color,
    pub accent: Color,
    /// Cells. Dark is on in both themes, so that a photograph is never its own negative.
    pub on: Color,
    pub off: Color,
    pub unknown: Color,
    pub flip: Color,
    pub clamp: Color,
    pub positive: Color,
    pub negative: Color,
    /// For the curves of a plot, in order.
    pub series: [Color; 8],
}

thread_local! {
    /// The light palette and the dark.
    static CACHED: [OnceCell<Palette>; 2] = const { [OnceCell::new(), OnceCell::new()] };
}

/// Reads styles as they are in the light or the dark theme. The page is not painted meanwhile.
pub fn in_theme<T>(dark: bool, read: impl FnOnce() -> T) -> T {
    let root = browser::document().document_element().expect("the page has a root");
    let before = root.get_attribute("data-theme").unwrap_or_default();
    let _ = root.set_attribute("data-theme", if dark { "dark" } else { "light" });
    let value = read();
    let _ = root.set_attribute("data-theme", &before);
    value
}

impl Palette {
    pub fn current() -> Self {
        Self::of_theme(theme::is_dark())
    }

    pub fn of_theme(dark: bool) -> Self {
        CACHED.with(|both| *both[usize::from(dark)].get_or_init(|| in_theme(dark, Self::read)))
    }

    fn read() -> Self {
        let root = browser::document().document_element();
        let style =
            root.and_then(|root| browser::window().get_computed_style(&root).ok().flatten());
        let token = |name: &str| {
            let value = style
                .as_ref()
                .and_then(|style| style.get_property_value(name).ok())
                .unwrap_or_default();
            let rgb = u32::from_str_radix(value.trim().trim_start_matches('#'), 16).unwrap_or(0);
            Color((rgb << 8 | 0xff).to_be_bytes())
        };
        Self {
            surface: token("--surface"),
            text: token("--text"),
            muted: token("--muted"),
            line: token("--line"),
            accent: token("--accent"),
            on: token("--cell-on"),
            off: token("--cell-off"),
            unknown: token("--cell-unknown"),
            flip: token("--flip"),
            clamp: token("--clamp"),
            positive: token("--positive"),
            negative: token("--negative"),
            series: std::array::from_fn(|k| token(&format!("--series-{}", k + 1))),
        }
    }

    /// A level of grey. An unknown cell is tinted, as any grey would pass for a level.
    pub fn grey(&self, level: i8) -> Color {
        match level {
            UNKNOWN => self.off.mix(self.flip, 0.4),
            _ => self.off.mix(self.on, (Greys::value(level) as f32 + 1.0) / 2.0),
        }
    }

    /// From `negative` at -1, through the background at 0, to `positive` at 1.
    pub fn signed(&self, value: f32) -> Color {
        self.surface
            .mix(if value < 0.0 { self.negative } else { self.positive }, value.abs().min(1.0))
    }
}
