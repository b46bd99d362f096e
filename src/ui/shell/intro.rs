//! The scene's title and notes.

use yew::prelude::*;

use crate::ui::browser;
use crate::ui::state::{editor, use_watch};
use crate::ui::widgets::use_part;

#[derive(Properties, PartialEq)]
pub struct IntroProps {
    /// The title of a scene that has none.
    pub fallback: &'static str,
}

#[component]
pub fn Intro(props: &IntroProps) -> Html {
    let scene = use_watch(editor::scene);
    let ((no_title, _), (no_notes, _)) = (use_part("title"), use_part("notes"));
    let title =
        if scene.title.is_empty() { props.fallback.to_owned() } else { scene.title.clone() };
    use_effect_with(title.clone(), |title| {
        browser::document().set_title(&format!("{title} · Hopfield Lab"))
    });
    html! {
        <div class="intro">
            <h1 class={classes!(no_title.then_some("unseen"))}>{ title }</h1>
            if !no_notes && !scene.notes.is_empty() {
                <p>{ &scene.notes }</p>
            }
        </div>
    }
}
