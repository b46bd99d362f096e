//! Making a cue.

use yew::prelude::*;

use super::{adjust, change};
use crate::model::bits::Bits;
use crate::model::cells::Cells;
use crate::model::random::{Random, Stream};
use crate::scene::memory::{Clamp, MemoryScene};
use crate::scene::words::percent;
use crate::ui::browser::new_seed;
use crate::ui::shell::reseed;
use crate::ui::state::editor::use_lab;
use crate::ui::widgets::{Button, Card, Icon, Part, Slider};

/// Rewrites the cue under its noise, which stays as it is.
fn rewrite(scene: &mut MemoryScene, cells: impl FnOnce(&Cells) -> Cells) {
    let noise = scene.noise;
    scene.set_cue(cells(&scene.cue_cells()));
    scene.noise = noise;
}

fn blank_half(scene: &mut MemoryScene) {
    let grid = scene.grid;
    let first_half = Bits::from_fn(grid.len(), |i| i < grid.len().div_ceil(2));
    rewrite(scene, |cue| {
        Cells::new(cue.on(), cue.known().zip(&first_half, |known, kept| known & kept))
    });
}

fn randomise(scene: &mut MemoryScene) {
    scene.set_cue(
        Bits::random(scene.grid.len(), &mut Random::new(new_seed(), Stream::Editing)).into(),
    );
}

#[component]
pub fn CueCard() -> Html {
    let scene = use_lab::<MemoryScene>();
    let action = |label: &'static str,
                  hint: &'static str,
                  disabled: bool,
                  act: fn(&mut MemoryScene)| {
        html!(<Button {label} {hint} {disabled} onclick={move |()| change(act)} />)
    };
    html! {
        <Card part="cue" title="Cue" aside={html!("where the run starts")}>
            <NoiseSlider />
            <div class="buttons even">
                { action("Blank half", "Make the lower half unknown", false, blank_half) }
                { action("Invert", "Flip every cell", false, |scene| rewrite(scene, Cells::inverted)) }
                { action("Blend three", "Let three stored patterns vote on each cell", scene.stored().count() < 3, |scene| scene.blend(new_seed())) }
                { action("Randomise", "Start from a random state", false, randomise) }
                { action("Clear", "Turn every cell off", false, |scene| scene.set_cue(Bits::filled(scene.grid.len(), false).into())) }
                if scene.clamp == Clamp::None {
                    { action("Clamp all", "Hold every known cell of the cue fixed", false, |scene| scene.clamp = Clamp::Known) }
                } else {
                    { action("Unclamp", "Release every clamped cell", false, |scene| scene.clamp = Clamp::None) }
                }
            </div>
        </Card>
    }
}

#[component]
pub fn NoiseSlider() -> Html {
    let noise = use_lab::<MemoryScene>().noise;
    html! {
        <Part name="noise">
            <div class="row">
                <Slider label="Noise" value={noise} shown={format!("{} flipped", percent(noise))} max=1.0 step=0.01 onchange={|noise| adjust("noise", |scene| scene.noise = noise)} />
                <Button label="Other noise" icon={Icon::DICE} class="bare" hint="Flip other cells, with a new seed" onclick={|()| reseed()} />
            </div>
        </Part>
    }
}
