//! What a study has found, for the page, for programs and for a spreadsheet.

use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

use super::Study;
use super::run::Findings;
use crate::formats::csv::{self, Field};
use crate::runtime::json::{self, Object};
use crate::runtime::simulation::Measure;
use crate::runtime::statistics::{Estimate, Mean};
use crate::words::decimal;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Results {
    pub points: Vec<Point>,
    pub workers: u32,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Point {
    /// How many have been made.
    pub trials: usize,
    pub measures: Vec<Measured>,
    /// How many of them could not be run, and why the first could not.
    pub failed: Option<(usize, String)>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Measured {
    pub name: String,
    pub label: String,
    /// Of the trials that have a value.
    mean: Mean,
}

impl Measured {
    pub fn estimate(&self) -> Option<Estimate> {
        self.mean.estimate()
    }
}

/// One point's trials so far.
pub struct Tally(Point);

impl Tally {
    pub fn new(measures: &[Measure]) -> Self {
        let empty = |it: &Measure| Measured {
            name: it.name.to_owned(),
            label: it.label.to_owned(),
            mean: Mean::default(),
        };
        Self(Point { measures: measures.iter().map(empty).collect(), ..Point::default() })
    }

    pub fn add(&mut self, findings: &Findings) {
        self.0.trials += 1;
        match findings {
            Ok(values) => {
                for (measure, value) in self.0.measures.iter_mut().zip(values) {
                    value.iter().filter(|it| it.is_finite()).for_each(|&it| measure.mean.add(it));
                }
            }
            Err(error) => self.0.failed.get_or_insert_with(|| (0, error.clone())).0 += 1,
        }
    }

    pub fn point(&self) -> Point {
        self.0.clone()
    }
}

impl Point {
    pub fn of(&self, measure: &str) -> Option<Estimate> {
        self.measures.iter().find(|it| it.name == measure)?.estimate()
    }
}

/// A setting's value as a person reads it.
pub fn written(value: &Value) -> String {
    match value {
        Value::String(text) => text.clone(),
        Value::Number(number) => decimal(number.as_f64().unwrap_or_default()),
        other => other.to_string(),
    }
}

impl Results {
    pub fn trials(&self) -> usize {
        self.points.iter().map(|point| point.trials).sum()
    }

    /// The measures of any point, each once, with their labels.
    pub fn measures(&self) -> Vec<(&str, &str)> {
        let mut all = Vec::new();
        for measure in self.points.iter().flat_map(|point| &point.measures) {
            if all.iter().all(|&(name, _)| name != measure.name) {
                all.push((measure.name.as_str(), measure.label.as_str()));
            }
        }
        all
    }

    /// A result's `study`.
    pub fn to_value(&self, study: &Study) -> Value {
        let measured = |it: &Measured| {
            let (mean, se) =
                (it.estimate().map(|it| it.mean), it.estimate().and_then(|it| it.error));
            let (mean, se) = (mean.map(json::number), se.map(json::number));
            (it.name.clone(), json!({ "mean": mean, "se": se, "count": it.mean.count() }))
        };
        let entry = |(at, point): (usize, &Point)| {
            let mut out = Object::default();
            let settings = study.settings(at).map(|(path, value)| (path, value.clone()));
            out.put("settings", settings.collect::<Value>());
            out.put("trials", point.trials);
            out.put("measures", point.measures.iter().map(measured).collect::<Value>());
            if let Some((trials, error)) = &point.failed {
                out.put("failed", json!({ "trials": trials, "error": error }));
            }
            Value::from(out)
        };
        self.points.iter().enumerate().map(entry).collect()
    }

    /// A row for each point: its settings, its trials, and each measure's mean and standard error.
    pub fn csv(&self, study: &Study) -> String {
        let (mut out, measures) = (String::new(), self.measures());
        let mut headings: Vec<String> = study.vary.iter().map(|it| it.path.clone()).collect();
        headings.push("trials".to_owned());
        headings.extend(
            measures.iter().flat_map(|(name, _)| [format!("{name}_mean"), format!("{name}_se")]),
        );
        csv::write_row(&mut out, headings.iter().map(|heading| Field::Text(heading)));
        for (at, point) in self.points.iter().enumerate() {
            let values: Vec<_> =
                study.settings(at).map(|(_, it)| (it.as_f64(), written(it))).collect();
            let values =
                values.iter().map(|(number, text)| number.map_or(Field::Text(text), Field::Number));
            let estimates = measures.iter().flat_map(|(name, _)| {
                [point.of(name).map(|it| it.mean), point.of(name).and_then(|it| it.error)]
            });
            let numbers = estimates.map(|number| Field::Number(number.unwrap_or(f64::NAN)));
            csv::write_row(
                &mut out,
                values.chain([Field::Number(point.trials as f64)]).chain(numbers),
            );
        }
        out
    }

    /// A table for a terminal.
    pub fn summary(&self, study: &Study) -> String {
        let measures = self.measures();
        let headings =
            study.vary.iter().map(|it| it.path.as_str()).chain(measures.iter().map(|it| it.0));
        let row = |(at, point): (usize, &Point)| {
            let means = measures
                .iter()
                .map(|(name, _)| point.of(name).map_or("none".to_owned(), Estimate::written));
            study.settings(at).map(|(_, value)| written(value)).chain(means).collect::<Vec<_>>()
        };
        let mut rows = vec![headings.map(str::to_owned).collect::<Vec<_>>()];
        rows.extend(self.points.iter().enumerate().map(row));
        let width =
            |column: usize| rows.iter().map(|row| row[column].chars().count()).max().unwrap_or(0);
        let widths: Vec<usize> = (0..rows[0].len()).map(width).collect();
        let line = |row: &Vec<String>| {
            let cells = row.iter().zip(&widths).map(|(cell, &width)| format!("{cell:<width$}  "));
            cells.collect::<String>().trim_end().to_owned()
        };
        let is_whole = self.points.iter().all(|point| point.trials == study.trials);
        let (most, trials) = (if is_whole { "" } else { "up to " }, study.trials);
        let title =
            format!("Means of {most}{trials} trials at each point, with their standard errors:");
        let lines = std::iter::once(title).chain(rows.iter().map(line)).chain(self.trouble());
        lines.collect::<Vec<_>>().join("\n")
    }

    /// What to say if some trials could not be run.
    pub fn trouble(&self) -> Option<String> {
        let failed = || self.points.iter().filter_map(|point| point.failed.as_ref());
        let (trials, (_, first)) = (failed().map(|it| it.0).sum::<usize>(), failed().next()?);
        Some(format!(
            "{trials} of the trials could not be run, and are not in the means. The first said: {first}"
        ))
    }
}
