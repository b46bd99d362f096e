//! Columns that say more about a matrix or a list of cities: `bias`, `threshold`, `stop` and
//! `metric`. They are taken out of the frame before the rest is read.

use super::frame::{Frame, Row};
use super::labels;
use crate::error::Result;
use crate::formats::number;
use crate::formats::tsplib::Metric;

const METRICS: [(&str, Metric); 4] = [
    ("euc-2d", Metric::Euc2d),
    ("ceil-2d", Metric::Ceil2d),
    ("att", Metric::Att),
    ("geo", Metric::Geo),
];

#[derive(Default)]
pub(super) struct Extras {
    pub biases: Option<Vec<f64>>,
    /// The rows in the order of their stops.
    pub tour: Option<Vec<usize>>,
    pub metric: Option<Metric>,
}

impl Extras {
    pub fn take(frame: &mut Frame) -> Result<Self> {
        let Some(header) = frame.header.as_ref().filter(|_| !frame.is_labelled_on_both_sides())
        else {
            return Ok(Self::default());
        };
        // Beside a square, there is this column and maybe one of names.
        let spare = header.cells.len().checked_sub(frame.rows.len());
        let (is_square, has_axes) = (matches!(spare, Some(1 | 2)), labels::axes(header).is_some());
        Ok(Self {
            biases: if is_square { biases(frame)? } else { None },
            tour: (is_square || has_axes).then(|| tour(frame)).flatten(),
            metric: has_axes.then(|| metric(frame)).flatten(),
        })
    }
}

/// The last column whose heading is one of these words.
fn headed(frame: &Frame, words: &str) -> Option<usize> {
    let cells = &frame.header.as_ref()?.cells;
    cells.iter().rposition(|cell| labels::is_among(cell.text.trim(), words))
}

fn biases(frame: &mut Frame) -> Result<Option<Vec<f64>>> {
    let found = [
        ("bias biases", 1.0, "the biases"),
        ("threshold thresholds theta θ", -1.0, "thresholds, so the biases are their negatives"),
    ]
    .into_iter()
    .find_map(|(words, sign, what)| Some((headed(frame, words)?, sign, what)));
    let Some((column, sign, what)) = found else {
        return Ok(None);
    };
    let bias = |row: &Row| {
        let text = row.text(column);
        let value = number::parse_typed(text).map(|value| sign * value + 0.0);
        value.ok_or_else(|| number::refusal(row.place(column), text))
    };
    let biases = frame.rows.iter().map(bias).collect::<Result<_>>()?;
    frame.clear_column(column, what);
    Ok(Some(biases))
}

fn tour(frame: &mut Frame) -> Option<Vec<usize>> {
    let (column, mut tour) = (headed(frame, "stop")?, vec![None; frame.rows.len()]);
    for (city, row) in frame.rows.iter().enumerate() {
        let stop = number::parse_either(row.text(column)).filter(|stop| stop.fract() == 0.0)?;
        *tour.get_mut((stop as usize).checked_sub(1)?)? = Some(city);
    }
    let tour = tour.into_iter().collect::<Option<_>>()?;
    frame.clear_column(column, "a tour");
    Some(tour)
}

fn metric(frame: &mut Frame) -> Option<Metric> {
    let column = headed(frame, "metric")?;
    let is_named = |name: &str| frame.rows.iter().all(|row| row.text(column) == name);
    let (_, metric) = METRICS.into_iter().find(|(name, _)| is_named(name))?;
    frame.clear_column(column, "the metric");
    Some(metric)
}
