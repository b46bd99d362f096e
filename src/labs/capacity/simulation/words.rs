//! An experiment's numbers as the page and the terminal write them.

use super::frame::Reading;
use crate::labs::capacity::model::trial::Measure;
use crate::labs::capacity::settings::{CapacitySettings, Experiment, Factor};
use crate::runtime::json::Choice;
use crate::runtime::statistics::Estimate;
use crate::words::{grouped, rounded};

/// Where a random start can end.
pub const ENDS: [Measure; 4] =
    [Measure::OnPattern, Measure::OnInverse, Measure::OnMixture, Measure::OnOther];

/// `0.982 ± 0.004`, or for `unit` "%" a share such as `45 ± 3%`.
fn written(estimate: Option<Estimate>, places: u32, unit: &str) -> String {
    let Some(Estimate { mean, error }) = estimate else {
        return "–".to_owned();
    };
    let figure = |value: f64| rounded(if unit == "%" { 100.0 * value } else { value }, places);
    let error = error.map(figure).filter(|error| error != "0");
    format!(
        "{}{}{unit}",
        figure(mean),
        error.map(|error| format!(" ± {error}")).unwrap_or_default()
    )
}

pub fn measured(reading: &Reading, measure: Measure) -> String {
    match measure {
        Measure::Overlap => written(reading.of(measure), 3, ""),
        _ => written(reading.of(measure), 1, "%"),
    }
}

pub fn bit_error(reading: &Reading) -> String {
    written(reading.bit_error.estimate(), 3, "%")
}

/// A row of headings, and a row for each point of the curve through this one.
pub fn table(scene: &CapacitySettings, readings: &[Reading], point: usize) -> Vec<Vec<String>> {
    let axis = scene.experiment.axis();
    let measures = match scene.experiment {
        Experiment::Starts => &ENDS[..],
        _ => &[Measure::Overlap, Measure::Recalled, Measure::Exact],
    };
    let first = match axis {
        Factor::Noise => "Noise",
        Factor::Damage => "Cut",
        _ => "Load",
    };
    let titles = measures.iter().map(|&measure| measure.label());
    let headings = [first, "p"].into_iter().chain(titles).chain(["Bit error"]);
    let row = |point: usize| {
        let place = [axis.format(scene.value(point, axis)), grouped(scene.patterns(point))];
        let means = measures.iter().map(|&measure| measured(&readings[point], measure));
        place.into_iter().chain(means).chain([bit_error(&readings[point])]).collect()
    };
    let rows = scene.line(point, axis).into_iter().map(row);
    std::iter::once(headings.map(str::to_owned).collect()).chain(rows).collect()
}
