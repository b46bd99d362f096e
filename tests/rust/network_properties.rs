//! The network lab against plain loops, on seeded random networks.

use hopfield_lab::Scene;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use serde_json::{Value, json};

use crate::support::{assert_within, run, seeded, with};

#[derive(Clone, Debug)]
struct Network {
    weights: Vec<Vec<f64>>,
    bias: Vec<f64>,
    order: Vec<usize>,
    clamp: Vec<usize>,
}

fn network() -> impl Strategy<Value = Network> {
    (2..7usize).prop_flat_map(|n| {
        let numbers = move || vec(select(vec![0.0, 1.0, -1.0, 0.5, -2.0]), n);
        let order = Just((0..n).collect::<Vec<_>>()).prop_shuffle();
        (vec(numbers(), n), numbers(), order, vec(0..n, 0..2))
            .prop_map(|(weights, bias, order, clamp)| Network { weights, bias, order, clamp })
    })
}

impl Network {
    fn scene(&self, keys: Value) -> Value {
        with(
            &json!({"lab": "network", "weights": self.weights, "bias": self.bias, "clamp": self.clamp}),
            keys,
        )
    }

    fn field(&self, i: usize, state: &[f64]) -> f64 {
        self.bias[i] + self.weights[i].iter().zip(state).map(|(w, s)| w * s).sum::<f64>()
    }

    fn sweep(&self, before: &[f64], at_once: bool, respond: impl Fn(f64, f64) -> f64) -> Vec<f64> {
        let mut state = before.to_vec();
        for &i in self.order.iter().filter(|i| !self.clamp.contains(i)) {
            state[i] = respond(self.field(i, if at_once { before } else { &state }), state[i]);
        }
        state
    }

    fn updates(&self, at_once: bool) -> Value {
        self.scene(if at_once {
            json!({"update": "synchronous"})
        } else {
            json!({"update": "ordered", "order": self.order})
        })
    }
}

fn text(state: &[f64]) -> String {
    state.iter().map(|&s| if s > 0.0 { '+' } else { '-' }).collect()
}

proptest! {
    #![proptest_config(seeded(48))]

    #[test]
    fn the_table_of_states_is_what_following_each_gives(net in network(), at_once: bool, binary: bool) {
        let off = if binary { 0.0 } else { -1.0 };
        let scene = with(&net.updates(at_once), json!({"activation": if binary { "binary" } else { "sign" }}));
        let respond = |h: f64, s: f64| if h == 0.0 { s } else if h > 0.0 { 1.0 } else { off };
        let result = run(&scene, &["states"]);
        let entries = result["states"].as_array().unwrap();
        prop_assert_eq!(entries.len(), 1 << net.bias.len());
        for (nth, entry) in entries.iter().enumerate() {
            let cells = entry["state"].as_str().unwrap().chars();
            let mut path = vec![cells.map(|cell| if cell == '+' { 1.0 } else { off }).collect::<Vec<_>>()];
            let first = loop {
                let next = net.sweep(path.last().unwrap(), at_once, respond);
                let seen = path.iter().position(|state| *state == next);
                path.push(next);
                if let Some(first) = seen {
                    break first;
                }
            };
            let (start, period) = (&path[0], path.len() - 1 - first);
            let energy: f64 = (0..start.len()).map(|i| -start[i] * (net.field(i, start) + net.bias[i]) / 2.0).sum();
            let attractor = path[first..].iter().map(|state| text(state)).min();
            let expected = json!({"energy": energy, "successor": text(&path[1]), "attractor": attractor, "period": period});
            assert_within(entry, &expected, 1e-12, &scene.to_string());
            if nth % 7 == 0 {
                let ended = run(&with(&scene, json!({"cue": entry["state"]})), &[]);
                prop_assert_eq!(&ended["state"], &json!(text(&path[first])));
                prop_assert_eq!(ended["period"].as_u64().unwrap_or(1), period as u64);
            }
        }
    }

    #[test]
    fn graded_sweeps_follow_their_formulas(net in network(), at_once: bool, kind in 0..3usize) {
        let curves: [fn(f64) -> f64; 3] = [|h| h.clamp(-1.0, 1.0), f64::tanh, |h| (1.0 + h.tanh()) / 2.0];
        let activation = ["saturating", "tanh", "sigmoid"][kind];
        let mut state: Vec<f64> = net.order.iter().map(|&i| (i as f64 + 1.0) / 8.0).collect();
        let keys = json!({"activation": activation, "gain": 0.7, "start": state, "max_sweeps": 4});
        let scene = with(&net.updates(at_once), keys);
        for entry in run(&scene, &["trace"])["trace"].as_array().unwrap() {
            assert_within(&entry["values"], &json!(state), 1e-10, &scene.to_string());
            state = net.sweep(&state, at_once, |h, _| curves[kind](0.7 * h));
        }
        let read = Scene::from_json(&scene.to_string()).unwrap();
        prop_assert_eq!(Scene::from_json(&read.to_json()), Ok(read));
    }

    #[test]
    fn symmetric_weights_never_raise_the_energy(
        mut net in network(),
        (activation, continuous) in select(vec![
            ("binary", false), ("saturating", false), ("tanh", false), ("sigmoid", false), ("tanh", true), ("sigmoid", true),
        ]),
        seed in 0..100u32,
    ) {
        for i in 0..net.bias.len() {
            (0..i).for_each(|j| net.weights[i][j] = net.weights[j][i]);
            if !continuous {
                net.weights[i][i] = net.weights[i][i].abs();
            }
        }
        let keys = json!({"activation": activation, "continuous": continuous, "gain": 2, "seed": seed, "max_sweeps": 12});
        let result = run(&net.scene(keys), &["trace"]);
        let energies: Vec<f64> = result["trace"].as_array().unwrap().iter().map(|entry| entry["energy"].as_f64().unwrap()).collect();
        prop_assert!(energies.windows(2).all(|pair| pair[1] <= pair[0] + 1e-9), "{:?}", energies);
    }
}
