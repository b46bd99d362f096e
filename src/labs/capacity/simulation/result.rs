//! An experiment's result, for programs and for a terminal.

use serde_json::Value;

use super::Tally;
use super::frame::{Reading, threshold};
use super::words::{self, ENDS};
use crate::labs::capacity::model::census::Bins;
use crate::labs::capacity::model::statistics::{Estimate, Threshold};
use crate::labs::capacity::model::trial::Measure;
use crate::labs::capacity::settings::{CapacitySettings, Experiment, Factor};
use crate::runtime::json::{Choice, Object, number, numbers};

pub fn result(scene: &CapacitySettings, tally: &Tally, with_crosstalk: bool) -> Object {
    let (mut out, axis) = (Object::default(), scene.experiment.axis());
    let point = |(index, reading)| point(scene, index, reading);
    out.put("points", tally.readings.iter().enumerate().map(point).collect::<Value>());
    let edge = |point: usize| {
        let mut out = place(scene, point, &Factor::ALL);
        let found = threshold(scene, &tally.readings, point, axis).and_then(Threshold::value);
        out.put(axis.field(), found.map(number));
        out
    };
    out.put("thresholds", scene.curves(&[axis]).into_iter().map(edge).collect::<Value>());
    if with_crosstalk {
        let histogram = |network: usize| {
            let (point, census) = (network * scene.conditions(), &tally.censuses[network]);
            let bins = Bins::new(scene.neurons(point), scene.patterns(point));
            let mut out = place(scene, point, &Factor::ALL[..Factor::Noise as usize]);
            out.put("bits", census.bits);
            out.put("edges", numbers((0..=census.counts.len()).map(|bin| bins.lower_edge(bin))));
            out.put("counts", &census.counts[..]);
            out
        };
        out.put("crosstalk", (0..scene.networks()).map(histogram).collect::<Value>());
    }
    out
}

fn place(scene: &CapacitySettings, point: usize, factors: &[Factor]) -> Object {
    let mut out = Object::default();
    for &factor in factors {
        out.put(factor.field(), factor.write(scene.value(point, factor)));
    }
    out
}

fn point(scene: &CapacitySettings, index: usize, reading: &Reading) -> Object {
    let mut out = place(scene, index, &Factor::ALL);
    out.put("patterns", scene.patterns(index));
    let mut put = |field: &str, estimate: Option<Estimate>| {
        out.put(field, estimate.map(|estimate| number(estimate.mean)));
        out.put(&format!("{field}_se"), estimate.and_then(|estimate| estimate.error).map(number));
    };
    for &(field, measure) in Measure::NAMES {
        put(field, reading.of(measure));
    }
    put("bit_error", reading.bit_error.estimate());
    if scene.experiment == Experiment::Starts {
        for (field, end) in ["on_pattern", "on_inverse", "on_mixture", "on_other"].iter().zip(ENDS)
        {
            put(field, reading.of(end));
        }
    }
    out.put("unconverged", reading.unconverged);
    out
}

/// A table for each curve.
pub fn summary(scene: &CapacitySettings, readings: &[Reading]) -> String {
    let axis = [scene.experiment.axis()];
    let table = |point: usize| {
        let rows = words::table(scene, readings, point);
        let width = |column: usize| rows.iter().map(|row| row[column].chars().count()).max();
        let widths: Vec<usize> = (0..rows[0].len()).filter_map(width).collect();
        let line = |row: &Vec<String>| {
            let cells = row.iter().zip(&widths).map(|(cell, &width)| format!("  {cell:width$}"));
            format!("\n{}", cells.collect::<String>().trim_end())
        };
        scene.name(point, &axis) + &rows.iter().map(line).collect::<String>()
    };
    scene.curves(&axis).into_iter().map(table).collect::<Vec<_>>().join("\n\n")
}
