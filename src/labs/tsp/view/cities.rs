//! Ready-made maps.

use yew::prelude::*;

use crate::labs::tsp::limits;
use crate::labs::tsp::model::{CUSTOMARY_TEN, MIN_CITIES, Map, Metric};
use crate::labs::tsp::settings::{Problem, TspSettings};
use crate::runtime::lab::Lab;
use crate::ui::browser;
use crate::ui::state::editor::{self, Then, use_lab};
use crate::ui::widgets::{Button, Card, FileButton, Icon, NumberField};

const MAPS: [(&str, Map); 4] = [
    ("Random", Map::Random),
    ("Circle", Map::Circle),
    ("Clusters", Map::Clusters),
    ("Grid", Map::Grid),
];

fn replace(points: Vec<[f64; 2]>) {
    editor::edit().then(Then::Autoplay).scene(|scene| {
        let Some(lab) = TspSettings::of_mut(&mut scene.lab) else {
            return;
        };
        // Such a map came with its title and notes, which don't describe the new one.
        if !matches!(lab.problem, Problem::Cities(_, Metric::Euclidean)) {
            (scene.title, scene.notes) = Default::default();
        }
        lab.set_cities(points);
    });
}

fn generate(map: Map, n: usize) {
    let points = map.cities(n, browser::new_seed());
    // Fewer digits make a shorter link, but would break the ties of a regular map.
    let rounded = |point: [f64; 2]| match map {
        Map::Random | Map::Clusters => point.map(|value| (value * 1e4).round() / 1e4),
        Map::Circle | Map::Grid => point,
    };
    replace(points.into_iter().map(rounded).collect());
}

fn describe(scene: &TspSettings) -> Option<&'static str> {
    Some(match scene.problem {
        Problem::Distances(_) => "Distances come from a table, so the cities can’t be moved.",
        _ if scene.display.is_some() => "The cities are drawn at set places, and can’t be moved.",
        Problem::Cities(_, Metric::Euclidean) => return None,
        Problem::Cities(_, Metric::GreatCircle | Metric::Geo) => {
            "Lengths are in kilometres over the Earth."
        }
        Problem::Cities(..) => "Distances are whole numbers, rounded as TSPLIB does.",
    })
}

#[component]
pub fn CitiesCard() -> Html {
    let (scene, last) = (use_lab::<TspSettings>(), use_mut_ref(|| Map::Random));
    let n = scene.size();
    let button = |(label, map): (&'static str, Map)| {
        let last = last.clone();
        let onclick = move |()| {
            last.replace(map);
            generate(map, n);
        };
        html!(<Button {label} {onclick} />)
    };
    let buttons = MAPS.map(button);
    let onchange = move |n: f64| generate(*last.borrow(), n as usize);
    html! {
        <Card part="cities" title="Map" aside={html!(format!("{n} cities"))}>
            <div class="buttons even maps" role="group" aria-label="A new map">{ for buttons }</div>
            <NumberField label="Cities on a new map" value={n as f64} min={MIN_CITIES as f64} max={limits::CITIES as f64} {onchange} />
            <div class="buttons even pairs">
                <Button label="Customary ten" hint="The ten cities of most papers on this network" onclick={|()| replace(CUSTOMARY_TEN.to_vec())} />
                <FileButton label="TSPLIB or CSV" icon={Icon::OPEN} />
            </div>
            if let Some(text) = describe(&scene) {
                <p class="help">{ text }</p>
            }
        </Card>
    }
}
