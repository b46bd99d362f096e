//! The Boltzmann lab's tables.

use super::report::{Share, Tables};
use super::settings::{BoltzmannSettings, Mode};
use super::simulation::pictures::DREAMS;
use crate::formats::csv::cell_headings;
use crate::math::grid::Grid;
use crate::runtime::export::{Needs, Offer, Offers, Sheet, signs_of};

pub fn offers(scene: &BoltzmannSettings) -> Offers {
    if scene.lacks_data() {
        return Offers::default();
    }
    let (visible, neurons) = (scene.visible(), scene.neurons());
    let bias = |result: &Tables| Ok(Sheet::plain(result.bias.iter().cloned()));
    let bias = Offer::new("Biases", "The visible neurons first", Needs::Extra("bias"), bias);
    let mut tables = vec![weights(scene), bias.matrix().sized(1, neurons)];
    let measures: &[&str] = match scene.mode {
        Mode::Sample => {
            tables.push(distribution("sampled", visible));
            &["energy", "energy of plain descent", "temperature", "total variation"]
        }
        Mode::Learn => {
            tables.push(distribution("data", visible));
            tables.push(
                correlations("Clamped phase", "clamped", |it| &it.clamped).sized(neurons, neurons),
            );
            tables.push(correlations("Free phase", "free", |it| &it.free).sized(neurons, neurons));
            &["divergence", "probability of the patterns"]
        }
        Mode::Pictures => {
            let training = pictures("Training pictures", "pictures", scene.grid, |it| &it.pictures);
            tables.push(training.sized(scene.pictures(), visible));
            tables.push(
                pictures("Dreams", "dreams", scene.grid, |it| &it.dreams).sized(DREAMS, visible),
            );
            &["training error", "test error"]
        }
    };
    Offers { tables, measures, ..Offers::default() }
}

/// Each row ends in the bias of its neuron.
fn weights(scene: &BoltzmannSettings) -> Offer {
    let (about, rows, columns) = match scene.mode {
        Mode::Pictures => {
            ("A row for each hidden neuron, with its bias", scene.hidden, scene.visible())
        }
        _ => ("The visible neurons first, with the biases", scene.neurons(), scene.neurons()),
    };
    let first = scene.neurons() - rows;
    let make = move |result: &Tables| {
        let bias = result.bias.as_deref().map_or(&[][..], |bias| &bias[first..]);
        Ok(Sheet::weights(result.weights.as_deref().unwrap_or_default(), bias))
    };
    Offer::new("Weights", about, Needs::Extra("weights"), make).matrix().sized(rows, columns + 1)
}

/// A column for each visible neuron, then the exact probability and the `other` share.
fn distribution(other: &'static str, visible: usize) -> Offer {
    let make = move |result: &Tables| {
        let row = |share: &Share| {
            let shares = [Some(share.exact), share.sampled, share.data].into_iter().flatten();
            signs_of(&share.state).into_iter().chain(shares).collect()
        };
        let neurons = (1..=visible).map(|i| format!("v{i}"));
        let headings = neurons.chain(["exact".to_owned(), other.to_owned()]).collect();
        Ok(Sheet { headings, ..Sheet::plain(result.distribution.iter().flatten().map(row)) })
    };
    let about = "Each state of the visible neurons";
    Offer::new("Distribution", about, Needs::Extra("distribution"), make)
        .sized(1 << visible, visible + 2)
}

/// Picks a list from the result.
type Pick<T> = fn(&Tables) -> &Option<Vec<T>>;

fn correlations(title: &'static str, field: &'static str, pick: Pick<Vec<f64>>) -> Offer {
    let make = move |result: &Tables| Ok(Sheet::plain(pick(result).iter().flatten().cloned()));
    Offer::new(title, "The mean product of each two states", Needs::Extra(field), make).matrix()
}

fn pictures(title: &'static str, field: &'static str, grid: Grid, pick: Pick<String>) -> Offer {
    Offer::new(title, "One in each row", Needs::Extra(field), move |result: &Tables| {
        let headings = cell_headings(grid.width, grid.height).collect();
        Ok(Sheet {
            headings,
            ..Sheet::plain(pick(result).iter().flatten().map(|cells| signs_of(cells)))
        })
    })
}
