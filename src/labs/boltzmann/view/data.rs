//! What a machine learns from: short patterns, or pictures.

use std::rc::Rc;

use yew::prelude::*;

use super::graph::use_calm_frame;
use super::{frame, relearn};
use crate::labs::boltzmann::model::general::written;
use crate::labs::boltzmann::settings::{BoltzmannSettings, PictureSet};
use crate::labs::boltzmann::simulation::frame::Frame;
use crate::math::bits::Bits;
use crate::runtime::json::Choice;
use crate::runtime::pattern::{Pattern, Source};
use crate::runtime::protocol::Command;
use crate::ui::recall::sketch::Sketch;
use crate::ui::state::editor::{self, Then, use_lab};
use crate::ui::state::{live, use_watch};
use crate::ui::widgets::{
    Button, Card, Changes, Check, Control, Dialog, FileButton, Icon, Select, Thumbnail, label_of,
};
use crate::words::{count, grouped, percent};

const PAGE: usize = 20;

/// Other data need other weights, so saved ones are dropped.
fn change_data(edit: impl FnOnce(&mut BoltzmannSettings)) -> bool {
    relearn(editor::edit(), |scene| {
        edit(scene);
        scene.forget();
        Ok(())
    })
}

fn remove(index: usize) {
    let scene = editor::lab::<BoltzmannSettings>();
    // A second press can come before the button has gone.
    let Some(pattern) = scene.patterns.get(index) else {
        return;
    };
    if change_data(|scene| drop(scene.patterns.remove(index))) {
        let more = if scene.weights.is_some() { ", and dropped the saved weights" } else { "" };
        editor::announce(format!("Deleted {}{more}.", pattern.label(index)));
    }
}

fn blank(cells: usize) -> Source {
    Source::Cells(Rc::new(Bits::filled(cells, false)))
}

/// How many of a long list to show, and the button that shows more.
#[hook]
fn use_paging(len: usize) -> (usize, Html) {
    let shown = use_state(|| PAGE);
    let (now, hidden) = (*shown, len.saturating_sub(*shown));
    let more = html!(if hidden > 0 {
        <Button label={format!("Show more ({})", grouped(hidden))} class="quiet" onclick={move |()| shown.set(now + 4 * PAGE)} />
    });
    (now, more)
}

#[component]
pub fn PatternsCard() -> Html {
    let (scene, frame) = (use_lab::<BoltzmannSettings>(), use_calm_frame());
    let (shown, more) = use_paging(scene.patterns.len());
    let findings = match frame.as_deref() {
        Some(Frame::Learning(frame)) => &frame.patterns[..],
        _ => &[],
    };
    let row = |(k, pattern): (usize, &Pattern)| {
        let (bits, label) = (pattern.source.bits(scene.grid), scene.patterns[k].label(k));
        let cell = |i: usize| {
            let (on, bits) = (bits.get(i), bits.clone());
            let onclick = move |_| {
                let flipped = Bits::from_fn(bits.len(), |j| bits.get(j) != (i == j));
                change_data(|scene| scene.patterns[k].source = Source::Cells(Rc::new(flipped)));
            };
            html!(<button type="button" class="bit" aria-label={format!("Cell {} of {label}", i + 1)} aria-pressed={on.to_string()} {onclick}>{ if on { "+" } else { "−" } }</button>)
        };
        let finding = findings.get(k).map(|&(chance, state)| {
            let code = written(state >> scene.visible(), scene.hidden).replace('-', "−");
            html!(<><b title="Its probability">{ percent(chance) }</b>{ " " }<span title="Its likeliest hidden state">{ code }</span></>)
        });
        html! {
            <li>
                <span class="bits">{ for (0..bits.len()).map(cell) }</span>
                <span class="finding">{ finding }</span>
                <Button label={format!("Delete {label}")} icon={Icon::DELETE} class="quiet bare small" onclick={move |()| remove(k)} />
            </li>
        }
    };
    let add =
        |()| _ = change_data(|scene| scene.patterns.push(Pattern::new("", blank(scene.visible()))));
    html! {
        <Changes of="weights" when={scene.weights.is_some()}><Card part="patterns" title="Data" aside={Html::from(if scene.hidden > 0 { "probability, hidden code" } else { "probability" })}>
            <ul class="data-rows">{ for scene.patterns.iter().enumerate().take(shown).map(row) }</ul>
            { more }
            <div class="buttons even pairs">
                <Button label="Add" icon={Icon::ADD} hint="Add a pattern" onclick={add} />
                <FileButton label="Table" icon={Icon::OPEN} />
            </div>
        </Card></Changes>
    }
}

#[derive(Properties, PartialEq)]
struct DrawingProps {
    onclose: Callback<()>,
}

#[component]
fn Drawing(props: &DrawingProps) -> Html {
    let scene = use_lab::<BoltzmannSettings>();
    let grid = *use_memo((), |()| scene.grid);
    let source = use_state(|| blank(grid.len()));
    let is_blank = source.bits(grid).count() == 0;
    let add = |then: Then, close: Callback<()>| {
        let source = source.clone();
        move |()| {
            let add = |scene: &mut BoltzmannSettings| {
                scene.add_drawing((*source).clone());
                Ok(())
            };
            if relearn(editor::edit().then(then), add) {
                source.set(blank(grid.len()));
                close.emit(());
            }
        }
    };
    let train = props.onclose.reform(|()| live::send(Command::Play));
    let actions = html! {
        <>
            <p class="help" role="status">{ format!("{} so far", count(scene.patterns.len(), "picture")) }</p>
            <Button label="Add, and draw another" disabled={is_blank} onclick={add(Then::Wait, Callback::noop())} />
            if is_blank && !scene.patterns.is_empty() {
                <Button label="Train" class="primary" onclick={train} />
            } else {
                <Button label="Add, and train" class="primary" disabled={is_blank} onclick={add(Then::Play, props.onclose.clone())} />
            }
        </>
    };
    html! {
        <Dialog title="Draw a picture" onclose={props.onclose.clone()} unsaved={!is_blank} {actions}>
            <Sketch label="The picture" {grid} source={(*source).clone()} onchange={move |drawn| source.set(drawn)} />
        </Dialog>
    }
}

#[component]
pub fn PicturesCard() -> Html {
    let (scene, drawing) = (use_lab::<BoltzmannSettings>(), use_state(|| false));
    let (shown, more) = use_paging(scene.patterns.len());
    let split = use_watch(|| match frame().as_deref() {
        Some(Frame::Pictures(frame)) => Some(frame.split.map(grouped)),
        _ => None,
    });
    let chosen = use_state(|| None);
    let tile = |(k, pattern): (usize, &Pattern)| {
        let (label, is_chosen, choose) = (pattern.label(k), *chosen == Some(k), chosen.setter());
        html! {
            <button type="button" class={classes!("tile", (!pattern.enabled).then_some("off"))} title={label.clone()} aria-label={label} aria-pressed={is_chosen.to_string()} onclick={move |_| choose.set((!is_chosen).then_some(k))}>
                <Thumbnail source={pattern.source.clone()} grid={scene.grid} />
            </button>
        }
    };
    let actions = chosen.filter(|&k| k < scene.patterns.len()).map(|k| {
        let (pattern, choose) = (&scene.patterns[k], chosen.setter());
        let delete = move |()| {
            choose.set(None);
            remove(k);
        };
        html! {
            <div class="row chosen-picture">
                <Check label={format!("Learn {}", pattern.label(k))} checked={pattern.enabled} onchange={move |on| _ = change_data(|scene| scene.patterns[k].enabled = on)} />
                <Button label="Delete the picture" icon={Icon::DELETE} class="bare" onclick={delete} />
            </div>
        }
    });
    let (open, close) = (drawing.setter(), drawing.setter());
    html! {
        <Changes of="weights" when={scene.weights.is_some()}><Card part="patterns" title="Pictures" aside={html!(split.map(|[seen, unseen]| format!("{seen} + {unseen} unseen")).unwrap_or_default())}>
            <div class="row sets-row">
                { Select::among(label_of("set"), PictureSet::NAMES, scene.set, |set| _ = change_data(|scene| scene.set = set)) }
                if scene.set != PictureSet::None {
                    <Control of="count" onchange={|count: f64| _ = change_data(|scene| scene.count = count as usize)} />
                }
            </div>
            if !scene.patterns.is_empty() {
                <div class="tiles many">{ for scene.patterns.iter().enumerate().take(shown).map(tile) }</div>
                { more }
                { actions }
                <Control of="copies" onchange={|copies: f64| _ = change_data(|scene| scene.copies = copies as usize)} />
            }
            <div class="buttons even pairs">
                <Button label="Draw new" icon={Icon::DRAW} hint="Draw pictures of your own" onclick={move |()| open.set(true)} />
                <FileButton label="Files" icon={Icon::PHOTO} />
            </div>
            <p class="help">{ "Drop or paste images, or a table with a picture in each row." }</p>
            if *drawing { <Drawing onclose={move |()| close.set(false)} /> }
        </Card></Changes>
    }
}
