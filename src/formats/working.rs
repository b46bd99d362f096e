//! Arithmetic written out in LaTeX, which the page also shows, so what is copied is what was seen.

use super::latex;
use crate::words::decimal;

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
    let body = latex_body(passages);
    latex::requirements(&body, &["amsmath"]) + &body
}

/// The same, without the comments on what it needs.
pub fn latex_body(passages: &[Passage]) -> String {
    let written = |passage: &Passage| {
        let heading = format!("\\textbf{{{}}}\\nopagebreak", latex::escaped(&passage.heading));
        let mut paragraphs = vec![heading];
        paragraphs.extend(passage.formulas.iter().map(|formula| breakable(formula)));
        paragraphs.extend((!passage.remark.is_empty()).then(|| latex::escaped(&passage.remark)));
        format!(
            "\\begin{{flushleft}}\n{}\n\\end{{flushleft}}\n",
            paragraphs.join("\\par\\smallskip\n")
        )
    };
    passages.iter().map(written).collect::<Vec<_>>().join("\n")
}

/// A formula as a paragraph of ragged text. TeX breaks it to the width of the reader's page, which
/// it can't do in a display.
pub fn breakable(formula: &str) -> String {
    let pieces: Vec<String> = formula.trim().lines().map(latex::fitted).collect();
    let body = pieces.join("\n  \\allowbreak ");
    format!("\\hangindent=3em \\lineskip=4pt \\quad $\\displaystyle {body}$")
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
