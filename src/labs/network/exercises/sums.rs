//! A field or an energy, in a network of four neurons with biases.

use super::circuits::{circuit_scene, draw_circuit, weight_matrix};
use crate::formats::working::{Passage, factor, number};
use crate::labs::network::model::circuit::Circuit;
use crate::labs::network::simulation::frame::Moment;
use crate::labs::network::simulation::working;
use crate::math::random::Random;
use crate::runtime::exercise::key::Key;
use crate::runtime::exercise::vectors::{dot, draw_signs, unipolar};
use crate::runtime::exercise::written::{flat, passage};
use crate::runtime::exercise::{Exercise, Form, Mark, answer, hints};

const NEURONS: usize = 4;

fn draw(random: &mut Random) -> (Circuit, Vec<f64>) {
    let bias = (0..NEURONS).map(|_| random.below(5) as f64 - 2.0).collect();
    (Circuit { bias, ..draw_circuit(random, NEURONS, 3) }, draw_signs(random, NEURONS))
}

/// `advice` is the hint at a slip that is not in the key.
fn exercise(
    (circuit, state): (Circuit, Vec<f64>),
    (label, question): (&'static str, &str),
    key: Key,
    advice: String,
    working: Vec<Passage>,
) -> Exercise {
    let (matrix, bias, signs) = (weight_matrix(&circuit), flat(&circuit.bias), flat(&state));
    Exercise {
        prompt: format!(
            "Four neurons have these weights, biases and states.\n\n{matrix}\n\n$$\\mathbf{{b}} = {bias}$$\n\n$$\\mathbf{{s}} = {signs}$$\n\n{question}"
        ),
        form: Form::line(label),
        answer: vec![(key.right[0] + 0.0).to_string()],
        working,
        start: None,
        solved: {
            let mut scene =
                circuit_scene(&circuit, &state, &["tools", "update", "happiness", "energy"]);
            scene.view.autoplay = false;
            scene
        },
        marker: Box::new(move |fields| {
            let given = answer::number(label, &fields[0])?;
            Ok(key.mark(&[given]).unwrap_or_else(|| Mark::wrong("other", &advice)))
        }),
    }
}

pub fn field(random: &mut Random) -> Option<Exercise> {
    let ((circuit, state), i) = (draw(random), random.below(NEURONS));
    let (field, bias, n) = (circuit.field(i, &state), circuit.bias[i], i + 1);
    let slips = vec![
        ("bias", vec![field - bias], hints::FIELD_BIAS),
        ("threshold", vec![field - 2.0 * bias], hints::THRESHOLD),
        ("off-as-zero", vec![circuit.field(i, &unipolar(&state))], hints::OFF_AS_ZERO),
        ("sign", vec![-field], hints::FIELD_SIGN),
        ("state", vec![field.signum()], hints::FIELD_AS_STATE),
    ];
    let key = Key::new(vec![field], slips, 5)?;
    let sum = working::weighted_sum(&circuit, &Moment::of_values(&circuit, state.clone()), i);
    let remark = format!(
        "Row {n} of the matrix holds the weights into neuron {n}. Each is multiplied by the state of the neuron that it comes from."
    );
    let advice = format!(
        "Multiply each weight in row {n} by the state of its column’s neuron, add up, and add $b_{n}$. Two minus signs make a plus."
    );
    let question = format!("What is the field $h_{n}$ of neuron {n}?");
    let working = vec![passage(&format!("The field of neuron {n}"), vec![sum], &remark)];
    Some(exercise((circuit, state), ("Field", &question), key, advice, working))
}

pub fn energy(random: &mut Random) -> Option<Exercise> {
    let (circuit, state) = draw(random);
    let (energy, [pairs, biases, _]) = (circuit.energy(&state), circuit.energy_terms(&state));
    let slips = vec![
        ("half", vec![-pairs - biases], hints::HALF),
        ("half-twice", vec![-pairs / 4.0 - biases], hints::HALF_TWICE),
        ("bias", vec![-pairs / 2.0], hints::ENERGY_BIAS),
        ("sign", vec![-energy], hints::ENERGY_SIGN),
        (
            "half-bias",
            vec![-(pairs + biases) / 2.0],
            "The half belongs to the connections only. Each bias is met just once.",
        ),
        ("bias-sign", vec![biases - pairs / 2.0], hints::BIAS_SIGN),
        ("off-as-zero", vec![circuit.energy(&unipolar(&state))], hints::OFF_AS_ZERO),
    ];
    let key = Key::new(vec![energy], slips, 7)?;
    let sum = |terms: Vec<f64>| terms.into_iter().map(factor).collect::<Vec<_>>().join("\n+ ");
    let links = Form::Triangle(NEURONS)
        .entries()
        .into_iter()
        .map(|(i, j)| circuit.row(i)[j] * state[i] * state[j]);
    let own = circuit.bias.iter().zip(&state).map(|(bias, sign)| bias * sign);
    let (once, pull) = (pairs / 2.0, dot(&circuit.bias, &state));
    let working = vec![
        passage(
            "The connections",
            vec![format!(
                "\\sum_{{i < j}} w_{{ij}} s_i s_j\n= {}\n= {}",
                sum(links.collect()),
                number(once)
            )],
            "These are the six entries above the diagonal, row by row. Counting each connection once is the same as halving the sum over the whole matrix.",
        ),
        passage(
            "The biases",
            vec![format!("\\sum_i b_i s_i\n= {}\n= {}", sum(own.collect()), number(pull))],
            "",
        ),
        passage(
            "The energy",
            vec![format!("E = -{} - {} = {}", factor(once), factor(pull), number(energy))],
            "",
        ),
    ];
    let advice = "Go through the six connections once each. A weight counts as it is where its two neurons agree, and with the other sign where they differ. Add the $b_i s_i$, and change the sign of the total.";
    Some(exercise(
        (circuit, state),
        ("Energy", "What is the energy $E$ of this state?"),
        key,
        advice.to_owned(),
        working,
    ))
}
