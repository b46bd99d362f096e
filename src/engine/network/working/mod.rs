//! The three stages of an exercise, written out with the numbers filled in. Formulas are LaTeX,
//! which the page also shows, so what is copied is what was seen.

mod retrieve;
mod store;
mod test;
#[cfg(test)]
mod tests;

pub use retrieve::{opening, step, weighted_sum};
pub use store::{outer_products, stored_weights};
pub use test::test;

use crate::model::network::activation::Activation;
use crate::model::network::circuit::Circuit;
use crate::scene::formats::latex;
use crate::scene::words::decimal;

/// A printed line holds about this many characters of numbers and signs.
const LINE: usize = 64;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Passage {
    /// Plain text, as the remark is.
    pub heading: String,
    /// Each may be broken wherever it has a newline.
    pub formulas: Vec<String>,
    pub remark: String,
}

/// For the body of a document that uses `amsmath`.
pub fn to_latex(passages: &[Passage]) -> String {
    let written = |passage: &Passage| {
        let lines: Vec<String> = passage.formulas.iter().map(|formula| broken(formula)).collect();
        let (heading, remark) = (latex::escaped(&passage.heading), latex::escaped(&passage.remark));
        let display = match lines.join(" \\\\\n  ") {
            lines if lines.is_empty() => lines,
            lines => format!("\\begin{{align*}}\n  {lines}\n\\end{{align*}}\n"),
        };
        format!("\\paragraph{{{heading}}}\n{display}{remark}\n")
    };
    let passages: Vec<String> = passages.iter().map(written).collect();
    format!("% Needs \\usepackage{{amsmath}}.\n{}", passages.join("\n"))
}

fn broken(formula: &str) -> String {
    let (mut out, mut used) = (String::from("&"), 0);
    for piece in formula.lines() {
        // A matrix is as wide as a row, and a command as a letter.
        let row = piece.split("\\\\").next().unwrap_or_default();
        let width =
            2 + row.chars().filter(|c| !c.is_ascii_alphabetic() && !"{}_^ ".contains(*c)).count();
        if used > 0 && used + width > LINE {
            (out, used) = (out + " \\\\\n  & \\qquad", 0);
        }
        (out, used) = (out + " " + piece, used + width);
    }
    out
}

pub fn number(value: f64) -> String {
    let text = decimal(value).replace('−', "-");
    match text.split_once('e') {
        Some((digits, power)) => format!("{digits} \\times 10^{{{power}}}"),
        None => text,
    }
}

/// A number that can follow an operator.
pub fn factor(value: f64) -> String {
    if value < 0.0 { format!("({})", number(value)) } else { number(value) }
}

/// A neuron's output, with its sign where that is all there is to it.
fn output(activation: Activation, value: f64) -> String {
    if activation == Activation::Sign && value > 0.0 { "+1".to_owned() } else { number(value) }
}

pub fn matrix(entries: &[f64], columns: usize) -> String {
    let row = |row: &[f64]| row.iter().map(|&entry| number(entry)).collect::<Vec<_>>().join(" & ");
    let (rows, layout) = (entries.chunks(columns).map(row), "r".repeat(columns));
    let body = rows.collect::<Vec<_>>().join(" \\\\ ");
    format!("\\left[\\begin{{array}}{{{layout}}} {body} \\end{{array}}\\right]")
}

/// A vector written along the line.
pub fn tuple(values: &[f64]) -> String {
    format!("({})", values.iter().map(|&value| number(value)).collect::<Vec<_>>().join(",\n"))
}

/// The neurons' response to `argument`.
fn response(circuit: &Circuit, argument: &str) -> String {
    let scaled = match circuit.gain {
        1.0 => argument.to_owned(),
        gain if argument.starts_with('-') => format!("{} \\cdot ({argument})", number(gain)),
        gain => format!("{} \\cdot {argument}", number(gain)),
    };
    match circuit.activation {
        Activation::Sign => format!("\\operatorname{{sgn}}({argument})"),
        Activation::Binary => format!("\\operatorname{{step}}({argument})"),
        Activation::Saturating => format!("\\operatorname{{sat}}({scaled})"),
        Activation::Tanh => format!("\\tanh({scaled})"),
        Activation::Sigmoid => format!("\\frac{{1 + \\tanh({scaled})}}{{2}}"),
    }
}

fn has_bias(circuit: &Circuit) -> bool {
    circuit.bias.iter().any(|&bias| bias != 0.0)
}
