//! Drawing a new pattern, or changing one.

use std::rc::Rc;

use yew::prelude::*;

use crate::model::bits::Bits;
use crate::scene::memory::MemoryScene;
use crate::scene::pattern::{Pattern, Source};
use crate::ui::draw::cells::Board;
use crate::ui::state::editor::{self, Then, use_lab};
use crate::ui::widgets::{Button, Dialog, Icon, PaintGrid, Stroke, TextField, Tool, Toolbar};

#[derive(Properties, PartialEq)]
pub struct PatternEditorProps {
    /// The pattern to change, or none for a new one.
    pub index: Option<usize>,
    pub onclose: Callback<()>,
}

#[component]
pub fn PatternEditor(props: &PatternEditorProps) -> Html {
    let (scene, index) = (use_lab::<MemoryScene>(), props.index);
    let (grid, original) = (
        *use_memo((), |()| scene.grid),
        index.and_then(|index| Some((index, scene.patterns.get(index)?))),
    );
    let name = use_state(|| match original {
        Some((_, pattern)) if !pattern.name.is_empty() => pattern.name.clone(),
        Some((index, _)) => scene.label(index),
        None => scene.fresh_name("drawing"),
    });
    // Every version of the drawing, so that a stroke can be taken back.
    let drafts = use_mut_ref(|| {
        vec![original.map_or_else(
            || Rc::new(Bits::filled(grid.len(), false)),
            |(_, pattern)| pattern.source.bits(grid),
        )]
    });
    let (tool, render) = (use_state(|| Tool::Draw), use_force_update());
    let latest = drafts.borrow().last().cloned().unwrap_or_default();

    let history = drafts.clone();
    let redraw = Callback::from(move |cells: Option<Bits>| {
        match cells {
            Some(cells) => history.borrow_mut().push(Rc::new(cells)),
            None => drop(history.borrow_mut().pop()),
        }
        render.force_update();
    });
    let (cells, title, close) = (latest.clone(), (*name).clone(), props.onclose.clone());
    let save = Callback::from(move |()| {
        let pattern = Pattern::new(title.clone(), Source::Cells(cells.clone()));
        let saved = editor::edit().then(Then::Wait).lab(|scene: &mut MemoryScene| {
            match index.and_then(|index| scene.patterns.get_mut(index)) {
                Some(old) => *old = Pattern { enabled: old.enabled, ..pattern },
                None => scene.store(pattern),
            }
        });
        if saved {
            close.emit(());
        }
    });
    let (can_undo, inverted) = (drafts.borrow().len() > 1, latest.clone());
    let board =
        move |()| drafts.borrow().last().map(|cells| Board::new(grid, Bits::clone(cells).into()));
    let actions = html! {
        <>
            <TextField label="Name" class="inline" value={(*name).clone()} onchange={move |text| name.set(text)} onenter={save.clone()} />
            <Button label={if index.is_some() { "Keep changes" } else { "Store pattern" }} class="primary" onclick={save} />
        </>
    };
    html! {
        <Dialog title={if index.is_some() { "Edit the pattern" } else { "Draw a pattern" }} onclose={props.onclose.clone()} {actions}>
            <div class="buttons spread">
                <Toolbar tools={&Tool::ALL[..2]} tool={*tool} onchange={let tool = tool.clone(); move |chosen| tool.set(chosen)} />
                <div class="buttons">
                    <Button label="Undo the stroke" icon={Icon::UNDO} class="bare" disabled={!can_undo} onclick={redraw.reform(|()| None)} />
                    <Button label="Invert" onclick={redraw.reform(move |()| Some(inverted.inverted()))} />
                    <Button label="Clear" onclick={redraw.reform(move |()| Some(Bits::filled(grid.len(), false)))} />
                </div>
            </div>
            <PaintGrid label="The pattern" {grid} {board} tool={*tool} onstroke={redraw.reform(|stroke: Stroke| Some(stroke.board().cells.on().clone()))} />
        </Dialog>
    }
}
