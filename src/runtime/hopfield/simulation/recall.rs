//! One run from one cue, and what is noted on its way.

use std::collections::BTreeSet;
use std::sync::Arc;

use super::Memory;
use crate::math::bits::Bits;
use crate::math::cells::Cells;
use crate::math::hopfield::couplings::Couplings;
use crate::math::hopfield::network::Network;
use crate::math::hopfield::run::{Run, Update};
use crate::math::hopfield::transform::Carried;
use crate::math::text;
use crate::runtime::hopfield::settings::{Cue, HopfieldSettings};

/// The most patterns whose overlaps are plotted over time.
const PLOTTED_PATTERNS: usize = 6;
/// In larger networks, measuring more than one would slow the run.
const PLOTTED_NEURONS: usize = 1 << 14;
/// In larger networks, a strip would be too much to send with each frame.
pub const STRIP_NEURONS: usize = 1 << 16;

/// The run and what it started from.
pub struct Recall {
    pub(super) run: Run,
    /// Under a transform: the same run without its connections, kept at the same step.
    pub(super) plain: Option<Run>,
    /// The cue as written, and with its noise.
    pub(super) cue: Cells,
    pub(super) noisy: Cells,
    pub(super) clamped: Bits,
}

/// What the page and the result show of a run's past.
#[derive(Default)]
pub struct Notes {
    /// The patterns whose overlaps are measured at every step, after the energy.
    pub plotted: Vec<usize>,
    /// The steps of the strip, in order, and the states at those that have been reached.
    pub strip_steps: Vec<u64>,
    pub strip: Vec<Cells>,
    /// The state and energy at the start and after each sweep, if the result is to have them.
    pub trace: Vec<(Cells, f64)>,
}

/// Steps a second.
pub fn pace(scene: &HopfieldSettings, steps_per_sweep: f64) -> f64 {
    match scene.update {
        // Whole-grid changes stay below three a second, which is safe to watch.
        Update::Synchronous => 2.0,
        _ if scene.temperature > 0.0 => steps_per_sweep * 2.0,
        _ if scene.is_text() => (text::BLOCK as f64 * 12.0).max(steps_per_sweep / 5.0),
        _ => (steps_per_sweep / 2.0).max(3.0),
    }
}

impl Memory {
    pub(super) fn start_recall(&self, cue: Cells, noisy: Cells) -> Recall {
        let (scene, seed) = (&self.scene, self.seed);
        let weights = &self.trained.as_ref().expect("the network is trained").couplings;
        let clamped = scene.clamp.cells(&cue);
        let start = |weights: Arc<dyn Couplings>| {
            let couplings = scene.learning.activation.couple(weights);
            let network = Network { couplings, bias: scene.bias.compact(), tie: scene.tie };
            let state = network.in_state(noisy.start(scene.unknown, seed));
            Run::new(state, &clamped, scene.dynamics(seed))
        };
        let carried = scene.transform.map(|transform| {
            let (memory, weight) = (weights.clone(), scene.stored_field() / 2.0);
            start(Arc::new(Carried { memory, transform, grid: scene.grid, weight }))
        });
        let (run, plain) = match carried {
            Some(carried) => (carried, Some(start(weights.clone()))),
            None => (start(weights.clone()), None),
        };
        Recall { run, plain, cue, noisy, clamped }
    }

    /// Starts the run from the scene's own cue.
    pub(super) fn begin(&mut self) {
        let cue = self.scene.cue_from(|index| self.patterns[index].clone());
        let noisy = self.scene.noisy(&cue, self.seed);
        let mut recall = self.start_recall(cue, noisy);
        recall.run.average_overlaps(&self.patterns);
        self.notes.plotted = self.nearest_patterns(&recall.noisy);
        if self.scene.grid.len() <= STRIP_NEURONS {
            self.notes.strip_steps = Vec::from_iter(BTreeSet::from_iter(self.scene.strip.clone()));
        }
        self.recall = Some(recall);
    }

    /// The cued pattern and those most like the start or its inverse, in the scene's order.
    fn nearest_patterns(&self, start: &Cells) -> Vec<usize> {
        let dot = start.dots();
        let mut nearest: Vec<usize> = (0..self.patterns.len()).collect();
        nearest.sort_by_cached_key(|&index| {
            (self.scene.cue != Cue::Pattern(index), -dot(&self.patterns[index]).abs())
        });
        nearest.truncate(if start.len() <= PLOTTED_NEURONS { PLOTTED_PATTERNS } else { 1 });
        nearest.sort_unstable();
        nearest
    }

    /// Works towards step `until`, stopping wherever the trace or the strip takes note.
    pub(super) fn advance_run(&mut self, until: u64) -> bool {
        let run = &mut self.recall.as_mut().expect("the run is prepared").run;
        let notes = &mut self.notes;
        let traced = self.extras.contains(&"trace");
        let next_entry = traced.then(|| notes.trace.len() as u64 * run.steps_per_sweep());
        let next_picture = notes.strip_steps.get(notes.strip.len()).copied();
        if !run.advance(next_entry.into_iter().chain(next_picture).fold(until, u64::min)) {
            return false;
        }
        if next_entry == Some(run.steps()) {
            notes.trace.push((run.state().cells().clone(), run.state().energy()));
        }
        if next_picture == Some(run.steps()) {
            notes.strip.push(run.state().cells().clone());
        }
        run.steps() >= until || run.outcome().is_some()
    }
}
