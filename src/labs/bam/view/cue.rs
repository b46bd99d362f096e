//! Making a cue, on either layer.

use yew::prelude::*;

use super::{change, edit, retrieve, stage};
use crate::labs::bam::model::Side;
use crate::labs::bam::settings::{BamSettings, Cue};
use crate::math::cells::Cells;
use crate::runtime::cue::Cued;
use crate::ui::recall::cue::{actions, noise_slider};
use crate::ui::state::editor::{self, Then, use_lab};
use crate::ui::widgets::{Button, Card, Segments};

/// Cues the same pair from its other side, or else whatever that layer shows now.
fn move_cue(side: Side) {
    let scene = editor::lab::<BamSettings>();
    if let Some(index) = scene.cued_pair() {
        retrieve(index, side);
    } else if side != scene.cued {
        edit(Then::Play, |scene| {
            scene.cue_side(side, Cue::Blank);
            if let Some(board) = stage::board(side) {
                scene.set_cue(board.cells);
            }
        });
    }
}

#[component]
pub fn CueCard() -> Html {
    let scene = use_lab::<BamSettings>();
    let blank = |()| change(|scene| scene.set_cue(Cells::unknown(scene.sizes()[scene.cued])));
    let own = html!(<Button label="Blank all" hint="Make every cell unknown" onclick={blank} />);
    let options: &[&str] = &["From x to y", "From y to x"];
    html! {
        <Card part="cue" title="Cue" aside={html!("where the run starts")}>
            <div class="sides">
                <Segments label="The cued layer" {options} chosen={scene.cued as usize} onchange={|side: usize| move_cue(Side::BOTH[side])} />
            </div>
            { noise_slider::<BamSettings>(scene.noise) }
            { actions::<BamSettings>(&scene.clamp, own) }
        </Card>
    }
}
