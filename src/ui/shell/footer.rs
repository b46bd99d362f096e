//! The site's footer, with the list of keys.

use yew::prelude::*;

use crate::ui::widgets::{Dialog, Opener};

const KEYS: &[(&str, &[(&str, &str)])] = &[
    (
        "Anywhere",
        &[
            ("Tab, Shift+Tab", "Go to the next or the previous control"),
            ("Ctrl+Enter", "Play or pause"),
            ("Ctrl+.", "One step on"),
            ("Ctrl+,", "One step back"),
            ("Ctrl+Z, Ctrl+Shift+Z", "Undo, redo"),
            ("Escape", "Close a dialog, or stop presenting"),
        ],
    ),
    ("While presenting", &[("Page Down, Page Up", "One sweep on, or back")]),
    (
        "On a grid, a lattice or a plane",
        &[
            ("Arrows", "Move the cursor"),
            ("Space", "Use the tool there"),
            ("Shift+arrows", "Drag the tool"),
        ],
    ),
    (
        "On the salesman’s map",
        &[
            ("Arrows", "Move the cursor"),
            ("N, P", "Go to the next or the previous city"),
            ("Space", "Add a city, or visit it on your tour"),
            ("Shift+arrows", "Move the city"),
            ("Delete", "Delete the city"),
        ],
    ),
];

fn keys_dialog(onclose: Callback<()>) -> Html {
    let key = |&(keys, action): &(&str, &str)| html!(<><dt><kbd>{ keys }</kbd></dt><dd>{ action }</dd></>);
    let group = |&(place, keys): &(&str, &[(&str, &str)])| html!(<><h3>{ place }</h3><dl class="keys">{ for keys.iter().map(key) }</dl></>);
    html! {
        <Dialog title="Keyboard shortcuts" {onclose}>
            <div class="stack tight" tabindex="0" role="group" aria-label="Keys">{ for KEYS.iter().map(group) }</div>
        </Dialog>
    }
}

#[component]
pub fn Footer() -> Html {
    html! {
        <footer class="site-foot">
            <p class="help">{ "Everything runs in your browser. Nothing is uploaded, and nothing is tracked." }</p>
            <Opener label="Keyboard shortcuts" class="quiet" dialog={keys_dialog} />
        </footer>
    }
}
