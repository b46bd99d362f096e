//! Enough of what was read to see that it was read rightly.

use yew::prelude::*;

use crate::runtime::hopfield::settings::HopfieldSettings;
use crate::runtime::pattern::Pattern;
use crate::runtime::scene::Scene;
use crate::ui::labs;
use crate::ui::lazy::use_lazy;
use crate::ui::widgets::{Thumbnail, corner};
use crate::words::{count, grouped};

const TILES: usize = 24;

#[derive(Properties, PartialEq)]
pub struct PreviewProps {
    /// What the file would lead to.
    pub scene: Scene,
    /// Whether the file is itself a scene.
    pub written: bool,
}

#[component]
pub fn Preview(PreviewProps { scene, written }: &PreviewProps) -> Html {
    let view = use_lazy(labs::view(scene.lab.name()), true);
    html! {
        <>
            if *written {
                <p>{ format!("A scene for the lab “{}”.", scene.lab.info().title) }</p>
            }
            if !scene.title.is_empty() {
                <h3>{ &scene.title }</h3>
            }
            if !scene.notes.is_empty() {
                <p class="help">{ &scene.notes }</p>
            }
            { scene.lab.network().map(network) }
            { view.and_then(|view| view.preview).map(|preview| preview(scene)) }
        </>
    }
}

fn network(scene: &HopfieldSettings) -> Html {
    let (grid, neurons) = (scene.grid, scene.grid.len());
    if let Some(weights) = &scene.weights {
        let biases = scene.bias.values(neurons);
        return html! {
            <>
                <p class="summary">{ format!("The weights of {}.", count(neurons, "neuron")) }</p>
                { corner(neurons, neurons, &|row, column| weights[row * neurons + column].to_string()) }
                if !biases.is_empty() {
                    <p>{ "Their biases:" }</p>
                    { corner(1, neurons, &|_, column| biases[column].to_string()) }
                }
            </>
        };
    }
    let tile = |(index, pattern): (usize, &Pattern)| {
        html! {
            <figure class="tile">
                <Thumbnail source={pattern.source.clone()} {grid} grey={scene.is_modern()} />
                <figcaption class="caption">{ scene.label(index) }</figcaption>
            </figure>
        }
    };
    let (patterns, width, height) =
        (scene.patterns.len(), grouped(grid.width), grouped(grid.height));
    let more =
        if patterns > TILES { format!(" The first {TILES} are shown.") } else { String::new() };
    html! {
        <>
            <p class="summary">{ format!("{} of {width} × {height} cells.{more}", count(patterns, "pattern")) }</p>
            <div class="tiles">{ for scene.patterns.iter().enumerate().take(TILES).map(tile) }</div>
        </>
    }
}
