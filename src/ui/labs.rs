//! The labs that the page was started with, and what each gives it to show.

use std::cell::Cell;

use web_sys::Blob;
use yew::prelude::*;

use super::lazy::Lazy;
use crate::runtime::catalogue::Catalogue;
use crate::runtime::export::Offers;
use crate::runtime::lab::Info;
use crate::runtime::scene::Scene;

/// All of a lab that only the page uses. It is fetched when the lab is first opened.
#[derive(Clone, Copy)]
pub struct LabView {
    pub panels: fn() -> Html,
    pub exports: fn(&Scene) -> Offers,
    /// Shows the data of a scene that is about to be imported.
    pub preview: Option<fn(&Scene) -> Html>,
    /// Takes a recording and its name, in a lab that listens.
    pub open_recording: Option<fn(String, Blob)>,
    /// The front door, in the lab whose [`Info`] has its scene.
    pub welcome: Option<fn() -> Html>,
}

impl LabView {
    pub const fn new(panels: fn() -> Html, exports: fn(&Scene) -> Offers) -> Self {
        Self { panels, exports, preview: None, open_recording: None, welcome: None }
    }
}

thread_local! {
    static LABS: Cell<(Catalogue, &'static [Lazy<LabView>])> = Cell::default();
}

/// `views` are in the order of the catalogue.
pub(super) fn start(labs: Catalogue, views: &'static [Lazy<LabView>]) {
    LABS.set((labs, views));
}

pub fn all() -> Catalogue {
    LABS.get().0
}

/// As the page lists them: those that lead come first.
pub fn in_order() -> Vec<&'static Info> {
    let group = |leads| all().entries().map(|entry| entry.info).filter(move |it| it.leads == leads);
    group(true).chain(group(false)).collect()
}

pub fn view(lab: &str) -> Lazy<LabView> {
    let (labs, views) = LABS.get();
    let mut views = labs.entries().zip(views);
    *views.find(|(entry, _)| entry.info.name == lab).expect("every lab has a view").1
}
