//! The Boltzmann lab's tables.

use serde_json::Value;

use super::settings::{BoltzmannSettings, Mode};
use crate::formats::csv::cell_headings;
use crate::math::grid::Grid;
use crate::runtime::export::{Needs, Offer, Offers, Sheet, items, number, numbers, signs};

pub fn offers(scene: &BoltzmannSettings) -> Offers {
    let bias = |result: &Value| Ok(Sheet::plain(std::iter::once(numbers(&result["bias"]))));
    let about = match scene.mode {
        Mode::Pictures => "A row for each hidden neuron",
        _ => "The visible neurons first",
    };
    let mut tables = vec![
        Offer::weights(about),
        Offer::new("Biases", "The visible neurons first", Needs::Extra("bias"), bias).matrix(),
    ];
    let measures: &[&str] = match scene.mode {
        Mode::Sample => {
            tables.push(distribution("sampled"));
            &["energy", "energy of plain descent", "temperature", "total variation"]
        }
        Mode::Learn => {
            tables.push(distribution("data"));
            tables.push(correlations("Clamped phase", "clamped"));
            tables.push(correlations("Free phase", "free"));
            &["divergence", "probability of the patterns"]
        }
        Mode::Pictures => {
            tables.push(pictures("Training pictures", "pictures", scene.grid));
            tables.push(pictures("Dreams", "dreams", scene.grid));
            &["training error", "test error"]
        }
    };
    Offers { tables, measures, ..Offers::default() }
}

/// A column for each visible neuron, then the exact probability and the `other` share.
fn distribution(other: &'static str) -> Offer {
    Offer::new(
        "Distribution",
        "Each state of the visible neurons",
        Needs::Extra("distribution"),
        move |result: &Value| {
            let states = &result["distribution"];
            let row = |entry: &Value| {
                [signs(&entry["state"]), vec![number(&entry["exact"]), number(&entry[other])]]
                    .concat()
            };
            let neurons = (1..=signs(&states[0]["state"]).len()).map(|i| format!("v{i}"));
            let headings = neurons.chain(["exact".to_owned(), other.to_owned()]).collect();
            Ok(Sheet { headings, ..Sheet::plain(items(states).map(row)) })
        },
    )
}

fn correlations(title: &'static str, field: &'static str) -> Offer {
    let make = move |result: &Value| Ok(Sheet::nested(&result[field]));
    Offer::new(title, "The mean product of each two states", Needs::Extra(field), make).matrix()
}

fn pictures(title: &'static str, field: &'static str, grid: Grid) -> Offer {
    Offer::new(title, "One in each row", Needs::Extra(field), move |result: &Value| {
        let headings = cell_headings(grid.width, grid.height).collect();
        Ok(Sheet { headings, ..Sheet::plain(items(&result[field]).map(signs)) })
    })
}
