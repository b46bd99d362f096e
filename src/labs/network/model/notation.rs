//! Ways of writing one and the same network, in which courses differ.

use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Notation {
    /// A bias b is written as the threshold `theta = -b`.
    pub thresholds: bool,
    /// The energy is written without its 1/2. All of it is doubled, the biases' term too, or else
    /// a flip could raise it.
    pub double_energy: bool,
}

impl Notation {
    /// The number that is written for a bias, and the bias for a number that is written.
    pub fn convert(self, bias: f64) -> f64 {
        if self.thresholds { 0.0 - bias } else { bias }
    }

    pub fn bias_name(self) -> &'static str {
        if self.thresholds { "threshold" } else { "bias" }
    }

    pub fn bias_title(self) -> &'static str {
        if self.thresholds { "Threshold" } else { "Bias" }
    }

    pub fn energy_scale(self) -> f64 {
        if self.double_energy { 2.0 } else { 1.0 }
    }
}
