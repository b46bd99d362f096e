//! Storing three pairs in a BAM and retrieving one.

use serde::Deserialize;
use serde_json::{Value, json};

use super::report::{Report, State};
use super::settings::BamSettings;
use crate::formats::working::{matrix, number};
use crate::math::random::Random;
use crate::runtime::catalogue::Catalogue;
use crate::runtime::exercise::key::Key;
use crate::runtime::exercise::scenes::{result, scene};
use crate::runtime::exercise::vectors::{dot, draw_patterns, draw_signs, scaled};
use crate::runtime::exercise::written::{cells, flat, passage};
use crate::runtime::exercise::{Exercise, Form, Mark, answer};
use crate::runtime::outcome::MatchKind;

const LAB: Catalogue = Catalogue::of::<BamSettings>();

// With three pairs and odd layers every field is odd, so there are no ties.
const PAIRS: usize = 3;
const X: usize = 5;
const Y: usize = 3;

pub fn retrieve(random: &mut Random) -> Option<Exercise> {
    let (xs, ys) = (draw_patterns(random, PAIRS, X)?, draw_patterns(random, PAIRS, Y)?);
    let cue = draw_signs(random, X);
    let pairs: Vec<Value> =
        xs.iter().zip(&ys).map(|(x, y)| json!({ "x": cells(x), "y": cells(y) })).collect();
    let solved = scene(
        LAB,
        &json!({ "lab": "bam", "pairs": pairs, "cue": { "x": cells(&cue) } }),
        &["weights"],
    );
    let run = Report::deserialize(result(LAB, &solved, &["weights", "trace"])).ok()?;
    let layers = |state: &State| {
        Some((answer::state("", &state.x, X).ok()?, answer::state("", &state.y, Y).ok()?))
    };
    let ((x, y), energy) = (layers(&run.state)?, run.state.energy);
    if run.found?.kind != MatchKind::Stored || x == cue {
        return None;
    }
    let weights = run.weights?.concat();
    let forth = |x: &[f64]| {
        (0..Y).map(|j| (0..X).map(|i| x[i] * weights[i * Y + j]).sum()).collect::<Vec<f64>>()
    };
    let back = |y: &[f64]| weights.chunks(Y).map(|row| dot(row, y)).collect::<Vec<f64>>();

    let sum =
        format!("W = \\sum_k \\mathbf{{x}}_k \\mathbf{{y}}_k^{{\\top}}\n= {}", matrix(&weights, Y));
    let mut working = vec![passage(
        "Store",
        vec![sum],
        "No entries are cleared, as no neuron is in both layers.",
    )];
    let trace = run.trace?;
    for (step, after) in trace.iter().enumerate().skip(1) {
        let (x, y) = layers(after)?;
        let (to, product, fields, signs) = match step % 2 {
            1 => ('y', "W^{\\top} \\mathbf{x}", forth(&x), y),
            _ => ('x', "W \\mathbf{y}", back(&y), x),
        };
        let formula = format!(
            "\\mathbf{{{to}}} = \\operatorname{{sgn}}({product})\n= \\operatorname{{sgn}}{}\n= {}",
            flat(&fields),
            flat(&signs)
        );
        let remark =
            if step + 1 == trace.len() { "Nothing has changed, so the run is over." } else { "" };
        working.push(passage(&format!("Half-step {step}"), vec![formula], remark));
    }
    let product = format!(
        "E = -\\mathbf{{x}}^{{\\top}} W \\mathbf{{y}}\n= -{} \\cdot {}\n= {}",
        flat(&x),
        flat(&back(&y)),
        number(energy)
    );
    working.push(passage("The energy", vec![product], ""));

    let (both, first) = ([&x[..], &y].concat(), layers(&trace[1])?.1);
    let early = "You stopped after the first half-step. Send $\\mathbf{y}$ back through $W$, and go on until nothing changes.";
    let inverse =
        "That is the inverse of the right pair. Check the signs in $W$: cells that agree add 1.";
    let layers = Key::new(
        both.clone(),
        vec![
            ("one-way", [cue.clone(), first].concat(), early),
            ("inverse", scaled(&both, -1.0), inverse),
        ],
        2,
    )?;
    let half = "Both layers are right. A BAM’s energy has no half, because $W$ holds each connection only once.";
    let sign = "Both layers are right, and so is the energy but for its minus sign.";
    let energies = Key::new(
        vec![energy],
        vec![("half", vec![energy / 2.0], half), ("sign", vec![-energy], sign)],
        2,
    )?;
    let pair = |k: usize| {
        format!(
            "$$\\mathbf{{x}}_{0} = {1},\\;\n\\mathbf{{y}}_{0} = {2}$$",
            k + 1,
            flat(&xs[k]),
            flat(&ys[k])
        )
    };
    Some(Exercise {
        prompt: format!(
            "A BAM stores these pairs by Hebb’s rule.\n\n{}\n\nStart from $\\mathbf{{x}} = {}$. Update layer $\\mathbf{{y}}$, then $\\mathbf{{x}}$, and so on until nothing changes. What are the two layers and the energy at the end?",
            (0..PAIRS).map(pair).collect::<Vec<_>>().join("\n\n"),
            flat(&cue)
        ),
        form: Form::Lines(
            ["Layer x, such as +-+-+", "Layer y, such as +-+", "Energy"].map(String::from).into(),
        ),
        answer: vec![cells(&x), cells(&y), energy.to_string()],
        working,
        start: None,
        solved,
        marker: Box::new(move |fields| {
            let given = [
                answer::state("Layer x", &fields[0], X)?,
                answer::state("Layer y", &fields[1], Y)?,
            ]
            .concat();
            let energy = answer::number("Energy", &fields[2])?;
            Ok(match layers.mark(&given) {
                Some(Mark { slip: None, .. }) => energies.mark(&[energy]).unwrap_or_else(|| {
                    Mark::wrong("energy", "Both layers are right. For the energy, multiply $\\mathbf{x}$ by its fields $W \\mathbf{y}$, add up, and change the sign.")
                }),
                Some(mark) => mark,
                None => {
                    let layer = if layers.first_fault(&given) < X { 'x' } else { 'y' };
                    Mark::wrong("other", format!("Layer {layer} is wrong. $W$ has five rows and three columns: the columns give the fields of $\\mathbf{{y}}$, and the rows those of $\\mathbf{{x}}$."))
                }
            })
        }),
    })
}
