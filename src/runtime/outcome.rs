//! How a recall ended, and on what, as results write it.

use super::json::Object;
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
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Ending {
    Stable,
    Cycle,
    Limit,
}

impl Outcome {
    pub fn write(self, out: &mut Object) {
        match self {
            Self::Stable => out.put("outcome", "stable"),
            Self::Limit => out.put("outcome", "limit"),
            Self::Cycle { period } => {
                out.put("outcome", "cycle");
                out.put("period", period);
            }
        }
    }
}

impl Match {
    pub fn write(self) -> Object {
        let (kind, patterns) = match self {
            Self::Stored(index) => ("stored", vec![index]),
            Self::Inverse(index) => ("inverse", vec![index]),
            Self::Mixture(parts) => ("mixture", parts.map(|part| part.pattern).to_vec()),
            Self::Spurious => ("spurious", Vec::new()),
        };
        write_match(kind, patterns)
    }
}

/// The result's `match`.
pub fn write_match(kind: &str, patterns: Vec<usize>) -> Object {
    let mut out = Object::default();
    out.put("kind", kind);
    out.put("patterns", patterns);
    out
}
