//! The plane of two neurons' outputs: its energy, and where each point is heading.

use serde::{Deserialize, Serialize};

use super::circuit::Circuit;

/// Samples along each side of the plane.
pub const SIDE: usize = 73;

/// Each list has a sample for every point, row by row, from both neurons off to both on. The first
/// neuron runs along the rows.
#[derive(Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Portrait {
    pub energy: Vec<f64>,
    /// For each neuron, `g(h) - s`: how far an update would move it. Zero on its nullcline.
    pub gaps: [Vec<f64>; 2],
    /// For each neuron, `ds/dt` in continuous time, else its gap; zero if it is clamped.
    pub motion: [Vec<f64>; 2],
}

impl Portrait {
    pub fn new(circuit: &Circuit, free: &[u32], continuous: bool) -> Self {
        let (mut portrait, activation) = (Self::default(), circuit.activation);
        for at in 0..SIDE * SIDE {
            let levels = [at % SIDE, at / SIDE].map(|k| 2.0 * k as f64 / (SIDE - 1) as f64 - 1.0);
            let values = levels.map(|level| activation.unipolar(level));
            portrait.energy.push(circuit.energy(&values));
            for (i, (level, value)) in levels.into_iter().zip(values).enumerate() {
                let field = circuit.field(i, &values);
                let gap = circuit.respond(field, value) - value;
                portrait.gaps[i].push(gap);
                portrait.motion[i].push(match continuous {
                    _ if !free.contains(&(i as u32)) => 0.0,
                    false => gap,
                    true if level.abs() == 1.0 => 0.0,
                    // ds/dt = g'(u) (h - u).
                    true => {
                        let slope = (1.0 - level * level) * (1.0 - activation.low()) / 2.0;
                        slope * (circuit.gain * field - libm::atanh(level))
                    }
                });
            }
        }
        portrait
    }
}
