//! The travelling salesman, typed.

use serde::Deserialize;
use serde_json::Value;

use super::Scene;
use super::keys::{Keys, stopped};
use super::params::{Method, Params};
use crate::entry::run_until;
use crate::error::Result;
use crate::labs::tsp::LabSettings;

const NOT_PARAMETERS: &[&str] = &["cities", "distances", "compare", "polish", "tour"];

/// A network whose low-energy states are short tours of some cities.
///
/// It has a neuron for each city at each stop. Its energy is the length of the tour, plus penalties
/// unless each city has one stop and each stop one city. A run is a heuristic: it may end in a
/// longer tour than the shortest, or in no valid tour, so it pays to make several.
///
/// ```
/// use hopfield_lab::Salesman;
///
/// let corners = [[0.0, 0.0], [3.0, 4.0], [3.0, 0.0], [0.0, 4.0]];
/// let tours = Salesman::params().runs(5).fit(&corners)?.solve()?;
/// assert_eq!(tours.runs.len(), 5);
/// assert_eq!(tours.best.map(|tour| tour.length), Some(14.0));
/// # Ok::<(), hopfield_lab::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Salesman {
    keys: Keys,
    scene: Scene,
}

/// What the runs of a [`Salesman`] found.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Tours {
    /// For each run, its tour, or `None` if it ended in no valid tour.
    pub runs: Vec<Option<Tour>>,
    /// The shortest of those.
    pub best: Option<Tour>,
}

/// A closed tour that visits each city once.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Tour {
    /// The cities' indices, in the order of the visits.
    pub cities: Vec<usize>,
    /// It includes the way back to the first city.
    pub length: f64,
}

impl Params<Salesman> {
    /// The default is [`Method::Annealed`].
    pub fn method(self, method: Method) -> Self {
        self.set("method", method.name())
    }

    /// The number of independent runs. Run k is the same however many there are. The default is 1.
    pub fn runs(self, runs: usize) -> Self {
        self.set("runs", runs)
    }

    /// Checks what can be checked without the cities.
    ///
    /// # Errors
    /// If a key is unknown, or its value is out of range.
    pub fn check(&self) -> Result<()> {
        self.keys.check::<LabSettings>(NOT_PARAMETERS)
    }

    /// Sets up the network for cities at `[x, y]`.
    ///
    /// # Errors
    /// If a parameter or a city is not valid, or the cities are too few or too many.
    pub fn fit(&self, cities: &[[f64; 2]]) -> Result<Salesman> {
        self.fit_to("cities", cities.iter().copied().collect())
    }

    /// Sets up the network for a symmetric matrix of distances.
    ///
    /// # Errors
    /// As for `fit`.
    pub fn fit_distances(&self, rows: &[impl AsRef<[f64]>]) -> Result<Salesman> {
        self.fit_to("distances", rows.iter().map(AsRef::as_ref).collect())
    }

    fn fit_to(&self, key: &str, data: Value) -> Result<Salesman> {
        self.check()?;
        let document = self.clone().set("lab", "tsp").set(key, data).keys.values;
        let scene = Scene::from_json(&Value::Object(document).to_string())?;
        scene.read().lab.check_whole()?;
        Ok(Salesman { keys: self.keys.clone(), scene })
    }
}

impl Salesman {
    /// The default parameters, to be changed and then fitted.
    pub fn params() -> Params<Self> {
        Params::new(Keys::default())
    }

    /// Makes the runs, on all cores.
    ///
    /// # Errors
    /// If it is [stopped](Params::stop_when).
    pub fn solve(&self) -> Result<Tours> {
        let result = run_until(&self.scene, &[], &mut || self.keys.should_stop())?;
        let result = result.ok_or_else(stopped)?;
        let tour = |run: &Value| {
            Some(Tour {
                cities: Vec::deserialize(&run["tour"]).ok()?,
                length: run["length"].as_f64()?,
            })
        };
        let runs = result["runs"].as_array().into_iter().flatten();
        Ok(Tours { runs: runs.map(tour).collect(), best: tour(&result["best"]) })
    }
}
