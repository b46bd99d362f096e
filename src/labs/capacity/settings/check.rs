//! Whether the capacity lab's keys agree with each other and keep within the limits.

use super::{CapacitySettings, Experiment, Factor, grid};
use crate::error::{Error, Result};
use crate::labs::capacity::limits::{self, at_most};
use crate::math::bits::Bits;
use crate::math::grid::Grid;
use crate::math::hopfield::rules::Learning;
use crate::runtime::hopfield::settings::HopfieldSettings;
use crate::runtime::pattern::{Pattern, Source};
use crate::runtime::settings::Settings;
use crate::words::grouped;

pub fn check(scene: &CapacitySettings) -> Result<()> {
    if let Some(factor) = Factor::ALL.into_iter().find(|&factor| scene.levels(factor).is_empty()) {
        return Err(Error::new(factor.key(), "there is no value to try", "Give at least one"));
    }
    if scene.experiment == Experiment::Starts && scene.uses(Factor::Noise) {
        let cause = "random starts have no cue to add noise to";
        return Err(Error::new("noise", cause, "Leave it out, or choose another experiment"));
    }
    size(scene)?;
    scene.learnings().try_for_each(Learning::check)?;
    largest_network(scene)?;
    let work = scene.round_work(scene.max_sweeps) * scene.trials as f64;
    let fix = "Use fewer neurons, points, trials, cues or sweeps";
    at_most(
        "the experiment",
        (work / 1e9) as u64,
        limits::EXPERIMENT_WORK,
        "billion operations",
        fix,
    )
}

impl CapacitySettings {
    /// One for each rule with each kind of diagonal.
    fn learnings(&self) -> impl Iterator<Item = Learning> {
        let others =
            Factor::ALL.into_iter().filter(|it| !matches!(it, Factor::Rule | Factor::Diagonal));
        self.curves(&others.collect::<Vec<_>>()).into_iter().map(|point| self.learning(point))
    }
}

fn size(scene: &CapacitySettings) -> Result<()> {
    let (place, fix) = ("the experiment", "Give fewer values in its lists");
    let combinations = |left_out: &[Factor]| {
        let factors = Factor::ALL.into_iter().filter(|factor| !left_out.contains(factor));
        factors.map(|factor| scene.levels(factor).len() as u64).product::<u64>()
    };
    at_most(place, combinations(&scene.experiment.axes()), limits::CURVES, "curves", fix)?;
    at_most(place, combinations(&[]), limits::POINTS, "points", fix)?;
    let (samples, unit) = (scene.points() * scene.trials, "for points times trials");
    at_most("trials", samples, limits::SAMPLES, unit, "Use fewer of either")
}

/// The largest network must be one that the memory lab could hold, under each of the rules.
fn largest_network(scene: &CapacitySettings) -> Result<()> {
    let [neurons, load, damage] = [Factor::Neurons, Factor::Load, Factor::Damage]
        .map(|factor| scene.levels(factor).iter().copied().fold(0.0, f64::max));
    let (patterns, neurons) = (grid::patterns(neurons, load), neurons as usize);
    let place = format!("{} neurons at load {load}", grouped(neurons));
    let fix = "Use fewer neurons or lower loads";
    at_most(&place, patterns, limits::PATTERNS, "patterns", fix)?;
    at_most(&place, neurons * patterns, limits::TRIAL_CELLS, "stored cells", fix)?;
    if damage > 0.0 {
        let (unit, fix) = ("neurons with cut connections", "Use fewer, or set damage to 0");
        at_most("damage", neurons, limits::DAMAGED_TRIAL_NEURONS, unit, fix)?;
    }
    let source = Source::Cells(Bits::filled(neurons, true).into());
    let mut memory = HopfieldSettings {
        grid: Grid::new(neurons, 1),
        patterns: vec![Pattern { name: String::new(), source, enabled: true }; patterns],
        damage,
        ..HopfieldSettings::default()
    };
    scene.learnings().try_for_each(|learning| {
        memory.learning = learning;
        memory.check().map_err(|error| error.within(&place))
    })
}
