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

use crate::formats::working::number;
use crate::labs::network::model::activation::Activation;
use crate::labs::network::model::circuit::Circuit;

/// A neuron's output, with its sign where that is all there is to it.
fn output(activation: Activation, value: f64) -> String {
    if activation == Activation::Sign && value > 0.0 { "+1".to_owned() } else { number(value) }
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

/// How the biases enter a field.
struct BiasTerm {
    operator: char,
    symbol: &'static str,
    vector: &'static str,
    values: Vec<f64>,
}

/// As biases that are added, or as thresholds that are taken away; none if all are zero.
fn bias_term(circuit: &Circuit) -> Option<BiasTerm> {
    let values = circuit.bias.iter().map(|&bias| circuit.notation.convert(bias)).collect();
    let (operator, symbol, vector) = match circuit.notation.thresholds {
        true => ('-', "\\theta", "\\theta"),
        false => ('+', "b", "\\mathbf{b}"),
    };
    let is_needed = circuit.bias.iter().any(|&bias| bias != 0.0);
    is_needed.then_some(BiasTerm { operator, symbol, vector, values })
}
