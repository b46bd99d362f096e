//! The capacity lab against theory, and what each of its examples is meant to show.

use hopfield_lab::Scene;
use serde_json::{Value, json};

use crate::support::{assert_says, cli, example, run, summary, with};

fn experiment(keys: Value) -> Value {
    run(&with(&json!({ "lab": "capacity" }), keys), &[])
}

fn run_example(name: &str) -> Value {
    run(&example(&format!("capacity-{name}")), &[])
}

fn column(list: &Value, field: &str) -> Vec<f64> {
    list.as_array().unwrap().iter().map(|row| row[field].as_f64().unwrap()).collect()
}

/// A field of the first point that has these values.
fn at(result: &Value, place: Value, field: &str) -> f64 {
    let place = place.as_object().unwrap();
    let found = |point: &&Value| place.iter().all(|(key, value)| point[key] == *value);
    result["points"].as_array().unwrap().iter().find(found).unwrap()[field].as_f64().unwrap()
}

#[test]
fn hebb_at_2000_neurons_gives_the_textbook_figures() {
    let result = experiment(json!({ "neurons": 2000, "loads": [0.10, 0.138, 0.20], "trials": 4 }));
    let points = &result["points"];
    assert_eq!(column(points, "load"), [0.10, 0.138, 0.20]);
    assert_eq!(column(points, "patterns"), [200.0, 276.0, 400.0]);
    let (overlaps, errors) = (column(points, "overlap"), column(points, "bit_error"));
    assert!(overlaps[0] > 0.98 && overlaps[2] < 0.6, "{overlaps:?}");
    assert!((errors[1] / 0.0036 - 1.0).abs() < 0.15, "{errors:?}");
}

/// A stored bit flips if (N - 1)(p - 1) independent signs add up to less than -(N - 1).
#[test]
fn bit_errors_and_their_error_bars_fit_the_exact_binomial() {
    let (signs, mut chance, mut term) = (11 * 3, 0.0, 0.5f64.powi(11 * 3));
    for plus in (0..=signs).take_while(|plus| 2 * plus - signs < -11) {
        chance += term;
        term *= f64::from(signs - plus) / f64::from(plus + 1);
    }
    let gap = |seed| {
        let keys = json!({ "neurons": 12, "loads": [1.0 / 3.0], "trials": 400, "seed": seed });
        let point = &experiment(with(&keys, json!({ "cues": 1 })))["points"];
        (column(point, "bit_error")[0] - chance) / column(point, "bit_error_se")[0]
    };
    let gaps: Vec<f64> = (0..60).map(gap).collect();
    let (mean, square) = (gaps.iter().sum::<f64>(), gaps.iter().map(|z| z * z).sum::<f64>());
    assert!((mean / 60.0).abs() < 0.5 && (0.55..1.6).contains(&(square / 60.0)), "{gaps:?}");
}

/// The chances are from the binomial distribution, for ties that go to +1.
#[test]
fn one_step_errors_are_the_exact_ones_with_and_without_the_diagonal() {
    let exact = [
        (12.0, [0.00050, 0.00015]),
        (24.0, [0.01147, 0.00313]),
        (48.0, [0.05579, 0.01278]),
        (70.0, [0.09456, 0.01850]),
        (100.0, [0.13647, 0.02181]),
        (120.0, [0.15866, 0.02230]),
    ];
    for (patterns, chances) in exact {
        let result = experiment(json!({
            "neurons": 120, "loads": [patterns / 120.0], "diagonal": ["zero", "keep"], "tie": "plus",
            "trials": if patterns < 20.0 { 4000 } else { 300 }, "cues": 1, "max_sweeps": 0,
        }));
        for (diagonal, chance) in ["zero", "keep"].into_iter().zip(chances) {
            let [found, error] = ["bit_error", "bit_error_se"]
                .map(|field| at(&result, json!({ "diagonal": diagonal }), field));
            assert!((found - chance).abs() < 3.5 * error + 5e-6, "{patterns} {diagonal}: {found}");
            assert!(error < 0.05 * chance, "{patterns} {diagonal}: {error}");
        }
    }
}

/// With every connection cut, a field is the bias.
#[test]
fn the_tie_rule_and_the_bias_decide_where_there_are_no_weights() {
    let base = json!({ "neurons": 40, "loads": [0.1], "damage": 1, "activity": 0.25, "trials": 2 });
    for (keys, flipped) in [
        (json!({}), 0.0),
        (json!({ "tie": "plus" }), 0.75),
        (json!({ "tie": "minus", "activation": "binary" }), 0.25),
        (json!({ "tie": "minus", "bias": 0.01, "update": "synchronous" }), 0.75),
    ] {
        let points = &experiment(with(&base, keys.clone()))["points"];
        assert_eq!(column(points, "bit_error"), [flipped], "{keys}");
        assert_eq!(column(points, "overlap"), [1.0 - 2.0 * flipped], "{keys}");
    }
}

/// One pattern is cued with just half of its cells flipped, so every field opposes its neuron.
#[test]
fn synchronous_updates_blink_where_single_ones_settle() {
    let base = json!({ "neurons": 20, "loads": [0.05], "noise": 0.5, "cues": 1, "trials": 1 });
    let overlap = |update| {
        column(&experiment(with(&base, json!({ "update": update })))["points"], "overlap")[0]
    };
    assert_eq!([overlap("synchronous"), overlap("ordered").abs()], [0.0, 1.0]);
}

#[test]
fn the_rectified_energy_has_no_valley_at_the_inverse() {
    let base = json!({ "rule": "dense", "power": 4, "neurons": 40, "loads": [0.1], "noise": 1 });
    let overlap =
        |on| column(&experiment(with(&base, json!({ "rectify": on })))["points"], "overlap")[0];
    assert!(overlap(false) == -1.0 && overlap(true) > -0.5, "{}", overlap(true));
}

/// One pattern gives its own cells the fields `(1 - a)^2 (a N - 1) / N = 0.0729` and
/// `-a (1 - a) a = -0.009`.
#[test]
fn a_sparse_pattern_is_stable_for_thresholds_between_its_two_fields() {
    let result = experiment(json!({
        "rule": "covariance", "activation": "binary", "activity": 0.1, "neurons": 100,
        "loads": [0.01], "bias": [0.0091, 0.0089, -0.0728, -0.073], "trials": 1,
    }));
    assert_eq!(column(&result["points"], "bit_error"), [0.9, 0.0, 0.0, 0.1]);
    assert_eq!(column(&result["points"], "exact"), [0.0, 1.0, 1.0, 0.0]);
}

#[test]
fn the_sparse_example_holds_most_at_a_middling_threshold() {
    let loads = column(&run_example("sparse")["thresholds"], "load");
    assert!(loads[0] < loads[1] && loads[1] < loads[2] && loads[2] > loads[3], "{loads:?}");
}

#[test]
fn a_silent_network_does_not_pass_for_recall_of_sparse_patterns() {
    let scene =
        json!({ "lab": "capacity", "neurons": 100, "loads": [0.02], "activity": 0.04, "bias": -5 });
    assert_says(&summary(&scene), &["Exact recall fails already", "overlap of 0.92"]);
}

#[test]
fn the_crosstalk_is_gaussian_with_the_variance_of_theory() {
    let scene = json!({ "lab": "capacity", "neurons": 400, "loads": [0.15], "damage": [0, 0.5] });
    let result = run(&with(&scene, json!({ "max_sweeps": 0, "trials": 4 })), &["crosstalk"]);
    for (network, kept) in [1.0, 0.5].into_iter().enumerate() {
        let histogram = &result["crosstalk"][network];
        let list =
            |field: &str| -> Vec<f64> { serde_json::from_value(histogram[field].clone()).unwrap() };
        let (edges, counts, bits) = (list("edges"), list("counts"), 4.0 * 400.0 * 60.0);
        assert_eq!(histogram["bits"].as_f64(), Some(bits));
        let average = |of: &dyn Fn(f64) -> f64| {
            let terms = edges.windows(2).zip(&counts);
            terms.map(|(bin, count)| of((bin[0] + bin[1]) / 2.0) * count / bits).sum::<f64>()
        };
        let mean = average(&|x| x);
        let variance = average(&|x| (x - mean).powi(2));
        assert!((mean - (kept - 1.0)).abs() < 0.02, "{mean}");
        assert!((variance / (kept * 0.15) - 1.0).abs() < 0.06, "{variance}");
        assert!((average(&|x| (x - mean).powi(4)) / variance.powi(2) - 3.0).abs() < 0.15);
        let flipped = result["points"][network]["bit_error"].as_f64().unwrap();
        assert!((average(&|x| f64::from(x < -1.0)) - flipped).abs() < 2e-4);
    }
}

#[test]
fn a_point_is_the_same_whatever_else_is_measured() {
    let one =
        json!({ "rule": "storkey", "neurons": 60, "loads": [0.3], "damage": 0.2, "noise": 0.2 });
    let many = json!({
        "rule": ["hebb", "storkey"], "neurons": [30, 60], "loads": [0.5, 0.3], "damage": [0, 0.2],
        "noise": [0, 0.2], "temperature": [0.5, 0], "experiment": "temperature", "max_sweeps": 20,
    });
    let alone = with(&one, json!({ "max_sweeps": 20 }));
    let point = experiment(alone.clone())["points"][0].clone();
    assert_eq!(experiment(many)["points"][63], point);
    assert_ne!(experiment(with(&alone, json!({ "seed": 2 })))["points"][0], point);
}

#[test]
fn a_cue_that_is_not_updated_has_exactly_its_noise() {
    let result =
        experiment(json!({ "experiment": "noise", "noise": [0, 0.25, 1], "max_sweeps": 0 }));
    assert_eq!(column(&result["points"], "overlap"), [1.0, 0.5, -1.0]);
    assert_eq!(column(&result["points"], "overlap_se"), [0.0; 3]);
    assert_eq!(column(&result["thresholds"], "noise"), [0.125]);
}

#[test]
fn one_warm_pattern_settles_on_the_root_of_m_equals_tanh_m_over_t() {
    let keys = json!({ "neurons": 4000, "loads": [0.00025], "temperature": [0.5, 0.8, 1.5] });
    let result = experiment(with(&keys, json!({ "max_sweeps": 30, "trials": 4 })));
    for (overlap, root) in column(&result["points"], "overlap").iter().zip([0.9575, 0.7104, 0.0]) {
        assert!((overlap - root).abs() < 0.025, "{overlap} for {root}");
    }
}

#[test]
fn with_few_patterns_most_random_starts_find_one() {
    let keys = json!({ "experiment": "starts", "neurons": 2000, "loads": [0.0005, 0.002, 0.004] });
    let points = &experiment(with(&keys, json!({ "cues": 10 })))["points"];
    let [pattern, inverse, mixture, other] =
        ["on_pattern", "on_inverse", "on_mixture", "on_other"].map(|field| column(points, field));
    for k in 0..3 {
        assert!(pattern[k] > 0.15 && inverse[k] > 0.15, "{points}");
        assert!((pattern[k] + inverse[k] + mixture[k] + other[k] - 1.0).abs() < 1e-12);
    }
    assert!(mixture[0] + other[0] == 0.0 && mixture[1] > 0.2, "{points}");
}

#[test]
fn the_smallest_and_fullest_networks_give_numbers_under_every_rule() {
    let rules = [
        "hebb",
        "storkey",
        "projection",
        "perceptron",
        "dense",
        "backprop",
        "unlearning",
        "covariance",
    ];
    let keys = json!({ "rule": rules, "neurons": [2, 5], "loads": [1e-6, 16], "trials": 1 });
    for name in ["load", "starts"] {
        let keys = with(&keys, json!({ "lab": "capacity", "experiment": name }));
        let points = &run(&keys, &["crosstalk"])["points"];
        assert!(column(points, "overlap").iter().all(|overlap| overlap.abs() <= 1.0));
        assert!(column(points, "bit_error").iter().all(|error| (0.0..=1.0).contains(error)));
        assert!(points[0]["overlap_se"].is_null());
        assert_says(&summary(&keys), &["Training gave up", "Dense, N = 5"]);
    }
}

#[test]
fn the_examples_of_load_show_the_collapse_and_the_end_of_exact_recall() {
    let collapse = run_example("collapse");
    let fall = |neurons: u32| {
        let overlap =
            |load: f64| at(&collapse, json!({ "neurons": neurons, "load": load }), "overlap");
        overlap(0.12) - overlap(0.21)
    };
    assert!(fall(1000) > 0.5 && fall(1000) > fall(300) && fall(300) > fall(100));
    assert!((0.138..0.18).contains(&column(&collapse["thresholds"], "load")[2]));

    // 1 / (2 ln N) is 0.109 and 0.072.
    let exact = run_example("exact");
    let share =
        |neurons: u32, load: f64| at(&exact, json!({ "neurons": neurons, "load": load }), "exact");
    assert!(share(100, 0.11) > 0.75 && share(1000, 0.07) > 0.75);
    assert!(share(1000, 0.12) < 0.3 && share(100, 0.12) > 0.6);
    let halves = column(&exact["thresholds"], "load");
    assert!(halves[0] > halves[1] && (0.072..0.12).contains(&halves[1]), "{halves:?}");
}

#[test]
fn the_example_of_rules_has_hebb_give_way_first_and_dense_not_at_all() {
    let loads = run_example("rules")["thresholds"].clone();
    let load = |rule: usize| loads[rule]["load"].as_f64();
    assert!((1..4).all(|rule| load(rule).unwrap() > 1.5 * load(0).unwrap()), "{loads}");
    assert_eq!(load(4), None);
}

#[test]
fn the_example_of_training_has_unlearning_beat_hebb_and_backprop_beat_both() {
    let loads = column(&run_example("trained")["thresholds"], "load");
    println!("hebb, unlearning and backprop give way at {loads:?}");
    assert!(loads[1] > 1.5 * loads[0] && loads[2] > loads[1], "{loads:?}");
}

#[test]
fn the_examples_of_noise_and_cuts_show_that_a_light_load_bears_more() {
    let basins = column(&run_example("basins")["thresholds"], "noise");
    assert!(basins[0] > 0.4 && basins.is_sorted_by(|a, b| a > b), "{basins:?}");
    let cuts = column(&run_example("cuts")["thresholds"], "damage");
    assert!(cuts[0] > 0.8 && cuts.is_sorted_by(|a, b| a > b), "{cuts:?}");
}

#[test]
fn the_examples_of_starts_and_temperature_show_their_regions() {
    let starts = run_example("starts");
    let share = |load: f64, field| at(&starts, json!({ "load": load }), field);
    assert!(share(0.01, "exact") > 0.6 && share(0.01, "on_mixture") > 0.1);
    assert!(share(0.08, "on_other") > 0.9);
    let map = run_example("map");
    let overlap =
        |load: f64, t: f64| at(&map, json!({ "load": load, "temperature": t }), "overlap");
    assert!(overlap(0.01, 0.5) > 0.9 && overlap(0.11, 0.1) > 0.9);
    assert!(overlap(0.01, 1.1).abs() < 0.3 && overlap(0.21, 0.1) < 0.6 && overlap(0.11, 0.7) < 0.4);
}

#[test]
fn scenes_are_written_so_that_they_read_back() {
    for name in
        ["collapse", "exact", "rules", "basins", "cuts", "starts", "map", "one-step", "sparse"]
    {
        let scene = Scene::from_link(&format!("#example=capacity-{name}")).unwrap();
        assert_eq!(Scene::from_json(&scene.to_json()).unwrap(), scene);
    }
}

#[test]
fn bad_experiments_are_refused_at_once() {
    let hundred: Vec<f64> = (1..=100).map(|k| f64::from(k) / 1000.0).collect();
    for (keys, words) in [
        (json!({ "loads": [] }), ["loads", "at least one"]),
        (json!({ "loads": [0.1, 0] }), ["loads[1]", "a number from"]),
        (json!({ "neurons": [100, 1.5] }), ["neurons[1]", "whole number"]),
        (json!({ "rule": ["hebb", "storky"] }), ["rule[1]", "\"storkey\""]),
        (json!({ "diagonal": "keep", "rule": ["hebb", "storkey"] }), ["diagonal", "storkey"]),
        (json!({ "activation": "binary", "rule": "dense" }), ["activation", "sign neurons"]),
        (json!({ "trials": 0 }), ["trials", "from 1"]),
        (json!({ "experiment": "starts", "noise": 0.1 }), ["noise", "no cue"]),
        (json!({ "experiment": "damage", "rule": "dense" }), ["damage", "dense"]),
        (json!({ "experiment": "damage", "neurons": 3000 }), ["damage", "2,048"]),
        (json!({ "neurons": 60000 }), ["60,000 neurons at load 0.3", "lower loads"]),
        (json!({ "neurons": 2000, "rule": "backprop" }), ["2,000 neurons", "backprop"]),
        (json!({ "neurons": 5000, "rule": "projection" }), ["5,000 neurons", "projection"]),
        (json!({ "noise": hundred }), ["100 curves", "fewer"]),
        (json!({ "trials": 10000 }), ["points times trials", "100,000"]),
        (json!({ "cues": 1000, "max_sweeps": 100000 }), ["billion operations", "fewer"]),
    ] {
        let scene = with(&json!({ "lab": "capacity" }), keys);
        cli(&["run", "-"], scene.to_string()).assert_refused(&words);
    }
}
