//! What a control of a lab's own needs to know of the setting that it changes.

use yew::prelude::*;

use crate::ui::state::{editor, use_watch};

/// Whether the present lab's setting with this key is locked, through any of its parts.
pub fn is_locked(key: &str) -> bool {
    let scene = editor::scene();
    scene.lab.key(key).is_some_and(|key| scene.locks(key))
}

#[hook]
pub fn use_locked(key: &'static str) -> bool {
    use_watch(move || is_locked(key))
}

/// What the table calls a setting of the present lab.
pub fn label_of(path: &str) -> &'static str {
    editor::scene().lab.key(path).map_or("", |key| key.label)
}

#[derive(Properties, PartialEq)]
pub struct ChangesProps {
    pub of: &'static str,
    /// Whether the controls would change it, as the scene stands.
    #[prop_or(true)]
    pub when: bool,
    pub children: Html,
}

/// For controls that change another part's setting too. They are disabled while it is locked.
#[component]
pub fn Changes(props: &ChangesProps) -> Html {
    let disabled = use_locked(props.of) && props.when;
    html!(<fieldset class="part" role="none" {disabled}>{ props.children.clone() }</fieldset>)
}
