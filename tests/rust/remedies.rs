//! A verdict blames only what is there, and offers only changes that change something.

use serde_json::json;

use crate::support::{assert_says, builtins, summary, with};

#[test]
fn biases_of_zero_are_not_blamed() {
    let scene = json!({ "lab": "memory", "width": 16, "patterns": builtins("letters", 'A'..='Z'),
        "cue": { "pattern": 0 } });
    let under = |bias: f64| summary(&with(&scene, json!({ "bias": vec![bias; 256] })));
    assert_says(&under(0.0), &["A is not stable"]);
    assert_eq!(under(0.0), summary(&scene));
    assert_says(&under(0.01), &["The bias pushes", "--set bias=null"]);
}

#[test]
fn nothing_is_raised_that_is_at_its_limit() {
    let fading = json!({ "lab": "network", "activation": "tanh", "start": [0.5] });
    let drifting = json!({ "lab": "network", "activation": "saturating", "weights": [[1]],
        "bias": 5e-6, "start": [0] });
    for (scene, key, below, limit, cause) in [
        (fading, "gain", 500_000, 1_000_000, "Every neuron is undecided"),
        (drifting, "max_sweeps", 50_000, 100_000, "still changing at the limit"),
    ] {
        let [below, at] = [below, limit].map(|value| summary(&with(&scene, json!({ key: value }))));
        assert_says(&below, &[cause, &format!("--set {key}={limit}")]);
        assert_says(&at, &[cause]);
        assert!(!at.contains("--set"), "{at}");
    }
}
