//! Drawing a new pattern, or changing one.

use std::rc::Rc;

use yew::prelude::*;

use super::add_patterns;
use crate::math::bits::Bits;
use crate::runtime::hopfield::settings::HopfieldSettings;
use crate::runtime::pattern::{Pattern, Source};
use crate::ui::recall::sketch::Sketch;
use crate::ui::state::editor::{self, Then, use_lab};
use crate::ui::widgets::{Button, Dialog, TextField};

#[derive(Properties, PartialEq)]
pub struct PatternEditorProps {
    /// The pattern to change, or none for a new one.
    pub index: Option<usize>,
    pub onclose: Callback<()>,
}

#[component]
pub fn PatternEditor(props: &PatternEditorProps) -> Html {
    let (scene, index) = (use_lab::<HopfieldSettings>(), props.index);
    let (grid, original) = (
        *use_memo((), |()| scene.grid),
        index.and_then(|index| Some((index, scene.patterns.get(index)?))),
    );
    let name = use_state(|| match original {
        Some((_, pattern)) if !pattern.name.is_empty() => pattern.name.clone(),
        Some((index, _)) => scene.label(index),
        None => scene.fresh_name("drawing"),
    });
    let source = use_state(|| match original {
        Some((_, pattern)) => pattern.source.clone(),
        None => Source::Cells(Rc::new(Bits::filled(grid.len(), false))),
    });
    let unsaved = *source != *use_memo((), |()| (*source).clone());
    let (drawn, title, close) = ((*source).clone(), (*name).clone(), props.onclose.clone());
    let save = Callback::from(move |()| {
        let pattern = Pattern::new(title.clone(), drawn.clone());
        let saved = editor::edit().then(Then::Wait).lab(|scene: &mut HopfieldSettings| match index
            .and_then(|index| scene.patterns.get_mut(index))
        {
            Some(old) => *old = Pattern { enabled: old.enabled, ..pattern },
            None => add_patterns(scene, |scene| scene.store(pattern)),
        });
        if saved {
            close.emit(());
        }
    });
    let actions = html! {
        <>
            <TextField label="Name" class="inline" value={(*name).clone()} onchange={move |text| name.set(text)} onenter={save.clone()} />
            <Button label={if index.is_some() { "Keep changes" } else { "Store pattern" }} class="primary" onclick={save} />
        </>
    };
    html! {
        <Dialog title={if index.is_some() { "Edit the pattern" } else { "Draw a pattern" }} onclose={props.onclose.clone()} {unsaved} {actions}>
            <Sketch label="The pattern" {grid} source={(*source).clone()} onchange={move |drawn| source.set(drawn)} />
        </Dialog>
    }
}
