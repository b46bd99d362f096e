//! The keys of the travelling salesman's lab.

pub mod chart;
mod check;
mod edit;
pub mod export;
pub mod import;
mod json;

use std::sync::Arc;

use super::error::Result;
use super::json::{Node, Object};
use super::labs::LabScene;
use super::words::decimal;
use crate::model::tsp::{CUSTOMARY_TEN, Distances, Method, Metric, Settings};

pub type Points = Arc<[[f64; 2]]>;

/// Where the distances come from.
#[derive(Clone, Debug, PartialEq)]
pub enum Problem {
    Cities(Points, Metric),
    Distances(Arc<[Vec<f64>]>),
}

#[derive(Clone, Debug, PartialEq)]
pub struct TspScene {
    pub problem: Problem,
    /// One for each city, or none at all. A name may be empty.
    pub names: Arc<[String]>,
    /// Where to draw the cities. No run depends on it.
    pub display: Option<Points>,
    pub method: Method,
    /// Those of the method's parameters that are given; the others follow the number of cities.
    pub parameters: Vec<(&'static str, f64)>,
    pub runs: usize,
    /// The run that the page plays.
    pub replay: usize,
    /// Whether the other methods make as many runs.
    pub compare: bool,
    pub polish: bool,
    /// The user's own tour.
    pub tour: Option<Vec<usize>>,
}

impl Default for TspScene {
    fn default() -> Self {
        Self {
            problem: Problem::Cities(CUSTOMARY_TEN.into(), Metric::Euclidean),
            names: Arc::default(),
            display: None,
            method: Method::default(),
            parameters: Vec::new(),
            runs: 1,
            replay: 0,
            compare: false,
            polish: false,
            tour: None,
        }
    }
}

impl TspScene {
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

impl LabScene for TspScene {
    const KEYS: &[&str] = &[
        "cities",
        "metric",
        "distances",
        "names",
        "display",
        "method",
        "parameters",
        "runs",
        "replay",
        "compare",
        "polish",
        "tour",
    ];
    const PARTS: &[&str] = &[
        "edit",
        "draw",
        "matrix",
        "cities",
        "method",
        "parameters",
        "polish",
        "runs",
        "histogram",
        "yardsticks",
        "energy",
        "neuron",
    ];

    fn read(root: &Node) -> Result<Self> {
        json::read(root)
    }

    fn check(&self) -> Result<()> {
        check::check(self)
    }

    fn write(&self, out: &mut Object) {
        json::write(self, out);
    }
}
