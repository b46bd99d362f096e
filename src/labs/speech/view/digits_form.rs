//! A field for digits, and the button that acts on them.

use std::cell::RefCell;

use yew::prelude::*;

use crate::labs::speech::settings::digits;
use crate::ui::state::notice;
use crate::ui::widgets::{Button, TextField};

#[derive(Properties, PartialEq)]
pub struct DigitsFormProps {
    pub label: &'static str,
    pub action: &'static str,
    /// What the field shows until something is typed.
    pub value: Vec<u8>,
    pub onsubmit: Callback<Vec<u8>>,
}

#[component]
pub fn DigitsForm(props: &DigitsFormProps) -> Html {
    let (typed, render) =
        (use_memo(props.value.clone(), |_| RefCell::new(None::<String>)), use_force_update());
    let text = typed.borrow().clone().unwrap_or_else(|| digits::write(&props.value));
    let (label, onsubmit, written) = (props.label, props.onsubmit.clone(), text.clone());
    let submit = Callback::from(move |()| match digits::read(label, &written) {
        Ok(words) if words.is_empty() => {
            notice::error(format!("{label}: the box is empty. Type the digits first, such as 427."))
        }
        Ok(words) => onsubmit.emit(words),
        Err(error) => notice::error(error),
    });
    let onchange = move |text: String| {
        typed.replace(Some(text));
        render.force_update();
    };
    html! {
        <div class="digits-form">
            <TextField {label} placeholder="such as 427" value={text} {onchange} onenter={submit.clone()} />
            <Button label={props.action} onclick={submit} />
        </div>
    }
}
