//! What the page draws of the flow lab. The overlaps over time are in the timeline.

use serde::{Deserialize, Serialize};

use super::{Flow, TEMPERATURES};
use crate::labs::flow::model::fixed::FixedPoint;
use crate::labs::flow::model::path::Path;
use crate::labs::flow::model::steady::Steady;
use crate::labs::flow::model::{Overlaps, distance, overlaps};

/// Trails are followed for at most this many sweeps.
pub const LONGEST_TRAIL: f64 = 40.0;
/// Arrows along each side of the plane.
const ARROWS: usize = 20;
/// A line has a point each time it has moved this far, and at most so many of them.
const STRIDE: f64 = 0.01;
const MOST_POINTS: usize = 2000;

#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub struct Frame {
    pub theory: Vec<f64>,
    pub network: Option<Vec<f64>>,
    /// The network's largest difference from the theory so far, rounded up.
    pub gap: Option<f64>,
}

#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub struct Analysis {
    /// The settings that `steady` belongs to.
    pub mixing: Vec<f64>,
    pub start: Vec<f64>,
    /// For two patterns.
    pub portrait: Option<Portrait>,
    pub critical: Option<f64>,
    /// From cold to warm; empty until all have been found.
    pub steady: Vec<Steady>,
}

/// Points in the plane, each with its step.
pub type Line = Vec<(u64, [f64; 2])>;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Portrait {
    /// Places, and the velocity at each.
    pub arrows: Vec<[[f64; 2]; 2]>,
    pub fixed_points: Vec<FixedPoint>,
    pub path: Line,
    pub trails: Vec<Line>,
}

fn in_plane(q: &Overlaps) -> [f64; 2] {
    [q[0], q[1]]
}

fn line(path: &Path) -> Line {
    let mut kept: Option<&Overlaps> = None;
    let points = path.points().iter().enumerate().filter(|&(step, q)| {
        let keep = step == path.steps() || kept.is_none_or(|kept| distance(kept, q) > STRIDE);
        kept = if keep { Some(q) } else { kept };
        keep
    });
    points.map(|(step, q)| (step as u64, in_plane(q))).take(MOST_POINTS).collect()
}

impl Flow {
    pub(super) fn make_portrait(&self) -> Portrait {
        let centre = |at: usize| (2 * at + 1) as f64 / ARROWS as f64 - 1.0;
        let arrow = |i: usize| {
            let at = [centre(i % ARROWS), centre(i / ARROWS)];
            [at, in_plane(&self.equation.velocity(&overlaps(&at)))]
        };
        Portrait {
            arrows: (0..ARROWS * ARROWS).map(arrow).collect(),
            fixed_points: self.equation.fixed_points(),
            path: line(&self.path),
            trails: self.trails.iter().map(line).collect(),
        }
    }

    pub(super) fn rounded_gap(&self) -> Option<f64> {
        Some((self.network.as_ref()?.gap(self.path.points(), self.step) * 1e3).ceil() / 1e3)
    }

    pub(super) fn make_frame(&self) -> Frame {
        let network = self.network.as_ref();
        Frame {
            theory: self.listed(self.theory()).to_vec(),
            network: network.map(|network| self.listed(&network.history()[self.step]).to_vec()),
            gap: self.rounded_gap(),
        }
    }

    pub(super) fn make_analysis(&self) -> Analysis {
        Analysis {
            mixing: self.scene.mixing.to_vec(),
            start: self.scene.start.clone(),
            portrait: self.portrait.clone(),
            critical: self.critical,
            steady: if self.steady.len() == TEMPERATURES {
                self.steady.clone()
            } else {
                Vec::new()
            },
        }
    }
}
