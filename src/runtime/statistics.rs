//! Means over independent trials, with their standard errors.

use serde::{Deserialize, Serialize};

use crate::words::decimal;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Estimate {
    pub mean: f64,
    /// The standard error of the mean, which takes two trials.
    pub error: Option<f64>,
}

impl Estimate {
    /// Such as `0.98 ± 0.004`.
    pub fn written(self) -> String {
        let error = self.error.map(|error| format!(" ± {}", decimal(error)));
        decimal(self.mean) + &error.unwrap_or_default()
    }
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

    pub fn count(self) -> u32 {
        self.count
    }

    pub fn estimate(self) -> Option<Estimate> {
        let count = f64::from(self.count);
        let error = (self.count > 1).then(|| (self.squares / (count - 1.0) / count).sqrt());
        (self.count > 0).then_some(Estimate { mean: self.mean, error })
    }
}
