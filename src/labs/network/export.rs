//! The network lab's tables: the memory lab's, in the neurons' own outputs, and all states.

use serde_json::Value;

use super::model::activation::Activation;
use super::settings::NetworkSettings;
use crate::runtime::export::{
    Needs, Offer, Offers, Sheet, check_size, items, number, numbers, signs,
};
use crate::runtime::hopfield::export as memory;

/// The energy, then the output of each neuron.
const MEASURES: &[&str] = &[
    "energy", "s1", "s2", "s3", "s4", "s5", "s6", "s7", "s8", "s9", "s10", "s11", "s12", "s13",
    "s14", "s15", "s16",
];

pub fn offers(scene: &NetworkSettings) -> Offers {
    let (neurons, activation) = (scene.neurons(), scene.activation);
    let headings = move |first: &[&str]| -> Vec<String> {
        first.iter().chain(&MEASURES[1..=neurons]).map(|&name| name.to_owned()).collect()
    };
    let last = |result: &Value| Ok(Sheet::plain(std::iter::once(outputs(result))));
    let trace = move |result: &Value| {
        check_size(items(&result["trace"]).count(), neurons)?;
        let row = |(sweep, entry): (usize, &Value)| {
            [vec![sweep as f64, number(&entry["energy"])], outputs(entry)].concat()
        };
        let rows = items(&result["trace"]).enumerate().map(row);
        Ok(Sheet { headings: headings(&["sweep", "energy"]), ..Sheet::plain(rows) })
    };
    let states = move |result: &Value| {
        let rows = items(&result["states"]).map(|entry| state_row(entry, activation));
        let headings = headings(&["number", "energy", "successor", "attractor", "period"]);
        Ok(Sheet { headings, ..Sheet::plain(rows) })
    };
    let mut tables = vec![
        Offer::new("Final state", "Each neuron’s output", Needs::Result, last).matrix(),
        Offer::new("States", "With the energy, after each sweep", Needs::Extra("trace"), trace),
    ];
    if activation.is_two_state() {
        let about = "Numbered in binary, with 1 for on";
        tables.push(Offer::new("All states", about, Needs::Extra("states"), states));
    }
    let mut shared = memory::offers(&scene.memory).tables;
    shared.retain(|offer| tables.iter().all(|own| own.title != offer.title));
    tables.extend(shared);
    Offers {
        tables,
        measures: &MEASURES[..=if activation.is_two_state() { 0 } else { neurons }],
        ..Offers::default()
    }
}

fn outputs(entry: &Value) -> Vec<f64> {
    entry.get("values").map_or_else(|| signs(&entry["state"]), numbers)
}

fn state_row(entry: &Value, activation: Activation) -> Vec<f64> {
    let binary = |key: &str| signs(&entry[key]).iter().fold(0.0, |sum, s| 2.0 * sum + s.max(0.0));
    let (energy, period) = (number(&entry["energy"]), number(&entry["period"]));
    let own = signs(&entry["state"]).into_iter().map(|sign| activation.unipolar(sign));
    let facts = [binary("state"), energy, binary("successor"), binary("attractor"), period];
    facts.into_iter().chain(own).collect()
}
