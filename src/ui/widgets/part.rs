//! Panels and controls that a scene's `view` can hide or lock.

use yew::prelude::*;

use crate::ui::state::{editor, use_watch};

/// Whether the part with this name is hidden, and whether it is locked.
#[hook]
pub fn use_part(name: &'static str) -> (bool, bool) {
    use_watch(move || {
        let view = &editor::scene().view;
        (view.hide.contains(&name), view.lock.contains(&name))
    })
}

#[derive(Properties, PartialEq)]
pub struct PartProps {
    /// One of the lab's `PARTS`, or of the common ones.
    pub name: &'static str,
    pub children: Html,
}

#[component]
pub fn Part(props: &PartProps) -> Html {
    let (hidden, locked) = use_part(props.name);
    html! {
        if !hidden {
            <fieldset class="part" role="none" data-part={props.name} disabled={locked}>{ props.children.clone() }</fieldset>
        }
    }
}

#[derive(Properties, PartialEq)]
pub struct UnrestrictedProps {
    pub children: Html,
}

/// For controls that rewrite the whole scene: they are left out if any part is hidden or locked.
#[component]
pub fn Unrestricted(props: &UnrestrictedProps) -> Html {
    let restricted = use_watch(|| editor::scene().view.is_restricted());
    html!(if !restricted {
        { props.children.clone() }
    })
}
