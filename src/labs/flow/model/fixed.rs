//! Where the flow stands still, and whether it stays there when pushed.

use serde::{Deserialize, Serialize};

use super::equation::Equation;
use super::{Overlaps, distance, moved, overlaps, size};

/// A push that grows or fades more slowly than this, per sweep, does neither.
const NEUTRAL: f64 = 1e-7;
/// Fixed points closer than this are one.
const APART: f64 = 2e-3;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Kind {
    Attractor,
    Saddle,
    Repeller,
    /// The linear terms don't decide, as at a critical temperature.
    Marginal,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct FixedPoint {
    pub at: Overlaps,
    pub kind: Kind,
}

impl Kind {
    pub fn is_unstable(self) -> bool {
        matches!(self, Self::Saddle | Self::Repeller)
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Attractor => "attractor",
            Self::Saddle => "saddle",
            Self::Repeller => "repeller",
            Self::Marginal => "marginal",
        }
    }
}

impl Equation {
    /// The fixed point that Newton's method reaches from `q`.
    pub fn fixed_point_near(&self, q: &Overlaps) -> Option<FixedPoint> {
        self.solve(self.gain().apply(q))
    }

    /// Works on `y = A q / T`, where a saddle is as easy to hit in the cold as in the warm.
    fn solve(&self, mut pull: Overlaps) -> Option<FixedPoint> {
        let gain = self.gain();
        let residual = |pull: &Overlaps| moved(pull, -1.0, &gain.apply(&self.response(pull)));
        for _ in 0..48 {
            let slope = gain.times(&self.slope(&pull)).shifted(-1.0);
            match slope.solve(residual(&pull)) {
                Some(step) if size(&step) > 1e-15 * (1.0 + size(&pull)) => {
                    pull = moved(&pull, 1.0, &step);
                }
                _ => break,
            }
        }
        // A sum, and not `size`, so that an overflow is not passed over.
        let left: f64 = residual(&pull).iter().map(|entry| entry.abs()).sum();
        (left <= 1e-13 * (1.0 + gain.norm())).then(|| {
            let jacobian = self.slope(&pull).times(gain).shifted(-1.0);
            let kind = match (jacobian.growth(), -jacobian.over(-1.0).growth()) {
                (most, _) if most < -NEUTRAL => Kind::Attractor,
                (most, _) if most <= NEUTRAL => Kind::Marginal,
                (_, least) if least > NEUTRAL => Kind::Repeller,
                _ => Kind::Saddle,
            };
            FixedPoint { at: self.response(&pull), kind }
        })
    }

    /// The fixed points of two overlaps, from left to right. The search starts from a grid of
    /// fields on the neurons where the patterns agree, and on those where they differ.
    pub fn fixed_points(&self) -> Vec<FixedPoint> {
        const FIELDS: [f64; 13] =
            [0.0, 0.3, -0.3, 0.7, -0.7, 1.2, -1.2, 2.0, -2.0, 3.5, -3.5, 20.0, -20.0];
        let mut found: Vec<FixedPoint> = Vec::new();
        for (agree, differ) in FIELDS.iter().flat_map(|a| FIELDS.map(|b| (*a, b))) {
            let point = self.solve(overlaps(&[(agree + differ) / 2.0, (agree - differ) / 2.0]));
            let is_new =
                |point: &FixedPoint| found.iter().all(|old| distance(&old.at, &point.at) > APART);
            found.extend(point.filter(is_new));
        }
        found.sort_by_key(|point| point.at.map(|q| (q / APART).round() as i32));
        found
    }
}
