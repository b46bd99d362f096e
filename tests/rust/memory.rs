//! What the memory lab does, on chosen scenes.

use serde_json::{Value, json};

use crate::support::{
    assert_says, builtins, cli, example, read_json, run, stable_count, stored, summary, with,
};

fn alphabet(rule: &str) -> Value {
    json!({ "lab": "memory", "patterns": builtins("letters", 'A'..='Z'), "rule": rule })
}

fn count(result: &Value, cell: char) -> usize {
    result["state"].as_str().unwrap().matches(cell).count()
}

#[test]
fn projection_holds_all_letters_and_recalls_them_from_noise() {
    let mut recalled = 0;
    for (letter, seed) in (0..26).flat_map(|letter| (0..20).map(move |seed| (letter, seed))) {
        let trial =
            json!({ "cue": { "pattern": letter }, "noise": 0.1, "seed": 100 * letter + seed });
        let result = run(&with(&alphabet("projection"), trial), &[]);
        assert_eq!(stable_count(&result), 26);
        recalled += usize::from(result["match"] == stored(letter));
    }
    assert!(recalled * 100 >= 95 * 520, "{recalled} of 520");
}

#[test]
fn hebb_holds_no_letter_and_the_stronger_rules_hold_all() {
    let held = ["hebb", "perceptron", "dense"].map(|rule| stable_count(&run(&alphabet(rule), &[])));
    assert_eq!(held, [0, 26, 26]);
}

#[test]
fn the_perceptron_says_when_it_does_not_converge() {
    let parity =
        json!({ "lab": "memory", "rule": "perceptron", "patterns": ["000", "011", "101", "110"] });
    assert_eq!(run(&parity, &[])["converged"], false);
    assert_says(&summary(&parity), &["did not converge"]);
    assert_eq!(run(&alphabet("perceptron"), &[])["converged"], true);
}

#[test]
fn noise_flips_a_rounded_count_of_the_known_cells() {
    let cue = "+".repeat(30) + &"?".repeat(70);
    let result = run(
        &json!({ "lab": "memory", "cue": cue, "noise": 0.22, "unknown": "zero", "max_sweeps": 0 }),
        &[],
    );
    assert_eq!(['+', '-', '?'].map(|cell| count(&result, cell)), [23, 7, 70]);
}

#[test]
fn a_warm_neuron_is_on_as_often_as_the_formula_says() {
    // (1 + tanh(0.5 / 0.8)) / 2 = 0.7773; the standard error of 40,000 draws is 0.002.
    for update in ["shuffled", "ordered", "synchronous"] {
        let scene = json!({ "lab": "memory", "width": 200, "height": 200, "bias": 0.5, "temperature": 0.8, "max_sweeps": 1, "update": update });
        let result = run(&scene, &[]);
        assert!((count(&result, '+') as f64 / 40_000.0 - 0.7773).abs() < 0.008, "{update}");
        assert_eq!(result["outcome"], "limit");
    }
}

#[test]
fn random_updates_miss_a_share_of_one_over_e_in_a_sweep() {
    let scene =
        json!({ "lab": "memory", "width": 200, "height": 200, "unknown": "zero", "max_sweeps": 1 });
    assert_eq!(count(&run(&scene, &[]), '?'), 0);
    let missed = count(&run(&with(&scene, json!({ "update": "random" })), &[]), '?');
    assert!((missed as f64 / 40_000.0 - (-1.0f64).exp()).abs() < 0.008);
}

#[test]
fn a_pattern_that_is_switched_off_is_not_stored() {
    let scene = json!({ "lab": "memory", "patterns": [{ "cells": "++--+-", "enabled": false }, "+-+-+-"], "cue": "++--+-" });
    let result = run(&scene, &["weights"]);
    assert_eq!(
        result["weights"],
        run(&json!({ "lab": "memory", "patterns": ["+-+-+-"] }), &["weights"])["weights"]
    );
    assert_eq!(result["stable_patterns"], json!([false, true]));
}

#[test]
fn orthogonal_patterns_are_orthogonal_on_uneven_grids() {
    for (width, height, most) in [(8, 4, 31), (12, 10, 7), (6, 5, 1)] {
        for cued in 0..most {
            let patterns = builtins("orthogonal", 1..=most);
            let scene = json!({ "lab": "memory", "width": width, "height": height, "patterns": patterns, "cue": { "pattern": cued }, "max_sweeps": 0 });
            let expected: Value = (0..most).map(|k| u8::from(k == cued)).collect();
            assert_eq!(run(&scene, &[])["overlaps"], expected);
        }
    }
}

#[test]
fn a_mixture_with_an_inverted_part_is_recognised_among_other_patterns() {
    let cells = |k: usize| {
        let scene = json!({ "lab": "memory", "width": 30, "height": 30, "patterns": builtins("random", 1..=6), "cue": { "pattern": k } });
        (run(&scene, &[])["state"].as_str().unwrap().to_owned(), scene)
    };
    let [(a, scene), (b, _), (c, _)] = [1, 3, 4].map(cells);
    let vote = |((a, b), c): ((char, char), char)| if a != b { a } else { c };
    let cue: String = a.chars().zip(b.chars()).zip(c.chars()).map(vote).collect();
    assert_eq!(
        run(&with(&scene, json!({ "cue": cue })), &[])["match"],
        json!({ "kind": "mixture", "patterns": [1, 3, 4] })
    );
}

#[test]
fn text_is_completed_from_any_fragment_in_any_script() {
    let sentences = [
        "To be or not to be, that is the question",
        "To err is human",
        "Veni, vidi, vici",
        "Πάντα ῥεῖ",
        "学而时习之",
    ];
    let patterns: Value = sentences.iter().map(|text| json!({ "text": text })).collect();
    let scene = json!({ "lab": "memory", "patterns": patterns, "rule": "projection", "unknown": "zero", "update": "ordered" });
    for (fragment, sentence) in [
        ("To be or not to be, that is ____", 0),
        ("To err", 1),
        ("____, vidi", 2),
        ("veny, vidi", 2),
        ("Πάν", 3),
        ("学而", 4),
    ] {
        assert_eq!(
            run(&with(&scene, json!({ "cue": { "text": fragment } })), &[])["text"],
            sentences[sentence],
            "{fragment}"
        );
    }
}

#[test]
fn a_million_neurons_recall_exactly() {
    let scene = json!({ "lab": "memory", "width": 1024, "height": 1024, "patterns": builtins("random", 1..=16), "cue": { "pattern": 9 }, "noise": 0.25 });
    assert_eq!(run(&scene, &[])["match"], stored(9));
}

#[test]
fn rules_work_at_4096_neurons_with_cut_connections() {
    for rule in ["storkey", "perceptron"] {
        let scene = json!({ "lab": "memory", "width": 64, "height": 64, "patterns": builtins("random", 1..=8), "cue": { "pattern": 2 }, "noise": 0.2 });
        let result = run(&with(&scene, json!({ "rule": rule, "damage": 0.5 })), &[]);
        assert_eq!(result["match"], stored(2), "{rule}");
    }
}

/// The summary names the cause, and the first remedy that it prints makes the recall succeed.
#[test]
fn a_failure_is_explained_and_its_remedy_works() {
    let letters = with(&alphabet("projection"), json!({ "cue": { "pattern": 4 }, "noise": 0.1 }));
    let random =
        json!({ "lab": "memory", "patterns": builtins("random", 1..=60), "cue": { "pattern": 0 } });
    for (scene, cause) in [
        (with(&letters, json!({ "rule": "hebb" })), "too similar"),
        (random, "too many patterns"),
        (with(&letters, json!({ "noise": 0.5 })), "too far"),
        (with(&letters, json!({ "noise": 0.9 })), "inverse"),
        (with(&letters, json!({ "clamp": "known" })), "Clamps hold 26 cells"),
        (with(&letters, json!({ "bias": 2 })), "bias"),
        (with(&letters, json!({ "damage": 0.97 })), "97% of the connections"),
        (with(&letters, json!({ "temperature": 0.3 })), "temperature 0.3"),
        (with(&letters, json!({ "max_sweeps": 0 })), "sweep limit"),
        (
            json!({ "lab": "memory", "patterns": ["+-"], "cue": "++", "update": "synchronous", "seed": 2 }),
            "all at once",
        ),
    ] {
        let output = cli(&["run", "-"], scene.to_string());
        assert_says(output.text(), &[cause]);
        let remedy = output.text().lines().find_map(|line| line.split_once("--set ")).unwrap().1;
        let mended = cli(&["run", "-", "--set", remedy, "--json"], scene.to_string()).json();
        assert_eq!(mended["outcome"], "stable", "{cause}");
        assert_eq!(
            mended["overlaps"][scene["cue"]["pattern"].as_u64().unwrap_or(0) as usize]
                .as_f64()
                .unwrap()
                .abs(),
            1.0,
            "{cause}"
        );
    }
}

#[test]
fn the_verdict_says_when_another_pattern_was_nearer_to_the_cue() {
    let scene = json!({ "lab": "memory", "update": "ordered", "cue": "++++ +--- +++- +--- +---", "patterns": [
        { "name": "E", "cells": "++++ +--- +++- +--- ++++" }, { "name": "F", "cells": "++++ +--- +++- +--- +---" },
        { "name": "C", "cells": "++++ +--- +--- +--- ++++" }, { "name": "L", "cells": "+--- +--- +--- +--- ++++" },
    ] });
    assert_says(
        &summary(&scene),
        &[
            "Recalled E in 1 sweep, not F.",
            "F was nearer to the cue: 0 cells away, against 3 for E.",
        ],
    );
}

#[test]
fn the_shortest_start_that_tells_sentences_apart_recalls_each() {
    let sentences = [
        "The cat sat on the mat",
        "The cat came back",
        "The rain in Spain stays mainly in the plain",
        "The end",
        "Then",
        "It was the best of times",
        "It was the worst of times",
    ];
    let patterns: Value = sentences.iter().map(|text| json!({ "text": text })).collect();
    let scene = with(&example("sentences"), json!({ "patterns": patterns }));
    for sentence in sentences {
        let unique =
            |start: &&str| sentences.iter().filter(|other| other.starts_with(start)).count() == 1;
        let start = (1..=sentence.len()).map(|end| &sentence[..end]).find(unique).unwrap();
        assert_eq!(
            run(&with(&scene, json!({ "cue": { "text": start } })), &[])["text"],
            sentence,
            "{start}"
        );
    }
}

#[test]
fn hebbs_rule_holds_the_front_doors_pictures_and_recalls_each_from_its_noise() {
    let scene = read_json("src/labs/memory/welcome.json");
    assert_eq!(scene["rule"], "hebb");
    for (pattern, seed) in (0..3).flat_map(|pattern| (0..10).map(move |seed| (pattern, seed))) {
        let result =
            run(&with(&scene, json!({ "cue": { "pattern": pattern }, "seed": seed })), &[]);
        assert_eq!((stable_count(&result), &result["match"]), (3, &stored(pattern)));
    }
}
