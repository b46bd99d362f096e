//! The keys that work anywhere on the page. None is a plain character, so typing and speech input
//! never set one off.

use web_sys::KeyboardEvent;

use super::{editor, live, presenting};
use crate::runtime::protocol::{Command, Status};
use crate::ui::browser;

pub fn start() {
    browser::listen(&browser::document(), "keydown", |event: &KeyboardEvent| {
        let in_dialog =
            browser::document().query_selector("dialog[open]").is_ok_and(|dialog| dialog.is_some());
        if !in_dialog && !event.default_prevented() && !event.is_composing() && obey(event) {
            event.prevent_default();
        }
    });
}

/// Whether the key is one of ours.
fn obey(event: &KeyboardEvent) -> bool {
    let control = event.ctrl_key() || event.meta_key();
    match (control, event.key().as_str()) {
        // A field has its own undo.
        (true, "z" | "Z" | "y" | "Y") if browser::is_typing(event) => return false,
        (true, "z" | "Z") if !event.shift_key() => editor::undo(),
        (true, "z" | "Z" | "y" | "Y") => editor::redo(),
        (true, "Enter") if live::status() == Status::Running => transport(Command::Pause),
        (true, "Enter") => transport(Command::Play),
        (true, ".") => transport(Command::Step(1)),
        (true, ",") => transport(Command::Step(-1)),
        // These are the keys that a presenter's remote control sends.
        (false, "PageDown") if presenting::is_on() => transport(Command::Sweep),
        (false, "PageUp") if presenting::is_on() => {
            let clock = live::timeline().clock;
            let sweep = clock.steps_per_sweep.max(1);
            transport(Command::Seek(clock.step.saturating_sub(1) / sweep * sweep));
        }
        (false, "Escape") if presenting::is_on() => presenting::set(false),
        _ => return false,
    }
    true
}

fn transport(command: Command) {
    let view = &editor::scene().view;
    if !view.hide.iter().chain(&view.lock).any(|&part| part == "transport") {
        live::send(command);
    }
}
