//! The energy over time, and the overlap with each pattern.

use yew::prelude::*;

use crate::runtime::hopfield::settings::HopfieldSettings;
use crate::runtime::hopfield::simulation::Memory;
use crate::ui::draw::bars;
use crate::ui::recall::readouts::EnergyCard;
use crate::ui::state::editor::use_lab;
use crate::ui::state::{live, use_watch};
use crate::ui::widgets::{Card, Figure, Painter};

#[component]
pub fn Energy() -> Html {
    let climbs =
        use_watch(|| live::analysis::<Memory>().is_some_and(|analysis| !analysis.descends));
    html! {
        <EnergyCard unit="sweeps">
            if climbs {
                <p class="help">{ "These weights are asymmetric or have a negative self-connection, so the energy can rise." }</p>
            }
        </EnergyCard>
    }
}

#[component]
pub fn Overlaps() -> Html {
    let scene = use_lab::<HopfieldSettings>();
    let count = scene.patterns.len();
    let labels: Vec<String> = (0..count).map(|index| scene.label(index)).collect();
    let painter = Painter::new(move |surface| {
        if let Some(frame) = live::frame::<Memory>() {
            bars::paint_overlaps(surface, &labels, &frame.overlaps);
        }
    });
    html! {
        if count > 0 {
            <Card part="overlaps" title="Overlap" aside={html!("1 is equal, −1 inverse")}>
                <Figure label="The state’s overlap with each pattern" class="bars" shape={bars::rows(count)} live=true {painter} />
            </Card>
        }
    }
}
