//! Enough of what was read to see that it was read rightly.

use yew::prelude::*;

use crate::scene::document::Scene;
use crate::scene::file::Contents;
use crate::scene::labs::InLab;
use crate::scene::memory::MemoryScene;
use crate::scene::pattern::Pattern;
use crate::scene::words::{count, grouped};
use crate::ui::labs;
use crate::ui::widgets::Thumbnail;

const TILES: usize = 24;
/// Rows and columns of a table of numbers.
const CORNER: usize = 6;

/// `scene` is what `contents` would lead to.
pub fn of(contents: &Contents, scene: &Scene) -> Html {
    html! {
        <>
            if let Contents::Written(_) = contents {
                <p>{ format!("A scene for the lab “{}”.", labs::page(scene.lab.name()).title) }</p>
            }
            if !scene.title.is_empty() {
                <h3>{ &scene.title }</h3>
            }
            if !scene.notes.is_empty() {
                <p class="help">{ &scene.notes }</p>
            }
            { MemoryScene::of(&scene.lab).map(memory) }
        </>
    }
}

fn memory(scene: &MemoryScene) -> Html {
    let (grid, neurons) = (scene.grid, scene.grid.len());
    if let Some(weights) = &scene.weights {
        return html! {
            <>
                <p class="summary">{ format!("The weights of {}.", count(neurons, "neuron")) }</p>
                { corner(neurons, neurons, &|row, column| weights[row * neurons + column].to_string()) }
            </>
        };
    }
    let tile = |(index, pattern): (usize, &Pattern)| {
        html! {
            <figure class="tile">
                <Thumbnail source={pattern.source.clone()} {grid} />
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

/// The top left of a table.
fn corner(rows: usize, columns: usize, entry: &dyn Fn(usize, usize) -> String) -> Html {
    let cell = |row, column| html!(<td>{ if row < CORNER && column < CORNER { entry(row, column) } else { "…".to_owned() } }</td>);
    let line =
        |row| html!(<tr>{ for (0..columns.min(CORNER + 1)).map(|column| cell(row, column)) }</tr>);
    html!(<div class="corner" tabindex="0"><table>{ for (0..rows.min(CORNER + 1)).map(line) }</table></div>)
}
