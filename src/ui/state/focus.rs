//! Keeps the keyboard's place when the control that has the focus is removed or disabled. The
//! browser would drop the focus to the page's body, and Tab would start again from the top.

use std::cell::{Cell, RefCell};

use gloo_events::EventListener;
use gloo_timers::callback::Timeout;
use js_sys::{Function, JSON, Reflect};
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{Element, Event, HtmlElement};

use super::Watch;
use crate::ui::browser;

thread_local! {
    /// The element that last had the focus, then those around it, innermost first.
    static FOCUSED: RefCell<Vec<Element>> = RefCell::default();
    static CHECK_IS_DUE: Cell<bool> = const { Cell::new(false) };
}

pub fn start() {
    let document = browser::document();
    browser::listen(&document, "focusin", |event: &Event| {
        let target = event.target().and_then(|target| target.dyn_into::<Element>().ok());
        FOCUSED.set(std::iter::successors(target, |it| it.parent_element()).collect());
    });
    // A press on the page's background gives up the focus on purpose.
    browser::listen(&document, "pointerdown", |event: &Event| {
        let target = event.target().and_then(|target| target.dyn_into::<Element>().ok());
        FOCUSED.with_borrow_mut(|focused| {
            if !focused.first().is_some_and(|it| it.contains(target.as_deref())) {
                focused.clear();
            }
        });
    });
    for kind in ["click", "change", "keydown"] {
        browser::listen(&document, kind, |_: &Event| check_soon());
    }
    std::mem::forget(Watch::new(check_soon));
}

/// After the page has been rendered.
fn check_soon() {
    if FOCUSED.with_borrow(|focused| !focused.is_empty()) && !CHECK_IS_DUE.replace(true) {
        Timeout::new(0, check).forget();
    }
}

fn check() {
    CHECK_IS_DUE.set(false);
    let (document, focused) = (browser::document(), FOCUSED.with_borrow(Clone::clone));
    let Some((control, around)) = focused.split_first() else {
        return;
    };
    let is_gone = !control.is_connected() || control.matches(":disabled").unwrap_or(false);
    let is_lost =
        || document.active_element().is_none_or(|it| it == *control || it.tag_name() == "BODY");
    // A frame must not take the focus from its host.
    if is_gone && is_lost() && document.has_focus().unwrap_or(false) {
        let mut around = around.iter().filter(|it| it.is_connected()).filter_map(JsCast::dyn_ref);
        around.any(hold_focus);
    }
}

/// Gives a container the focus, without scrolling to it. False if it can't have it.
fn hold_focus(container: &HtmlElement) -> bool {
    let is_lent = !container.has_attribute("tabindex");
    if is_lent {
        container.set_tab_index(-1);
    }
    let options = JSON::parse(r#"{"preventScroll": true}"#).unwrap_or_default();
    let focus = Reflect::get(container, &"focus".into()).and_then(JsValue::dyn_into::<Function>);
    let _ = focus.and_then(|focus| focus.call1(container, &options));
    let has_focus = browser::document().active_element().as_ref() == Some(container);
    if is_lent {
        let lent = container.clone();
        let give_back = move || drop(lent.remove_attribute("tabindex"));
        match has_focus {
            true => EventListener::once(container, "blur", move |_| give_back()).forget(),
            false => give_back(),
        }
    }
    has_focus
}
