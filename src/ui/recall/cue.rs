//! Making a cue.

use yew::prelude::*;

use crate::math::bits::Bits;
use crate::math::cells::Cells;
use crate::math::random::{Random, Stream};
use crate::runtime::cue::{Clamp, Cued};
use crate::runtime::lab::Lab;
use crate::ui::browser::new_seed;
use crate::ui::shell::reseed;
use crate::ui::state::editor;
use crate::ui::widgets::{Button, Fold, Icon, Part, Slider, is_locked, range_of};
use crate::words::percent;

pub type Action = fn(&mut dyn Cued);

fn blank_half(scene: &mut dyn Cued) {
    let cue = scene.cue();
    let first_half = Bits::from_fn(cue.len(), |i| i < cue.len().div_ceil(2));
    scene.rewrite_cue(Cells::new(
        cue.on(),
        cue.known().zip(&first_half, |known, kept| known & kept),
    ));
}

/// Starts from other cells, without noise unless that is locked.
pub fn start_from(scene: &mut dyn Cued, cells: Cells) {
    if is_locked("noise") { scene.rewrite_cue(cells) } else { scene.set_cue(cells) }
}

fn clear(scene: &mut dyn Cued) {
    let cells = Bits::filled(scene.cue().len(), false);
    start_from(scene, cells.into());
}

fn randomise(scene: &mut dyn Cued) {
    let mut random = Random::new(new_seed(), Stream::Editing);
    let cells = Bits::random(scene.cue().len(), &mut random);
    start_from(scene, cells.into());
}

/// The buttons that change the cue of lab `L`, with one of its `own` among them.
pub fn actions<L: Cued + Lab>(clamp: &Clamp, own: Html) -> Html {
    buttons(clamp, own, Html::default(), |act| {
        editor::edit().lab(|scene: &mut L| act(scene));
    })
}

/// The same buttons, for a lab that makes their edits itself. `more` is folded away with the rarer ones.
pub fn buttons(clamp: &Clamp, own: Html, more: Html, edit: fn(Action)) -> Html {
    let action = |label: &'static str, hint: &'static str, act: Action| html!(<Button {label} {hint} onclick={move |()| edit(act)} />);
    html! {
        <>
            <div class="buttons even">
                { action("Blank half", "Make the lower half unknown", blank_half) }
                { action("Invert", "Flip every cell", |scene| scene.rewrite_cue(scene.cue().inverted())) }
                { own }
            </div>
            <Fold title="More with cues">
                <div class="buttons even">
                    { action("Randomise", "Start from a random state", randomise) }
                    { action("Clear", "Turn every cell off", clear) }
                    if *clamp == Clamp::None {
                        { action("Clamp all", "Hold every known cell of the cue fixed", |scene| *scene.clamp() = Clamp::Known) }
                    } else {
                        { action("Unclamp", "Release every clamped cell", |scene| *scene.clamp() = Clamp::None) }
                    }
                </div>
                { more }
            </Fold>
        </>
    }
}

pub fn noise_slider<L: Cued + Lab>(noise: f64) -> Html {
    slider(noise, "flipped", |noise| {
        editor::edit().gesture("noise").lab(|scene: &mut L| {
            scene.remove_noise();
            *scene.noise() = noise;
        });
    })
}

/// `unit` follows the percentage.
pub fn slider(noise: f64, unit: &str, onchange: fn(f64)) -> Html {
    let (min, max) = range_of("noise");
    html! {
        <Part name="noise">
            <div class="row">
                <Slider label="Noise" value={noise} shown={format!("{} {unit}", percent(noise))} {min} {max} step=0.01 {onchange} />
                <Button label="Other noise" icon={Icon::DICE} class="bare" hint="Flip other cells, with a new seed" onclick={|()| reseed()} />
            </div>
        </Part>
    }
}
