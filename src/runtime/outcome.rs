//! How a recall ended, and on what, as results write it.

use serde::{Deserialize, Serialize};

use crate::error::Error;
use crate::math::hopfield::recognise::Match;
use crate::math::hopfield::run::Outcome;

impl Error {
    pub(crate) fn diverged() -> Self {
        let cause = "the weights grow without bound on these patterns";
        Self::new("rule", cause, "Store fewer, or use another rule")
    }
}

/// A result's `outcome`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Ending {
    Stable,
    Cycle,
    Limit,
}

impl Outcome {
    pub fn ending(self) -> Ending {
        match self {
            Self::Stable => Ending::Stable,
            Self::Cycle { .. } => Ending::Cycle,
            Self::Limit => Ending::Limit,
        }
    }

    pub fn period(self) -> Option<u32> {
        if let Self::Cycle { period } = self { Some(period) } else { None }
    }
}

/// A result's `match`.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct MatchReport {
    pub kind: MatchKind,
    pub patterns: Vec<usize>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum MatchKind {
    Stored,
    Inverse,
    Mixture,
    #[default]
    Spurious,
}

impl From<Match> for MatchReport {
    fn from(found: Match) -> Self {
        let (kind, patterns) = match found {
            Match::Stored(index) => (MatchKind::Stored, vec![index]),
            Match::Inverse(index) => (MatchKind::Inverse, vec![index]),
            Match::Mixture(parts) => (MatchKind::Mixture, parts.map(|part| part.pattern).to_vec()),
            Match::Spurious => (MatchKind::Spurious, Vec::new()),
        };
        Self { kind, patterns }
    }
}
