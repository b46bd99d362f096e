//! Painting on the neurons of a run.

use std::cell::RefCell;
use std::rc::Rc;

use yew::prelude::*;

use crate::runtime::cue::{Clamp, Cued};
use crate::runtime::protocol::{Command, Status};
use crate::ui::state::{editor, live};
use crate::ui::widgets::{Stroke, Tool, Toolbar, is_locked, use_part};

/// The tool in hand. A run holds still during a stroke, and goes on after it.
pub struct Painting {
    pub tool: Tool,
    /// Empty where the part `paint` is hidden or locked.
    pub toolbar: Html,
    pub onbegin: Callback<()>,
    was_running: Rc<RefCell<bool>>,
}

impl Painting {
    pub fn onstroke(&self, edit: impl Fn(Stroke) + 'static) -> Callback<Stroke> {
        let resume = self.was_running.clone();
        Callback::from(move |stroke| {
            edit(stroke);
            if resume.take() {
                live::send(Command::Play);
            }
        })
    }
}

#[hook]
pub fn use_painting() -> Painting {
    use_painting_with(Tool::ALL)
}

#[hook]
pub fn use_painting_with(tools: &'static [Tool]) -> Painting {
    let (chosen, was_running) = (use_state(|| Tool::Draw), use_mut_ref(|| false));
    // Painting changes the cue.
    let ((hidden, no_paint), (_, fixed_cue)) = (use_part("paint"), use_part("cue"));
    let locked = no_paint || fixed_cue;
    let tool = if hidden || locked { Tool::Inspect } else { *chosen };
    let running = was_running.clone();
    let onbegin = Callback::from(move |()| {
        running.replace(live::status() == Status::Running);
        live::send(Command::Pause);
    });
    let toolbar = html! {
        if !hidden && !locked {
            <Toolbar {tools} {tool} onchange={move |tool| chosen.set(tool)} />
        }
    };
    Painting { tool, toolbar, onbegin, was_running }
}

/// What was on the grid, with the stroke, becomes the cue. So painting during a run carries the
/// run on from there, and the link still replays what is on screen.
pub fn apply(stroke: &Stroke, scene: &mut dyn Cued) {
    let board = stroke.board();
    if stroke.tool != Tool::Clamp || live::timeline().clock.step > 0 {
        if is_locked("noise") {
            // The noise flips the same cells back, so the run starts from what was painted.
            let cue = scene.with_noise(&board.cells, editor::scene().seed);
            scene.rewrite_cue(cue);
        } else {
            scene.set_cue(board.cells);
        }
    }
    if let (Tool::Clamp, Some(clamped)) = (stroke.tool, board.clamped) {
        *scene.clamp() = Clamp::of(clamped);
    }
}

pub fn legend() -> Html {
    html! {
        <ul class="legend" aria-label="Key to the grid">
            <li class="on">{ "on" }</li>
            <li class="off">{ "off" }</li>
            <li class="unknown">{ "unknown" }</li>
            <li class="flipped">{ "just flipped" }</li>
            <li class="clamped">{ "clamped" }</li>
        </ul>
    }
}
