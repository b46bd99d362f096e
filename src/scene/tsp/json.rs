//! The lab's keys to and from JSON.

use serde_json::Value;

use super::{Points, Problem, TspScene};
use crate::model::tsp::{CUSTOMARY_TEN, MAX_MAGNITUDE, Method, Metric};
use crate::scene::error::Result;
use crate::scene::json::{Choice, Node, Object, number, numbers};
use crate::scene::limits::{CITIES, TSP_RUNS};
use crate::scene::words::{excerpt, list};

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

pub fn read(root: &Node) -> Result<TspScene> {
    let mut scene = TspScene { problem: problem(root)?, ..TspScene::default() };
    root.fill("names", &mut scene.names, |node| {
        Ok(node.items(CITIES, "names", Node::name)?.into())
    })?;
    scene.display = root.optional("display", points)?;
    root.fill("method", &mut scene.method, Node::choice)?;
    root.fill("parameters", &mut scene.parameters, |node| parameters(node, scene.method))?;
    root.fill("runs", &mut scene.runs, |node| node.size(0..=TSP_RUNS))?;
    root.fill("replay", &mut scene.replay, |node| node.size(0..=TSP_RUNS - 1))?;
    root.fill("compare", &mut scene.compare, Node::boolean)?;
    root.fill("polish", &mut scene.polish, Node::boolean)?;
    scene.tour = root
        .optional("tour", |node| node.items(CITIES + 1, "cities", |city| city.size(0..=CITIES)))?;
    Ok(scene)
}

fn problem(root: &Node) -> Result<Problem> {
    let Some(node) = root.get("distances") else {
        let cities = root.optional("cities", points)?.unwrap_or_else(|| CUSTOMARY_TEN.into());
        let metric = root.optional("metric", Node::choice)?.unwrap_or_default();
        return Ok(Problem::Cities(cities, metric));
    };
    for (key, fix) in [
        ("cities", "Remove one of them; places that are only for drawing go in \"display\""),
        ("metric", "Remove it, since the distances are given"),
    ] {
        if let Some(other) = root.get(key) {
            return Err(other.error("it can't be given together with \"distances\"", fix));
        }
    }
    let row = |row: &Node| {
        let read = |at: usize| {
            row.value[at].as_f64().ok_or_else(|| row.item(at).expected("a distance, as a number"))
        };
        (0..row.length(CITIES, "distances")?).map(read).collect()
    };
    Ok(Problem::Distances(node.items(CITIES, "rows", row)?.into()))
}

fn points(node: &Node) -> Result<Points> {
    let point = |node: &Node| {
        if node.value.as_array().is_none_or(|pair| pair.len() != 2) {
            return Err(node.expected("two numbers, as [x, y]"));
        }
        let read = |axis| node.item(axis).number(-MAX_MAGNITUDE..=MAX_MAGNITUDE);
        Ok([read(0)?, read(1)?])
    };
    Ok(node.items(CITIES, "cities", point)?.into())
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

pub fn write(scene: &TspScene, out: &mut Object) {
    let pairs = |points: &Points| points.iter().copied().map(numbers).collect::<Value>();
    match &scene.problem {
        Problem::Cities(points, metric) => {
            out.put("cities", pairs(points));
            out.put_choice("metric", *metric);
        }
        Problem::Distances(rows) => {
            let rows = rows.iter().map(|row| numbers(row.iter().copied()));
            out.put("distances", rows.collect::<Value>());
        }
    }
    out.put_unless("names", &scene.names[..], &[]);
    if let Some(display) = &scene.display {
        out.put("display", pairs(display));
    }
    out.put_choice("method", scene.method);
    let mut parameters = Object::default();
    for &(key, value) in &scene.parameters {
        parameters.put(key, number(value));
    }
    if !parameters.is_empty() {
        out.put("parameters", parameters);
    }
    out.put_unless("runs", scene.runs, 1);
    out.put_unless("replay", scene.replay, 0);
    out.put_unless("compare", scene.compare, false);
    out.put_unless("polish", scene.polish, false);
    out.put_unless("tour", scene.tour.as_deref(), None);
}
