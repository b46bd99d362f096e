//! The front door's gallery: every lab and its examples, in teaching order. `scripts/pictures`
//! takes its pictures from runs of the examples.

use std::cell::Cell;

use yew::prelude::*;

use super::browser;
use super::state::{address, changed, lesson, theme, use_watch};
use crate::runtime::examples::Example;
use crate::runtime::lab::Info;
use crate::ui::labs;

thread_local! {
    /// How often the reader has asked for it.
    static VISITS: Cell<u32> = const { Cell::new(0) };
}

/// A single file has none of the site's pictures.
pub fn is_available() -> bool {
    browser::carried_scene().is_none()
}

pub fn visit() {
    VISITS.set(VISITS.get() + 1);
    changed();
}

fn example_card(example: &Example, theme: &str) -> Html {
    let onclick = |event: MouseEvent| {
        // With these keys the link opens elsewhere.
        if !(event.ctrl_key() || event.meta_key() || event.shift_key()) {
            browser::go_to_top("main h1");
        }
    };
    html! {
        <li>
            <a href={format!("#example={}", example.name)} {onclick}>
                <img loading="lazy" alt="" width="360" height="240" src={format!("pictures/{}-{theme}.webp", example.name)} />
                <span>{ example.label }</span>
            </a>
        </li>
    }
}

#[component]
pub fn Gallery() -> Html {
    let theme = if use_watch(theme::is_dark) { "dark" } else { "light" };
    let visits = use_watch(|| VISITS.get());
    use_watch(lesson::revision);
    use_effect_with(visits, |&visits| {
        if visits > 0 {
            browser::go_to(".gallery-of-labs h2");
        }
    });
    // A link to a scene shows that scene alone.
    if visits == 0 && address::was_linked() {
        return Html::default();
    }
    let shelf = |(index, lab): (usize, &Info)| {
        let examples = lab.examples.iter();
        html! {
            <div class="shelf">
                <div>
                    <h3><span class="number">{ index + 1 }</span>{ lab.title }</h3>
                    <p>{ lab.about }</p>
                </div>
                <ul>{ for examples.map(|example| example_card(example, theme)) }</ul>
            </div>
        }
    };
    html! {
        <nav class="gallery-of-labs" aria-label="Gallery">
            <h2>{ "Lessons, labs and examples" }</h2>
            { super::lesson::shelf() }
            { for labs::all().entries().map(|entry| entry.info).enumerate().map(shelf) }
        </nav>
    }
}
