//! The field lab's tables.

use super::report::Report;
use super::settings::FieldSettings;
use crate::runtime::export::{Needs, Offer, Offers, Sheet};

const MEASURES: &[&str] =
    &["free energy", "mean z", "mean |z|", "q1", "q2", "q3", "q4", "q5", "q6", "q7", "q8"];

pub fn offers(scene: &FieldSettings) -> Offers {
    // A spreadsheet has room for a long column, and not for a long row.
    let (width, about) = match scene.is_line() {
        true => (1, "z at each place, in a column"),
        false => (scene.grid.width, "z at each place, as on the lattice"),
    };
    let state =
        move |result: &Report| Ok(Sheet::grid(result.state.as_deref().unwrap_or_default(), width));
    let table = Offer::new("Final state", about, Needs::Extra("state"), state)
        .matrix()
        .sized(scene.grid.len() / width, width);
    Offers { tables: vec![table], measures: MEASURES, ..Offers::default() }
}
