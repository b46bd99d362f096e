//! The memory lab's result, for programs and for terminals.

use serde_json::Value;

use super::Memory;
use crate::error::{Error, Result};
use crate::limits::{self, at_most};
use crate::math::cells::Cells;
use crate::math::hopfield::recognise::recognise;
use crate::math::hopfield::rules::Rule;
use crate::math::hopfield::run::Outcome;
use crate::runtime::hopfield::settings::HopfieldSettings;
use crate::runtime::json::{Object, number, numbers};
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
            "weights" if scene.learning.rule == Rule::Dense && scene.weights.is_none() => {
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

pub fn result(memory: &Memory) -> Object {
    let mut out = Object::default();
    write_ending(memory, &mut out);
    for &extra in &memory.extras {
        out.put(extra, extra_field(memory, extra));
    }
    out
}

/// The fields that are always given.
pub fn write_ending(memory: &Memory, out: &mut Object) {
    let (run, state) = (memory.run(), memory.run().state());
    run.outcome().unwrap_or(Outcome::Limit).write(out);
    out.put("state", state.cells().to_string());
    out.put_unless("text", memory.text().as_deref().map(str::trim_end), None);
    out.put("energy", number(state.energy()));
    out.put("sweeps", run.sweeps_with_change());
    out.put("overlaps", numbers(memory.overlaps()));
    out.put(
        "stable_patterns",
        memory.survey.restless.iter().map(|&cells| cells == 0).collect::<Value>(),
    );
    out.put("match", memory.recognised().write());
    out.put_unless("converged", memory.converged(), None);
    let plain = memory.recall().plain.as_ref().map(|plain| {
        let (mut out, cells) = (Object::default(), plain.state().cells());
        plain.outcome().unwrap_or(Outcome::Limit).write(&mut out);
        out.put("state", cells.to_string());
        out.put("match", recognise(cells, &memory.stored()).write());
        Value::from(out)
    });
    out.put_unless("plain", plain, None);
    out.put_unless("training", memory.record().map(|record| record.write()), None);
}

fn extra_field(memory: &Memory, name: &str) -> Value {
    let (state, neurons) = (memory.run().state(), memory.scene.grid.len());
    let entry = |(cells, energy): &(Cells, f64)| {
        let mut entry = Object::default();
        entry.put("state", cells.to_string());
        entry.put("energy", number(*energy));
        entry
    };
    match name {
        "weights" => memory.matrix().into_iter().flatten().map(numbers).collect(),
        "saved" => {
            let scene = &memory.scene;
            memory.learned().map(|learned| scene.write_saved(scene.learning.rule, learned)).into()
        }
        "fields" => numbers((0..neurons).map(|i| state.field(i))),
        "trace" => memory.trace.iter().map(entry).collect(),
        _ => state.network().stable_states(neurons).iter().map(Cells::to_string).collect(),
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
        let stable = memory.survey.restless.iter().filter(|&&cells| cells == 0).count();
        lines.push(format!("Stable: {stable} of {}", count(scene.patterns.len(), "pattern")));
    }
    lines.extend(memory.record().map(|record| record.summary()));
    lines.join("\n")
}
