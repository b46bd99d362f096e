//! Ready-made maps.

use std::cell::RefCell;
use std::rc::Rc;

use yew::prelude::*;

use crate::labs::tsp::limits;
use crate::labs::tsp::model::{MIN_CITIES, Map, Metric, TEN_CITIES};
use crate::labs::tsp::settings::{Problem, TspSettings};

use crate::ui::browser;
use crate::ui::state::editor::{self, Then, use_lab};
use crate::ui::widgets::{Button, Card, Changes, FileButton, Icon, NumberField};
use crate::words::grouped;

const MAPS: [(&str, Map); 4] = [
    ("Random", Map::Random),
    ("Circle", Map::Circle),
    ("Clusters", Map::Clusters),
    ("Grid", Map::Grid),
];

/// The size of a ready-made map that takes the place of an empty one.
const USUAL_CITIES: usize = 10;

/// Which kind of map was last made here, and its cities.
type Made = Rc<RefCell<(Map, Option<Problem>)>>;

/// Any map but one that was just made here is kept as a piece of work of its own.
fn replace(made: &Made, points: Vec<[f64; 2]>) {
    let edit = editor::edit().then(Then::Autoplay);
    let is_spare = made.borrow().1.as_ref() == Some(&editor::lab::<TspSettings>().problem);
    if (if is_spare { edit } else { edit.afresh() })
        .lab(|scene: &mut TspSettings| scene.set_cities(points))
    {
        made.borrow_mut().1 = Some(editor::lab::<TspSettings>().problem);
    }
}

fn generate(made: &Made, map: Map, n: usize) {
    let points = map.cities(n, browser::new_seed());
    // Fewer digits make a shorter link, but would break the ties of a regular map.
    let rounded = |point: [f64; 2]| match map {
        Map::Random | Map::Clusters => point.map(|value| (value * 1e4).round() / 1e4),
        Map::Circle | Map::Grid => point,
    };
    made.borrow_mut().0 = map;
    replace(made, points.into_iter().map(rounded).collect());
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
    let (scene, made) = (use_lab::<TspSettings>(), use_mut_ref(|| (Map::Random, None)));
    let n = if scene.lacks_cities() { USUAL_CITIES } else { scene.size() };
    let buttons = MAPS.map(|(label, map)| {
        let made = made.clone();
        html!(<Button {label} onclick={move |()| generate(&made, map, n)} />)
    });
    let resized = made.clone();
    let onchange = move |n: f64| {
        let map = resized.borrow().0;
        generate(&resized, map, n as usize);
    };
    let aside = if scene.size() == 1 {
        "1 city".to_owned()
    } else {
        format!("{} cities", grouped(scene.size()))
    };
    html! {
        <Card part="cities" title="Map" aside={html!(aside)}>
            <Changes of="tour" when={scene.tour.is_some()}>
                <div class="buttons even" role="group" aria-label="A new map">{ for buttons }</div>
                <NumberField label="Cities on a new map" value={n as f64} min={MIN_CITIES as f64} max={limits::CITIES as f64} {onchange} />
                <Button label="Hopfield and Tank’s 10 cities" hint="The map of most papers on this network" onclick={move |()| replace(&made, TEN_CITIES.to_vec())} />
            </Changes>
            <FileButton label="TSPLIB or CSV" icon={Icon::OPEN} />
            if let Some(text) = describe(&scene) {
                <p class="help">{ text }</p>
            }
        </Card>
    }
}
