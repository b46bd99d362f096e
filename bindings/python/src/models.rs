//! The fitted models. They never change, so any number of threads can use one.

use bytemuck::{NoUninit, cast_slice};
use hopfield_lab::{Outcome, Params};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::{PyByteArray, PyBytes};
use serde_json::{Map, Value};

use crate::work::{is_interrupted, work};

type Array<'py> = Bound<'py, PyByteArray>;

/// The bytes of an `int8` array, and the length of its rows.
#[derive(FromPyObject)]
struct Rows<'py>(Bound<'py, PyBytes>, usize);

impl Rows<'_> {
    fn each(&self) -> Vec<&[i8]> {
        cast_slice(self.0.as_bytes()).chunks(self.1.max(1)).collect()
    }
}

/// Rows end to end, in memory that NumPy can take over.
fn array<'py, 'a, T: NoUninit>(
    py: Python<'py>,
    rows: impl Iterator<Item = &'a Vec<T>> + Clone,
) -> PyResult<Array<'py>> {
    let rows = rows.map(|row| cast_slice::<T, u8>(row));
    PyByteArray::new_with(py, rows.clone().map(<[u8]>::len).sum(), |mut rest| {
        for row in rows {
            rest[..row.len()].copy_from_slice(row);
            rest = &mut rest[row.len()..];
        }
        Ok(())
    })
}

/// What sets the keys of a JSON object in any model's parameters.
fn setter<M>(keys: &str) -> PyResult<impl FnOnce(Params<M>) -> Params<M> + use<M>> {
    let keys: Map<String, Value> = serde_json::from_str(keys).map_err(|error| {
        PyValueError::new_err(format!("the settings: {error}. Use plain numbers, text and lists."))
    })?;
    Ok(move |params: Params<M>| {
        let set = |params: Params<M>, (key, value): (String, Value)| params.set(&key, value);
        keys.into_iter().fold(params, set).stop_when(is_interrupted)
    })
}

#[pyclass(frozen, module = "hopfield_lab._engine")]
pub struct Hopfield(hopfield_lab::Hopfield);

/// States, overlaps, energies, sweeps and outcomes.
type Recalls<'py> = (Array<'py>, Array<'py>, Vec<f64>, Vec<u32>, Vec<&'static str>);

#[pymethods]
impl Hopfield {
    #[new]
    fn new(py: Python, keys: &str, patterns: Rows) -> PyResult<Self> {
        let (params, patterns) = (setter(keys)?(hopfield_lab::Hopfield::params()), patterns.each());
        work(py, || params.fit(&patterns)).map(Self)
    }

    #[staticmethod]
    fn check(py: Python, keys: &str) -> PyResult<()> {
        let params = setter(keys)?(hopfield_lab::Hopfield::params());
        work(py, || params.check())
    }

    fn changed(&self, py: Python, keys: &str) -> PyResult<Self> {
        let change = setter(keys)?;
        work(py, || self.0.with(change)).map(Self)
    }

    fn recall<'py>(&self, py: Python<'py>, cues: Rows) -> PyResult<Recalls<'py>> {
        let cues = cues.each();
        let ends = work(py, || self.0.recall_all(&cues))?;
        let name = |outcome| match outcome {
            Outcome::Stable => "stable",
            Outcome::Cycle { .. } => "cycle",
            _ => "limit",
        };
        Ok((
            array(py, ends.iter().map(|end| &end.state))?,
            array(py, ends.iter().map(|end| &end.overlaps))?,
            ends.iter().map(|end| end.energy).collect(),
            ends.iter().map(|end| end.sweeps).collect(),
            ends.iter().map(|end| name(end.outcome)).collect(),
        ))
    }

    fn energies(&self, py: Python, states: Rows) -> PyResult<Vec<f64>> {
        let states = states.each();
        work(py, || states.iter().map(|state| self.0.energy(state)).collect())
    }

    fn weights<'py>(&self, py: Python<'py>) -> PyResult<Array<'py>> {
        array(py, work(py, || self.0.weights())?.iter())
    }

    fn converged(&self) -> Option<bool> {
        self.0.converged()
    }
}

#[pyclass(frozen, module = "hopfield_lab._engine")]
pub struct Bam(hopfield_lab::Bam);

/// Layers x and y, energies and half-steps.
type BamRecalls<'py> = (Array<'py>, Array<'py>, Vec<f64>, Vec<u64>);

#[pymethods]
impl Bam {
    #[new]
    fn new(py: Python, keys: &str, xs: Rows, ys: Rows) -> PyResult<Self> {
        let (params, xs, ys) = (setter(keys)?(hopfield_lab::Bam::params()), xs.each(), ys.each());
        work(py, || params.fit(&xs, &ys)).map(Self)
    }

    #[staticmethod]
    fn check(py: Python, keys: &str) -> PyResult<()> {
        let params = setter(keys)?(hopfield_lab::Bam::params());
        work(py, || params.check())
    }

    fn changed(&self, py: Python, keys: &str) -> PyResult<Self> {
        let change = setter(keys)?;
        work(py, || self.0.with(change)).map(Self)
    }

    fn recall<'py>(&self, py: Python<'py>, cues: Rows, from_x: bool) -> PyResult<BamRecalls<'py>> {
        let cues = cues.each();
        let recall =
            |cue| if from_x { self.0.recall_from_x(cue) } else { self.0.recall_from_y(cue) };
        let ends: Vec<_> = work(py, || cues.into_iter().map(recall).collect())?;
        Ok((
            array(py, ends.iter().map(|end| &end.x))?,
            array(py, ends.iter().map(|end| &end.y))?,
            ends.iter().map(|end| end.energy).collect(),
            ends.iter().map(|end| end.half_steps).collect(),
        ))
    }

    fn weights<'py>(&self, py: Python<'py>) -> PyResult<Array<'py>> {
        array(py, work(py, || self.0.weights())?.iter())
    }
}
