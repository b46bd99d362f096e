//! The keys of the travelling salesman's lab.

use std::sync::Arc;

use serde_json::Value;

use super::{Parameters, Points, Problem, check};
use crate::error::Result;
use crate::labs::tsp::limits::{CITIES, TABLE_CITIES, TSP_RUNS};
use crate::labs::tsp::model::{MAX_MAGNITUDE, Method, Metric, Parameter, TEN_CITIES};
use crate::runtime::json::{Choice, Node, number, numbers};
use crate::runtime::settings::kinds::{
    Custom, Flag, List, NAME, Number, OneOf, Optional, Pair, Whole,
};
use crate::runtime::settings::shape::Shape;
use crate::runtime::settings::{Key, Settings, settings};
use crate::words::{excerpt, list};

const POINTS: List<Pair<Number>> =
    List(Pair(Number(-MAX_MAGNITUDE..=MAX_MAGNITUDE), "two numbers, as [x, y]"), CITIES, "cities");

settings! {
    pub struct TspSettings {
        problem: Problem = Problem::Cities(TEN_CITIES.into(), Metric::Euclidean) => {
            key: "cities",
            get: |scene| scene.problem.cities().map(|(points, _)| points.clone()),
            set: |scene, points| {
                let metric = scene.problem.cities().map(|(_, metric)| metric);
                scene.problem = Problem::Cities(points, metric.unwrap_or_default());
            },
            kind: POINTS,
            label: "Cities",
            help: "`[[x, y], …]`. A run needs at least three",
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
            key: "method",
            get: |scene| Some(scene.method),
            set: Self::set_method,
            kind: OneOf,
            label: "Method",
            help: "The network, below. Above 300 cities it must be `multiscale`",
            panels: &["method"],
        },
        /// Those that are given; the others follow the number of cities.
        parameters: Parameters = Vec::new() => {
            kind: Shape::Either(Method::ALL.map(parameters_shape).into()),
            label: "Parameters",
            help: "An object with any of the method's parameters",
            default: "below",
            part: "parameters",
            panels: &["method"],
            read_with: |scene, node| parameters(node, scene.method).map(|it| scene.parameters = it),
            write_with: |scene| write_parameters(&scene.parameters),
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
            panels: &["histogram", "runs"],
        },
        compare: bool = false => {
            kind: Flag,
            label: "Compare the three methods",
            help: "`annealed`, `smooth` and `hopfield-tank` all make as many runs. Up to 300 cities",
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
        /// In the order of `Method::ALL`.
        other_parameters: [Parameters; Method::ALL.len()] = Default::default() => {
            kind: Shape::object(Method::ALL.map(|method| (method.name(), parameters_shape(method)))),
            label: "Parameters of the other methods",
            help: "Such as `{\"smooth\": {\"d\": 400}}`, for `compare`. The page keeps a method's \
                parameters here while another is chosen. The entry of `method` itself is not used",
            part: "parameters",
            panels: &["method"],
            read_with: read_other_parameters,
            write_with: |scene| {
                let tuned = Method::ALL.iter().zip(&scene.other_parameters).filter(|it| !it.1.is_empty());
                tuned.map(|(method, given)| (method.name(), write_parameters(given))).collect()
            },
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
    shape: || Shape::within(f64::MAX).list(TABLE_CITIES).list(TABLE_CITIES),
    read: |node| {
        let row = |row: &Node| {
            let wrong = |at: usize| row.item(at).expected("a distance, as a number");
            let read = |at: usize| row.value[at].as_f64().ok_or_else(|| wrong(at));
            (0..row.length(TABLE_CITIES, "distances")?).map(read).collect()
        };
        Ok(node.items(TABLE_CITIES, "rows", row)?.into())
    },
    write: |rows| rows.iter().map(|row| numbers(row.iter().copied())).collect::<Value>(),
};

fn parameters_shape(method: Method) -> Shape {
    let key = |it: &Parameter| {
        let shape = Shape::Number { least: it.least, most: it.most, whole: it.whole };
        Key { label: parameter_label(it.key), ..Key::new(it.key, shape) }
    };
    Shape::Object(method.parameters().iter().map(key).collect())
}

pub fn parameter_label(key: &'static str) -> &'static str {
    match key {
        "a" => "A, rows",
        "b" => "B, columns",
        "c" => "C, count",
        "d" => "D, distance",
        "m" => "m, neurons on",
        "u0" => "u₀, slope width",
        "x0" => "x₀, flat width",
        "tau" => "τ, decay time",
        "time_step" => "Time step",
        "noise" => "Starting noise",
        "max_steps" => "Most steps",
        "rate" => "Rate",
        "sharpening" => "Sharpening",
        "sweeps" => "Sweeps",
        "gamma" => "γ, self-excitation",
        "cooling" => "Cooling rate",
        "rounds" => "Further rounds",
        "region" => "Most edges cut",
        "rounds_per_city" => "Rounds per city",
        key => key,
    }
}

fn write_parameters(parameters: &Parameters) -> Value {
    parameters.iter().map(|&(key, value)| (key, number(value))).collect()
}

fn read_other_parameters(scene: &mut TspSettings, node: &Node) -> Result<()> {
    node.only_keys(&Method::ALL.map(Method::name))?;
    for (method, given) in Method::ALL.into_iter().zip(&mut scene.other_parameters) {
        *given = node.optional(method.name(), |node| parameters(node, method))?.unwrap_or_default();
    }
    Ok(())
}

impl Choice for Method {
    const NAMES: &[(&str, Self)] = &[
        ("annealed", Self::Annealed),
        ("smooth", Self::Smooth),
        ("hopfield-tank", Self::HopfieldTank),
        ("multiscale", Self::Multiscale),
    ];

    fn label(self) -> &'static str {
        match self {
            Self::Annealed => "Annealed",
            Self::Smooth => "Smooth",
            Self::HopfieldTank => "Hopfield–Tank",
            Self::Multiscale => "Multiscale",
        }
    }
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

fn parameters(node: &Node, method: Method) -> Result<Parameters> {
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
