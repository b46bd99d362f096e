//! Whether the Boltzmann lab's keys agree with each other and keep within the limits.

use super::{BoltzmannSettings, Mode};
use crate::error::{Error, Result};
use crate::labs::boltzmann::limits::{self, at_most};
use crate::labs::boltzmann::model::Method;
use crate::math::guard::LARGEST_WEIGHT;
use crate::runtime::json::Choice;
use crate::words::{count, grouped, list};

pub fn check(scene: &BoltzmannSettings) -> Result<()> {
    size(scene)?;
    patterns(scene)?;
    numbers(scene)?;
    if scene.mode != Mode::Pictures {
        wiring(scene)?;
    }
    cue(scene)?;
    if scene.mode == Mode::Sample { Ok(()) } else { training(scene) }
}

pub fn size(scene: &BoltzmannSettings) -> Result<()> {
    if scene.mode != Mode::Pictures {
        let (place, fix) = ("visible and hidden", "Use fewer, or the mode pictures");
        return at_most(place, scene.neurons(), limits::MACHINE_NEURONS, "neurons", fix);
    }
    let (visible, hidden) = (scene.visible(), scene.hidden);
    if hidden == 0 {
        return Err(Error::new("hidden", "a restricted machine has at least 1", "Give it some"));
    }
    at_most(
        "width and height",
        visible,
        limits::PICTURE_CELLS,
        "cells",
        "Use a grid of at most 64 by 64",
    )?;
    at_most("hidden", hidden, limits::HIDDEN_NEURONS, "hidden neurons", "Use fewer")?;
    let (unit, fix) = ("weights (cells times hidden neurons)", "Use fewer, or a smaller grid");
    at_most("hidden", visible * hidden, limits::RESTRICTED_WEIGHTS, unit, fix)
}

fn mismatch(place: &str, has: String, machine: &str, wanted: usize) -> Error {
    let cause = format!("it has {has}, but the machine has {}", count(wanted, machine));
    Error::new(place, cause, format!("Give it exactly {}", grouped(wanted)))
}

fn patterns(scene: &BoltzmannSettings) -> Result<()> {
    let most = if scene.mode == Mode::Learn { limits::MACHINE_PATTERNS } else { limits::PATTERNS };
    at_most("patterns", scene.patterns.len(), most, "patterns", "Use fewer")?;
    for (k, pattern) in scene.patterns.iter().enumerate() {
        let place = format!("patterns[{k}]");
        if pattern.source.text().is_some() {
            return Err(Error::new(place, "only the memory lab stores sentences", "Give cells"));
        }
        if let Some(cells) = pattern.source.fixed_len().filter(|&cells| cells != scene.visible()) {
            return Err(mismatch(&place, count(cells, "cell"), "visible neuron", scene.visible()));
        }
        pattern.source.check(&place, scene.grid)?;
    }
    Ok(())
}

fn numbers(scene: &BoltzmannSettings) -> Result<()> {
    let neurons = scene.neurons();
    match scene.weights.as_ref().map(|weights| weights.len()) {
        Some(len) if scene.mode == Mode::Pictures && len != scene.visible() * scene.hidden => {
            let wanted = scene.visible() * scene.hidden;
            return Err(mismatch("weights", count(len, "number"), "connection", wanted));
        }
        Some(len) if scene.mode != Mode::Pictures && len != neurons * neurons => {
            return Err(mismatch("weights", count(len.isqrt(), "row"), "neuron", neurons));
        }
        _ => {}
    }
    if let Some(bias) = scene.bias.as_ref().filter(|bias| bias.len() != neurons) {
        return Err(mismatch("bias", count(bias.len(), "number"), "neuron", neurons));
    }
    for (key, values) in [("weights", &scene.weights), ("bias", &scene.bias)] {
        let mut values = values.as_deref().unwrap_or_default().iter();
        if let Some(value) = values.find(|value| value.abs() > LARGEST_WEIGHT) {
            let cause =
                format!("{value:e} is past the limit of {}", grouped(LARGEST_WEIGHT as u64));
            return Err(Error::new(key, cause, "Scale the numbers down"));
        }
    }
    Ok(())
}

fn wiring(scene: &BoltzmannSettings) -> Result<()> {
    if !scene.visible().is_multiple_of(scene.groups) {
        let visible = count(scene.visible(), "visible neuron");
        let cause = format!("{visible} can't be split into {} equal groups", scene.groups);
        return Err(Error::new("groups", cause, "Give a number that divides them"));
    }
    let (wiring, n) = (scene.wiring(), scene.neurons());
    let weights = scene.weights.as_deref().unwrap_or_default();
    for (at, &weight) in weights.iter().enumerate() {
        let (i, j) = (at / n, at % n);
        let (cause, fix) = match weight {
            _ if weight != weights[j * n + i] => (
                format!("it differs from weights[{j}][{i}], so there is no energy"),
                "Make the matrix symmetric",
            ),
            0.0 => continue,
            _ if i == j => ("a neuron has no connection to itself".to_owned(), "Make it 0"),
            _ if j < i && !wiring.connects(i, j) => (
                "visible neurons of different groups are not connected".to_owned(),
                "Make it 0, or use one group",
            ),
            _ => continue,
        };
        return Err(Error::new(format!("weights[{i}][{j}]"), cause, fix));
    }
    Ok(())
}

fn cue(scene: &BoltzmannSettings) -> Result<()> {
    let whole = if scene.mode == Mode::Sample { scene.neurons() } else { scene.visible() };
    if let Some(cue) =
        scene.cue.as_ref().filter(|cue| ![scene.visible(), whole].contains(&cue.len()))
    {
        return Err(mismatch("cue", count(cue.len(), "cell"), "visible neuron", scene.visible()));
    }
    if scene.mode != Mode::Sample {
        return Ok(());
    }
    match scene.clamped() {
        clamped if clamped.len() != whole => {
            Err(mismatch("clamp", count(clamped.len(), "cell"), "neuron", whole))
        }
        clamped if clamped.count() == whole => {
            Err(Error::new("clamp", "every neuron is clamped", "Leave at least one free"))
        }
        _ => Ok(()),
    }
}

fn training(scene: &BoltzmannSettings) -> Result<()> {
    let (training, methods, pictures) = (scene.training, scene.mode.methods(), scene.pictures());
    if !methods.contains(&training.method) {
        let cause =
            format!("the mode {} has no method {}", scene.mode.name(), training.method.name());
        return Err(Error::new(
            "method",
            cause,
            format!("Use {}", list(&methods.map(Method::name), "or")),
        ));
    }
    if training.method == Method::Sampled {
        let sweeps = training.batch.next_multiple_of(pictures.max(1)) * training.k;
        let (unit, fix) =
            ("sweeps in a phase (chains times k)", "Lower them, or use the method exact");
        at_most("batch and k", sweeps, limits::PHASE_SWEEPS, unit, fix)?;
    }
    if scene.mode == Mode::Pictures {
        let (place, fix) = ("patterns, copies and count", "Use fewer pictures");
        at_most(place, pictures, limits::TRAINING_PICTURES, "pictures", fix)?;
        let cells = pictures as u64 * scene.visible() as u64;
        at_most(place, cells, limits::TRAINING_CELLS, "cells in all pictures", fix)?;
        let (weights, fix) =
            ((scene.visible() * scene.hidden) as u64, "Lower it, or use a smaller machine");
        at_most(
            "batch",
            weights * training.batch as u64,
            limits::BATCH_WORK,
            "for weights times batch",
            fix,
        )?;
        at_most("k", weights * training.k as u64, limits::CHAIN_WORK, "for weights times k", fix)?;
    }
    Ok(())
}
