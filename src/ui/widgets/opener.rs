//! A button that opens a dialog.

use yew::prelude::*;

use super::{Button, Icon};

#[derive(Properties, PartialEq)]
pub struct Closable {
    pub onclose: Callback<()>,
}

#[derive(Properties, PartialEq)]
pub struct OpenerProps {
    pub label: &'static str,
    pub class: &'static str,
    #[prop_or_default]
    pub icon: Option<Icon>,
    #[prop_or_default]
    pub hint: Option<AttrValue>,
    /// Makes the dialog from what closes it.
    pub dialog: Callback<Callback<()>, Html>,
}

#[component]
pub fn Opener(props: &OpenerProps) -> Html {
    let open = use_state(|| false);
    let (show, hide) = (open.setter(), open.setter());
    let onclick = move |()| show.set(true);
    html! {
        <>
            <Button label={props.label} icon={props.icon} class={props.class} hint={props.hint.clone()} {onclick} />
            if *open {
                { props.dialog.emit(Callback::from(move |()| hide.set(false))) }
            }
        </>
    }
}
