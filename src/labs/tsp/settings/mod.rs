//! The settings of the travelling salesman's lab.

pub mod chart;
mod check;
mod edit;
pub mod files;
mod table;

pub use table::{TspSettings, parameter_label};

use std::sync::Arc;

use super::model::{Distances, MAX_SMALL_MAP, MIN_CITIES, Method, Metric, Settings};
use crate::error::Result;
use crate::words::decimal;

pub type Points = Arc<[[f64; 2]]>;

/// The parameters that are given, in the order in which their method lists them.
pub type Parameters = Vec<(&'static str, f64)>;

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

    /// Whether there are too few cities for a tour.
    pub fn lacks_cities(&self) -> bool {
        matches!(self.problem, Problem::Cities(..)) && self.size() < MIN_CITIES
    }

    /// Whether there are too many cities for one network of n by n neurons.
    pub fn is_large(&self) -> bool {
        self.size() > MAX_SMALL_MAP
    }

    /// The scene's own method, and then any that it is compared with.
    pub fn methods(&self) -> impl Iterator<Item = Method> {
        let is_compared = |&other: &Method| self.compare && other != self.method;
        [self.method].into_iter().chain(Method::SQUARE.into_iter().filter(is_compared))
    }

    /// Whether any method has parameters of its own.
    pub fn is_tuned(&self) -> bool {
        self.other_parameters.iter().chain([&self.parameters]).any(|given| !given.is_empty())
    }

    /// A method's defaults, with the parameters that are given for it.
    pub fn settings(&self, method: Method) -> Settings {
        let mut settings = method.settings(self.size().max(MIN_CITIES));
        let own = method == self.method;
        for (key, value) in
            if own { &self.parameters } else { &self.other_parameters[method as usize] }
        {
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
