//! The one kind of error that users see.

use std::fmt::Display;

/// Why an input was refused: where, what is wrong, and what to do about it.
///
/// ```
/// let error = hopfield_lab::Scene::from_json(r#"{"lab": "memory", "noise": 2}"#).unwrap_err();
/// assert_eq!(error.place(), "noise");
/// assert_eq!(error.to_string(), format!("noise: {}. {}.", error.cause(), error.fix()));
/// ```
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{place}: {cause}. {fix}.")]
pub struct Error {
    place: String,
    cause: String,
    fix: String,
}

pub type Result<T> = std::result::Result<T, Error>;

impl Error {
    /// Where the fault is, such as `patterns[2]`.
    pub fn place(&self) -> &str {
        &self.place
    }

    /// What is wrong there. The wording may change from release to release.
    pub fn cause(&self) -> &str {
        &self.cause
    }

    /// What to do about it.
    pub fn fix(&self) -> &str {
        &self.fix
    }

    /// `cause` starts in lower case and `fix` with a capital; neither ends in a full stop.
    pub(crate) fn new(place: impl Display, cause: impl Display, fix: impl Display) -> Self {
        Self { place: place.to_string(), cause: cause.to_string(), fix: fix.to_string() }
    }

    /// The same error, for a key of the object at `outer`.
    pub(crate) fn under(mut self, outer: impl Display) -> Self {
        self.place = format!("{outer}.{}", self.place);
        self
    }

    /// The same error, with each path in its place that `rename` knows called by that name.
    pub(crate) fn with_places(mut self, rename: &dyn Fn(&str) -> Option<String>) -> Self {
        let one = |path: &str| rename(path).unwrap_or_else(|| path.to_owned());
        let several = |paths: &str| paths.split(" and ").map(one).collect::<Vec<_>>().join(" and ");
        self.place = self.place.split(", ").map(several).collect::<Vec<_>>().join(", ");
        self
    }

    /// The same error, placed inside a file or a link.
    pub(crate) fn within(mut self, outer: impl Display) -> Self {
        self.place = format!("{outer}, {}", self.place);
        self
    }
}
