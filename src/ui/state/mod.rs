//! Everything that the page knows, outside any component. There is one of each, so these are
//! modules and not objects; components read them through `use_watch`.
//!
//! Changes flow one way: `editor` holds the scene and hands it to `live`, which runs it; the
//! others watch those two.

pub mod address;
pub mod background;
pub mod backup;
mod connection;
pub mod editor;
pub mod files;
pub mod host;
mod keys;
pub mod lesson;
pub mod live;
mod loading;
pub mod locks;
pub mod navigation;
pub mod notice;
pub mod presenting;
mod preview;
pub mod saved;
pub mod storage;
pub mod theme;
mod watch;
pub mod welcome;

pub use watch::{Watch, changed, use_watch};

/// `root` is the element that holds the page.
pub fn start(root: &web_sys::Element) {
    loading::start();
    live::start(root);
    host::start(root);
    navigation::start();
    welcome::start();
    saved::start();
    lesson::draft::start();
    preview::start();
    theme::start();
    locks::start();
    files::start();
    keys::start();
}
