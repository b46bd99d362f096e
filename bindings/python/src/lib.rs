//! `hopfield_lab._engine`: the Rust library, for the Python package around it.
//!
//! Scenes and parameters cross as JSON, and arrays as their bytes. Cells are `int8`: 1, -1, and 0
//! for unknown. `_engine.pyi` has the types.

mod models;
mod work;

use hopfield_lab::entry::run_until;
use hopfield_lab::{Error, Scene};
use pyo3::prelude::*;

use work::{is_interrupted, work};

/// A scene's JSON, or a link to one.
fn read(text: &str) -> Result<Scene, Error> {
    let is_link = text.contains('#')
        && !text.trim_start_matches('\u{feff}').trim_start().starts_with(['{', '[']);
    if is_link { Scene::from_link(text) } else { Scene::from_json(text) }
}

#[pyfunction]
fn run(py: Python, scene: &str, show: Vec<String>) -> PyResult<Option<String>> {
    let show: Vec<&str> = show.iter().map(String::as_str).collect();
    work(py, || Ok(run_until(&read(scene)?, &show, &mut is_interrupted)?.map(|it| it.to_string())))
}

#[pyfunction]
fn link(py: Python, scene: &str, base: &str) -> PyResult<String> {
    work(py, || read(scene)?.to_link(base))
}

#[pyfunction]
fn checked(py: Python, scene: &str) -> PyResult<String> {
    work(py, || Ok(read(scene)?.to_json()))
}

#[pymodule]
mod _engine {
    #[pymodule_export]
    use super::models::{Bam, Hopfield};
    #[pymodule_export]
    use super::{checked, link, run};

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
}
