//! The stored pairs: pick one as the cue, add more, or change them.

use std::rc::Rc;

use yew::prelude::*;

use super::pair_editor::PairEditor;
use super::trials::use_tests;
use super::vector::{is_vector, vector};
use super::{add, change, retrieve, stage};
use crate::labs::bam::model::{Both, Side};
use crate::labs::bam::settings::{BamSettings, Pair};
use crate::labs::bam::simulation::survey::{Test, holds};
use crate::math::bits::Bits;
use crate::runtime::pattern::Source;
use crate::ui::labs;
use crate::ui::recall::tile::{Tile, badge};
use crate::ui::state::editor::{self, use_lab};
use crate::ui::state::notice;
use crate::ui::widgets::{Button, Card, Changes, Check, Icon, Thumbnail, Unrestricted};
use crate::words::grouped;

const PAGE: usize = 20;

fn state(tests: Option<Both<Test>>) -> &'static str {
    match tests.map(|tests| tests.0.map(|test| test.mistakes() == 0)) {
        None => "being tested",
        Some([true, true]) => "holds both ways",
        Some([true, false]) => "holds only from x to y",
        Some([false, true]) => "holds only from y to x",
        Some([false, false]) => "holds neither way",
    }
}

fn store_layers() {
    let [Some(x), Some(y)] = Side::BOTH.map(stage::board) else {
        return;
    };
    if [&x, &y].iter().any(|board| board.cells.known().count() == 0) {
        return notice::error(
            "One layer is still silent, so there is no pair to store. Run the network first, or press New pair.",
        );
    }
    let sources = [x, y].map(|board| Source::Cells(Rc::new(board.cells.on().clone())));
    change(|scene| add(scene, Pair::new("", Both(sources))));
}

fn remove(index: usize) {
    let label = editor::lab::<BamSettings>().label(index);
    if editor::edit().lab(|scene: &mut BamSettings| scene.remove(index)) {
        editor::announce(format!("Deleted {label}."));
    }
}

fn open_example(name: &str) {
    if let Ok(example) = labs::all().example(name) {
        editor::open_example(example);
    }
}

#[component]
pub fn Gallery() -> Html {
    let (scene, tests) = (use_lab::<BamSettings>(), use_tests());
    // The editor is open on a pair, or on a new one.
    let (editing, shown) = (use_state(|| None::<Option<usize>>), use_state(|| PAGE));
    let edit = |what: Option<Option<usize>>| {
        let editing = editing.clone();
        Callback::from(move |()| editing.set(what))
    };
    let (cued, side) = (scene.cued_pair(), scene.cued);
    let as_vectors = scene.grids.0.into_iter().all(is_vector);
    let tile = |index: usize| {
        let Pair { sources, enabled, .. } = &scene.pairs[index];
        let tests = tests.as_ref().map(|tests| tests[index]).filter(|_| *enabled);
        let picture = |side: Side| {
            let (source, grid) = (sources[side].clone(), scene.grids[side]);
            html! {
                if as_vectors {
                    <span><var>{ side.name() }</var>{ " = " }{ vector(&Bits::clone(&source.bits(grid)).into()) }</span>
                } else {
                    <Thumbnail {source} {grid} />
                }
            }
        };
        html! {
            <Tile
                label={scene.label(index)}
                state={if *enabled { state(tests) } else { "switched off" }}
                enabled={*enabled}
                cued={cued == Some(index)}
                onclick={move |()| retrieve(index, side)}
            >
                <span class="halves">{ for Side::BOTH.map(picture) }</span>
                if let Some(tests) = tests { { badge(holds(&tests)) } }
            </Tile>
        }
    };
    let stored = scene.stored().count();
    let tally = tests.as_ref().filter(|_| stored > 0).map(|tests| {
        let stable = scene.stored().filter(|&index| holds(&tests[index])).count();
        format!("{} of {} hold both ways", grouped(stable), grouped(stored))
    });
    let in_view = (0..scene.pairs.len()).filter(|&index| index < *shown || cued == Some(index));
    let more = shown.clone();
    html! {
        <Card part="pairs" title="Pairs" aside={html!(tally.unwrap_or_default())}>
            if scene.pairs.is_empty() {
                <p class="help">{ "Nothing is stored yet. Make a new pair: draw a picture, and type its name." }</p>
            }
            <div class={classes!("tiles", "of-pairs", as_vectors.then_some("vectors"))}>{ for in_view.map(tile) }</div>
            if scene.pairs.len() > *shown {
                <Button label="Show more pairs" class="quiet" onclick={move |()| more.set(*more + 4 * PAGE)} />
            }
            if let Some(index) = cued {
                <div class="row chosen-pair">
                    <Check label={format!("Store {}", scene.label(index))} checked={scene.pairs[index].enabled} onchange={move |on| change(|scene| scene.pairs[index].enabled = on)} />
                    <Button label="Edit the pair" icon={Icon::DRAW} class="bare" onclick={edit(Some(Some(index)))} />
                    <Changes of="cue"><Button label="Delete the pair" icon={Icon::DELETE} class="bare" onclick={move |()| remove(index)} /></Changes>
                </div>
            }
            <div class="buttons even pairs">
                <Button label="New pair" icon={Icon::DRAW} hint="Draw or write both sides of a new pair" onclick={edit(Some(None))} />
                <Button label="Store layers" icon={Icon::ADD} hint="Store what the two layers show now" onclick={|()| store_layers()} />
                <Unrestricted>
                    <Button label="Ten digits" hint="Open the ten digits with their names" onclick={|()| open_example("digit-names")} />
                    <Button label="Textbook example" hint="Open four small pairs, as vectors and a matrix" onclick={|()| open_example("textbook-pairs")} />
                </Unrestricted>
            </div>
            if let Some(index) = *editing {
                <PairEditor {index} onclose={edit(None)} />
            }
        </Card>
    }
}
