//! A table of numbers, as CSV and as LaTeX.

use crate::error::Result;
use crate::formats::csv::{self, Field};
use crate::formats::latex;
use crate::limits::{self, at_most};
use crate::runtime::protocol::Timeline;

const BIAS: &str = "bias";

/// Rows of numbers. NaN stands for an empty cell.
#[derive(Default)]
pub struct Sheet {
    /// One for each column of numbers, or none at all.
    pub headings: Vec<String>,
    /// One for each row, or none at all.
    pub names: Vec<String>,
    pub rows: Vec<Vec<f64>>,
}

impl Sheet {
    /// With no header, so that any program can load it.
    pub fn plain(rows: impl Iterator<Item = Vec<f64>>) -> Self {
        Self { rows: rows.collect(), ..Self::default() }
    }

    /// Values that run row by row.
    pub fn grid(values: &[f64], width: usize) -> Self {
        Self::plain(values.chunks(width.max(1)).map(<[f64]>::to_vec))
    }

    /// A weight matrix. Unless all biases are 0, it has a header, and each row ends in its bias.
    pub fn weights(rows: &[Vec<f64>], biases: &[f64]) -> Self {
        if biases.iter().all(|&bias| bias == 0.0) {
            return Self::plain(rows.iter().cloned());
        }
        let sources = (1..=rows.first().map_or(0, Vec::len)).map(|j| format!("s{j}"));
        let rows = rows.iter().zip(biases).map(|(row, &bias)| [row, &[bias][..]].concat());
        Self { headings: sources.chain([BIAS.to_owned()]).collect(), ..Self::plain(rows) }
    }

    /// The measures that have `names`, as plotted up to step `last`, at which they are `values`.
    pub fn curves(timeline: &Timeline, names: &[&str], last: u64, values: &[f64]) -> Self {
        let sweep = timeline.clock.steps_per_sweep.max(1) as f64;
        let start = |step: u64| vec![step as f64, step as f64 / sweep];
        let earlier = |measure| timeline.curve.series(measure).filter(|&(step, _)| step < last);
        let mut rows: Vec<_> = earlier(0).map(|(step, _)| start(step)).collect();
        let mut headings = vec!["step".to_owned(), "sweeps".to_owned()];
        let values = &values[..values.len().min(names.len())];
        for (measure, &name) in names[..values.len()].iter().enumerate() {
            headings.push(name.to_owned());
            rows.iter_mut().zip(earlier(measure)).for_each(|(row, (_, value))| row.push(value));
        }
        rows.push([&start(last), values].concat());
        Self { headings, names: Vec::new(), rows }
    }

    /// Its rows and columns.
    pub(super) fn size(&self) -> [usize; 2] {
        let columns = self.rows.iter().map(Vec::len).fold(self.headings.len(), usize::max);
        [self.rows.len(), columns]
    }

    /// The text of a file.
    pub fn csv(&self) -> String {
        let mut out = String::new();
        // Some programs can't skip the mark, so it is there only where a spreadsheet needs it.
        if !self.names.iter().chain(&self.headings).all(|text| text.is_ascii()) {
            out += csv::BYTE_ORDER_MARK;
        }
        if !self.headings.is_empty() {
            let corner = (!self.names.is_empty()).then_some("name");
            let headings = corner.into_iter().chain(self.headings.iter().map(String::as_str));
            csv::write_row(&mut out, headings.map(Field::Text));
        }
        for (i, row) in self.rows.iter().enumerate() {
            let name = self.names.get(i).map(|name| Field::Text(name));
            csv::write_row(&mut out, name.into_iter().chain(row.iter().map(|&v| Field::Number(v))));
        }
        out
    }

    /// As a matrix, or else as a table with its headings.
    pub fn latex(&self, is_matrix: bool) -> Result<String> {
        let last = self.headings.last().map(String::as_str);
        let biases = last.filter(|last| [BIAS, "threshold"].contains(last));
        let [rows, columns] = self.size();
        check_latex_size([rows, columns - usize::from(biases.is_some())])?;
        Ok(match is_matrix {
            true => latex::matrix(&self.rows, &self.names, biases),
            false => latex::table(&self.rows, &self.names, &self.headings),
        })
    }
}

pub(super) fn check_latex_size([rows, columns]: [usize; 2]) -> Result<()> {
    let side = rows.max(columns);
    at_most("LaTeX", side, limits::LATEX_SIDE, "rows or columns", "Save it as CSV")
}

/// Refuses a table before it is built.
pub fn check_size(rows: usize, columns: usize) -> Result<()> {
    let (size, fix) = (rows as u64 * columns as u64, "Use a smaller network, or a shorter run");
    at_most("the table", size, limits::EXPORTED_NUMBERS, "numbers", fix)
}

/// Cells as 1 and -1, and 0 for a silent neuron.
pub fn signs_of(cells: &str) -> Vec<f64> {
    let sign = |cell| f64::from(i8::from(cell == b'+') - i8::from(cell == b'-'));
    cells.bytes().map(sign).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn biases_are_a_last_column_unless_all_are_zero() {
        let rows = [vec![0.0, 2.0], vec![-1.0, 0.0]];
        assert_eq!(Sheet::weights(&rows, &[0.0; 2]).csv(), "0,2\n-1,0\n");
        let biased = Sheet::weights(&rows, &[0.0, -3.0]);
        assert_eq!(biased.csv(), "s1,s2,bias\n0,2,0\n-1,0,-3\n");
        assert!(biased.latex(true).unwrap().contains("{rr|r}\n  0 & 2 & 0 \\\\\n  -1 & 0 & -3\n"));
    }
}
