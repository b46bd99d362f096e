//! What an experiment found, in a student's words.

use super::frame::{Reading, threshold, yardstick};
use crate::labs::capacity::limits;
use crate::labs::capacity::model::threshold::Threshold;
use crate::labs::capacity::model::trial::Measure;
use crate::labs::capacity::settings::{CapacitySettings, Experiment, Factor};
use crate::runtime::settings::Settings;
use crate::runtime::verdict::{Remedy, Tone, Verdict};
use crate::words::{count, decimal, percent};

/// The details name at most this many curves.
const NAMED: usize = 8;

pub fn verdict(scene: &CapacitySettings, readings: &[Reading]) -> Verdict {
    let axes = scene.experiment.axes();
    let curves = scene.curves(&axes);
    let finding = |point: usize| match scene.experiment {
        Experiment::Starts => starts(scene, readings, point),
        Experiment::Errors => errors(scene, readings, point),
        Experiment::Temperature => map(scene, readings, point),
        _ => recall(scene, readings, point, axes[0]),
    };
    let sentence = match curves[..] {
        [only] => format!("{} {}.", subject(scene), finding(only)),
        _ => headline(scene, readings, &curves),
    };
    let mut verdict = Verdict::new(Tone::Neutral, sentence);
    if curves.len() > 1 {
        let named = |&point: &usize| format!("{}: {}.", scene.name(point, &axes), finding(point));
        verdict.details.extend(curves.iter().take(NAMED).map(named).map(capitalised));
        verdict
            .details
            .extend((curves.len() > NAMED).then(|| "The table has the rest.".to_owned()));
    }
    verdict.details.extend(meaning(scene));
    if let Some(overlap) = scene.misleading_overlap().filter(|_| scene.measure != Measure::Exact) {
        verdict.details.push(format!(
            "At this activity, a state with all neurons equal has an overlap of {} with every pattern. Plot Exact to tell recall from that.",
            decimal(overlap)
        ));
    }
    let networks = readings.iter().step_by(scene.conditions());
    let unconverged: u32 = networks.map(|reading| reading.unconverged).sum();
    if unconverged > 0 {
        let trials = count(scene.all_trials(), "trial");
        verdict.details.push(format!("Training gave up in {unconverged} of {trials}."));
    }
    let mut longer = scene.clone();
    longer.trials *= 4;
    if longer.trials <= limits::TRIALS && longer.check().is_ok() {
        let label = format!("Halve the uncertainty: {}", count(longer.trials, "trial"));
        verdict.remedies.push(Remedy::new(label, "trials", longer.trials));
    }
    verdict
}

/// The sentence that defines "fails", for the measures in use.
fn meaning(scene: &CapacitySettings) -> Option<String> {
    let (axes, points) = (scene.experiment.axes(), 0..scene.points());
    let used = |measure| {
        points
            .clone()
            .any(|point| axes.iter().any(|&axis| yardstick(scene, point, axis) == measure))
    };
    let text = match (used(Measure::Recalled), used(Measure::Overlap)) {
        _ if matches!(scene.experiment, Experiment::Starts | Experiment::Errors) => return None,
        (true, true) => {
            "half of the cues are lost or, above temperature 0, that the overlap falls to 0.5"
        }
        (true, false) => "half of the cues are lost",
        (false, true) => "the mean overlap falls to 0.5",
        (false, false) => "half of the cues end with a wrong bit",
    };
    Some(format!("Here, failing means that {text}."))
}

fn capitalised(text: String) -> String {
    text[..1].to_ascii_uppercase() + &text[1..]
}

fn subject(scene: &CapacitySettings) -> &'static str {
    match scene.experiment {
        Experiment::Starts => "Of the random starts,",
        Experiment::Errors => "One update",
        _ if yardstick(scene, 0, scene.experiment.axis()) == Measure::Exact => "Exact recall",
        _ => "Recall",
    }
}

/// To two significant digits, which is all that a threshold is good for.
fn roughly(value: f64) -> f64 {
    format!("{value:.1e}").parse().unwrap_or(value)
}

/// For several curves at once.
fn headline(scene: &CapacitySettings, readings: &[Reading], curves: &[usize]) -> String {
    let (axis, subject) = (scene.experiment.axis(), subject(scene));
    let fall = |&point: &usize| threshold(scene, readings, point, axis)?.value().map(roughly);
    let falls: Vec<f64> = curves.iter().filter_map(fall).collect();
    let low = falls.iter().copied().fold(f64::MAX, f64::min);
    let high = falls.iter().copied().fold(0.0, f64::max);
    let from = if low < high { format!("{} to ", axis.format(low)) } else { String::new() };
    let span = limit(axis, &(from + &axis.format(high)));
    match scene.experiment {
        Experiment::Starts => "Where random starts end, in each kind of network.".to_owned(),
        Experiment::Temperature => "Where recall fails, in each kind of network.".to_owned(),
        Experiment::Errors => {
            "The stored bits that one update flips, in each kind of network.".to_owned()
        }
        _ if falls.is_empty() => format!("{subject} does not cross one half on any curve."),
        _ if falls.len() == curves.len() => format!("{subject} {span}."),
        _ => format!(
            "On {} of {} curves, {} {span}.",
            falls.len(),
            curves.len(),
            subject.to_ascii_lowercase()
        ),
    }
}

/// `values` is one value of the factor, or a range of them.
fn limit(along: Factor, values: &str) -> String {
    match along {
        Factor::Noise => format!("fails above about {values} noise"),
        Factor::Damage => format!("fails above about {values} of connections cut"),
        Factor::Temperature => format!("fails above about T = {values}"),
        _ => format!("fails above about {values} patterns per neuron"),
    }
}

/// What recall does along one factor: `fails above about 0.16 patterns per neuron (160 patterns)`.
fn recall(scene: &CapacitySettings, readings: &[Reading], point: usize, along: Factor) -> String {
    match threshold(scene, readings, point, along) {
        None => "could not be measured".to_owned(),
        Some(Threshold::Before(first)) => format!("fails already at {}", along.describe(first)),
        Some(Threshold::Beyond(last)) => format!("still holds at {}", along.describe(last)),
        Some(Threshold::At(value)) => {
            let patterns = roughly(value * scene.neurons(point) as f64).round() as u64;
            let patterns =
                (along == Factor::Load).then(|| format!(" ({})", count(patterns, "pattern")));
            limit(along, &along.format(roughly(value))) + &patterns.unwrap_or_default()
        }
    }
}

/// Along the map's lower and left edges.
fn map(scene: &CapacitySettings, readings: &[Reading], point: usize) -> String {
    let corner = scene.line(scene.line(point, Factor::Load)[0], Factor::Temperature)[0];
    let edge = |along: Factor, at: Factor| {
        let place = at.describe(scene.value(corner, at));
        format!("at {place} {}", recall(scene, readings, corner, along))
    };
    let [cold, light] =
        [edge(Factor::Load, Factor::Temperature), edge(Factor::Temperature, Factor::Load)];
    format!("{cold}, and {light}")
}

/// What is found at the lightest load and at the heaviest: `{A} {what} with 1 pattern, and {B}
/// with 40 patterns`.
fn at_both_ends(
    scene: &CapacitySettings,
    point: usize,
    what: &str,
    found: impl Fn(usize) -> Option<String>,
) -> Option<String> {
    let line = scene.line(point, Factor::Load);
    let part = |point: usize| Some((found(point)?, count(scene.patterns(point), "pattern")));
    let (share, patterns) = part(line[0])?;
    let last = line[1..].last().and_then(|&point| part(point));
    let last = last.map(|(share, patterns)| format!(", and {share} with {patterns}"));
    Some(format!("{share} {what} with {patterns}{}", last.unwrap_or_default()))
}

fn starts(scene: &CapacitySettings, readings: &[Reading], point: usize) -> String {
    let share = |point: usize| Some(percent(readings[point].of(Measure::Exact)?.mean));
    at_both_ends(scene, point, "end on a memory or its inverse", share)
        .unwrap_or_else(|| "none could be measured".to_owned())
}

fn errors(scene: &CapacitySettings, readings: &[Reading], point: usize) -> String {
    let share = |point: usize| {
        Some(format!("{}%", decimal(roughly(100.0 * readings[point].bit_error.estimate()?.mean))))
    };
    at_both_ends(scene, point, "of the stored bits", share)
        .map_or_else(|| "could not be measured".to_owned(), |shares| format!("flips {shares}"))
}
