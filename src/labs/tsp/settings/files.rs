//! The cities and their tours as files that read back.

use super::{Problem, TspSettings};
use crate::formats::csv::{self, Field};
use crate::formats::tsplib;
use crate::labs::tsp::model::{Metric, canonical};
use crate::runtime::json::Choice;

impl TspSettings {
    /// The cities, or the distances if they alone are given. With a tour, the rows are in its
    /// order and have a column `stop`. TSPLIB's metrics are named in a column `metric`.
    pub fn to_csv(&self, tour: Option<&[usize]>) -> String {
        let all = Vec::from_iter(0..self.size());
        let order = tour.unwrap_or(&all);
        // A bare number would be read back as a coordinate or a distance.
        let names: Vec<String> = order.iter().map(|&city| self.title(city)).collect();
        let is_named = tour.is_some() || !self.names.is_empty();
        let (columns, metric): (Vec<&str>, _) = match self.problem {
            Problem::Cities(_, Metric::Euclidean) => (vec!["x", "y"], None),
            Problem::Cities(_, Metric::GreatCircle) => (vec!["lon", "lat"], None),
            Problem::Cities(_, metric) => (vec!["x", "y"], Some(metric.name())),
            Problem::Distances(_) => {
                (names.iter().filter(|_| is_named).map(String::as_str).collect(), None)
            }
        };
        let mut out = csv::BYTE_ORDER_MARK.to_owned();
        if !columns.is_empty() {
            let last = [tour.map(|_| "stop"), metric.map(|_| "metric")].into_iter().flatten();
            let headings = is_named.then_some("name").into_iter().chain(columns).chain(last);
            csv::write_row(&mut out, headings.map(Field::Text));
        }
        for (stop, (&city, name)) in (1u32..).zip(order.iter().zip(&names)) {
            let numbers = match &self.problem {
                Problem::Cities(points, _) => points[city].to_vec(),
                Problem::Distances(rows) => {
                    order.iter().map(|&to| if to == city { 0.0 } else { rows[city][to] }).collect()
                }
            };
            let numbers = numbers.into_iter().chain(tour.map(|_| stop.into())).map(Field::Number);
            let name = is_named.then_some(Field::Text(name));
            csv::write_row(
                &mut out,
                name.into_iter().chain(numbers).chain(metric.map(Field::Text)),
            );
        }
        out
    }
}

/// A `.tour` file; `source` says who found the tour.
pub fn tour_file(name: &str, source: &str, tour: &[usize], length: f64) -> String {
    tsplib::write_tour(name, Some(&format!("{source}, length {length}")), &canonical(tour))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::formats::package::Body;
    use crate::labs::WITH_ENGINES as LABS;
    use crate::runtime::import::{self, Choices, Reading};
    use crate::runtime::lab::Lab;

    #[test]
    fn a_tour_as_csv_opens_again_with_its_tour_and_its_length() {
        let points = [[10.3, 20.4], [31.5, 7.25], [48.1, 40.55], [2.2, 33.0], [25.0, 25.0]];
        let maps = Metric::NAMES.iter().map(|&(_, metric)| Problem::Cities(points.into(), metric));
        let rows = points.map(|from| points.map(|to| Metric::Att.between(from, to)).to_vec());
        let tour = [3, 1, 4, 0, 2];
        for problem in maps.chain([Problem::Distances(rows.into())]) {
            let scene = TspSettings { problem, ..TspSettings::default() };
            let csv = scene.to_csv(Some(&tour));
            let body = Body::Bytes(csv.clone().into_bytes());
            let Ok(Reading::Clear(file)) = import::read("tour", &body, Choices::default(), LABS)
            else {
                panic!("{csv}");
            };
            let opened = file.contents.scene(LABS).unwrap();
            let again = TspSettings::of(&opened.lab).unwrap();
            let length = again.distances().unwrap().length(again.tour.as_ref().expect(&csv));
            assert!((length - scene.distances().unwrap().length(&tour)).abs() < 1e-9, "{csv}");
        }
    }
}
