//! Text memory: the stored sentences, the fragment, and the letters that the neurons spell.

use yew::prelude::*;

use super::cue::NoiseSlider;
use super::gallery::{stability, tally, use_unstable_cells};
use super::{adjust, change, example_button};
use crate::math::bits::Bits;
use crate::math::cells::Cells;
use crate::math::grid::Grid;
use crate::math::text::{BLANK, BLOCK};
use crate::runtime::hopfield::settings::{Cue, HopfieldSettings};
use crate::runtime::hopfield::simulation::Memory;
use crate::runtime::pattern::{Pattern, Source};
use crate::runtime::protocol::Command;
use crate::ui::draw::cells::Board;
use crate::ui::draw::surface::{Align, Overlay, Pen, Rect, Surface, Type};
use crate::ui::state::editor::{self, use_lab};
use crate::ui::state::{live, use_watch};
use crate::ui::widgets::{Button, Card, Check, Figure, Icon, Painter, Part, TextField};
use crate::words::count;

/// A character's neurons are drawn as a square.
const SQUARE: Grid = Grid::new(BLOCK.isqrt(), BLOCK.isqrt());
/// The height of a character with its square, over its width.
const TALLNESS: f64 = 2.1;

/// Where the characters go: wide enough to read, in few rows.
fn layout(length: usize) -> Grid {
    let rows = ((length as f64 / 9.0).sqrt().round() as usize).max(1);
    let columns = length.div_ceil(rows).max(12);
    Grid::new(columns, length.div_ceil(columns).max(1))
}

fn paint_letters(surface: &mut dyn Surface) {
    let Some((frame, text)) =
        live::frame::<Memory>().and_then(|frame| Some((frame.clone(), frame.text.clone()?)))
    else {
        return;
    };
    let (palette, bounds, places) =
        (surface.palette(), surface.bounds(), layout(frame.grid.height));
    for (at, character) in text.chars().enumerate() {
        let place = bounds.cell(places, at);
        let side = place.width * 0.88;
        let square =
            Rect::new(place.centre()[0] - side / 2.0, place.bottom() - side * 1.25, side, side);
        let block = |bits: &Bits| Bits::from_fn(BLOCK, |i| bits.get(at * BLOCK + i));
        Board::new(SQUARE, Cells::new(&block(frame.cells.on()), block(frame.cells.known())))
            .paint(surface, square);
        let busy = surface.shows(Overlay::Cursor)
            && frame.visited.is_some_and(|neuron| neuron / BLOCK == at);
        surface.outline(
            square,
            if busy { Pen::new(palette.flip, 2.5) } else { Pen::new(palette.line, 1.0) },
        );
        let color = if character == BLANK { palette.line } else { palette.muted };
        let style = Type { size: side * 0.7, ..Type::new(color, Align::Middle) };
        surface.text([place.centre()[0], square.y - side * 0.5], &character.to_string(), style);
    }
}

#[component]
pub fn TextStage() -> Html {
    let scene = use_lab::<HopfieldSettings>();
    let spelled = use_watch(|| {
        live::frame::<Memory>().and_then(|frame| frame.text.clone()).unwrap_or_default()
    });
    let fragment = match scene.cue {
        Cue::Pattern(index) => scene.patterns[index].source.text(),
        ref cue => cue.text(),
    };
    let onchange = |fragment| {
        adjust("fragment", |scene| {
            scene.cue = Cue::Text(fragment);
            scene.fit_text();
        });
    };
    let places = layout(scene.grid.height);
    html! {
        <>
            <Part name="cue">
                <TextField
                    label="Type a fragment, with _ for each missing letter, and press Enter"
                    class="fragment"
                    value={fragment.unwrap_or_default().to_owned()}
                    {onchange}
                    onenter={|()| live::send(Command::Play)}
                />
            </Part>
            <p class="spelled" aria-hidden="true">{ &spelled }</p>
            <Figure
                label={format!("The neurons spell: {}", spelled.trim_end())}
                class="letters"
                shape={places.width as f64 / places.height as f64 / TALLNESS}
                live=true
                painter={Painter::new(paint_letters)}
            />
            <p class="help">{ "Under each character are its 64 neurons. Each block is read on its own, as the character whose code is nearest." }</p>
        </>
    }
}

#[component]
pub fn Sentences() -> Html {
    let scene = use_lab::<HopfieldSettings>();
    let (unstable_cells, draft) =
        (use_unstable_cells(scene.patterns.len()), use_state(String::new));
    let row = |(index, pattern): (usize, &Pattern)| {
        let (state, badge) =
            stability(pattern, unstable_cells.as_ref().map(|unstable_cells| unstable_cells[index]));
        let rewrite = move |sentence| {
            adjust("sentence", |scene| {
                scene.patterns[index].source = Source::Text(sentence);
                scene.fit_text();
            });
        };
        html! {
            <div class="row sentence" title={state.clone()}>
                <Check label={format!("Store sentence {}", index + 1)} class="unlabelled" checked={pattern.enabled} onchange={move |on| change(|scene| scene.patterns[index].enabled = on)} />
                <TextField label={format!("Sentence {}, {state}", index + 1)} class="unlabelled" value={pattern.source.text().unwrap_or_default().to_owned()} onchange={rewrite} />
                { badge }
                <Button label={format!("Delete sentence {}", index + 1)} icon={Icon::DELETE} class="quiet bare" onclick={move |()| change(|scene| scene.remove(index))} />
            </div>
        }
    };
    let typed = draft.clone();
    let add = Callback::from(move |()| {
        let sentence = Pattern::new("", Source::Text(typed.trim().to_owned()));
        let store = |scene: &mut HopfieldSettings| {
            scene.append([sentence]);
            scene.fit_text();
        };
        if !typed.trim().is_empty() && editor::edit().lab(store) {
            typed.set(String::new());
        }
    });
    html! {
        <Card part="patterns" title="Sentences" aside={tally(&scene, unstable_cells.as_deref())}>
            <div class="stack tight">{ for scene.patterns.iter().enumerate().map(row) }</div>
            <div class="row">
                <TextField label="A new sentence" class="unlabelled" placeholder="A new sentence" value={(*draft).clone()} onchange={move |text| draft.set(text)} onenter={add.clone()} />
                <Button label="Store" icon={Icon::ADD} onclick={add} />
            </div>
            <p class="help">{ format!("{} in {}.", count(scene.grid.height, "character"), count(scene.grid.len(), "neuron")) }</p>
            <NoiseSlider />
            { example_button("Store pictures instead", "noisy-letter") }
        </Card>
    }
}
