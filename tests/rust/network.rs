//! The network lab: its examples, other kinds of neuron, plans, imports and refusals.

use hopfield_lab::Scene;
use serde_json::{Value, json};

use crate::support::{
    assert_says, assert_within, cli, example, read_json, run, stored, summary, with,
};

fn gives(scene: &Value, show: &[&str], expected: Value) {
    assert_within(&run(scene, show), &expected, 1e-4, &scene.to_string());
}

#[test]
fn the_small_cases_of_the_memory_lab_pass_here_and_are_examples() {
    let files = std::fs::read_dir("src/labs/network/examples").unwrap();
    let examples: Vec<Value> =
        files.map(|file| read_json(file.unwrap().path().to_str().unwrap())).collect();
    let cases = read_json("tests/cases/memory.json");
    let small = cases.as_array().unwrap().iter().filter(|case| case["scene"]["width"].is_null());
    let mut exact = 0;
    for case in small.clone() {
        let show: Vec<&str> =
            case["show"].as_array().into_iter().flatten().flat_map(Value::as_str).collect();
        gives(&with(&case["scene"], json!({"lab": "network"})), &show, case["expect"].clone());
        let shares = |example: &Value, key: &str| example[key] == case["scene"][key];
        let like: Vec<&Value> =
            examples.iter().filter(|e| e["lab"] == "network" && shares(e, "patterns")).collect();
        assert!(!like.is_empty(), "{}", case["about"]);
        for example in like
            .iter()
            .filter(|e| ["cue", "update", "tie", "clamp", "rule"].iter().all(|key| shares(e, key)))
        {
            gives(example, &show, case["expect"].clone());
            exact += 1;
        }
    }
    assert_eq!((small.count(), exact), (26, 16));
}

#[test]
fn the_other_examples_show_what_their_notes_say() {
    gives(
        &example("homework"),
        &[],
        json!({"match": stored(0), "sweeps": 1, "stable_patterns": [true, true]}),
    );
    gives(&example("order-of-updates"), &[], json!({"state": "---"}));
    gives(&with(&example("order-of-updates"), json!({"picks": [1]})), &[], json!({"state": "+++"}));
    gives(&example("chase"), &["stable_states"], json!({"period": 2, "stable_states": []}));
    gives(&example("frustrated-triangle"), &[], json!({"state": "--+", "energy": -1}));
    gives(&example("weights-and-biases"), &[], json!({"state": "+---", "energy": -5.25}));
    let winners = json!({"values": [0, 0, 0, 1], "energy": -1, "stable_states": ["+---", "-+--", "--+-", "---+"]});
    gives(&example("winner-takes-all"), &["stable_states"], winners);
    gives(&example("saturating-pair"), &[], json!({"outcome": "stable", "values": [1, 1]}));
    let ends = ["keep", "plus", "minus"]
        .map(|tie| run(&with(&example("tie-rules"), json!({"tie": tie})), &[])["state"].clone());
    assert!(ends[0] != ends[1] && ends[1] != ends[2] && ends[0] != ends[2], "{ends:?}");

    let root = (0..200).fold(1.0, |s: f64, _| (1.6 * s).tanh());
    gives(&example("two-valleys"), &[], json!({"outcome": "stable", "values": [root, root]}));
    gives(&with(&example("two-valleys"), json!({"gain": 0.5})), &[], json!({"values": [0, 0]}));
    let circling = run(&example("oscillator"), &["trace"]);
    let late = &circling["trace"].as_array().unwrap()[20..];
    for quadrant in ["++", "-+", "--", "+-"] {
        assert!(late.iter().any(|entry| entry["state"] == quadrant), "{quadrant}");
    }
}

#[test]
fn every_shared_key_means_what_it_means_in_the_memory_lab() {
    let base = json!({"width": 3, "height": 3, "patterns": ["++-+--+-+", "+-++-+---"], "cue": "++?+-?--+", "normalize": true, "seed": 5});
    for keys in [
        json!({"rule": "storkey", "noise": 0.3}),
        json!({"rule": "projection", "unknown": "zero", "clamp": "known"}),
        json!({"rule": "perceptron", "update": "random", "tie": "minus"}),
        json!({"rule": "dense", "power": 3, "bias": 0.25}),
        json!({"temperature": 0.7, "max_sweeps": 9, "clamp": [0, 4]}),
        json!({"damage": 0.4, "update": "ordered"}),
        json!({"mixing": [[0, 1], [1, 0]], "update": "synchronous"}),
        json!({"transform": "rotate", "displace": 1, "update": "synchronous"}),
        json!({"transform": {"shift": [1, 0]}, "update": "synchronous", "cue": {"pattern": 1}, "displace": 2}),
        json!({"max_sweeps": 0}),
        json!({"rule": "covariance", "diagonal": "keep", "bias": -0.1, "flips": 2}),
        json!({"rule": "dense", "power": 3, "rectify": true}),
        json!({"random": {"count": 2, "activity": 0.3}, "cue": {"pattern": 3}, "flips": 1}),
        json!({"patterns": [], "random_weights": true, "symmetrise": true}),
    ] {
        let [memory, network] = ["memory", "network"].map(|lab| {
            run(
                &with(&with(&base, keys.clone()), json!({"lab": lab})),
                &["fields", "trace", "stable_states"],
            )
        });
        assert_eq!(memory, network, "{keys}");
    }
}

/// The two labs run these neurons on different engines.
#[test]
fn binary_neurons_follow_every_convention_as_in_the_memory_lab() {
    let base = json!({"width": 12, "height": 1, "random": {"count": 3, "activity": 0.25}, "normalize": true,
        "activation": "binary", "cue": {"pattern": 1}, "flips": 3, "max_sweeps": 7, "bias": -0.03});
    for rule in ["hebb", "covariance", "projection"] {
        for keys in [
            json!({"diagonal": "keep", "update": "synchronous"}),
            json!({"activity": 0.4, "tie": "minus"}),
            json!({"temperature": 0.1, "update": "random"}),
        ] {
            let scene = with(&with(&base, keys), json!({"rule": rule}));
            let [memory, network] = ["memory", "network"].map(|lab| {
                run(
                    &with(&scene, json!({"lab": lab})),
                    &["weights", "fields", "trace", "stable_states"],
                )
            });
            assert_within(&network, &memory, 1e-9, &scene.to_string());
        }
    }
}

#[test]
fn the_examples_of_conventions_show_what_their_notes_say() {
    let changed = |name, keys| with(&example(name), keys);
    gives(&example("kept-diagonal"), &[], json!({"state": example("kept-diagonal")["cue"]}));
    gives(&changed("kept-diagonal", json!({"diagonal": "zero"})), &[], json!({"match": stored(0)}));
    gives(&example("sparse-by-hand"), &[], json!({"match": stored(0)}));
    gives(&changed("sparse-by-hand", json!({"bias": 0})), &[], json!({"state": "++----++"}));
    gives(&example("random-and-symmetric"), &[], json!({"outcome": "cycle"}));
    let symmetric = changed("random-and-symmetric", json!({"symmetrise": true}));
    gives(&symmetric, &[], json!({"outcome": "stable"}));
}

#[test]
fn the_energy_without_the_half_is_the_same_everywhere() {
    let base = json!({"lab": "network", "weights": [[0, 1.5], [1.5, 0]], "bias": [0.25, 0], "cue": "-+",
        "update": "ordered", "double_energy": true});
    for (activation, energies) in
        [("sign", [-3.5, 2.5, 3.5, -2.5]), ("binary", [-3.5, -0.5, 0.0, 0.0])]
    {
        let scene = with(&base, json!({"activation": activation}));
        let trace = [energies[2], -3.5].map(|energy| json!({"energy": energy}));
        let states = energies.map(|energy| json!({"energy": energy}));
        gives(
            &scene,
            &["trace", "states"],
            json!({"energy": -3.5, "trace": trace, "states": states}),
        );
        assert_says(&summary(&scene), &["energy −3.5", "Energy: −3.5"]);
    }
}

#[test]
fn a_study_measures_every_kind_of_neuron() {
    let scene = json!({"lab": "network", "patterns": ["++--+-"], "cue": {"pattern": 0}, "flips": 1,
        "study": {"vary": {"activation": ["sign", "binary", "tanh"]}, "trials": 3}});
    let point = json!({"measures": {"exact": {"mean": 1}, "stable": {"mean": 1}, "mean_overlap": {"mean": 1}}});
    assert_within(&run(&scene, &[])["study"], &json!([point, point, point]), 0.01, "study");
}

#[test]
fn verdicts_on_other_neurons_name_a_wrong_pattern_and_offer_only_what_helps() {
    let wrong = json!({"lab": "network", "patterns": ["++--", "--++"], "activation": "binary",
        "cue": {"pattern": 0}, "noise": 1});
    assert_says(&summary(&wrong), &["Recalled pattern 2", "not pattern 1"]);
    for (weight, helps) in [(0.0, false), (0.5, true)] {
        let faint = json!({"lab": "network", "weights": [[0, weight], [weight, 0]], "activation": "tanh", "start": [0.5, 0.5]});
        let said = summary(&faint);
        assert!(
            said.contains("middle of its range") && said.contains("Raise the gain") == helps,
            "{said}"
        );
    }
}

#[test]
fn continuous_time_follows_the_exact_solution() {
    // Unconnected neurons: u(t) = b + (u(0) - b) exp(-t).
    let scene = json!({"lab": "network", "weights": [[0, 0], [0, 0]], "bias": [1, -0.5], "activation": "tanh",
        "gain": 2, "continuous": true, "start": [-0.5, 0.25], "max_sweeps": 3});
    let output = |start: f64, bias: f64| {
        (2.0 * (bias + (start.atanh() / 2.0 - bias) * (-3f64).exp())).tanh()
    };
    assert_within(
        &run(&scene, &[])["values"],
        &json!([output(-0.5, 1.0), output(0.25, -0.5)]),
        1e-6,
        "values",
    );
}

#[test]
fn warm_binary_neurons_visit_states_by_their_energy() {
    let scene = json!({"lab": "network", "weights": [[0, 1], [1, 0]], "bias": [-0.5, 0.25], "activation": "binary",
        "temperature": 0.8, "max_sweeps": 8000});
    let result = run(&scene, &["trace"]);
    let weights = [("--", 0.0), ("+-", 0.5), ("-+", -0.25), ("++", -0.75)]
        .map(|(state, energy)| (state, f64::exp(-energy / 0.8)));
    let total: f64 = weights.iter().map(|(_, weight)| weight).sum();
    for (state, weight) in weights {
        let visits =
            result["trace"].as_array().unwrap().iter().filter(|entry| entry["state"] == state);
        assert!((visits.count() as f64 / 8001.0 - weight / total).abs() < 0.02, "{state}");
    }
}

#[test]
fn all_65536_states_are_listed() {
    let result = run(&example("stable-mixture"), &["states"]);
    let states = result["states"].as_array().unwrap();
    assert_eq!(states.len(), 65_536);
    let start = states.iter().find(|entry| entry["state"] == result["state"]).unwrap();
    assert_eq!((&start["attractor"], &start["energy"]), (&result["state"], &result["energy"]));
}

#[test]
fn a_small_table_of_weights_opens_here() {
    let scene = cli(&["scene", "-"], "0,1.5,-2\n1.5,0,1\n-2,1,0\n").json();
    assert_eq!((&scene["lab"], &scene["weights"][0]), (&json!("network"), &json!([0, 1.5, -2])));
    let large = format!("{}\n", ["-0.5"; 17].join(",")).repeat(17);
    assert_eq!(cli(&["scene", "-"], large).json()["lab"], "memory");
    let result =
        cli(&["run", "-", "--set", "lab=network", "--show", "weights", "--json"], "1,-1,1,1\n")
            .json();
    assert_eq!(result["weights"][0], json!([0, -1, 1, 1]));
}

#[test]
fn rules_that_train_give_every_kind_of_neuron_the_memory_labs_weights() {
    for rule in ["backprop", "unlearning"] {
        let scene = json!({"lab": "memory", "rule": rule, "patterns": ["++--+-+-", "+-+---++"]});
        let expected = run(&scene, &["weights"]);
        for activation in ["sign", "tanh"] {
            let keys = json!({"lab": "network", "activation": activation});
            let result = run(&with(&scene, keys), &["weights"]);
            assert_eq!(result["weights"], expected["weights"], "{rule}, {activation}");
            assert_eq!(result["training"], expected["training"], "{rule}, {activation}");
        }
    }
}

#[test]
fn keys_that_disagree_are_refused_by_name() {
    let base = json!({"lab": "network", "weights": [[0, 1], [1, 0]]});
    for (keys, words) in [
        (json!({"weights": null, "patterns": ["+".repeat(17)]}), &["17", "16", "memory"][..]),
        (json!({"rule": "modern"}), &["rule", "modern", "memory"]),
        (json!({"compare": ["storkey"]}), &["compare", "only the memory lab"]),
        (json!({"continuous": true}), &["continuous", "tanh"]),
        (json!({"activation": "tanh", "temperature": 1}), &["temperature", "gain"]),
        (json!({"activation": "tanh", "continuous": true, "gain": 5000}), &["continuous", "1,000"]),
        (json!({"activation": "sigmoid", "start": [0.5, -0.5]}), &["start[1]", "from 0 to 1"]),
        (json!({"activation": "tanh", "start": [0.5]}), &["start", "exactly 2"]),
        (json!({"start": [1, 1]}), &["start", "cue"]),
        (json!({"update": "ordered", "order": [1, 1]}), &["order[1]", "once"]),
        (json!({"order": [1, 0]}), &["order", "ordered"]),
        (json!({"picks": [2]}), &["picks[0]"]),
        (json!({"picks": [0], "clamp": [0]}), &["picks[0]", "clamped"]),
        (json!({"positions": [[0, 0], [1]]}), &["positions[1]", "[x, y]"]),
    ] {
        assert_says(
            &Scene::from_json(&with(&base, keys).to_string()).unwrap_err().to_string(),
            words,
        );
    }
    let graded = with(&base, json!({"activation": "tanh"})).to_string();
    cli(&["run", "-", "--show", "states"], graded)
        .assert_refused(&["show states", "infinitely many"]);
}
