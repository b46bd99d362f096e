//! The page. `state` holds the scene and talks to the world; `shell`, `widgets`, `draw` and
//! `recall` are shared; each lab has a folder of its own panels.

mod app;
mod bam;
mod boltzmann;
mod browser;
mod capacity;
mod draw;
mod export;
mod field;
mod flow;
mod gallery;
mod import;
mod labs;
mod lesson;
mod memory;
mod network;
mod recall;
mod share;
mod shell;
mod speech;
mod state;
mod tsp;
mod widgets;

pub fn start() {
    std::panic::set_hook(Box::new(|panic| browser::report_crash(&panic.to_string())));
    wasm_bindgen_futures::spawn_local(async {
        if state::address::needs_the_rest() {
            state::rest::fetch().await;
        }
        show();
    });
}

fn show() {
    let root = browser::document().get_element_by_id("app").expect("index.html has #app");
    root.set_text_content(None);
    state::start(&root);
    yew::Renderer::<app::App>::with_root(root).render();
}
