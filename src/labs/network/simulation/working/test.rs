//! Testing: whether one update leaves a pattern as it is.

use super::{bias_term, response};
use crate::formats::working::{Passage, matrix, tuple};
use crate::labs::network::simulation::frame::{Frame, Moment};
use crate::words::list;

/// Up to this many neurons, the product of matrix and vector is written out.
const WRITTEN_PRODUCT: usize = 8;

/// `label` names the state that `moment` is in.
pub fn test(frame: &Frame, moment: &Moment, label: &str) -> Passage {
    let (circuit, neurons) = (&frame.circuit, frame.circuit.neurons());
    let terms = bias_term(circuit).map(|bias| {
        let column = matrix(&bias.values, 1);
        (format!(" {} {}", bias.operator, bias.vector), format!("\n{} {column}", bias.operator))
    });
    let (bias_name, bias_column) = terms.unwrap_or_default();
    let product = format!("\\mathbf{{h}} = W \\mathbf{{s}}{bias_name}");
    let fields = match frame.paired {
        false => format!("\\mathbf{{h}} = {}", tuple(&moment.fields)),
        true if neurons > WRITTEN_PRODUCT => format!("{product}\n= {}", tuple(&moment.fields)),
        true => format!(
            "{product}\n= {} {}{bias_column}\n= {}",
            matrix(&circuit.weights, neurons),
            matrix(&moment.values, 1),
            matrix(&moment.fields, 1),
        ),
    };
    let (next, flipping) = (moment.responses(circuit), moment.flipping(circuit));
    let numbers: Vec<String> = flipping.iter().map(|i| (i + 1).to_string()).collect();
    let two_state = circuit.activation.is_two_state();
    let mut remark = match numbers.len() {
        0 if two_state => "Stable: no neuron would change.".to_owned(),
        0 => "Held: every neuron stays on its side of the middle.".to_owned(),
        1 => format!("Not stable: neuron {} would flip.", numbers[0]),
        _ => format!("Not stable: neurons {} would flip.", list(&numbers, "and")),
    };
    if two_state && moment.fields.contains(&0.0) {
        remark += " Where a field is zero, the tie rule decides.";
    }
    Passage {
        heading: format!("Test {label}"),
        formulas: vec![
            format!("\\mathbf{{s}} = {}", tuple(&moment.values)),
            fields,
            format!("{}\n= {}", response(circuit, "\\mathbf{h}"), tuple(&next)),
        ],
        remark,
    }
}
