//! Values in a question's texts: `{{noise}}`, `{{patterns}}`, `{{result.energy}}`.

use serde_json::Value;

use super::answer::{Answer, each, rows, signs};
use super::facts::Facts;
use super::network::{self, WRITTEN_CELLS};
use super::paths;
use crate::error::{Error, Result};
use crate::formats::markdown::escaped;
use crate::formats::working::{matrix, number, tuple};
use crate::limits::{self, at_most};
use crate::runtime::exercise::written::cells;
use crate::words::{decimal, excerpt};

/// Stands for the key, in a worked solution.
pub const ANSWER: &str = "answer";
/// A longer state is displayed, so that it can wrap on a phone.
const INLINE_CELLS: usize = 10;
/// After a path: as a percentage, and an index counted from 1.
const SUFFIXES: [&str; 2] = ["%", "+1"];

/// The text before the first quote, its path and suffix, and the text after it.
fn next(text: &str) -> Option<(&str, &str, &str, &str)> {
    let is_path = |path: &str| {
        path.starts_with(|c: char| c.is_ascii_lowercase())
            && path.chars().all(|c| c.is_ascii_alphanumeric() || "_.".contains(c))
    };
    (0..text.len()).filter(|&at| text.as_bytes()[at..].starts_with(b"{{")).find_map(|at| {
        let (inside, after) = text[at + 2..].split_once("}}")?;
        let suffix = SUFFIXES.into_iter().find(|it| inside.trim().ends_with(it)).unwrap_or("");
        let path = inside.trim().strip_suffix(suffix)?.trim();
        is_path(path).then_some((&text[..at], path, suffix, after))
    })
}

/// The paths that a text quotes.
pub fn quoted(mut text: &str) -> impl Iterator<Item = &str> {
    std::iter::from_fn(move || {
        let (_, path, _, after) = next(text)?;
        text = after;
        Some(path)
    })
}

/// A value, ready to be put into a text or a formula.
enum Written {
    Words(String),
    Number(f64),
    Formula(String),
    /// Formulas that need a line each.
    Displayed(Vec<String>),
}

/// A number that needs more than four digits to be within the usual tolerance.
fn precise(value: f64) -> Option<String> {
    (1.0..1e9).contains(&value.abs()).then(|| ((value * 1e4).round() / 1e4).to_string())
}

impl Written {
    fn in_text(self) -> String {
        match self {
            Self::Words(words) => escaped(&words),
            Self::Number(value) => precise(value).map_or(decimal(value), |it| it.replace('-', "−")),
            Self::Formula(formula) => format!("${}$", formula.replace('\n', " ")),
            Self::Displayed(lines) => lines.iter().map(|it| format!("\n\n$${it}$$\n\n")).collect(),
        }
    }

    fn in_formula(self) -> String {
        match self {
            Self::Words(words) => {
                format!("\\text{{{}}}", words.replace(|c| "\\{}$%#&_^~".contains(c), " "))
            }
            Self::Number(value) => precise(value).unwrap_or_else(|| number(value)),
            Self::Formula(formula) => formula.replace('\n', " "),
            Self::Displayed(lines) => lines.join(",\\; ").replace('\n', " "),
        }
    }
}

impl Facts {
    fn state(&self, signs: &[f64]) -> String {
        let off = if self.scene.as_ref().is_some_and(network::is_binary) { "0" } else { "-1" };
        let unknown = if signs.contains(&0.0) && off == "0" { "?" } else { "0" };
        let output = |&sign: &f64| [off, unknown, "1"][(sign + 1.0) as usize];
        format!("({})", signs.iter().map(output).collect::<Vec<_>>().join(",\n"))
    }

    fn written(&self, path: &str, value: &Value) -> Result<Written> {
        let (place, fix) = (excerpt(path), "Show it as given data, or use a smaller scene");
        let key = self.scene.as_ref().and_then(|scene| scene.lab.key(path));
        let names = key.and_then(|key| key.shape.choices()).unwrap_or(paths::words(path));
        if let Some((_, label)) = names.iter().find(|(name, _)| value == name) {
            return Ok(Written::Words((*label).to_owned()));
        }
        if let Some(signs) = signs(value) {
            at_most(place, signs.len(), 2 * WRITTEN_CELLS, "cells to write out", fix)?;
            return Ok(match self.state(&signs) {
                state if signs.len() <= INLINE_CELLS => Written::Formula(state),
                state => Written::Displayed(vec![state]),
            });
        }
        if let Some(rows) = rows(value) {
            let side = rows.len().max(rows[0].len());
            at_most(place, side, 2 * limits::ANSWER_SIDE, "numbers a side to write out", fix)?;
            return Ok(match &rows[..] {
                [tour] if path.ends_with("tour") => {
                    Written::Formula(tuple(&tour.iter().map(|it| it + 1.0).collect::<Vec<_>>()))
                }
                [row] => Written::Formula(tuple(row)),
                _ => Written::Displayed(vec![matrix(&rows.concat(), rows[0].len())]),
            });
        }
        Ok(match value {
            Value::Bool(yes) => Written::Words(if *yes { "yes" } else { "no" }.to_owned()),
            Value::String(words) => Written::Words(words.clone()),
            Value::Array(items) if items.is_empty() => Written::Words("none".to_owned()),
            Value::Array(items) => {
                at_most(place, items.len(), limits::GIVEN_ITEMS, "items to write out", fix)?;
                let item = |(at, item): (usize, &Value)| {
                    let item = self.written(path, item)?.in_formula().replace(", ", ",\n");
                    let is_pattern = path == "patterns";
                    let name = is_pattern.then(|| format!("\\mathbf{{x}}_{{{}}} = ", at + 1));
                    Ok(name.unwrap_or_default() + &item)
                };
                let lines = items.iter().enumerate().map(item).collect::<Result<Vec<_>>>()?;
                match each(value, |item| item.as_bool()) {
                    Some(_) => Written::Formula(lines.join(",\\; ")),
                    None => Written::Displayed(lines),
                }
            }
            Value::Object(keys) => {
                let member = |(key, value): (&String, &Value)| {
                    let name = Written::Words(key.clone()).in_formula();
                    Ok(format!("{name} = {}", self.written(path, value)?.in_formula()))
                };
                let members = keys.iter().map(member).collect::<Result<Vec<_>>>()?;
                Written::Formula(members.join(",\\; "))
            }
            _ => Written::Number(value.as_f64().unwrap_or_default()),
        })
    }

    /// Markdown for the value at a path.
    pub fn write(&self, path: &str, value: &Value) -> Result<String> {
        self.written(path, value).map(Written::in_text)
    }

    fn written_answer(&self, answer: &Answer) -> Result<Written> {
        match answer {
            Answer::State(signs) if signs.len() > WRITTEN_CELLS => {
                let width = self.scene.as_ref().and_then(network::width).unwrap_or(WRITTEN_CELLS);
                Ok(Written::Words(signs.chunks(width).map(cells).collect::<Vec<_>>().join(" ")))
            }
            Answer::States(states) => {
                Ok(Written::Displayed(states.iter().map(|state| self.state(state)).collect()))
            }
            Answer::Choice { choices, right } => Ok(Written::Words(choices[*right].clone())),
            Answer::Tour(_) => self.written("tour", &answer.to_value()),
            _ => self.written(ANSWER, &answer.to_value()),
        }
    }

    /// Markdown for an answer.
    pub fn write_answer(&self, answer: &Answer) -> Result<String> {
        match answer {
            Answer::Choice { choices, right } => Ok(choices[*right].clone()),
            _ => self.written_answer(answer).map(Written::in_text),
        }
    }

    /// The text with its quotes filled in. Only a worked solution has the `key`.
    pub fn fill(&self, mut text: &str, key: Option<&Answer>) -> Result<String> {
        let mut out = String::new();
        while let Some((before, path, suffix, after)) = next(text) {
            out += before;
            let marks = out.replace("\\$", "").replace("$$", "$").matches('$').count();
            let is_formula = marks % 2 == 1 && after.contains('$');
            let written = match (path, key) {
                (ANSWER, Some(key)) if !is_formula && suffix.is_empty() => {
                    out += &self.write_answer(key)?;
                    text = after;
                    continue;
                }
                (ANSWER, Some(key)) => self.written_answer(key)?,
                (ANSWER, None) => {
                    let fix = "Quote it only in the worked solution";
                    return Err(Error::new("{{answer}}", "it would give the answer away", fix));
                }
                _ => self.written(path, &self.get(path)?)?,
            };
            let (written, unit) = match (written, suffix) {
                (Written::Number(share), "%") => {
                    (Written::Number(100.0 * share), if is_formula { "\\%" } else { "%" })
                }
                (Written::Number(index), "+1") => (Written::Number(index + 1.0), ""),
                (written, _) => (written, ""),
            };
            out += &if is_formula { written.in_formula() } else { written.in_text() };
            out += unit;
            at_most("the text", out.len(), limits::LESSON_BYTES, "bytes", "Quote less")?;
            text = after;
        }
        Ok(out + text)
    }

    /// The value itself, unless it is nothing but a quote of another.
    pub fn resolve(&self, value: &Value) -> Result<Value> {
        match value.as_str().and_then(|text| next(text.trim())) {
            Some(("", path, "", "")) => self.get(path),
            _ => Ok(value.clone()),
        }
    }
}
