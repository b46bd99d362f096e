//! Making a cue.

use yew::prelude::*;

use super::change;
use crate::runtime::hopfield::settings::HopfieldSettings;
use crate::ui::browser::new_seed;
use crate::ui::recall::cue::{actions, noise_slider};
use crate::ui::state::editor::use_lab;
use crate::ui::widgets::{Button, Card};

#[component]
pub fn CueCard() -> Html {
    let scene = use_lab::<HopfieldSettings>();
    let blend = html! {
        <Button label="Blend three" hint="Let three stored patterns vote on each cell" disabled={scene.stored().count() < 3} onclick={|()| change(|scene| scene.blend(new_seed()))} />
    };
    html! {
        <Card part="cue" title="Cue" aside={html!("where the run starts")}>
            <NoiseSlider />
            { actions::<HopfieldSettings>(&scene.clamp, blend) }
        </Card>
    }
}

#[component]
pub fn NoiseSlider() -> Html {
    noise_slider::<HopfieldSettings>(use_lab::<HopfieldSettings>().noise)
}
