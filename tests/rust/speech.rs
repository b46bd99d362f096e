//! The speech lab: its examples, grammars, connections, learning, format and refusals.

use hopfield_lab::Scene;
use serde_json::{Value, json};

use crate::support::{assert_says, cli, example, run, with};

const NAMES: [&str; 10] =
    ["zero", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine"];

pub fn named(digits: &str) -> Value {
    digits.bytes().map(|digit| NAMES[usize::from(digit - b'0')]).collect()
}

fn said(scene: &Value) -> Value {
    named(scene["say"].as_str().unwrap())
}

fn words(scene: &Value) -> Value {
    run(scene, &[])["words"].take()
}

#[test]
fn both_rules_read_both_voices_with_and_without_gaps() {
    for (voice, gap, say) in
        [("woman", 0.2, "0123456789"), ("man", 0.0, "9876543210"), ("woman", 0.0, "55067")]
    {
        for rule in ["perceptron", "back-propagation"] {
            let scene =
                json!({"lab": "speech", "say": say, "voice": voice, "gap": gap, "rule": rule});
            assert_eq!(words(&scene), named(say), "{scene}");
        }
    }
}

#[test]
fn the_opening_example_is_misread_until_it_relaxes() {
    let scene = example("spoken-digits");
    let result = run(&scene, &[]);
    assert_eq!(result["words"], said(&scene));
    assert_ne!(result["words_before_relaxation"], said(&scene));
}

#[test]
fn a_grammar_overturns_a_word_that_sounded_more_likely() {
    for name in ["grammar-overturns", "known-length"] {
        let scene = example(name);
        let (result, free) = (run(&scene, &[]), words(&with(&scene, json!({"grammar": "any"}))));
        assert_eq!((&result["words"], &result["allowed"]), (&said(&scene), &json!(true)));
        assert_ne!(result["words_before_relaxation"], said(&scene));
        assert_ne!(free, said(&scene));
        // It is these connections that do it.
        let cut = run(&with(&scene, json!({"off": ["grammar-to-word"]})), &[]);
        assert_eq!(cut["allowed"], false, "{name}");
    }
}

#[test]
fn a_list_wins_even_over_a_clear_word_and_the_nearest_number_is_chosen() {
    let scene =
        json!({"lab": "speech", "say": "427", "grammar": {"numbers": ["900", "421", "38", 5555]}});
    assert_eq!(words(&scene), named("421"));
    let silent = run(&with(&scene, json!({"say": ""})), &[]);
    assert_eq!((&silent["words"], &silent["allowed"]), (&json!([]), &json!(false)));
}

#[test]
fn without_overlap_inhibition_rivals_stay_on_and_are_all_read() {
    let scene = example("no-rivalry");
    assert!(words(&scene).as_array().unwrap().len() > said(&scene).as_array().unwrap().len());
    assert_eq!(words(&with(&scene, json!({"off": []}))), said(&scene));
    assert_says(cli(&["run", "#example=no-rivalry"], "").text(), &["no one reading", "off=[]"]);
}

#[test]
fn every_family_takes_part_in_the_run() {
    let scene = with(&example("spoken-digits"), json!({"grammar": {"length": 4}}));
    let whole = run(&scene, &[]);
    let families = "order sequence silence overlap mutual phoneme-to-evidence evidence-to-word \
                    word-to-phoneme word-to-grammar grammar-to-word bias";
    for family in families.split(' ') {
        let result = run(&with(&scene, json!({"off": [family]})), &[]);
        assert_ne!(result["updates"], whole["updates"], "{family}");
        assert_eq!(result["words_before_relaxation"], whole["words_before_relaxation"]);
    }
}

#[test]
fn pruning_saves_most_updates_and_keeps_the_reading() {
    let scene = json!({"lab": "speech", "say": "31415"});
    let [pruned, whole] =
        [true, false].map(|prune| run(&with(&scene, json!({"prune": prune})), &[]));
    assert_eq!(pruned["words"], whole["words"]);
    assert_eq!(whole["pruned"], 0);
    assert_eq!(whole["updates"], 40 * whole["nodes"].as_u64().unwrap());
    assert!(4 * pruned["updates"].as_u64().unwrap() < whole["updates"].as_u64().unwrap());
}

#[test]
fn the_boundaries_move_with_the_gaps() {
    let start = |gap: f64| {
        let result = run(&json!({"lab": "speech", "say": "91", "gap": gap}), &[]);
        result["spans"][1]["start"].as_f64().unwrap()
    };
    assert!((start(0.8) - start(0.2) - 0.6).abs() < 0.07);
}

#[test]
fn a_correction_is_learned_by_either_rule_and_its_weights_can_be_kept() {
    let taught = example("teach-a-word");
    let untaught = with(&taught, json!({"correction": null}));
    assert_ne!(words(&untaught), said(&taught));
    for rule in ["perceptron", "back-propagation"] {
        let mut result = run(&with(&taught, json!({"rule": rule})), &["adjustments"]);
        assert_eq!(
            (&result["words"], &result["learning"]["learned"]),
            (&said(&taught), &json!(true))
        );
        let kept =
            with(&untaught, json!({"rule": rule, "adjustments": result["adjustments"].take()}));
        assert_eq!(run(&kept, &[])["updates"], result["updates"]);
        let clear = with(&kept, json!({"say": "0123456789", "noise": 0}));
        assert_eq!(words(&clear), said(&clear));
    }
}

#[test]
fn a_false_word_can_be_unlearned() {
    let result = run(&json!({"lab": "speech", "say": "8", "correction": ""}), &[]);
    assert_eq!((&result["words"], &result["learning"]["learned"]), (&json!([]), &json!(true)));
}

#[test]
fn estimates_are_chances_and_find_the_vowel() {
    let result = run(&json!({"lab": "speech", "say": "2"}), &["estimates"]);
    let rows: Vec<Vec<f64>> = serde_json::from_value(result["estimates"].clone()).unwrap();
    assert!(
        rows.iter().all(|row| row.len() == 20 && (row.iter().sum::<f64>() - 1.0).abs() < 0.002)
    );
    assert!(rows[0][0] > 0.9 && rows[rows.len() / 2][19] > 0.5);
}

#[test]
fn every_key_survives_a_link() {
    let scene = json!({"version": 1, "lab": "speech", "say": "007", "voice": "man", "gap": 0.3, "noise": 0.5,
        "grammar": {"numbers": ["007", "112"]}, "rule": "perceptron", "off": ["bias"], "prune": false, "correction": "112"});
    let link = Scene::from_json(&scene.to_string()).unwrap().to_link("").unwrap();
    assert_eq!(Scene::from_link(&link).unwrap().to_json(), scene.to_string());
    let spelled = Scene::from_json(r#"{"lab": "speech", "say": "Four two-7"}"#).unwrap();
    assert_eq!(spelled, Scene::from_json(r#"{"lab": "speech"}"#).unwrap());
}

#[test]
fn bad_scenes_are_refused_with_the_place_and_the_fix() {
    let cases = [
        (json!({"say": "4 to 7"}), &["say", "\"to\" is not a digit"][..]),
        (json!({"say": "1".repeat(17)}), &["say", "limit of 16"]),
        (json!({"grammar": {"length": 0}}), &["grammar.length", "from 1 to 64"]),
        (json!({"grammar": {"numbers": []}}), &["grammar.numbers", "at least one"]),
        (json!({"grammar": {"numbers": ["12", "x"]}}), &["grammar.numbers[1]"]),
        (json!({"grammar": "digits"}), &["grammar", "\"any\""]),
        (json!({"off": ["overlaps"]}), &["off[0]", "Write \"overlap\""]),
        (json!({"features": "AAAA"}), &["features", "24 bytes"]),
        (json!({"features": "A".repeat(32 * 3001)}), &["features", "limit of 3,000"]),
        (json!({"features": "A".repeat(32), "say": "1"}), &["say", "synthesised"]),
        (json!({"say": "", "correction": "12"}), &["correction", "no place"]),
        (json!({"adjustments": {"bytes": 2, "packed": "P4A"}}), &["adjustments", "this rule has"]),
    ];
    for (keys, words) in cases {
        cli(&["run", "-"], with(&json!({"lab": "speech"}), keys).to_string()).assert_refused(words);
    }
}

#[test]
fn the_weights_keep_within_their_size() {
    let size = |name: &str| std::fs::metadata(format!("www/speech/{name}.bin")).unwrap().len();
    assert!(size("weights") + size("voices") <= 400_000);
}
