//! Files and text that the user drops, pastes or picks. They are handed to `ui::import`.

use std::cell::Cell;

use web_sys::{ClipboardEvent, DataTransfer, DragEvent, File, FileList};

use crate::ui::browser;
use crate::ui::import::{self, Delivery};

thread_local! {
    /// Whether what is being dragged comes from this page.
    static OWN_DRAG: Cell<bool> = const { Cell::new(false) };
}

pub fn start() {
    let document = browser::document();
    browser::listen(&document, "dragstart", |_: &DragEvent| OWN_DRAG.set(true));
    browser::listen(&document, "dragend", |_: &DragEvent| OWN_DRAG.set(false));
    browser::listen(&document, "dragover", |event: &DragEvent| {
        let has = |kind: &str| {
            event.data_transfer().is_some_and(|data| data.types().includes(&kind.into(), 0))
        };
        if has("Files") || has("text/plain") && !OWN_DRAG.get() && !browser::is_typing(event) {
            event.prevent_default();
        }
    });
    browser::listen(&document, "drop", |event: &DragEvent| {
        take(event, event.data_transfer(), "The dropped text");
    });
    browser::listen(&document, "paste", |event: &ClipboardEvent| {
        take(event, event.clipboard_data(), "The pasted text");
    });
}

fn take(event: &web_sys::Event, data: Option<DataTransfer>, name: &'static str) {
    let Some(data) = data else {
        return;
    };
    let text = data.get_data("text/plain").unwrap_or_default();
    let files = data.files().map(|list| files_in(&list)).unwrap_or_default();
    let has_text = !text.trim().is_empty();
    let for_a_field = files.is_empty() || has_text && event.type_() == "paste";
    if browser::is_typing(event) && for_a_field || files.is_empty() && !has_text {
        return;
    }
    event.prevent_default();
    let has_html = data.types().includes(&"text/html".into(), 0);
    import::deliver(Delivery { files, text, name, has_html });
}

fn files_in(list: &FileList) -> Vec<File> {
    (0..list.length()).filter_map(|index| list.get(index)).collect()
}

pub fn open(list: &FileList) {
    import::deliver(Delivery { files: files_in(list), ..Delivery::default() });
}
