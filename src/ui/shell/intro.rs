//! The scene's title and notes.

use yew::prelude::*;

use crate::ui::browser;
use crate::ui::state::{editor, use_watch};
use crate::ui::widgets::use_part;

#[derive(Properties, PartialEq)]
pub struct IntroProps {
    /// The title of a scene that has none.
    pub fallback: &'static str,
    /// What stands beside the title.
    pub children: Html,
}

#[component]
pub fn Intro(props: &IntroProps) -> Html {
    let scene = use_watch(editor::scene);
    let (no_title, _) = use_part("title");
    let title =
        if scene.title.is_empty() { props.fallback.to_owned() } else { scene.title.clone() };
    use_effect_with(title.clone(), |title| {
        browser::document().set_title(&format!("{title} · Hopfield Lab"))
    });
    html! {
        <div class="intro">
            <h1 class={classes!(no_title.then_some("unseen"))}>{ title }</h1>
            { props.children.clone() }
        </div>
    }
}

#[component]
pub fn Notes() -> Html {
    let (scene, (hidden, _)) = (use_watch(editor::scene), use_part("notes"));
    html! {
        if !hidden && !scene.notes.is_empty() {
            <p class="notes">{ &scene.notes }</p>
        }
    }
}
