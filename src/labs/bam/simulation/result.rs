//! The BAM lab's result, for programs and for terminals.

use serde_json::Value;

use super::Bam;
use super::survey::holds;
use crate::error::Result;
use crate::labs::bam::limits::{self, at_most};
use crate::labs::bam::model::{Both, Side};
use crate::labs::bam::settings::BamSettings;
use crate::math::cells::Cells;
use crate::math::hopfield::run::Outcome;
use crate::runtime::json::{Object, number, numbers};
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

fn put_state(out: &mut Object, layers: &Both<Cells>, energy: f64) {
    for side in Side::BOTH {
        out.put(side.name(), layers[side].to_string());
    }
    out.put("energy", number(energy));
}

fn stable_pairs(bam: &Bam) -> impl Iterator<Item = bool> {
    (0..bam.scene.pairs.len()).map(|index| holds(&bam.survey.of(index)))
}

pub fn result(bam: &Bam) -> Object {
    let mut out = Object::default();
    Outcome::Stable.write(&mut out);
    put_state(&mut out, bam.run().layers(), bam.run().energy());
    out.put("half_steps", bam.half_steps());
    out.put("stable_pairs", stable_pairs(bam).collect::<Value>());
    out.put("match", bam.recognised().write());
    out.put_unless("converged", bam.store.convergence.map(|ending| ending.converged), None);
    let entry = |(layers, energy): &(Both<Cells>, f64)| {
        let mut entry = Object::default();
        put_state(&mut entry, layers, *energy);
        entry
    };
    for &extra in &bam.extras {
        let value: Value = match extra {
            "weights" => bam.matrix().map(numbers).collect(),
            _ => bam.trace.iter().map(entry).collect(),
        };
        out.put(extra, value);
    }
    out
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
    let stable = stable_pairs(bam).filter(|&stable| stable).count();
    lines.push(format!("Stable both ways: {stable} of {}", count(bam.scene.pairs.len(), "pair")));
    lines.join("\n")
}
