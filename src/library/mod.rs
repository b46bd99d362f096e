//! The library's public interface. Whatever is here is promised for good.

mod bam;
mod hopfield;
mod keys;
mod params;
mod salesman;
mod signs;

use std::sync::Arc;

pub use bam::{Bam, BamRecall};
pub use hopfield::{Hopfield, Outcome, Recall};
pub use params::{Method, Params, Rule, Update};
pub use salesman::{Salesman, Tour, Tours};

use crate::error::Error;
use crate::labs::WITH_ENGINES;
use crate::runtime::job::Job;
#[cfg(not(target_family = "wasm"))]
use crate::runtime::threads;
use crate::runtime::{link, scene};

/// A checked scene: everything that determines a run, its random seed included.
///
/// Cloning is cheap, and threads can share it.
#[derive(Clone, Debug)]
pub struct Scene {
    /// The engine's own form of a scene belongs to one thread, so each use reads this again.
    json: Arc<str>,
}

impl PartialEq for Scene {
    fn eq(&self, other: &Self) -> bool {
        self.json == other.json || self.read() == other.read()
    }
}

impl Scene {
    /// Reads a scene from its JSON.
    ///
    /// # Errors
    /// If the text is not a valid scene, or is past a limit.
    pub fn from_json(text: &str) -> Result<Self, Error> {
        WITH_ENGINES.read_json(text).map(|_| Self { json: text.into() })
    }

    /// Reads the scene in a link: a whole address, or its part from `#` on.
    ///
    /// # Errors
    /// If the link is damaged or cut off, or holds no valid scene.
    pub fn from_link(link: &str) -> Result<Self, Error> {
        let document = link::read(link, WITH_ENGINES)?;
        Self::from_json(&document.to_string()).map_err(|error| error.within("the link"))
    }

    /// The scene as compact JSON, without the keys that have their default values.
    pub fn to_json(&self) -> String {
        self.read().to_json()
    }

    /// A link to the scene on the page at `base`. It leaves out a recording marked `private`.
    ///
    /// # Errors
    /// If the scene is too large for a link.
    pub fn to_link(&self, base: &str) -> Result<String, Error> {
        self.read().to_link(base)
    }

    pub(crate) fn read(&self) -> scene::Scene {
        WITH_ENGINES.read_json(&self.json).expect("it was read when it was made")
    }
}

/// Runs a scene to its end. `show` names the result fields that are given only on request.
///
/// Trials, runs and cues are spread over all cores, which does not change the result.
///
/// # Errors
/// If `show` names a field that this scene can't give, or training fails.
pub fn run(scene: &Scene, show: &[&str]) -> Result<serde_json::Value, Error> {
    Ok(run_until(scene, show, &mut || false)?.expect("nothing stops it"))
}

/// [`run`], which asks `stop` every few milliseconds, on this thread. `None` if it said yes.
///
/// # Errors
/// As for [`run`].
pub fn run_until(
    scene: &Scene,
    show: &[&str],
    stop: &mut dyn FnMut() -> bool,
) -> Result<Option<serde_json::Value>, Error> {
    let show: Vec<String> = show.iter().map(|&name| name.to_owned()).collect();
    let mut job = Job::new(WITH_ENGINES, &scene.read(), &show)?;
    #[cfg(not(target_family = "wasm"))]
    threads::work(WITH_ENGINES, &mut job, threads::all_cores(), &mut |_| stop())?;
    #[cfg(target_family = "wasm")]
    while job.advance()?.is_going() && !stop() {}
    Ok(job.result())
}
