//! Whether the keys agree with each other, and the words for what is wrong.

use super::{Problem, TspSettings};
use crate::error::{Error, Result};
use crate::labs::tsp::limits::{self, at_most};
use crate::labs::tsp::model::{
    Error as Fault, MAX_MAGNITUDE, MAX_SMALL_MAP, MIN_CITIES, Method, Metric, Settings,
};
use crate::runtime::json::Choice;
use crate::words::grouped;

pub fn check(scene: &TspSettings) -> Result<()> {
    // A map that is still being drawn is valid, unless it claims to have a tour.
    let is_measured = !scene.lacks_cities() || scene.tour.is_some();
    let (distances, n) = (is_measured.then(|| scene.distances()).transpose()?, scene.size());
    if let Some(method) = scene.methods().find(|&method| method != Method::Multiscale) {
        let (key, fix) = match method == scene.method {
            true => (scene.problem_key(), "Use the method multiscale, or fewer cities"),
            false => ("compare", "Turn the comparison off, or use fewer cities"),
        };
        at_most(key, n, MAX_SMALL_MAP, &format!("cities for the {} network", method.name()), fix)?;
    }
    if let Problem::Cities(points, Metric::GreatCircle) = &scene.problem
        && let Some(city) = points.iter().position(|[x, y]| x.abs() > 360.0 || y.abs() > 90.0)
    {
        return Err(Error::new(
            format!("cities[{city}]"),
            format!("{:?} is not a place on Earth", points[city]),
            "Give the longitude, from -360 to 360 degrees, and then the latitude, from -90 to 90",
        ));
    }
    let named = Some(scene.names.len()).filter(|&names| names > 0);
    for (key, given) in [("names", named), ("display", scene.display.as_deref().map(<[_]>::len))] {
        if let Some(given) = given.filter(|&given| given != n) {
            let cause = format!("it lists {given}, but there are {n} cities");
            return Err(Error::new(key, cause, "Give one for each city"));
        }
    }
    for (city, name) in scene.names.iter().enumerate() {
        let (place, length) = (format_args!("names[{city}]"), name.chars().count());
        at_most(place, length, limits::NAME_CHARACTERS, "characters", "Shorten the name")?;
    }
    let mut drawn = scene.display.iter().flat_map(|points| points.iter().flatten());
    if drawn.any(|value| value.abs() > MAX_MAGNITUDE) {
        let cause = format!("a coordinate is beyond {MAX_MAGNITUDE:e}");
        return Err(Error::new("display", cause, "Use a larger unit"));
    }
    if let Settings::HopfieldTank(own) = scene.settings(Method::HopfieldTank)
        && own.time_step > own.tau
    {
        return Err(Error::new(
            match scene.method {
                Method::HopfieldTank => "parameters.time_step",
                _ => "other_parameters.hopfield-tank.time_step",
            },
            format!(
                "a step of {} is longer than tau, {}, and would diverge",
                own.time_step, own.tau
            ),
            "Shorten the step, or raise tau",
        ));
    }
    let (unit, fix) = (format!("runs of {n} cities"), "Ask for fewer runs");
    at_most("runs", scene.runs, scene.most_runs(), &unit, fix)?;
    if scene.replay >= scene.runs.max(1) {
        return Err(Error::new(
            "replay",
            format!("there is no run {} among {}", scene.replay, scene.runs),
            "Count from 0, or ask for more runs",
        ));
    }
    let tour = distances
        .zip(scene.tour.as_ref())
        .map_or(Ok(()), |(distances, tour)| distances.check_tour(tour));
    tour.map_err(|fault| scene.refusal(&fault, 0))
}

impl TspSettings {
    pub fn most_runs(&self) -> usize {
        limits::TSP_RUNS.min(limits::TOUR_STOPS / self.size().max(1))
    }

    fn problem_key(&self) -> &'static str {
        match self.problem {
            Problem::Cities(..) => "cities",
            Problem::Distances(_) => "distances",
        }
    }

    /// A tour's cities count from `first` in the message: 0 in a scene, and 1 in a file.
    pub fn refusal(&self, fault: &Fault, first: usize) -> Error {
        let key = self.problem_key();
        let once = "Name each city once, and leave out the return to the first";
        match *fault {
            Fault::TooFewCities { found } => Error::new(
                key,
                format!("a tour needs at least {MIN_CITIES} cities, not {found}"),
                "Add more cities",
            ),
            Fault::TooManyCities { found } => Error::new(
                key,
                format!(
                    "{} cities is past the limit of {}",
                    grouped(found),
                    grouped(limits::CITIES)
                ),
                "Use fewer",
            ),
            Fault::Coordinate { city } => Error::new(
                format!("cities[{city}]"),
                format!("a coordinate is beyond {MAX_MAGNITUDE:e}"),
                "Use a larger unit",
            ),
            Fault::NotSquare { row, found, expected } => Error::new(
                format!("distances[{row}]"),
                format!("this row has {found} distances, so the matrix is not square"),
                format!("Give {expected}, one for each city"),
            ),
            Fault::Distance { from, to } => Error::new(
                format!("distances[{from}][{to}]"),
                "this distance is negative or too large",
                format!("Give a number from 0 to {MAX_MAGNITUDE:e}"),
            ),
            Fault::Asymmetric { from, to, there, back } => Error::new(
                format!("distances[{from}][{to}]"),
                format!("the matrix is asymmetric: this is {there}, but [{to}][{from}] is {back}"),
                "Make them equal, since the network needs a symmetric matrix",
            ),
            Fault::UnknownCity { city, cities } => Error::new(
                "tour",
                format!("there is no city {}", city + first),
                format!("Number the cities from {first} to {}", cities - 1 + first),
            ),
            Fault::RepeatedCity { city } => {
                Error::new("tour", format!("it visits city {} twice", city + first), once)
            }
            Fault::MissingCity { city } => {
                Error::new("tour", format!("it leaves out city {}", city + first), once)
            }
        }
    }
}
