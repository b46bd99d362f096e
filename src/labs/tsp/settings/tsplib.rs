//! The cities and their tours as files that read back.

use super::{Problem, TspSettings};
use crate::formats::{Cities, Matrix, csv, tsplib};
use crate::labs::tsp::model::{Metric, canonical};

impl TspSettings {
    /// The cities, or the distances if they alone are given. `order` puts the rows in the order
    /// of a tour, each with its name or number.
    pub fn to_csv(&self, order: Option<&[usize]>) -> String {
        let all = Vec::from_iter(0..self.size());
        let (names, order) = match order {
            // A bare number would be read back as a coordinate or a distance.
            Some(order) => (order.iter().map(|&city| self.title(city)).collect(), order),
            None => ((0..self.names.len()).map(|city| self.title(city)).collect(), &all[..]),
        };
        let table = match &self.problem {
            Problem::Cities(points, metric) => csv::cities(&Cities {
                points: order
                    .iter()
                    .map(|&city| super::chart::east_north(points[city], *metric))
                    .collect(),
                names,
                geographic: matches!(metric, Metric::Geo | Metric::GreatCircle),
            }),
            Problem::Distances(rows) => {
                let row = |&x: &usize| {
                    order.iter().map(|&y| if x == y { 0.0 } else { rows[x][y] }).collect()
                };
                csv::matrix(&Matrix { rows: order.iter().map(row).collect(), names })
            }
        };
        format!("{}{table}", csv::BYTE_ORDER_MARK)
    }
}

/// A `.tour` file; `source` says who found the tour.
pub fn tour_file(name: &str, source: &str, tour: &[usize], length: f64) -> String {
    tsplib::write_tour(name, Some(&format!("{source}, length {length}")), &canonical(tour))
}
