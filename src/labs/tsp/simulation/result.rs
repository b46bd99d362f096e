//! The salesman's result, for programs and for a terminal.

use super::Tsp;
use super::trials::Tally;
use super::words::{length, tours};
use crate::labs::tsp::model::{Network, canonical};
use crate::labs::tsp::report::{self, Report};
use crate::runtime::json::Choice;
use crate::words::excerpt;

/// A large map's tour is cut short after this many.
const FIRST_STOPS: usize = 10;

pub fn report(tsp: &Tsp) -> Report {
    let (scene, tallies, found) = (&tsp.scene, tsp.trials.tallies(), &tsp.search.found);
    let run = |run: usize| {
        let found = tsp.trials.ending(run);
        let polished = found.filter(|_| scene.polish).map(|found| &found.polished);
        report::Run {
            valid: found.is_some(),
            tour: found.map(|found| found.tour.cities.clone()),
            length: found.map(|found| found.tour.length),
            polished_tour: polished.map(|tour| tour.cities.clone()),
            polished_length: polished.map(|tour| tour.length),
        }
    };
    let compared = |tally: &Tally| {
        let best_length = tally.best().map(|(_, length)| length);
        (
            tally.method.name(),
            report::Tally { valid_runs: tally.valid(), mean_length: tally.mean(), best_length },
        )
    };
    let outputs = |network: &Network| {
        let row = |row: &[f32]| row.iter().copied().map(f64::from).collect();
        network.outputs().values().chunks(scene.size()).map(row).collect()
    };
    let asked = |extra| tsp.extras.contains(&extra);
    Report {
        runs: (0..tallies[0].lengths.len()).map(run).collect(),
        best: tallies[0].best().map(|(best, _)| run(best)),
        tour_length: tsp.given().map(|tour| tour.length),
        comparison: tallies.iter().filter(|_| scene.compare).map(compared).collect(),
        yardsticks: asked("yardsticks").then(|| report::Yardsticks {
            random_mean: found.random_mean,
            nearest_neighbour: found.nearest.clone(),
            optimum: found.optimum.clone(),
        }),
        outputs: asked("outputs").then(|| tsp.network.as_ref().map(outputs)),
    }
}

pub fn summary(tsp: &Tsp) -> String {
    let (scene, tallies, yardsticks) = (&tsp.scene, tsp.trials.tallies(), &tsp.search.found);
    let mut rows =
        vec![("cities", format!("{} ({} possible)", scene.size(), tours(scene.size()) + " tours"))];
    for tally in tallies.iter().filter(|_| scene.runs > 0) {
        let lengths = tally
            .best()
            .zip(tally.mean())
            .map(|((_, best), mean)| format!(", best {}, mean {}", length(best), length(mean)));
        let (valid, made) = (tally.valid(), tally.lengths.len());
        let text = format!("{valid} of {made} valid{}", lengths.unwrap_or_default());
        rows.push((tally.method.name(), text));
    }
    let lengths = [
        ("polished (2-opt)", tallies[0].best_polished.filter(|_| scene.polish)),
        ("your tour", tsp.given().map(|tour| tour.length)),
        ("shortest", yardsticks.optimum.as_ref().map(|tour| tour.length)),
        ("nearest neighbour", Some(yardsticks.nearest.length)),
        ("random, on average", Some(yardsticks.random_mean)),
    ];
    rows.extend(lengths.into_iter().filter_map(|(name, value)| Some((name, length(value?)))));
    if let Some(found) = tallies[0].best().and_then(|(run, _)| tsp.trials.ending(run)) {
        let stops = canonical(&found.tour.cities).into_iter();
        let mut stops: Vec<String> = stops.map(|city| excerpt(&scene.label(city))).collect();
        if scene.is_large() {
            stops.truncate(FIRST_STOPS);
            stops.push("… (--json gives all)".to_owned());
        }
        rows.push(("best run’s tour", stops.join(", ")));
    }
    rows.iter().map(|(name, text)| format!("{name:<20}{text}")).collect::<Vec<_>>().join("\n")
}
