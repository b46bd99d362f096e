//! The small picture by which a piece of work is known in My scenes.

use std::cell::RefCell;

use gloo_timers::callback::Timeout;
use serde_json::json;
use wasm_bindgen::JsCast;
use wasm_bindgen_futures::spawn_local;
use web_sys::{DomRect, HtmlCanvasElement};

use super::{Watch, editor, lesson, live, saved};
use crate::math::grid::Grid;
use crate::ui::browser;

/// In pixels: twice the size at which it is shown.
const SIZE: Grid = Grid::new(144, 108);
/// The picture is taken once nothing has changed for this many milliseconds.
const STILL: u32 = 150;

thread_local! {
    static TIMER: RefCell<Option<Timeout>> = const { RefCell::new(None) };
}

/// Renews the picture of the work on show when it is saved, and when its run starts or stops.
pub fn start() {
    let subject = || is_on_show().then(|| (editor::present(), live::status_name()));
    Watch::forever(subject, |subject| TIMER.set(subject.map(|_| Timeout::new(STILL, renew))));
}

fn is_on_show() -> bool {
    editor::present().is_saved() && live::is_fresh() && !lesson::is_open()
}

/// Gives the saved work that is on show a new picture.
pub(super) fn renew() {
    let key = editor::present().key();
    if let Some(picture) = is_on_show().then(take).flatten() {
        spawn_local(async move { saved::set_fields(&key, json!({ "picture": picture })).await });
    }
}

/// The lab's main pictures as they stand on the page, as a PNG in base64.
pub(super) fn take() -> Option<String> {
    let canvases = browser::select_all(&browser::document().document_element()?, ".stage canvas");
    let mut shown: Vec<_> = canvases.iter().map(|it| (it, it.get_bounding_client_rect())).collect();
    let area = |bounds: &DomRect| bounds.width() * bounds.height();
    let largest = shown.iter().map(|(_, bounds)| area(bounds)).reduce(f64::max)?;
    // That leaves out keys, timelines and thumbnails.
    shown.retain(|(_, bounds)| area(bounds) > largest / 3.0);
    let edge = |side: fn(&DomRect) -> f64, outer: fn(f64, f64) -> f64| {
        shown.iter().map(|(_, bounds)| side(bounds)).reduce(outer)
    };
    let (left, top) = (edge(|it| it.left(), f64::min)?, edge(|it| it.top(), f64::min)?);
    let width = edge(|it| it.right(), f64::max)? - left;
    let height = edge(|it| it.bottom(), f64::max)? - top;
    let scale = (SIZE.width as f64 / width).min(SIZE.height as f64 / height);
    let size = Grid::new((width * scale).ceil() as usize, (height * scale).ceil() as usize);
    let (picture, context) = browser::scratch_canvas(size).ok()?;
    let _ = js_sys::Reflect::set(&context, &"imageSmoothingQuality".into(), &"high".into());
    // With its own background, it can be made out under either theme.
    let stage = browser::document().query_selector(".stage").ok()??;
    let style = browser::window().get_computed_style(&stage).ok()??;
    context.set_fill_style_str(&style.get_property_value("background-color").ok()?);
    context.fill_rect(0.0, 0.0, size.width as f64, size.height as f64);
    for (canvas, bounds) in shown {
        let [x, y, width, height] =
            [bounds.left() - left, bounds.top() - top, bounds.width(), bounds.height()]
                .map(|length| length * scale);
        let canvas: &HtmlCanvasElement = canvas.unchecked_ref();
        context
            .draw_image_with_html_canvas_element_and_dw_and_dh(canvas, x, y, width, height)
            .ok()?;
    }
    Some(picture.to_data_url().ok()?.split_once(',')?.1.to_owned())
}
