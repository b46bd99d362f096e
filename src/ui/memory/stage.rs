//! The grid of neurons, and painting on it.

use yew::prelude::*;

use crate::engine::memory::Memory;
use crate::engine::protocol::{Command, Status};
use crate::scene::labs::InLab;
use crate::scene::memory::{Clamp, Cue, MemoryScene};
use crate::scene::words::count;
use crate::ui::draw::cells::Board;
use crate::ui::state::editor::{self, use_lab};
use crate::ui::state::{live, use_watch};
use crate::ui::widgets::{PaintGrid, Stroke, Tool, Toolbar, use_part};

/// What the grid shows now: the run's state, or the cue until the run has a frame.
pub fn board() -> Option<Board> {
    let whole = editor::scene();
    let scene = MemoryScene::of(&whole.lab)?;
    // A painted cue shows at once. Any other takes work, so the old frame stands in for it.
    let painted = matches!(scene.cue, Cue::Cells(_)) && scene.noise == 0.0;
    let frame = live::frame::<Memory>()
        .filter(|frame| live::is_fresh() || !painted && frame.grid == scene.grid);
    Some(match frame {
        Some(frame) => Board {
            clamped: Some(frame.clamped.clone()),
            flipped: Some(frame.flipped.clone()),
            visited: frame.visited,
            ..Board::new(frame.grid, frame.cells.clone())
        },
        None if painted => {
            let cue = scene.cue_cells();
            Board { clamped: Some(scene.clamp.cells(&cue)), ..Board::new(scene.grid, cue) }
        }
        None => return None,
    })
}

/// What was on the grid, with the stroke, becomes the cue. So painting during a run carries the
/// run on from there, and the link still replays what is on screen.
fn apply(stroke: &Stroke, scene: &mut MemoryScene) {
    let board = stroke.board();
    if board.grid != scene.grid {
        return;
    }
    if stroke.tool != Tool::Clamp || live::timeline().clock.step > 0 {
        scene.set_cue(board.cells);
    }
    if let (Tool::Clamp, Some(clamped)) = (stroke.tool, board.clamped) {
        scene.clamp = Clamp::of(clamped);
    }
}

#[component]
pub fn Stage() -> Html {
    let grid = use_lab::<MemoryScene>().grid;
    let (chosen, was_running) = (use_state(|| Tool::Draw), use_mut_ref(|| false));
    let (hidden, locked) = use_part("paint");
    let tool = if hidden || locked { Tool::Inspect } else { *chosen };
    let selected = use_watch(live::focus);
    let resume = was_running.clone();
    let onbegin = move |()| {
        was_running.replace(live::status() == Status::Running);
        live::send(Command::Pause);
    };
    let onstroke = move |stroke: Stroke| {
        super::change(|scene| apply(&stroke, scene));
        if resume.take() {
            live::send(Command::Play);
        }
    };
    html! {
        <>
            if !hidden && !locked {
                <Toolbar tools={Tool::ALL} {tool} onchange={move |tool| chosen.set(tool)} />
            }
            <PaintGrid
                label={format!("A grid of {}, {} by {}", count(grid.len(), "neuron"), grid.width, grid.height)}
                {grid}
                board={|()| board()}
                {tool}
                {onbegin}
                {onstroke}
                {selected}
                onselect={live::set_focus}
            />
            <ul class="legend" aria-label="Key to the grid">
                <li class="on">{ "on" }</li>
                <li class="off">{ "off" }</li>
                <li class="unknown">{ "unknown" }</li>
                <li class="flipped">{ "just flipped" }</li>
                <li class="clamped">{ "clamped" }</li>
            </ul>
        </>
    }
}
