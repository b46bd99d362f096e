//! The selected neuron, or else the one that was updated last.

use yew::prelude::*;

use crate::engine::memory::Memory;
use crate::scene::memory::MemoryScene;
use crate::scene::words::grouped;
use crate::ui::state::editor::use_lab;
use crate::ui::state::{live, use_watch};
use crate::ui::widgets::{Arithmetic, Button, Card, Icon};

#[component]
pub fn NeuronCard() -> Html {
    let scene = use_lab::<MemoryScene>();
    let (neuron, selected) = use_watch(|| {
        (live::frame::<Memory>().and_then(|frame| frame.neuron.clone()), live::focus().is_some())
    });
    let title = neuron
        .as_ref()
        .map_or("One neuron".to_owned(), |neuron| format!("Neuron {}", grouped(neuron.index + 1)));
    let aside = match &neuron {
        Some(neuron) if selected => {
            let (x, y) = scene.grid.place(neuron.index);
            html! {
                <>
                    { format!("row {}, column {}", y + 1, x + 1) }
                    <Button label="Follow the run again" icon={Icon::CLOSE} class="quiet bare small" onclick={|()| live::set_focus(None)} />
                </>
            }
        }
        Some(_) => html!("updated last"),
        None => html!(),
    };
    html! {
        <Card part="neuron" {title} {aside}>
            <div class="stack tight inspector">
                if let Some(neuron) = neuron {
                    <Arithmetic {neuron} />
                } else {
                    <p class="help">{ "Step through the run, or pick a cell with Inspect, to see a neuron add up its inputs and decide." }</p>
                }
            </div>
        </Card>
    }
}
