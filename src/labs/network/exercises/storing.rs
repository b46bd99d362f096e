//! From patterns to weights, and what else those weights hold.

use serde::Deserialize;
use serde_json::json;

use super::circuits::{LAB, circuit_scene, frame, symmetric};
use crate::formats::working::Passage;
use crate::labs::network::model::circuit::Circuit;
use crate::labs::network::report::Report;
use crate::labs::network::settings::NetworkSettings;
use crate::labs::network::simulation::frame::Moment;
use crate::labs::network::simulation::working;
use crate::math::random::Random;
use crate::runtime::exercise::key::Key;
use crate::runtime::exercise::scenes::{result, scene};
use crate::runtime::exercise::vectors::{dot, draw_patterns, scaled, unipolar};
use crate::runtime::exercise::written::{cells, flat, listed, passage};
use crate::runtime::exercise::{Exercise, Form, Mark, answer, hints};
use crate::runtime::lab::Lab;
use crate::runtime::outcome::MatchKind;
use crate::runtime::scene::Scene;
use crate::words::decimal;

fn hebb(patterns: &[Vec<f64>]) -> Circuit {
    let n = patterns[0].len();
    let weight = |(i, j): (usize, usize)| patterns.iter().map(|x| x[i] * x[j]).sum();
    symmetric(&Form::Triangle(n).entries().into_iter().map(weight).collect::<Vec<f64>>(), n)
}

/// The first neuron whose field doesn't strictly back its state.
fn unbacked(circuit: &Circuit, state: &[f64]) -> Option<usize> {
    (0..state.len()).find(|&i| circuit.field(i, state) * state[i] <= 0.0)
}

fn stored(patterns: &[Vec<f64>], cue: &[f64], show: &[&str]) -> Scene {
    let patterns: Vec<String> = patterns.iter().map(|pattern| cells(pattern)).collect();
    scene(
        LAB,
        &json!({ "lab": "network", "patterns": patterns, "cue": cells(cue), "update": "ordered" }),
        show,
    )
}

fn outer_products(scene: &Scene) -> Vec<Passage> {
    NetworkSettings::of(&scene.lab)
        .into_iter()
        .flat_map(working::outer_products)
        .map(|write| write())
        .collect()
}

fn test(scene: &Scene, state: &[f64], label: &str) -> Passage {
    let run = frame(scene);
    working::test(&run, &Moment::of_values(&run.circuit, state.to_vec()), label)
}

fn typed(values: impl Iterator<Item = f64>) -> Vec<String> {
    values.map(|value| (value + 0.0).to_string()).collect()
}

pub fn weights(random: &mut Random) -> Option<Exercise> {
    const N: usize = 4;
    const LEFT_OUT: &str = "One of the three patterns is missing from your sums.";
    let patterns = draw_patterns(random, 3, N)?;
    let right = hebb(&patterns).weights;
    let each = |entry: &dyn Fn(usize, usize, f64) -> f64| {
        (0..N * N).map(|at| entry(at / N, at % N, right[at])).collect()
    };
    let without = |k: usize| hebb(&[&patterns[..k], &patterns[k + 1..]].concat()).weights;
    let zeros: Vec<Vec<f64>> = patterns.iter().map(|pattern| unipolar(pattern)).collect();
    let slips = vec![
        ("diagonal", each(&|i, j, w| if i == j { 3.0 } else { w }), hints::DIAGONAL),
        (
            "off-as-zero",
            hebb(&zeros).weights,
            "You counted off as 0. It is $-1$: two neurons that are both off agree, and add 1.",
        ),
        ("clipped", each(&|_, _, w| w.clamp(-1.0, 1.0)), hints::CLIPPED),
        ("divided", scaled(&right, 1.0 / N as f64), hints::DIVIDED),
        ("divided", scaled(&right, 1.0 / 3.0), hints::DIVIDED),
        ("sign", scaled(&right, -1.0), hints::WEIGHT_SIGN),
        ("triangle", each(&|i, j, w| if i < j { w } else { 0.0 }), hints::TRIANGLE),
        ("pattern", without(0), LEFT_OUT),
        ("pattern", without(1), LEFT_OUT),
        ("pattern", without(2), LEFT_OUT),
    ];
    let key = Key::new(right.clone(), slips, 7)?;
    let solved = stored(&patterns, &patterns[0], &["tools", "update", "connections"]);
    Some(Exercise {
        prompt: format!(
            "Store these three patterns in four neurons by Hebb’s rule, without dividing by the number of neurons.\n\n{}\n\nWhat is the weight matrix $W$?",
            listed("x", &patterns)
        ),
        form: Form::Matrix(N),
        answer: typed(right.into_iter()),
        working: outer_products(&solved),
        start: None,
        solved,
        marker: Box::new(move |fields| {
            let given = answer::entries(&Form::Matrix(N), fields)?;
            Ok(key.mark(&given).unwrap_or_else(|| {
                let at = key.first_fault(&given);
                match (at / N + 1, at % N + 1) {
                    (i, j) if i == j => Mark::wrong("diagonal", hints::DIAGONAL),
                    (i, j) if i > j => Mark::wrong("asymmetric", format!("The matrix is symmetric, so $w_{{{i}{j}}}$ must equal $w_{{{j}{i}}}$.")),
                    (i, j) => Mark::wrong("other", format!("Look again at $w_{{{i}{j}}}$. Count the patterns in which neurons {i} and {j} agree, and take away those in which they differ.")),
                }
            }))
        }),
    })
}

pub fn spurious(random: &mut Random) -> Option<Exercise> {
    const N: usize = 8;
    const SHOW: &[&str] = &["energy"];
    let patterns = draw_patterns(random, 3, N)?;
    let sums: Vec<f64> = (0..N).map(|i| patterns.iter().map(|x| x[i]).sum()).collect();
    let (circuit, mixture) =
        (hebb(&patterns), sums.iter().map(|sum| sum.signum()).collect::<Vec<f64>>());
    let is_new = patterns.iter().all(|x| dot(x, &mixture).abs() < N as f64);
    if !is_new || patterns.iter().chain([&mixture]).any(|state| unbacked(&circuit, state).is_some())
    {
        return None;
    }
    let solved = stored(&patterns, &mixture, SHOW);
    let vote = format!(
        "\\mathbf{{s}} = \\operatorname{{sgn}}(\\mathbf{{x}}_1 + \\mathbf{{x}}_2 + \\mathbf{{x}}_3)\n= \\operatorname{{sgn}}{}\n= {}",
        flat(&sums),
        flat(&mixture)
    );
    let working = vec![
        passage(
            "Take the majority of the patterns",
            vec![vote],
            "This mixture is none of the patterns, and none of their inverses. Other cues may do as well.",
        ),
        test(&solved, &mixture, "the mixture"),
    ];
    Some(Exercise {
        prompt: format!(
            "Eight neurons store these patterns by Hebb’s rule.\n\n{}\n\nThey are updated in order from 1 to 8 until none changes, and a neuron whose field is zero keeps its state. Find a cue from which the network ends on neither a stored pattern nor the inverse of one.",
            listed("x", &patterns)
        ),
        form: Form::line("Cue, such as ++--+-+-"),
        answer: vec![cells(&mixture)],
        working,
        start: None,
        solved,
        marker: Box::new(move |fields| {
            let tried = stored(&patterns, &answer::state("The cue", &fields[0], N)?, SHOW);
            let report = Report::deserialize(result(LAB, &tried, &[])).expect("the lab wrote it");
            let found = report.network.matched;
            let k = found.patterns.first().map_or(1, |index| index + 1);
            let mark = match found.kind {
                MatchKind::Stored => Mark::wrong(
                    "stored",
                    format!(
                        "That cue ends on $\\mathbf{{x}}_{k}$. Look for a state that is equally near to all three patterns."
                    ),
                ),
                MatchKind::Inverse => Mark::wrong(
                    "inverse",
                    format!(
                        "That cue ends on the inverse of $\\mathbf{{x}}_{k}$, which doesn’t count here. Try giving each neuron the state that it has in most of the three patterns."
                    ),
                ),
                _ => Mark::right(),
            };
            Ok(mark.trying(&tried))
        }),
    })
}

pub fn design(random: &mut Random) -> Option<Exercise> {
    const N: usize = 5;
    const SHOW: &[&str] = &["tools", "update", "happiness"];
    let states = draw_patterns(random, 2, N)?;
    let circuit = hebb(&states);
    if states.iter().any(|state| unbacked(&circuit, state).is_some()) {
        return None;
    }
    let (form, solved) = (Form::Triangle(N), stored(&states, &states[0], SHOW));
    let mut working =
        vec![passage("One way", Vec::new(), "Many matrices will do. Hebb’s rule finds one.")];
    working.extend(outer_products(&solved));
    working
        .extend([test(&solved, &states[0], "pattern 1"), test(&solved, &states[1], "pattern 2")]);
    Some(Exercise {
        prompt: format!(
            "Choose symmetric weights for five neurons, with a zero diagonal and no biases, so that both of these states are stable.\n\n{}\n\nNo ties are allowed: in both states, every field must have the sign of its neuron.",
            listed("x", &states)
        ),
        answer: typed(form.entries().into_iter().map(|(i, j)| circuit.row(i)[j])),
        form: form.clone(),
        working,
        start: None,
        solved,
        marker: Box::new(move |fields| {
            let circuit = symmetric(&answer::entries(&form, fields)?, N);
            let fault = states
                .iter()
                .enumerate()
                .find_map(|(k, state)| Some((k, unbacked(&circuit, state)?)));
            let Some((k, i)) = fault else {
                return Ok(Mark::right().trying(&circuit_scene(&circuit, &states[0], SHOW)));
            };
            let (field, place) = (
                circuit.field(i, &states[k]),
                format!("In $\\mathbf{{x}}_{}$, neuron {}", k + 1, i + 1),
            );
            let mark = match field {
                0.0 => Mark::wrong(
                    "tie",
                    format!(
                        "{place} has a field of zero, and ties are not allowed. Give it a connection that makes its field agree with it in both states."
                    ),
                ),
                _ => Mark::wrong(
                    "unstable",
                    format!(
                        "{place} has the field {} and would flip. Which neurons agree with it in both states, or differ from it in both?",
                        decimal(field)
                    ),
                ),
            };
            Ok(mark.trying(&circuit_scene(&circuit, &states[k], SHOW)))
        }),
    })
}
