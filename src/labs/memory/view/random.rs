//! Patterns or weights that are drawn from the seed.

use yew::prelude::*;

use super::settings::optional_share;
use super::{add_patterns, change};
use crate::runtime::hopfield::settings::HopfieldSettings;
use crate::ui::shell::reseed;
use crate::ui::state::editor::use_lab;
use crate::ui::widgets::{Button, Control, Fold, Icon, is_locked};

fn draw_again(label: &'static str) -> Html {
    html!(<Button {label} icon={Icon::DICE} hint="Draw them again, with a new seed" onclick={|()| reseed()} />)
}

#[component]
pub fn RandomPatterns() -> Html {
    let scene = use_lab::<HopfieldSettings>();
    let random = &scene.random;
    let set_count =
        |count: f64| change(|scene| add_patterns(scene, |it| it.set_random_count(count as usize)));
    html! {
        <Fold title="Random patterns">
            <Control of="random.count" value={random.count as f64} onchange={set_count} />
            { optional_share("Sparse or biased", "random.activity", random.activity, 0.1, |scene| &mut scene.random.activity) }
            if random.count > 0 {
                { draw_again("Other patterns") }
            }
            if scene.pattern_count() == 0 && !scene.is_modern() {
                <Button label="Use random weights instead" disabled={is_locked("random_weights")} onclick={|()| change(|scene| scene.random_weights = true)} />
            }
        </Fold>
    }
}

/// Stands in for the list of patterns in a scene that has a matrix of weights.
#[component]
pub fn GivenWeights() -> Html {
    let is_random = use_lab::<HopfieldSettings>().random_weights;
    let remove = |scene: &mut HopfieldSettings| {
        (scene.weights, scene.random_weights, scene.symmetrise) = (None, false, false);
        scene.learning = scene.learning.under(scene.learning.rule);
    };
    html! {
        <>
            if is_random {
                <p class="help">{ "Every weight is drawn from the standard normal distribution, so there are no patterns." }</p>
            } else {
                <p class="help">{ "This scene gives its weights directly, so it has no patterns." }</p>
            }
            <Control of="symmetrise" />
            if is_random {
                { draw_again("Other weights") }
            }
            <Button label="Use patterns instead" onclick={move |()| change(remove)} />
        </>
    }
}
