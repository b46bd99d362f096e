//! The neurons, and pointing at one.

use yew::prelude::*;

use super::{frame, squares};
use crate::labs::tsp::settings::TspSettings;
use crate::labs::tsp::simulation::words::length;
use crate::math::grid::Grid;
use crate::ui::state::editor::use_lab;
use crate::ui::state::{live, use_watch};
use crate::ui::widgets::{Figure, Painter, is_shortcut, locate};
use crate::words::decimal;

#[component]
pub fn Matrix() -> Html {
    let (scene, node) = (use_lab::<TspSettings>(), use_node_ref());
    let n = scene.size();
    let grid = Grid::new(n, n);
    // A neuron that was clicked stays in focus when the pointer leaves.
    let pinned = use_mut_ref(|| None);
    let focus = use_watch(live::focus);
    if focus.is_none() {
        pinned.take();
    }
    use_effect_with(n, |_| live::set_focus(None));

    let (pin, map, element) = (pinned.clone(), scene.clone(), node.clone());
    let pointer = Callback::from(move |event: PointerEvent| {
        let ((point, bounds), kind) = (locate(&event, &element), event.type_());
        let area = squares::area(&map, bounds);
        let under =
            (area.contains(point) && kind != "pointerleave").then(|| area.cell_at(grid, point));
        if kind == "pointerup" {
            pin.replace_with(|old| under.filter(|_| under != *old));
        }
        let held = *pin.borrow();
        live::set_focus(under.or(held));
    });
    let onkeydown = move |event: KeyboardEvent| {
        let (stop, city) = grid.place(live::focus().unwrap_or(0));
        let to = match event.key().as_str() {
            _ if is_shortcut(&event) => return,
            "Escape" => None,
            key if key.starts_with("Arrow") && live::focus().is_none() => Some(0),
            "ArrowLeft" => Some(grid.index((stop + n - 1) % n, city)),
            "ArrowRight" => Some(grid.index((stop + 1) % n, city)),
            "ArrowUp" => Some(grid.index(stop, city.saturating_sub(1))),
            "ArrowDown" => Some(grid.index(stop, (city + 1).min(n - 1))),
            _ => return,
        };
        event.prevent_default();
        pinned.replace(to);
        live::set_focus(to);
    };

    let position = focus.map(|at| format!("{} at stop {}", scene.title(at / n), at % n + 1));
    let painter = Painter::new(move |surface| squares::paint(surface, &scene, frame(n)));
    let label = format!(
        "The outputs of {n} by {n} neurons: a row for each city, and a column for each stop"
    );
    html! {
        <div class="panel side">
            <div
                ref={node}
                class="picture neurons"
                tabindex="0"
                role="application"
                aria-label="The neurons. Arrow keys pick one, and Escape deselects it."
                onpointermove={pointer.clone()}
                onpointerup={pointer.clone()}
                onpointerleave={pointer}
                {onkeydown}
            >
                <Figure {label} class="board" live=true {painter} />
                <span class="unseen" aria-live="polite">{ position }</span>
            </div>
            <Caption {n} />
        </div>
    }
}

#[derive(Properties, PartialEq)]
struct CaptionProps {
    n: usize,
}

/// Where an annealed run stands, or else how to read the picture.
#[component]
fn Caption(&CaptionProps { n }: &CaptionProps) -> Html {
    let stage = use_watch(move || frame(n).filter(|frame| frame.readout.is_none())?.stage);
    let text = match stage.filter(|_| live::timeline().clock.step > 0) {
        None => "The larger a square, the higher that neuron’s output.".to_owned(),
        Some(stage) if stage.round == 0 => {
            format!("First cooling: temperature {}", decimal(1.0 / stage.beta))
        }
        Some(stage) => {
            let kept = stage.kept_length.map_or("none".to_owned(), length);
            format!(
                "Round {} of {}: reordering {} stops. Best length so far: {kept}",
                stage.round, stage.rounds, stage.stops
            )
        }
    };
    html!(<p class="help">{ text }</p>)
}
