//! Each layer's overlaps with the pairs, and the arithmetic of one neuron.

use std::rc::Rc;

use yew::prelude::*;

use crate::labs::bam::model::Side;
use crate::labs::bam::settings::BamSettings;
use crate::labs::bam::simulation::Bam;
use crate::ui::draw::bars;
use crate::ui::recall::readouts::Inspector;
use crate::ui::state::editor::use_lab;
use crate::ui::state::{live, use_watch};
use crate::ui::widgets::{Card, Figure, Painter};

#[component]
pub fn Overlaps() -> Html {
    let scene = use_lab::<BamSettings>();
    let labels: Rc<[String]> = (0..scene.pairs.len()).map(|index| scene.label(index)).collect();
    let card = |side: Side| {
        let (names, layer) = (labels.clone(), side.name());
        let painter = Painter::new(move |surface| {
            if let Some(frame) = live::frame::<Bam>() {
                bars::paint_overlaps(surface, &names, &frame.layers[side].overlaps);
            }
        });
        html! {
            <Card part="overlaps" title={format!("Overlap of {layer}")} aside={html!("1 is equal, −1 inverse")}>
                <Figure label={format!("The overlap of layer {layer} with each pair")} class="bars" shape={bars::rows(labels.len())} live=true {painter} />
            </Card>
        }
    };
    html!(if !labels.is_empty() { { for Side::BOTH.map(card) } })
}

#[component]
pub fn NeuronCard() -> Html {
    let scene = use_lab::<BamSettings>();
    let (side, neuron) = use_watch(|| live::frame::<Bam>()?.neuron.clone()).unzip();
    html!(<Inspector {neuron} grid={scene.grids[side.unwrap_or_default()]} layer={side.map(Side::name)} />)
}
