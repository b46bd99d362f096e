//! A row of the dialog: what can be saved, and a button for each format.

use std::rc::Rc;

use yew::prelude::*;

use super::job::{self, Job, Work};

/// A button's label, and what it does.
pub type Action = (&'static str, Box<dyn Fn(Rc<Job>) -> Work>);

/// For a file that is made at once.
pub fn at_once(label: &'static str, save: impl Fn() + 'static) -> Action {
    let work = move |_| -> Work {
        save();
        Box::pin(std::future::ready(Ok(())))
    };
    (label, Box::new(work))
}

/// A row without actions is greyed, and `about` says why.
pub fn row(title: &str, about: &str, actions: Vec<Action>) -> Html {
    let button = |(label, work): Action| {
        let (name, onclick) = (format!("{title} as {label}"), move |_| job::start(&work));
        html!(<button key={label} type="button" class="button" aria-label={name} {onclick}>{ label }</button>)
    };
    html! {
        <li class={actions.is_empty().then_some("refused")}>
            <p><b>{ title }</b><span class="help">{ about }</span></p>
            { for actions.into_iter().map(button) }
        </li>
    }
}
