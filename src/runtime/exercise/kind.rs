//! The kinds of exercise.

use serde::{Deserialize, Serialize};

use crate::runtime::json::Choice;

/// A kind of exercise. Its number picks its random stream, so the order is fixed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Kind {
    Weights,
    Field,
    Energy,
    NextState,
    StableStates,
    Bam,
    Spurious,
    Design,
    Tour,
}

impl Choice for Kind {
    const NAMES: &[(&str, Self)] = &[
        ("weights", Self::Weights),
        ("field", Self::Field),
        ("energy", Self::Energy),
        ("next-state", Self::NextState),
        ("stable-states", Self::StableStates),
        ("bam", Self::Bam),
        ("spurious", Self::Spurious),
        ("design", Self::Design),
        ("tour", Self::Tour),
    ];
}

impl Kind {
    pub fn title(self) -> &'static str {
        match self {
            Self::Weights => "Fill in the weight matrix",
            Self::Field => "Compute a field",
            Self::Energy => "Compute an energy",
            Self::NextState => "Give the next state",
            Self::StableStates => "List the stable states",
            Self::Bam => "Run a BAM by hand",
            Self::Spurious => "Find a spurious state",
            Self::Design => "Make these states stable",
            Self::Tour => "Beat the network’s tour",
        }
    }
}
