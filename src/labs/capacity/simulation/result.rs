//! An experiment's result, for programs and for a terminal.

use super::Tally;
use super::frame::{Reading, threshold};
use super::words::{self, ENDS};
use crate::labs::capacity::model::census::Bins;
use crate::labs::capacity::model::threshold::Threshold;
use crate::labs::capacity::model::trial::Measure;
use crate::labs::capacity::report::{Ends, Histogram, Network, Place, Point, Report};
use crate::labs::capacity::settings::{CapacitySettings, Experiment, Factor};
use crate::runtime::json::Choice;
use crate::runtime::statistics::Estimate;

pub fn report(scene: &CapacitySettings, tally: &Tally, with_crosstalk: bool) -> Report {
    let axis = scene.experiment.axis();
    let edge = |point: usize| {
        let found = threshold(scene, &tally.readings, point, axis).and_then(Threshold::value);
        let mut place = place(scene, point);
        match axis {
            Factor::Noise => place.noise = found,
            Factor::Damage => place.network.damage = found,
            _ => place.network.load = found,
        }
        place
    };
    let histogram = |network: usize| {
        let (point, census) = (network * scene.conditions(), &tally.censuses[network]);
        let bins = Bins::new(scene.neurons(point), scene.patterns(point), scene.diagonal(point));
        Histogram {
            network: place(scene, point).network,
            bits: census.bits,
            edges: (0..=census.counts.len()).map(|bin| bins.lower_edge(bin)).collect(),
            counts: census.counts.clone(),
        }
    };
    Report {
        points: (0..scene.points()).map(|index| point(scene, tally, index)).collect(),
        thresholds: scene.curves(&[axis]).into_iter().map(edge).collect(),
        crosstalk: with_crosstalk.then(|| (0..scene.networks()).map(histogram).collect()),
    }
}

fn place(scene: &CapacitySettings, point: usize) -> Place {
    let value = |factor| scene.value(point, factor);
    let network = Network {
        rule: scene.rule(point).name().to_owned(),
        neurons: scene.neurons(point),
        load: Some(value(Factor::Load)),
        damage: Some(value(Factor::Damage)),
        diagonal: scene.uses(Factor::Diagonal).then(|| scene.diagonal(point).name().to_owned()),
        bias: scene.uses(Factor::Bias).then(|| value(Factor::Bias)),
    };
    Place { network, noise: Some(value(Factor::Noise)), temperature: value(Factor::Temperature) }
}

fn mean_and_error(estimate: Option<Estimate>) -> [Option<f64>; 2] {
    [estimate.map(|it| it.mean), estimate.and_then(|it| it.error)]
}

fn point(scene: &CapacitySettings, tally: &Tally, index: usize) -> Point {
    let reading = &tally.readings[index];
    let of = |measure| mean_and_error(reading.of(measure));
    let [[overlap, overlap_se], [recalled, recalled_se], [exact, exact_se]] =
        [Measure::Overlap, Measure::Recalled, Measure::Exact].map(of);
    let [bit_error, bit_error_se] = mean_and_error(reading.bit_error.estimate());
    let ends = (scene.experiment == Experiment::Starts).then(|| {
        let [pattern, inverse, mixture, other] = ENDS.map(of);
        Ends {
            on_pattern: pattern[0],
            on_pattern_se: pattern[1],
            on_inverse: inverse[0],
            on_inverse_se: inverse[1],
            on_mixture: mixture[0],
            on_mixture_se: mixture[1],
            on_other: other[0],
            on_other_se: other[1],
        }
    });
    let made = tally.trials.saturating_sub(index / scene.conditions()).div_ceil(scene.networks());
    Point {
        place: place(scene, index),
        patterns: scene.patterns(index),
        overlap,
        overlap_se,
        recalled,
        recalled_se,
        exact,
        exact_se,
        bit_error,
        bit_error_se,
        ends,
        unconverged: reading.unconverged,
        trials: (tally.trials < scene.all_trials()).then_some(made),
    }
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
