//! A Hopfield network's tables.

use super::report::{Moment, Report, TrainingReport};
use super::settings::HopfieldSettings;
use crate::error::Result;
use crate::formats::csv::cell_headings;
use crate::math::cells::Cells;
use crate::math::hopfield::rules::Rule;
use crate::math::hopfield::training::audit::Slope;
use crate::math::neuron::Activation;
use crate::runtime::export::{Needs, Offer, Offers, Sheet, check_size, signs_of};

/// Random patterns are in the tables of cells only once the scene
/// [lists them](HopfieldSettings::with_random_patterns).
pub fn offers(scene: &HopfieldSettings) -> Offers {
    let offer = |title, about, needs, make: fn(&HopfieldSettings, &Report) -> Result<Sheet>| {
        let scene = scene.clone();
        Offer::new(title, about, needs, move |report| make(&scene, report))
    };
    let (neurons, trace) = (scene.grid.len(), Needs::Extra("trace"));
    let mut tables = vec![
        offer("Final state", "As on the grid", Needs::Result, final_state).matrix(),
        offer("States", "With the energy, after each sweep", trace, states).per_sweep(neurons + 2),
    ];
    if scene.learning.rule != Rule::Dense || scene.gives_weights() {
        let offer = offer("Weights", "Row i leads into neuron i", Needs::Extra("weights"), weights);
        tables.push(offer.matrix().sized(neurons, neurons));
    }
    if !scene.patterns.is_empty() {
        let listed = scene.clone();
        let make = move |(): &()| patterns(&listed);
        tables.push(Offer::new("Patterns", "One in each row", Needs::Nothing, make).matrix());
        let about = "Of the final state, and their means over the sweeps";
        tables.push(offer("Overlaps", about, Needs::Result, overlaps));
        let offer = offer("Overlaps over time", "After each sweep", trace, overlaps_over_time);
        tables.push(offer.per_sweep(scene.patterns.len() + 1));
    }
    if !scene.cues.is_empty() {
        tables.push(offer("Kept cues", "Where the run from each ended", Needs::Result, cues));
    }
    tables.extend(training_tables(scene));
    Offers { tables, measures: &["energy"], ..Offers::default() }
}

pub fn names(scene: &HopfieldSettings) -> Vec<String> {
    let name = |index: usize| match scene.patterns.get(index) {
        Some(pattern) if !pattern.name.is_empty() => pattern.name.clone(),
        _ => scene.label(index),
    };
    (0..scene.pattern_count()).map(name).collect()
}

/// A table whose last columns are the overlaps with each pattern.
pub fn with_overlaps(
    scene: &HopfieldSettings,
    first: &[&str],
    rows: impl Iterator<Item = Vec<f64>>,
) -> Sheet {
    let mut sheet = headed(first, rows);
    sheet.headings.extend(names(scene).iter().map(|name| format!("overlap with {name}")));
    sheet
}

fn outputs(scene: &HopfieldSettings, state: &str) -> Vec<f64> {
    let lowest = if scene.learning.activation == Activation::Binary { 0.0 } else { -1.0 };
    signs_of(state).into_iter().map(|sign| sign.max(lowest)).collect()
}

fn final_state(scene: &HopfieldSettings, report: &Report) -> Result<Sheet> {
    Ok(Sheet::grid(&outputs(scene, &report.state), scene.grid.width))
}

fn states(scene: &HopfieldSettings, report: &Report) -> Result<Sheet> {
    let trace = report.trace.as_deref().unwrap_or_default();
    check_size(trace.len(), scene.grid.len())?;
    let row = |(sweep, moment): (usize, &Moment)| {
        [vec![sweep as f64, moment.energy], outputs(scene, &moment.state)].concat()
    };
    let mut sheet = headed(&["sweep", "energy"], trace.iter().enumerate().map(row));
    sheet.headings.extend(cell_headings(scene.grid.width, scene.grid.height));
    Ok(sheet)
}

fn weights(scene: &HopfieldSettings, report: &Report) -> Result<Sheet> {
    let rows = report.weights.as_deref().unwrap_or_default();
    Ok(Sheet::weights(rows, &scene.bias.values(scene.grid.len())))
}

fn patterns(scene: &HopfieldSettings) -> Result<Sheet> {
    let (grid, activation) = (scene.grid, scene.learning.activation);
    check_size(scene.patterns.len(), grid.len())?;
    let rows = scene.patterns.iter().map(|pattern| {
        let bits = pattern.source.bits(grid);
        (0..grid.len()).map(|i| activation.output(bits.sign(i)).into()).collect()
    });
    let headings = cell_headings(grid.width, grid.height).collect();
    Ok(Sheet { headings, names: names(scene), rows: rows.collect() })
}

fn overlaps(scene: &HopfieldSettings, report: &Report) -> Result<Sheet> {
    let rows =
        report.overlaps.iter().zip(&report.mean_overlaps).map(|(&now, &mean)| vec![now, mean]);
    Ok(Sheet { names: names(scene), ..headed(&["overlap", "mean overlap"], rows) })
}

fn overlaps_over_time(scene: &HopfieldSettings, report: &Report) -> Result<Sheet> {
    let trace = report.trace.as_deref().unwrap_or_default();
    check_size(trace.len(), scene.patterns.len())?;
    let patterns: Vec<_> = scene.patterns.iter().map(|it| it.source.bits(scene.grid)).collect();
    let row = |(sweep, moment): (usize, &Moment)| {
        let signs: Vec<i8> = signs_of(&moment.state).into_iter().map(|sign| sign as i8).collect();
        let state = Cells::from_signs(&signs);
        let overlaps = patterns.iter().map(|pattern| state.overlap(pattern));
        std::iter::once(sweep as f64).chain(overlaps).collect()
    };
    Ok(with_overlaps(scene, &["sweep"], trace.iter().enumerate().map(row)))
}

fn cues(scene: &HopfieldSettings, report: &Report) -> Result<Sheet> {
    let ends = report.cues.iter().flatten();
    let rows = ends.map(|end| [&[end.sweeps.into(), end.energy], &end.overlaps[..]].concat());
    let names = scene.cues.iter().enumerate().map(|(index, cue)| cue.label(index)).collect();
    Ok(Sheet { names, ..with_overlaps(scene, &["sweeps", "energy"], rows) })
}

fn training_tables(scene: &HopfieldSettings) -> Vec<Offer> {
    let offer = |title, about, make: fn(&TrainingReport) -> Sheet| {
        let make =
            move |report: &Report| Ok(report.training.as_ref().map(make).unwrap_or_default());
        Offer::new(title, about, Needs::Result, make)
    };
    let about = "The curve, epoch by epoch";
    match scene.learning.rule {
        _ if !scene.trains_in_epochs() => Vec::new(),
        Rule::Backprop => vec![
            offer("Training", about, |training| curve("loss", training)),
            offer("Gradient check", "Each slope, found in two ways", slopes),
        ],
        _ => vec![
            offer("Training", about, |training| curve("spurious dreams", training)),
            offer("Spurious endings", "Before and after", endings),
        ],
    }
}

fn curve(measure: &str, training: &TrainingReport) -> Sheet {
    let points = training.curve.iter().enumerate();
    headed(&["epoch", measure], points.map(|(epoch, &point)| vec![epoch as f64, point]))
}

fn slopes(training: &TrainingReport) -> Sheet {
    let row = |&Slope { pair: (i, j), backprop, difference }: &Slope| {
        vec![i as f64 + 1.0, j as f64 + 1.0, backprop, difference]
    };
    let rows = training.gradient.iter().flat_map(|gradient| &gradient.slopes).map(row);
    headed(&["neuron i", "neuron j", "backprop", "difference"], rows)
}

fn endings(training: &TrainingReport) -> Sheet {
    let row = training.spurious.iter().map(|it| vec![it.starts as f64, it.before, it.after]);
    headed(&["starts", "before", "after"], row)
}

pub fn headed(headings: &[&str], rows: impl Iterator<Item = Vec<f64>>) -> Sheet {
    Sheet { headings: headings.iter().map(|&name| name.to_owned()).collect(), ..Sheet::plain(rows) }
}
