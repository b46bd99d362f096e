//! The numbers that a study takes from a trial of a Hopfield network.

use super::report::Report;
use super::settings::{Cue, HopfieldSettings};
use crate::runtime::simulation::Measure;

/// These need a cue that names a pattern.
const OF_CUED: [Measure; 3] = [
    Measure { name: "overlap", label: "Overlap with the cued pattern" },
    Measure { name: "exact", label: "Share recalled exactly" },
    Measure { name: "mean_overlap", label: "Overlap, averaged over time" },
];
const OF_ANY: [Measure; 3] = [
    Measure { name: "stable", label: "Share of patterns that are stable" },
    Measure { name: "energy", label: "Final energy" },
    Measure { name: "sweeps", label: "Sweeps" },
];

pub fn of(scene: &HopfieldSettings) -> Vec<Measure> {
    let cued = matches!(scene.cue, Cue::Pattern(_));
    OF_CUED.into_iter().filter(|_| cued).chain(OF_ANY).collect()
}

/// What the measures are taken from.
pub struct Readings<'a> {
    pub energy: f64,
    pub sweeps: u32,
    pub stable_patterns: &'a [bool],
    pub overlaps: &'a [f64],
    pub mean_overlaps: &'a [f64],
    /// Whether the state is the pattern with this index.
    pub is_pattern: &'a dyn Fn(usize) -> bool,
}

impl Readings<'_> {
    pub fn measured(&self, scene: &HopfieldSettings, name: &str) -> Option<f64> {
        let patterns = self.stable_patterns.len();
        match (name, &scene.cue) {
            ("energy", _) => Some(self.energy),
            ("sweeps", _) => Some(self.sweeps.into()),
            ("stable", _) if patterns > 0 => {
                let stable = self.stable_patterns.iter().filter(|&&stable| stable).count();
                Some(stable as f64 / patterns as f64)
            }
            ("overlap", &Cue::Pattern(cued)) => Some(self.overlaps[cued]),
            ("mean_overlap", &Cue::Pattern(cued)) => Some(self.mean_overlaps[cued]),
            ("exact", &Cue::Pattern(cued)) => Some((self.is_pattern)(cued).into()),
            _ => None,
        }
    }
}

pub fn measured(report: &Report, scene: &HopfieldSettings, name: &str) -> Option<f64> {
    let Report { energy, sweeps, ref stable_patterns, ref overlaps, ref mean_overlaps, .. } =
        *report;
    let is_pattern = &|index: usize| overlaps[index] == 1.0;
    Readings { energy, sweeps, stable_patterns, overlaps, mean_overlaps, is_pattern }
        .measured(scene, name)
}
