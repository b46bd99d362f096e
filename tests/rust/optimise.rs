//! The optimisation lab, against the rules of its puzzles and against trying every state.

use proptest::prelude::*;
use serde_json::{Value, json};

use crate::support::{
    assert_refused, assert_says, cli, example, number, numbers, rows, run, seeded, summary, with,
};

const METHODS: [&str; 3] = ["annealed", "descent", "mean-field"];

fn scene(keys: Value) -> Value {
    with(&json!({ "lab": "optimise" }), keys)
}

fn runs(keys: Value) -> Vec<Value> {
    run(&scene(keys), &[])["runs"].as_array().unwrap().clone()
}

fn on(run: &Value) -> Vec<usize> {
    run["state"].as_str().unwrap().match_indices('+').map(|(at, _)| at).collect()
}

fn valid(runs: &[Value]) -> usize {
    runs.iter().filter(|run| run["valid"] == true).count()
}

fn all_differ(values: impl Iterator<Item = usize>) -> bool {
    let mut seen = std::collections::HashSet::new();
    values.into_iter().all(|value| seen.insert(value))
}

fn is_queens_solution(queens: &[usize], n: usize) -> bool {
    let differ = |line: &dyn Fn(usize, usize) -> usize| {
        all_differ(queens.iter().map(|q| line(q / n, q % n)))
    };
    queens.len() == n
        && differ(&|r, _| r)
        && differ(&|_, c| c)
        && differ(&|r, c| r + c)
        && differ(&|r, c| n + r - c)
}

fn is_sudoku_solution(on: &[usize], grid: &str) -> bool {
    let differ =
        |unit: &dyn Fn(usize) -> usize| all_differ(on.iter().map(|n| 9 * unit(n / 9) + n % 9));
    let keeps =
        |(square, given): (usize, u8)| given == b'.' || on[square] % 9 == usize::from(given - b'1');
    on.iter().map(|n| n / 9).eq(0..81)
        && grid.bytes().enumerate().all(keeps)
        && differ(&|s| s / 9)
        && differ(&|s| s % 9)
        && differ(&|s| s / 27 * 3 + s % 9 / 3)
}

#[test]
fn a_board_is_valid_only_if_no_queen_attacks_another_and_annealing_finds_one() {
    for (size, method) in
        [(3, "annealed"), (8, "descent"), (8, "mean-field"), (8, "annealed"), (33, "annealed")]
    {
        let runs = runs(json!({ "problem": "queens", "size": size, "method": method, "runs": 10 }));
        for run in &runs {
            assert_eq!(run["valid"], is_queens_solution(&on(run), size));
            assert_eq!(run["valid"], run["value"] == 0);
        }
        assert_eq!(valid(&runs) == 10, size > 3 && method == "annealed", "{size} {method}");
    }
    assert_eq!(valid(&runs(json!({ "problem": "rooks", "method": "descent", "runs": 200 }))), 200);
    for method in METHODS {
        let held = runs(json!({ "clamp": [0, 12], "method": method, "runs": 3 }));
        assert!(held.iter().all(|run| on(run).starts_with(&[0]) && on(run).contains(&12)));
    }
}

#[test]
fn sudokus_are_solved_or_said_not_to_be() {
    let grids = std::fs::read_to_string("benches/sudokus.txt").unwrap();
    for grid in grids.lines().filter(|line| !line.starts_with('#')).take(6) {
        for run in runs(json!({ "problem": "sudoku", "grid": grid, "runs": 2 })) {
            assert!(run["valid"] == true && is_sudoku_solution(&on(&run), grid), "{grid}");
        }
    }
    let hurried = with(&example("hard-sudoku"), json!({ "sweeps": 50, "runs": 1 }));
    let result = run(&hurried, &[]);
    assert!(!is_sudoku_solution(&on(&result["runs"][0]), hurried["grid"].as_str().unwrap()));
    assert_eq!((&result["runs"][0]["valid"], &result["best"]), (&json!(false), &Value::Null));
    assert_says(&summary(&hurried), &["not valid", "--set sweeps=500"]);
}

#[test]
fn the_map_needs_four_colours() {
    let map = example("map-colouring");
    for run in runs(with(&map, json!({ "runs": 5 }))) {
        let on = on(&run);
        assert!(on.iter().map(|neuron| neuron / 4).eq(0..13));
        assert!(
            rows(&map["edges"])
                .iter()
                .all(|edge| on[edge[0] as usize] % 4 != on[edge[1] as usize] % 4)
        );
    }
    assert_says(&summary(&with(&map, json!({ "colours": 3 }))), &["not valid", "--set colours=4"]);
}

#[test]
fn the_weights_give_each_state_the_sum_of_its_penalties() {
    let strengths = json!({ "rows": 1.5, "columns": 2, "diagonals": 0.25 });
    let result =
        run(&scene(json!({ "size": 3, "strengths": strengths, "sweeps": 1 })), &["weights"]);
    let (weights, biases) = (rows(&result["weights"]), numbers(&result["biases"]));
    for state in 0..1 << 9 {
        let on: Vec<usize> = (0..9).filter(|square| state >> square & 1 == 1).collect();
        let pairs =
            || on.iter().flat_map(|&a| on.iter().map(move |&b| (a, b))).filter(|(a, b)| a < b);
        let excess = |line: fn(usize) -> usize| -> f64 {
            (0..3)
                .map(|k| (on.iter().filter(|&&it| line(it) == k).count() as f64 - 1.0).powi(2))
                .sum()
        };
        let attacks =
            pairs().filter(|(a, b)| b / 3 - a / 3 == (a % 3).abs_diff(b % 3)).count() as f64;
        let energy = -pairs().map(|(a, b)| weights[a][b]).sum::<f64>()
            - on.iter().map(|&i| biases[i]).sum::<f64>();
        assert_eq!(
            energy + 3.0 * 3.5,
            1.5 * excess(|s| s / 3) + 2.0 * excess(|s| s % 3) + 0.25 * attacks
        );
    }
}

/// The runs' values are those of their states, no flip improves one, and annealing finds the best.
fn assert_minimises(keys: Value, neurons: usize, sign: f64, value: impl Fn(usize) -> f64) {
    let lowest = (0..1 << neurons).map(|state| sign * value(state)).fold(f64::MAX, f64::min);
    for method in METHODS {
        let result =
            run(&scene(with(&keys, json!({ "method": method, "runs": 3, "sweeps": 1000 }))), &[]);
        for run in result["runs"].as_array().unwrap() {
            let state: usize = on(run).iter().map(|neuron| 1 << neuron).sum();
            assert_eq!(number(&run["value"]), value(state));
            assert!((0..neurons).all(|i| sign * value(state ^ 1 << i) >= sign * value(state)));
        }
        assert!(
            method != "annealed" || sign * number(&result["best"]["value"]) == lowest,
            "{keys}"
        );
    }
}

proptest! {
    #![proptest_config(seeded(20))]

    #[test]
    fn a_qubo_is_minimised(entries in prop::collection::vec(-9..10, 81)) {
        let value = |x: usize| (0..81).filter(|at| x >> (at / 9) & x >> (at % 9) & 1 == 1).map(|at| f64::from(entries[at])).sum();
        assert_minimises(json!({ "matrix": entries.chunks(9).collect::<Vec<_>>() }), 9, 1.0, value);
    }

    #[test]
    fn a_cut_is_maximised(edges in prop::collection::vec((0..11usize, 0..11usize, -2..6), 0..30)) {
        let value = |s: usize| edges.iter().filter(|(i, j, _)| (s >> i ^ s >> j) & 1 == 1).map(|edge| f64::from(edge.2)).sum();
        assert_minimises(json!({ "edges": edges, "vertices": 11 }), 11, -1.0, value);
    }
}

#[test]
fn an_even_ring_is_cut_at_every_edge() {
    let edges: Vec<_> = (0..40).map(|i| [i, (i + 1) % 40]).collect();
    assert!(runs(json!({ "edges": edges, "runs": 5 })).iter().all(|run| run["value"] == 40));
}

#[test]
fn a_run_is_the_same_among_any_others_and_on_any_threads() {
    let keys = json!({ "size": 10, "method": "mean-field", "sweeps": 30, "runs": 3 });
    let many = scene(with(&keys, json!({ "runs": 12, "compare": true, "replay": 7 })));
    let result = cli(&["run", "-", "--json", "--threads", "3"], many.to_string()).json();
    assert_eq!(result, run(&many, &[]));
    let all = result["runs"].as_array().unwrap();
    assert_eq!(all[..3], runs(keys));
    assert_eq!(result["compared"][2]["valid"], valid(all));
}

#[test]
fn a_study_finds_the_strength_at_which_constraints_hold() {
    let study = json!({ "study": { "vary": { "strengths.exactly_one": [0.5, 10] }, "trials": 3 } });
    let points = run(&with(&example("own-constraints"), study), &[])["study"].clone();
    assert_eq!([0, 1].map(|at| number(&points[at]["measures"]["valid"]["mean"])), [0.0, 1.0]);
    // Soup and juice are the cheapest valid meal.
    let many = run(&with(&example("own-constraints"), json!({ "runs": 10 })), &[]);
    assert_eq!((&many["best"]["state"], &many["best"]["value"]), (&json!("+---+"), &json!(4)));
}

#[test]
fn contradictions_are_named_and_bad_scenes_refused() {
    let grid = format!("5{}5{}", ".".repeat(9), ".".repeat(70));
    for (keys, words) in [
        (
            json!({ "grid": grid }),
            &["given 5s", "row 1, column 1", "row 2, column 2", "same box"][..],
        ),
        (json!({ "clamp": [1, 19] }), &["queens", "row 3, column 4", "same diagonal"]),
        (json!({ "problem": "max-cut" }), &["edges", "empty"]),
    ] {
        cli(&["run", "-"], scene(keys).to_string()).assert_refused(words);
    }
    let pair = |rule: &str, of: Value| json!({ "costs": [1, 2, 3], "constraints": [{ "rule": rule, "of": of }] });
    for (keys, words) in [
        (json!({ "grid": "123" }), &["grid:", "3 squares", "81"][..]),
        (json!({ "size": 4, "clamp": [16] }), &["clamp[0]", "16 squares"]),
        (json!({ "edges": [[0, 1], [2]] }), &["edges[1]", "[i, j]"]),
        (json!({ "edges": [[0, 5]], "vertices": 3 }), &["edges[0]", "past the last vertex"]),
        (json!({ "edges": [[1, 1]], "colours": 2 }), &["edges[0]", "itself"]),
        (json!({ "edges": [[0, 99_999]], "colours": 2 }), &["200,000 neurons", "100,000"]),
        (json!({ "size": 80, "runs": 5000, "sweeps": 10_000_000 }), &["runs and sweeps", "limit"]),
        (pair("not-both", json!([0, 1, 2])), &["constraints[0]", "two neurons"]),
        (pair("exactly-one", json!([0, 3])), &["constraints[0]", "not there"]),
    ] {
        assert_refused(&scene(keys), words);
    }
}
