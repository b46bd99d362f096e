//! The result as JSON, and as lines for a terminal.

use serde_json::Value;

use super::Tsp;
use super::trials::{Found, Tally, Tour};
use super::words::{length, tours};
use crate::labs::tsp::model::canonical;
use crate::runtime::json::{Choice, Object, number, numbers};
use crate::words::excerpt;

pub fn result(tsp: &Tsp) -> Object {
    let (scene, tallies, mut out) = (&tsp.scene, tsp.tallies(), Object::default());
    let run = |run: usize| run_entry(tsp.trials[0].ending(run), scene.polish);
    out.put("runs", (0..scene.runs).map(run).collect::<Value>());
    out.put("best", tallies[0].best().map(|(best, _)| run(best)));
    if let Some(tour) = tsp.given() {
        out.put("tour_length", number(tour.length));
    }
    if scene.compare {
        let mut comparison = Object::default();
        for tally in &tallies {
            comparison.put(tally.method.name(), tally_entry(tally));
        }
        out.put("comparison", comparison);
    }
    if tsp.extras.contains(&"yardsticks") {
        let (found, mut yardsticks) = (&tsp.search.found, Object::default());
        yardsticks.put("random_mean", number(found.random_mean));
        yardsticks.put("nearest_neighbour", tour_entry(&found.nearest));
        yardsticks.put("optimum", found.optimum.as_ref().map(tour_entry));
        out.put("yardsticks", yardsticks);
    }
    if tsp.extras.contains(&"outputs") {
        let row = |row: &[f32]| numbers(row.iter().map(|&output| f64::from(output)));
        let outputs = tsp.network.as_ref().map(|network| network.outputs());
        out.put(
            "outputs",
            outputs.map(|v| v.values().chunks(v.cities()).map(row).collect::<Value>()),
        );
    }
    out
}

fn run_entry(found: Option<&Found>, polish: bool) -> Value {
    let mut out = Object::default();
    out.put("valid", found.is_some());
    out.put("tour", found.map(|found| &found.tour.cities[..]));
    out.put("length", found.map(|found| number(found.tour.length)));
    if let Some(found) = found.filter(|_| polish) {
        out.put("polished_tour", &found.polished.cities[..]);
        out.put("polished_length", number(found.polished.length));
    }
    out.into()
}

fn tally_entry(tally: &Tally) -> Object {
    let mut out = Object::default();
    out.put("valid_runs", tally.valid());
    out.put("mean_length", tally.mean().map(number));
    out.put("best_length", tally.best().map(|(_, length)| number(length)));
    out
}

fn tour_entry(tour: &Tour) -> Object {
    let mut out = Object::default();
    out.put("tour", &tour.cities[..]);
    out.put("length", number(tour.length));
    out
}

pub fn summary(tsp: &Tsp) -> String {
    let (scene, tallies, yardsticks) = (&tsp.scene, tsp.tallies(), &tsp.search.found);
    let mut rows =
        vec![("cities", format!("{} ({} possible)", scene.size(), tours(scene.size()) + " tours"))];
    for tally in tallies.iter().filter(|_| scene.runs > 0) {
        let lengths = tally
            .best()
            .zip(tally.mean())
            .map(|((_, best), mean)| format!(", best {}, mean {}", length(best), length(mean)));
        let text =
            format!("{} of {} valid{}", tally.valid(), scene.runs, lengths.unwrap_or_default());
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
    if let Some(found) = tallies[0].best().and_then(|(run, _)| tsp.trials[0].ending(run)) {
        let stops =
            canonical(&found.tour.cities).into_iter().map(|city| excerpt(&scene.label(city)));
        rows.push(("best run’s tour", stops.collect::<Vec<_>>().join(", ")));
    }
    rows.iter().map(|(name, text)| format!("{name:<20}{text}")).collect::<Vec<_>>().join("\n")
}
