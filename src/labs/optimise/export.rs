//! The optimisation lab's solutions, runs and weights.

use super::report::{Outcome, Report, on_in};
use super::settings::OptimiseSettings;
use super::simulation::Optimise;
use crate::error::{Error, Result};
use crate::runtime::export::{Needs, Offer, Offers, Sheet};

pub fn offers(scene: &OptimiseSettings) -> Offers {
    let (own, neurons) = (scene.clone(), scene.neurons());
    if neurons == 0 {
        return Offers::default();
    }
    let solution = move |result: &Report| solution(&own, result);
    let weights = |result: &Report| {
        Ok(Sheet::weights(
            result.weights.as_deref().unwrap_or_default(),
            result.biases.as_deref().unwrap_or_default(),
        ))
    };
    let tables = vec![
        Offer::new("Solution", "The best valid run’s", Needs::Result, solution),
        Offer::new("Runs", "Whether each was valid, its value and its sweeps", Needs::Result, runs),
        Offer::new("Weights", "As a matrix, with the biases", Needs::Extra("weights"), weights)
            .matrix()
            .sized(neurons, neurons),
        Offer::new(
            "Connections",
            "One in each row; a neuron paired with itself gives its bias",
            Needs::Extra("connections"),
            connections,
        )
        .sized(neurons + scene.most_connections() as usize, 3),
    ];
    Offers { tables, measures: &["energy", "temperature"], ..Offers::default() }
        .checked::<Optimise>(scene)
}

fn headings(names: &[&str]) -> Vec<String> {
    names.iter().map(|&name| name.to_owned()).collect()
}

/// A board or a Sudoku as its grid, and anything else as a row for each vertex or variable.
fn solution(scene: &OptimiseSettings, result: &Report) -> Result<Sheet> {
    let fix = "Play the run to its end, or make more runs";
    let lacking = || Error::new("the solution", "no run has ended on a valid state", fix);
    let picks = scene.picks(&on_in(&result.best.as_ref().ok_or_else(lacking)?.state));
    let values: Vec<f64> = picks.into_iter().map(|pick| pick.unwrap_or(0) as f64).collect();
    Ok(match scene.squares_across() {
        Some(side) => Sheet::grid(&values, side),
        None => Sheet {
            headings: headings(&[if scene.problem.is_puzzle() { "colour" } else { "state" }]),
            names: (0..values.len()).map(|site| scene.short_name(site)).collect(),
            ..Sheet::grid(&values, 1)
        },
    })
}

fn runs(result: &Report) -> Result<Sheet> {
    if result.runs.is_empty() {
        return Err(Error::new("the runs", "none has ended yet", "Play the run to its end"));
    }
    let row = |(number, run): (u32, &Outcome)| {
        vec![number.into(), run.valid.into(), run.value, run.sweeps.into()]
    };
    let rows = Sheet::plain((1..).zip(&result.runs).map(row));
    Ok(Sheet { headings: headings(&["run", "valid", "value", "sweeps"]), ..rows })
}

fn connections(result: &Report) -> Result<Sheet> {
    let biases = result.biases.iter().flatten().enumerate().map(|(i, &bias)| (i, i, bias));
    let entries = biases.chain(result.connections.iter().flatten().copied());
    let rows =
        Sheet::plain(entries.map(|(i, j, weight)| vec![(i + 1) as f64, (j + 1) as f64, weight]));
    Ok(Sheet { headings: headings(&["i", "j", "weight"]), ..rows })
}
