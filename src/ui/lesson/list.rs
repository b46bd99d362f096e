//! The list of lessons, in the header's dialog and on the gallery's shelf.

use yew::prelude::*;

use crate::ui::shell::Confirm;
use crate::ui::state::lesson::{self, course, draft};
use crate::ui::state::{address, use_watch};
use crate::ui::widgets::{Button, Closable, Dialog, Icon, Opener};

fn cards(onclick: &Callback<MouseEvent>) -> Html {
    let card = |(index, entry): (usize, course::Entry)| {
        let progress = match entry.progress() {
            (0, steps) => format!("{steps} steps"),
            (done, steps) if done == steps => "✓ Done".to_owned(),
            (done, steps) => format!("{done} of {steps} steps done"),
        };
        html! {
            <li>
                <a href={format!("{}#lesson={}", address::base(), entry.name)} {onclick}>
                    <strong>{ format!("{}. {}", index + 1, entry.title) }</strong>
                    <small>{ entry.summary }</small>
                    <small class="progress">{ progress }</small>
                </a>
            </li>
        }
    };
    html!(<ul class="lesson-cards">{ for course::entries().into_iter().enumerate().map(card) }</ul>)
}

pub fn shelf() -> Html {
    html! {
        <div class="shelf">
            <div>
                <h3>{ "Lessons" }</h3>
                <p>{ "A short course. Each lesson takes five to ten minutes, and asks you to predict before it shows." }</p>
            </div>
            { cards(&Callback::noop()) }
        </div>
    }
}

#[component]
pub fn LessonsButton() -> Html {
    let dialog = |onclose| html!(<LessonsDialog {onclose} />);
    html!(<Opener label="Lessons" icon={Icon::BOOK} class="quiet" {dialog} />)
}

#[component]
fn LessonsDialog(Closable { onclose }: &Closable) -> Html {
    use_watch(lesson::revision);
    let own = |(key, title): (String, String)| {
        let (resumed, deleted) = (key.clone(), key.clone());
        html! {
            <div {key} class="buttons own-lesson">
                <Button label={title.clone()} icon={Icon::DRAW} onclick={onclose.reform(move |()| draft::resume(&resumed))} />
                <Confirm label={format!("Delete {title}")} icon={Icon::DELETE} class="quiet bare" yes="Delete for good" onconfirm={move |()| draft::delete(&deleted)} />
            </div>
        }
    };
    html! {
        <Dialog title="Lessons" class="lessons" {onclose} actions={html!(<Button label="Write your own" icon={Icon::ADD} onclick={onclose.reform(|()| draft::begin(None, 0))} />)}>
            { for draft::saved().into_iter().map(own) }
            { cards(&onclose.reform(drop)) }
        </Dialog>
    }
}
