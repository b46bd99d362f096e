//! Files out, for every lab: the scene, its pictures, the run as a GIF, and its numbers.

mod animation;
mod dialog;
mod job;
mod key;
mod layout;
mod numbers;
mod options;
mod picture;
mod pictures;
mod row;

use yew::prelude::*;

use super::browser;
use super::lazy::{Lazy, lazy, use_lazy};
use super::state::editor;
use super::widgets::{Closable, Icon, Opener};
use crate::runtime::json;

/// A title as part of a file's name.
fn slug(title: &str) -> String {
    let words = title.split(|c: char| !c.is_ascii_alphanumeric()).filter(|word| !word.is_empty());
    words.collect::<Vec<_>>().join("-").to_ascii_lowercase()
}

/// Under a name such as `memory-final-state.csv`.
fn save(title: &str, extension: &str, bytes: &[u8]) {
    let media_type = match extension {
        "csv" => "text/csv",
        "gif" => "image/gif",
        "json" => "application/json",
        "png" => "image/png",
        "svg" => "image/svg+xml",
        "tex" => "application/x-tex",
        _ => "application/octet-stream",
    };
    let name = format!("{}-{}.{extension}", editor::scene().lab.name(), slug(title));
    browser::download(&name, media_type, bytes);
}

pub fn save_scene() {
    let text = json::pretty(&editor::scene().to_value()) + "\n";
    save("scene", "json", text.as_bytes());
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
