//! The seed, which every lab has.

use yew::prelude::*;

use crate::limits;
use crate::ui::browser;
use crate::ui::state::{editor, use_watch};
use crate::ui::widgets::{Button, Icon, NumberField};

pub fn reseed() {
    editor::edit().scene(|scene| scene.seed = browser::new_seed());
}

#[component]
pub fn SeedField() -> Html {
    let seed = use_watch(|| editor::scene().seed);
    let onchange = |seed: f64| {
        editor::edit().scene(|scene| scene.seed = seed as u64);
    };
    html! {
        <div class="row seed-field">
            <NumberField label="Seed" value={seed as f64} min=0.0 max={limits::SEED as f64} {onchange} />
            <Button label="New seed" icon={Icon::DICE} class="bare" onclick={|()| reseed()} />
        </div>
    }
}
