//! My scenes: what was saved as it changed, and what was kept under a name.

use js_sys::{Date, JSON};
use wasm_bindgen_futures::spawn_local;
use yew::prelude::*;

use crate::ui::state::saved::{self, Entry};
use crate::ui::state::{editor, notice};
use crate::ui::widgets::{Button, Closable, Dialog, Icon, Opener, TextField};

#[component]
pub fn LibraryButton() -> Html {
    let dialog = |onclose| html!(<Library {onclose} />);
    html!(<Opener label="My scenes" icon={Icon::BOOKMARK} class="quiet compact" {dialog} />)
}

#[derive(Clone)]
enum Action {
    Look,
    Keep(String),
    Open(Entry),
    Delete(Entry),
}

async fn perform(action: &Action) -> Result<Vec<Entry>, String> {
    match action {
        Action::Look => {}
        Action::Keep(name) => saved::keep(name).await?,
        Action::Open(entry) => saved::open(entry).await?,
        Action::Delete(entry) => saved::delete(entry).await?,
    }
    Ok(saved::entries().await?)
}

fn when(time: f64) -> String {
    let style = JSON::parse(r#"{"dateStyle": "medium", "timeStyle": "short"}"#).unwrap_or_default();
    Date::new(&time.into()).to_locale_string("default", &style).into()
}

#[component]
fn Library(props: &Closable) -> Html {
    let (entries, name) = (use_state(Vec::new), use_state(|| editor::scene().title.clone()));
    // Deleting can't be undone, so it takes a second press.
    let doomed = use_state(String::new);
    let (listed, close) = (entries.setter(), props.onclose.clone());
    let act = Callback::from(move |action: Action| {
        let (listed, close) = (listed.clone(), close.clone());
        spawn_local(async move {
            match perform(&action).await {
                Ok(_) if matches!(action, Action::Open(_)) => close.emit(()),
                Ok(entries) => listed.set(entries),
                Err(trouble) => notice::error(trouble),
            }
        });
    });
    let look = act.clone();
    use_effect_with((), move |()| look.emit(Action::Look));

    let row = |entry: &Entry| {
        let title = if entry.name.trim().is_empty() { "Untitled" } else { &entry.name };
        let [open, delete] = [Action::Open, Action::Delete].map(|action| {
            let action = action(entry.clone());
            act.reform(move |()| action.clone())
        });
        let (doom, key) = (doomed.setter(), entry.key.clone());
        html! {
            <li>
                <button type="button" class="entry" aria-label={format!("Open {title}, {}", when(entry.time))} onclick={open.reform(|_| ())}>
                    <span>{ title }</span>
                    <span class="help">{ format!("{} · {}", entry.lab, when(entry.time)) }</span>
                </button>
                if *doomed == entry.key {
                    <Button label="Delete for good" onclick={delete} />
                } else {
                    <Button label={format!("Delete {title}")} icon={Icon::DELETE} class="quiet bare" onclick={move |()| doom.set(key.clone())} />
                }
            </li>
        }
    };
    let section = |title: &'static str, named: bool, empty: &'static str| {
        let rows: Vec<Html> =
            entries.iter().filter(|entry| entry.named == named).map(row).collect();
        html! {
            <section class="library" aria-label={title}>
                <h3>{ title }</h3>
                if rows.is_empty() {
                    <p class="help">{ empty }</p>
                } else {
                    <ul>{ for rows.into_iter() }</ul>
                }
            </section>
        }
    };
    let typed = name.trim().to_owned();
    let keep = act.reform(move |()| Action::Keep(typed.clone()));
    html! {
        <Dialog title="My scenes" onclose={props.onclose.clone()}>
            <div class="row">
                <TextField label="Name for the present scene" value={(*name).clone()} onchange={move |text| name.set(text)} onenter={keep.clone()} />
                <Button label="Keep" class="primary" onclick={keep} />
            </div>
            { section("Kept by name", true, "None yet.") }
            { section("Saved as you worked", false, "Whatever you edit appears here by itself.") }
            <p class="help">{ "These stay in this browser, and go if you clear its data. For a lasting copy, save a file." }</p>
        </Dialog>
    }
}
