//! Where the overlaps went, and why.

use super::Flow;
use crate::labs::flow::model::equation::solved_at;
use crate::labs::flow::model::path::{Outcome, Path};
use crate::labs::flow::model::{distance, size};
use crate::labs::flow::settings::FlowSettings;
use crate::runtime::attempt::helps;
use crate::runtime::settings::Settings;
use crate::runtime::verdict::{Remedy, Tone, Verdict};
use crate::words::{count, decimal, list, rounded, signed_pattern};

/// A smaller overlap is none.
const FAINT: f64 = 0.01;
/// The network keeps to the theory if it is never further off than this.
const CLOSE: f64 = 0.05;

/// A remedy is tried first up to this many sweeps times 2^p.
const TRIED_WORK: u64 = 1 << 13;

/// `(0.958, 0)`.
pub fn written(overlaps: &[f64]) -> String {
    let overlaps: Vec<String> = overlaps.iter().map(|&q| rounded(q, 3)).collect();
    format!("({})", overlaps.join(", "))
}

pub fn verdict(flow: &Flow) -> Verdict {
    let scene = &flow.scene;
    let mut verdict = match flow.path.outcome() {
        Outcome::Stable => settled(flow),
        Outcome::Cycle { period } => {
            let sentence =
                format!("The overlaps go round a cycle, once in {} sweeps.", rounded(period, 2));
            let mut verdict = Verdict::new(Tone::Success, sentence);
            verdict
                .details
                .push("A is not symmetric, so there is no energy that must fall.".to_owned());
            verdict
        }
        Outcome::Spiral { centre } => {
            let sentence =
                format!("The overlaps spiral slowly in towards {}.", written(flow.listed(&centre)));
            let details = vec![
                "Each turn is a little smaller than the last, so this is not a limit cycle."
                    .to_owned(),
            ];
            Verdict { details, ..Verdict::new(Tone::Neutral, sentence) }
        }
        Outcome::Limit => unfinished(flow),
    };
    let solved = solved_at(&scene.mixing, scene.temperature);
    if solved > scene.temperature.max(f64::MIN_POSITIVE) {
        verdict.details.push(format!(
            "At such a low temperature, the flow is solved at T = {}.",
            decimal(solved)
        ));
    }
    verdict.details.extend(comparison(flow));
    verdict
}

fn settled(flow: &Flow) -> Verdict {
    let (q, scene) = (flow.path.end(), &flow.scene);
    let place = written(flow.listed(q));
    let point = flow.equation.fixed_point_near(q).filter(|point| distance(&point.at, q) < FAINT);
    if let Some(point) = point.filter(|point| point.kind.is_unstable()) {
        let sentence = format!("Balanced on a {}, at {place}.", point.kind.name());
        let mut verdict = Verdict::new(Tone::Neutral, sentence);
        verdict.details.push(
            "This point is unstable: any small change moves the state away, as noise does in a real network.".to_owned(),
        );
        return verdict;
    }
    let present: Vec<usize> = (0..scene.patterns()).filter(|&k| q[k].abs() > FAINT).collect();
    let sentence = match present[..] {
        [] => return forgotten(flow),
        [k] => format!("Recalled {}, with overlap {}.", signed_pattern(k, q[k]), rounded(q[k], 3)),
        _ => {
            let names: Vec<String> = present.iter().map(|&k| signed_pattern(k, q[k])).collect();
            format!("Settled on a mixture of {}, at {place}.", list(&names, "and"))
        }
    };
    Verdict::new(Tone::Success, sentence)
}

fn forgotten(flow: &Flow) -> Verdict {
    let mut verdict = Verdict::new(Tone::Failure, "The overlaps faded to zero.".to_owned());
    match flow.critical {
        Some(critical) => {
            let above = format!("Above T = {}, the noise is too strong for a small overlap to grow.", decimal(critical));
            verdict.details.push(above);
            let cooler = decimal(critical / 2.0);
            let temperature = cooler.parse().unwrap_or(critical / 2.0);
            let cooled = FlowSettings { temperature, ..flow.scene.clone() };
            if theory_improves(cooled, |path| size(path.end()) > FAINT) {
                verdict.remedies.push(Remedy::new(format!("Cool to {cooler}"), "temperature", cooler));
            }
        }
        None => verdict.details.push(
            "No eigenvalue of A has a positive real part, so a small overlap fades at any temperature."
                .to_owned(),
        ),
    }
    verdict
}

fn unfinished(flow: &Flow) -> Verdict {
    let scene = &flow.scene;
    let place = written(flow.listed(flow.path.end()));
    let sentence = format!("Still moving at time {}, through {place}.", decimal(scene.duration));
    let mut verdict = Verdict::new(Tone::Neutral, sentence);
    if flow.critical.is_some_and(|critical| (scene.temperature / critical - 1.0).abs() < 0.25) {
        verdict
            .details
            .push("Near the critical temperature, everything settles slowly.".to_owned());
    }
    let allows = |duration| {
        let longer = FlowSettings { duration, ..scene.clone() };
        theory_improves(longer, |path| path.outcome() != Outcome::Limit)
    };
    verdict.remedies.extend(Remedy::run_for_longer(scene.duration, allows));
    verdict
}

/// Tries a remedy on the equation alone.
fn theory_improves(changed: FlowSettings, is_better: fn(&Path) -> bool) -> bool {
    let is_cheap = (changed.duration.ceil() as u64) << changed.patterns() <= TRIED_WORK;
    let theory = FlowSettings { neurons: 0, trails: Vec::new(), ..changed.clone() };
    changed.check().is_ok() && helps(&theory, 0, is_cheap, |flow: &Flow| is_better(&flow.path))
}

fn comparison(flow: &Flow) -> Option<String> {
    let (network, theory) = (flow.network.as_ref()?, flow.path.points());
    let subject = format!("The network of {}", count(flow.scene.neurons, "neuron"));
    let apart = |step: &usize| distance(&network.history()[*step], &theory[*step]) > CLOSE;
    Some(match (0..=flow.step).find(apart) {
        None => format!("{subject} stayed within {} of the theory.", decimal(flow.rounded_gap()?)),
        Some(0) => format!(
            "{subject} has no state with these overlaps, and started from {}.",
            written(flow.listed(&network.history()[0]))
        ),
        Some(step) => format!(
            "{subject} first differed from the theory by {CLOSE} at time {}. Its overlaps vary at random by about 1/√N.",
            decimal(flow.path.time(step))
        ),
    })
}
