//! The BAM against the textbook, with a whole matrix, on seeded random networks.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use serde_json::{Value, json};

use crate::support::{assert_within, run, seeded, with};
use crate::textbook::{self, Matrix, dot, text};

/// A vector for x, and one for y.
type Layers = [Vec<f64>; 2];

#[derive(Clone, Debug)]
struct Bam {
    pairs: Vec<Layers>,
    /// 0 for x, 1 for y.
    cued: usize,
    cue: Vec<f64>,
    clamp: Vec<usize>,
    tie: &'static str,
}

/// Small layers have ties and contradictory pairs; larger ones cross word and lane boundaries.
fn bam(largest: usize, most_pairs: usize, square: bool) -> impl Strategy<Value = Bam> {
    let size = || prop_oneof![1..7usize, 7..largest];
    (size(), size(), 0..2usize).prop_flat_map(move |(n, m, cued)| {
        let sizes = [n, if square { n } else { m }];
        let parts = (
            vec(sizes.map(|size| vec(select(vec![1.0, -1.0]), size)), 1..most_pairs),
            vec(select(vec![1.0, -1.0, 0.0]), sizes[cued]),
            vec(0..sizes[cued], 0..3),
            select(vec!["keep", "plus", "minus"]),
        );
        parts.prop_map(move |(pairs, cue, clamp, tie)| Bam { pairs, cued, cue, clamp, tie })
    })
}

/// The fields on side `to`: `W y`, or `W^T x`.
fn fields(w: &Matrix, layers: &Layers, to: usize) -> Vec<f64> {
    let column = |j: usize| w.iter().zip(&layers[0]).map(|(row, x)| row[j] * x).sum();
    match to {
        0 => w.iter().map(|row| dot(row, &layers[1])).collect(),
        _ => (0..layers[1].len()).map(column).collect(),
    }
}

impl Bam {
    fn run(&self, more: Value) -> Value {
        let pairs: Value =
            self.pairs.iter().map(|[x, y]| json!({ "x": text(x), "y": text(y) })).collect();
        let side = ["x", "y"][self.cued];
        let scene = json!({
            "lab": "bam", "pairs": pairs, "cue": { side: text(&self.cue) },
            "clamp": self.clamp, "tie": self.tie, "unknown": "zero",
        });
        run(&with(&scene, more), &["weights", "trace"])
    }

    fn hebb(&self) -> Matrix {
        let [n, m] = self.pairs[0].each_ref().map(Vec::len);
        let weight = |i: usize, j: usize| self.pairs.iter().map(|[x, y]| x[i] * y[j]).sum();
        (0..n).map(|i| (0..m).map(|j| weight(i, j)).collect()).collect()
    }

    /// The matrix, and whether the rule converged.
    fn perceptron(&self) -> (Matrix, bool) {
        let [n, m] = self.pairs[0].each_ref().map(Vec::len);
        let mut w = vec![vec![0.0; m]; n];
        for _ in 0..1000 {
            let mut corrected = false;
            for (pair, to) in self.pairs.iter().flat_map(|pair| [(pair, 1), (pair, 0)]) {
                let (fields, senders) = (fields(&w, pair, to), pair[1 - to].len());
                let weak = |&k: &usize| pair[to][k] * fields[k] < 4.0 * senders as f64;
                for receiver in (0..fields.len()).filter(weak) {
                    corrected = true;
                    for sender in 0..senders {
                        let (i, j) = if to == 0 { (receiver, sender) } else { (sender, receiver) };
                        w[i][j] += pair[0][i] * pair[1][j];
                    }
                }
            }
            if !corrected {
                return (w, true);
            }
        }
        (w, false)
    }

    /// The result's fields that plain half-steps give.
    fn expected(&self, w: &Matrix) -> Value {
        let updated = |layers: &Layers, to: usize, clamp: &[usize]| {
            let mut next = layers.clone();
            for (i, field) in fields(w, layers, to).into_iter().enumerate() {
                if !(to == self.cued && clamp.contains(&i)) {
                    next[to][i] = textbook::sign(field, layers[to][i], self.tie);
                }
            }
            next
        };
        let entry = |layers: &Layers| {
            let energy = -dot(&layers[0], &fields(w, layers, 0));
            json!({ "x": text(&layers[0]), "y": text(&layers[1]), "energy": energy })
        };
        let rests = |layers: &Layers, clamp: &[usize]| {
            (0..2).all(|to| updated(layers, to, clamp) == *layers)
        };
        let mut layers = self.pairs[0].each_ref().map(|side| vec![0.0; side.len()]);
        layers[self.cued].clone_from(&self.cue);
        let mut trace = vec![entry(&layers)];
        while !rests(&layers, &self.clamp) {
            layers = updated(&layers, (self.cued + trace.len()) % 2, &self.clamp);
            trace.push(entry(&layers));
        }
        let half_steps = trace.len() - 1;
        // The half-step that finds nothing to change.
        trace.push(entry(&layers));
        let stable: Vec<bool> = self.pairs.iter().map(|pair| rests(pair, &[])).collect();
        let more = json!({
            "outcome": "stable", "half_steps": half_steps, "trace": trace, "weights": w,
            "stable_pairs": stable,
        });
        with(&entry(&layers), more)
    }
}

proptest! {
    #![proptest_config(seeded(48))]

    #[test]
    fn hebb_is_the_textbooks(bam in bam(140, 20, false)) {
        assert_within(&bam.run(json!({})), &bam.expected(&bam.hebb()), 0.0, "result");
    }

    #[test]
    fn the_perceptron_rule_is_the_plain_one(bam in bam(24, 7, false)) {
        let (w, converged) = bam.perceptron();
        let result = bam.run(json!({ "rule": "perceptron" }));
        assert_within(&result, &with(&bam.expected(&w), json!({ "converged": converged })), 0.0, "result");
        prop_assert!(!converged || result["stable_pairs"] == json!(vec![true; bam.pairs.len()]));
    }

    #[test]
    fn a_hopfield_network_keeps_its_own_matrix(mut bam in bam(70, 10, true), hebb: bool) {
        let patterns: Vec<Vec<f64>> = bam.pairs.iter().map(|[x, _]| x.clone()).collect();
        bam.pairs = patterns.iter().map(|x| [x.clone(), x.clone()]).collect();
        let (rule, w) = if hebb {
            let mut w = bam.hebb();
            w.iter_mut().enumerate().for_each(|(i, row)| row[i] = 0.0);
            ("hebb", w)
        } else {
            ("projection", textbook::projection(&patterns, bam.cue.len()))
        };
        let result = bam.run(json!({ "hopfield": true, "rule": rule }));
        assert_within(&result, &bam.expected(&w), 1e-8, "result");
    }
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn every_run_ends_and_its_energy_never_rises(
        bam in bam(70, 30, false),
        noise in 0.0..1.0,
        seed: u32,
        unknown in select(vec!["zero", "random"]),
        perceptron in prop::bool::weighted(0.05),
    ) {
        let rule = if perceptron { "perceptron" } else { "hebb" };
        let result = bam.run(json!({ "rule": rule, "noise": noise, "seed": seed, "unknown": unknown }));
        let trace = result["trace"].as_array().unwrap();
        let energies: Vec<f64> = trace.iter().map(|step| step["energy"].as_f64().unwrap()).collect();
        prop_assert!(energies.is_sorted_by(|a, b| a >= b), "{energies:?}");

        let w: Matrix = serde_json::from_value(result["weights"].clone()).unwrap();
        let sign = |cell| ["-", "?", "+"].iter().position(|s| s.starts_with(cell)).unwrap() as f64 - 1.0;
        let end: Layers = ["x", "y"].map(|side| result[side].as_str().unwrap().chars().map(sign).collect());
        prop_assert_eq!(result["energy"].as_f64(), Some(-dot(&end[0], &fields(&w, &end, 0))));
        for to in 0..2 {
            for (i, field) in fields(&w, &end, to).into_iter().enumerate() {
                let clamped = to == bam.cued && bam.clamp.contains(&i);
                prop_assert!(clamped || textbook::sign(field, end[to][i], bam.tie) == end[to][i]);
            }
        }
    }
}
