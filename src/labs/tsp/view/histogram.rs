//! The lengths of the valid runs: one histogram for each method, all on one scale.

use crate::labs::tsp::model::Method;
use crate::labs::tsp::simulation::frame::Analysis;
use crate::labs::tsp::simulation::trials::Tally;
use crate::labs::tsp::simulation::words::length;
use crate::runtime::json::Choice;
use crate::ui::draw::histogram::{Bar, Histogram, Row};
use crate::ui::draw::plot::Axis;
use crate::ui::draw::surface::Surface;

const BINS: usize = 36;

/// Spans the lengths at any scale, even if they are all equal.
fn axis(lengths: impl Iterator<Item = f64> + Clone) -> Axis<'static> {
    let (low, high) = (lengths.clone().fold(f64::MAX, f64::min), lengths.fold(0.0, f64::max));
    let spare = if high > 1e-305 { f64::max(0.04 * (high - low), 0.005 * high) } else { 1.0 };
    Axis { title: "length", low: (low - spare).max(0.0), high: high + spare }
}

/// `shown` is the run that the page plays.
pub fn paint(
    surface: &mut dyn Surface,
    analysis: &Analysis,
    shown: (Method, usize),
) -> Vec<(Method, Bar)> {
    let found = &analysis.yardsticks;
    let marks = [
        ("shortest", found.optimum.as_ref()),
        ("yours", analysis.given.as_ref()),
        ("nearest neighbour", Some(&found.nearest)),
    ];
    let marks = marks.iter().filter_map(|&(name, tour)| Some((name, tour?.length)));
    let lengths = analysis.tallies.iter().flat_map(|tally| tally.lengths.iter().flatten().copied());
    let x = axis(lengths.chain(marks.clone().map(|(_, length)| length)));
    let row = |tally: &Tally| Row {
        title: format!("{}: {} valid", tally.method.label(), tally.valid()),
        values: tally.lengths.clone(),
        shown: (tally.method == shown.0).then_some(shown.1),
    };
    let (rows, marks): (Vec<_>, Vec<_>) =
        (analysis.tallies.iter().map(row).collect(), marks.collect());
    let bars =
        Histogram { x, bins: BINS, rows: &rows, marks: &marks, write: length }.paint(surface);
    bars.into_iter().map(|bar| (analysis.tallies[bar.row].method, bar)).collect()
}
