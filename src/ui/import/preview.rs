//! Enough of what was read to see that it was read rightly.

use yew::prelude::*;

use crate::model::tsp::Metric;
use crate::scene::document::Scene;
use crate::scene::file::Contents;
use crate::scene::labs::InLab;
use crate::scene::memory::MemoryScene;
use crate::scene::pattern::Pattern;
use crate::scene::tsp::{Problem, TspScene};
use crate::scene::words::{count, grouped};
use crate::ui::draw::surface::{Pen, Point};
use crate::ui::labs;
use crate::ui::widgets::{Figure, Painter, Thumbnail};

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
            { scene.lab.memory().map(memory) }
            { TspScene::of(&scene.lab).map(cities) }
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

fn cities(scene: &TspScene) -> Html {
    let size = scene.size();
    let (measure, table) = match &scene.problem {
        Problem::Cities(points, metric) => {
            let (measure, headings) = match metric {
                Metric::GreatCircle => ("on Earth", ["city", "longitude", "latitude"]),
                Metric::Geo => ("on Earth", ["city", "latitude", "longitude"]),
                _ => ("on a plane", ["city", "x", "y"]),
            };
            let entry = |row: usize, column: usize| match (row, column) {
                (0, _) => headings[column].to_owned(),
                (_, 0) => scene.label(row - 1),
                _ => points[row - 1][column - 1].to_string(),
            };
            (measure, corner(size + 1, 3, &entry))
        }
        Problem::Distances(rows) => {
            let entry = |row: usize, column: usize| match (row, column) {
                (0, 0) => String::new(),
                (0, city) | (city, 0) => scene.label(city - 1),
                _ => rows[row - 1][column - 1].to_string(),
            };
            ("with their distances", corner(size + 1, size + 1, &entry))
        }
    };
    let tour = if scene.tour.is_some() { ", and a tour of them" } else { "" };
    html! {
        <>
            <p class="summary">{ format!("{} cities {measure}{tour}.", grouped(size)) }</p>
            <div class="beside">
                { scene.places().map(|places| map(places, scene.tour.clone().unwrap_or_default())) }
                { table }
            </div>
        </>
    }
}

fn map(places: Vec<Point>, tour: Vec<usize>) -> Html {
    let painter = Painter::new(move |surface| {
        let (area, palette) = (surface.bounds().inset([10.0; 4]), surface.palette());
        let at = |city: usize| {
            let [east, north] = places[city];
            [area.x + east * area.width, area.bottom() - north * area.height]
        };
        let stops: Vec<Point> = tour.iter().chain(tour.first()).map(|&city| at(city)).collect();
        surface.line(&stops, Pen::new(palette.accent, 1.5));
        (0..places.len()).for_each(|city| surface.disc(at(city), 2.5, palette.text));
    });
    html!(<Figure label="A map of the cities" class="import-map" {painter} />)
}

/// The top left of a table.
fn corner(rows: usize, columns: usize, entry: &dyn Fn(usize, usize) -> String) -> Html {
    let cell = |row, column| html!(<td>{ if row < CORNER && column < CORNER { entry(row, column) } else { "…".to_owned() } }</td>);
    let line =
        |row| html!(<tr>{ for (0..columns.min(CORNER + 1)).map(|column| cell(row, column)) }</tr>);
    html!(<div class="corner" tabindex="0"><table>{ for (0..rows.min(CORNER + 1)).map(line) }</table></div>)
}
