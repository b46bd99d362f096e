//! Maps as the worker sends them, against the energies of all states.

use serde_json::{Value, json};

use super::{Kind, Map, Request};
use crate::labs::WITH_ENGINES as LABS;
use crate::math::bits::Bits;
use crate::math::landscape::{Layout, Place, SIDE, grid_place};
use crate::math::random::{Random, Stream};
use crate::runtime::protocol::{Command, WorkerReport, decode};
use crate::runtime::session::Session;

/// The first two agree on 8 cells and differ on 4, so every place of their plane is on the map's grid.
const PATTERNS: [&str; 3] = ["++-+--+-++--", "++-+--+---++", "+--++-++-+-+"];
const OVERVIEW: Request = Request { plane: false, pair: None, near: None };
const PLANE: Request = Request { plane: true, pair: Some([0, 1]), near: None };

struct Page {
    session: Session,
    map: Option<Map>,
    trail: Vec<Place>,
    result: Value,
}

impl Page {
    fn new(request: Option<Request>) -> Self {
        let mut page =
            Self { session: Session::new(LABS), map: None, trail: Vec::new(), result: Value::Null };
        page.send(&Command::Landscape(request), "");
        page
    }

    fn send(&mut self, command: &Command, body: &str) {
        self.session.receive(&command.message(body), 0.0);
        let mut more = true;
        while more {
            more = self.session.work(&|| 0.0);
            let Some(bytes) = self.session.report() else {
                continue;
            };
            let report: WorkerReport = postcard::from_bytes(&bytes).unwrap();
            assert_eq!(report.error, None, "{body}");
            self.map = report.map.map(|bytes| decode(bytes).unwrap()).or(self.map.take());
            report.trail.inspect(|bytes| self.trail = decode(bytes).unwrap());
            report.ending.inspect(|(_, result)| self.result = result.parse().unwrap());
        }
    }

    fn run(&mut self, scene: &Value, show: &[&str]) -> &mut Self {
        let show = show.iter().map(ToString::to_string).collect();
        self.send(&Command::Load { run: 1, show, same_bulk: false }, &scene.to_string());
        self.send(&Command::Finish, "");
        self
    }

    fn map(&self) -> &Map {
        self.map.as_ref().unwrap()
    }

    fn names(&self) -> Vec<&str> {
        self.map().landmarks.iter().map(|mark| mark.name.as_str()).collect()
    }
}

fn memory(keys: Value) -> Value {
    let named = |(name, cells)| json!({"name": name, "cells": cells});
    let patterns: Vec<Value> = ["A", "B", "C"].into_iter().zip(PATTERNS).map(named).collect();
    let mut scene =
        json!({"lab": "memory", "width": 12, "height": 1, "patterns": patterns, "rule": "hebb"});
    scene.as_object_mut().unwrap().extend(keys.as_object().unwrap().clone());
    scene
}

fn all_states() -> impl Iterator<Item = Bits> {
    (0..1 << 12).map(|code| Bits::from_fn(12, |i| code >> i & 1 == 1))
}

fn assert_height(map: &Map, i: usize, expected: f64, about: &Value) {
    let [low, high] = map.range;
    let height = low + (high - low) * f64::from(map.heights[i]);
    assert!(
        (height - expected).abs() <= 1e-6 * (high - low),
        "{height} is not {expected}: {about}"
    );
}

fn assert_plane(map: &Map, energy: &dyn Fn(&Bits) -> f64, about: &Value) {
    let [a, b] = [0, 1].map(|k| &map.landmarks[k].cells);
    let mut sums = vec![(0.0, 0.0); SIDE * SIDE];
    for state in all_states() {
        let [x, y] = [true, false].map(|agree| {
            let group = || (0..12).filter(|&i| (a.get(i) == b.get(i)) == agree);
            group().filter(|&i| state.get(i) == a.get(i)).count() * (SIDE - 1) / group().count()
        });
        assert_eq!(
            map.layout.place_of(&state.clone().into(), None),
            grid_place(SIDE, y * SIDE + x)
        );
        let (total, count) = &mut sums[y * SIDE + x];
        (*total, *count) = (*total + energy(&state), *count + 1.0);
    }
    for (i, (total, count)) in sums.into_iter().enumerate().filter(|(_, sum)| sum.1 > 0.0) {
        assert_height(map, i, total / count, about);
        let drawn =
            map.layout.state_at(12, grid_place(SIDE, i), &mut Random::new(1, Stream::Editing));
        assert_eq!(map.layout.place_of(&drawn.into(), None), grid_place(SIDE, i));
    }
}

fn assert_overview(map: &Map, energy: &dyn Fn(&Bits) -> f64, about: &Value) {
    let Layout::Overview(overview) = &map.layout else {
        panic!("no overview: {about}");
    };
    for at in (0..SIDE * SIDE).step_by(1237) {
        let shares = overview.shares(grid_place(SIDE, at));
        let mean =
            |i| overview.states.iter().zip(&shares).map(|(it, c)| c * f64::from(it.sign(i))).sum();
        let means: Vec<f64> = (0..12).map(mean).collect();
        let chance = |state: &Bits| -> f64 {
            (0..12).map(|i| (1.0 + f64::from(state.sign(i)) * means[i]) / 2.0).product()
        };
        assert_height(
            map,
            at,
            all_states().map(|state| chance(&state) * energy(&state)).sum(),
            about,
        );
    }
}

#[test]
fn heights_are_the_mean_energies_of_all_states_under_every_pair_rule() {
    let random = &mut Random::new(5, Stream::Editing);
    let mut row = || -> Vec<f64> { (0..12).map(|_| random.unit() - 0.4).collect() };
    let (drawn, bias): (Vec<_>, _) = ((0..12).map(|_| row()).collect(), row());
    let weight = |i: usize, j: usize| drawn[i][j] * drawn[j][i];
    let weights: Vec<Vec<f64>> = (0..12).map(|i| (0..12).map(|j| weight(i, j)).collect()).collect();
    let rules =
        ["hebb", "covariance", "storkey", "projection", "perceptron", "backprop", "unlearning"];
    let others = [
        json!({"diagonal": "keep", "normalize": false}),
        json!({"rule": "projection", "diagonal": "keep", "bias": bias}),
        json!({"rule": "covariance", "activation": "binary", "bias": bias}),
        json!({"rule": "covariance", "activation": "binary", "diagonal": "keep"}),
        json!({"patterns": [], "weights": weights, "bias": bias}),
        json!({"patterns": [], "weights": weights, "activation": "binary", "bias": bias}),
        json!({"mixing": [[0, 1, 0], [0, 0, 1], [1, 0, 0.5]]}),
        json!({"damage": 0.4}),
        json!({"transform": "mirror", "update": "synchronous"}),
    ];
    for keys in rules.map(|rule| json!({"rule": rule})).into_iter().chain(others) {
        let scene = memory(keys);
        let (mut plane, mut overview) = (Page::new(Some(PLANE)), Page::new(Some(OVERVIEW)));
        let weights = &plane.run(&scene, &["weights"]).result["weights"];
        let weights: Vec<Vec<f64>> = serde_json::from_value(weights.clone()).unwrap();
        let off = if scene["activation"] == "binary" { 0.0 } else { -1.0 };
        let biases: Vec<f64> = (0..12).map(|i| scene["bias"][i].as_f64().unwrap_or(0.0)).collect();
        let energy = |state: &Bits| -> f64 {
            let s = |i: usize| if state.get(i) { 1.0 } else { off };
            let field = |i: usize| (0..12).map(|j| weights[i][j] * s(j)).sum::<f64>();
            (0..12).map(|i| -s(i) * (field(i) / 2.0 + biases[i])).sum()
        };
        // Given weights have no patterns to span a plane.
        if scene["weights"].is_null() {
            assert_plane(plane.map(), &energy, &scene);
        }
        assert_overview(overview.run(&scene, &[]).map(), &energy, &scene);
    }
}

#[test]
fn a_dense_memory_of_two_patterns_has_an_exact_plane() {
    type Term = fn(f64) -> f64;
    let terms: [(Value, Term); 3] = [
        (json!({"power": 3, "normalize": false}), |dot| dot.powi(3)),
        (json!({"power": 4, "rectify": true}), |dot| dot.max(0.0).powi(4) / (4.0 * 1728.0)),
        (json!({}), f64::exp),
    ];
    for (mut keys, term) in terms {
        (keys["rule"], keys["patterns"], keys["bias"]) =
            (json!("dense"), json!(PATTERNS[..2]), json!(0.25));
        let (scene, mut page) = (memory(keys), Page::new(Some(PLANE)));
        let map = page.run(&scene, &[]).map();
        let energy = |state: &Bits| {
            let sum: f64 =
                map.landmarks[..2].iter().map(|it| term(state.dot(&it.cells).into())).sum();
            let pull = 0.25 * (2.0 * state.count() as f64 - 12.0);
            -pull - if scene["power"].is_null() { sum.ln() } else { sum }
        };
        assert_plane(map, &energy, &scene);
        assert!(!map.traits.exact);
    }
}

#[test]
fn a_bam_has_exact_heights_over_both_layers() {
    let pairs = PATTERNS.map(|cells| json!({"x": cells[..7], "y": cells[7..]}));
    for rule in ["hebb", "perceptron"] {
        let scene = json!({"lab": "bam", "pairs": pairs, "rule": rule});
        let mut plane = Page::new(Some(PLANE));
        let weights = &plane.run(&scene, &["weights"]).result["weights"];
        let weights: Vec<Vec<f64>> = serde_json::from_value(weights.clone()).unwrap();
        let energy = |state: &Bits| -> f64 {
            let term =
                |i: usize, j: usize| weights[i][j] * f64::from(state.sign(i) * state.sign(7 + j));
            (0..35).map(|at| -term(at / 5, at % 5)).sum()
        };
        assert_plane(plane.map(), &energy, &scene);
        assert_overview(Page::new(Some(OVERVIEW)).run(&scene, &[]).map(), &energy, &scene);
    }
}

#[test]
fn the_ball_ends_in_the_valley_of_the_result_and_the_run_is_unchanged() {
    for (example, end) in [
        ("noisy-letter", Kind::Stored),
        ("inverse", Kind::Inverse),
        ("mixture", Kind::Other),
        ("hebb-alphabet", Kind::Other),
    ] {
        let scene = LABS.scene_of(LABS.example(example).unwrap()).to_value();
        let (mut page, mut plain) = (Page::new(Some(OVERVIEW)), Page::new(None));
        assert_eq!(page.run(&scene, &[]).result, plain.run(&scene, &[]).result);
        assert!(plain.map.is_none());
        let valley = page.map().landmarks.iter().find(|it| Some(&it.place) == page.trail.last());
        let valley = valley.unwrap_or_else(|| panic!("{example} ends in no valley"));
        assert_eq!(
            (valley.kind, json!(valley.energy)),
            (end, page.result["energy"].as_f64().into())
        );
        page.send(&Command::Seek(0), "");
        assert_eq!(page.trail.len(), 1);
    }
}

#[test]
fn valleys_that_were_met_stay_until_the_patterns_change() {
    let mut page = Page::new(Some(OVERVIEW));
    page.run(&memory(json!({"rule": "projection", "cue": "--+-++-+--++"})), &[]);
    assert_eq!(page.names(), ["A", "B", "C", "A"]);
    page.run(&memory(json!({"rule": "projection", "cue": PATTERNS[1]})), &[]);
    assert_eq!(page.names(), ["A", "B", "C", "A"]);
    assert_eq!(page.map().landmarks[3].kind, Kind::Inverse);
    page.run(&memory(json!({"patterns": [PATTERNS[0]], "cue": PATTERNS[0]})), &[]);
    assert_eq!((page.names().len(), page.map().has_plane), (1, false));
    page.run(&memory(json!({"patterns": []})), &[]);
    assert_eq!((page.names().len(), page.map().range), (0, [0.0; 2]));
}
