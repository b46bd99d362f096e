//! What the author takes away: a link, embed code, or a file.

use js_sys::{Error, Promise};
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::{JsFuture, spawn_local};
use web_sys::Url;
use yew::prelude::*;

use super::Parcel;
use super::choices::{self, use_choice};
use crate::formats::mathml::escaped;
use crate::runtime::scene::Scene;
use crate::ui::browser;
use crate::ui::state::lesson::{self, draft};
use crate::ui::state::{editor, notice};
use crate::ui::widgets::{Button, Copyable, Icon, NumberField, Segments};
use crate::words::grouped;

/// Some mail programs and course sites cut addresses soon after this many characters.
const MAIL_CHARACTERS: usize = 2000;
/// Stops Quarto and Pandoc from copying what a tag names into their own file, where it can't run.
const EXTERNAL: &str = r#"data-external="1""#;

// www/js/share.js
#[wasm_bindgen(js_namespace = hopfieldShare)]
extern "C" {
    /// The HTML of a page that holds the whole lab and this scene.
    #[wasm_bindgen(js_name = singleFile)]
    fn write_single_file(scene: &str, title: &str) -> Promise;
}

/// A page that holds the whole lab and the parcel, or a sentence that says why there is none.
pub(super) async fn single_file(parcel: &Parcel) -> Result<String, String> {
    let page = write_single_file(&parcel.document.emit(()).to_string(), &parcel.title);
    JsFuture::from(page).await.map(|page| page.as_string().unwrap_or_default()).map_err(|error| {
        format!(
            "The file could not be made ({}). Check the connection and reload the page, or download the {} alone.",
            String::from(error.unchecked_into::<Error>().message()),
            parcel.noun
        )
    })
}

pub fn warning(text: String) -> Html {
    html!(<div class="notice" role="status">{ Icon::WARNING.html() }<p>{ text }</p></div>)
}

pub fn link(link: &AttrValue, files: Html) -> Html {
    let length = grouped(link.len());
    html! {
        <>
            <Copyable label="Link" action="Copy the link" text={link} rows="2" />
            if link.len() > MAIL_CHARACTERS {
                { warning(format!("At {length} characters, this link is too long for mail, which may cut it off. Send a file instead.")) }
                { files }
            } else {
                <p class="help">{ format!("{length} characters. The link itself holds all that is needed, and nothing is uploaded.") }</p>
            }
        </>
    }
}

/// Says so if others can't reach the address that the lab is at.
pub fn reach(link: &str) -> Html {
    let host = Url::new(link).map(|url| url.hostname()).unwrap_or_default();
    html! {
        if matches!(host.as_str(), "" | "localhost" | "127.0.0.1" | "[::1]") {
            <p class="help">{ "This copy of the lab is not on a public site, so its address works only on this computer. A file works anywhere." }</p>
        }
    }
}

pub fn about_files(noun: &str) -> Html {
    html! {
        <p>{ format!("One HTML file holds the whole lab and this {noun}, and needs no network: open it, mail it, or upload it to your course. The {noun} alone is much smaller, and opens in any copy of the lab.") }</p>
    }
}

#[derive(Properties, PartialEq)]
pub(super) struct FilesProps {
    pub parcel: Parcel,
}

#[component]
pub(super) fn Files(props: &FilesProps) -> Html {
    let (busy, parcel, alone) = (use_state(|| false), props.parcel.clone(), props.parcel.clone());
    let working = busy.setter();
    let download = move |()| {
        let (parcel, working) = (parcel.clone(), working.clone());
        working.set(true);
        spawn_local(async move {
            match single_file(&parcel).await {
                Ok(page) => {
                    browser::download(&parcel.file_name("html"), "text/html", page.as_bytes())
                }
                Err(error) => notice::error(error),
            }
            working.set(false);
        });
    };
    html! {
        <div class="buttons">
            <Button label="Download as one HTML file" icon={Icon::SAVE} class="primary" disabled={*busy} onclick={download} />
            <Button label={format!("Download the {} alone", props.parcel.noun)} onclick={move |()| alone.save()} />
        </div>
    }
}

/// Whether the present scene, or one in the lesson at hand, can record.
fn needs_microphone() -> bool {
    let records = |scene: &Scene| scene.lab.info().listens;
    let read = lesson::reading().map(|reading| reading.lesson);
    let lesson = read.or_else(|| Some(draft::current()?.lesson));
    let mut steps = lesson.iter().flat_map(|lesson| &lesson.steps);
    records(&editor::scene()) || steps.any(|step| step.scene.as_deref().is_some_and(records))
}

#[derive(Properties, PartialEq)]
pub struct EmbedCodeProps {
    pub link: AttrValue,
    pub title: AttrValue,
    pub height: f64,
    pub onresize: Callback<f64>,
}

#[component]
pub fn EmbedCode(props: &EmbedCodeProps) -> Html {
    let kind = use_choice("embed", choices::index::<2>);
    let (choose, plain) = (kind.setter(), *kind == 0);
    let (link, title, height) = (escaped(&props.link), escaped(&props.title), props.height);
    // A single file has no element's script beside it.
    let script = Url::new_with_base("hopfield-lab.js", &props.link)
        .ok()
        .filter(|_| browser::carried_scene().is_none());
    let allow = if needs_microphone() { " allow=\"microphone\"" } else { "" };
    let code = match &script {
        Some(script) if !plain => format!(
            "<script defer src=\"{}\" {EXTERNAL}></script>\n<hopfield-lab src=\"{link}\" title=\"{title}\" {EXTERNAL}></hopfield-lab>",
            escaped(&script.href())
        ),
        _ => format!(
            "<iframe src=\"{link}&amp;embed=1\" title=\"{title}\" width=\"100%\" height=\"{height}\" loading=\"lazy\"{allow} style=\"border: 0\" {EXTERNAL}></iframe>"
        ),
    };
    html! {
        <>
            <div class="buttons spread">
                if script.is_some() {
                    <Segments label="Kind of embed" options={&["Plain iframe", "Self-sizing element"][..]} chosen={*kind} onchange={move |to| choose.set(to)} />
                }
                if plain {
                    <div class="height"><NumberField label="Height" value={height} min=300.0 max=2000.0 onchange={props.onresize.clone()} /></div>
                }
            </div>
            <Copyable label="Embed code" action="Copy the code" text={code} rows="3" />
            <p class="help">
                { if plain { "Paste it into the HTML view of Canvas, Moodle or any other editor. In Moodle, use a Page: forum posts drop iframes." } else { "For pages that allow scripts. It loads when it is scrolled to, and fits its height." } }
            </p>
        </>
    }
}
