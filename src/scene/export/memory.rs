//! The memory lab's tables.

use serde_json::Value;

use super::learning;
use super::{Needs, Offer, Offers, Sheet, check_size, items, number, numbers, signs};
use crate::model::memory::rules::Rule;
use crate::scene::error::Result;
use crate::scene::formats::csv::cell_headings;
use crate::scene::memory::MemoryScene;

pub fn offers(scene: &MemoryScene) -> Offers {
    if scene.modern {
        return learning::modern(scene);
    }
    let offer = |title, about, needs, make: fn(&MemoryScene, &Value) -> Result<Sheet>| {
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
    tables.extend(learning::tables(scene));
    Offers { tables, measures: &["energy"], ..Offers::default() }
}

pub(super) fn names(scene: &MemoryScene) -> Vec<String> {
    let name = |index: usize| match scene.patterns[index].name.as_str() {
        "" => scene.label(index),
        name => name.to_owned(),
    };
    (0..scene.patterns.len()).map(name).collect()
}

fn final_state(scene: &MemoryScene, result: &Value) -> Result<Sheet> {
    Ok(Sheet::grid(&signs(&result["state"]), scene.grid.width))
}

fn states(scene: &MemoryScene, result: &Value) -> Result<Sheet> {
    check_size(items(&result["trace"]).count(), scene.grid.len())?;
    let row = |(sweep, entry): (usize, &Value)| {
        [vec![sweep as f64, number(&entry["energy"])], signs(&entry["state"])].concat()
    };
    let mut headings = vec!["sweep".to_owned(), "energy".to_owned()];
    headings.extend(cell_headings(scene.grid.width, scene.grid.height));
    Ok(Sheet { headings, ..Sheet::plain(items(&result["trace"]).enumerate().map(row)) })
}

fn patterns(scene: &MemoryScene, _: &Value) -> Result<Sheet> {
    let grid = scene.grid;
    check_size(scene.patterns.len(), grid.len())?;
    let rows = scene.patterns.iter().map(|pattern| {
        let bits = pattern.source.bits(grid);
        (0..grid.len()).map(|i| f64::from(bits.sign(i))).collect()
    });
    let headings = cell_headings(grid.width, grid.height).collect();
    Ok(Sheet { headings, names: names(scene), rows: rows.collect() })
}

fn overlaps(scene: &MemoryScene, result: &Value) -> Result<Sheet> {
    let rows = numbers(&result["overlaps"]).into_iter().map(|overlap| vec![overlap]).collect();
    Ok(Sheet { headings: vec!["overlap".to_owned()], names: names(scene), rows })
}
