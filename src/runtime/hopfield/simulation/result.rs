//! A Hopfield network's result, for programs and for terminals.

use super::Memory;
use crate::error::{Error, Result};
use crate::limits::{self, at_most};
use crate::math::cells::Cells;
use crate::math::hopfield::recognise::recognise;
use crate::math::hopfield::rules::Rule;
use crate::math::hopfield::run::{Outcome, Run};
use crate::runtime::hopfield::report::{Moment, Plain, Report};
use crate::runtime::hopfield::settings::HopfieldSettings;
use crate::words::{count, decimal};

/// A terminal shows grids up to this many cells a side, and this many overlaps.
const PRINTED_SIDE: usize = 80;
const PRINTED_OVERLAPS: usize = 8;

pub fn check_extras(scene: &HopfieldSettings, extras: &[&str]) -> Result<()> {
    const FIX: &str = "Use a smaller network, or don't ask for this field";
    let neurons = scene.grid.len();
    for &extra in extras {
        let place = format!("show {extra}");
        match extra {
            "weights" if scene.learning.rule == Rule::Dense && !scene.gives_weights() => {
                return Err(Error::new(
                    place,
                    "the dense rule has no pair weights",
                    "Use another rule, or don't ask for this field",
                ));
            }
            "weights" => at_most(place, neurons, limits::WRITTEN_MATRIX_NEURONS, "neurons", FIX)?,
            "saved" if !scene.trains_in_epochs() => {
                let fix =
                    "Store patterns under backprop or unlearning, or don't ask for this field";
                return Err(Error::new(place, "nothing is trained in epochs here", fix));
            }
            "saved" if scene.has_random_patterns() => {
                let cause = "random patterns change with the seed, so their weights can't be saved";
                return Err(Error::new(
                    place,
                    cause,
                    "List the patterns, or don't ask for this field",
                ));
            }
            "stable_states" => at_most(place, neurons, limits::ENUMERATED_NEURONS, "neurons", FIX)?,
            "trace" => {
                let cells = neurons as u64 * u64::from(scene.max_sweeps);
                at_most(
                    place,
                    cells,
                    limits::TRACE_CELLS,
                    "cells (neurons times max_sweeps)",
                    "Lower max_sweeps",
                )?;
            }
            _ => {}
        }
    }
    Ok(())
}

impl Memory {
    /// The fields that are always given.
    pub fn basic_result(&self) -> Report {
        let (run, cues) = (self.run(), self.cue_endings());
        let plain = |plain: &Run| Plain {
            outcome: plain.outcome().map(Outcome::ending),
            period: plain.outcome().and_then(Outcome::period),
            state: plain.state().cells().to_string(),
            matched: recognise(plain.state().cells(), &self.stored()).into(),
        };
        Report {
            outcome: run.outcome().map(Outcome::ending),
            period: run.outcome().and_then(Outcome::period),
            state: self.state().to_string(),
            text: self.text().map(|text| text.trim_end().to_owned()),
            energy: run.state().energy(),
            sweeps: run.sweeps_with_change(),
            overlaps: self.overlaps(),
            mean_overlaps: run.mean_overlaps(),
            stable_patterns: self.stable_patterns(),
            matched: self.recognised().into(),
            converged: self.converged(),
            plain: self.recall().plain.as_ref().map(plain),
            training: self.record().map(|record| record.report()),
            cues: (!cues.is_empty()).then(|| cues.iter().map(|cue| self.cue_report(cue)).collect()),
            ..Report::default()
        }
    }

    /// With the fields that were asked for.
    pub fn result(&self) -> Report {
        let (scene, run, state) = (&self.scene, self.run(), self.run().state());
        let (neurons, asked) = (scene.grid.len(), |name| self.extras.contains(&name));
        let moment = |(cells, energy): &(Cells, f64)| Moment {
            state: cells.to_string(),
            values: None,
            energy: *energy,
        };
        // After a step back, the trace is known further than the present step.
        let so_far = (run.steps() / run.steps_per_sweep()) as usize + 1;
        let stable_states =
            || state.network().stable_states(neurons).iter().map(Cells::to_string).collect();
        let learned = self.learned().filter(|_| asked("saved"));
        Report {
            weights: asked("weights").then(|| self.matrix().unwrap_or_default()),
            fields: asked("fields").then(|| (0..neurons).map(|i| state.field(i)).collect()),
            trace: asked("trace")
                .then(|| self.notes.trace.iter().take(so_far).map(moment).collect()),
            stable_states: asked("stable_states").then(stable_states),
            saved: learned.map(|learned| scene.write_saved(scene.learning.rule, learned)),
            ..self.basic_result()
        }
    }
}

pub fn summary(memory: &Memory) -> String {
    let (scene, grid) = (&memory.scene, memory.scene.grid);
    let mut lines = Vec::new();
    if let Some(text) = memory.text() {
        lines.push(text.trim_end().replace(char::is_control, " "));
    } else if grid.width.max(grid.height) <= PRINTED_SIDE {
        let cells = memory.state().to_string();
        lines.extend((0..grid.height).map(|y| cells[y * grid.width..][..grid.width].to_owned()));
    }
    if !lines.is_empty() {
        lines.push(String::new());
    }
    lines.push(format!("Energy: {}", decimal(memory.run().state().energy())));
    if !scene.patterns.is_empty() {
        let mut overlaps: Vec<(usize, f64)> = memory.overlaps().into_iter().enumerate().collect();
        overlaps.sort_by(|a, b| b.1.abs().total_cmp(&a.1.abs()));
        let written =
            |&(index, overlap): &(usize, f64)| format!("{} {overlap:.2}", scene.label(index));
        let largest: Vec<String> = overlaps.iter().take(PRINTED_OVERLAPS).map(written).collect();
        let more = if overlaps.len() > largest.len() { ", …" } else { "" };
        lines.push(format!("Overlaps: {}{more}", largest.join(", ")));
        if scene.temperature > 0.0 {
            let means = memory.run().mean_overlaps();
            let largest = overlaps.iter().take(PRINTED_OVERLAPS);
            let means: Vec<String> =
                largest.map(|&(index, _)| written(&(index, means[index]))).collect();
            lines.push(format!("Mean overlaps: {}{more}", means.join(", ")));
        }
        let stable = memory.survey.unstable_cells.iter().filter(|&&cells| cells == 0).count();
        lines.push(format!("Stable: {stable} of {}", count(scene.patterns.len(), "pattern")));
    }
    for (index, (cue, ending)) in scene.cues.iter().zip(memory.cue_endings()).enumerate() {
        let sweeps = count(ending.sweeps, "sweep");
        lines.push(format!("From {}: {}, after {sweeps}", cue.label(index), ending.caption));
    }
    lines.extend(memory.record().map(|record| record.summary()));
    lines.join("\n")
}
