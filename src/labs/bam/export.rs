//! The BAM lab's tables.

use serde_json::Value;

use super::model::Side;
use super::settings::BamSettings;
use crate::error::Result;
use crate::runtime::export::{Needs, Offer, Offers, Sheet, check_size, items, number, signs};

pub fn offers(scene: &BamSettings) -> Offers {
    let mut tables = Vec::new();
    for (side, title) in Side::BOTH.into_iter().zip(["Final x", "Final y"]) {
        let width = scene.grids[side].width;
        let make = move |result: &Value| Ok(Sheet::grid(&signs(&result[side.name()]), width));
        tables.push(Offer::new(title, "As on its layer", Needs::Result, make).matrix());
    }
    let offer = |title, about, needs, make: fn(&BamSettings, &Value) -> Result<Sheet>| {
        let scene = scene.clone();
        Offer::new(title, about, needs, move |result: &Value| make(&scene, result))
    };
    let about = "With the energy, after each half-step";
    tables.push(offer("States", about, Needs::Extra("trace"), states));
    tables.push(Offer::weights("A row for each neuron of x"));
    if !scene.pairs.is_empty() {
        tables.push(offer("Pairs", "One in each row: x, then y", Needs::Nothing, pairs).matrix());
    }
    Offers { tables, measures: &["energy"], ..Offers::default() }
}

/// `x1` to `xn`, then `y1` to `ym`.
fn neurons(scene: &BamSettings) -> Vec<String> {
    let layer = |side: Side| (1..=scene.sizes()[side]).map(move |i| format!("{}{i}", side.name()));
    Side::BOTH.into_iter().flat_map(layer).collect()
}

fn states(scene: &BamSettings, result: &Value) -> Result<Sheet> {
    check_size(items(&result["trace"]).count(), scene.sizes().0.iter().sum())?;
    let row = |(step, entry): (usize, &Value)| {
        [vec![step as f64, number(&entry["energy"])], signs(&entry["x"]), signs(&entry["y"])]
            .concat()
    };
    let headings = [vec!["half-step".to_owned(), "energy".to_owned()], neurons(scene)].concat();
    Ok(Sheet { headings, ..Sheet::plain(items(&result["trace"]).enumerate().map(row)) })
}

fn pairs(scene: &BamSettings, _: &Value) -> Result<Sheet> {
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
