//! A Hopfield network's tables.

use serde_json::Value;

use super::settings::HopfieldSettings;
use crate::error::Result;
use crate::formats::csv::cell_headings;
use crate::math::hopfield::rules::Rule;
use crate::runtime::export::{
    Needs, Offer, Offers, Sheet, check_size, items, number, numbers, signs,
};

pub fn offers(scene: &HopfieldSettings) -> Offers {
    let offer = |title, about, needs, make: fn(&HopfieldSettings, &Value) -> Result<Sheet>| {
        let scene = scene.clone();
        Offer::new(title, about, needs, move |result| make(&scene, result))
    };
    let mut tables = vec![
        offer("Final state", "As on the grid", Needs::Result, final_state).matrix(),
        offer("States", "With the energy, after each sweep", Needs::Extra("trace"), states),
    ];
    if scene.learning.rule != Rule::Dense || scene.weights.is_some() {
        tables.push(Offer::weights("Row i leads into neuron i"));
    }
    if !scene.patterns.is_empty() {
        tables.push(offer("Patterns", "One in each row", Needs::Nothing, patterns).matrix());
        tables.push(offer("Overlaps", "Of the final state", Needs::Result, overlaps));
    }
    tables.extend(training_tables(scene));
    Offers { tables, measures: &["energy"], ..Offers::default() }
}

pub fn names(scene: &HopfieldSettings) -> Vec<String> {
    let name = |index: usize| match scene.patterns[index].name.as_str() {
        "" => scene.label(index),
        name => name.to_owned(),
    };
    (0..scene.patterns.len()).map(name).collect()
}

fn final_state(scene: &HopfieldSettings, result: &Value) -> Result<Sheet> {
    Ok(Sheet::grid(&signs(&result["state"]), scene.grid.width))
}

fn states(scene: &HopfieldSettings, result: &Value) -> Result<Sheet> {
    check_size(items(&result["trace"]).count(), scene.grid.len())?;
    let row = |(sweep, entry): (usize, &Value)| {
        [vec![sweep as f64, number(&entry["energy"])], signs(&entry["state"])].concat()
    };
    let mut headings = vec!["sweep".to_owned(), "energy".to_owned()];
    headings.extend(cell_headings(scene.grid.width, scene.grid.height));
    Ok(Sheet { headings, ..Sheet::plain(items(&result["trace"]).enumerate().map(row)) })
}

fn patterns(scene: &HopfieldSettings, _: &Value) -> Result<Sheet> {
    let grid = scene.grid;
    check_size(scene.patterns.len(), grid.len())?;
    let rows = scene.patterns.iter().map(|pattern| {
        let bits = pattern.source.bits(grid);
        (0..grid.len()).map(|i| f64::from(bits.sign(i))).collect()
    });
    let headings = cell_headings(grid.width, grid.height).collect();
    Ok(Sheet { headings, names: names(scene), rows: rows.collect() })
}

fn overlaps(scene: &HopfieldSettings, result: &Value) -> Result<Sheet> {
    let rows = numbers(&result["overlaps"]).into_iter().map(|overlap| vec![overlap]).collect();
    Ok(Sheet { headings: vec!["overlap".to_owned()], names: names(scene), rows })
}

fn training_tables(scene: &HopfieldSettings) -> Vec<Offer> {
    let mut tables = Vec::new();
    if scene.trains_in_epochs() {
        let backprop = scene.learning.rule == Rule::Backprop;
        let measure = if backprop { "loss" } else { "spurious dreams" };
        let curve = move |result: &Value| {
            let points = numbers(&result["training"]["curve"]).into_iter().enumerate();
            Ok(headed(&["epoch", measure], points.map(|(epoch, point)| vec![epoch as f64, point])))
        };
        tables.push(Offer::new("Training", "The curve, epoch by epoch", Needs::Result, curve));
        tables.push(match backprop {
            true => {
                Offer::new("Gradient check", "Each slope, found in two ways", Needs::Result, slopes)
            }
            false => Offer::new("Spurious endings", "Before and after", Needs::Result, endings),
        });
    }
    tables
}

fn slopes(result: &Value) -> Result<Sheet> {
    let row = |slope: &Value| {
        let neurons = numbers(&slope["pair"]).into_iter().map(|index| index + 1.0);
        neurons.chain(["backprop", "difference"].map(|way| number(&slope[way]))).collect()
    };
    let rows = items(&result["training"]["gradient"]["slopes"]).map(row);
    Ok(headed(&["neuron i", "neuron j", "backprop", "difference"], rows))
}

fn endings(result: &Value) -> Result<Sheet> {
    let keys = ["starts", "before", "after"];
    let row = keys.map(|key| number(&result["training"]["spurious"][key]));
    Ok(headed(&keys, [row.to_vec()].into_iter()))
}

pub fn headed(headings: &[&str], rows: impl Iterator<Item = Vec<f64>>) -> Sheet {
    Sheet { headings: headings.iter().map(|&name| name.to_owned()).collect(), ..Sheet::plain(rows) }
}
