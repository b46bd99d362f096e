//! Giving a scene to others: as a link, a QR code, embed code or a file.

mod choices;
mod dialog;
mod full_lab;
mod gradebook;
mod lesson;
mod options;
mod outputs;
mod qr;

use std::cell::Cell;
use std::rc::Rc;

use serde_json::Value;
use wasm_bindgen_futures::spawn_local;
use yew::prelude::*;

pub use dialog::ShareButton;
pub use full_lab::{FullLabLink, Restrictions};
pub use lesson::ShareLessonButton;

use super::browser;
use super::state::address;
use super::state::editor::Shared;
use crate::error::Result;
use crate::runtime::json;
use crate::runtime::scene::Scene;
use crate::runtime::view::View;

/// A scene with the view that its readers get.
#[derive(Clone, PartialEq)]
struct Offer {
    scene: Shared,
    view: View,
}

impl Offer {
    fn scene(&self) -> Scene {
        Scene { view: self.view.clone(), ..self.scene.public() }
    }

    fn title(&self) -> &str {
        if self.scene.title.is_empty() { "Hopfield Lab" } else { &self.scene.title }
    }

    fn parcel(&self) -> Parcel {
        let (offer, title) = (self.clone(), self.title().to_owned().into());
        Parcel {
            noun: "scene",
            title,
            document: Callback::from(move |()| offer.scene().to_value()),
        }
    }
}

/// A scene or a lesson, as it goes into a file.
#[derive(Clone, PartialEq)]
struct Parcel {
    noun: &'static str,
    title: AttrValue,
    document: Callback<(), Value>,
}

impl Parcel {
    fn file_name(&self, extension: &str) -> String {
        let title = self.title.to_lowercase();
        let words = title.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty());
        let stem: String = words.collect::<Vec<_>>().join("-").chars().take(60).collect();
        format!("{}.{extension}", if stem.is_empty() { self.noun } else { &stem })
    }

    fn save(&self) {
        let text = json::pretty(&self.document.emit(())) + "\n";
        browser::download(&self.file_name("json"), "application/json", text.as_bytes());
    }
}

/// The link to an offer, and whether it is up to date: the last one stands in while the next is
/// packed.
#[hook]
fn use_link(offer: &Offer) -> Option<(Result<AttrValue>, bool)> {
    let made = use_state(|| None::<(Offer, Result<AttrValue>)>);
    let keep = made.setter();
    use_effect_with(offer.clone(), move |offer| {
        let (offer, wanted) = (offer.clone(), Rc::new(Cell::new(true)));
        let still_wanted = wanted.clone();
        spawn_local(async move {
            if let Some(packed) = address::fragment(&offer.scene(), || still_wanted.get()).await {
                let link = packed.map(|fragment| (address::base() + &fragment).into());
                keep.set(Some((offer, link)));
            }
        });
        move || wanted.set(false)
    });
    made.as_ref().map(|(of, link)| (link.clone(), of == offer))
}
