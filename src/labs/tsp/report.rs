//! The travelling salesman's result, as `run --json` prints it.

use serde::{Deserialize, Serialize, Serializer};

use super::simulation::trials::Tour;

#[derive(Serialize, Deserialize)]
pub struct Report {
    /// Those that have ended.
    pub runs: Vec<Run>,
    pub best: Option<Run>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub tour_length: Option<f64>,
    /// By the name of the method, the scene's own first.
    #[serde(skip_deserializing, skip_serializing_if = "Vec::is_empty", serialize_with = "by_name")]
    pub comparison: Vec<(&'static str, Tally)>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub yardsticks: Option<Yardsticks>,
    /// If it is asked for, `null` without a run.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub outputs: Option<Option<Vec<Vec<f64>>>>,
}

fn by_name<S: Serializer>(tallies: &[(&str, Tally)], out: S) -> Result<S::Ok, S::Error> {
    out.collect_map(tallies.iter().map(|(name, tally)| (name, tally)))
}

#[derive(Serialize, Deserialize)]
pub struct Run {
    pub valid: bool,
    pub tour: Option<Vec<usize>>,
    pub length: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub polished_tour: Option<Vec<usize>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub polished_length: Option<f64>,
}

#[derive(Serialize)]
pub struct Tally {
    pub valid_runs: usize,
    pub mean_length: Option<f64>,
    pub best_length: Option<f64>,
}

#[derive(Serialize, Deserialize)]
pub struct Yardsticks {
    pub random_mean: f64,
    pub nearest_neighbour: Tour,
    pub optimum: Option<Tour>,
}
