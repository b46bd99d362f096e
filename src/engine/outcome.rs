//! How a recall ended, and on what, as results write it.

use crate::model::memory::recognise::Match;
use crate::model::memory::run::Outcome;
use crate::scene::error::Error;
use crate::scene::json::Object;

impl Error {
    pub(crate) fn diverged() -> Self {
        let cause = "the weights grow without bound on these patterns";
        Self::new("rule", cause, "Store fewer, or use another rule")
    }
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
