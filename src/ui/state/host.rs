//! Messages to and from the page that holds this one in a frame. docs/embedding.md lists them.

use std::cell::RefCell;
use std::rc::Rc;

use js_sys::{JSON, Object, Reflect};
use serde_json::Value;
use wasm_bindgen::prelude::*;
use web_sys::{Element, MessageEvent};

use super::editor::{self, Then};
use super::{Watch, address, lesson, live, notice};
use crate::course::lesson::Target;
use crate::error::{Error, Result};
use crate::runtime::json;
use crate::runtime::link::{self, Fragment};
use crate::runtime::protocol::{Command, Status};
use crate::ui::browser;
use crate::ui::labs;

const PREFIX: &str = "hopfield-lab:";
const LOAD: &str = "the load message";

thread_local! {
    /// Commands that wait for a lesson's scene.
    static HELD: RefCell<Vec<JsValue>> = RefCell::default();
}

// www/js/frame.js
#[wasm_bindgen(js_namespace = hopfieldFrame)]
extern "C" {
    /// Fits the page to its frame from now on, and reports each new height that it would like.
    fn settle(root: &Element, report: &JsValue);
}

/// Nothing that depends on the user's own files goes out unasked: no result, no error, which
/// may quote a file, and no height, which tells one verdict from another.
pub fn start(root: &Element) {
    let Some(parent) = browser::parent() else {
        return;
    };
    browser::listen(&browser::window(), "message", move |event: &MessageEvent| {
        if event.source().is_some_and(|source| Object::is(&source, &parent)) {
            obey(&event.data());
        }
    });
    Watch::forever(is_waiting, |_| HELD.take().iter().for_each(obey));
    tell("ready", &[]);
    Watch::forever(live::last_ending, |_| {
        if !editor::is_private() {
            send_result();
        }
    });
    Watch::forever(
        || live::status() == Status::Error,
        |failed| {
            if let Some(notice) = notice::current().filter(|_| failed && !editor::is_private()) {
                tell("error", &[("message", notice.text.into())]);
            }
        },
    );
    let report = Closure::<dyn Fn(JsValue) -> bool>::new(|height: JsValue| {
        let public = !editor::is_private();
        if public {
            tell("resize", &[("height", height.clone())]);
            post(&[("subject", "lti.frameResize".into()), ("height", height)]);
        }
        public
    });
    settle(root, &report.into_js_value());
}

/// Opens a scene that a link or the host gives. In an embed, undo can't go back behind it, to a
/// scene without its locks.
pub(super) fn open(target: Target, then: Then) -> Result<()> {
    match target {
        Target::Scene(scene) => editor::edit().then(then).replace(*scene),
        Target::Lesson(own, place) => lesson::open(Rc::new(own), None, &place)?,
        Target::Shipped(name, place) => lesson::open_shipped(name, place)?,
    }
    if address::is_embed() {
        editor::forget_history();
    }
    Ok(())
}

/// Opens a link that the user has pasted, or says why not.
pub fn open_link(link: &str) {
    read_link(link).and_then(|target| open(target, Then::Autoplay)).unwrap_or_else(notice::error);
}

fn read_link(link: &str) -> Result<Target> {
    Target::of_link(&Fragment::of(link), labs::all())?.ok_or_else(link::names_nothing)
}

fn is_waiting() -> bool {
    lesson::status_name() == Some("loading")
}

/// Tells the user and the host why a link or the host's scene was not opened.
pub(super) fn refuse(error: &Error) {
    live::refuse();
    notice::error(error);
    tell("error", &[("message", error.to_string().into())]);
}

/// Whether a result is being held back until the user chooses to send it.
pub fn is_withholding() -> bool {
    editor::is_private() && live::status() == Status::Done && browser::parent().is_some()
}

pub fn send_result() {
    if let Some(result) = live::last_ending().and_then(|ending| JSON::parse(&ending.result).ok()) {
        tell("result", &[("result", result)]);
    }
}

pub(super) fn send_score(mut fields: Value) {
    fields["type"] = format!("{PREFIX}score").into();
    JSON::parse(&fields.to_string()).iter().for_each(send);
}

fn obey(message: &JsValue) {
    if is_waiting() {
        return HELD.with_borrow_mut(|held| held.push(message.clone()));
    }
    let field = |name: &str| Reflect::get(message, &name.into()).unwrap_or_default();
    let kind = field("type").as_string().unwrap_or_default();
    match kind.strip_prefix(PREFIX).unwrap_or_default() {
        "load" => {
            let then = if field("autoplay") == true { Then::Autoplay } else { Then::Wait };
            let (scene, show) = (field("scene"), field("show"));
            let load = || {
                let target = read_target(&scene)?;
                live::show_next(read_show(&show)?);
                open(target, then).map(|()| tell("loaded", &[]))
            };
            load().unwrap_or_else(|error| refuse(&error));
        }
        "score" => lesson::score::repeat(),
        "run" if lesson::status_name().is_some() => {
            tell("error", &[("message", "This step of the lesson has no scene to run.".into())]);
        }
        "run" if live::status() == Status::Error && !editor::is_private() => {
            tell("error", &[("message", "This scene can’t be run. Load another.".into())]);
        }
        "run" => live::send(Command::Finish),
        "play" => live::send(Command::Play),
        "pause" => live::send(Command::Pause),
        "step" => live::send(Command::Step(1)),
        "reset" => live::send(Command::Seek(0)),
        _ => {}
    }
}

/// A scene or a lesson, as an object, as JSON text, or as a link.
fn read_target(scene: &JsValue) -> Result<Target> {
    let written =
        |text: &str| Target::of_document(&json::parse(text)?, &Fragment::of(""), labs::all());
    let is_blank = |c: char| c.is_whitespace() || c == '\u{feff}';
    match scene.as_string() {
        Some(text) if !text.trim_start_matches(is_blank).starts_with(['{', '[']) => {
            read_link(&text)
        }
        Some(json) => written(&json),
        None => {
            let json = stringify(scene);
            let unfit = || {
                Error::new(
                    LOAD,
                    "its scene is missing or is not plain data",
                    "Send {type, scene}, with the scene as an object",
                )
            };
            written(&json.ok_or_else(unfit)?)
        }
    }
}

fn read_show(show: &JsValue) -> Result<Vec<String>> {
    if show.is_undefined() || show.is_null() {
        return Ok(Vec::new());
    }
    stringify(show).and_then(|json| serde_json::from_str(&json).ok()).ok_or_else(|| {
        Error::new(LOAD, "its show is not a list of names", "Write it as [\"weights\"]")
    })
}

fn stringify(value: &JsValue) -> Option<String> {
    JSON::stringify(value).ok()?.as_string()
}

fn tell(kind: &str, fields: &[(&str, JsValue)]) {
    post(&[&[("type", format!("{PREFIX}{kind}").into())], fields].concat());
}

fn post(fields: &[(&str, JsValue)]) {
    let message = Object::new();
    for (name, value) in fields {
        let _ = Reflect::set(&message, &(*name).into(), value);
    }
    send(&message);
}

fn send(message: &JsValue) {
    if let Some(parent) = browser::parent() {
        // Any site may embed the lab, and what is private never gets here unasked.
        let _ = parent.post_message(message, "*");
    }
}
