//! Making a cue.

use yew::prelude::*;

use super::kept_cues::KeepCue;
use super::strip::StripSwitch;
use super::{change, edit_cue, listed, use_listed};
use crate::runtime::hopfield::settings::HopfieldSettings;
use crate::ui::browser::new_seed;
use crate::ui::recall::cue::{buttons, noise_slider, start_from};
use crate::ui::state::editor::use_lab;
use crate::ui::widgets::{Button, Card, Control};

fn mix_three(scene: &mut HopfieldSettings) {
    if let Some(mixture) = listed().mixture(new_seed()) {
        start_from(scene, mixture.into());
    }
}

#[component]
pub fn CueCard() -> Html {
    let scene = use_listed();
    let mix = html! {
        <Button label="Mix three" hint="Set each cell to the majority of three stored patterns" disabled={scene.stored().count() < 3} onclick={|()| change(mix_three)} />
    };
    let set_flips = |flips: f64| change(|scene| (scene.noise, scene.flips) = (0.0, flips as usize));
    let more = html! {
        <>
            <Control of="flips" label="Flip exactly this many cells" onchange={set_flips} />
            <KeepCue />
            <StripSwitch />
        </>
    };
    html! {
        <Card part="cue" title="Cue" aside={html!("where the run starts")}>
            <NoiseSlider />
            { buttons(&scene.clamp, mix, more, |act| edit_cue(|scene| act(scene))) }
        </Card>
    }
}

#[component]
pub fn NoiseSlider() -> Html {
    let scene = use_lab::<HopfieldSettings>();
    let noise = match scene.flips {
        0 => scene.noise,
        flips => flips as f64 / scene.cue_cells().known().count() as f64,
    };
    noise_slider::<HopfieldSettings>(noise)
}
