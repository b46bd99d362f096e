//! The kinds of value that only a Hopfield network's settings have.

use std::rc::Rc;

use serde_json::{Value, json};

use super::{Bias, Cue};
use crate::error::Result;
use crate::limits::{self, MAGNITUDE, NEURONS};
use crate::math::hopfield::rules::{Diagonal, Rule};
use crate::math::hopfield::run::Update;
use crate::math::hopfield::transform::Transform;
use crate::math::neuron::Activation;
use crate::runtime::json::{Choice, Node, number, numbers};
use crate::runtime::settings::kinds::{Custom, Kind, NAME, REAL};
use crate::runtime::settings::shape::Shape;
use crate::runtime::{cells, greys};

pub const BIAS: Custom<Bias> = Custom {
    shape: || REAL.shape().or(REAL.shape().list(NEURONS)),
    read: |node| match node.value {
        Value::Number(_) => node.number(-MAGNITUDE..=MAGNITUDE).map(Bias::Uniform),
        _ => Ok(Bias::Each(node.numbers(NEURONS)?.into())),
    },
    write: |bias| match bias {
        Bias::Uniform(bias) => number(*bias),
        Bias::Each(each) => numbers(each.iter().copied()),
    },
};

pub const CUE: Custom<Cue> = Custom {
    shape: || {
        let index = Shape::whole(0, limits::PATTERNS - 1);
        let named = [("pattern", index), ("text", NAME.shape()), ("grey", greys::shape())];
        cells::shape().or(Shape::object(named))
    },
    read: read_cue,
    write: |cue| match cue {
        Cue::Blank => Value::Null,
        Cue::Cells(cue) => cells::write(cue),
        Cue::Grey(cue) => json!({ "grey": greys::write(cue) }),
        Cue::Pattern(index) => json!({ "pattern": index }),
        Cue::Text(fragment) => json!({ "text": fragment }),
    },
};

pub const TRANSFORM: Custom<Transform> = Custom {
    shape: || {
        let by = Shape::Number { least: -(NEURONS as f64), most: NEURONS as f64, whole: true };
        Shape::names(&["rotate", "mirror"]).or(Shape::object([("shift", by.pair())]))
    },
    read: read_transform,
    write: |transform| match transform {
        Transform::Shift(dx, dy) => json!({ "shift": [dx, dy] }),
        Transform::Rotate => "rotate".into(),
        Transform::Mirror => "mirror".into(),
    },
};

impl Choice for Rule {
    const NAMES: &[(&str, Self)] = Self::ALL;

    fn label(self) -> &'static str {
        self.descriptor().label
    }
}

impl Choice for Diagonal {
    const NAMES: &[(&str, Self)] = &[("zero", Self::Zero), ("keep", Self::Keep)];

    fn label(self) -> &'static str {
        match self {
            Self::Zero => "None (zero diagonal)",
            Self::Keep => "Kept",
        }
    }
}

impl Choice for Activation {
    const NAMES: &[(&str, Self)] = &[("sign", Self::Sign), ("binary", Self::Binary)];

    fn label(self) -> &'static str {
        match self {
            Self::Sign => "+1 and −1",
            Self::Binary => "1 and 0",
        }
    }
}

impl Choice for Update {
    const NAMES: &[(&str, Self)] = &[
        ("shuffled", Self::Shuffled),
        ("ordered", Self::Ordered),
        ("random", Self::Random),
        ("synchronous", Self::Synchronous),
    ];

    fn label(self) -> &'static str {
        match self {
            Self::Shuffled => "One at a time, shuffled",
            Self::Ordered => "One at a time, in order",
            Self::Random => "One at a time, at random",
            Self::Synchronous => "All at once (synchronous)",
        }
    }
}

fn read_transform(node: &Node) -> Result<Transform> {
    let wanted =
        || node.expected("\"rotate\", \"mirror\" or {\"shift\": [dx, dy]} with whole numbers");
    if !node.value.is_object() {
        return Ok([Transform::Rotate, Transform::Mirror]
            [node.one_of(&["rotate", "mirror"]).map_err(|_| wanted())?]);
    }
    node.only_keys(&["shift"])?;
    let whole = |by: f64| by.fract() == 0.0 && by.abs() <= NEURONS as f64;
    match node.optional("shift", |shift| shift.numbers(2))?.as_deref() {
        Some(&[dx, dy]) if whole(dx) && whole(dy) => Ok(Transform::Shift(dx as i32, dy as i32)),
        _ => Err(wanted()),
    }
}

fn read_cue(node: &Node) -> Result<Cue> {
    if !node.value.is_object() || node.get("length").is_some() {
        return Ok(Cue::Cells(Rc::new(cells::read_cue(node)?)));
    }
    node.only_keys(&["pattern", "text", "grey"])?;
    match (node.get("pattern"), node.get("text"), node.get("grey")) {
        (Some(index), None, None) => index.size(0..=limits::PATTERNS - 1).map(Cue::Pattern),
        (None, Some(text), None) => text.name().map(Cue::Text),
        (None, None, Some(grey)) => Ok(Cue::Grey(Rc::new(greys::read_cue(&grey)?))),
        _ => Err(node.error(
            "a cue needs exactly one of \"pattern\", \"text\" and \"grey\"",
            "Give one of them, or cells",
        )),
    }
}
