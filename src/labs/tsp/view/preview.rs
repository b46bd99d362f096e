//! Cities that are about to be imported.

use yew::prelude::*;

use crate::labs::tsp::model::Metric;
use crate::labs::tsp::settings::{Problem, TspSettings};
use crate::runtime::lab::Lab;
use crate::runtime::scene::Scene;
use crate::ui::draw::surface::{Pen, Point};
use crate::ui::widgets::{Figure, Painter, corner};
use crate::words::grouped;

pub fn of(scene: &Scene) -> Html {
    TspSettings::of(&scene.lab).map(cities).unwrap_or_default()
}

fn cities(scene: &TspSettings) -> Html {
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
        let radius = (30.0 / (places.len() as f64).sqrt()).clamp(0.8, 2.5);
        (0..places.len()).for_each(|city| surface.disc(at(city), radius, palette.text));
    });
    html!(<Figure label="A map of the cities" class="import-map" {painter} />)
}
