//! The capacity lab's tables. An unfinished experiment gives the points that it has.

use super::model::census::BINS;
use super::report::{Histogram, Network, Place, Point, Report};
use super::settings::{CapacitySettings, Experiment};
use super::simulation::Capacity;
use crate::math::hopfield::rules::Diagonal;
use crate::runtime::export::{Needs, Offer, Offers, Sheet};
use crate::runtime::json::Choice;

/// At the most.
const HISTOGRAM_COLUMNS: usize = 8;

/// Each column's heading, and its number in one row.
type Columns = Vec<(&'static str, Option<f64>)>;

pub fn offers(scene: &CapacitySettings) -> Offers {
    let with_ends = scene.experiment == Experiment::Starts;
    let points = move |report: &Report| {
        let measured = report.points.iter().filter(|point| point.trials != Some(0));
        Ok(sheet(measured.map(|it| (&it.place.network, point_columns(it, with_ends)))))
    };
    let thresholds = |report: &Report| {
        Ok(sheet(report.thresholds.iter().map(|it| (&it.network, condition_columns(it)))))
    };
    let histograms = |report: &Report| {
        let counted = report.crosstalk.iter().flatten().filter(|histogram| histogram.bits > 0);
        Ok(sheet(counted.flat_map(bins)))
    };
    let tables = vec![
        Offer::new("Points", "Every mean, with its standard error", Needs::Result, points),
        Offer::new("Thresholds", "Where each curve falls to one half", Needs::Result, thresholds),
        Offer::new(
            "Histograms",
            "The crosstalk at each load",
            Needs::Extra("crosstalk"),
            histograms,
        )
        .sized(scene.networks() * BINS, HISTOGRAM_COLUMNS),
    ];
    Offers { tables, ..Offers::default() }.checked::<Capacity>(scene)
}

/// Each row is named by its rule, and begins with the network's numbers.
fn sheet<'a>(rows: impl Iterator<Item = (&'a Network, Columns)>) -> Sheet {
    let mut sheet = Sheet::default();
    for (network, own) in rows {
        let columns = [network_columns(network), own].concat();
        if sheet.rows.is_empty() {
            sheet.headings = columns.iter().map(|&(heading, _)| heading.to_owned()).collect();
        }
        sheet.names.push(network.rule.clone());
        sheet.rows.push(columns.iter().map(|(_, value)| value.unwrap_or(f64::NAN)).collect());
    }
    sheet
}

fn network_columns(network: &Network) -> Columns {
    let neurons = Some(network.neurons as f64);
    let mut columns =
        vec![("neurons", neurons), ("load", network.load), ("damage", network.damage)];
    let is_kept = network.diagonal.as_ref().map(|name| name == Diagonal::Keep.name());
    columns.extend(is_kept.map(|is_kept| ("diagonal_kept", Some(is_kept.into()))));
    columns.extend(network.bias.map(|bias| ("bias", Some(bias))));
    columns
}

fn condition_columns(place: &Place) -> Columns {
    vec![("noise", place.noise), ("temperature", Some(place.temperature))]
}

fn point_columns(point: &Point, with_ends: bool) -> Columns {
    let mut columns = condition_columns(&point.place);
    columns.extend([
        ("patterns", Some(point.patterns as f64)),
        ("overlap", point.overlap),
        ("overlap_se", point.overlap_se),
        ("recalled", point.recalled),
        ("recalled_se", point.recalled_se),
        ("exact", point.exact),
        ("exact_se", point.exact_se),
        ("bit_error", point.bit_error),
        ("bit_error_se", point.bit_error_se),
    ]);
    if let Some(ends) = point.ends.as_ref().filter(|_| with_ends) {
        columns.extend([
            ("on_pattern", ends.on_pattern),
            ("on_pattern_se", ends.on_pattern_se),
            ("on_inverse", ends.on_inverse),
            ("on_inverse_se", ends.on_inverse_se),
            ("on_mixture", ends.on_mixture),
            ("on_mixture_se", ends.on_mixture_se),
            ("on_other", ends.on_other),
            ("on_other_se", ends.on_other_se),
        ]);
    }
    columns.push(("unconverged", Some(point.unconverged.into())));
    columns.extend(point.trials.map(|trials| ("trials", Some(trials as f64))));
    columns
}

fn bins(histogram: &Histogram) -> impl Iterator<Item = (&Network, Columns)> {
    histogram.edges.windows(2).zip(&histogram.counts).map(|(edges, &bits)| {
        let columns = [("from", edges[0]), ("to", edges[1]), ("bits", bits as f64)];
        (&histogram.network, columns.map(|(heading, value)| (heading, Some(value))).into())
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::runtime::catalogue::Catalogue;
    use crate::runtime::lab::Lab;

    #[test]
    fn an_unfinished_experiment_exports_the_points_that_it_has() {
        let lab = Catalogue::of::<CapacitySettings>();
        let keys = r#"{"lab": "capacity", "neurons": 40, "loads": [0.1, 0.2, 0.3], "trials": 3}"#;
        let scene = lab.read_json(keys).unwrap();
        let points = offers(CapacitySettings::of(&scene.lab).unwrap()).tables.remove(0);
        let mut player = lab.start(&scene, &[], &mut None).unwrap();
        while player.prepare().unwrap().is_going() {}
        for (step, trials) in [(2, &[1.0, 1.0][..]), (4, &[2.0, 1.0, 1.0])] {
            while !player.seek(step) {}
            let sheet = (points.make)(&player.result()).unwrap();
            assert_eq!(sheet.headings.last().unwrap(), "trials");
            assert_eq!(sheet.rows.iter().map(|row| row[row.len() - 1]).collect::<Vec<_>>(), trials);
        }
    }
}
