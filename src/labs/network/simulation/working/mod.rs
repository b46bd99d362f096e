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

pub use crate::formats::working::{Passage, factor, matrix, number, to_latex, tuple};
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

fn has_bias(circuit: &Circuit) -> bool {
    circuit.bias.iter().any(|&bias| bias != 0.0)
}
