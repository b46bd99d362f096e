//! The memory lab's fast paths against the textbook, on seeded random networks.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

use serde_json::{Value, json};

use crate::support::{assert_within, run, seeded, with};
use crate::textbook::{self, text};

#[derive(Clone, Debug)]
struct Network {
    patterns: Vec<Vec<f64>>,
    cue: Vec<f64>,
    bias: Vec<f64>,
    clamp: Vec<usize>,
    tie: &'static str,
}

/// Small ones have ties and dependent patterns; larger ones cross word and lane boundaries.
fn network(largest: usize) -> impl Strategy<Value = Network> {
    prop_oneof![2..9usize, 9..largest].prop_flat_map(|n| {
        let bias = prop_oneof![Just(vec![0.0; n]), vec(select(vec![0.0, 0.25, -0.5, 1.0]), n)];
        let patterns = vec(vec(select(vec![1.0, -1.0]), n), 1..20);
        let parts = (
            patterns,
            vec(select(vec![1.0, -1.0, 0.0]), n),
            bias,
            vec(0..n, 0..3),
            select(vec!["keep", "plus", "minus"]),
        );
        parts.prop_map(|(patterns, cue, bias, clamp, tie)| Network {
            patterns,
            cue,
            bias,
            clamp,
            tie,
        })
    })
}

impl Network {
    fn scene(&self, more: Value) -> Value {
        let patterns: Vec<String> = self.patterns.iter().map(|pattern| text(pattern)).collect();
        let scene = json!({
            "lab": "memory", "patterns": patterns, "cue": text(&self.cue), "bias": self.bias,
            "clamp": self.clamp, "tie": self.tie, "unknown": "zero", "max_sweeps": 12,
        });
        with(&scene, more)
    }

    /// The result's fields that plain updates give, from a field and an energy function.
    fn expected(
        &self,
        synchronous: bool,
        field: impl Fn(&[f64], usize) -> f64,
        energy: impl Fn(&[f64]) -> f64,
    ) -> Value {
        let free: Vec<usize> = (0..self.cue.len()).filter(|i| !self.clamp.contains(i)).collect();
        let next = |s: &[f64], i: usize| textbook::sign(field(s, i), s[i], self.tie);
        let mut states = vec![self.cue.clone()];
        let outcome = loop {
            let (before, earlier) = states.split_last().unwrap();
            if free.iter().all(|&i| next(before, i) == before[i]) {
                break json!({ "outcome": "stable" });
            } else if let Some(first) = earlier.iter().position(|state| state == before) {
                break json!({ "outcome": "cycle", "period": earlier.len() - first });
            } else if earlier.len() == 12 {
                break json!({ "outcome": "limit" });
            }
            let mut s = before.clone();
            for &i in &free {
                s[i] = next(if synchronous { before } else { &s }, i);
            }
            states.push(s);
        };
        let end = states.last().unwrap();
        let stable = |x: &Vec<f64>| (0..x.len()).all(|i| next(x, i) == x[i]);
        with(
            &outcome,
            json!({
                "state": text(end),
                "energy": energy(end),
                "sweeps": states.len() - 1,
                "fields": (0..end.len()).map(|i| field(end, i)).collect::<Value>(),
                "overlaps": self.patterns.iter().map(|x| textbook::dot(x, end) / x.len() as f64).collect::<Value>(),
                "stable_patterns": self.patterns.iter().map(stable).collect::<Value>(),
                "trace": states.iter().map(|s| json!({ "state": text(s), "energy": energy(s) })).collect::<Value>(),
            }),
        )
    }

    fn check_pair_rule(&self, settings: Value, w: &textbook::Matrix, synchronous: bool) {
        let field = |s: &[f64], i: usize| textbook::fields(w, &self.bias, s)[i];
        let expected = self.expected(synchronous, field, |s| textbook::energy(w, &self.bias, s));
        let update = if synchronous { "synchronous" } else { "ordered" };
        let result = run(
            &self.scene(with(&settings, json!({ "update": update }))),
            &["weights", "fields", "trace"],
        );
        assert_within(&result, &with(&expected, json!({ "weights": w })), 1e-8, "result");
    }
}

proptest! {
    #![proptest_config(seeded(160))]

    #[test]
    fn pair_rules_equal_the_textbook(net in network(70), rule in 0..4usize, synchronous: bool) {
        let rules = [textbook::hebb, textbook::storkey, textbook::projection, textbook::perceptron];
        let name = ["hebb", "storkey", "projection", "perceptron"][rule];
        net.check_pair_rule(json!({ "rule": name }), &rules[rule](&net.patterns, net.cue.len()), synchronous);
    }

    #[test]
    fn cut_connections_are_symmetric_counted_and_obeyed(net in network(30), share in 0.01..1.0f64, seed in 0..99u64) {
        // An odd number of patterns leaves no weight zero by itself.
        let mut net = net;
        net.patterns.truncate((net.patterns.len() - 1) | 1);
        let (n, settings) = (net.cue.len(), json!({ "damage": share, "seed": seed }));
        let cut: textbook::Matrix = serde_json::from_value(run(&net.scene(settings.clone()), &["weights"])["weights"].take()).unwrap();
        let whole = textbook::hebb(&net.patterns, n);
        let pairs: Vec<(usize, usize)> = (0..n).flat_map(|i| (0..i).map(move |j| (i, j))).collect();
        prop_assert!(pairs.iter().all(|&(i, j)| cut[i][j] == cut[j][i] && [0.0, whole[i][j]].contains(&cut[i][j])));
        prop_assert_eq!(pairs.iter().filter(|&&(i, j)| cut[i][j] == 0.0).count() as f64, (share * pairs.len() as f64).round());
        net.check_pair_rule(settings, &cut, false);
    }

    #[test]
    fn given_weights_equal_the_textbook(net in network(12), tenths in vec(-9..10i8, 144), synchronous: bool) {
        let n = net.cue.len();
        let w: textbook::Matrix = tenths.chunks(n).take(n).map(|row| row.iter().map(|&t| f64::from(t) / 10.0).collect()).collect();
        Network { patterns: Vec::new(), ..net }.check_pair_rule(json!({ "weights": w }), &w, synchronous);
    }

    #[test]
    fn mixed_weights_equal_the_textbook(net in network(40), halves in vec(-4..5i8, 400), synchronous: bool) {
        let (x, n) = (&net.patterns, net.cue.len());
        let a: textbook::Matrix = halves.chunks(x.len()).take(x.len()).map(|row| row.iter().map(|&h| f64::from(h) / 2.0).collect()).collect();
        net.check_pair_rule(json!({ "mixing": a }), &textbook::mixed(x, &a, n), synchronous);
    }

    #[test]
    fn a_transform_adds_a_half_from_the_moved_cell(net in network(40), kind in 0..3usize, dx in -7..8i64, dy in -7..8i64, synchronous: bool) {
        let n = net.cue.len() as i64;
        let width = (1..=n).find(|width| n % width == 0 && width * width >= n).unwrap();
        let height = n / width;
        let kind = if kind == 2 && width != height { 1 } else { kind };
        let mut w = textbook::hebb(&net.patterns, n as usize);
        for i in 0..n {
            let (x, y) = (i % width, i / width);
            let (x, y) = [((x + dx).rem_euclid(width), (y + dy).rem_euclid(height)), (width - 1 - x, y), (height - 1 - y, x)][kind];
            w[i as usize][(y * width + x) as usize] += 0.5;
        }
        let transform = &[json!({ "shift": [dx, dy] }), json!("mirror"), json!("rotate")][kind];
        net.check_pair_rule(json!({ "width": width, "transform": transform }), &w, synchronous);
    }

    #[test]
    fn a_dense_neuron_takes_the_state_of_lower_energy(net in network(14), power in prop::option::of(2..5i32)) {
        let energy = |s: &[f64]| textbook::dense_energy(&net.patterns, power, s) - textbook::dot(&net.bias, s);
        let field = |s: &[f64], i: usize| {
            let set = |value: f64| energy(&[&s[..i], &[value], &s[i + 1..]].concat());
            (set(-1.0) - set(1.0)) / 2.0
        };
        let scene = net.scene(json!({ "rule": "dense", "power": power, "normalize": false, "update": "ordered" }));
        assert_within(&run(&scene, &["fields", "trace"]), &net.expected(false, field, energy), 1e-7, "result");
    }

    #[test]
    fn energy_never_rises_and_the_run_ends(
        net in network(90),
        rule in select(vec!["hebb", "storkey", "projection", "perceptron", "dense"]),
        update in select(vec!["shuffled", "ordered", "random"]),
        seed in 0..1000u64,
    ) {
        let scene = net.scene(json!({ "rule": rule, "update": update, "seed": seed, "noise": 0.3, "max_sweeps": 1000 }));
        let result = run(&scene, &["trace"]);
        let energies: Vec<f64> = result["trace"].as_array().unwrap().iter().map(|entry| entry["energy"].as_f64().unwrap()).collect();
        prop_assert!(energies.windows(2).all(|pair| pair[1] <= pair[0] + 1e-9), "{energies:?}");
        prop_assert_eq!(&result["outcome"], "stable");
    }

    #[test]
    fn a_scene_survives_json_and_a_link(net in network(40), noise in 0.0..1.0f64, title in ".{0,20}") {
        use hopfield_lab::Scene;
        let view = json!({ "speed": 30, "theme": "dark", "hide": ["energy"], "lock": ["rule"], "autoplay": false });
        let scene = Scene::from_json(&net.scene(json!({ "noise": noise, "title": title, "view": view })).to_string()).unwrap();
        prop_assert_eq!(&Scene::from_json(&scene.to_json()).unwrap(), &scene);
        prop_assert_eq!(&Scene::from_link(&scene.to_link("https://example.org/").unwrap()).unwrap(), &scene);
    }
}
