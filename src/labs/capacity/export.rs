//! The capacity lab's tables.

use serde_json::Value;

use crate::runtime::export::{Needs, Offer, Offers, Sheet, items, number, numbers, text};

pub fn offers() -> Offers {
    let tables = vec![
        Offer::new(
            "Points",
            "Every mean, with its standard error",
            Needs::Result,
            |result: &Value| Ok(by_rule(&result["points"])),
        ),
        Offer::new(
            "Thresholds",
            "Where each curve falls to one half",
            Needs::Result,
            |result: &Value| Ok(by_rule(&result["thresholds"])),
        ),
        Offer::new(
            "Histograms",
            "The crosstalk at each load",
            Needs::Extra("crosstalk"),
            |result: &Value| Ok(histograms(&result["crosstalk"])),
        ),
    ];
    Offers { tables, ..Offers::default() }
}

fn rule(row: &Value) -> String {
    text(&row["rule"])
}

/// A row for each object, named by its rule, and a column for each of its other fields.
fn by_rule(list: &Value) -> Sheet {
    let fields = list[0].as_object().into_iter().flat_map(|first| first.keys());
    let headings: Vec<String> = fields.filter(|&field| field != "rule").cloned().collect();
    let row = |row: &Value| headings.iter().map(|field| number(&row[field])).collect();
    Sheet { names: items(list).map(rule).collect(), rows: items(list).map(row).collect(), headings }
}

/// A row for each bin.
fn histograms(list: &Value) -> Sheet {
    let headings = ["neurons", "load", "damage", "from", "to", "bits"];
    let mut sheet = Sheet { headings: headings.map(str::to_owned).into(), ..Sheet::default() };
    for histogram in items(list) {
        let network = headings[..3].iter().map(|&field| number(&histogram[field]));
        let edges = numbers(&histogram["edges"]);
        for (edges, bits) in edges.windows(2).zip(numbers(&histogram["counts"])) {
            sheet.names.push(rule(histogram));
            sheet.rows.push(network.clone().chain([edges[0], edges[1], bits]).collect());
        }
    }
    sheet
}
