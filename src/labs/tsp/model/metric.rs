//! The distance between two cities, on a plane or on Earth.

/// How two pairs of coordinates give a distance. Those named in capitals are TSPLIB's.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Metric {
    #[default]
    Euclidean,
    /// `EUC_2D`: rounded to the nearest whole number.
    Euc2d,
    /// `CEIL_2D`: rounded up.
    Ceil2d,
    /// `ATT`: `sqrt((dx^2 + dy^2) / 10)`, rounded up.
    Att,
    /// `GEO`: whole kilometres between `[latitude, longitude]` pairs written as DDD.MM.
    Geo,
    /// Kilometres over a spherical Earth, between `[longitude, latitude]` pairs in degrees.
    GreatCircle,
}

impl Metric {
    pub fn between(self, a: [f64; 2], b: [f64; 2]) -> f64 {
        let (dx, dy) = (a[0] - b[0], a[1] - b[1]);
        // Unlike the root of the sum of squares, `hypot` neither overflows nor underflows.
        let straight = libm::hypot(dx, dy);
        match self {
            Self::Euclidean => straight,
            Self::Euc2d => (straight + 0.5).floor(),
            Self::Ceil2d => straight.ceil(),
            // TSPLIB's own order of operations, so that exact roots aren't rounded up.
            Self::Att if straight < 1e150 => ((dx * dx + dy * dy) / 10.0).sqrt().ceil(),
            Self::Att => straight / 10f64.sqrt(),
            Self::Geo => geographic(a.map(radians), b.map(radians)),
            Self::GreatCircle => great_circle(a.map(f64::to_radians), b.map(f64::to_radians)),
        }
    }
}

#[expect(clippy::approx_constant, reason = "TSPLIB defines GEO with this pi")]
fn radians(degrees_and_minutes: f64) -> f64 {
    3.141592 * decimal_degrees(degrees_and_minutes) / 180.0
}

/// From TSPLIB's DDD.MM.
pub fn decimal_degrees(degrees_and_minutes: f64) -> f64 {
    let degrees = degrees_and_minutes.trunc();
    degrees + 5.0 * (degrees_and_minutes - degrees) / 3.0
}

/// The haversine formula, which stays accurate for places close together.
fn great_circle(a: [f64; 2], b: [f64; 2]) -> f64 {
    const MEAN_EARTH_RADIUS: f64 = 6371.0088;
    let [across, up] = [0, 1].map(|axis| libm::sin((a[axis] - b[axis]) / 2.0));
    let haversine = up * up + libm::cos(a[1]) * libm::cos(b[1]) * across * across;
    2.0 * MEAN_EARTH_RADIUS * libm::asin(haversine.clamp(0.0, 1.0).sqrt())
}

fn geographic(a: [f64; 2], b: [f64; 2]) -> f64 {
    const EARTH_RADIUS: f64 = 6378.388;
    let across = libm::cos(a[1] - b[1]);
    let (apart, together) = (libm::cos(a[0] - b[0]), libm::cos(a[0] + b[0]));
    let cosine = 0.5 * ((1.0 + across) * apart - (1.0 - across) * together);
    (EARTH_RADIUS * libm::acos(cosine.clamp(-1.0, 1.0)) + 1.0).trunc()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn metrics_round_as_tsplib_says() {
        let from_origin = |metric: Metric, to| metric.between([0.0, 0.0], to);
        assert_eq!(from_origin(Metric::Euclidean, [3.0, 4.0]), 5.0);
        assert_eq!(from_origin(Metric::Euc2d, [1.0, 1.0]), 1.0);
        assert_eq!(from_origin(Metric::Euc2d, [2.5, 0.0]), 3.0);
        assert_eq!(from_origin(Metric::Ceil2d, [1.0, 1.0]), 2.0);
        assert_eq!(from_origin(Metric::Ceil2d, [3.0, 4.0]), 5.0);
        assert_eq!(from_origin(Metric::Att, [30.0, 10.0]), 10.0);
        assert_eq!(from_origin(Metric::Att, [31.0, 10.0]), 11.0);
        // Half a degree of the equator is 55.66 km.
        assert_eq!(from_origin(Metric::Geo, [0.0, 0.30]), 56.0);
        assert_eq!(from_origin(Metric::Geo, [0.0, -0.30]), 56.0);
        // From the equator to a pole is a quarter of the way round.
        assert!((from_origin(Metric::GreatCircle, [77.0, 90.0]) - 10_007.557).abs() < 1e-3);
    }
}
