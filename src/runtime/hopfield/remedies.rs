//! Trying remedies before they are offered.

use serde_json::Value;

use super::settings::HopfieldSettings;
use crate::runtime::json::{self, Node, Object};
use crate::runtime::settings::{Settings, read_over, write_over};
use crate::runtime::verdict::Remedy;
use crate::words::{count, percent};

/// Remedies are tried only in networks of at most so many neurons times patterns squared.
const TRIED_WORK: u64 = 1 << 26;
const TRIED_NEURONS: usize = 1 << 16;
/// A trial is given up after so many pieces of its run.
pub const TRIED_PIECES: usize = 32;

impl HopfieldSettings {
    /// The settings after a remedy, unless they would be refused.
    fn remedied(&self, remedy: &Remedy) -> Option<Self> {
        let base = Self { patterns: self.patterns.clone(), ..Self::default() };
        let mut keys = Object::default();
        write_over(self, &base, &mut keys);
        let mut document = Value::from(keys);
        for (key, value) in &remedy.settings {
            json::set(&mut document, key, value).ok()?;
        }
        read_over(&Node::root(&document), base).ok().filter(|scene| scene.check().is_ok())
    }

    /// The remedies that help, and of those that set the same key, only the first. `helps` runs
    /// the remedied settings, and gives `None` if that would take too long to find out.
    pub fn helpful(
        &self,
        remedies: Vec<Remedy>,
        helps: impl Fn(&Self) -> Option<bool>,
    ) -> Vec<Remedy> {
        let work = self.grid.len() as u64 * (self.patterns.len() as u64).pow(2);
        let is_small = self.grid.len() <= TRIED_NEURONS && work <= TRIED_WORK;
        let mut kept: Vec<Remedy> = Vec::new();
        for remedy in remedies {
            let may_help =
                || self.remedied(&remedy).is_some_and(|it| !is_small || helps(&it) != Some(false));
            if kept.iter().all(|earlier| earlier.settings[0].0 != remedy.settings[0].0)
                && may_help()
            {
                kept.push(remedy);
            }
        }
        kept
    }

    /// Ever less noise, from half as much and at most `most`. No noise at all is left out, as
    /// that would only copy the answer into the cue.
    pub fn less_noise(&self, most: f64) -> Vec<Remedy> {
        let halves = |from: usize| {
            std::iter::successors(Some(from), |at| Some(at / 2)).take_while(|&at| at > 0)
        };
        let noise = halves(((self.noise / 2.0).min(most) * 100.0) as usize).map(|hundredths| {
            let noise = hundredths as f64 / 100.0;
            Remedy::new(format!("Lower the noise to {}", percent(noise)), "noise", noise)
        });
        let flips =
            halves((self.flips / 2).min((most * self.grid.len() as f64) as usize)).map(|flips| {
                Remedy::new(format!("Flip only {}", count(flips, "cell")), "flips", flips)
            });
        noise.chain(flips).take(4).collect()
    }
}
