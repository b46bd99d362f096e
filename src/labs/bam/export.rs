//! The BAM lab's tables.

use super::model::Side;
use super::report::{Report, State};
use super::settings::BamSettings;
use super::simulation::Bam;
use crate::error::Result;
use crate::runtime::export::{Needs, Offer, Offers, Sheet, check_size, signs_of};

pub fn offers(scene: &BamSettings) -> Offers {
    let (mut tables, [n, m]) = (Vec::new(), scene.sizes().0);
    for (side, title) in Side::BOTH.into_iter().zip(["Final x", "Final y"]) {
        let width = scene.grids[side].width;
        let make = move |Report { state, .. }: &Report| {
            Ok(Sheet::grid(&signs_of([&state.x, &state.y][side as usize]), width))
        };
        tables.push(Offer::new(title, "As on its layer", Needs::Result, make).matrix());
    }
    let (traced, listed) = (scene.clone(), scene.clone());
    let (about, make) =
        ("With the energy, after each half-step", move |result: &Report| states(&traced, result));
    tables.push(Offer::new("States", about, Needs::Extra("trace"), make).per_sweep(2 + n + m));
    if !scene.pairs.is_empty() {
        let make = |result: &Report| Ok(Sheet::plain(result.weights.iter().flatten().cloned()));
        let weights =
            Offer::new("Weights", "A row for each neuron of x", Needs::Extra("weights"), make);
        tables.push(weights.matrix().sized(n, m));
        let make = move |(): &()| pairs(&listed);
        tables
            .push(Offer::new("Pairs", "One in each row: x, then y", Needs::Nothing, make).matrix());
    }
    Offers { tables, measures: &["energy"], ..Offers::default() }.checked::<Bam>(scene)
}

/// `x1` to `xn`, then `y1` to `ym`.
fn neurons(scene: &BamSettings) -> Vec<String> {
    let layer = |side: Side| (1..=scene.sizes()[side]).map(move |i| format!("{}{i}", side.name()));
    Side::BOTH.into_iter().flat_map(layer).collect()
}

fn states(scene: &BamSettings, result: &Report) -> Result<Sheet> {
    let trace = result.trace.as_deref().unwrap_or_default();
    check_size(trace.len(), scene.sizes().0.iter().sum())?;
    let row = |(step, State { x, y, energy }): (usize, &State)| {
        [vec![step as f64, *energy], signs_of(x), signs_of(y)].concat()
    };
    let headings = [vec!["half-step".to_owned(), "energy".to_owned()], neurons(scene)].concat();
    Ok(Sheet { headings, ..Sheet::plain(trace.iter().enumerate().map(row)) })
}

fn pairs(scene: &BamSettings) -> Result<Sheet> {
    check_size(scene.pairs.len(), scene.sizes().0.iter().sum())?;
    let mut sheet = Sheet { headings: neurons(scene), ..Sheet::default() };
    for (index, pair) in scene.pairs.iter().enumerate() {
        let cells = Side::BOTH.into_iter().flat_map(|side| {
            let bits = pair.sources[side].bits(scene.grids[side]);
            (0..bits.len()).map(move |i| f64::from(bits.sign(i)))
        });
        sheet.rows.push(cells.collect());
        sheet.names.push(if pair.name.is_empty() { scene.label(index) } else { pair.name.clone() });
    }
    Ok(sheet)
}
