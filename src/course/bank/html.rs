//! The HTML of a question on a course site.

use super::picture::Png;
use super::response::{Layout, Response};
use crate::formats::markdown;
use crate::formats::mathml::escaped;

/// Markdown, with its formulas between the marks that Moodle and Canvas hand to MathJax.
pub fn prose(text: &str) -> String {
    markdown::render_with(text, |source, display| {
        let source = escaped(source.trim()).replace('\n', " ");
        if display { format!("$${source}$$") } else { format!("\\({source}\\)") }
    })
}

/// Keeps an author's words from being read as a blank: `{1:…}` or `{#1}` by Moodle, and `[blank1]`
/// by Canvas. Canvas resolves references first, so there an invisible word joiner is needed.
pub fn inert(html: &str) -> String {
    let mut pieces = html.split('{');
    let first = pieces.next().unwrap_or_default().to_owned();
    let joined = pieces.fold(first, |before, piece| {
        let is_blank =
            piece.trim_start_matches(|c: char| c.is_ascii_digit()).starts_with([':', '#']);
        before + if is_blank { "&#123;" } else { "{" } + piece
    });
    joined.replace("[blank", "[\u{2060}blank")
}

pub fn pictures(pictures: &[Png], folder: &str) -> String {
    let figure = |Png { label, description, name, .. }: &Png| {
        format!(
            "<div style=\"display: inline-block; margin: 0 12px 12px 0; text-align: center\"><img src=\"{folder}/{name}\" alt=\"{}\"><br>{}</div>",
            escaped(description),
            escaped(label)
        )
    };
    pictures.iter().map(figure).collect()
}

/// How to answer. Without `blank`, the course site adds the one field itself.
pub fn fields(response: &Response, blank: Option<&dyn Fn(usize) -> String>) -> String {
    let (count, layout, advice) = match response {
        Response::Blanks { blanks, layout, advice } => (blanks.len(), Some(layout), *advice),
        Response::Choices { several: true, .. } => (1, None, "Tick all that apply."),
        Response::Choices { .. } => (1, None, ""),
    };
    let advice = if advice.is_empty() { String::new() } else { format!("<p>{advice}</p>") };
    let Some(blank) = blank else {
        return advice;
    };
    advice
        + &match layout {
            None => blank(0),
            Some(Layout::Lines(labels)) => {
                let line = |at: usize| format!("<p>{}: {}</p>", escaped(&labels[at]), blank(at));
                (0..count).map(line).collect()
            }
            Some(&Layout::Table(columns)) => {
                let row = |row: usize| {
                    let cell = |column| format!("<td>{}</td>", blank(row * columns + column));
                    let cells: String = (0..columns).map(cell).collect();
                    format!("<tr><th scope=\"row\">{}</th>{cells}</tr>", row + 1)
                };
                let head: String = (1..=columns)
                    .map(|column| format!("<th scope=\"col\">{column}</th>"))
                    .collect();
                let rows: String = (0..count / columns).map(row).collect();
                format!("<table><tr><td></td>{head}</tr>{rows}</table>")
            }
        }
}
