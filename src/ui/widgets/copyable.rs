//! Text to take away, with a button that copies it.

use js_sys::Promise;
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::{JsFuture, spawn_local};
use web_sys::Element;
use yew::prelude::*;

use super::{Button, Icon};

// www/js/share.js
#[wasm_bindgen(js_namespace = hopfieldShare)]
extern "C" {
    /// Selects a field's text and tries to copy it; gives whether that worked.
    fn copy(field: &Element) -> Promise;
}

#[derive(Properties, PartialEq)]
pub struct CopyableProps {
    pub label: &'static str,
    pub action: &'static str,
    pub text: AttrValue,
    pub rows: &'static str,
}

#[component]
pub fn Copyable(props: &CopyableProps) -> Html {
    let (field, tried) = (use_node_ref(), use_state(|| None::<(AttrValue, bool)>));
    let (node, note, text) = (field.clone(), tried.setter(), props.text.clone());
    let onclick = move |()| {
        let (copying, note, text) =
            (node.cast().map(|field| copy(&field)), note.clone(), text.clone());
        if let Some(copying) = copying {
            spawn_local(async move {
                note.set(Some((
                    text,
                    JsFuture::from(copying).await.is_ok_and(|done| done == true),
                )));
            });
        }
    };
    let outcome = match &*tried {
        Some((text, true)) if *text == props.text => "Copied.",
        Some((text, false)) if *text == props.text => {
            "The browser refused. The text is selected: copy it with Ctrl+C or ⌘C."
        }
        _ => "",
    };
    html! {
        <div class="copyable">
            <label class="field unlabelled">
                <span class="name">{ props.label }</span>
                <textarea ref={field} readonly=true spellcheck="false" rows={props.rows} value={props.text.clone()} />
            </label>
            <Button label={props.action} icon={Icon::COPY} class="primary" {onclick} />
            <p class="help" role="status">{ outcome }</p>
        </div>
    }
}
