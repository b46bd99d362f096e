//! A cue to paint, beside what a restricted machine makes of it.

use std::rc::Rc;

use yew::prelude::*;

use super::frame;
use super::pictures::paint_picture;
use crate::labs::boltzmann::model::pictures::half_blanked;
use crate::labs::boltzmann::settings::BoltzmannSettings;
use crate::labs::boltzmann::simulation::frame::{Frame, PicturesFrame};
use crate::math::bits::Bits;
use crate::math::cells::Cells;
use crate::runtime::protocol::{Command, Status};
use crate::ui::draw::cells::Board;
use crate::ui::state::editor::{self, Then, use_lab};
use crate::ui::state::{live, use_watch};
use crate::ui::widgets::{
    Button, Card, Figure, PaintGrid, Painter, Stroke, Tool, Toolbar, use_part,
};

fn read<T>(read: impl FnOnce(&PicturesFrame) -> T) -> Option<T> {
    match &*frame()? {
        Frame::Pictures(frame) => Some(read(frame)),
        _ => None,
    }
}

/// The run goes on from where it is, as the cue has no say in it.
fn set_cue(cue: Option<Cells>) {
    let (step, running) = (live::timeline().clock.step, live::status() == Status::Running);
    let is_unstarted = step == 0 && live::status() != Status::Done;
    if editor::edit()
        .then(Then::Wait)
        .lab(|scene: &mut BoltzmannSettings| scene.cue = cue.map(Rc::new))
    {
        if !is_unstarted {
            live::send(Command::Seek(step));
        }
        if running {
            live::send(Command::Play);
        }
    }
}

#[component]
pub fn CueCard() -> Html {
    let (scene, chosen, turn) =
        (use_lab::<BoltzmannSettings>(), use_state(|| Tool::Draw), use_mut_ref(|| 0));
    let ((hidden, no_paint), (_, fixed)) = (use_part("paint"), use_part("cue"));
    let whole =
        use_watch(|| read(|frame| frame.cue.known().count() == frame.cue.len()) == Some(true));
    let (grid, own, paints) = (scene.grid, scene.cue.clone(), !hidden && !no_paint && !fixed);
    let board = move |()| match &own {
        Some(cue) => Some(Board::new(grid, Cells::clone(cue))),
        None => read(|frame| Board::new(frame.grid, frame.cue.clone())),
    };
    let painter = Painter::new(|surface| {
        let bounds = surface.bounds();
        read(|frame| paint_picture(surface, bounds, frame.grid, &frame.answer, None));
    });
    let another = move |()| {
        *turn.borrow_mut() += 1;
        set_cue(read(|frame| {
            half_blanked(&frame.trials[*turn.borrow() % frame.trials.len()].picture)
        }));
    };
    let empty = move |()| set_cue(Some(half_blanked(&Bits::filled(grid.len(), false))));
    let tool = if paints { *chosen } else { Tool::Inspect };
    html! {
        <Card part="cue" title="Try a cue">
            if paints {
                <Toolbar tools={&Tool::ALL[..3]} {tool} onchange={move |tool| chosen.set(tool)} />
            }
            <div class="cue-and-answer">
                <div>
                    <p class="heading">{ "Cue" }</p>
                    <PaintGrid label="The cue" {grid} {board} {tool} onstroke={|stroke: Stroke| set_cue(Some(stroke.board().cells))} />
                </div>
                <div>
                    <p class="heading">{ if whole { "Reconstructed" } else { "Completed" } }</p>
                    <Figure label="The machine’s answer to the cue" class="board" shape={grid.width as f64 / grid.height as f64} live=true {painter} />
                </div>
            </div>
            <div class="buttons even pairs">
                <Button label="Another" hint="Another test picture, with its lower half blank" onclick={another} />
                <Button label="Clear" hint="An empty upper half to draw in" onclick={empty} />
            </div>
        </Card>
    }
}
