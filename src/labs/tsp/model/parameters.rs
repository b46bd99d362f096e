//! The methods' parameters by name, with the ranges that keep every sum finite.

use super::annealed::Annealed;
use super::energy::Weights;
use super::hopfield_tank::HopfieldTank;
use super::multiscale::Multiscale;
use super::network::{Method, Settings};
use super::smooth::Smooth;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Parameter {
    pub key: &'static str,
    pub least: f64,
    pub most: f64,
    pub whole: bool,
}

const fn real(key: &'static str, least: f64, most: f64) -> Parameter {
    Parameter { key, least, most, whole: false }
}

const fn whole(key: &'static str, least: f64, most: f64) -> Parameter {
    Parameter { key, least, most, whole: true }
}

const fn weight(key: &'static str) -> Parameter {
    real(key, 0.0, 1e9)
}

const ANNEALED: &[Parameter] =
    &[real("gamma", 0.0, 100.0), real("cooling", 1e-4, 1.0), whole("rounds", 0.0, 1e5)];

const MULTISCALE: &[Parameter] = &[
    real("gamma", 0.0, 100.0),
    real("cooling", 1e-4, 1.0),
    whole("region", 8.0, 50.0),
    whole("rounds_per_city", 1.0, 1e3),
];

const SMOOTH: &[Parameter] = &[
    weight("a"),
    weight("b"),
    weight("c"),
    weight("d"),
    weight("m"),
    real("rate", 1e-6, 1.0),
    real("x0", 0.0, 1e9),
    real("u0", 1e-6, 1e9),
    real("sharpening", 1.0, 1e3),
    real("noise", 0.0, 1.0),
    whole("sweeps", 1.0, 1e6),
];

const HOPFIELD_TANK: &[Parameter] = &[
    weight("a"),
    weight("b"),
    weight("c"),
    weight("d"),
    weight("m"),
    real("u0", 1e-9, 1e9),
    real("tau", 1e-9, 1e9),
    real("time_step", 1e-12, 1e9),
    real("noise", 0.0, 1e3),
    whole("max_steps", 1.0, 1e6),
];

impl Method {
    pub fn parameters(self) -> &'static [Parameter] {
        match self {
            Self::Annealed => ANNEALED,
            Self::Smooth => SMOOTH,
            Self::HopfieldTank => HOPFIELD_TANK,
            Self::Multiscale => MULTISCALE,
        }
    }
}

enum Slot<'a> {
    Real(&'a mut f64),
    Whole(&'a mut u32),
}

impl Settings {
    /// `key` is one of the method's [`Method::parameters`].
    pub fn get(mut self, key: &str) -> f64 {
        match self.slot(key) {
            Slot::Real(value) => *value,
            Slot::Whole(value) => f64::from(*value),
        }
    }

    /// `value` is within the parameter's range.
    pub fn set(&mut self, key: &str, value: f64) {
        match self.slot(key) {
            Slot::Real(slot) => *slot = value,
            Slot::Whole(slot) => *slot = value as u32,
        }
    }

    fn slot(&mut self, key: &str) -> Slot<'_> {
        use Settings as S;
        Slot::Real(match (self, key) {
            (S::Annealed(Annealed { rounds: count, .. }), "rounds")
            | (S::Multiscale(Multiscale { region: count, .. }), "region")
            | (S::Multiscale(Multiscale { rounds_per_city: count, .. }), "rounds_per_city")
            | (S::Smooth(Smooth { sweeps: count, .. }), "sweeps")
            | (S::HopfieldTank(HopfieldTank { max_steps: count, .. }), "max_steps") => {
                return Slot::Whole(count);
            }
            (S::Annealed(own), "gamma") => &mut own.gamma,
            (S::Annealed(own), "cooling") => &mut own.cooling,
            (S::Multiscale(own), "gamma") => &mut own.gamma,
            (S::Multiscale(own), "cooling") => &mut own.cooling,
            (S::Smooth(own), "rate") => &mut own.rate,
            (S::Smooth(own), "x0") => &mut own.x0,
            (S::Smooth(own), "u0") => &mut own.u0,
            (S::Smooth(own), "sharpening") => &mut own.sharpening,
            (S::Smooth(own), "noise") => &mut own.noise,
            (S::Smooth(own), _) => weight_named(&mut own.weights, key),
            (S::HopfieldTank(own), "u0") => &mut own.u0,
            (S::HopfieldTank(own), "tau") => &mut own.tau,
            (S::HopfieldTank(own), "time_step") => &mut own.time_step,
            (S::HopfieldTank(own), "noise") => &mut own.noise,
            (S::HopfieldTank(own), _) => weight_named(&mut own.weights, key),
            (S::Annealed(_) | S::Multiscale(_), _) => unreachable!("{key} is not listed"),
        })
    }
}

fn weight_named<'a>(weights: &'a mut Weights, key: &str) -> &'a mut f64 {
    match key {
        "a" => &mut weights.a,
        "b" => &mut weights.b,
        "c" => &mut weights.c,
        "d" => &mut weights.d,
        "m" => &mut weights.m,
        _ => unreachable!("{key} is not listed"),
    }
}

/// A parameter as the networks use it. Flushing tiny values keeps products from turning denormal.
pub(super) fn narrow(value: f64) -> f32 {
    if value < 1e-12 { 0.0 } else { value as f32 }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_parameter_has_a_place_of_its_own_and_a_default_within_its_range() {
        for method in Method::ALL {
            let mut settings = method.settings(10);
            for (k, parameter) in (1..).zip(method.parameters()) {
                assert!((parameter.least..=parameter.most).contains(&settings.get(parameter.key)));
                settings.set(parameter.key, f64::from(k));
            }
            for (k, parameter) in (1..).zip(method.parameters()) {
                assert_eq!(settings.get(parameter.key), f64::from(k));
            }
        }
    }
}
