//! The kinds of constraint, each of which is one term of the energy, and their strengths.

use crate::labs::optimise::limits;
use crate::labs::optimise::model::problem::Rule;
use crate::runtime::json::Choice;
use crate::runtime::settings::kinds::Number;
use crate::runtime::settings::{Settings, Slider, settings};
use crate::words::decimal;

/// In the order of the table of [`Strengths`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TermKind {
    Rows,
    Columns,
    Diagonals,
    Squares,
    Boxes,
    Givens,
    Vertices,
    Edges,
    ExactlyOne,
    AtMostOne,
    NotBoth,
}

impl TermKind {
    pub fn rule(self) -> Rule {
        match self {
            Self::Diagonals | Self::Edges | Self::AtMostOne | Self::NotBoth => Rule::AtMostOne,
            Self::Givens => Rule::NoneOf,
            _ => Rule::ExactlyOne,
        }
    }

    /// The path of its strength in a scene.
    pub fn path(self) -> &'static str {
        const PATHS: [&str; 11] = [
            "strengths.rows",
            "strengths.columns",
            "strengths.diagonals",
            "strengths.squares",
            "strengths.boxes",
            "strengths.givens",
            "strengths.vertices",
            "strengths.edges",
            "strengths.exactly_one",
            "strengths.at_most_one",
            "strengths.not_both",
        ];
        PATHS[self as usize]
    }
}

/// Those that a user's own constraints can be.
impl Choice for TermKind {
    const NAMES: &[(&str, Self)] = &[
        ("exactly-one", Self::ExactlyOne),
        ("at-most-one", Self::AtMostOne),
        ("not-both", Self::NotBoth),
    ];

    fn label(self) -> &'static str {
        match self {
            Self::ExactlyOne => "Exactly one of",
            Self::NotBoth => "Not both of",
            _ => "At most one of",
        }
    }
}

const STRENGTH: Number = Number(0.0..=limits::STRENGTH);
const NARROW: Slider = Slider { to: 4.0, step: 0.1, show: decimal };
const WIDE: Slider = Slider { to: 20.0, step: 0.5, show: decimal };

settings! {
    pub struct Strengths {
        of: [f64; 11] = [1.0, 1.0, 2.0, 1.0, 1.0, 8.0, 1.0, 1.0, 10.0, 10.0, 10.0] => {
            key: "rows" at of[0], kind: STRENGTH, label: "Rows", slider: NARROW,
        } {
            key: "columns" at of[1], kind: STRENGTH, label: "Columns", slider: NARROW,
        } {
            key: "diagonals" at of[2], kind: STRENGTH, label: "Diagonals", slider: NARROW,
        } {
            key: "squares" at of[3], kind: STRENGTH, label: "Squares", slider: NARROW,
        } {
            key: "boxes" at of[4], kind: STRENGTH, label: "Boxes", slider: NARROW,
        } {
            key: "givens" at of[5], kind: STRENGTH, label: "Givens", slider: WIDE,
        } {
            key: "vertices" at of[6], kind: STRENGTH, label: "Vertices", slider: NARROW,
        } {
            key: "edges" at of[7], kind: STRENGTH, label: "Edges", slider: NARROW,
        } {
            key: "exactly_one" at of[8], kind: STRENGTH, label: "Exactly one", slider: WIDE,
        } {
            key: "at_most_one" at of[9], kind: STRENGTH, label: "At most one", slider: WIDE,
        } {
            key: "not_both" at of[10], kind: STRENGTH, label: "Not both", slider: WIDE,
        },
    }
}

impl Settings for Strengths {}
