//! Arithmetic written out in LaTeX, which the page also shows, so what is copied is what was seen.

use super::latex;
use crate::words::decimal;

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
