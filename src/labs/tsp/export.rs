//! The travelling salesman's tables, and its cities and tours as files that read back.

use serde::de::DeserializeOwned;

use super::model::Method;
use super::report::{Report, Run};
use super::settings::files::tour_file;
use super::settings::{Problem, TspSettings};
use super::simulation::Tsp;
use crate::error::{Error, Result};
use crate::runtime::export::{FileFormat, FileOffer, Needs, Offer, Offers, Sheet, of_report};
use crate::runtime::json::Choice;

pub fn offers(scene: &TspSettings) -> Offers {
    if scene.lacks_cities() {
        return Offers::default();
    }
    let (own, n) = (scene.clone(), scene.size());
    let mut files = vec![FileOffer {
        title: if matches!(scene.problem, Problem::Cities(..)) { "Cities" } else { "Distances" },
        about: "To open again, or in a spreadsheet",
        needs: Needs::Nothing,
        formats: vec![("CSV", "csv", Box::new(move |_| Ok(own.to_csv(None))))],
    }];
    let mut tables = Vec::new();
    if scene.runs > 0 {
        let source = format!("Found by the {} network", scene.method.name());
        let best = |title, about, source, pick: fn(&Run) -> Option<Vec<usize>>| {
            let tour = move |result: &Report| result.best.as_ref().and_then(pick);
            FileOffer { title, about, needs: Needs::Result, formats: formats(scene, source, tour) }
        };
        files.push(best("Tour", "The best run’s tour, without 2-opt", source.clone(), |run| {
            run.tour.clone()
        }));
        if scene.polish {
            let source = format!("{source} and polished by 2-opt");
            files.push(best("Polished tour", "The best run’s tour, after 2-opt", source, |run| {
                run.polished_tour.clone()
            }));
        }
        let (polish, about) = (scene.polish, "Whether each was valid, and its length");
        tables.push(Offer::new("Runs", about, Needs::Result, move |result| runs(result, polish)));
        let outputs =
            |result: &Report| Ok(Sheet::plain(result.outputs.iter().flatten().flatten().cloned()));
        let about = "The final ones: a row for each city, a column for each stop";
        tables.push(
            Offer::new("Outputs", about, Needs::Extra("outputs"), outputs).matrix().sized(n, n),
        );
    }
    if let Some(tour) = scene.tour.clone() {
        let formats = formats(scene, "Given".to_owned(), move |(): &()| Some(tour.clone()));
        files.push(FileOffer {
            title: "Your tour",
            about: "As drawn or opened",
            needs: Needs::Nothing,
            formats,
        });
    }
    let measures: &[&str] = match scene.method {
        Method::Multiscale => &["tour length"],
        _ => &["row energy", "column energy", "count energy", "distance energy"],
    };
    Offers { tables, files, measures }.checked::<Tsp>(scene)
}

/// The files of the tour that `pick` finds in a result. `source` says who found it.
fn formats<R: DeserializeOwned>(
    scene: &TspSettings,
    source: String,
    pick: impl Fn(&R) -> Option<Vec<usize>> + Clone + 'static,
) -> Vec<FileFormat> {
    let tour = move |result: &R| {
        let fix = "Make more runs, or use another method";
        pick(result).ok_or_else(|| Error::new("the tour", "no run has ended on a valid tour", fix))
    };
    let (listed, tabled, same) = (scene.clone(), scene.clone(), tour.clone());
    let tsplib = move |result: &R| {
        let tour = tour(result)?;
        Ok(tour_file("tour", &source, &tour, listed.distances()?.length(&tour)))
    };
    let csv = move |result: &R| Ok(tabled.to_csv(Some(&same(result)?)));
    vec![("TSPLIB", "tour", of_report(tsplib)), ("CSV", "csv", of_report(csv))]
}

fn runs(result: &Report, polish: bool) -> Result<Sheet> {
    if result.runs.is_empty() {
        return Err(Error::new("the runs", "none has ended yet", "Play the run to its end"));
    }
    let columns = 3 + usize::from(polish);
    let row = |(number, run): (u32, &Run)| {
        let row = [Some(number.into()), Some(run.valid.into()), run.length, run.polished_length];
        // NaN is written as an empty cell.
        row[..columns].iter().map(|value| value.unwrap_or(f64::NAN)).collect()
    };
    let headings =
        ["run", "valid", "length", "polished_length"].map(str::to_owned)[..columns].to_vec();
    Ok(Sheet { headings, ..Sheet::plain((1..).zip(&result.runs).map(row)) })
}
