//! Files out, for every lab: the scene, its pictures, the run as a GIF, and its numbers.

mod animation;
mod dialog;
mod job;
mod numbers;
mod picture;

use yew::prelude::*;

use super::browser;
use super::lazy::{Lazy, lazy, use_lazy};
use super::state::editor;
use super::widgets::{Closable, Icon, Opener};
use crate::runtime::json;

/// Such as `memory-final-state.csv`. Nothing that a user wrote is in it.
fn file_name(title: &str, extension: &str) -> String {
    let words = title.split(|c: char| !c.is_ascii_alphanumeric()).filter(|word| !word.is_empty());
    let words: Vec<&str> = std::iter::once(editor::scene().lab.name()).chain(words).collect();
    format!("{}.{extension}", words.join("-").to_ascii_lowercase())
}

fn save(title: &str, extension: &str, media_type: &str, bytes: &[u8]) {
    browser::download(&file_name(title, extension), media_type, bytes);
}

pub fn save_scene() {
    let text = json::pretty(&editor::scene().to_value()) + "\n";
    save("scene", "json", "application/json", text.as_bytes());
}

#[derive(Properties, PartialEq)]
pub struct ExportButtonProps {
    pub class: &'static str,
}

#[component]
pub fn ExportButton(props: &ExportButtonProps) -> Html {
    let dialog = |onclose| html!(<Fetched {onclose} />);
    html!(<Opener label="Export" icon={Icon::SAVE} class={props.class} hint="Save the scene, pictures, an animation or numbers" {dialog} />)
}

const DIALOG: Lazy<fn(Callback<()>) -> Html> =
    lazy!(export, fn(Callback<()>) -> Html, |onclose| html!(<dialog::ExportDialog {onclose} />));

#[component]
fn Fetched(props: &Closable) -> Html {
    use_lazy(DIALOG, true).map(|dialog| dialog(props.onclose.clone())).unwrap_or_default()
}
