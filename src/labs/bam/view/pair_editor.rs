//! Drawing or writing the two sides of a pair.

use std::rc::Rc;

use yew::prelude::*;

use super::{add, edit};
use crate::labs::bam::model::{Both, Side};
use crate::labs::bam::settings::{BamSettings, Pair};
use crate::math::bits::Bits;
use crate::runtime::pattern::Source;
use crate::ui::recall::sketch::Sketch;
use crate::ui::state::editor::{Then, use_lab};
use crate::ui::widgets::{Button, Dialog, TextField};

#[derive(Properties, PartialEq)]
pub struct PairEditorProps {
    /// The pair to change, or none for a new one.
    pub index: Option<usize>,
    pub onclose: Callback<()>,
}

#[component]
pub fn PairEditor(props: &PairEditorProps) -> Html {
    let (scene, index) = (use_lab::<BamSettings>(), props.index);
    let grids = *use_memo((), |()| scene.grids);
    let original = use_memo((), |()| {
        let paper = |side| Source::Cells(Rc::new(Bits::filled(grids[side].len(), false)));
        let original = index.and_then(|index| scene.pairs.get(index)).cloned();
        original.unwrap_or_else(|| Pair::new("", Both::new(paper)))
    });
    let draft = use_state(|| Pair::clone(&original));
    let (pair, close, unsaved) = (draft.clone(), props.onclose.clone(), *draft != *original);
    let is_empty = index.is_none() && draft.sources == original.sources;
    let save = Callback::from(move |()| {
        let store = |scene: &mut BamSettings| match index {
            Some(_) => scene.store(index, Pair::clone(&pair)),
            None => add(scene, Pair::clone(&pair)),
        };
        if !is_empty && edit(Then::Play, store) {
            close.emit(());
        }
    });
    let half = |&side: &Side| {
        let (pair, source) = (draft.clone(), draft.sources[side].clone());
        let onchange = Callback::from(move |source| {
            let mut changed = Pair::clone(&pair);
            changed.sources[side] = source;
            pair.set(changed);
        });
        let word = if let Source::Written(word) = &source { word.clone() } else { String::new() };
        html! {
            <section class={classes!("stack", "half", side.name())} aria-label={format!("Side {}", side.name())}>
                <TextField
                    label={format!("Word for {}", side.name())}
                    class="inline"
                    placeholder="Type a word, or draw below"
                    value={word}
                    onchange={onchange.reform(Source::Written)}
                    onenter={save.clone()}
                />
                <Sketch label={format!("Side {} of the pair", side.name())} grid={grids[side]} {source} {onchange} />
            </section>
        }
    };
    let pair = draft.clone();
    let rename = move |name| pair.set(Pair { name, ..Pair::clone(&pair) });
    let actions = html! {
        <>
            <TextField label="Name" class="inline" placeholder="optional" value={draft.name.clone()} onchange={rename} onenter={save.clone()} />
            <Button label={if index.is_some() { "Keep changes" } else { "Store pair" }} class="primary" disabled={is_empty} onclick={save.clone()} />
        </>
    };
    html! {
        <Dialog title={if index.is_some() { "Edit the pair" } else { "A new pair" }} class="pair-editor" onclose={props.onclose.clone()} {unsaved} {actions}>
            { for Side::BOTH[..if scene.hopfield { 1 } else { 2 }].iter().map(half) }
        </Dialog>
    }
}
