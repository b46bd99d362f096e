//! Attractor networks, exactly and repeatably: the engine behind the Hopfield Lab page and
//! command line.
//!
//! A [`Scene`] is a small JSON document that fully determines a run. [`run`] plays it and
//! returns the same result as `hopfield-lab run --json`.
//!
//! ```
//! let scene = hopfield_lab::Scene::from_json(
//!     r#"{"lab": "memory", "patterns": ["+-++"], "cue": "--++"}"#,
//! )?;
//! let result = hopfield_lab::run(&scene, &["weights"])?;
//! assert_eq!(result["state"], "+-++");
//! assert_eq!(result["weights"][0][1], -0.25);
//! # Ok::<(), hopfield_lab::Error>(())
//! ```

// Each program uses only part of the lower layers. The lint runs with all features at once.
#![cfg_attr(
    not(all(feature = "cli", feature = "page", feature = "worker")),
    allow(dead_code, unused_imports)
)]

#[cfg(feature = "cli")]
mod cli;
mod engine;
#[cfg(any(test, fuzzing))]
mod fuzz;
mod later;
mod model;
mod scene;
#[cfg(feature = "page")]
mod ui;

pub use scene::document::Scene;
pub use scene::error::Error;

/// Runs a scene to its end. `show` names the result fields that are given only on request.
///
/// # Errors
/// If `show` names a field that this scene can't give, or training fails.
pub fn run(scene: &Scene, show: &[&str]) -> Result<serde_json::Value, Error> {
    let show: Vec<String> = show.iter().map(|&name| name.to_owned()).collect();
    Ok(engine::labs::finished(scene, &show)?.result())
}

/// The ways in for this package's own programs. They are no part of the library's interface.
#[doc(hidden)]
pub mod entry {
    #[cfg(feature = "cli")]
    pub use crate::cli::main as command_line;
    #[cfg(any(feature = "page", feature = "worker"))]
    pub use crate::engine::session::Session;
    #[cfg(fuzzing)]
    pub use crate::fuzz::{mutation::mutant, targets::target};
    #[cfg(feature = "page")]
    pub use crate::ui::start as page;
    #[cfg(feature = "worker")]
    pub use crate::{
        engine::capacity::pool::Helper, engine::speech::files::supply as supply_speech,
        scene::speech::hear,
    };
}
