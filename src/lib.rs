//! Attractor networks, exactly and repeatably: the engine behind the Hopfield Lab page and
//! command line.
//!
//! [`Hopfield`], [`Bam`] and [`Salesman`] are typed: set their [`Params`], and `fit` them to data.
//!
//! ```
//! use hopfield_lab::Hopfield;
//!
//! let memory = Hopfield::params().fit(&[[1, 1, 1, -1, -1, -1]])?;
//! assert_eq!(memory.recall(&[1, -1, 1, -1, -1, -1])?.state, [1, 1, 1, -1, -1, -1]);
//! # Ok::<(), hopfield_lab::Error>(())
//! ```
//!
//! Every lab can be run from a scene, with the same numbers bit for bit.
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
mod course;
mod error;
mod formats;
#[cfg(any(test, fuzzing))]
mod fuzz;
mod labs;
mod library;
mod limits;
mod math;
mod runtime;
#[cfg(feature = "page")]
mod ui;
mod words;

pub use error::Error;
pub use library::{
    Bam, BamRecall, Hopfield, Method, Outcome, Params, Recall, Rule, Salesman, Scene, Tour, Tours,
    Update, run,
};

/// The ways in for this package's own programs. They are no part of the library's interface.
#[doc(hidden)]
pub mod entry {
    #[cfg(fuzzing)]
    pub use crate::fuzz::{mutation::mutant, targets::target};
    pub use crate::library::run_until;
    #[cfg(feature = "worker")]
    pub use crate::{
        labs::engine,
        runtime::{catalogue::Catalogue, job::JsonJob, session::Session, trials::Helper},
    };

    #[cfg(feature = "cli")]
    pub fn command_line() -> std::process::ExitCode {
        crate::cli::main(crate::labs::WITH_ENGINES)
    }

    #[cfg(feature = "page")]
    pub fn page() {
        crate::ui::start(crate::labs::WITHOUT_ENGINES, crate::labs::VIEWS);
    }
}
