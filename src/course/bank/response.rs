//! An answer in the terms that course sites can mark: numbers, exact texts and choices.

use super::html;
use crate::course::question::Answer;
use crate::runtime::exercise::written::cells;
use crate::runtime::exercise::{Form, Kind, Task, answer};

/// Up to this many neurons, a set of states is chosen from among all states.
const ALL_STATES: usize = 4;
/// With more neurons, this many wrong states are offered.
const WRONG_STATES: usize = 10;
const STATE_ADVICE: &str = "Type a state as + or - for each neuron, in order.";

#[derive(PartialEq)]
pub enum Response {
    Blanks {
        blanks: Vec<Blank>,
        layout: Layout,
        advice: &'static str,
    },
    /// HTML, each with whether it is right. With `several`, the student ticks all that are.
    Choices {
        choices: Vec<(String, bool)>,
        several: bool,
    },
}

#[derive(PartialEq)]
pub enum Layout {
    /// A label for each blank.
    Lines(Vec<String>),
    /// Row by row, in this many columns.
    Table(usize),
}

#[derive(PartialEq)]
pub enum Blank {
    Number {
        value: f64,
        tolerance: f64,
    },
    /// The ways to type it, the usual one first.
    Text(Vec<String>),
}

impl Blank {
    /// Adding zero turns -0 into 0.
    fn number(value: f64, tolerance: f64) -> Self {
        Self::Number { value: value + 0.0, tolerance }
    }

    fn state(signs: &[f64]) -> Self {
        let written = |on: &str, off: &str, between: &str| {
            let marks: Vec<_> =
                signs.iter().map(|&sign| if sign > 0.0 { on } else { off }).collect();
            marks.join(between)
        };
        let (plain, listed) = (cells(signs), written("1", "-1", ", "));
        Self::text(&[
            plain.clone(),
            // Phones turn two hyphens into a long dash.
            plain.replace("--", "—"),
            written("+", "−", ""),
            written("+", "-", " "),
            written("1", "0", ""),
            written("1", "-1", " "),
            written("1", "-1", ","),
            format!("({listed})"),
            listed,
        ])
    }

    fn text(ways: &[String]) -> Self {
        Self::Text(distinct(ways))
    }
}

/// Each once, in their order.
pub fn distinct(ways: &[String]) -> Vec<String> {
    let is_new = |(at, way): &(usize, &String)| !ways[..*at].contains(way);
    ways.iter().enumerate().filter(is_new).map(|(_, way)| way.clone()).collect()
}

impl Response {
    fn line(blank: Blank, advice: &'static str) -> Self {
        Self::Blanks { blanks: vec![blank], layout: Layout::Lines(vec!["Answer".into()]), advice }
    }

    /// `None` for the kinds that have many right answers.
    pub fn of_exercise(kind: Kind, task: &Task) -> Option<Self> {
        let state = |text: &str| answer::state("", text, text.len()).ok();
        let blank = |field: &String| match field.parse() {
            Ok(value) => Some(Blank::number(value, 0.0)),
            Err(_) => Some(Blank::state(&state(field)?)),
        };
        let layout = match (kind, &task.form) {
            (Kind::Spurious | Kind::Design | Kind::Tour, _) => return None,
            (Kind::StableStates, _) => {
                let states: Option<Vec<_>> = task.answer[0].split(", ").map(state).collect();
                return Some(Self::states(&states?));
            }
            (_, Form::Lines(labels)) => Layout::Lines(labels.clone()),
            _ => Layout::Table(task.answer.len().isqrt()),
        };
        let blanks: Vec<Blank> = task.answer.iter().map(blank).collect::<Option<_>>()?;
        let has_state = blanks.iter().any(|blank| matches!(blank, Blank::Text(_)));
        Some(Self::Blanks { blanks, layout, advice: if has_state { STATE_ADVICE } else { "" } })
    }

    pub fn of_key(key: &Answer, tolerance: f64) -> Self {
        match key {
            Answer::Number(value) => Self::line(Blank::number(*value, tolerance), ""),
            Answer::State(signs) => Self::line(Blank::state(signs), STATE_ADVICE),
            Answer::Matrix { columns, entries } => Self::Blanks {
                blanks: entries.iter().map(|&entry| Blank::number(entry, tolerance)).collect(),
                layout: Layout::Table(*columns),
                advice: "",
            },
            Answer::States(states) => Self::states(states),
            Answer::Choice { choices, right } => {
                let choice = |(at, text): (usize, &String)| (html::prose(text), at == *right);
                Self::Choices {
                    choices: choices.iter().enumerate().map(choice).collect(),
                    several: false,
                }
            }
            Answer::Tour(tour) => {
                let advice =
                    "Start at city 1, and type the cities’ numbers with spaces between them.";
                Self::line(Blank::text(&tours(tour)), advice)
            }
            Answer::Text(text) => {
                let words: Vec<_> = text.split_whitespace().collect();
                Self::line(Blank::text(&[words.join(" "), words.concat()]), "")
            }
        }
    }

    /// A course site can't compare lists in any order, so the states are ticked among others.
    fn states(right: &[Vec<f64>]) -> Self {
        let neurons = right[0].len();
        let flipped = |state: &[f64], i: usize| {
            let mut state = state.to_vec();
            state[i % neurons] *= -1.0;
            state
        };
        let wanted = if neurons <= ALL_STATES { 1 << neurons } else { right.len() + WRONG_STATES };
        // Each wrong state is one flip from an earlier one, right or wrong.
        let mut offered = right.to_vec();
        let mut flips = (0..neurons).flat_map(|turn| (0..wanted).map(move |at| (at, at + turn)));
        while let Some((at, i)) = flips.next().filter(|_| offered.len() < wanted) {
            let other = offered.get(at).map(|state| flipped(state, i));
            offered.extend(other.filter(|other| !offered.contains(other)));
        }
        let mut choices: Vec<_> =
            offered.iter().map(|state| (cells(state), right.contains(state))).collect();
        choices.sort();
        Self::Choices { choices, several: true }
    }
}

/// A tour from city 1, in both directions, with and without the way back.
fn tours(tour: &[usize]) -> Vec<String> {
    let mut cities: Vec<String> = tour.iter().map(|city| (city + 1).to_string()).collect();
    cities.rotate_left(tour.iter().position(|&city| city == 0).unwrap_or(0));
    cities.push("1".to_owned());
    let mut ways = Vec::new();
    for _ in 0..2 {
        for between in [" ", ", ", ","] {
            ways.extend([cities[..tour.len()].join(between), cities.join(between)]);
        }
        cities.reverse();
    }
    ways
}
