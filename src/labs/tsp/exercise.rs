//! Finding a shorter tour than the salesman's network did.

use serde::Deserialize;
use serde_json::json;

use super::model::{Distances, Metric};
use super::report::Report;
use super::settings::TspSettings;
use crate::formats::working::number;
use crate::math::random::Random;
use crate::runtime::catalogue::Catalogue;
use crate::runtime::exercise::scenes::{result, scene};
use crate::runtime::exercise::written::passage;
use crate::runtime::exercise::{Exercise, Form, Mark, answer};
use crate::words::decimal;

const LAB: Catalogue = Catalogue::of::<TspSettings>();

const CITIES: usize = 9;
/// The network's tour is at least this many times as long as the shortest.
const ROOM: f64 = 1.04;
/// Lengths that differ by less are one sum in two orders.
const ROUNDING: f64 = 1e-9;

fn spelled(tour: &[usize], gap: &str) -> String {
    tour.iter().map(|city| (city + 1).to_string()).collect::<Vec<_>>().join(gap)
}

/// The two edges whose exchange shortens the tour most, if any does: cities a, b, c and d, where
/// a to b and c to d give way to a to c and b to d.
fn best_exchange(distances: &Distances, tour: &[usize]) -> Option<[usize; 4]> {
    let ends = Form::Triangle(CITIES)
        .entries()
        .into_iter()
        .map(|(i, j)| [i, i + 1, j, j + 1].map(|at| tour[at % CITIES]));
    let between = |x, y| distances.between(x, y);
    let gain =
        |&[a, b, c, d]: &[usize; 4]| between(a, b) + between(c, d) - between(a, c) - between(b, d);
    ends.max_by(|one, other| gain(one).total_cmp(&gain(other))).filter(|best| gain(best) > ROUNDING)
}

pub fn beat(random: &mut Random) -> Option<Exercise> {
    let cities: Vec<[f64; 2]> =
        (0..CITIES).map(|_| [(); 2].map(|()| random.below(21) as f64)).collect();
    let distances = Distances::from_cities(&cities, Metric::Euclidean).ok()?;
    if Form::Triangle(CITIES).entries().into_iter().any(|(x, y)| distances.between(x, y) < 3.0) {
        return None;
    }
    let keys = json!({ "lab": "tsp", "cities": cities, "method": "smooth", "seed": random.below(1000), "view": { "speed": "max" } });
    let with_tour = move |tour: Option<&[usize]>| {
        let mut keys = keys.clone();
        keys["tour"] = tour.into();
        scene(LAB, &keys, &["draw"])
    };
    let run = Report::deserialize(result(LAB, &with_tour(None), &["yardsticks"])).ok()?;
    let (network, shortest) = (run.best?.tour?, run.yardsticks?.optimum?.cities);
    let (bar, least) = (distances.length(&network), distances.length(&shortest));
    if bar < ROOM * least {
        return None;
    }
    let city =
        |(index, [x, y]): (usize, &[f64; 2])| format!("{}\u{a0}at\u{a0}$({x}, {y})$", index + 1);
    let legs: Vec<String> = (0..CITIES)
        .map(|at| number(distances.between(shortest[at], shortest[(at + 1) % CITIES])))
        .collect();
    let formulas = vec![
        spelled(&shortest, "\n\\to "),
        format!("L = {}\n\\approx {}", legs.join("\n+ "), number(least)),
    ];
    let remark = format!(
        "This is the shortest of all, found by exhaustive search. Any tour shorter than {} is a right answer.",
        decimal(bar)
    );
    Some(Exercise {
        prompt: format!(
            "There are nine cities: {}.\n\nA network settled on the tour {} and back, of length {}. Find a shorter tour that visits each city once and returns to its start.",
            cities.iter().enumerate().map(city).collect::<Vec<_>>().join(", "),
            spelled(&network, ", "),
            decimal(bar)
        ),
        form: Form::Tour,
        answer: vec![spelled(&shortest, " ")],
        working: vec![passage("The shortest tour", formulas, &remark)],
        start: Some(with_tour(None)),
        solved: with_tour(Some(&shortest)),
        marker: Box::new(move |fields| {
            let given = answer::tour("The tour", &fields[0], CITIES)?;
            let visits = |city: usize| given.iter().filter(|&&stop| stop == city).count();
            if let Some(city) = (0..CITIES).find(|&city| visits(city) != 1) {
                let how = if visits(city) == 0 { "is left out" } else { "comes more than once" };
                return Ok(Mark::wrong(
                    "invalid",
                    format!("City {} {how}. A tour visits each city exactly once.", city + 1),
                ));
            }
            let length = distances.length(&given);
            let measured = format!(
                "Your tour has length {}, with the way back, against the network’s {}.",
                decimal(length),
                decimal(bar)
            );
            let mark = match best_exchange(&distances, &given).map(|ends| ends.map(|city| city + 1))
            {
                _ if length < bar - ROUNDING => Mark { hint: measured, ..Mark::right() },
                Some([a, b, c, d]) => Mark::wrong(
                    "detour",
                    format!(
                        "{measured} Look at the legs from {a} to {b} and from {c} to {d}: could their ends be joined the other way?"
                    ),
                ),
                None => Mark::wrong(
                    "longer",
                    format!(
                        "{measured} No exchange of two legs helps, so move a city to another part of the tour."
                    ),
                ),
            };
            Ok(mark.trying(&with_tour(Some(&given))))
        }),
    })
}
