//! The network lab's tables: the memory lab's, in the neurons' own outputs, and all states.

use super::model::activation::Activation;
use super::report::{Report, State};
use super::settings::NetworkSettings;
use super::simulation::Network;
use crate::runtime::export::{Needs, Offer, Offers, Sheet, check_size, signs_of};
use crate::runtime::hopfield::export as memory;
use crate::runtime::hopfield::report::Moment;
use crate::runtime::simulation::Simulation;

/// The energy, then the output of each neuron.
const MEASURES: &[&str] = &[
    "energy", "s1", "s2", "s3", "s4", "s5", "s6", "s7", "s8", "s9", "s10", "s11", "s12", "s13",
    "s14", "s15", "s16",
];
const STATE_FACTS: [&str; 5] = ["number", "energy", "successor", "attractor", "period"];

pub fn offers(scene: &NetworkSettings) -> Offers {
    let (neurons, activation) = (scene.neurons(), scene.activation);
    let headings = move |first: &[&str]| -> Vec<String> {
        first.iter().chain(&MEASURES[1..=neurons]).map(|&name| name.to_owned()).collect()
    };
    let last = |Report { network, .. }: &Report| {
        Ok(Sheet::plain(std::iter::once(outputs(&network.state, network.values.as_deref()))))
    };
    let trace = move |report: &Report| {
        let trace = report.network.trace.as_deref().unwrap_or_default();
        check_size(trace.len(), neurons)?;
        let row = |(sweep, it): (usize, &Moment)| {
            [vec![sweep as f64, it.energy], outputs(&it.state, it.values.as_deref())].concat()
        };
        let rows = trace.iter().enumerate().map(row);
        Ok(Sheet { headings: headings(&["sweep", "energy"]), ..Sheet::plain(rows) })
    };
    let states = move |report: &Report| {
        let rows = report.states.iter().flatten().map(|state| state_row(state, activation));
        Ok(Sheet { headings: headings(&STATE_FACTS), ..Sheet::plain(rows) })
    };
    let mut tables = vec![
        Offer::new("Final state", "Each neuron’s output", Needs::Result, last).matrix(),
        Offer::new("States", "With the energy, after each sweep", Needs::Extra("trace"), trace)
            .per_sweep(2 + neurons),
    ];
    if activation.is_two_state() {
        let offer = Offer::new(
            "All states",
            "Numbered in binary, with 1 for on",
            Needs::Extra("states"),
            states,
        );
        tables.push(offer.sized(1 << neurons, STATE_FACTS.len() + neurons));
    }
    if Network::check_extras(scene, &["weights"]).is_ok() {
        tables.push(weights(scene));
    }
    let mut shared = memory::offers(&scene.memory).tables;
    shared.retain(|offer| {
        let is_given =
            !matches!(offer.needs, Needs::Extra(field) if !Network::EXTRAS.contains(&field));
        is_given && tables.iter().all(|own| own.title != offer.title)
    });
    tables.extend(shared);
    let measures = &MEASURES[..=if activation.is_two_state() { 0 } else { neurons }];
    Offers { tables, measures, ..Offers::default() }.checked::<Network>(scene)
}

/// With a last column of biases or thresholds, as the page writes them.
fn weights(scene: &NetworkSettings) -> Offer {
    let (neurons, notation) = (scene.neurons(), scene.notation);
    let written: Vec<f64> = scene.biases().into_iter().map(|bias| notation.convert(bias)).collect();
    let make = move |report: &Report| {
        let mut sheet =
            Sheet::weights(report.network.weights.as_deref().unwrap_or_default(), &written);
        if let Some(last) = sheet.headings.last_mut() {
            notation.bias_name().clone_into(last);
        }
        Ok(sheet)
    };
    let offer = Offer::new("Weights", "Row i leads into neuron i", Needs::Extra("weights"), make);
    offer.matrix().sized(neurons, neurons)
}

fn outputs(state: &str, values: Option<&[f64]>) -> Vec<f64> {
    values.map_or_else(|| signs_of(state), <[f64]>::to_vec)
}

fn state_row(state: &State, activation: Activation) -> Vec<f64> {
    let binary = |cells: &str| signs_of(cells).iter().fold(0.0, |sum, s| 2.0 * sum + s.max(0.0));
    let [number, successor, attractor] =
        [&state.state, &state.successor, &state.attractor].map(|cells| binary(cells));
    let own = signs_of(&state.state).into_iter().map(|sign| activation.unipolar(sign));
    [number, state.energy, successor, attractor, state.period.into()]
        .into_iter()
        .chain(own)
        .collect()
}
