//! The BAM lab: its examples, verdicts, format and refusals.

use hopfield_lab::Scene;
use serde_json::{Value, json};

use crate::support::{
    assert_refused, assert_says, assert_within, cli, example, run, stored, summary, with,
};

fn random_pairs(count: usize) -> Value {
    let random = |k: usize| json!({ "builtin": format!("random/{k}") });
    (1..=count).map(|k| json!({ "x": random(2 * k), "y": random(2 * k + 1) })).collect()
}

#[test]
fn ten_digits_and_their_names_are_recalled_both_ways_and_hebbs_rule_loses_them() {
    for (index, side) in (0..10).flat_map(|index| [(index, "x"), (index, "y")]) {
        let cue = json!({ "cue": { side: { "pair": index } }, "noise": 0.1 });
        let expected =
            json!({ "match": stored(index), "stable_pairs": vec![true; 10], "converged": true });
        assert_within(&run(&with(&example("digit-names"), cue), &[]), &expected, 0.0, side);
    }
    assert_eq!(run(&example("hebb-digit-names"), &[])["stable_pairs"], json!(vec![false; 10]));
}

#[test]
fn the_examples_recall_what_they_promise() {
    for (name, index) in [
        ("picture-and-name", 0),
        ("name-and-picture", 1),
        ("textbook-pairs", 0),
        ("digit-names", 7),
        ("hopfield-as-bam", 0),
        ("large-pairs", 0),
    ] {
        assert_eq!(run(&example(name), &[])["match"], stored(index), "{name}");
    }
}

/// The matrix would take 2^32 numbers. The energy is `-sum_k (x^k . x)(y^k . y)`.
#[test]
fn layers_of_256_by_256_are_exact() {
    let cells = |k: u64| -> String {
        let bit = |i: u64| (i + (k << 20)).pow(2).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 63;
        (0..1 << 16).map(|i| ['-', '+'][bit(i) as usize]).collect()
    };
    let pairs: Vec<[String; 2]> = (0..5).map(|k| [cells(2 * k), cells(2 * k + 1)]).collect();
    let scene = json!({
        "lab": "bam", "x_size": [256, 256], "y_size": [256, 256], "noise": 0.4,
        "pairs": pairs.iter().map(|[x, y]| json!({ "x": x, "y": y })).collect::<Value>(),
        "cue": { "y": pairs[3][1] },
    });
    let dot = |a: &str, b: &str| -> i64 {
        a.bytes().zip(b.bytes()).map(|(a, b)| if a == b { 1 } else { -1 }).sum()
    };
    let [x, y] = &pairs[3];
    let energy: i64 = pairs.iter().map(|pair| -dot(&pair[0], x) * dot(&pair[1], y)).sum();
    let expected = json!({ "x": x, "y": y, "energy": energy, "stable_pairs": vec![true; 5] });
    assert_within(&run(&scene, &[]), &expected, 0.0, "result");
}

#[test]
fn under_hopfield_each_half_step_is_a_synchronous_sweep() {
    let patterns = ["A", "B", "C", "D"].map(|name| json!({ "builtin": format!("letters/{name}") }));
    for rule in ["hebb", "storkey", "projection", "perceptron"] {
        let common = json!({ "rule": rule, "noise": 0.3, "tie": "plus" });
        let memory = json!({
            "lab": "memory", "patterns": patterns, "cue": { "pattern": 1 }, "update": "synchronous",
        });
        let bam = json!({
            "lab": "bam", "hopfield": true, "cue": { "x": { "pair": 1 } },
            "pairs": patterns.each_ref().map(|x| json!({ "x": x })),
        });
        let [sweeps, halves] =
            [memory, bam].map(|scene| run(&with(&common, scene), &["trace"])["trace"].clone());
        let (sweeps, halves) = (sweeps.as_array().unwrap(), halves.as_array().unwrap());
        assert!(sweeps.len().min(halves.len()) > 1);
        for (step, (sweep, half)) in sweeps.iter().zip(halves).enumerate() {
            assert_eq!(sweep["state"], half[["x", "y"][step % 2]], "{rule}, step {step}");
        }
    }
}

#[test]
fn a_failed_recall_says_why() {
    let textbook = example("textbook-pairs");
    let contradictory = json!({
        "lab": "bam", "cue": { "x": { "pair": 0 } }, "rule": "perceptron",
        "pairs": [{ "x": "++-", "y": "+-" }, { "x": "++-", "y": "--" }, { "x": "++-", "y": "-+" }],
    });
    let crowded = json!({
        "lab": "bam", "x_size": [8, 8], "y_size": [4, 2], "pairs": random_pairs(40),
        "cue": { "x": { "pair": 0 } },
    });
    let verdicts: [(Value, &[&str]); 7] = [
        (textbook.clone(), &["Recalled pair 1 from x in 2 half-steps", "4 of 4 pairs"]),
        (json!({ "lab": "bam" }), &["Nothing is stored"]),
        (example("hebb-digit-names"), &["don’t hold seven", "would flip", "shares"]),
        (contradictory, &["has the same", "did not converge"]),
        (crowded, &["40 pairs", "smaller layer"]),
        (with(&textbook, json!({ "clamp": [0] })), &["1 cell away", "clamps hold 1 cell wrong"]),
        (with(&example("picture-and-name"), json!({ "noise": 1 })), &["inverse of heart"]),
    ];
    for (scene, words) in verdicts {
        assert_says(&summary(&scene), words);
    }
}

#[test]
fn two_pairs_with_one_x_are_stable_but_not_both_recalled() {
    let scene = json!({ "lab": "bam", "cue": { "x": { "pair": 1 } },
        "pairs": [{ "x": "++-+", "y": "++-" }, { "x": "++-+", "y": "+-+" }] });
    assert_eq!(run(&scene, &[])["stable_pairs"], json!([true, true]));
    let said = summary(&scene);
    assert_says(&said, &["pair 1 has the same x with another y", "both ways: 0 of 2 pairs"]);
    assert!(!said.contains("--set"), "{said}");
}

#[test]
fn a_cue_that_fits_two_pairs_is_judged_by_the_one_that_was_meant() {
    let scene = json!({ "lab": "bam", "unknown": "zero", "cue": { "x": "++++????" },
        "pairs": [{ "x": "++++++++", "y": "++++" }, { "x": "++++----", "y": "++--" }] });
    assert_says(&summary(&scene), &["Recalled pair 1", "fits pair 1 and pair 2 equally well"]);
    let other = summary(&with(&scene, json!({ "meant": 1 })));
    assert_says(&other, &["not pair 2", "fits pair 2 and pair 1 equally well"]);
}

#[test]
fn a_good_cue_is_not_blamed_where_pairs_are_alike() {
    let scene = json!({ "lab": "bam", "noise": 0.1, "cue": { "x": { "pair": 1 } },
        "pairs": [{ "x": "++++++++++", "y": "++++" }, { "x": "++++++++--", "y": "++--" }] });
    assert_says(
        &summary(&scene),
        &["not pair 2", "The cue is good", "80% of its cells with pair 1"],
    );
}

#[test]
fn less_noise_is_offered_only_if_it_recalls() {
    let scene =
        json!({ "lab": "bam", "x_size": [8, 8], "y_size": [8, 4], "pairs": random_pairs(8) });
    let mut remedies = 0;
    for (seed, noise) in (0..16).zip([0.35, 0.45].into_iter().cycle()) {
        let keys = json!({ "cue": { "y": { "pair": seed % 8 } }, "seed": seed, "noise": noise });
        let scene = with(&scene, keys);
        let said = summary(&scene);

        if let Some((_, offer)) = said.split_once("--set noise=") {
            let less: String = offer.chars().take_while(|c| "0123456789.".contains(*c)).collect();
            let mended = with(&scene, json!({ "noise": less.parse::<f64>().unwrap() }));
            assert_eq!(run(&mended, &[])["match"], stored(seed % 8), "{said}");
            remedies += 1;
        }
    }
    assert!(remedies > 3, "{remedies}");
}

#[test]
fn a_study_measures_the_cued_pair() {
    let study = json!({ "study": { "vary": { "noise": [0, 1] }, "trials": 2 } });
    let points = &run(&with(&example("picture-and-name"), study), &[])["study"];
    let expected = |exact, overlap| json!({ "measures": { "exact": { "mean": exact }, "overlap": { "mean": overlap } } });
    assert_within(points, &json!([expected(1, 1), expected(0, -1)]), 0.0, "study");
}

#[test]
fn a_pair_that_is_switched_off_is_not_in_the_weights() {
    let pairs = json!([{ "x": "+-", "y": "+" }, { "x": "++", "y": "-", "enabled": false }]);
    let result = run(&json!({ "lab": "bam", "pairs": pairs }), &["weights"]);
    assert_within(&result["weights"], &json!([[1], [-1]]), 0.0, "weights");
}

#[test]
fn a_scene_is_written_as_it_was_read() {
    let every_key = json!({
        "version": 1, "lab": "bam", "x_size": [2, 2], "y_size": [12, 6],
        "pairs": [
            { "name": "one", "x": "+--+", "y": { "written": "Hé" } },
            { "x": "++--", "y": { "builtin": "icons/key" }, "enabled": false },
        ],
        "rule": "perceptron", "cue": { "x": "+?-+" }, "noise": 0.5, "unknown": "zero",
        "clamp": [0, 3], "tie": "minus", "meant": 1,
    });
    let blank_y = json!({ "version": 1, "lab": "bam", "x_size": [1, 1], "y_size": [2, 1], "cue": { "y": {} } });
    for scene in [every_key, blank_y, example("hopfield-as-bam")] {
        assert_eq!(cli(&["scene", "-"], scene.to_string()).json(), scene);
    }
}

#[test]
fn bad_keys_are_refused() {
    let one = json!([{ "x": "+++", "y": "+-" }]);
    let word = |word: &str| json!({ "pairs": [{ "x": "+", "y": { "written": word } }] });
    let large = |pairs, rule| json!({ "x_size": [512, 512], "y_size": [512, 512], "pairs": random_pairs(pairs), "rule": rule });
    let refusals: [(Value, &[&str]); 18] = [
        (json!({ "pair": [] }), &["pair: unknown key", "Write \"pairs\""]),
        (json!({ "pairs": [{ "x": "++" }] }), &["pairs[0]:", "no \"y\""]),
        (json!({ "pairs": ["++"] }), &["pairs[0]:", "an object"]),
        (json!({ "pairs": [{ "x": "+?", "y": "+" }] }), &["pairs[0].x:", "unknown"]),
        (json!({ "pairs": [one[0], { "x": "+++", "y": "+" }] }), &["pairs[1].y:", "exactly 2"]),
        (json!({ "pairs": one, "x_size": [2, 2] }), &["pairs[0].x:", "2 by 2"]),
        (json!({ "x_size": 4 }), &["x_size:", "[16, 16]"]),
        (json!({ "pairs": one, "cue": "+++" }), &["cue:", "an object"]),
        (json!({ "pairs": one, "cue": { "x": "+++", "y": "++" } }), &["cue:", "exactly one"]),
        (json!({ "pairs": one, "cue": { "y": "+++" } }), &["cue.y:", "exactly 2"]),
        (json!({ "pairs": one, "cue": { "y": { "pair": 1 } } }), &["cue.y.pair:", "1 pair"]),
        (json!({ "pairs": one, "cue": { "y": "++" }, "clamp": [2] }), &["clamp[0]:", "0 to 1"]),
        (json!({ "rule": "storkey" }), &["rule:", "perceptron"]),
        (
            json!({ "pairs": [{ "x": "+", "y": "-" }], "hopfield": true }),
            &["pairs[0].y:", "itself"],
        ),
        (word("猫"), &["pairs[0].y:", "can't write \"猫\""]),
        (json!({ "y_size": [1_000_000, 1_000_000] }), &["y_size:", "1,048,576"]),
        (large(129, "hebb"), &["pairs", "67,108,864"]),
        (large(5, "perceptron"), &["perceptron", "2,097,152"]),
    ];
    for (keys, words) in refusals {
        assert_refused(&with(&json!({ "lab": "bam" }), keys), words);
    }
    let scene = with(&json!({ "lab": "bam" }), large(1, "hebb"));
    let scene = Scene::from_json(&scene.to_string()).unwrap();
    for field in ["weights", "trace"] {
        let refusal = hopfield_lab::run(&scene, &[field]).unwrap_err().to_string();
        assert_says(&refusal, &[field, "smaller layers"]);
    }
}
