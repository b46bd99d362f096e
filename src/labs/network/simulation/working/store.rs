//! Storing: from patterns to the matrix.

use super::{Passage, has_bias, matrix, tuple};
use crate::labs::network::simulation::frame::Frame;
use crate::math::hopfield::rules::Rule;
use crate::runtime::hopfield::settings::HopfieldSettings;
use crate::words::count;

/// Under Hebb's rule, a passage for each stored pattern in turn; under any other, none. Each is
/// written only when it is called.
pub fn outer_products(scene: &HopfieldSettings) -> impl Iterator<Item = impl FnOnce() -> Passage> {
    let (neurons, plain) =
        (scene.grid.len(), scene.learning.rule == Rule::Hebb && scene.mixing.is_none());
    let mut sum = vec![0.0; neurons * neurons];
    scene.stored().filter(move |_| plain).enumerate().map(move |(nth, (index, pattern))| {
        let bits = pattern.source.bits(scene.grid);
        let signs: Vec<f64> = (0..neurons).map(|i| bits.sign(i).into()).collect();
        let entry = |(i, j): (usize, usize)| if i == j { 0.0 } else { signs[i] * signs[j] };
        let product: Vec<f64> = (0..sum.len()).map(|at| entry((at / neurons, at % neurons))).collect();
        let before = sum.clone();
        sum.iter_mut().zip(&product).for_each(|(total, term)| *total += term);
        let after = sum.clone();
        move || {
            let (x, k) = (format!("\\mathbf{{x}}_{{{}}}", index + 1), nth + 1);
            let [before, product, after] = [before, product, after].map(|m| matrix(&m, neurons));
            let (term, remark) = (format!("{x} {x}^{{\\top}} - I"), "Entry (i, j) of the outer product is 1 where neurons i and j agree, and −1 where they differ. Taking away I clears the diagonal.");
            let sum = match nth {
                0 => format!("W_{{1}} = {term}\n= {after}"),
                _ => format!("W_{{{k}}} = W_{{{nth}}} + ({term})\n= {before}\n+ {product}\n= {after}"),
            };
            Passage {
                heading: format!("Store {}", scene.label(index)),
                formulas: vec![format!("{x} = {}", tuple(&signs)), sum],
                remark: if nth == 0 { remark.to_owned() } else { String::new() },
            }
        }
    })
}

/// The rule's formula, and the weights that it gives.
pub fn stored_weights(scene: &HopfieldSettings, frame: &Frame) -> Passage {
    let (circuit, patterns) = (&frame.circuit, scene.stored().count());
    let scale = if scene.learning.normalize { "\\frac{1}{N} " } else { "" };
    let (rule, remark) = match scene.learning.rule {
        _ if scene.weights.is_some() => (String::new(), "These weights were set by hand."),
        _ if patterns == 0 => (String::new(), "Nothing is stored yet."),
        Rule::Hebb if scene.mixing.is_some() => (
            format!("w_{{ij}} = {scale}\\sum_{{kl}} x_{{ki}} A_{{kl}} x_{{lj}}"),
            "A is the mixing matrix.",
        ),
        Rule::Hebb => (format!("w_{{ij}} = {scale}\\sum_{{k}} x_{{ki}} x_{{kj}}"), ""),
        Rule::Storkey => (
            "\\Delta w_{ij} = \\frac{1}{N} (x_{i} x_{j} - x_{i} g_{ji} - g_{ij} x_{j})".to_owned(),
            "For each pattern in turn; g is the field from all neurons but i and j.",
        ),
        Rule::Projection => (
            format!("W = X^{{+}} {}X", if scene.mixing.is_some() { "A " } else { "" }),
            "The rows of X are the patterns. The diagonal is then cleared.",
        ),
        Rule::Perceptron => (
            "\\Delta w_{ij} = \\Delta w_{ji} = \\frac{x_{i} x_{j}}{4 N}".to_owned(),
            "Repeated over the patterns, for each neuron whose happiness is below 1.",
        ),
        Rule::Backprop => {
            (String::new(), "Trained on noisy cues, by back-propagation through graded updates.")
        }
        Rule::Unlearning => {
            (String::new(), "Hebb’s weights over N, less a little of each state that was dreamt.")
        }
        _ => (String::new(), "The dense rule has no weights between pairs of neurons."),
    };
    let mut remark = remark.to_owned();
    if scene.damage > 0.0 {
        remark += " Some connections were then cut.";
    }
    if scene.transform.is_some() {
        remark += " The transform adds connections of its own.";
    }
    let formulas = [
        Some(rule).filter(|rule| !rule.is_empty()),
        frame.paired.then(|| format!("W = {}", matrix(&circuit.weights, circuit.neurons()))),
        has_bias(circuit).then(|| format!("\\mathbf{{b}} = {}", tuple(&circuit.bias))),
    ];
    Passage {
        heading: match patterns {
            0 => "The weights".to_owned(),
            _ => format!("The weights of {}", count(patterns, "pattern")),
        },
        formulas: formulas.into_iter().flatten().collect(),
        remark: remark.trim_start().to_owned(),
    }
}
