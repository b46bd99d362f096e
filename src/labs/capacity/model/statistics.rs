//! Means over independent trials, with their standard errors.

use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Estimate {
    pub mean: f64,
    /// The standard error of the mean, which takes two trials.
    pub error: Option<f64>,
}

/// Welford's running mean and sum of squared deviations.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Mean {
    count: u32,
    mean: f64,
    squares: f64,
}

impl Mean {
    pub fn add(&mut self, value: f64) {
        self.count += 1;
        let gap = value - self.mean;
        self.mean += gap / f64::from(self.count);
        self.squares += gap * (value - self.mean);
    }

    pub fn estimate(self) -> Option<Estimate> {
        let count = f64::from(self.count);
        let error = (self.count > 1).then(|| (self.squares / (count - 1.0) / count).sqrt());
        (self.count > 0).then_some(Estimate { mean: self.mean, error })
    }
}

/// Where a curve of `[x, y]`, in rising order of x, first falls below one half.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Threshold {
    /// It starts below.
    Before(f64),
    /// On the straight line between two points.
    At(f64),
    /// It ends without having fallen.
    Beyond(f64),
}

impl Threshold {
    pub fn of(curve: &[[f64; 2]]) -> Option<Self> {
        Some(match curve.iter().position(|&[_, y]| y < 0.5) {
            None => Self::Beyond(curve.last()?[0]),
            Some(0) => Self::Before(curve[0][0]),
            Some(at) => {
                let ([left, high], [right, low]) = (curve[at - 1], curve[at]);
                Self::At(left + (right - left) * (high - 0.5) / (high - low))
            }
        })
    }

    pub fn value(self) -> Option<f64> {
        if let Self::At(value) = self { Some(value) } else { None }
    }
}
