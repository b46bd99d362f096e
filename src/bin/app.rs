//! The page. A first visit also runs this program in its worker, as the starter engine.

mod engine;

fn main() {
    if web_sys::window().is_some() {
        hopfield_lab::entry::page();
    }
}
