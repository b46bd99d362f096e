//! The field lab against published values, and against its formulas written out plainly.

use std::f64::consts::TAU;

use hopfield_lab::Scene;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use serde_json::{Value, json};

use crate::support::{
    assert_refused, assert_says, assert_within, example, numbers, run, seeded, summary, with,
};

fn field(keys: Value) -> Value {
    run(&with(&json!({ "lab": "field" }), keys), &["state"])
}

fn run_example(name: &str, keys: Value) -> Value {
    field(with(&example(name), keys))
}

#[test]
fn uniform_starts_end_on_the_published_roots() {
    for (coupling, root) in [(2.0, 0.957_504), (1.08, 0.457_257), (0.8, 0.0)] {
        for (size, sign) in [(json!([1]), 1.0), (json!([20]), -1.0), (json!([5, 3]), 1.0)] {
            for kernel in ["box", "gaussian"] {
                let keys = json!({ "size": size, "kernel": kernel, "coupling": coupling, "start": 0.3 * sign });
                assert_within(
                    &field(keys),
                    &json!({ "outcome": "stable", "mean": root * sign }),
                    1e-6,
                    kernel,
                );
            }
        }
    }
}

/// The weight of every place in the average at every other, with no use of separability.
fn matrix([width, height]: [i32; 2], kernel: &str, range: i32, boundary: &str) -> Vec<Vec<f64>> {
    let reach = if kernel == "box" { range } else { 4 * range };
    let fold = |at: i32, side: i32| match boundary {
        "periodic" => at.rem_euclid(side),
        _ => at.rem_euclid(2 * side).min((-1 - at).rem_euclid(2 * side)),
    };
    let row = |i: i32| {
        let mut row = vec![0.0; (width * height) as usize];
        for (dx, dy) in (-reach..=reach).flat_map(|dx| (-reach..=reach).map(move |dy| (dx, dy))) {
            let j = fold(i / width + dy, height) * width + fold(i % width + dx, width);
            let gaussian = (-f64::from(dx * dx + dy * dy) / f64::from(2 * range * range)).exp();
            row[j as usize] += if kernel == "box" { 1.0 } else { gaussian };
        }
        let total: f64 = row.iter().sum();
        row.iter().map(|weight| weight / total).collect()
    };
    (0..width * height).map(row).collect()
}

fn average(matrix: &[Vec<f64>], z: &[f64]) -> Vec<f64> {
    matrix.iter().map(|row| row.iter().zip(z).map(|(weight, z)| weight * z).sum()).collect()
}

fn free_energy(matrix: &[Vec<f64>], z: &[f64], coupling: f64) -> f64 {
    let entropy =
        |z: f64| [(1.0 + z) / 2.0, (1.0 - z) / 2.0].map(|p| p * p.ln()).iter().sum::<f64>();
    z.iter()
        .zip(average(matrix, z))
        .map(|(&z, field)| -z * field / 2.0 + entropy(z) / coupling)
        .sum()
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn the_run_and_the_free_energy_follow_the_formulas(
        size in [1..9i32, 1..5i32],
        kernel in select(vec!["box", "gaussian"]),
        range in 1..4i32,
        boundary in select(vec!["periodic", "reflecting"]),
        coupling in 0.5..3.0,
        values in vec(-0.99..0.99, 32),
    ) {
        let start = &values[..(size[0] * size[1]) as usize];
        let result = field(json!({
            "size": size, "kernel": kernel, "range": range, "boundary": boundary,
            "coupling": coupling, "start": start, "duration": 1.25,
        }));
        let (matrix, mut z) = (matrix(size, kernel, range, boundary), start.to_vec());
        for _ in 0..1250 {
            let fields = average(&matrix, &z);
            z.iter_mut().zip(fields).for_each(|(z, field)| *z += 1e-3 * (f64::tanh(coupling * field) - *z));
        }
        assert_within(&result["state"], &json!(z), 5e-3, "state");
        let (energies, end) = (numbers(&result["free_energy"]), numbers(&result["state"]));
        let expected = [start, &end].map(|z| free_energy(&matrix, z, coupling));
        prop_assert_eq!(energies.len(), 3);
        assert_within(&json!([energies[0], energies[2]]), &json!(expected), 1e-10, "free energy");
    }
}

proptest! {
    #![proptest_config(seeded(200))]

    /// After each of the first steps, where a move is largest, and after each sweep.
    #[test]
    fn the_free_energy_never_rises(
        seed in 0..1000u32,
        (size, boundary, patterns) in prop_oneof![
            (vec(1..40usize, 1), select(vec!["periodic", "reflecting", "odd"]), Just(0)),
            (vec(2..9usize, 2), select(vec!["periodic", "reflecting"]), select(vec![0, 0, 1, 3, 8])),
        ],
        kernel in select(vec!["box", "gaussian"]),
        range in prop_oneof![Just(1.0), 0.1..5.0],
        coupling in prop_oneof![0.2..3.0, 3.0..10.0, select(vec![0.001, 1.0, 10.0, 40.0])],
        start in prop_oneof![3 => Just(json!("random")), 1 => select(vec![json!(1), json!(-0.001)])],
    ) {
        let scene = json!({
            "seed": seed, "size": size, "boundary": boundary, "patterns": patterns,
            "kernel": kernel, "range": range, "coupling": coupling, "start": start,
        });
        let energies = |duration: f64| numbers(&field(with(&scene, json!({ "duration": duration })))["free_energy"]);
        let steps = (0..10).map(|step| energies(f64::from(step) / 10.0).pop().unwrap());
        let all: Vec<f64> = steps.chain(energies(12.0).into_iter().skip(1)).collect();
        for pair in all.windows(2) {
            prop_assert!(pair[1] <= pair[0] + 1e-14 * pair[0].abs(), "{all:?}");
        }
    }
}

/// A cosine is scaled by a box's average, so a faint one grows at a rate that is known. These
/// averages are too long for one piece of work.
#[test]
fn a_faint_wave_grows_at_its_linear_rate() {
    for (width, height, range) in [(6001, 1, 250), (200, 150, 40)] {
        let waves = [width, height].map(|side| TAU / f64::from(side));
        let phase = |i: i32| waves[0] * f64::from(i % width) + waves[1] * f64::from(i / width);
        let start: Vec<f64> = (0..width * height).map(|i| 1e-6 * phase(i).cos()).collect();
        let response = |number: f64| {
            let terms = (-range..=range).map(|offset| (number * f64::from(offset)).cos());
            terms.sum::<f64>() / f64::from(2 * range + 1)
        };
        let growth = (0.2 * (2.0 * response(waves[0]) * response(waves[1]) - 1.0)).exp();
        let keys =
            json!({ "size": [width, height], "range": range, "start": start, "duration": 0.2 });
        let expected: Vec<f64> = start.iter().map(|z| z * growth).collect();
        assert_within(&field(keys)["state"], &json!(expected), 1e-9, "a wave");
    }
}

#[test]
fn on_the_line_walls_form_fast_and_vanish_slowly() {
    let [early, late] =
        [10, 200].map(|duration| run_example("field-line", json!({ "duration": duration })));
    let saturated = numbers(&early["state"]).iter().filter(|z| z.abs() > 0.7).count();
    assert!(saturated > 260, "{saturated}");
    let walls = [early, late].map(|result| result["walls"].as_u64().unwrap());
    assert!(walls[0] > walls[1] && walls[1] > 0, "{walls:?}");
}

#[test]
fn one_wall_stays_under_the_odd_boundary() {
    let result = run_example("field-odd", json!({}));
    let z = numbers(&result["state"]);
    assert_eq!(result["walls"], 1);
    assert!(z.iter().zip(z.iter().rev()).all(|(left, right)| *left == -right));
    assert!((z[0].abs() - 0.957_504).abs() < 1e-5);
    assert!(run_example("field-odd", json!({ "duration": 5 }))["walls"].as_u64().unwrap() > 1);
}

#[test]
fn on_the_lattice_faint_domains_form() {
    let z = numbers(&run_example("field-lattice", json!({}))["state"]);
    for sign in [1.0, -1.0] {
        let peak = z.iter().map(|z| sign * z).fold(0.0, f64::max);
        assert!(peak > 0.4 && peak < 0.457_258, "{peak}");
    }
}

#[test]
fn a_cue_spreads_from_its_corner_into_the_whole_pattern() {
    let early = numbers(&run_example("field-spread", json!({ "duration": 3 }))["state"]);
    assert!(early[0].abs() > 0.9 && early[96 * 96 - 1].abs() < 1e-6);
    for (seed, pattern) in [(1, 0), (2, 1), (3, 2)] {
        let cued = |size: f64, duration: u32| {
            let keys = json!({ "seed": seed, "cue": { "pattern": pattern, "size": size }, "duration": duration });
            run_example("field-spread", keys)
        };
        let (whole, end) = (numbers(&cued(1.0, 0)["state"]), cued(0.2, 30));
        assert!(numbers(&end["state"]).iter().zip(whole).all(|(z, x)| z * x > 0.0), "seed {seed}");
        assert!(numbers(&end["overlaps"])[pattern] > 0.9);
    }
}

#[test]
fn a_start_given_place_by_place_survives_a_link() {
    for places in [4, 300] {
        let start: Vec<f64> = (0..places).map(|i| f64::from(i).sin()).collect();
        let scene = json!({ "lab": "field", "start": start, "duration": 0 }).to_string();
        let link = Scene::from_json(&scene).unwrap().to_link("").unwrap();
        let result = hopfield_lab::run(&Scene::from_link(&link).unwrap(), &["state"]).unwrap();
        assert_eq!(numbers(&result["state"]), start);
    }
}

#[test]
fn verdicts() {
    for (keys, words) in [
        (json!({ "start": -0.1 }), "One domain is left, with mean z = −0.958"),
        (json!({ "start": 0 }), "balanced at zero"),
        (json!({ "coupling": 0.5 }), "--set coupling=2"),
        (json!({ "start": [1, 1, -1, -1], "range": 0.2 }), "2 walls left"),
    ] {
        assert_says(&summary(&with(&json!({ "lab": "field" }), keys)), &[words]);
    }
}

#[test]
fn below_the_critical_coupling_no_pattern_is_said_to_hold() {
    let weak = with(&example("field-spread"), json!({ "coupling": 0.9, "start": "random" }));
    for (keys, words) in [
        (json!({}), "faded to grey"),
        (json!({ "duration": 5 }), "faded to grey"),
        (json!({ "range": 2, "size": [48, 48] }), "No pattern can last"),
    ] {
        assert_says(&summary(&with(&weak, keys)), &[words, "--set coupling=2"]);
    }
    let zero = summary(&json!({ "lab": "field", "coupling": 0.9, "start": 0 }));
    assert!(!zero.contains("--set"), "{zero}");
}

#[test]
fn refusals() {
    let refusals: [(Value, &[&str]); 15] = [
        (json!({ "size": 50 }), &["size:", "[n]"]),
        (json!({ "size": [4, 4, 4] }), &["size:", "3 numbers"]),
        (json!({ "size": [0] }), &["size[0]:", "from 1"]),
        (json!({ "size": [257, 2] }), &["size:", "limit of 256"]),
        (json!({ "size": [9, 9], "boundary": "odd" }), &["boundary:", "only a line"]),
        (json!({ "kernel": "gauss" }), &["kernel:", "Write \"gaussian\""]),
        (json!({ "coupling": 0 }), &["coupling:", "from 0.001 to 1000"]),
        (json!({ "start": 2 }), &["start:", "from -1 to 1"]),
        (json!({ "start": [] }), &["start:", "0 values"]),
        (json!({ "size": [3], "start": [0, 1] }), &["start:", "exactly 3"]),
        (json!({ "start": { "bytes": 2, "packed": "QAA" } }), &["start.packed:", "limit of 1"]),
        (json!({ "patterns": 2 }), &["patterns:", "lattice"]),
        (
            json!({ "size": [9, 9], "patterns": 2, "cue": { "pattern": 2 } }),
            &["cue.pattern:", "2 patterns"],
        ),
        (
            json!({ "size": [256, 256], "kernel": "gaussian", "range": 200 }),
            &["size, range and duration:", "17,179,869,184"],
        ),
        (json!({ "size": [256, 256], "duration": 10_000 }), &["duration:", "17,179,869,184"]),
    ];
    for (keys, words) in refusals {
        assert_refused(&with(&json!({ "lab": "field" }), keys), words);
    }
}
