//! The energy over time, and the arithmetic of one neuron.

use yew::prelude::*;

use crate::math::grid::Grid;
use crate::runtime::neuron::Neuron;
use crate::ui::draw::timeline;
use crate::ui::state::{live, use_watch};
use crate::ui::widgets::{Arithmetic, Button, Card, Figure, Icon, MeasureNow, Painter};
use crate::words::grouped;

#[derive(Properties, PartialEq)]
pub struct EnergyCardProps {
    /// What time is counted in.
    pub unit: &'static str,
    #[prop_or_default]
    pub children: Html,
}

/// Plots the run's first measure.
#[component]
pub fn EnergyCard(props: &EnergyCardProps) -> Html {
    let unit = props.unit;
    let painter =
        Painter::new(move |surface| timeline::paint(surface, &live::timeline(), 0, "energy", unit));
    html! {
        <Card part="energy" title="Energy" aside={html!(<MeasureNow measure=0 />)}>
            <Figure label="The energy over time" class="plot" live=true {painter} />
            { props.children.clone() }
        </Card>
    }
}

#[derive(Properties, PartialEq)]
pub struct InspectorProps {
    /// The selected neuron, or else one that was updated last.
    pub neuron: Option<Neuron>,
    pub grid: Grid,
    /// The name of its layer, where there are several.
    #[prop_or_default]
    pub layer: Option<&'static str>,
}

#[component]
pub fn Inspector(InspectorProps { neuron, grid, layer }: &InspectorProps) -> Html {
    let (neuron, selected) = (neuron.clone(), use_watch(|| live::focus().is_some()));
    let layer = layer.map(|layer| format!(" of {layer}")).unwrap_or_default();
    let title = neuron.as_ref().map_or("One neuron".to_owned(), |neuron| {
        format!("Neuron {}{layer}", grouped(neuron.index + 1))
    });
    let aside = match &neuron {
        Some(neuron) if selected => {
            let (x, y) = grid.place(neuron.index);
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
