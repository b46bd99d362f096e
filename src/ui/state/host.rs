//! Messages to and from the page that holds this one in a frame. docs/embedding.md lists them.

use js_sys::{JSON, Object, Reflect};
use wasm_bindgen::JsValue;
use web_sys::{Element, MessageEvent};

use super::editor::{self, Then};
use super::{Watch, live, notice};
use crate::engine::protocol::{Command, Status};
use crate::scene::document::Scene;
use crate::scene::error::{Error, Result};
use crate::ui::browser::{self, SizeWatch};

const PREFIX: &str = "hopfield-lab:";

pub fn start(root: &Element) {
    let Some(parent) = browser::parent() else {
        return;
    };
    browser::listen(&browser::window(), "message", move |event: &MessageEvent| {
        if event.source().is_some_and(|source| Object::is(&source, &parent)) {
            obey(&event.data());
        }
    });
    tell("ready", &[]);
    Watch::forever(live::last_ending, |_| {
        if !editor::is_private() {
            send_result();
        }
    });
    // An error about the user's own file may quote it, so only the host's own errors go out.
    Watch::forever(
        || notice::current().filter(|notice| notice.is_error && live::status_name() == "error"),
        |notice| {
            if let Some(notice) = notice.filter(|_| !editor::is_private()) {
                tell("error", &[("message", notice.text.into())]);
            }
        },
    );
    let page = root.clone();
    std::mem::forget(SizeWatch::new(root, move || {
        let height = JsValue::from(page.get_bounding_client_rect().height().ceil());
        tell("resize", &[("height", height.clone())]);
        post(&[("subject", "lti.frameResize".into()), ("height", height)]);
    }));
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

fn obey(message: &JsValue) {
    let field = |name: &str| Reflect::get(message, &name.into()).unwrap_or_default();
    let kind = field("type").as_string().unwrap_or_default();
    match kind.strip_prefix(PREFIX).unwrap_or_default() {
        "load" => match read_scene(&field("scene")) {
            Ok(scene) => {
                let show = JSON::stringify(&field("show")).ok().and_then(|json| json.as_string());
                live::show_next(
                    show.and_then(|json| serde_json::from_str(&json).ok()).unwrap_or_default(),
                );
                editor::edit().then(Then::Wait).replace(scene);
            }
            Err(error) => {
                notice::dismiss();
                live::refuse();
                if editor::is_private() {
                    tell("error", &[("message", error.to_string().into())]);
                }
                notice::error(error);
            }
        },
        "run" => live::send(Command::Finish),
        "play" => live::send(Command::Play),
        "pause" => live::send(Command::Pause),
        "step" => live::send(Command::Step(1)),
        "reset" => live::send(Command::Seek(0)),
        _ => {}
    }
}

/// A scene as an object, as JSON text, or as a link.
fn read_scene(scene: &JsValue) -> Result<Scene> {
    match scene.as_string() {
        Some(text) if !text.trim_start().starts_with('{') => Scene::from_link(&text),
        Some(json) => Scene::from_json(&json),
        None => {
            let json = JSON::stringify(scene).ok().and_then(|json| json.as_string());
            let unfit = || {
                Error::new(
                    "the load message",
                    "its scene is missing or is not plain data",
                    "Send {type, scene}, with the scene as an object",
                )
            };
            Scene::from_json(&json.ok_or_else(unfit)?)
        }
    }
}

fn tell(kind: &str, fields: &[(&str, JsValue)]) {
    post(&[&[("type", format!("{PREFIX}{kind}").into())], fields].concat());
}

fn post(fields: &[(&str, JsValue)]) {
    let message = Object::new();
    for (name, value) in fields {
        let _ = Reflect::set(&message, &(*name).into(), value);
    }
    if let Some(parent) = browser::parent() {
        // Any site may embed the lab, and what is private never gets here unasked.
        let _ = parent.post_message(&message, "*");
    }
}
