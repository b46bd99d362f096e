//! Where a small network goes next, and where it rests.

use super::circuits::{circuit_scene, draw_circuit, frame, weight_matrix};
use crate::formats::working::Passage;
use crate::labs::network::model::circuit::Circuit;
use crate::labs::network::simulation::working;
use crate::math::neuron::Tie;
use crate::math::random::Random;
use crate::runtime::exercise::key::Key;
use crate::runtime::exercise::vectors::{draw_signs, scaled};
use crate::runtime::exercise::written::{cells, flat, passage};
use crate::runtime::exercise::{Exercise, Form, Mark, answer, hints};
use crate::words::{count, list};

fn tie_rule(tie: Tie) -> &'static str {
    match tie {
        Tie::Keep => "A neuron whose field is zero keeps its state.",
        Tie::Plus => "A neuron whose field is zero turns on.",
        Tie::Minus => "A neuron whose field is zero turns off.",
    }
}

/// The state after these neurons have been updated in turn.
fn updated(circuit: &Circuit, state: &[f64], order: &[usize]) -> Vec<f64> {
    let mut state = state.to_vec();
    for &i in order {
        state[i] = circuit.respond(circuit.field(i, &state), state[i]);
    }
    state
}

/// The state after all neurons have been updated at once.
fn responses(circuit: &Circuit, state: &[f64]) -> Vec<f64> {
    (0..state.len()).map(|i| updated(circuit, state, &[i])[i]).collect()
}

pub fn next_state(random: &mut Random) -> Option<Exercise> {
    const ORDER: [usize; 5] = [0, 1, 2, 3, 4];
    let (mut ties, n) = ([Tie::Keep, Tie::Plus, Tie::Minus], ORDER.len());
    let circuit = Circuit { tie: random.draw(&mut ties, 0), ..draw_circuit(random, n, 2) };
    let start = draw_signs(random, n);
    let under = |tie: Tie| updated(&Circuit { tie, ..circuit.clone() }, &start, &ORDER);
    let end = under(circuit.tie);
    let first = (0..n).find(|&i| start[i] != end[i])?;
    let slips = vec![
        ("synchronous", responses(&circuit, &start), hints::SYNCHRONOUS),
        ("tie", under(ties[1]), hints::TIE),
        (
            "one-flip",
            updated(&circuit, &start, &ORDER[..=first]),
            "You stopped at the first neuron that flips. A sweep goes on through all five.",
        ),
        ("tie", under(ties[2]), hints::TIE),
        (
            "order",
            updated(&circuit, &start, &[4, 3, 2, 1, 0]),
            "That is the result of going from neuron 5 down to neuron 1.",
        ),
    ];
    let key = Key::new(end.clone(), slips, 3)?;
    let solved = circuit_scene(&circuit, &start, &["tools", "update", "working"]);
    let run = frame(&solved);
    let mut working: Vec<Passage> =
        (0..n.min(run.steps.len())).map(|step| working::step(&run, step)).collect();
    working.push(passage("After the sweep", vec![format!("\\mathbf{{s}} = {}", flat(&end))], ""));
    Some(Exercise {
        prompt: format!(
            "Five neurons have these weights and states, and no biases.\n\n{}\n\n$$\\mathbf{{s}} = {}$$\n\nUpdate them one at a time, from neuron 1 to neuron 5. {} What is the state after this one sweep?",
            weight_matrix(&circuit),
            flat(&start),
            tie_rule(circuit.tie)
        ),
        form: Form::line("State, such as +-+-+"),
        answer: vec![cells(&end)],
        working,
        start: None,
        solved,
        marker: Box::new(move |fields| {
            let given = answer::state("The state", &fields[0], n)?;
            let hint = format!(
                "Neuron {} is the first that is wrong. Work out its field again, from the newest state of each other neuron.",
                key.first_fault(&given) + 1
            );
            Ok(key.mark(&given).unwrap_or_else(|| Mark::wrong("other", hint)))
        }),
    })
}

pub fn stable_states(random: &mut Random) -> Option<Exercise> {
    const NEURONS: usize = 4;
    let circuit = draw_circuit(random, NEURONS, 3);
    let state = |code: usize| {
        (0..NEURONS).rev().map(|bit| if code >> bit & 1 == 0 { 1.0 } else { -1.0 }).collect()
    };
    let all: Vec<Vec<f64>> = (0..1 << NEURONS).map(state).collect();
    let stable: Vec<Vec<f64>> =
        all.iter().filter(|state| responses(&circuit, state) == **state).cloned().collect();
    let lowest = all.iter().map(|state| circuit.energy(state)).fold(0.0, f64::min);
    let those = |keep: &dyn Fn(&[f64]) -> bool| {
        stable.iter().filter(|state| keep(state)).flatten().copied().collect()
    };
    let has_tie = |state: &[f64]| circuit.fields(state).contains(&0.0);
    let tied = stable.iter().filter(|state| has_tie(state)).count();
    if !(4..=6).contains(&stable.len()) || tied == stable.len() {
        return None;
    }
    let slips = vec![
        (
            "tie",
            those(&|state| !has_tie(state)),
            "These are stable, but you left out those in which a field is exactly zero. That neuron keeps its state, so nothing changes.",
        ),
        (
            "lowest",
            those(&|state| circuit.energy(state) == lowest),
            "These have the lowest energy of all. A state is stable as soon as no single flip lowers it, so there are more.",
        ),
    ];
    let key = Key::new(stable.concat(), slips, 1)?;
    let names: Vec<String> = stable.iter().map(|state| cells(state)).collect();
    let test = |state: &Vec<f64>| {
        let verdict = if stable.contains(state) { "stable" } else { "changes" };
        format!(
            "\\mathbf{{s}} = {},\\;\nW \\mathbf{{s}} = {}\n\\quad \\text{{{verdict}}}",
            flat(state),
            flat(&circuit.fields(state))
        )
    };
    let working = vec![
        passage(
            "The states with neuron 1 on",
            all[..all.len() / 2].iter().map(test).collect(),
            "A state is stable if no field has the opposite sign to its neuron.",
        ),
        passage(
            "All stable states",
            stable.iter().map(|state| flat(state)).collect(),
            "Without biases, inverting a state inverts every field, so the other eight states need no test.",
        ),
    ];
    Some(Exercise {
        prompt: format!(
            "Four neurons have these weights, and no biases.\n\n{}\n\n{} List every stable state: one in which no neuron would change.",
            weight_matrix(&circuit),
            tie_rule(circuit.tie)
        ),
        form: Form::line("States, such as ++-+, +---"),
        answer: vec![names.join(", ")],
        working,
        start: None,
        solved: circuit_scene(&circuit, &stable[0], &["tools", "update", "landscape"]),
        marker: Box::new(move |fields| {
            let typed = answer::states("The list", &fields[0], NEURONS)?;
            let given: Vec<Vec<f64>> =
                all.iter().filter(|state| typed.contains(state)).cloned().collect();
            Ok(key
                .mark(&given.concat())
                .unwrap_or_else(|| mark_list(&circuit, &given, stable.len())))
        }),
    })
}

/// For a list that is not the right one.
fn mark_list(circuit: &Circuit, given: &[Vec<f64>], stable: usize) -> Mark {
    for state in given {
        let next = responses(circuit, state);
        let restless: Vec<String> = (0..state.len())
            .filter(|&i| next[i] != state[i])
            .map(|i| format!("$h_{}$", i + 1))
            .collect();
        if !restless.is_empty() {
            return Mark::wrong(
                "unstable",
                format!(
                    "${}$ is not stable. Look again at {} there.",
                    flat(state),
                    list(&restless, "and")
                ),
            );
        }
    }
    if given.iter().any(|state| !given.contains(&scaled(state, -1.0))) {
        return Mark::wrong(
            "inverse",
            "These are stable. What happens to the fields if you flip every neuron of a stable state?",
        );
    }
    Mark::wrong(
        "missing",
        format!("These are stable, but so are {}.", count(stable - given.len(), "more state")),
    )
}
