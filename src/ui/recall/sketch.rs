//! Drawing a pattern that is not yet stored.

use std::rc::Rc;

use yew::prelude::*;

use crate::math::bits::Bits;
use crate::math::grid::Grid;
use crate::runtime::pattern::Source;
use crate::ui::draw::cells::Board;
use crate::ui::widgets::{Button, Icon, PaintGrid, Stroke, Tool, Toolbar};

#[derive(Properties, PartialEq)]
pub struct SketchProps {
    pub label: AttrValue,
    pub grid: Grid,
    pub source: Source,
    pub onchange: Callback<Source>,
}

#[component]
pub fn Sketch(props: &SketchProps) -> Html {
    let (grid, tool) = (props.grid, use_state(|| Tool::Draw));
    let cells = use_memo((props.source.clone(), grid), |(source, grid)| source.bits(*grid));
    // Every earlier version of the drawing, so that a stroke can be taken back.
    let drafts = use_mut_ref(Vec::new);
    let (history, source) = (drafts.clone(), props.source.clone());
    let redraw = props.onchange.reform(move |cells: Option<Bits>| match cells {
        Some(cells) => {
            history.borrow_mut().push(source.clone());
            Source::Cells(Rc::new(cells))
        }
        None => history.borrow_mut().pop().unwrap_or_else(|| source.clone()),
    });
    let (can_undo, inverted) = (!drafts.borrow().is_empty(), cells.clone());
    let board = move |()| Some(Board::new(grid, Bits::clone(&cells).into()));
    html! {
        <>
            <div class="buttons spread">
                <Toolbar tools={&Tool::ALL[..2]} tool={*tool} onchange={let tool = tool.clone(); move |chosen| tool.set(chosen)} />
                <div class="buttons">
                    <Button label="Undo the stroke" icon={Icon::UNDO} class="bare" disabled={!can_undo} onclick={redraw.reform(|()| None)} />
                    <Button label="Invert" onclick={redraw.reform(move |()| Some(inverted.inverted()))} />
                    <Button label="Clear" onclick={redraw.reform(move |()| Some(Bits::filled(grid.len(), false)))} />
                </div>
            </div>
            <PaintGrid label={props.label.clone()} {grid} {board} tool={*tool} onstroke={redraw.reform(|stroke: Stroke| Some(stroke.board().cells.on().clone()))} />
        </>
    }
}
