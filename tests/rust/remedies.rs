//! A verdict blames only what is there, and offers only changes that change something.

use serde_json::{Value, json};

use crate::support::{assert_says, builtins, example, run, stored, summary, with};

#[test]
fn biases_of_zero_are_not_blamed() {
    let scene = json!({ "lab": "memory", "width": 16, "patterns": builtins("letters", 'A'..='Z'),
        "cue": { "pattern": 0 } });
    let under = |bias: f64| summary(&with(&scene, json!({ "bias": vec![bias; 256] })));
    assert_says(&under(0.0), &["A is not stable"]);
    assert_eq!(under(0.0), summary(&scene));
    // Without the bias these letters are still too similar, so its removal is offered only where
    // it is all that is wrong.
    assert_says(&under(0.01), &["The bias pushes", "--set rule=projection"]);
    assert!(!under(0.01).contains("--set bias"));
    let biased = with(&scene, json!({ "rule": "projection", "bias": 2 }));
    assert_says(&summary(&biased), &["The bias pushes", "--set bias=null"]);
}

#[test]
fn nothing_is_raised_that_is_at_its_limit() {
    let fading = |weight: f64, gain: u32| {
        summary(&json!({ "lab": "network", "activation": "tanh", "weights": [[weight]],
            "gain": gain, "start": [0.5] }))
    };
    let drifting = |bias: f64, max_sweeps: u32| {
        summary(&json!({ "lab": "network", "activation": "saturating", "weights": [[1]],
            "bias": bias, "max_sweeps": max_sweeps, "start": [0] }))
    };
    for (below, at, remedy, cause) in [
        (
            fading(1.5e-6, 500_000),
            fading(5e-7, 1_000_000),
            "--set gain=1000000",
            "Every output is in the middle of its range",
        ),
        (
            drifting(0.01, 20),
            drifting(5e-6, 100_000),
            "--set max_sweeps=200",
            "still changing at the limit",
        ),
    ] {
        assert_says(&below, &[cause, remedy]);
        assert_says(&at, &[cause]);
        assert!(!at.contains("--set"), "{at}");
    }
}

/// The scene after each of the remedies that its verdict offers.
fn remedied(scene: &Value) -> Vec<Value> {
    let apply = |line: &str| {
        let mut scene = scene.clone();
        for setting in line.split("--set ").skip(1) {
            let (key, value) = setting.trim().trim_matches('\'').split_once('=').unwrap();
            scene[key] = serde_json::from_str(value).unwrap_or_else(|_| value.into());
        }
        scene
    };
    summary(scene).lines().filter(|line| line.contains("--set ")).map(apply).collect()
}

/// Pictures whose upper halves are the same.
fn twins() -> Value {
    let top = "+--+-++-+-+--+-+++--+--+-+-++--+";
    let lower = ["++++----++++----++++----++++----", "+-+-+-+--+-+-+-++-+-+-+--+-+-+-+"];
    json!({ "lab": "memory", "width": 8, "rule": "projection", "patterns": lower.map(|it| [top, it].concat()),
        "cue": format!("{top}{}", "?".repeat(32)) })
}

#[test]
fn a_cue_that_fits_two_patterns_is_said_to() {
    let came = run(&twins(), &[])["match"]["patterns"][0].as_u64().unwrap();
    let told = |meant: Option<u64>| summary(&with(&twins(), json!({ "meant": meant })));
    for meant in [None, Some(0), Some(1)] {
        assert_says(&told(meant), &["The cue fits both", "equally well"]);
        assert_eq!(told(meant).contains(", not pattern"), meant == Some(1 - came));
    }
    let missed = told(Some(1 - came));
    assert_says(&missed, &["Copy most of"]);
    assert!(!missed.contains("too far"), "{missed}");
}

#[test]
fn a_near_cue_is_not_blamed_and_every_remedy_recalls() {
    // The two patterns differ in 2 cells of 64.
    let first = "+--+-++-+-+--+-+++--+--+-+-++--+".repeat(2);
    let scene = json!({ "lab": "memory", "width": 8, "rule": "dense", "noise": 0.18,
        "patterns": [first, format!("-+{}", &first[2..])], "cue": { "pattern": 0 } });
    let seeds = (1..40).map(|seed| with(&scene, json!({ "seed": seed })));
    let failing: Vec<_> = seeds.filter(|scene| run(scene, &[])["match"] != stored(0)).collect();
    assert!(failing.len() >= 3);
    let mut offered = 0;
    for scene in &failing {
        let text = summary(scene);
        assert_says(&text, &["are similar", "only 2 of"]);
        assert!(!text.contains("too far"), "{text}");
        for scene in remedied(scene) {
            assert_eq!(run(&scene, &[])["match"], stored(0), "{text}");
            offered += 1;
        }
    }
    assert!(offered > 0);
}

#[test]
fn sparse_patterns_are_offered_their_threshold() {
    let scene = with(&example("sparse-patterns"), json!({ "bias": 0 }));
    // Midway between a(1 - a)^2 and -a^2 (1 - a), at a = 0.1.
    assert_says(&summary(&scene), &["a threshold of 0.036"]);
    assert_eq!(run(&remedied(&scene)[0], &[])["match"], stored(0));
}
