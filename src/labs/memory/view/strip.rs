//! The cue, the states at chosen steps and the result, side by side.

use yew::prelude::*;

use crate::math::grid::Grid;
use crate::runtime::hopfield::settings::HopfieldSettings;
use crate::runtime::hopfield::simulation::Memory;
use crate::runtime::hopfield::simulation::recall::STRIP_NEURONS;
use crate::ui::draw::cells::Board;
use crate::ui::draw::surface::{Align, Pen, Rect, Surface, Type};
use crate::ui::state::editor::{self, Then, use_lab};
use crate::ui::state::live;
use crate::ui::widgets::{Button, Card, Check, Figure, Icon, NumberField, Painter, range_of};
use crate::words::grouped;

/// The height of the words under a picture.
const CAPTION: f64 = 20.0;

fn edit_steps(edit: impl FnOnce(&mut Vec<u64>)) {
    editor::edit().then(Then::Play).lab(|scene: &mut HopfieldSettings| edit(&mut scene.strip));
}

#[component]
pub fn StripSwitch() -> Html {
    let scene = use_lab::<HopfieldSettings>();
    let onchange = |on: bool| {
        edit_steps(|steps| {
            *steps = match live::timeline().clock.steps_per_sweep {
                _ if !on => Vec::new(),
                0..4 => vec![1, 2, 3],
                sweep => vec![sweep / 4, sweep / 2, 3 * sweep / 4],
            }
        });
    };
    html!(if scene.grid.len() <= STRIP_NEURONS {
        <Check label="Show the run as a strip" checked={!scene.strip.is_empty()} {onchange} />
    })
}

/// The rows and columns in which so many pictures of a grid are largest.
fn layout(bounds: Rect, grid: Grid, pictures: usize) -> Grid {
    let cell_size = |places: &Grid| {
        let across = bounds.width / (places.width * grid.width) as f64;
        across.min((bounds.height / places.height as f64 - CAPTION) / grid.height as f64)
    };
    let layouts = (1..=3).rev().map(|rows| Grid::new(pictures.div_ceil(rows), rows));
    layouts.max_by(|a, b| cell_size(a).total_cmp(&cell_size(b))).unwrap_or(grid)
}

fn paint(surface: &mut dyn Surface, chosen: usize) {
    let Some(frame) = live::frame::<Memory>() else {
        return;
    };
    let (palette, bounds, clock) = (surface.palette(), surface.bounds(), live::timeline().clock);
    let pictures = frame.strip.iter().map(|(step, cells)| (*step, cells));
    let places = if clock.ended { frame.strip.len() + 1 } else { chosen + 2 };
    let places = layout(bounds, frame.grid, places.max(frame.strip.len() + 1));
    for (at, (step, cells)) in pictures.chain([(clock.step, &frame.cells)]).enumerate() {
        let rect = bounds.cell(places, at).inset([1.0, 4.0, CAPTION, 4.0]).fit(frame.grid, 8.0);
        Board::new(frame.grid, cells.clone()).paint(surface, rect);
        surface.outline(rect, Pen::new(palette.line, 1.0));
        let caption = match step {
            0 => "cue".to_owned(),
            _ if clock.ended && step == clock.step => "result".to_owned(),
            _ => format!("step {}", grouped(step)),
        };
        let style = Type::new(palette.text, Align::Middle);
        surface.text([rect.centre()[0], rect.bottom() + CAPTION / 2.0], &caption, style);
    }
}

#[component]
pub fn StripCard() -> Html {
    let scene = use_lab::<HopfieldSettings>();
    let (chosen, (min, max)) = (scene.strip.len(), range_of("strip"));
    let field = |(at, &step): (usize, &u64)| {
        let onchange = move |step: f64| edit_steps(|steps| steps[at] = step as u64);
        html!(<NumberField label={format!("Step of picture {}", at + 2)} value={step as f64} {min} {max} {onchange} />)
    };
    let add = |()| edit_steps(|steps| steps.extend(steps.last().map(|last| last + steps[0])));
    html! {
        if chosen > 0 && scene.grid.len() <= STRIP_NEURONS {
            <Card part="cue" title="From cue to result">
                <Figure label="The cue, the chosen steps and the result" class="strip" live=true painter={Painter::new(move |surface| paint(surface, chosen))} />
                <div class="strip-steps">
                    <span class="help">{ "Steps" }</span>
                    { for scene.strip.iter().enumerate().map(field) }
                    <Button label="One more step" icon={Icon::ADD} class="bare" onclick={add} />
                    <Button label="One step fewer" icon={Icon::DELETE} class="bare" onclick={|()| edit_steps(|steps| steps.truncate(steps.len() - 1))} />
                </div>
            </Card>
        }
    }
}
