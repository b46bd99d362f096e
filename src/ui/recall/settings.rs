//! Settings of two-state neurons, which several labs have.

use yew::prelude::*;

use crate::error::Result;
use crate::limits;
use crate::math::grid::Grid;
use crate::runtime::scene::Scene;
use crate::ui::state::editor::{self, Then};
use crate::ui::widgets::{Button, NumberField, Select, Unrestricted};

const POWERS: [u32; 6] = [2, 3, 4, 6, 10, 20];

/// The dense rule's energy: a power, or `None` for the exponential.
pub fn power_select(power: Option<u32>, set: fn(Option<u32>)) -> Html {
    let mut powers: Vec<u32> = POWERS.into_iter().chain(power).collect();
    powers.sort_unstable();
    powers.dedup();
    let mut options: Vec<(AttrValue, AttrValue)> = vec![("".into(), "Exponential".into())];
    options.extend(
        powers.iter().map(|power| (power.to_string().into(), format!("Power {power}").into())),
    );
    let value = power.map(|power| power.to_string()).unwrap_or_default();
    html!(<Select label="Energy function" {options} {value} onchange={move |power: String| set(power.parse().ok())} />)
}

/// `labels` are those of the width and the height.
pub fn grid_fields(labels: [&'static str; 2], grid: Grid, resize: fn(Grid)) -> Html {
    let most = limits::NEURONS as f64;
    html! {
        <div class="row">
            <NumberField label={labels[0]} value={grid.width as f64} min=1.0 max={most} onchange={move |width: f64| resize(Grid::new(width as usize, grid.height))} />
            <NumberField label={labels[1]} value={grid.height as f64} min=1.0 max={most} onchange={move |height: f64| resize(Grid::new(grid.width, height as usize))} />
        </div>
    }
}

/// A button that makes `change` and says that the scene shows a Hopfield network in two layers.
pub fn two_layers(
    label: &'static str,
    hint: &'static str,
    change: fn(&mut Scene) -> Result<()>,
) -> Html {
    let onclick = move |()| {
        editor::edit().afresh().then(Then::Play).try_scene(|scene| {
            "A Hopfield network as a BAM".clone_into(&mut scene.title);
            "Both layers are copies of one network, and W is its square, symmetric matrix. Each half-step is one synchronous sweep."
                .clone_into(&mut scene.notes);
            change(scene)
        });
    };
    html!(<Unrestricted><Button {label} {hint} {onclick} /></Unrestricted>)
}
