//! The flow lab's result, for programs and for a terminal.

use serde_json::Value;

use super::Flow;
use super::verdict::written;
use crate::model::flow::Overlaps;
use crate::model::flow::fixed::FixedPoint;
use crate::model::flow::path::Outcome;
use crate::model::flow::steady::Steady;
use crate::scene::error::{Error, Result};
use crate::scene::flow::FlowScene;
use crate::scene::json::{Object, number, numbers};
use crate::scene::limits::{self, at_most};

pub fn check_extras(scene: &FlowScene, extras: &[&str]) -> Result<()> {
    if extras.contains(&"fixed_points") && scene.patterns() != 2 {
        let cause = format!("they are sought for 2 patterns, and mixing has {}", scene.patterns());
        return Err(Error::new("show fixed_points", cause, "Use 2, or don't ask for this field"));
    }
    if extras.contains(&"trace") {
        let (sweeps, fix) =
            (scene.duration.ceil() as u64, "Shorten the run, or don't ask for this field");
        at_most("show trace", sweeps, limits::FLOW_TRACE_SWEEPS, "sweeps", fix)?;
    }
    Ok(())
}

/// An object with the overlaps, after whatever `first` puts in it.
fn entry(flow: &Flow, key: &str, first: impl Into<Value>, q: &Overlaps) -> Object {
    let mut out = Object::default();
    out.put(key, first);
    out.put("overlaps", list(flow, q));
    out
}

fn list(flow: &Flow, q: &Overlaps) -> Value {
    numbers(flow.listed(q).iter().copied())
}

pub fn result(flow: &Flow) -> Object {
    let outcome = flow.path.outcome();
    let name = match outcome {
        Outcome::Stable => "stable",
        Outcome::Cycle { .. } => "cycle",
        Outcome::Limit => "limit",
    };
    let mut out = entry(flow, "outcome", name, flow.path.end());
    if let Outcome::Cycle { period } = outcome {
        out.put("period", number(period));
    }
    if let Some(network) = &flow.network {
        let gap = network.gap(flow.path.points(), flow.step);
        out.put("network", entry(flow, "gap", number(gap), &network.history()[flow.step]));
    }
    for &extra in &flow.extras {
        let entries: Vec<Object> = match extra {
            "trace" => (0..=flow.step).map(|step| moment(flow, step)).collect(),
            "steady" => flow.steady.iter().map(|steady| range(flow, steady)).collect(),
            _ => fixed_points(flow)
                .map(|point| entry(flow, "kind", point.kind.name(), &point.at))
                .collect(),
        };
        out.put(extra, entries);
    }
    out
}

fn fixed_points(flow: &Flow) -> impl Iterator<Item = &FixedPoint> {
    flow.portrait.iter().flat_map(|portrait| &portrait.fixed_points)
}

fn moment(flow: &Flow, step: usize) -> Object {
    let mut out = entry(flow, "time", number(flow.path.time(step)), &flow.path.points()[step]);
    if let Some(network) = &flow.network {
        out.put("network", list(flow, &network.history()[step]));
    }
    out
}

fn range(flow: &Flow, steady: &Steady) -> Object {
    let mut out = Object::default();
    out.put("temperature", number(steady.temperature));
    out.put("low", list(flow, &steady.low));
    out.put("high", list(flow, &steady.high));
    out
}

pub fn summary(flow: &Flow) -> String {
    let line = |name: &str, q: &Overlaps| format!("{name}: {}", written(flow.listed(q)));
    let mut lines = vec![line("Overlaps", flow.path.end())];
    lines.extend(flow.network.iter().map(|network| line("Network", &network.history()[flow.step])));
    let fixed =
        |point: &FixedPoint| line(&format!("Fixed point, {}", point.kind.name()), &point.at);
    lines.extend(fixed_points(flow).map(fixed));
    lines.join("\n")
}
