//! The one kind of error that users see.

use std::fmt::Display;

use crate::later::{is_here, later};

const ABSENT: &str = "a part of it could not be fetched";

/// Why an input was refused: where, what is wrong, and what to do about it.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{place}: {cause}. {fix}.")]
pub struct Error {
    place: String,
    cause: String,
    fix: String,
}

pub type Result<T> = std::result::Result<T, Error>;

impl Error {
    /// `cause` starts in lower case and `fix` with a capital; neither ends in a full stop.
    pub(crate) fn new(place: impl Display, cause: impl Display, fix: impl Display) -> Self {
        Self { place: place.to_string(), cause: cause.to_string(), fix: fix.to_string() }
    }

    /// For work that needs the rest of the program, when that is not here.
    pub(crate) fn absent() -> Self {
        Self::new("the lab", ABSENT, "Check the connection and try again, or reload the page")
    }

    pub(crate) fn is_absent(&self) -> bool {
        self.cause == ABSENT
    }

    /// The same error, placed inside a file or a link.
    pub(crate) fn within(mut self, outer: impl Display) -> Self {
        self.place = format!("{outer}, {}", self.place);
        self
    }
}

/// Does work whose code is in the rest of the program, or refuses if that is not here.
pub fn try_later<T>(work: impl FnOnce() -> Result<T>) -> Result<T> {
    if is_here() { later(work) } else { Err(Error::absent()) }
}
