//! The BAM lab's result, for programs and for terminals.

use super::Bam;
use super::survey::{holds, is_stable};
use crate::error::Result;
use crate::labs::bam::limits::{self, at_most};
use crate::labs::bam::model::{Both, Side};
use crate::labs::bam::report::{Report, State};
use crate::labs::bam::settings::BamSettings;
use crate::math::cells::Cells;
use crate::runtime::outcome::Ending;
use crate::words::{count, decimal};

/// A terminal shows layers up to this many cells a side.
const PRINTED_SIDE: usize = 80;

pub fn check_extras(scene: &BamSettings, extras: &[&str]) -> Result<()> {
    const FIX: &str = "Use smaller layers, or don't ask for this field";
    let [n, m] = scene.sizes().0.map(|size| size as u64);
    if extras.contains(&"weights") {
        let most = limits::WRITTEN_MATRIX_NEURONS.pow(2) as u64;
        at_most("show weights", n * m, most, "weights", FIX)?;
    }
    if extras.contains(&"trace") {
        at_most("show trace", n + m, limits::TRACED_NEURONS, "neurons", FIX)?;
    }
    Ok(())
}

fn state(layers: &Both<Cells>, energy: f64) -> State {
    let [x, y] = layers.0.each_ref().map(Cells::to_string);
    State { x, y, energy }
}

pub fn report(bam: &Bam) -> Report {
    let (run, asked) = (bam.run(), |extra| bam.extras.contains(&extra));
    let so_far = bam.trace.iter().take(run.steps() as usize + 1);
    Report {
        outcome: run.ended().then_some(Ending::Stable),
        state: state(run.layers(), run.energy()),
        half_steps: bam.half_steps(),
        stable_pairs: bam.tests().map(|tests| is_stable(&tests)).collect(),
        found: run.ended().then(|| bam.recognised().into()),
        converged: bam.store.convergence.map(|ending| ending.converged),
        weights: asked("weights").then(|| bam.matrix().collect()),
        trace: asked("trace")
            .then(|| so_far.map(|(layers, energy)| state(layers, *energy)).collect()),
    }
}

pub fn summary(bam: &Bam) -> String {
    let mut lines = Vec::new();
    for side in Side::BOTH {
        let grid = bam.scene.grids[side];
        if grid.width.max(grid.height) <= PRINTED_SIDE {
            let cells = bam.run().layers()[side].to_string();
            lines.push(format!("{}:", side.name()));
            lines
                .extend((0..grid.height).map(|y| cells[y * grid.width..][..grid.width].to_owned()));
            lines.push(String::new());
        }
    }
    lines.push(format!("Energy: {}", decimal(bam.run().energy())));
    let held = bam.tests().filter(holds).count();
    lines.push(format!("Recalled both ways: {held} of {}", count(bam.scene.pairs.len(), "pair")));
    lines.join("\n")
}
