//! The settings of the travelling salesman's lab.

pub mod chart;
mod check;
mod edit;
mod table;
pub mod tsplib;

pub use table::TspSettings;

use std::sync::Arc;

use super::model::{Distances, Method, Metric, Settings};
use crate::error::Result;
use crate::words::decimal;

pub type Points = Arc<[[f64; 2]]>;

/// Where the distances come from.
#[derive(Clone, Debug, PartialEq)]
pub enum Problem {
    Cities(Points, Metric),
    Distances(Arc<[Vec<f64>]>),
}

impl TspSettings {
    /// The number of cities.
    pub fn size(&self) -> usize {
        match &self.problem {
            Problem::Cities(points, _) => points.len(),
            Problem::Distances(rows) => rows.len(),
        }
    }

    /// A city's name, or else its number from 1.
    pub fn label(&self, city: usize) -> String {
        self.name(city).unwrap_or_else(|| (city + 1).to_string())
    }

    /// The same, for where a bare number would be unclear.
    pub fn title(&self, city: usize) -> String {
        self.name(city).unwrap_or_else(|| format!("City {}", city + 1))
    }

    fn name(&self, city: usize) -> Option<String> {
        self.names.get(city).filter(|name| !name.is_empty()).cloned()
    }

    /// A city's title, with its coordinates if it has any.
    pub fn describe(&self, city: usize) -> String {
        match &self.problem {
            Problem::Cities(points, _) => {
                let [x, y] = points[city].map(decimal);
                format!("{} ({x}, {y})", self.title(city))
            }
            Problem::Distances(_) => self.title(city),
        }
    }

    /// The scene's own method has its parameters; any other has its defaults.
    pub fn settings(&self, method: Method) -> Settings {
        let mut settings = method.settings(self.size());
        for (key, value) in self.parameters.iter().filter(|_| method == self.method) {
            settings.set(key, *value);
        }
        settings
    }

    pub fn distances(&self) -> Result<Distances> {
        let distances = match &self.problem {
            Problem::Cities(points, metric) => Distances::from_cities(points, *metric),
            Problem::Distances(rows) => Distances::from_matrix(rows),
        };
        distances.map_err(|fault| self.refusal(&fault, 0))
    }
}
