//! The gallery: every lesson, lab and example, with a search. `scripts/pictures` takes its pictures
//! from runs of the examples.

use std::cell::Cell;

use yew::prelude::*;

use super::lazy::{Lazy, lazy, use_lazy};
use super::state::{changed, lesson, theme, use_watch};
use super::widgets::{TextField, is_plain_click};
use super::{browser, labs};
use crate::runtime::examples::{Example, groups};
use crate::runtime::lab::Info;
use crate::words::count;

/// So many examples of each leading lab are shown before all the others.
const PICKS: usize = 2;

const SHELVES: Lazy<fn() -> Html> = lazy!(gallery, fn() -> Html, || html!(<Shelves />));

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

/// Nothing, until the reader asks for it.
#[component]
pub fn Gallery() -> Html {
    let is_wanted = use_watch(|| VISITS.get() > 0);
    use_lazy(SHELVES, is_wanted).map(|shelves| shelves()).unwrap_or_default()
}

fn cards(examples: &[&Example]) -> Html {
    let theme = if theme::is_dark() { "dark" } else { "light" };
    let onclick = |event: MouseEvent| {
        if is_plain_click(&event) {
            browser::go_to_top("main h1");
        }
    };
    let card = |example: &&Example| {
        html! {
            <li key={example.name}>
                <a href={format!("#example={}", example.name)} {onclick}>
                    <img loading="lazy" alt="" width="360" height="240" src={format!("pictures/{}-{theme}.webp", example.name)} />
                    <span>{ example.label }</span>
                </a>
            </li>
        }
    };
    html!(<ul>{ for examples.iter().map(card) }</ul>)
}

fn shelf(class: &'static str, title: &str, about: &str, content: Html) -> Html {
    html! {
        <div class={classes!("shelf", class)}>
            <div><h3>{ title }</h3><p>{ about }</p></div>
            <div class="groups">{ content }</div>
        </div>
    }
}

fn picks() -> Html {
    let leading = labs::in_order().into_iter().filter(|lab| lab.leads);
    let examples: Vec<_> = leading.flat_map(|lab| lab.examples.iter().take(PICKS)).collect();
    shelf("picks", "Start here", "Each of these plays by itself. Then change it.", cards(&examples))
}

/// How many of a lab's examples match a search, and its shelf with those.
fn lab_shelf(lab: &Info, search: &str) -> (usize, Html) {
    let mut found = 0;
    let group = |(heading, examples): (&str, &[Example])| {
        let context = format!("{} {heading}", lab.title);
        let examples: Vec<_> = examples.iter().filter(|it| it.matches(search, &context)).collect();
        found += examples.len();
        html! {
            if !examples.is_empty() {
                <div>
                    if !heading.is_empty() {
                        <h4>{ heading }</h4>
                    }
                    { cards(&examples) }
                </div>
            }
        }
    };
    let content = groups(lab.examples).map(group).collect();
    (found, if found > 0 { shelf("of-lab", lab.title, lab.about, content) } else { html!() })
}

#[component]
fn Shelves() -> Html {
    use_watch(theme::is_dark);
    use_watch(lesson::revision);
    let visits = use_watch(|| VISITS.get());
    use_effect_with(visits, |_| browser::go_to(".gallery-of-labs h2"));
    let search = use_state(String::new);
    let (found, shelves): (Vec<_>, Vec<_>) =
        labs::in_order().into_iter().map(|lab| lab_shelf(lab, &search)).unzip();
    let tally = match found.iter().sum::<usize>() {
        0 => "No example matches. Try fewer words.".to_owned(),
        found => count(found, "example"),
    };
    let typed = search.setter();
    html! {
        <nav class="gallery-of-labs" aria-label="Gallery">
            <div class="gallery-head">
                <h2>{ "Lessons, labs and examples" }</h2>
                <p class="help" role="status">{ tally }</p>
                <TextField label="Search the examples" class="unlabelled" placeholder="Search the examples" value={(*search).clone()} onchange={move |text| typed.set(text)} />
            </div>
            if search.trim().is_empty() {
                { picks() }
                { super::lesson::shelf() }
            }
            { for shelves }
        </nav>
    }
}
