//! How pictures are saved. The choices last for the visit, so that a report's figures match.

use std::cell::Cell;

use yew::prelude::*;

use crate::ui::draw::palette::Palette;
use crate::ui::draw::surface::{Look, Type};
use crate::ui::state::{changed, theme};
use crate::ui::widgets::{Check, NumberField, Segments, Select};

/// CSS pixels.
pub const CENTIMETRE: f64 = 96.0 / 2.54;
const POINT: f64 = 96.0 / 72.0;

const CENTIMETRES: [f64; 2] = [4.0, 40.0];
const POINTS: [f64; 2] = [6.0, 24.0];

/// A name, a width and a type size.
const PRESETS: [(&str, Option<f64>, f64); 4] = [
    ("As on the page", None, 9.0),
    ("One column", Some(8.5), 8.0),
    ("Page width", Some(16.0), 10.0),
    ("Slide", Some(24.0), 16.0),
];
const OWN_SIZE: &str = "Your own";

#[derive(Clone, Copy, PartialEq)]
pub struct Options {
    /// In centimetres. Without a width it is as on the page, and without a height, in proportion.
    pub width: Option<f64>,
    pub height: Option<f64>,
    /// Of ordinary text, in points.
    type_size: f64,
    pub dark: bool,
    landmarks: bool,
    pub heading: bool,
}

thread_local! {
    static CHOSEN: Cell<Option<Options>> = const { Cell::new(None) };
}

impl Options {
    pub fn chosen() -> Self {
        let (_, width, type_size) = PRESETS[0];
        let dark = theme::is_dark();
        CHOSEN.get().unwrap_or(Self {
            width,
            height: None,
            type_size,
            dark,
            landmarks: true,
            heading: true,
        })
    }

    /// The CSS pixels on paper for a unit of a picture. Painters know one size of type, so larger
    /// type is the same picture laid out in fewer and larger units.
    pub fn unit(self) -> f64 {
        self.type_size * POINT / Type::ORDINARY_SIZE
    }

    /// For a still picture.
    pub fn look(self) -> Look {
        let palette = Palette::of_theme(self.dark);
        Look { palette, selection: false, cursor: false, landmarks: self.landmarks }
    }
}

fn change<T: 'static>(edit: fn(&mut Options, T)) -> Callback<T> {
    Callback::from(move |value| {
        let mut options = Options::chosen();
        edit(&mut options, value);
        CHOSEN.set(Some(options));
        changed();
    })
}

/// `size` is that of the picture in the preview, in centimetres.
pub fn form(options: Options, size: [f64; 2]) -> Html {
    let preset =
        PRESETS.iter().find(|&&(_, width, _)| (width, None) == (options.width, options.height));
    let value = preset.map_or(OWN_SIZE, |preset| preset.0);
    let names = PRESETS.iter().map(|preset| preset.0).chain(preset.is_none().then_some(OWN_SIZE));
    let sizes: Vec<(AttrValue, AttrValue)> = names.map(|name| (name.into(), name.into())).collect();
    let resize = change(|options, name: String| {
        if let Some(&(_, width, type_size)) = PRESETS.iter().find(|preset| preset.0 == name) {
            *options = Options { width, height: None, type_size, ..*options };
        }
    });
    let number =
        |label: &'static str, value: f64, [min, max]: [f64; 2], edit: fn(&mut Options, f64)| {
            let value = (10.0 * value).round() / 10.0;
            html!(<NumberField {label} {value} {min} {max} whole=false onchange={change(edit)} />)
        };
    html! {
        <>
            <div class="figure-size">
                <Select label="Size" options={sizes} {value} onchange={resize} />
                { number("Width, cm", size[0], CENTIMETRES, |options, cm| options.width = Some(cm)) }
                { number("Height, cm", size[1], CENTIMETRES, |options, cm| options.height = Some(cm)) }
                { number("Type, pt", options.type_size, POINTS, |options, pt| options.type_size = pt) }
            </div>
            <div class="figure-look">
                <Segments label="Colours" options={&["Light", "Dark"][..]} chosen={usize::from(options.dark)} onchange={change(|options, at: usize| options.dark = at == 1)} />
                <Check label="Heading" checked={options.heading} onchange={change(|options, on: bool| options.heading = on)} />
                <Check label="Landmarks" checked={options.landmarks} onchange={change(|options, on: bool| options.landmarks = on)} />
            </div>
        </>
    }
}
