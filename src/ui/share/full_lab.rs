//! The ways from a scene with fewer controls to the lab with all of them.

use yew::prelude::*;

use super::{Offer, use_link};
use crate::ui::state::{editor, use_watch};
use crate::ui::widgets::{Button, Icon};

fn save(offer: Offer) {
    offer.parcel().save();
}

/// In an embed: the present scene in a tab of its own.
#[component]
pub fn FullLabLink() -> Html {
    let scene = use_watch(editor::scene);
    let mut offer = Offer { view: scene.view.clone(), scene };
    offer.view.release();
    let link = use_link(&offer);
    match link {
        // A page that was written into its frame has no address to open.
        Some((Ok(link), _)) if link.starts_with("http") || link.starts_with("file:") => html! {
            <a class="button quiet full-lab" href={link} target="_blank" rel="noopener noreferrer">
                <span class="label">{ "Open in the full lab" }</span>
                { Icon::AWAY.html() }
            </a>
        },
        Some(_) => html! {
            <Button label="Save for the full lab" icon={Icon::SAVE} class="quiet full-lab" hint="No link can hold this scene here, but the full lab opens its file" onclick={move |()| save(offer.clone())} />
        },
        None => html!(),
    }
}

/// On the site itself: says that the scene holds something back, and offers it.
#[component]
pub fn Restrictions() -> Html {
    let release = |()| {
        editor::edit().scene(|scene| scene.view.release());
    };
    let restricted = use_watch(|| editor::scene().view.is_restricted());
    html! {
        if restricted {
            <Button label="Show all controls" class="quiet full-lab" hint="This scene hides or locks some of them" onclick={release} />
        }
    }
}
