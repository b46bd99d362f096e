//! Studies: a scene run many times, at every combination of the values of one or two settings.

pub mod results;
pub mod run;
pub mod suggest;

use serde_json::Value;

use super::json::{self, Choice, Node, Object};
use super::scene::{SEED, Scene};
use super::settings::kinds::{Custom, Kind, NAME, OneOf, Optional, Whole};
use super::settings::shape::Shape;
use super::settings::{Settings, settings};
use crate::error::{Error, Result};
use crate::limits::at_most;
use crate::words::{excerpt, suggest};

/// The values of one setting, and their combinations.
pub const MOST_VALUES: usize = 100;
const MOST_POINTS: usize = 2500;
/// At one point, and at all points together.
pub const MOST_TRIALS: usize = 100_000;
const MOST_IN_ALL: usize = 1_000_000;
/// Points times the bytes of the scene without its patterns: every point is read before the first trial.
const MOST_READ: u64 = 1 << 25;

settings! {
    pub struct Study {
        vary: Vec<Varied> = Vec::new() => {
            kind: VARY,
            label: "Settings to vary",
            help: "One or two paths, such as `noise` or `cue.pattern`, each with a list of its values. \
                With none, the scene is only repeated",
        },
        trials: usize = 20 => {
            kind: Whole(1..=MOST_TRIALS),
            label: "Trials a point",
            help: "Trial t, from 0, is the scene with that point's settings and `seed` + t",
            always: |_| true,
        },
        measure: Option<String> = None => {
            kind: Optional(NAME),
            label: "Measure",
            help: "What the page plots. All are measured",
            default: "the lab's first",
        },
        plot: Plot = Plot::Curves => {
            kind: OneOf,
            label: "Show as",
            help: "How the page plots two settings",
        },
    }
}

impl Settings for Study {}

/// A setting's path, and the values that it takes.
#[derive(Clone, Debug, PartialEq)]
pub struct Varied {
    pub path: String,
    pub values: Vec<Value>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Plot {
    Curves,
    Map,
}

impl Choice for Plot {
    const NAMES: &[(&str, Self)] = &[("curves", Self::Curves), ("map", Self::Map)];

    fn label(self) -> &'static str {
        if self == Self::Map { "Heat map" } else { "Curves" }
    }
}

const VARY: Custom<Vec<Varied>> = Custom {
    shape: || Shape::Map(Shape::Any.list(MOST_VALUES).into()),
    read: read_vary,
    write: |vary| vary.iter().map(|it| (it.path.as_str(), Value::from(&it.values[..]))).collect(),
};

fn read_vary(node: &Node) -> Result<Vec<Varied>> {
    let wanted = || node.expected("an object such as {\"noise\": [0.1, 0.2, 0.3]}");
    let paths = node.value.as_object().ok_or_else(wanted)?;
    at_most(node.place(), paths.len(), 2, "settings", "Vary one or two")?;
    let read = |(path, values): (&String, &Value)| {
        let values = Node::named(values, &place_of(path));
        let values = values.items(MOST_VALUES, "values", |value| Ok(value.value.clone()))?;
        Ok(Varied { path: path.clone(), values })
    };
    paths.iter().map(read).collect()
}

fn place_of(path: &str) -> String {
    format!("study.vary.{}", excerpt(path))
}

impl Varied {
    /// Its values, if all are numbers.
    pub fn numbers(&self) -> Option<Vec<f64>> {
        self.values.iter().map(Value::as_f64).collect()
    }
}

impl Study {
    pub fn points(&self) -> usize {
        self.vary.iter().map(|varied| varied.values.len()).product()
    }

    /// For each varied setting, the index of its value at a point. The last changes fastest.
    pub fn levels(&self, point: usize) -> Vec<usize> {
        let level = |(at, varied): (usize, &Varied)| {
            let stride: usize = self.vary[at + 1..].iter().map(|it| it.values.len()).product();
            point / stride % varied.values.len()
        };
        self.vary.iter().enumerate().map(level).collect()
    }

    /// Each varied setting's path, with its value at a point.
    pub fn settings(&self, point: usize) -> impl Iterator<Item = (&str, &Value)> {
        let levels = self.vary.iter().zip(self.levels(point));
        levels.map(|(varied, level)| (varied.path.as_str(), &varied.values[level]))
    }

    /// Refuses a study of `scene` that is past a limit, or has a point that can't be run.
    pub fn check_in(&self, scene: &Scene) -> Result<()> {
        let measures: Vec<&str> = scene.lab.study_measures().iter().map(|it| it.name).collect();
        if measures.is_empty() {
            let cause = "this lab has no measures for a study";
            return Err(Error::new("study", cause, "Leave it out, and use the lab's own trials"));
        }
        self.check().map_err(|error| error.under("study"))?;
        self.vary
            .iter()
            .enumerate()
            .try_for_each(|(at, it)| it.check_in(scene, &self.vary[..at]))?;
        let (points, fewer) = (self.points(), "Give fewer values");
        at_most("study.vary", points, MOST_POINTS, "points", fewer)?;
        let all = points as u64 * self.trials as u64;
        at_most("study", all, MOST_IN_ALL as u64, "trials in all", "Give fewer values or trials")?;
        let template = Template::of(scene);
        let bytes = points as u64 * template.document.to_string().len() as u64;
        at_most("study", bytes, MOST_READ, "for points times the bytes of the scene", fewer)?;
        let mut known = measures;
        for point in 0..points {
            let last = template.trial(self, point, self.trials - 1)?;
            known.extend(last.lab.study_measures().iter().map(|measure| measure.name));
        }
        match self.measure.as_deref().filter(|name| !known.contains(name)) {
            Some(name) => {
                known.sort_unstable();
                known.dedup();
                let cause = format!("this scene has no measure \"{}\"", excerpt(name));
                Err(Error::new("study.measure", cause, suggest(name, &known)))
            }
            None => Ok(()),
        }
    }
}

impl Varied {
    fn check_in(&self, scene: &Scene, earlier: &[Self]) -> Result<()> {
        let place = place_of(&self.path);
        let first = self.path.split('.').next().unwrap_or_default();
        let known: Vec<&str> =
            scene.lab.keys().iter().map(|key| key.name).chain(["seed"]).collect();
        if !known.contains(&first) || self.path.starts_with("seed.") {
            return Err(Error::new(place, "there is no such setting", suggest(first, &known)));
        }
        if self.values.is_empty() {
            return Err(Error::new(place, "it has no values", "Give at least one"));
        }
        if earlier.iter().any(|other| other.path == self.path) {
            return Err(Error::new(place, "it is varied twice", "Choose another setting"));
        }
        at_most(place, self.values.len(), MOST_VALUES, "values", "Give fewer")
    }
}

/// A scene as a document in which a point's values can be set.
pub struct Template {
    scene: Scene,
    /// The lab's keys, but for its bulk.
    document: Value,
}

impl Template {
    pub fn of(scene: &Scene) -> Self {
        let mut keys = Object::default();
        if !scene.lab.write_after(&scene.lab, &mut keys) {
            scene.lab.write(&mut keys);
        }
        Self { scene: Scene { study: None, ..scene.clone() }, document: keys.into() }
    }

    /// The checked scene with these values.
    pub fn with<'a>(&self, settings: impl Iterator<Item = (&'a str, &'a Value)>) -> Result<Scene> {
        let mut document = self.document.clone();
        for (path, value) in settings {
            json::put_at(&mut document, path, value.clone())?;
        }
        let root = Node::root(&document);
        let seed = root.optional("seed", |node| SEED.read(node))?.unwrap_or(self.scene.seed);
        let scene = Scene { lab: self.scene.lab.read_next(&root)?, seed, ..self.scene.clone() };
        scene.check().and(scene.lab.check_whole()).map(|()| scene)
    }

    /// One trial as an ordinary scene.
    pub fn trial(&self, study: &Study, point: usize, trial: usize) -> Result<Scene> {
        let scene = self.with(study.settings(point)).and_then(|scene| {
            let seed = scene.seed + trial as u64;
            SEED.check(&seed, &"seed").map(|()| Scene { seed, ..scene })
        });
        scene.map_err(|error| {
            let written = |(path, value): (&str, &Value)| {
                format!(" {path} = {}", excerpt(&value.to_string()))
            };
            error.within(format!(
                "study at{}",
                study.settings(point).map(written).collect::<String>()
            ))
        })
    }
}
