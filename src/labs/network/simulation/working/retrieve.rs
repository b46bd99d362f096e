//! Retrieving: the start, and each step of the run.

use super::{bias_term, output, response};
use crate::formats::working::{Passage, factor, number, tuple};
use crate::labs::network::model::activation::Activation;
use crate::labs::network::model::circuit::Circuit;
use crate::labs::network::model::run::{STEPS_PER_TIME, chance_of_one};
use crate::labs::network::simulation::frame::{Frame, Moment};
use crate::math::neuron::chance_on;
use crate::words::{decimal, grouped, list};

/// A sum of more terms than this is named with a summation sign.
const NAMED_TERMS: usize = 3;

/// The start and its energy, while the frame still has the steps from there.
pub fn opening(frame: &Frame) -> Option<Passage> {
    let start = match frame.steps.first() {
        Some(step) if step.number > 1 => return None,
        Some(step) => &step.before,
        None => &frame.now,
    };
    let circuit = &frame.circuit;
    let [pairs, biases, leaks] = circuit.energy_terms(&start.values);
    let (half, twice, times) = match circuit.notation.double_energy {
        true => ("", "2 ", "2 \\cdot "),
        false => ("\\frac{1}{2} ", "", ""),
    };
    let dot = if half.is_empty() { "" } else { "\\cdot " };
    let mut names = format!("-{half}\\sum_{{ij}} w_{{ij}} s_{{i}} s_{{j}}");
    let mut numbers = format!("-{half}{dot}{}", factor(circuit.tidy(pairs)));
    if let Some(bias) = bias_term(circuit) {
        let operator = if bias.operator == '+' { '-' } else { '+' };
        let sum = circuit.notation.convert(circuit.tidy(biases));
        names += &format!("\n{operator} {twice}\\sum_{{i}} {}_{{i}} s_{{i}}", bias.symbol);
        numbers += &format!(" {operator} {times}{}", factor(sum));
    }
    let mut remark = String::new();
    if !circuit.activation.is_two_state() {
        names += &format!("\n+ {twice}\\sum_{{i}} G(s_{{i}})");
        numbers += &format!(" + {times}{}", factor(leaks));
        remark += "G is the area under the inverse of the neuron’s curve, from the middle.";
    }
    let energy = match frame.paired {
        true => format!("E = {names}\n= {numbers}\n= {}", number(start.energy)),
        false => format!("E = {}", number(start.energy)),
    };
    let formulas = vec![format!("\\mathbf{{s}} = {}", tuple(&start.values)), energy];
    Some(Passage { heading: "Start".to_owned(), formulas, remark })
}

/// The step at `index` in the frame's list.
pub fn step(frame: &Frame, index: usize) -> Passage {
    let (step, next) = (&frame.steps[index], frame.steps.get(index + 1));
    let (before, after) = (&step.before, next.map_or(&frame.now, |next| &next.before));
    let free = (0..before.values.len()).filter(|&i| !frame.clamped.get(i));
    let neurons: Vec<usize> = step.neuron.map_or_else(|| free.collect(), |neuron| vec![neuron]);
    let continuous = !before.potentials.is_empty();
    let mut formulas = Vec::new();
    for &i in &neurons {
        formulas.push(field(frame, before, i));
        formulas.push(if continuous { rate(before, i) } else { update(frame, before, after, i) });
    }
    let (ordinal, time) =
        (grouped(step.number), |step| decimal(step as f64 / STEPS_PER_TIME as f64));
    let (heading, what) = if continuous {
        let (from, to) = (time(step.number - 1), time(step.number));
        let outputs = response(&frame.circuit, "\\mathbf{u}");
        formulas.push(format!("\\mathbf{{s}}({to}) = {outputs}\n= {}", tuple(&after.values)));
        (format!("Time {from} to {to}"), "Each potential u moves towards its field.".to_owned())
    } else if let Some(i) = step.neuron {
        (format!("Step {ordinal}: neuron {}", i + 1), decision(frame, before, after, i))
    } else {
        (format!("Step {ordinal}: all at once"), flips(frame, before, after))
    };
    Passage {
        heading,
        formulas,
        remark: format!("{what} {}", energy(before, after)).trim_start().to_owned(),
    }
}

fn field(frame: &Frame, before: &Moment, i: usize) -> String {
    if frame.paired {
        return weighted_sum(&frame.circuit, before, i);
    }
    let n = i + 1;
    let gap = format!("E(s_{{{n}}} = -1) - E(s_{{{n}}} = +1)");
    format!("h_{{{n}}} = \\frac{{{gap}}}{{2}}\n= {}", number(before.fields[i]))
}

/// A neuron's field, term by term.
pub fn weighted_sum(circuit: &Circuit, before: &Moment, i: usize) -> String {
    let (n, total) = (i + 1, number(before.fields[i]));
    let (row, comma) = (circuit.row(i), if circuit.neurons() > 9 { "," } else { "" });
    let inputs: Vec<usize> = (0..row.len()).filter(|&j| row[j] != 0.0).collect();
    let name = |j: &usize| format!("w_{{{n}{comma}{0}}} s_{{{0}}}", j + 1);
    let names: Vec<String> = match inputs.len() {
        1..=NAMED_TERMS => inputs.iter().map(name).collect(),
        _ => vec![format!("\\sum_{{j}} w_{{{n}{comma}j}} s_{{j}}")],
    };
    let term = |&j: &usize| format!("{} \\cdot {}", factor(row[j]), factor(before.values[j]));
    let terms: Vec<String> = inputs.iter().map(term).collect();
    let (mut names, mut terms) = (names.join("\n+ "), terms.join("\n+ "));
    if let Some(bias) = bias_term(circuit).filter(|bias| bias.values[i] != 0.0) {
        names += &format!("\n{} {}_{{{n}}}", bias.operator, bias.symbol);
        terms += &format!("\n{} {}", bias.operator, factor(bias.values[i]));
    }
    let sum = if inputs.is_empty() { String::new() } else { format!("\n= {terms}") };
    format!("h_{{{n}}} = {names}{sum}\n= {total}")
}

fn rate(before: &Moment, i: usize) -> String {
    let (n, potential, field) = (i + 1, before.potentials[i], before.fields[i]);
    format!(
        "\\frac{{d u_{{{n}}}}}{{d t}} = -u_{{{n}}} + h_{{{n}}}\n= {} + {}\n= {}",
        number(-potential),
        factor(field),
        number(field - potential)
    )
}

fn update(frame: &Frame, before: &Moment, after: &Moment, i: usize) -> String {
    let (activation, field, temperature) =
        (frame.circuit.activation, before.fields[i], frame.temperature);
    let (state, to) = (format!("s_{{{}}}", i + 1), output(activation, after.values[i]));
    if temperature == 0.0 {
        return format!("{state} \\leftarrow {}\n= {to}", response(&frame.circuit, &number(field)));
    }
    let ratio = |field: f64| format!("{} / {}", number(field), number(temperature));
    let (formula, chance) = match activation {
        Activation::Sign => {
            (format!("\\frac{{1 + \\tanh({})}}{{2}}", ratio(field)), chance_on(field, temperature))
        }
        _ => (
            format!("\\frac{{1}}{{1 + \\exp({})}}", ratio(-field)),
            chance_of_one(field, temperature),
        ),
    };
    let on = output(activation, 1.0);
    format!("P({state} = {on}) = {formula}\n= {},\n\\quad {state} \\leftarrow {to}", number(chance))
}

fn decision(frame: &Frame, before: &Moment, after: &Moment, i: usize) -> String {
    if !frame.circuit.activation.is_two_state() {
        return String::new();
    }
    let reason = match before.fields[i] {
        _ if frame.temperature > 0.0 => "By the draw",
        0.0 => "The field is zero, so by the tie rule",
        field if field > 0.0 => "The field is positive, so",
        _ => "The field is negative, so",
    };
    let verb = if before.values[i] == after.values[i] { "stays" } else { "turns" };
    format!("{reason} it {verb} {}.", if after.values[i] > 0.0 { "on" } else { "off" })
}

fn flips(frame: &Frame, before: &Moment, after: &Moment) -> String {
    let changed = (0..before.values.len()).filter(|&i| before.values[i] != after.values[i]);
    let numbers: Vec<String> = changed.map(|i| (i + 1).to_string()).collect();
    match numbers.len() {
        _ if !frame.circuit.activation.is_two_state() => String::new(),
        0 => "No neuron changes.".to_owned(),
        1 => format!("Neuron {} changes.", numbers[0]),
        _ => format!("Neurons {} change.", list(&numbers, "and")),
    }
}

fn energy(before: &Moment, after: &Moment) -> String {
    let (from, to) = (decimal(before.energy), decimal(after.energy));
    let verb = if after.energy < before.energy { "falls" } else { "rises" };
    if from == to {
        format!("The energy stays at {to}.")
    } else {
        format!("The energy {verb} from {from} to {to}.")
    }
}
