//! Buttons.

use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::icon::Icon;
use crate::ui::state::{files, locks, use_watch};

#[derive(Properties, PartialEq)]
pub struct ButtonProps {
    pub label: AttrValue,
    pub onclick: Callback<()>,
    #[prop_or_default]
    pub icon: Option<Icon>,
    /// Any of `primary`, `quiet`, `small`, `bare` (icon only) and `compact` (icon only when narrow).
    #[prop_or_default]
    pub class: &'static str,
    /// A longer explanation, shown on pointing.
    #[prop_or_default]
    pub hint: Option<AttrValue>,
    #[prop_or_default]
    pub disabled: bool,
    /// For a button that stays down.
    #[prop_or_default]
    pub pressed: Option<bool>,
}

#[component]
pub fn Button(props: &ButtonProps) -> Html {
    let hidden_label = props.class.contains("bare") || props.class.contains("compact");
    html! {
        <button
            type="button"
            class={format!("button {}", props.class)}
            title={props.hint.clone().or_else(|| hidden_label.then(|| props.label.clone()))}
            aria-pressed={props.pressed.map(|pressed| pressed.to_string())}
            disabled={props.disabled}
            onclick={props.onclick.reform(|_| ())}
        >
            { props.icon.map(Icon::html) }
            <span class="label">{ &props.label }</span>
        </button>
    }
}

#[derive(Properties, PartialEq)]
pub struct FileButtonProps {
    pub label: &'static str,
    pub icon: Icon,
    #[prop_or_default]
    pub class: &'static str,
    #[prop_or_default]
    pub accept: Option<&'static str>,
}

/// Picks files, which are then treated as if they had been dropped on the page.
#[component]
pub fn FileButton(props: &FileButtonProps) -> Html {
    let onchange = |event: Event| {
        let input: HtmlInputElement = event.target_unchecked_into();
        if let Some(list) = input.files() {
            files::open(&list);
        }
        // Picking the same file again must count as a change.
        input.set_value("");
    };
    let disabled = !use_watch(locks::allow_files);
    html! {
        <label class={format!("button {}", props.class)} title={props.label}>
            { props.icon.html() }
            <span class="label">{ props.label }</span>
            <input class="unseen" type="file" multiple=true accept={props.accept} {disabled} {onchange} />
        </label>
    }
}
