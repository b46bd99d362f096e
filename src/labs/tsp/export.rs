//! The travelling salesman's tables, and its cities and tours as files that read back.

use serde_json::Value;

use super::settings::tsplib::tour_file;
use super::settings::{Problem, TspSettings};
use crate::error::{Error, Result};
use crate::runtime::export::{FileOffer, Needs, Offer, Offers, Sheet, items, number};
use crate::runtime::json::Choice;

pub fn offers(scene: &TspSettings) -> Offers {
    let own = scene.clone();
    let mut files = vec![FileOffer {
        title: if matches!(scene.problem, Problem::Cities(..)) { "Cities" } else { "Distances" },
        about: "To open again, or in a spreadsheet",
        needs: Needs::Nothing,
        formats: vec![("CSV", "csv", Box::new(move |_| Ok(own.to_csv(None))))],
    }];
    let mut tables = Vec::new();
    if scene.runs > 0 {
        let source = format!("Found by the {} network", scene.method.name());
        if scene.polish {
            let source = format!("{source} and polished by 2-opt");
            let about = "The best run’s, after 2-opt";
            files.push(tour(scene, ["Polished tour", about], source, Some("polished_tour")));
        }
        files.insert(1, tour(scene, ["Tour", "The best run’s, unpolished"], source, Some("tour")));
        let polish = scene.polish;
        let about = "Whether each was valid, and its length";
        tables
            .push(Offer::new("Runs", about, Needs::Result, move |result| Ok(runs(result, polish))));
        let outputs = |result: &Value| Ok(Sheet::nested(&result["outputs"]));
        let about = "At the end: a row for each city, a column for each stop";
        tables.push(Offer::new("Outputs", about, Needs::Extra("outputs"), outputs).matrix());
    }
    if scene.tour.is_some() {
        files.push(tour(scene, ["Your tour", "As drawn or opened"], "Given".to_owned(), None));
    }
    Offers {
        tables,
        files,
        measures: &["row energy", "column energy", "count energy", "distance energy"],
    }
}

/// The tour in this field of the best run, or else the scene's own.
fn tour(
    scene: &TspSettings,
    [title, about]: [&'static str; 2],
    source: String,
    field: Option<&'static str>,
) -> FileOffer {
    let order = move |scene: &TspSettings, result: &Value| -> Result<Vec<usize>> {
        let found =
            field.and_then(|field| serde_json::from_value(result["best"][field].clone()).ok());
        let order = if field.is_some() { found } else { scene.tour.clone() };
        order.ok_or_else(|| {
            Error::new(
                "the tour",
                "no run ended on a valid one",
                "Make more runs, or use another method",
            )
        })
    };
    let [listed, tabled] = [scene.clone(), scene.clone()];
    let tsplib = move |result: &Value| {
        let order = order(&listed, result)?;
        Ok(tour_file("tour", &source, &order, listed.distances()?.length(&order)))
    };
    let csv = move |result: &Value| Ok(tabled.to_csv(Some(&order(&tabled, result)?)));
    let needs = if field.is_some() { Needs::Result } else { Needs::Nothing };
    FileOffer {
        title,
        about,
        needs,
        formats: vec![("TSPLIB", "tour", Box::new(tsplib)), ("CSV", "csv", Box::new(csv))],
    }
}

fn runs(result: &Value, polish: bool) -> Sheet {
    let lengths = &["length", "polished_length"][..1 + usize::from(polish)];
    let row = |(index, run): (usize, &Value)| {
        let start = [index as f64 + 1.0, f64::from(run["valid"] == true)];
        start.into_iter().chain(lengths.iter().map(|&field| number(&run[field]))).collect()
    };
    let headings = ["run", "valid"].iter().chain(lengths).map(|&name| name.to_owned()).collect();
    Sheet { headings, ..Sheet::plain(items(&result["runs"]).enumerate().map(row)) }
}
