//! States and matrices as prompts, answers and solutions write them.

use crate::formats::working::{Passage, tuple};

pub fn cells(signs: &[f64]) -> String {
    signs.iter().map(|&sign| if sign > 0.0 { '+' } else { '-' }).collect()
}

/// `$$name_1 = (…)$$`, and so on.
pub fn listed(name: &str, vectors: &[Vec<f64>]) -> String {
    let line = |(k, vector): (usize, &Vec<f64>)| {
        format!("$$\\mathbf{{{name}}}_{{{}}} = {}$$", k + 1, flat(vector))
    };
    vectors.iter().enumerate().map(line).collect::<Vec<_>>().join("\n\n")
}

/// A vector that stays on one line.
pub fn flat(values: &[f64]) -> String {
    tuple(values).replace('\n', " ")
}

pub fn passage(heading: &str, formulas: Vec<String>, remark: &str) -> Passage {
    Passage { heading: heading.to_owned(), formulas, remark: remark.to_owned() }
}
