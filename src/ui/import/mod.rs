//! Bringing in the user's files. Nothing changes until the user accepts a preview.

mod choices;
mod delivery;
mod dialog;
mod images;
mod inbox;
mod photos;
mod plan;
mod preview;

use web_sys::File;
use yew::prelude::*;

use super::lazy::{Lazy, lazy};
use super::state::use_watch;

/// What was dropped, pasted or picked at one time.
#[derive(Default)]
pub struct Delivery {
    pub files: Vec<File>,
    pub text: String,
    /// What to call the text in a message.
    pub name: &'static str,
    pub has_html: bool,
}

#[derive(Clone, Copy)]
struct Importer {
    take: fn(Delivery),
    dialogs: fn() -> Html,
}

static IMPORTER: Lazy<Importer> = lazy!(
    import,
    Importer,
    Importer {
        take: delivery::take,
        dialogs: || html!(<><photos::PhotoDialog /><dialog::ImportDialog /></>)
    }
);

pub fn deliver(delivery: Delivery) {
    IMPORTER.then(|importer| (importer.take)(delivery));
}

#[component]
pub fn ImportDialogs() -> Html {
    use_watch(|| IMPORTER.is_here());
    IMPORTER.value.get().map(|importer| (importer.dialogs)()).unwrap_or_default()
}
