//! The flow lab's tables.

use super::report::{Report, Steady};
use super::settings::FlowSettings;
use super::simulation::{Flow, TEMPERATURES};
use crate::runtime::export::{Needs, Offer, Offers, Sheet};

/// Of two overlaps: four attractors, four saddles and a repeller.
const MOST_FIXED_POINTS: usize = 9;
const THEORY: [&str; 8] = ["q1", "q2", "q3", "q4", "q5", "q6", "q7", "q8"];
#[rustfmt::skip]
const WITH_NETWORK: [&str; 16] = [
    "q1", "q1 network", "q2", "q2 network", "q3", "q3 network", "q4", "q4 network",
    "q5", "q5 network", "q6", "q6 network", "q7", "q7 network", "q8", "q8 network",
];

pub fn offers(scene: &FlowSettings) -> Offers {
    let (patterns, mixing) = (scene.patterns(), scene.mixing.clone());
    let matrix = move |(): &()| Ok(Sheet::grid(&mixing, patterns));
    let mut tables = vec![
        Offer::new("Mixing matrix", "Row k leads into pattern k", Needs::Nothing, matrix).matrix(),
        Offer::new(
            "Steady overlaps",
            "At each temperature",
            Needs::Extra("steady"),
            move |result: &Report| Ok(steady(patterns, result)),
        )
        .sized(TEMPERATURES, 1 + 2 * patterns),
    ];
    if patterns == 2 {
        let (needs, make) =
            (Needs::Extra("fixed_points"), |result: &Report| Ok(fixed_points(result)));
        tables.push(
            Offer::new("Fixed points", "With their kinds", needs, make)
                .matrix()
                .sized(MOST_FIXED_POINTS, 2),
        );
    }
    Offers {
        tables,
        measures: if scene.neurons > 0 { &WITH_NETWORK } else { &THEORY },
        ..Offers::default()
    }
    .checked::<Flow>(scene)
}

fn steady(patterns: usize, result: &Report) -> Sheet {
    let row = |it: &Steady| [&[it.temperature], &it.low[..], &it.high].concat();
    let mut headings = vec!["temperature".to_owned()];
    for end in ["low", "high"] {
        headings.extend(THEORY[..patterns].iter().map(|name| format!("{name} {end}")));
    }
    Sheet { headings, ..Sheet::plain(result.steady.iter().flatten().map(row)) }
}

fn fixed_points(result: &Report) -> Sheet {
    let points = || result.fixed_points.iter().flatten();
    Sheet {
        headings: THEORY[..2].iter().map(|&name| name.to_owned()).collect(),
        names: points().map(|point| point.kind.clone()).collect(),
        rows: points().map(|point| point.overlaps.clone()).collect(),
    }
}
