//! The capacity lab's keys, to and from JSON.

use serde_json::Value;

use super::{CapacityScene, Experiment, Factor, grid};
use crate::model::capacity::trial::Measure;
use crate::model::memory::rules::Rule;
use crate::scene::error::Result;
use crate::scene::json::{Choice, Node, Object, number};
use crate::scene::limits;

impl Choice for Experiment {
    const NAMES: &[(&str, Self)] = &[
        ("load", Self::Load),
        ("noise", Self::Noise),
        ("damage", Self::Damage),
        ("starts", Self::Starts),
        ("temperature", Self::Temperature),
    ];
}

/// Those that a scene can choose to plot.
impl Choice for Measure {
    const NAMES: &[(&str, Self)] =
        &[("overlap", Self::Overlap), ("recalled", Self::Recalled), ("exact", Self::Exact)];
}

impl Factor {
    /// The least and the greatest value of a factor that is a number.
    pub fn range(self) -> [f64; 2] {
        match self {
            Self::Neurons => [2.0, limits::EXPERIMENT_NEURONS as f64],
            Self::Load => [1e-6, limits::LOAD],
            Self::Temperature => [0.0, limits::EXPERIMENT_TEMPERATURE],
            Self::Rule | Self::Damage | Self::Noise => [0.0, 1.0],
        }
    }

    /// One value, or a list of them.
    pub fn read(self, node: &Node) -> Result<Vec<f64>> {
        let [least, most] = self.range();
        let one = |node: &Node| match self {
            Self::Rule => {
                let names: Vec<&str> = Rule::NAMES.iter().map(|(name, _)| *name).collect();
                Ok(node.one_of(&names)? as f64)
            }
            Self::Neurons => Ok(node.size(least as usize..=most as usize)? as f64),
            _ => node.number(least..=most),
        };
        if node.value.is_array() {
            node.items(limits::LEVELS, "values", one)
        } else {
            Ok(vec![one(node)?])
        }
    }

    pub fn write(self, value: f64) -> Value {
        if self == Self::Rule { grid::rule(value).name().into() } else { number(value) }
    }
}

pub fn read(root: &Node) -> Result<CapacityScene> {
    let mut scene =
        CapacityScene::new(root.optional("experiment", Node::choice)?.unwrap_or_default());
    root.fill("measure", &mut scene.measure, Node::choice)?;
    for (factor, levels) in Factor::ALL.into_iter().zip(&mut scene.levels) {
        root.fill(factor.key(), levels, |node| factor.read(node))?;
    }
    scene.power = root.optional("power", |node| Ok(node.whole(2..=limits::POWER)? as u32))?;
    root.fill("trials", &mut scene.trials, |node| node.size(1..=limits::TRIALS))?;
    root.fill("cues", &mut scene.cues, |node| node.size(1..=limits::CUES))?;
    root.fill("max_sweeps", &mut scene.max_sweeps, |node| {
        Ok(node.whole(0..=limits::SWEEPS)? as u32)
    })?;
    Ok(scene)
}

pub fn write(scene: &CapacityScene, out: &mut Object) {
    let default = CapacityScene::new(scene.experiment);
    out.put_choice("experiment", scene.experiment);
    out.put_choice("measure", scene.measure);
    for factor in Factor::ALL {
        match scene.levels(factor) {
            levels if levels == default.levels(factor) => {}
            &[only] if factor != Factor::Load => out.put(factor.key(), factor.write(only)),
            levels => {
                let values: Value = levels.iter().map(|&level| factor.write(level)).collect();
                out.put(factor.key(), values);
            }
        }
    }
    out.put_unless("power", scene.power, None);
    out.put_unless("trials", scene.trials, default.trials);
    out.put_unless("cues", scene.cues, default.cues);
    out.put_unless("max_sweeps", scene.max_sweeps, default.max_sweeps);
}
