//! The travelling salesman on large maps and on tables with forbidden roads, against known optima.

use serde_json::{Value, json};

use crate::support::{assert_refused, assert_says, cli, number, run, with};

fn multiscale(keys: Value) -> Value {
    with(&json!({ "lab": "tsp", "method": "multiscale" }), keys)
}

/// The numbers below `n`, scattered.
fn scattered(n: usize) -> impl Iterator<Item = usize> + Clone {
    (0..n).map(move |k| k * 7919 % n)
}

/// Its shortest tour has an edge of length 1 for each city.
fn grid(side: usize) -> Vec<[f64; 2]> {
    scattered(side * side).map(|k| [(k % side) as f64, (k / side) as f64]).collect()
}

fn apart(a: [f64; 2], b: [f64; 2]) -> f64 {
    f64::hypot(a[0] - b[0], a[1] - b[1])
}

/// A result's tour, which must visit each of `n` cities once.
fn tour_of(tour: &Value, n: usize) -> Vec<usize> {
    let tour: Vec<usize> = serde_json::from_value(tour.clone()).unwrap();
    let mut sorted = tour.clone();
    sorted.sort_unstable();
    assert_eq!(sorted, Vec::from_iter(0..n));
    tour
}

#[test]
fn awkward_large_maps_come_near_their_known_optima() {
    let line: Vec<_> = scattered(320).map(|k| [(k * k) as f64, 3.0]).collect();
    let repeated: Vec<_> = grid(8).into_iter().cycle().take(320).collect();
    let equator: Vec<_> = scattered(360).map(|k| [k as f64 - 180.0, 0.0]).collect();
    let table: Vec<Vec<f64>> =
        grid(18).iter().map(|&a| grid(18).iter().map(|&b| apart(a, b)).collect()).collect();
    for (keys, n, optimum) in [
        (json!({ "cities": grid(18) }), 324, 324.0),
        (json!({ "distances": table }), 324, 324.0),
        (json!({ "cities": line }), 320, 2.0 * 319.0 * 319.0),
        (json!({ "cities": repeated }), 320, 64.0),
        (json!({ "cities": equator, "metric": "great-circle" }), 360, 40_030.2),
        (json!({ "cities": vec![[1, 1]; 301], "parameters": { "rounds_per_city": 1 } }), 301, 0.0),
    ] {
        let best = &run(&multiscale(keys), &[])["best"];
        tour_of(&best["tour"], n);
        let length = number(&best["length"]);
        assert!((0.9999 * optimum..=1.04 * optimum).contains(&length), "{length} for {optimum}");
    }
}

#[test]
fn a_large_map_has_exact_yardsticks_and_a_complete_polish() {
    let n = 400;
    let cities: Vec<_> =
        (0..n).map(|k| [(k * k % 1009) as f64, (k * k * k % 997) as f64]).collect();
    // So hasty a run leaves 2-opt something to do.
    let hasty = json!({ "rounds_per_city": 1, "region": 8 });
    let keys = json!({ "cities": cities, "metric": "euc-2d", "polish": true, "parameters": hasty });
    let result = run(&multiscale(keys), &["yardsticks"]);
    let between = |x: usize, y: usize| apart(cities[x], cities[y]).round();

    let nearest = tour_of(&result["yardsticks"]["nearest_neighbour"]["tour"], n);
    for stop in 1..n {
        let left = nearest[stop..].iter().map(|&to| (between(nearest[stop - 1], to) as u32, to));
        assert_eq!(left.min().unwrap().1, nearest[stop]);
    }
    let mean = (0..n * n).map(|at| between(at / n, at % n)).sum::<f64>() / (n - 1) as f64;
    assert!((number(&result["yardsticks"]["random_mean"]) / mean - 1.0).abs() < 0.01);

    let best = &result["best"];
    assert!(number(&best["polished_length"]) < number(&best["length"]));
    let polished = tour_of(&best["polished_tour"], n);
    for (i, j) in (0..n).flat_map(|j| (0..j).map(move |i| (i, j))) {
        let [a, b, c, d] = [i, i + 1, j, j + 1].map(|stop| polished[stop % n]);
        assert!(between(a, c) + between(b, d) >= between(a, b) + between(c, d));
    }
}

#[test]
fn a_large_file_opens_with_multiscale_and_nothing_else_takes_it() {
    let rows: String = grid(18).iter().map(|[x, y]| format!("{x},{y}\n")).collect();
    assert_eq!(cli(&["scene", "-"], format!("x,y\n{rows}")).json()["method"], "multiscale");
    let large = multiscale(json!({ "cities": grid(18) }));
    assert_refused(&with(&large, json!({ "method": "smooth" })), &["limit of 300", "multiscale"]);
    assert_refused(&with(&large, json!({ "compare": true })), &["compare:", "limit of 300"]);
    cli(&["run", "-", "--show", "outputs"], large.to_string()).assert_refused(&["limit of 300"]);
    let table = "TYPE: TSP\nDIMENSION: 1401\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: UPPER_ROW\nEDGE_WEIGHT_SECTION\n1\n";
    cli(&["run", "-"], table).assert_refused(&["limit of 1,400"]);
}

/// Only the roads of one round trip are allowed, and each has length 1.
fn one_way_round(n: usize) -> Vec<Vec<u32>> {
    let road = |x: usize, y: usize| if (x + 1) % n == y || (y + 1) % n == x { 1 } else { 99_999 };
    scattered(n).map(|x| scattered(n).map(|y| road(x, y)).collect()).collect()
}

#[test]
fn forbidden_roads_are_avoided_or_named() {
    for n in [21, 60] {
        let result = run(&multiscale(json!({ "distances": one_way_round(n), "runs": 4 })), &[]);
        assert!(result["runs"].as_array().unwrap().iter().all(|run| run["length"] == n));
    }
    // No road leads to the last city.
    let mut cut_off = one_way_round(7);
    cut_off.iter_mut().for_each(|row| row[6] = 99_999);
    cut_off[6].fill(99_999);
    for method in ["annealed", "multiscale"] {
        let scene = multiscale(json!({ "distances": cut_off, "method": method }));
        let said = cli(&["run", "-"], scene.to_string());
        assert_says(said.text(), &["takes 2 forbidden roads", "99,999", "City 7"]);
        let said = cli(&["run", "-", "--set", "runs=3"], scene.to_string());
        assert_says(said.text(), &["3 of the 3 valid runs took a forbidden road"]);
    }
    let avoided = multiscale(json!({ "distances": one_way_round(21) }));
    assert!(!cli(&["run", "-"], avoided.to_string()).text().contains("forbidden"));
}

#[test]
fn threads_share_the_runs_without_changing_them() {
    let scene = multiscale(json!({ "cities": grid(4), "runs": 6, "replay": 2, "compare": true }));
    let on = |threads| cli(&["run", "-", "--json", "--threads", threads], scene.to_string()).json();
    let alone = on("1");
    assert_eq!(alone["comparison"].as_object().unwrap().len(), 4);
    assert_eq!(on("3"), alone);
}
