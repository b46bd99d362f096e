//! The keys of the travelling salesman's lab.

use std::sync::Arc;

use serde_json::Value;

use super::{Points, Problem, check};
use crate::error::Result;
use crate::labs::tsp::limits::{CITIES, TSP_RUNS};
use crate::labs::tsp::model::{CUSTOMARY_TEN, MAX_MAGNITUDE, Method, Metric};
use crate::runtime::json::{Choice, Node, number, numbers};
use crate::runtime::settings::Key;
use crate::runtime::settings::kinds::{
    Custom, Flag, List, NAME, Number, OneOf, Optional, Pair, Whole,
};
use crate::runtime::settings::shape::Shape;
use crate::runtime::settings::{Settings, settings};
use crate::words::{excerpt, list};

const POINTS: List<Pair<Number>> =
    List(Pair(Number(-MAX_MAGNITUDE..=MAX_MAGNITUDE), "two numbers, as [x, y]"), CITIES, "cities");

settings! {
    pub struct TspSettings {
        problem: Problem = Problem::Cities(CUSTOMARY_TEN.into(), Metric::Euclidean) => {
            key: "cities",
            get: |scene| scene.problem.cities().map(|(points, _)| points.clone()),
            set: |scene, points| {
                let metric = scene.problem.cities().map(|(_, metric)| metric);
                scene.problem = Problem::Cities(points, metric.unwrap_or_default());
            },
            kind: POINTS,
            label: "Cities",
            help: "`[[x, y], …]`",
            default: "Hopfield and Tank's 10 cities",
            panels: &["cities"],
            retrains: true,
            always: |_| true,
        } {
            key: "metric",
            get: |scene| scene.problem.cities().map(|(_, metric)| metric),
            set: |scene, to| {
                if let Problem::Cities(_, metric) = &mut scene.problem {
                    *metric = to;
                }
            },
            kind: OneOf,
            label: "Distance",
            help: "`great-circle` is kilometres between `[longitude, latitude]` in degrees. The last \
                four are TSPLIB's; `geo` takes `[latitude, longitude]` as DDD.MM",
            panels: &["cities"],
            retrains: true,
        } {
            key: "distances",
            get: |scene| match &scene.problem {
                Problem::Distances(rows) => Some(rows.clone()),
                Problem::Cities(..) => None,
            },
            set: |scene, rows| scene.problem = Problem::Distances(rows),
            kind: DISTANCES,
            label: "Distances",
            help: "A symmetric matrix in place of `cities`; its diagonal is ignored",
            panels: &["cities"],
            retrains: true,
        },
        /// One for each city, or none at all. A name may be empty.
        names: Arc<[String]> = Arc::default() => {
            kind: List(NAME, CITIES, "names"),
            label: "Names",
            help: "A name for each city",
            panels: &["cities"],
        },
        display: Option<Points> = None => {
            kind: Optional(POINTS),
            label: "Places on the map",
            help: "Where to draw each city. No run depends on it",
            panels: &["cities"],
        },
        method: Method = Method::Annealed => {
            kind: OneOf,
            label: "Method",
            help: "The network, below",
            panels: &["method"],
        },
        /// Those that are given; the others follow the number of cities.
        parameters: Vec<(&'static str, f64)> = Vec::new() => {
            kind: parameters_shape(),
            label: "Parameters",
            help: "An object with any of the method's parameters",
            default: "below",
            part: "parameters",
            panels: &["method"],
            read_with: |scene, node| parameters(node, scene.method).map(|it| scene.parameters = it),
            write_with: |scene| scene.parameters.iter().map(|&(key, value)| (key, number(value))).collect(),
        },
        runs: usize = 1 => {
            kind: Whole(0..=TSP_RUNS),
            label: "Runs",
            help: "Run k is the same however many there are. 0 only measures `tour`",
            panels: &["runs"],
        },
        replay: usize = 0 => {
            kind: Whole(0..=TSP_RUNS - 1),
            label: "Replay run",
            help: "The run that the page plays",
            panels: &["histogram"],
        },
        compare: bool = false => {
            kind: Flag,
            label: "Compare the three methods",
            help: "The other two methods make as many runs, with their defaults",
            panels: &["runs"],
        },
        polish: bool = false => {
            kind: Flag,
            label: "Polish the tour with 2-opt",
            help: "Also report what 2-opt makes of each valid tour",
            part: "polish",
            panels: &["method"],
        },
        tour: Option<Vec<usize>> = None => {
            kind: Optional(List(Whole(0..=CITIES), CITIES + 1, "cities")),
            label: "Your tour",
            help: "Each city once, to be measured as given",
            panels: &["draw"],
        },
    }
}

impl Settings for TspSettings {
    fn complete(&mut self, document: &Node) -> Result<()> {
        for (key, fix) in [
            ("cities", "Remove one of them; places that are only for drawing go in \"display\""),
            ("metric", "Remove it, since the distances are given"),
        ] {
            if let Some(other) = document.get("distances").and(document.get(key)) {
                return Err(other.error("it can't be given together with \"distances\"", fix));
            }
        }
        Ok(())
    }

    fn check_together(&self) -> Result<()> {
        check::check(self)
    }
}

impl Problem {
    fn cities(&self) -> Option<(&Points, Metric)> {
        if let Self::Cities(points, metric) = self { Some((points, *metric)) } else { None }
    }
}

const DISTANCES: Custom<Arc<[Vec<f64>]>> = Custom {
    shape: || Shape::within(f64::MAX).list(CITIES).list(CITIES),
    read: |node| {
        let row = |row: &Node| {
            let wrong = |at: usize| row.item(at).expected("a distance, as a number");
            let read = |at: usize| row.value[at].as_f64().ok_or_else(|| wrong(at));
            (0..row.length(CITIES, "distances")?).map(read).collect()
        };
        Ok(node.items(CITIES, "rows", row)?.into())
    },
    write: |rows| rows.iter().map(|row| numbers(row.iter().copied())).collect::<Value>(),
};

fn parameters_shape() -> Shape {
    let of = |&(_, method): &(&str, Method)| {
        let keys = method.parameters().iter().map(|it| {
            Key::new(it.key, Shape::Number { least: it.least, most: it.most, whole: it.whole })
        });
        Shape::Object(keys.collect())
    };
    Shape::Either(Method::NAMES.iter().map(of).collect())
}

impl Choice for Method {
    const NAMES: &[(&str, Self)] = &[
        ("annealed", Self::Annealed),
        ("smooth", Self::Smooth),
        ("hopfield-tank", Self::HopfieldTank),
    ];
}

impl Choice for Metric {
    const NAMES: &[(&str, Self)] = &[
        ("euclidean", Self::Euclidean),
        ("great-circle", Self::GreatCircle),
        ("euc-2d", Self::Euc2d),
        ("ceil-2d", Self::Ceil2d),
        ("att", Self::Att),
        ("geo", Self::Geo),
    ];
}

fn parameters(node: &Node, method: Method) -> Result<Vec<(&'static str, f64)>> {
    let keys: Vec<&str> = method.parameters().iter().map(|parameter| parameter.key).collect();
    // The nearest name is no help when the parameter is another method's.
    let mut given = node.value.as_object().into_iter().flat_map(|object| object.keys());
    if let Some(key) = given.find(|key| !keys.contains(&key.as_str())) {
        let cause = format!("{} has no parameter \"{}\"", method.name(), excerpt(key));
        return Err(node.error(cause, format!("Use {}, or another method", list(&keys, "or"))));
    }
    node.only_keys(&keys)?;
    let mut values = Vec::new();
    for parameter in method.parameters() {
        let value = node.optional(parameter.key, |node| match parameter.whole {
            true => Ok(node.whole(parameter.least as u64..=parameter.most as u64)? as f64),
            false => node.number(parameter.least..=parameter.most),
        })?;
        values.extend(value.map(|value| (parameter.key, value)));
    }
    Ok(values)
}
