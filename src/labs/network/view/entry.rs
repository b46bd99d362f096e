//! A line of text that takes effect once it is typed out.

use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::edits::edit_and_tell;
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
    /// The keys that it sets.
    pub of: &'static [&'static str],
    pub value: AttrValue,
    pub reader: Reader,
}

/// Text that is refused stays, to be corrected.
#[component]
pub fn Entry(props: &EntryProps) -> Html {
    let (Reader(read), asked) = (props.reader, props.of);
    let onchange = move |event: Event| {
        let text = event.target_unchecked_into::<HtmlInputElement>().value();
        edit_and_tell(editor::edit(), asked, |scene| read(scene, &text).map(|()| Vec::new()));
    };
    html! {
        <label class="field">
            <span class="name">{ props.label }</span>
            <input type="text" class="signs" autocomplete="off" spellcheck="false" value={props.value.clone()} {onchange} />
        </label>
    }
}
