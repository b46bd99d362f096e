//! The page around the labs. `state` holds the scene and talks to the world; `shell`, `widgets`,
//! `draw` and `recall` are what the labs' views are made of. Nothing here knows a lab by name.

mod app;
pub mod browser;
pub mod draw;
mod export;
mod gallery;
mod import;
pub mod labs;
pub mod landscape;
pub mod lazy;
mod lesson;
pub mod recall;
mod share;
pub mod shell;
pub mod state;
pub mod study;
pub mod widgets;

use crate::runtime::catalogue::Catalogue;

pub fn start(labs: Catalogue, views: &'static [lazy::Lazy<labs::LabView>]) {
    std::panic::set_hook(Box::new(|panic| browser::report_crash(&panic.to_string())));
    labs::start(labs, views);
    let root = browser::document().get_element_by_id("app").expect("index.html has #app");
    root.set_text_content(None);
    state::start(&root);
    yew::Renderer::<app::App>::with_root(root).render();
}
