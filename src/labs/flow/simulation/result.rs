//! The flow lab's result, for programs and for a terminal.

use super::Flow;
use super::verdict::written;
use crate::error::{Error, Result};
use crate::labs::flow::limits::{self, at_most};
use crate::labs::flow::model::Overlaps;
use crate::labs::flow::model::fixed::FixedPoint;
use crate::labs::flow::model::path::Outcome;
use crate::labs::flow::model::steady::Steady;
use crate::labs::flow::report::{self, Report};
use crate::labs::flow::settings::FlowSettings;
use crate::runtime::outcome::Ending;

pub fn check_extras(scene: &FlowSettings, extras: &[&str]) -> Result<()> {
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

pub fn report(flow: &Flow) -> Report {
    let listed = |q: &Overlaps| flow.listed(q).to_vec();
    let (outcome, period) = match (flow.step == flow.path.steps()).then(|| flow.path.outcome()) {
        None => (None, None),
        Some(Outcome::Stable) => (Some(Ending::Stable), None),
        Some(Outcome::Cycle { period }) => (Some(Ending::Cycle), Some(period)),
        Some(Outcome::Spiral { .. } | Outcome::Limit) => (Some(Ending::Limit), None),
    };
    let network = flow.network.as_ref().map(|network| report::Network {
        gap: network.gap(flow.path.points(), flow.step),
        overlaps: listed(&network.history()[flow.step]),
    });
    let moment = |step: usize| report::Moment {
        time: flow.path.time(step),
        overlaps: listed(&flow.path.points()[step]),
        network: flow.network.as_ref().map(|network| listed(&network.history()[step])),
    };
    let point = |point: &FixedPoint| report::FixedPoint {
        kind: point.kind.name().to_owned(),
        overlaps: listed(&point.at),
    };
    let range = |Steady { temperature, low, high }: &Steady| report::Steady {
        temperature: *temperature,
        low: listed(low),
        high: listed(high),
    };
    let asked = |extra| flow.extras.contains(&extra);
    Report {
        outcome,
        overlaps: listed(flow.theory()),
        period,
        network,
        trace: asked("trace").then(|| (0..=flow.step).map(moment).collect()),
        fixed_points: asked("fixed_points").then(|| fixed_points(flow).map(point).collect()),
        steady: asked("steady").then(|| flow.steady.iter().map(range).collect()),
    }
}

fn fixed_points(flow: &Flow) -> impl Iterator<Item = &FixedPoint> {
    flow.portrait.iter().flat_map(|portrait| &portrait.fixed_points)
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
