//! Light or dark: as the scene says, or else as the system does.

use std::cell::Cell;

use super::{Watch, changed, editor};
use crate::runtime::view::Theme;
use crate::ui::browser;

const DARK: &str = "(prefers-color-scheme: dark)";

thread_local! {
    static SYSTEM_IS_DARK: Cell<bool> = Cell::new(browser::media_matches(DARK));
}

pub fn is_dark() -> bool {
    match editor::scene().view.theme {
        Theme::Auto => SYSTEM_IS_DARK.get(),
        theme => theme == Theme::Dark,
    }
}

pub fn start() {
    if let Ok(Some(query)) = browser::window().match_media(DARK) {
        browser::listen(&query, "change", |_: &web_sys::Event| {
            SYSTEM_IS_DARK.set(browser::media_matches(DARK));
            changed();
        });
    }
    Watch::forever(is_dark, |dark| {
        if let Some(root) = browser::document().document_element() {
            let _ = root.set_attribute("data-theme", if dark { "dark" } else { "light" });
        }
    });
}
