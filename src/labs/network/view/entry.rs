//! A line of text that takes effect once it is typed out.

use web_sys::HtmlInputElement;
use yew::prelude::*;

use crate::error::Result;
use crate::labs::network::settings::NetworkSettings;
use crate::ui::state::editor;

#[derive(Clone, Copy)]
pub struct Reader(pub fn(&mut NetworkSettings, &str) -> Result<()>);

/// A field keeps its reader for life.
impl PartialEq for Reader {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

#[derive(Properties, PartialEq)]
pub struct EntryProps {
    pub label: &'static str,
    pub value: AttrValue,
    pub reader: Reader,
}

/// Text that is refused stays, to be corrected.
#[component]
pub fn Entry(props: &EntryProps) -> Html {
    let Reader(read) = props.reader;
    let onchange = move |event: Event| {
        let text = event.target_unchecked_into::<HtmlInputElement>().value();
        editor::edit().try_lab(|scene| read(scene, &text));
    };
    html! {
        <label class="field">
            <span class="name">{ props.label }</span>
            <input type="text" class="signs" autocomplete="off" spellcheck="false" value={props.value.clone()} {onchange} />
        </label>
    }
}
