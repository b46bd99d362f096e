//! Studies, against the same trials run one by one.

use hopfield_lab::Scene;
use serde_json::{Value, json};

use crate::support::{assert_says, assert_within, cli, example, number, run, with};

fn memory() -> Value {
    json!({ "lab": "memory", "width": 10, "height": 10, "seed": 5, "random": { "count": 14 }, "cue": { "pattern": 0 } })
}

/// The mean and its standard error, by the textbook's formulas.
fn estimate(values: &[f64]) -> Value {
    let n = values.len() as f64;
    let mean = values.iter().sum::<f64>() / n;
    let variance = values.iter().map(|value| (value - mean).powi(2)).sum::<f64>() / (n - 1.0);
    json!({ "mean": mean, "se": (variance / n).sqrt() })
}

#[test]
fn each_trial_is_the_scene_with_the_settings_of_its_point_and_the_next_seed() {
    let vary = json!({ "noise": [0.1, 0.3], "rule": ["hebb", "projection"] });
    let mut result = run(&with(&memory(), json!({ "study": { "vary": vary, "trials": 6 } })), &[]);
    let study = result.as_object_mut().unwrap().remove("study").unwrap();
    assert_eq!(result, run(&memory(), &[]));
    let points = [(0.1, "hebb"), (0.1, "projection"), (0.3, "hebb"), (0.3, "projection")];
    let expected = points.map(|(noise, rule)| {
        let trial = |t| run(&with(&memory(), json!({ "noise": noise, "rule": rule, "seed": 5 + t })), &[]);
        let trials: Vec<Value> = (0..6).map(trial).collect();
        let of = |take: fn(&Value) -> f64| estimate(&trials.iter().map(take).collect::<Vec<_>>());
        json!({ "settings": { "noise": noise, "rule": rule }, "trials": 6, "measures": {
            "energy": of(|it| number(&it["energy"])),
            "sweeps": of(|it| number(&it["sweeps"])),
            "overlap": of(|it| number(&it["overlaps"][0])),
            "mean_overlap": of(|it| number(&it["mean_overlaps"][0])),
            "exact": of(|it| f64::from(it["overlaps"][0] == 1)),
            "stable": of(|it| it["stable_patterns"].as_array().unwrap().iter().filter(|it| **it == true).count() as f64 / 14.0),
        } })
    });
    assert_within(&study, &expected.into(), 1e-9, "study");
}

#[test]
fn a_tour_has_a_length_only_in_valid_runs() {
    let scene = json!({ "lab": "tsp", "method": "smooth", "parameters": { "sweeps": 60 } });
    let study = json!({ "study": { "vary": { "parameters.d": [500, 100_000] }, "trials": 4 } });
    let study = &run(&with(&scene, study), &[])["study"];
    let trial = |seed| {
        run(&with(&scene, json!({ "seed": seed, "parameters": { "sweeps": 60, "d": 500 } })), &[])
    };
    let valid: Vec<f64> =
        (1..=4).map(trial).map(|it| f64::from(it["runs"][0]["valid"] == true)).collect();
    assert_within(&study[0]["measures"]["valid"], &estimate(&valid), 1e-12, "valid");
    assert_eq!(study[1]["measures"]["valid"]["mean"], 0);
    assert_eq!(study[1]["measures"]["length"]["mean"], Value::Null);
}

#[test]
fn every_lab_but_capacity_has_measures_that_its_trials_give() {
    for name in [
        "homework",
        "textbook-pairs",
        "flow-recall",
        "field-line",
        "visited-states",
        "spoken-digits",
        "grey-blend",
    ] {
        let result = run(&with(&example(name), json!({ "study": { "trials": 1 } })), &[]);
        let measures = result["study"][0]["measures"].as_object().unwrap();
        assert!(measures.values().any(|it| it["mean"].is_number() && it["se"].is_null()), "{name}");
    }
}

#[test]
fn a_bad_study_is_refused_as_it_is_read() {
    let many: Vec<f64> = (0..60).map(|k| f64::from(k) / 100.0).collect();
    for (study, words) in [
        (json!({ "vary": { "noise": [0.1, 1.5] } }), &["noise = 1.5", "from 0 to 1"][..]),
        (json!({ "vary": { "nosie": [0.1] } }), &["study.vary.nosie", "noise"]),
        (json!({ "vary": { "cue.pattern": [0, 14] } }), &["cue.pattern = 14", "14 patterns"]),
        (json!({ "vary": { "noise": [] } }), &["study.vary.noise", "no values"]),
        (json!({ "vary": { "noise": 0.1 } }), &["study.vary.noise", "a list"]),
        (
            json!({ "vary": { "noise": [0], "tie": ["keep"], "bias": [0] } }),
            &["3 settings", "limit of 2"],
        ),
        (json!({ "vary": { "noise": many, "damage": many } }), &["3,600 points", "2,500"]),
        (json!({ "vary": { "noise": many }, "trials": 100_000 }), &["trials in all", "1,000,000"]),
        (json!({ "trials": 0 }), &["study.trials"]),
        (json!({ "measure": "overlpa" }), &["study.measure", "overlap"]),
    ] {
        let scene = with(&memory(), json!({ "study": study })).to_string();
        assert_says(&Scene::from_json(&scene).unwrap_err().to_string(), words);
    }
    assert!(Scene::from_json(r#"{"lab": "capacity", "study": {}}"#).is_err());
}

#[test]
fn a_study_goes_in_a_link_and_prints_as_csv() {
    let study =
        json!({ "vary": { "random.count": [2, 30], "diagonal": ["zero", "keep"] }, "trials": 3 });
    let scene = with(&memory(), json!({ "study": study }));
    let read = Scene::from_json(&scene.to_string()).unwrap();
    assert_eq!(Scene::from_link(&read.to_link("").unwrap()).unwrap(), read);
    let csv = cli(&["run", "-", "--csv"], scene.to_string()).text().to_owned();
    let rows: Vec<Vec<&str>> = csv
        .lines()
        .map(|line| line.split(',').map(|cell| cell.trim_matches('"')).collect())
        .collect();
    let stable = rows[0].iter().position(|heading| *heading == "stable_mean").unwrap();
    assert_eq!((rows.len(), &rows[4][..3]), (5, &["30", "keep", "3"][..]));
    let expected = &run(&scene, &[])["study"][3]["measures"]["stable"]["mean"];
    assert_eq!(rows[4][stable].parse::<f64>().unwrap(), number(expected));
}
