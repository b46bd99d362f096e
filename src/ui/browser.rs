//! Small conveniences over the browser's interfaces, and what www/js/boot.js provides.

use gloo_events::{EventListener, EventListenerOptions};
use js_sys::{Array, Uint8Array};
use wasm_bindgen::prelude::*;
use web_sys::{
    Blob, BlobPropertyBag, CanvasRenderingContext2d, Document, Element, EventTarget,
    HtmlAnchorElement, HtmlCanvasElement, HtmlElement, Url, Window,
};

use crate::limits;
use crate::math::grid::Grid;

#[wasm_bindgen(js_namespace = hopfieldBoot)]
extern "C" {
    /// Tells the user that the page itself has failed.
    #[wasm_bindgen(js_name = reportCrash)]
    pub fn report_crash(message: &str);

    /// The JSON of the scene that this page carries, if it is a single file.
    #[wasm_bindgen(js_name = carriedScene)]
    pub fn carried_scene() -> Option<String>;
}

pub fn window() -> Window {
    web_sys::window().expect("the page runs in a window")
}

pub fn document() -> Document {
    window().document().expect("a window has a document")
}

/// Listens for as long as the page lives. The handler may prevent the event's default.
pub fn listen<E: JsCast>(
    target: &EventTarget,
    event: &'static str,
    mut handle: impl FnMut(&E) + 'static,
) {
    let options = EventListenerOptions::enable_prevent_default();
    EventListener::new_with_options(target, event, options, move |event| {
        handle(event.unchecked_ref())
    })
    .forget();
}

pub fn media_matches(query: &str) -> bool {
    window().match_media(query).ok().flatten().is_some_and(|list| list.matches())
}

/// The window that holds this page in a frame.
pub fn parent() -> Option<Window> {
    let window = window();
    window.parent().ok().flatten().filter(|parent| !js_sys::Object::is(parent, &window))
}

/// Whether the event comes from a control in which keys and pasting edit text.
pub fn is_typing(event: &web_sys::Event) -> bool {
    const TEXT: &str =
        "textarea, input:not([type=range], [type=checkbox], [type=radio], [type=file])";
    let target = event.target().and_then(|target| target.dyn_into::<Element>().ok());
    target.is_some_and(|target| target.matches(TEXT).unwrap_or(false))
}

/// The elements inside `root` that match a CSS selector.
pub fn select_all(root: &Element, selector: &str) -> Vec<HtmlElement> {
    let Ok(found) = root.query_selector_all(selector) else {
        return Vec::new();
    };
    (0..found.length()).filter_map(|index| found.get(index)?.dyn_into().ok()).collect()
}

fn select(selector: &str) -> Option<HtmlElement> {
    document().query_selector(selector).ok()??.dyn_into().ok()
}

/// Gives the keyboard's focus to the first control that matches a CSS selector.
pub fn focus(selector: &str) {
    if let Some(control) = select(selector) {
        let _ = control.focus();
    }
}

/// Takes the reader, and the keyboard's focus, to a heading.
pub fn go_to(selector: &str) {
    if let Some(heading) = select(selector) {
        heading.set_tab_index(-1);
        heading.scroll_into_view();
        let _ = heading.focus();
    }
}

/// The same for a heading near the top, with all that is above it in view.
pub fn go_to_top(selector: &str) {
    go_to(selector);
    window().scroll_to_with_x_and_y(0.0, 0.0);
}

/// Sets a style through the object model, which a strict content security policy allows.
pub fn set_style(element: &HtmlElement, name: &str, value: &str) {
    let _ = element.style().set_property(name, value);
}

/// A key for something stored, unlike any other.
pub fn new_key() -> String {
    format!("{:x}", getrandom::u64().unwrap_or(0) ^ js_sys::Date::now() as u64)
}

/// A seed that is short enough to read out. A run takes nothing else from the system's randomness.
pub fn new_seed() -> u64 {
    getrandom::u64().unwrap_or(limits::SEED) % 1_000_000
}

/// Lets the browser draw and handle input before the caller goes on.
pub async fn breathe() {
    gloo_timers::future::TimeoutFuture::new(0).await;
}

/// Offers bytes as a file to save.
pub fn download(name: &str, media_type: &str, bytes: &[u8]) {
    let options = BlobPropertyBag::new();
    options.set_type(media_type);
    let blob = Blob::new_with_u8_array_sequence_and_options(
        &Array::of1(&Uint8Array::from(bytes)),
        &options,
    );
    if let Ok(blob) = blob {
        download_blob(name, &blob);
    }
}

pub fn download_blob(name: &str, blob: &Blob) {
    let url = Url::create_object_url_with_blob(blob);
    if let (Ok(url), Ok(anchor)) = (url, document().create_element("a")) {
        let anchor: HtmlAnchorElement = anchor.unchecked_into();
        anchor.set_href(&url);
        anchor.set_download(name);
        anchor.click();
        gloo_timers::callback::Timeout::new(60_000, move || drop(Url::revoke_object_url(&url)))
            .forget();
    }
}

/// An element's width and height as it is laid out, whatever transform then scales it.
pub fn size_of(element: &Element) -> [f64; 2] {
    let style = window().get_computed_style(element).ok().flatten();
    let side = |name| style.as_ref()?.get_property_value(name).ok();
    ["width", "height"].map(|name| {
        let pixels = side(name).filter(|length| length.ends_with("px"));
        pixels.map_or(0.0, |length| js_sys::parse_float(&length))
    })
}

/// Watches an element's size until it is dropped.
pub struct SizeWatch {
    observer: web_sys::ResizeObserver,
    _callback: Closure<dyn Fn()>,
}

impl SizeWatch {
    /// Calls `changed` now and whenever the element's size changes.
    pub fn new(element: &Element, changed: impl Fn() + 'static) -> Self {
        let callback = Closure::<dyn Fn()>::new(changed);
        let observer = web_sys::ResizeObserver::new(callback.as_ref().unchecked_ref())
            .expect("the callback is a function");
        observer.observe(element);
        Self { observer, _callback: callback }
    }
}

impl Drop for SizeWatch {
    fn drop(&mut self) {
        self.observer.disconnect();
    }
}

pub fn context_2d(canvas: &HtmlCanvasElement) -> Result<CanvasRenderingContext2d, JsValue> {
    Ok(canvas.get_context("2d")?.ok_or(JsValue::NULL)?.unchecked_into())
}

/// A canvas that is not on the page.
pub fn scratch_canvas(
    size: Grid,
) -> Result<(HtmlCanvasElement, CanvasRenderingContext2d), JsValue> {
    let canvas: HtmlCanvasElement = document().create_element("canvas")?.unchecked_into();
    canvas.set_width(size.width as u32);
    canvas.set_height(size.height as u32);
    let context = context_2d(&canvas)?;
    Ok((canvas, context))
}

/// Text in the code page that `label` names.
pub fn decode(bytes: &[u8], label: &str) -> Option<String> {
    let function = |owner: &JsValue, name: &str| {
        js_sys::Reflect::get(owner, &name.into()).ok()?.dyn_into::<js_sys::Function>().ok()
    };
    let class = function(&js_sys::global(), "TextDecoder")?;
    let decoder: JsValue =
        js_sys::Reflect::construct(&class, &js_sys::Array::of1(&label.into())).ok()?;
    function(&decoder, "decode")?
        .call1(&decoder, &js_sys::Uint8Array::from(bytes))
        .ok()?
        .as_string()
}
