//! The kinds of answer: what a value of a result is asked as, and how it is typed.

use serde_json::Value;

use super::{facts, paths};
use crate::error::{Error, Result};
use crate::limits::{self, at_most};
use crate::runtime::exercise::written::cells;
use crate::runtime::exercise::{Form, answer};
use crate::runtime::json::{number, numbers};
use crate::runtime::scene::Scene;

#[derive(Clone, Debug, PartialEq)]
pub enum Answer {
    Number(f64),
    /// 1 or −1 for each neuron.
    State(Vec<f64>),
    /// Row by row. A vector is one row.
    Matrix {
        columns: usize,
        entries: Vec<f64>,
    },
    /// Sorted, and each only once.
    States(Vec<Vec<f64>>),
    /// The choices are inline Markdown.
    Choice {
        choices: Vec<String>,
        right: usize,
    },
    /// Cities from 0. Any start and either direction give the same tour.
    Tour(Vec<usize>),
    /// Case and spacing don't count.
    Text(String),
}

/// The signs of a text such as `+-?`, with 0 for an unknown cell.
pub fn signs(value: &Value) -> Option<Vec<f64>> {
    let sign = |cell| "-?+".find(cell).map(|at| at as f64 - 1.0);
    value.as_str().filter(|text| !text.is_empty())?.chars().map(sign).collect()
}

/// The items of a list that is not empty, if `read` takes them all.
pub fn each<T>(value: &Value, read: fn(&Value) -> Option<T>) -> Option<Vec<T>> {
    value.as_array().filter(|items| !items.is_empty())?.iter().map(read).collect()
}

/// The rows of a matrix, or a list of numbers as one row.
pub fn rows(value: &Value) -> Option<Vec<Vec<f64>>> {
    let row = |value: &Value| each(value, Value::as_f64);
    let rows = row(value).map(|row| vec![row]).or_else(|| each(value, row))?;
    rows.iter().all(|row| row.len() == rows[0].len()).then_some(rows)
}

fn sorted(mut states: Vec<Vec<f64>>) -> Vec<Vec<f64>> {
    states.sort_by_key(|state| cells(state));
    states.dedup();
    states
}

fn choice(choices: &[&str], right: usize) -> Answer {
    Answer::Choice { choices: choices.iter().map(|&choice| choice.to_owned()).collect(), right }
}

impl Answer {
    /// The answer that the value at `path` stands for.
    pub fn of(path: &str, value: &Value) -> Result<Self> {
        let (place, fix) = (paths::label(path), "Ask for less, or use a smaller scene");
        let answer = Self::of_any_size(path, value).ok_or_else(|| {
            let fix = "Ask for a number, a state, a matrix, a list of states or a word";
            Error::new(&place, "students could not type this", fix)
        })?;
        let (size, most, unit) = match &answer {
            Self::Matrix { columns, entries } => {
                (*columns.max(&(entries.len() / columns)), limits::ANSWER_SIDE, "numbers a side")
            }
            _ => (answer.fields()[0].chars().count(), limits::ANSWER_CHARACTERS, "characters"),
        };
        at_most(place, size, most, unit, fix).map(|()| answer)
    }

    /// The answer that a scene's setting stands for.
    pub fn in_scene(scene: &Scene, path: &str) -> Option<Self> {
        Self::of(path, &facts::setting(scene, path)?).ok()
    }

    fn of_any_size(path: &str, value: &Value) -> Option<Self> {
        let known = |signs: &Vec<f64>| !signs.contains(&0.0);
        let (words, word) = (paths::words(path), |value: &Value| value.as_str().map(String::from));
        if let Some(right) = words.iter().position(|(name, _)| value == name) {
            Some(choice(&words.iter().map(|(_, label)| *label).collect::<Vec<_>>(), right))
        } else if let Some(signs) = signs(value) {
            Some(signs).filter(known).map(Self::State)
        } else if let Some(states) = each(value, signs) {
            let is_alike = |state: &Vec<f64>| known(state) && state.len() == states[0].len();
            states.iter().all(is_alike).then_some(Self::States(sorted(states)))
        } else if path.ends_with("tour") {
            each(value, |city| city.as_u64().map(|city| city as usize)).map(Self::Tour)
        } else if let Some(rows) = rows(value) {
            Some(Self::Matrix { columns: rows[0].len(), entries: rows.concat() })
        } else {
            let text = word(value).or_else(|| Some(each(value, word)?.join(" ")));
            let flag = value.as_bool().map(|yes| choice(&["Yes", "No"], usize::from(!yes)));
            let text = text.filter(|text| !text.trim().is_empty());
            value.as_f64().map(Self::Number).or(flag).or(text.map(Self::Text))
        }
    }

    /// As a scene's setting takes it.
    pub fn to_value(&self) -> Value {
        match self {
            Self::Number(value) => number(*value),
            Self::State(signs) => cells(signs).into(),
            Self::Matrix { columns, entries } if entries.len() == *columns => {
                numbers(entries.iter().copied())
            }
            Self::Matrix { columns, entries } => {
                entries.chunks(*columns).map(|row| numbers(row.iter().copied())).collect()
            }
            Self::States(states) => states.iter().map(|state| cells(state)).collect(),
            Self::Choice { right, .. } => (*right == 0).into(),
            Self::Tour(cities) => cities.as_slice().into(),
            Self::Text(text) => text.as_str().into(),
        }
    }

    /// `width` is that of the grid on which a state is drawn, if there is one.
    pub fn form(&self, width: Option<usize>) -> Form {
        match self {
            Self::Number(_) | Self::Text(_) => Form::line("Your answer"),
            Self::State(signs) => {
                let width = width.filter(|width| signs.len() % width == 0);
                Form::Cells(signs.len(), width.unwrap_or(signs.len().min(16)))
            }
            Self::Matrix { columns, entries } => Form::Table(entries.len() / columns, *columns),
            Self::States(_) => Form::line("States in + and -, with commas between them"),
            Self::Choice { choices, .. } => Form::Choices(choices.clone()),
            Self::Tour(_) => Form::Tour,
        }
    }

    /// What is typed into the fields of its form.
    pub fn fields(&self) -> Vec<String> {
        let typed = |value: &f64| (value + 0.0).to_string();
        let joined = |items: &mut dyn Iterator<Item = String>, between| {
            items.collect::<Vec<_>>().join(between)
        };
        vec![match self {
            Self::Number(value) => typed(value),
            Self::State(signs) => cells(signs),
            Self::Matrix { entries, .. } => return entries.iter().map(typed).collect(),
            Self::States(states) => joined(&mut states.iter().map(|state| cells(state)), ", "),
            Self::Choice { right, .. } => (right + 1).to_string(),
            Self::Tour(cities) => joined(&mut cities.iter().map(|it| (it + 1).to_string()), " "),
            Self::Text(text) => text.clone(),
        }]
    }

    /// Reads an answer of the same kind and size as this one.
    pub fn read(&self, fields: &[String]) -> Result<Self> {
        const PLACE: &str = "The answer";
        // A cell may be typed as "-1, ".
        answer::check_fields(fields, self.fields().len(), 4 * limits::ANSWER_CHARACTERS)?;
        let text = &fields[0];
        Ok(match self {
            Self::Number(_) => Self::Number(answer::number(PLACE, text)?),
            Self::State(signs) => Self::State(answer::state(PLACE, text, signs.len())?),
            Self::Matrix { columns, .. } => {
                let entries = answer::entries(&self.form(None), fields)?;
                Self::Matrix { columns: *columns, entries }
            }
            Self::States(states) => {
                Self::States(sorted(answer::states(PLACE, text, states[0].len())?))
            }
            Self::Choice { choices, .. } => {
                let right = (0..choices.len()).find(|at| (at + 1).to_string() == text.trim());
                let none = || Error::new(PLACE, "nothing is chosen", "Pick one of the choices");
                Self::Choice { choices: choices.clone(), right: right.ok_or_else(none)? }
            }
            Self::Tour(cities) => Self::Tour(answer::tour(PLACE, text, cities.len())?),
            Self::Text(_) if text.trim().is_empty() => {
                return Err(Error::new(PLACE, "it is empty", "Type it in the field"));
            }
            Self::Text(_) => Self::Text(text.clone()),
        })
    }

    /// The numbers by which answers of one kind are compared.
    pub fn values(&self) -> Vec<f64> {
        match self {
            Self::Number(value) => vec![*value],
            Self::State(values) | Self::Matrix { entries: values, .. } => values.clone(),
            Self::States(states) => states.concat(),
            Self::Choice { right, .. } => vec![*right as f64],
            Self::Tour(cities) => {
                let mut tour = cities.clone();
                tour.rotate_left(cities.iter().position(|&city| city == 0).unwrap_or(0));
                if tour.get(1) > tour.last() {
                    tour[1..].reverse();
                }
                tour.into_iter().map(|city| city as f64).collect()
            }
            Self::Text(text) => {
                let letters = text.chars().filter(|c| !c.is_whitespace());
                letters.flat_map(char::to_lowercase).map(|c| u32::from(c).into()).collect()
            }
        }
    }

    /// Whether a tolerance applies to it.
    pub fn is_numeric(&self) -> bool {
        matches!(self, Self::Number(_) | Self::Matrix { .. })
    }
}
