//! Storing: from patterns to the matrix.

use super::bias_term;
use crate::formats::working::{Passage, matrix, number, tuple};
use crate::labs::network::settings::NetworkSettings;
use crate::labs::network::simulation::frame::Frame;
use crate::math::hopfield::rules::{Diagonal, Rule};
use crate::runtime::hopfield::settings::HopfieldSettings;
use crate::words::count;

/// A sum of products of cells that is smaller than this is zero on paper.
const CANCELLED: f64 = 1e-12;

/// What a rule that adds up outer products multiplies.
#[derive(Clone, Copy)]
struct Factors {
    /// The number that stands for a cell that is off.
    off: f64,
    /// What the covariance rule takes away from every cell.
    mean: Option<f64>,
    diagonal: Diagonal,
}

impl Factors {
    /// `None` under any other rule.
    fn of(scene: &NetworkSettings) -> Option<Self> {
        let (memory, learning) = (&scene.memory, scene.memory.learning);
        let (off, mean) = match learning.rule {
            _ if memory.mixing.is_some() => return None,
            Rule::Hebb => (-1.0, None),
            Rule::Covariance => {
                let on =
                    memory.stored().map(|(_, pattern)| pattern.source.bits(memory.grid).count());
                let cells = (memory.stored().count() * scene.neurons()).max(1);
                let activity = learning.activity.unwrap_or(on.sum::<usize>() as f64 / cells as f64);
                let off = scene.activation.low();
                (off, Some(activity * (1.0 - off) + off))
            }
            _ => return None,
        };
        Some(Self { off, mean, diagonal: learning.diagonal })
    }

    fn product(self, cells: &[f64]) -> Vec<f64> {
        let (n, centred) = (cells.len(), |i: usize| cells[i] - self.mean.unwrap_or(0.0));
        let is_cleared = |i, j| i == j && self.diagonal == Diagonal::Zero;
        let entry = |i, j| if is_cleared(i, j) { 0.0 } else { centred(i) * centred(j) };
        (0..n * n).map(|at| entry(at / n, at % n)).collect()
    }

    /// The formula of what the pattern `x` adds.
    fn term(self, x: &str) -> String {
        match (self.mean, self.diagonal) {
            (None, Diagonal::Zero) => format!("{x} {x}^{{\\top}} - I"),
            (None, Diagonal::Keep) => format!("{x} {x}^{{\\top}}"),
            (Some(_), Diagonal::Zero) => format!("({x} - m) ({x} - m)^{{\\top}} - D"),
            (Some(_), Diagonal::Keep) => format!("({x} - m) ({x} - m)^{{\\top}}"),
        }
    }

    fn remark(self) -> String {
        let (entries, diagonal) = match self.mean {
            None => (
                "Entry (i, j) of the outer product is 1 where neurons i and j agree, and −1 where they differ.",
                "Taking away I clears the diagonal.",
            ),
            Some(_) => (
                "m is the mean of a cell at the patterns’ activity.",
                "D is the product’s diagonal, which is cleared.",
            ),
        };
        let is_kept = self.diagonal == Diagonal::Keep;
        format!("{entries} {}", if is_kept { "The diagonal is kept." } else { diagonal })
    }
}

/// Under Hebb's rule and the covariance rule, a passage for each stored pattern in turn; under any
/// other, none. Each is written only when it is called.
pub fn outer_products(scene: &NetworkSettings) -> impl Iterator<Item = impl FnOnce() -> Passage> {
    let (memory, neurons, factors) = (&scene.memory, scene.neurons(), Factors::of(scene));
    let mut sum = vec![0.0; neurons * neurons];
    memory.stored().enumerate().filter_map(move |(nth, (index, pattern))| {
        let (factors, bits) = (factors?, pattern.source.bits(memory.grid));
        let cells: Vec<f64> =
            (0..neurons).map(|i| if bits.get(i) { 1.0 } else { factors.off }).collect();
        let (before, product) = (sum.clone(), factors.product(&cells));
        for (total, term) in sum.iter_mut().zip(&product) {
            *total = if (*total + term).abs() < CANCELLED { 0.0 } else { *total + term };
        }
        let after = sum.clone();
        Some(move || {
            let (x, k) = (format!("\\mathbf{{x}}_{{{}}}", index + 1), nth + 1);
            let [before, product, after] = [before, product, after].map(|m| matrix(&m, neurons));
            let term = factors.term(&x);
            let mut formulas = vec![format!("{x} = {}", tuple(&cells))];
            formulas.extend(factors.mean.map(|mean| format!("m = {}", number(mean))));
            formulas.push(match nth {
                0 => format!("W_{{1}} = {term}\n= {after}"),
                _ => format!(
                    "W_{{{k}}} = W_{{{nth}}} + ({term})\n= {before}\n+ {product}\n= {after}"
                ),
            });
            let remark = if nth == 0 { factors.remark() } else { String::new() };
            Passage { heading: format!("Store {}", memory.label(index)), formulas, remark }
        })
    })
}

/// The rule's formula, and the weights that it gives.
pub fn stored_weights(scene: &HopfieldSettings, frame: &Frame) -> Passage {
    let (circuit, patterns) = (&frame.circuit, scene.stored().count());
    let scale = if scene.learning.normalize { "\\frac{1}{N} " } else { "" };
    let diagonal = match scene.learning.diagonal {
        Diagonal::Zero => "The diagonal is cleared.",
        Diagonal::Keep => "The diagonal is kept.",
    };
    let (rule, remark) = match scene.learning.rule {
        _ if scene.gives_weights() => (String::new(), "These weights are given, not learned."),
        _ if patterns == 0 => (String::new(), "Nothing is stored yet."),
        Rule::Hebb if scene.mixing.is_some() => (
            format!("w_{{ij}} = {scale}\\sum_{{kl}} x_{{ki}} A_{{kl}} x_{{lj}}"),
            "A is the mixing matrix.",
        ),
        Rule::Hebb => (format!("w_{{ij}} = {scale}\\sum_{{k}} x_{{ki}} x_{{kj}}"), ""),
        Rule::Covariance => {
            (format!("w_{{ij}} = {scale}\\sum_{{k}} (x_{{ki}} - m) (x_{{kj}} - m)"), "")
        }
        Rule::Storkey => (
            "\\Delta w_{ij} = \\frac{1}{N} (x_{i} x_{j} - x_{i} g_{ji} - g_{ij} x_{j})".to_owned(),
            "For each pattern in turn; g is the field from all neurons but i and j.",
        ),
        Rule::Projection => (
            format!("W = X^{{+}} {}X", if scene.mixing.is_some() { "A " } else { "" }),
            "The rows of X are the patterns. ",
        ),
        Rule::Perceptron => (
            "\\Delta w_{ij} = \\Delta w_{ji} = \\frac{x_{i} x_{j}}{4 N}".to_owned(),
            "Repeated over the patterns, for each neuron whose happiness is below 1.",
        ),
        Rule::Backprop => {
            (String::new(), "Trained on noisy cues, by back-propagation through graded updates.")
        }
        Rule::Unlearning => (
            String::new(),
            "Hebb’s weights over N, less a little of each state that a random start ended on.",
        ),
        _ => (String::new(), "The dense rule has no weights between pairs of neurons."),
    };
    let mut remark = remark.to_owned();
    if patterns > 0 && scene.learning.rule.descriptor().has_diagonal {
        remark = format!("{remark} {diagonal}");
    }
    if scene.damage > 0.0 {
        remark += " Some connections were then cut.";
    }
    if scene.transform.is_some() {
        remark += " The transform adds connections of its own.";
    }
    let formulas = [
        Some(rule).filter(|rule| !rule.is_empty()),
        frame.paired.then(|| format!("W = {}", matrix(&circuit.weights, circuit.neurons()))),
        bias_term(circuit).map(|bias| format!("{} = {}", bias.vector, tuple(&bias.values))),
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
