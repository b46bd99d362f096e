//! The stored patterns: pick one as the cue, add more, or change them.

use std::rc::Rc;

use web_sys::Element;
use yew::prelude::*;

use super::pattern_editor::PatternEditor;
use super::random::{GivenWeights, RandomPatterns};
use super::sets::SetsDialog;
use super::{add_patterns, adjust, change, example_button, stage, use_listed};
use crate::labs::memory::modern::Modern;
use crate::math::greys::{FULL, Greys};
use crate::runtime::hopfield::settings::{Cue, HopfieldSettings};
use crate::runtime::hopfield::simulation::Memory;
use crate::runtime::pattern::{Pattern, Source};
use crate::ui::recall::tile::{Tile, badge};
use crate::ui::state::editor::{self, Then};
use crate::ui::state::{live, use_watch};
use crate::ui::widgets::{Button, Card, Check, FileButton, Icon, TextField, Thumbnail, is_locked};
use crate::words::{count, grouped};

const PAGE: usize = 30;

#[derive(Clone, Copy, PartialEq)]
enum Open {
    Nothing,
    Sets,
    /// The editor, on a pattern or on a new one.
    Editor(Option<usize>),
}

/// For each pattern, how many of its cells one update would flip, once that is known.
#[hook]
pub fn use_unstable_cells(patterns: usize) -> Option<Vec<usize>> {
    let (two_state, continuous) = use_watch(|| {
        match editor::scene().lab.network().is_some_and(|network| network.is_modern()) {
            true => (None, live::analysis::<Modern>()),
            false => (live::analysis::<Memory>(), None),
        }
    });
    let unstable_cells = two_state.map(|analysis| analysis.unstable_cells.clone());
    unstable_cells
        .or(continuous.map(|analysis| analysis.unstable_cells.clone()))
        .filter(|all| all.len() == patterns)
}

/// "5 of 6 stable".
pub fn tally(scene: &HopfieldSettings, unstable_cells: Option<&[usize]>) -> Html {
    let stored = scene.stored().count();
    match unstable_cells.filter(|_| stored > 0) {
        Some(unstable_cells) => {
            let stable = scene.stored().filter(|(index, _)| unstable_cells[*index] == 0).count();
            html!(format!("{} of {} stable", grouped(stable), grouped(stored)))
        }
        None => html!(),
    }
}

/// A pattern's stability in words, and as a badge.
pub fn stability(pattern: &Pattern, unstable_cells: Option<usize>) -> (String, Html) {
    match unstable_cells {
        _ if !pattern.enabled => ("switched off".to_owned(), html!()),
        None => ("being tested".to_owned(), html!()),
        Some(0) => ("stable".to_owned(), badge(true)),
        Some(cells) => (format!("not stable: {} would flip", count(cells, "cell")), badge(false)),
    }
}

/// Scrolls the list, and not the page around it, until its pressed tile is in view.
fn reveal_pressed(list: &Element) -> Option<()> {
    let tile = list.query_selector("[aria-pressed=true]").ok()??.get_bounding_client_rect();
    let view = list.get_bounding_client_rect();
    let beyond = (tile.bottom() - view.bottom()).max(0.0) + (tile.top() - view.top()).min(0.0);
    list.scroll_by_with_x_and_y(0.0, beyond);
    Some(())
}

fn store_grid(scene: &mut HopfieldSettings) {
    if let Some(board) = stage::board() {
        // Unknown cells are stored as paper.
        let source = match board.greys {
            Some(greys) => Source::Grey(Rc::new(Greys(
                greys.0.iter().map(|&level| level.max(-FULL)).collect(),
            ))),
            None => Source::Cells(Rc::new(board.cells.on().clone())),
        };
        let pattern = Pattern::new(scene.fresh_name("drawing"), source);
        add_patterns(scene, |scene| scene.store(pattern));
    }
}

#[component]
pub fn Gallery() -> Html {
    let scene = use_listed();
    let unstable_cells = use_unstable_cells(scene.patterns.len());
    let (open, shown) = (use_state(|| Open::Nothing), use_state(|| PAGE));
    let opener = |what: Open| {
        let open = open.clone();
        Callback::from(move |()| open.set(what))
    };
    let cued = if let Cue::Pattern(index) = scene.cue { Some(index) } else { None };
    let list = use_node_ref();
    let scroller = list.clone();
    use_effect_with(cued, move |_| {
        scroller.cast().and_then(|list| reveal_pressed(&list));
    });
    let tile = |(index, pattern): (usize, &Pattern)| {
        let (label, (state, badge)) = (
            scene.label(index),
            stability(pattern, unstable_cells.as_ref().map(|unstable_cells| unstable_cells[index])),
        );
        let onclick = move |()| {
            editor::edit().then(Then::Play).lab(|scene: &mut HopfieldSettings| {
                (scene.cue, scene.meant) = (Cue::Pattern(index), None)
            });
        };
        html! {
            <Tile {label} {state} enabled={pattern.enabled} cued={cued == Some(index)} {onclick}>
                <Thumbnail source={pattern.source.clone()} grid={scene.grid} grey={scene.is_modern()} />
                { badge }
            </Tile>
        }
    };
    // The cued pattern is in view wherever it is in the list.
    let in_view = |(index, _): &(usize, &Pattern)| *index < *shown || cued == Some(*index);
    let (hidden, more) = (scene.patterns.len().saturating_sub(*shown), shown.clone());
    html! {
        <Card part="patterns" title="Patterns" aside={tally(&scene, unstable_cells.as_deref())}>
            if scene.gives_weights() {
                <GivenWeights />
            } else {
                if scene.patterns.is_empty() {
                    <p class="help">{ "Nothing is stored yet. Draw a pattern, add a set, or drop photographs on the page." }</p>
                }
                <div ref={list} class={classes!("tiles", (scene.patterns.len() > 12).then_some("many"))}>{ for scene.patterns.iter().enumerate().filter(in_view).map(tile) }</div>
                if hidden > 0 {
                    <Button label={format!("Show more ({})", grouped(hidden))} class="quiet" onclick={move |()| more.set(*more + 4 * PAGE)} />
                }
                if cued.is_some_and(|index| matches!(scene.patterns[index].source, Source::Random(_))) {
                    <p class="help">{ "This pattern is drawn from the seed, so it can’t be edited." }</p>
                } else if let Some(index) = cued {
                    <div class="row chosen">
                        <Check label="On" checked={scene.patterns[index].enabled} onchange={move |on| change(|scene| scene.patterns[index].enabled = on)} />
                        <TextField
                            label="Name of the pattern"
                            class="unlabelled"
                            value={scene.patterns[index].name.clone()}
                            placeholder={scene.label(index)}
                            onchange={move |name| adjust("name", |scene| scene.patterns[index].name = name)}
                        />
                        // The editor has only ink and paper.
                        if !scene.is_modern() {
                            <Button label="Edit the pattern" icon={Icon::DRAW} class="bare" onclick={opener(Open::Editor(Some(index)))} />
                        }
                        <Button label="Delete the pattern" icon={Icon::DELETE} class="bare" disabled={is_locked("cue")} onclick={move |()| change(|scene| scene.remove(index))} />
                    </div>
                } else if !scene.patterns.is_empty() {
                    <p class="help">{ "Pick a pattern to start from it, or to change it." }</p>
                }
                <div class="buttons even pairs">
                    <Button label="Draw new" icon={Icon::DRAW} hint="Draw a new pattern on an empty grid" onclick={opener(Open::Editor(None))} />
                    <Button label="Store grid" icon={Icon::ADD} hint="Store what the grid shows now" onclick={|()| change(store_grid)} />
                    <Button label="Sets" icon={Icon::SETS} hint="Letters, digits, icons, faces and more" onclick={opener(Open::Sets)} />
                    <FileButton label="Photos" icon={Icon::PHOTO} accept="image/*,.pbm,.pgm,.ppm,.pnm,.zip" />
                </div>
                <RandomPatterns />
                { example_button("Store sentences instead", "sentences") }
            }
            {
                match *open {
                    Open::Nothing => html!(),
                    Open::Sets => html!(<SetsDialog onclose={opener(Open::Nothing)} />),
                    Open::Editor(index) => html!(<PatternEditor {index} onclose={opener(Open::Nothing)} />),
                }
            }
        </Card>
    }
}
