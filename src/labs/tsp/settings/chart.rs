//! Between a scene's coordinates and a square picture, in which north is up.

use super::{Problem, TspSettings};
use crate::labs::tsp::model::{MIN_CITIES, Metric, decimal_degrees};

/// Cities in the unit square that span less than this are enlarged like any others.
const SMALLEST_SPAN: f64 = 0.05;

/// A city's coordinates as `[east, north]`; on Earth, in decimal degrees.
fn east_north(point: [f64; 2], metric: Metric) -> [f64; 2] {
    match metric {
        Metric::Geo => [point[1], point[0]].map(decimal_degrees),
        _ => point,
    }
}

/// The picture runs from 0 to 1, rightwards and upwards.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Chart {
    metric: Metric,
    /// Longitudes run from 0 to 360, for a map that straddles the date line.
    pacific: bool,
    /// The east and north at the picture's centre, and how much of each it spans.
    centre: [f64; 2],
    span: [f64; 2],
}

impl Chart {
    /// The unit square if the points suit it, so that it stays put while they are edited.
    pub fn around(points: &[[f64; 2]], metric: Metric) -> Self {
        let on_earth = matches!(metric, Metric::Geo | Metric::GreatCircle);
        let square = Self { metric, pacific: false, centre: [0.5; 2], span: [1.0; 2] };
        let width = |chart: Self| chart.extent(points)[0].1;
        let pacific = on_earth && width(Self { pacific: true, ..square }) < width(square) - 1.0;
        let [(x, width), (y, height)] = Self { pacific, ..square }.extent(points);
        // Meridians draw together away from the equator.
        let squeeze = if on_earth { libm::cos(y.to_radians()).max(0.05) } else { 1.0 };
        let side = f64::max(width * squeeze, height);
        let inside = points.iter().flatten().all(|value| (0.0..=1.0).contains(value));
        let stays = side >= SMALLEST_SPAN || points.len() < MIN_CITIES;
        if points.is_empty() || inside && !on_earth && stays {
            return square;
        }
        let side = if side > 0.0 { side } else { x.abs().max(y.abs()).max(1.0) };
        Self { metric, pacific, centre: [x, y], span: [side / squeeze, side] }
    }

    fn unwrapped(self, point: [f64; 2]) -> [f64; 2] {
        let [east, north] = east_north(point, self.metric);
        [if self.pacific { east.rem_euclid(360.0) } else { east }, north]
    }

    /// The middle and the size of the points, along each axis.
    fn extent(self, points: &[[f64; 2]]) -> [(f64, f64); 2] {
        [0, 1].map(|axis| {
            let values = points.iter().map(|&point| self.unwrapped(point)[axis]);
            let (low, high) = values
                .fold((f64::MAX, f64::MIN), |(low, high), value| (low.min(value), high.max(value)));
            ((low + high) / 2.0, high - low)
        })
    }

    pub fn place(self, point: [f64; 2]) -> [f64; 2] {
        let point = self.unwrapped(point);
        [0, 1].map(|axis| 0.5 + (point[axis] - self.centre[axis]) / self.span[axis])
    }

    /// The coordinates of a place in the picture, in no more digits than a hand can aim at.
    pub fn point(self, place: [f64; 2]) -> [f64; 2] {
        let [east, north] =
            [0, 1].map(|axis| self.centre[axis] + (place[axis] - 0.5) * self.span[axis]);
        let on_earth = || [(east + 180.0).rem_euclid(360.0) - 180.0, north.clamp(-90.0, 90.0)];
        let with_minutes = |degrees: f64| degrees.trunc() + degrees.fract() * 0.6;
        let point = match self.metric {
            Metric::Geo => [on_earth()[1], on_earth()[0]].map(with_minutes),
            Metric::GreatCircle => on_earth(),
            _ => [east, north],
        };
        // Rounding in decimal text leaves no trail of digits, at any scale.
        let unit = self.span[1].log10().floor() - 3.0;
        point.map(|value| match value.abs().log10().floor() - unit {
            digits if digits < 0.0 => 0.0,
            digits => format!("{value:.*e}", digits.min(16.0) as usize).parse().unwrap_or(value),
        })
    }
}

impl TspSettings {
    /// Where each city is in the picture; `None` if only distances are given.
    pub fn places(&self) -> Option<Vec<[f64; 2]>> {
        let (points, metric) = match (&self.display, &self.problem) {
            (Some(points), _) => (points, Metric::Euclidean),
            (None, Problem::Cities(points, metric)) => (points, *metric),
            (None, Problem::Distances(_)) => return None,
        };
        let chart = Chart::around(points, metric);
        Some(points.iter().map(|&point| chart.place(point)).collect())
    }

    /// The chart, if the cities are drawn at their own coordinates and so can be moved.
    pub fn chart(&self) -> Option<Chart> {
        match (&self.display, &self.problem) {
            (None, Problem::Cities(points, metric)) => Some(Chart::around(points, *metric)),
            _ => None,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn north_is_up_and_east_is_right_even_across_the_date_line() {
        let auckland_and_apia = [
            (Metric::GreatCircle, [[174.76, -36.85], [-171.77, -13.83]]),
            (Metric::Geo, [[-36.51, 174.46], [-13.50, -171.46]]),
        ];
        for (metric, points) in auckland_and_apia {
            let chart = Chart::around(&points, metric);
            let [auckland, apia] = points.map(|point| chart.place(point));
            assert!((apia[1] - auckland[1] - 1.0).abs() < 1e-9);
            assert!((apia[0] - auckland[0] - 0.529).abs() < 0.002);
            assert_eq!([auckland, apia].map(|place| chart.point(place)), points);
        }
    }

    #[test]
    fn every_scale_fills_the_picture() {
        for (scale, offset) in [(1e-300, 0.0), (1e-3, 0.5), (1e3, -1e12), (1e299, 0.0)] {
            let points =
                [[0.0, 1.0], [4.0, 3.0], [1.0, 2.0]].map(|point| point.map(|v| v * scale + offset));
            let chart = Chart::around(&points, Metric::Euclidean);
            let [x, y] = chart.place(points[1]);
            assert!((x - 1.0).abs() < 1e-9 && (y - 0.75).abs() < 1e-9, "{scale}");
            let [x, y] = chart.place(chart.point([0.3, 0.6]));
            assert!((x - 0.3).abs() < 1e-3 && (y - 0.6).abs() < 1e-3, "{scale}");
        }
        let same = Chart::around(&[[7.0, 7.0]; 3], Metric::Euclidean);
        assert_eq!(same.place([7.0, 7.0]), [0.5, 0.5]);
    }
}
