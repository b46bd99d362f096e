//! What can be said of a field without running it.

use std::f64::consts::{PI, TAU};

use super::kernel::Kernel;

/// Where `holds` stops being true, between a value at which it is and one at which it is not.
fn edge(mut inside: f64, mut outside: f64, holds: impl Fn(f64) -> bool) -> f64 {
    for _ in 0..60 {
        let middle = (inside + outside) / 2.0;
        *if holds(middle) { &mut inside } else { &mut outside } = middle;
    }
    inside
}

/// The level of a domain: the largest root of `z = tanh(K z)`.
pub fn plateau(coupling: f64) -> f64 {
    if coupling > 1.0 { edge(0.0, 1.0, |z| libm::tanh(coupling * z) > z) } else { 0.0 }
}

/// The least correlation length for a Gaussian kernel in three dimensions, at `T = 1 / K`.
pub fn correlation_length(sigma: f64, coupling: f64) -> Option<f64> {
    (coupling > 1.0).then(|| sigma * PI * (2.0 / 3.0 / libm::log(coupling)).sqrt())
}

/// Going from long waves along an axis to short ones, the last that grows from z = 0. A wave
/// grows if K times the kernel's response to it is above 1.
pub fn shortest_growing_wave(kernel: Kernel, coupling: f64) -> Option<f64> {
    let weights = kernel.weights();
    let grows = |wavenumber: f64| {
        let phase = |at: usize| wavenumber * at.abs_diff(weights.len() / 2) as f64;
        let terms = weights.iter().enumerate().map(|(at, weight)| weight * libm::cos(phase(at)));
        coupling * terms.sum::<f64>() > 1.0
    };
    // The steps are too short to pass over a dip in the response.
    let mut tried = (1..=weights.len()).map(|k| PI * k as f64 / weights.len() as f64);
    let fading = tried.find(|&wavenumber| !grows(wavenumber));
    (coupling > 1.0).then(|| TAU / fading.map_or(PI, |fading| edge(0.0, fading, grows)))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::labs::field::model::kernel::Shape;

    #[test]
    fn plateaus_are_the_published_roots() {
        assert!((plateau(2.0) - 0.957_504).abs() < 1e-6);
        assert!((plateau(1.08) - 0.457_257).abs() < 1e-6);
        assert_eq!(plateau(1.0), 0.0);
    }

    /// A Gaussian of width s along each of three axes has a root-mean-square radius of s √3.
    #[test]
    fn the_correlation_length_is_the_shortest_wave_that_grows() {
        for coupling in [1.08, 2.0, 5.0] {
            let wave =
                shortest_growing_wave(Kernel { shape: Shape::Gaussian, range: 3.0 }, coupling);
            let length = correlation_length(3.0 * 3f64.sqrt(), coupling);
            assert!((wave.unwrap() / length.unwrap() - 1.0).abs() < 1e-3, "{coupling}");
        }
        assert_eq!(correlation_length(1.0, 1.0), None);
    }
}
