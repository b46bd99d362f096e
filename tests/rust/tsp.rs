//! The travelling salesman, against brute force and known optima.

use hopfield_lab::Scene;
use proptest::prelude::*;
use serde_json::{Value, json};

use crate::support::{assert_refused, assert_says, cli, number, run, scratch, with};

const METHODS: [&str; 4] = ["annealed", "smooth", "hopfield-tank", "multiscale"];

fn tsp(keys: Value) -> Value {
    with(&json!({ "lab": "tsp" }), keys)
}

fn assert_close(actual: &Value, expected: f64) {
    assert!((number(actual) - expected).abs() <= 1e-9 * expected, "{actual} is not {expected}");
}

fn measure(cities: &[[f64; 2]], tour: &[usize]) -> f64 {
    let edge = |stop: usize| {
        let [a, b] = [stop, (stop + 1) % tour.len()].map(|stop| cities[tour[stop]]);
        f64::hypot(a[0] - b[0], a[1] - b[1])
    };
    (0..tour.len()).map(edge).sum()
}

/// The length of a result's tour, which must visit each city once.
fn remeasure(cities: &[[f64; 2]], tour: &Value) -> f64 {
    let tour: Vec<usize> = serde_json::from_value(tour.clone()).unwrap();
    assert!(tour.len() == cities.len() && (0..tour.len()).all(|city| tour.contains(&city)));
    measure(cities, &tour)
}

/// The lengths of all tours that begin with `start`.
fn all_lengths(cities: &[[f64; 2]], start: &[usize]) -> Vec<f64> {
    if start.len() == cities.len() {
        return vec![measure(cities, start)];
    }
    let rest = (0..cities.len()).filter(|city| !start.contains(city));
    rest.flat_map(|city| all_lengths(cities, &[start, &[city]].concat())).collect()
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 40,
        rng_seed: proptest::test_runner::RngSeed::Fixed(3),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn results_are_what_the_outputs_say_and_yardsticks_are_exact(
        cities in prop::collection::vec([-5.0..5.0, -5.0..5.0f64], 3..8),
        method in prop::sample::select(&METHODS[..]),
        seed in 0..1000,
    ) {
        let keys = json!({ "cities": cities, "method": method, "seed": seed, "runs": 3, "replay": 1, "polish": true });
        let result = run(&tsp(keys), &["yardsticks", "outputs"]);
        let (n, lengths) = (cities.len(), all_lengths(&cities, &[0]));
        let (least, yardsticks) = (lengths.iter().copied().fold(f64::MAX, f64::min), &result["yardsticks"]);
        assert_close(&yardsticks["optimum"]["length"], least);
        assert_close(&yardsticks["random_mean"], lengths.iter().sum::<f64>() / lengths.len() as f64);

        let runs = result["runs"].as_array().unwrap();
        for run in runs {
            if run["valid"] == true {
                assert_close(&run["length"], remeasure(&cities, &run["tour"]));
                assert_close(&run["polished_length"], remeasure(&cities, &run["polished_tour"]));
                prop_assert!(number(&run["polished_length"]) <= number(&run["length"]));
                prop_assert!(number(&result["best"]["length"]) <= number(&run["length"]));
            } else {
                prop_assert_eq!(run, &json!({ "valid": false, "tour": null, "length": null }));
            }
        }
        prop_assert_eq!(result["best"].is_null(), runs.iter().all(|run| run["valid"] == false));

        let on = |&(stop, city): &(usize, usize)| number(&result["outputs"][city][stop]) > 0.5;
        let (stops, tour): (Vec<_>, Vec<_>) = (0..n * n).map(|at| (at / n, at % n)).filter(on).unzip();
        let valid = stops == Vec::from_iter(0..n) && (0..n).all(|city| tour.contains(&city));
        prop_assert_eq!(&runs[1]["tour"], &json!(valid.then_some(tour)));
    }
}

#[test]
fn the_default_is_hopfield_and_tanks_ten_cities_annealed() {
    let result = run(&tsp(json!({})), &[]);
    assert!((number(&result["best"]["length"]) - 2.690671).abs() < 1e-6);
    assert_eq!(result, json!({ "runs": [result["best"]], "best": result["best"] }));
}

#[test]
fn a_run_is_the_same_however_many_there_are_and_whichever_is_played() {
    for method in METHODS {
        let scene = tsp(json!({ "method": method, "runs": 12 }));
        let runs = run(&scene, &[])["runs"].as_array().unwrap().clone();
        let other = run(&with(&scene, json!({ "runs": 7, "replay": 5, "compare": true })), &[]);
        assert_eq!(other["runs"], json!(runs[..7]));
        let compared =
            run(&tsp(json!({ "method": "multiscale", "runs": 12, "compare": true })), &[]);
        let valid = runs.iter().filter(|run| run["valid"] == true).count();
        assert_eq!(compared["comparison"][method]["valid_runs"], valid);
    }
}

#[test]
fn degenerate_maps_at_any_scale_give_their_known_optima() {
    let maps: [(&[[f64; 2]], f64); 5] = [
        (&[[0., 0.], [3., 0.], [0., 4.]], 12.0),
        (&[[2., 2.]; 6], 0.0),
        (&[[0., 1.], [5., 1.], [2., 1.], [7., 1.], [1., 1.], [4., 1.]], 14.0),
        (&[[0., 0.], [1., 1.], [0., 0.], [0., 1.], [1., 1.], [1., 0.], [0., 1.]], 4.0),
        (&[[0., 0.], [0., 9.], [0., 0.], [0., 9.], [0., 0.]], 18.0),
    ];
    for (cities, optimum) in maps {
        for scale in [1e-290, 1e-6, 1.0, -1e12, 1e290f64] {
            let cities: Vec<_> =
                cities.iter().map(|city| city.map(|value| value * scale)).collect();
            let scene = tsp(json!({ "cities": cities, "compare": true }));
            assert_close(&run(&scene, &[])["best"]["length"], optimum * scale.abs());
            let summary = cli(&["run", "-"], scene.to_string());
            assert_says(summary.text(), &["the shortest there is"]);
            assert!(!summary.text().contains("NaN") && !summary.text().contains("inf"));
        }
    }
}

#[test]
fn two_hundred_cities_on_a_circle_are_joined_in_order() {
    let angle = std::f64::consts::TAU / 200.0;
    let city = |k: u32| <[f64; 2]>::from((f64::from(k * 77 % 200) * angle).sin_cos());
    let cities: Vec<_> = (0..200).map(city).collect();
    let result =
        run(&tsp(json!({ "cities": cities, "parameters": { "rounds": 0 } })), &["yardsticks"]);
    assert_close(&result["best"]["length"], 400.0 * (angle / 2.0).sin());
    assert_eq!(result["yardsticks"]["optimum"], Value::Null);
}

#[test]
fn an_invalid_ending_is_named_and_not_polished() {
    let scene = tsp(json!({ "method": "hopfield-tank", "polish": true, "parameters": { "m": 0 } }));
    assert_eq!(
        run(&scene, &[]),
        json!({ "runs": [{ "valid": false, "tour": null, "length": null }], "best": null })
    );
    let summary = cli(&["run", "-"], scene.to_string());
    assert_says(
        summary.text(),
        &["no valid tour", "10 cities are never visited; 10 stops are empty", "181,440"],
    );
}

#[test]
fn another_start_is_offered_only_if_it_ends_on_a_tour() {
    let said = |scene: &Value| cli(&["run", "-"], scene.to_string()).text().to_owned();
    let hopeless = said(&tsp(json!({ "method": "hopfield-tank", "parameters": { "m": 0 } })));
    assert!(!hopeless.contains("seed="), "{hopeless}");
    assert_says(&hopeless, &["method=annealed", "other_parameters.hopfield-tank.m=0"]);
    let unlucky = |seed: u64| tsp(json!({ "method": "hopfield-tank", "seed": seed }));
    let offers: Vec<u64> = (1..6)
        .filter_map(|seed| {
            let said = said(&unlucky(seed));
            said.split_once("seed=")?.1.split(|c: char| !c.is_ascii_digit()).next()?.parse().ok()
        })
        .collect();
    assert!(!offers.is_empty());
    for seed in offers {
        assert_eq!(run(&unlucky(seed), &[])["best"]["valid"], true, "{seed}");
    }
}

#[test]
fn a_study_counts_valid_tours_and_measures_only_those() {
    let scene = tsp(json!({ "method": "hopfield-tank", "parameters": { "d": 400 } }));
    let best =
        |seed: u64| run(&with(&scene, json!({ "seed": seed })), &[])["best"]["length"].as_f64();
    let lengths: Vec<f64> = (1..=12).filter_map(best).collect();
    let study = json!({ "study": { "vary": { "parameters.d": [400] }, "trials": 12 } });
    let measures = &run(&with(&scene, study), &[])["study"][0]["measures"];
    assert!((1..12).contains(&lengths.len()));
    assert_close(&measures["valid"]["mean"], lengths.len() as f64 / 12.0);
    assert_close(&measures["length"]["mean"], lengths.iter().sum::<f64>() / lengths.len() as f64);
}

#[test]
fn the_examples_show_what_their_notes_say() {
    let example = |name: &str| cli(&["run", &format!("#example={name}"), "--json"], "").json();
    assert_eq!(example("gray-code")["best"]["length"], 16);
    let runs = example("hopfield-tank")["runs"].as_array().unwrap().clone();
    assert!((10..=25).contains(&runs.iter().filter(|run| run["valid"] == true).count()));
}

#[test]
fn every_key_survives_being_written_and_read() {
    let scene = tsp(json!({
        "version": 1, "distances": [[0, 1, 2], [1, 0, 2.5], [2, 2.5, 0]], "names": ["a", "", "<c>"],
        "display": [[0, 0], [1, 0], [0, 2]], "method": "smooth", "parameters": { "a": 1.5, "sweeps": 9 },
        "runs": 4, "replay": 3, "compare": true, "polish": true, "tour": [2, 0, 1],
        "other_parameters": { "annealed": { "rounds": 2 } },
    }));
    let written = Scene::from_json(&scene.to_string()).unwrap().to_json();
    assert_eq!(serde_json::from_str::<Value>(&written).unwrap(), scene);
    assert_eq!(run(&scene, &[])["tour_length"], 5.5);
}

#[test]
fn tsplib_tours_are_measured_by_each_type_of_distance() {
    let tour = scratch("tsp-square.tour");
    std::fs::write(&tour, "TYPE: TOUR\nDIMENSION: 4\nTOUR_SECTION\n1 2 3 4\n-1\nEOF\n").unwrap();
    let square = "NODE_COORD_SECTION\n1 0 0\n2 10.4 0\n3 10.4 10.4\n4 0 10.4";
    // Along the equator, a degree and a half is 166.98 km, and three of them 500.95.
    let equator = "NODE_COORD_SECTION\n1 0 0\n2 0 1.30\n3 0 3.00\n4 0 4.30";
    let matrix = "EDGE_WEIGHT_FORMAT: UPPER_ROW\nEDGE_WEIGHT_SECTION\n1 20 300\n4000 50000\n600000";
    for (kind, body, length) in [
        ("EUC_2D", square, 40),
        ("CEIL_2D", square, 44),
        ("ATT", square, 16),
        ("GEO", equator, 3 * 167 + 501),
        ("EXPLICIT", matrix, 604_301),
    ] {
        let instance = format!("TYPE: TSP\nDIMENSION: 4\nEDGE_WEIGHT_TYPE: {kind}\n{body}\nEOF\n");
        let result = cli(&["run", "-", &tour, "--set", "runs=0", "--json"], instance).json();
        assert_eq!(result, json!({ "runs": [], "best": null, "tour_length": length }), "{kind}");
    }
    let instance = format!("TYPE: TSP\nDIMENSION: 4\nEDGE_WEIGHT_TYPE: XRAY1\n{square}\n");
    cli(&["run", "-"], instance).assert_refused(&["XRAY1", "EUC_2D"]);
    cli(&["run", "#lab=tsp", &tour], "").assert_refused(&["4 cities", "16"]);
}

#[test]
fn bad_scenes_are_refused() {
    let line = |n: u32| (0..n).map(|k| [k, 0]).collect::<Vec<_>>();
    for (cities, words) in [(line(2), "at least 3 cities, not 2"), (line(0), "at least 3")] {
        let unfinished = tsp(json!({ "cities": cities })).to_string();
        assert!(Scene::from_json(&unfinished).is_ok());
        cli(&["run", "-"], unfinished).assert_refused(&["cities:", words]);
    }
    let refusals: [(Value, &[&str]); 17] = [
        (json!({ "cities": line(2), "tour": [0, 1] }), &["cities:", "at least 3 cities, not 2"]),
        (
            json!({ "other_parameters": { "smooth": { "tau": 1 } } }),
            &["other_parameters.smooth:", "tau"],
        ),
        (json!({ "cities": line(301) }), &["cities:", "limit of 300"]),
        (json!({ "cities": [[0, 0], [1], [2, 2]] }), &["cities[1]:", "[x, y]"]),
        (json!({ "cities": [[0, 0], [1, 1e301], [2, 2]] }), &["cities[1][1]:"]),
        (
            json!({ "cities": [[0, 0], [1, 91], [2, 2]], "metric": "great-circle" }),
            &["cities[1]:", "latitude"],
        ),
        (
            json!({ "distances": [[0, 1, 2], [1, 0, 3], [2, 4, 0]] }),
            &["distances[1][2]:", "asymmetric"],
        ),
        (json!({ "distances": [[0, 1, 2], [1, 0], [2, 4, 0]] }), &["distances[1]:", "not square"]),
        (
            json!({ "distances": [[0, -1, 2], [-1, 0, 3], [2, 3, 0]] }),
            &["distances[0][1]:", "negative"],
        ),
        (json!({ "cities": line(3), "distances": [] }), &["cities:", "together", "display"]),
        (json!({ "names": ["a"] }), &["names:", "10 cities"]),
        (json!({ "method": "anealed" }), &["method:", "Write \"annealed\""]),
        (json!({ "parameters": { "a": 1 } }), &["parameters:", "annealed has no", "gamma"]),
        (
            json!({ "method": "hopfield-tank", "parameters": { "time_step": 2 } }),
            &["time_step:", "tau"],
        ),
        (json!({ "cities": line(200), "runs": 5001 }), &["runs:", "limit of 5,000"]),
        (json!({ "runs": 2, "replay": 2 }), &["replay:", "Count from 0"]),
        (json!({ "cities": line(3), "tour": [0, 1, 2, 0] }), &["tour:", "city 0 twice", "return"]),
    ];
    for (keys, words) in refusals {
        assert_refused(&tsp(keys), words);
    }
}
