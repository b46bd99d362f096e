//! The settings of a scene that can be varied, and values to begin with.

use serde_json::Value;

use super::{Template, Varied};
use crate::runtime::json::number;
use crate::runtime::scene::Scene;
use crate::runtime::settings::Key;
use crate::runtime::settings::shape::Shape;

/// How many numbers are suggested.
const STEPS: usize = 11;

pub struct Variable {
    pub path: String,
    pub label: String,
    pub key: &'static Key,
}

/// The shapes that a key may take, other than lists.
fn forms(shape: &Shape) -> Vec<&Shape> {
    match shape {
        Shape::Either(shapes) => shapes.iter().flat_map(forms).collect(),
        Shape::Named(..) | Shape::List { .. } => Vec::new(),
        shape => vec![shape],
    }
}

/// `count` numbers at equal distances, short to write, and each only once.
pub fn spaced(first: f64, last: f64, count: usize, whole: bool) -> Vec<Value> {
    let value = |at: usize| {
        let exact = first + (last - first) * at as f64 / (count - 1).max(1) as f64;
        if whole { exact.round() } else { format!("{exact:.9e}").parse().unwrap_or(exact) }
    };
    let tidy = |value: f64| if value.abs() < 1e-12 * (last - first).abs() { 0.0 } else { value };
    let mut values: Vec<Value> = (0..count).map(value).map(tidy).map(number).collect();
    values.dedup();
    values
}

impl Variable {
    /// Its least and greatest value, and whether it is whole, if it is a number.
    pub fn range(&self) -> Option<(f64, f64, bool)> {
        forms(&self.key.shape).into_iter().find_map(Shape::range)
    }

    /// Its values with their labels, if they are few.
    pub fn choices(&self) -> Vec<(Value, &'static str)> {
        match &self.key.shape {
            Shape::Flag => vec![(false.into(), "No"), (true.into(), "Yes")],
            Shape::Names(names) => {
                names.iter().map(|&(name, label)| (name.into(), label)).collect()
            }
            _ => Vec::new(),
        }
    }

    fn present(&self, scene: &Scene) -> Option<f64> {
        let (outer, inner) = self.path.split_once('.').unwrap_or((&self.path, ""));
        let value = scene.lab.value(outer);
        if inner.is_empty() { value.as_f64() } else { value[inner].as_f64() }
    }

    fn candidates(&self, scene: &Scene) -> Vec<Value> {
        let Some((least, most, whole)) = self.range() else {
            return self.choices().into_iter().map(|(value, _)| value).take(4).collect();
        };
        let size = 2.0 * self.present(scene).unwrap_or_default().abs();
        let usual = if whole {
            STEPS as f64 - 1.0
        } else if size > 0.0 {
            0.0
        } else {
            1.0
        };
        let last = self
            .key
            .slider
            .map_or(size.max(usual), |slider| slider.to.min(size.max(slider.to / 2.0)));
        spaced(least.max(-last), most.min(last), STEPS, whole)
    }

    /// Some of its values with which the scene can be run.
    pub fn suggested(&self, scene: &Scene) -> Varied {
        let (template, mut values) = (Template::of(scene), self.candidates(scene));
        values.retain(|value| template.with([(self.path.as_str(), value)].into_iter()).is_ok());
        Varied { path: self.path.clone(), values }
    }
}

/// The numbers, choices and switches among a scene's settings, and inside those that are objects.
pub fn variables(scene: &Scene) -> Vec<Variable> {
    let mut all: Vec<Variable> = Vec::new();
    for key in scene.lab.keys() {
        all.push(Variable { path: key.name.to_owned(), label: key.label.to_owned(), key });
        let members = forms(&key.shape).into_iter().flat_map(|form| match form {
            Shape::Object(members) => &members[..],
            _ => &[],
        });
        for member in members {
            let path = format!("{}.{}", key.name, member.name);
            let label = match member.label.to_lowercase().contains(&key.label.to_lowercase()) {
                true => member.label.to_owned(),
                false => format!("{}: {}", key.label, member.label),
            };
            if all.iter().all(|other| other.path != path) {
                all.push(Variable { path, label, key: member });
            }
        }
    }
    all.retain(|variable| variable.range().is_some() || !variable.choices().is_empty());
    all
}
