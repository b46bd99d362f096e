//! The run of a scene that still lacks its data, such as an empty map.

use std::marker::PhantomData;

use serde_json::{Map, Value};

use super::lab::Lab;
use super::simulation::{Clock, Simulation};
use super::verdict::{Tone, Verdict};

/// Settings that may be valid and yet have nothing to run.
pub trait Incomplete: Lab {
    /// Says what to add next, if anything is [missing](Lab::missing).
    fn advice(&self) -> Option<String>;
}

/// It has no steps and nothing to draw, and its verdict is the advice.
pub struct Idle<L> {
    advice: String,
    lab: PhantomData<L>,
}

impl<L: Incomplete> Simulation for Idle<L> {
    type Settings = L;
    type Checkpoint = ();
    type Frame = ();
    type Analysis = ();
    type Report = Map<String, Value>;

    const EXTRAS: &[&str] = &[];
    const FIELDS: &[&str] = &[];

    fn new(scene: &L, _: u64, _: &[&'static str], _: Option<Self>) -> Self {
        Self { advice: scene.advice().unwrap_or_default(), lab: PhantomData }
    }

    fn clock(&self) -> Clock {
        Clock { step: 0, steps_per_sweep: 1, pace: 1.0, ended: true }
    }

    fn advance(&mut self, _: u64) -> bool {
        true
    }

    fn checkpoint(&self) {}

    fn checkpoint_bytes(&self) -> usize {
        0
    }

    fn restore(&mut self, (): &()) {}

    fn measure(&self) -> Vec<f64> {
        Vec::new()
    }

    fn frame(&mut self) {}

    fn analysis(&mut self) {}

    fn verdict(&self) -> Verdict {
        Verdict::new(Tone::Neutral, self.advice.clone())
    }

    fn report(&self) -> Self::Report {
        Self::Report::default()
    }

    fn summary(&self) -> String {
        String::new()
    }
}
