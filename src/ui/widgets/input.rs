//! Reading the pointer and the keys on a picture.

use web_sys::HtmlElement;
use yew::prelude::*;

use crate::ui::draw::surface::{Point, Rect};
use crate::ui::state::presenting;

/// Where a pointer is within an element, and the element's bounds, in a picture's units.
pub fn locate(event: &MouseEvent, element: &NodeRef) -> (Point, Rect) {
    let Some(bounds) =
        element.cast::<HtmlElement>().map(|element| element.get_bounding_client_rect())
    else {
        return Default::default();
    };
    let point =
        [f64::from(event.client_x()) - bounds.x(), f64::from(event.client_y()) - bounds.y()];
    let zoom = presenting::zoom();
    (point.map(|at| at / zoom), Rect::new(0.0, 0.0, bounds.width() / zoom, bounds.height() / zoom))
}

/// Keeps this pointer's events coming to the element, even from outside it, until it is lifted.
pub fn capture(event: &PointerEvent, element: &NodeRef) {
    if let Some(element) = element.cast::<HtmlElement>() {
        let _ = element.set_pointer_capture(event.pointer_id());
    }
}

/// Whether a key is meant for the page or the browser, and not for the picture that has the focus.
pub fn is_shortcut(event: &KeyboardEvent) -> bool {
    event.ctrl_key() || event.meta_key() || event.alt_key()
}

/// The way that an arrow key points, across and down.
pub fn direction(key: &str) -> Option<Point> {
    match key {
        "ArrowLeft" => Some([-1.0, 0.0]),
        "ArrowRight" => Some([1.0, 0.0]),
        "ArrowUp" => Some([0.0, -1.0]),
        "ArrowDown" => Some([0.0, 1.0]),
        _ => None,
    }
}

/// Whether no key is held that makes the browser open a link elsewhere.
pub fn is_plain_click(event: &web_sys::MouseEvent) -> bool {
    !(event.ctrl_key() || event.meta_key() || event.shift_key())
}
