//! Edits that touch several keys at once. `check` follows every edit.

use std::rc::Rc;

use super::{BamSettings, Cue, Pair, check};
use crate::error::{Error, Result};
use crate::labs::bam::model::{Both, Side};
use crate::math::grid::Grid;
use crate::math::hopfield::rules::{Diagonal, Rule};
use crate::math::neuron::Activation;
use crate::runtime::cue::{Clamp, Cued};
use crate::runtime::hopfield::settings::{self as memory, HopfieldSettings};
use crate::runtime::pattern::{Pattern, Source};

impl Pair {
    pub fn new(name: impl Into<String>, sources: Both<Source>) -> Self {
        Self { name: name.into(), sources, enabled: true }
    }
}

impl BamSettings {
    /// Stretches a layer's drawings to its new grid; built-in patterns and words are drawn anew.
    pub fn resize(&mut self, layer: Side, to: Grid) -> Result<()> {
        let grids =
            Both::new(|side| if side == layer || self.hopfield { to } else { self.grids[side] });
        // Refuse a size past the limits before making anything of that size.
        check::load(self, grids)?;
        for side in Side::BOTH {
            for pair in &mut self.pairs {
                pair.sources[side].resize(self.grids[side], grids[side]);
            }
        }
        let (from, to) = (self.grids[self.cued], grids[self.cued]);
        let mut painted = (self.cue.clone(), self.clamp.clone());
        self.original.resize(&mut painted, from, to, |(cue, clamp), from, to| {
            let cue = match cue {
                Cue::Cells(cells) => Cue::Cells(Rc::new(from.stretch_cells(cells, to))),
                other => other.clone(),
            };
            match clamp {
                Clamp::Cells(cells) => (cue, Clamp::of(from.stretch(cells, to))),
                other => (cue, other.clone()),
            }
        });
        (self.cue, self.clamp) = painted;
        self.grids = grids;
        Ok(())
    }

    /// Cues a layer. Clamps belong to the cue, so they are released if it changes sides.
    pub fn cue_side(&mut self, side: Side, cue: Cue) {
        if side != self.cued {
            self.clamp = Clamp::None;
        }
        (self.cued, self.cue, self.meant) = (side, cue, None);
    }

    /// Puts a pair in place of the one at `index`, or else adds it.
    pub fn store(&mut self, index: Option<usize>, mut pair: Pair) {
        if self.hopfield {
            pair.sources[Side::Y] = pair.sources[Side::X].clone();
        }
        if let Some(old) = index.and_then(|index| self.pairs.get_mut(index)) {
            *old = Pair { enabled: old.enabled, ..pair };
        } else {
            self.pairs.push(pair);
        }
    }

    pub fn remove(&mut self, index: usize) {
        match self.cue {
            Cue::Pair(cued) if cued == index => self.put_cue(self.cue()),
            Cue::Pair(cued) if cued > index => self.cue = Cue::Pair(cued - 1),
            _ => {}
        }
        let others = self.meant.filter(|&meant| meant != index);
        self.meant = others.map(|meant| meant - usize::from(meant > index));
        self.pairs.remove(index);
    }

    /// Keeps the cued layer's patterns only, each paired with itself, as a Hopfield network.
    pub fn make_hopfield(&mut self) {
        let side = self.cued;
        for pair in &mut self.pairs {
            pair.sources[side.other()] = pair.sources[side].clone();
        }
        self.grids[side.other()] = self.grids[side];
        self.hopfield = true;
    }

    /// Lets the layers hold different patterns again.
    pub fn part_layers(&mut self) {
        self.hopfield = false;
        if !self.rules().contains(&self.rule) {
            self.rule = Rule::Perceptron;
        }
    }

    /// A memory scene's network and cue. What a BAM has no place for is refused, not dropped.
    pub fn of_memory(memory: &HopfieldSettings) -> Result<Self> {
        let biased = memory.bias.values(memory.grid.len()).iter().any(|&bias| bias != 0.0);
        let obstacles = [
            (memory.gives_weights(), "weights", "is made from patterns", "Use patterns instead"),
            (
                memory.random.count > 0,
                "random",
                "draws no patterns from the seed",
                "List the patterns instead",
            ),
            (
                memory.learning.diagonal == Diagonal::Keep,
                "diagonal",
                "has no self-connections",
                "Set them to zero",
            ),
            (
                memory.learning.activation != Activation::Sign,
                "activation",
                "has neurons of +1 and -1",
                "Use those",
            ),
            (
                memory.learning.rule == Rule::Dense,
                "rule",
                "needs weights between pairs of neurons",
                "Use another rule",
            ),
            (
                memory.is_modern()
                    || memory.learning.rule == Rule::Covariance
                    || memory.learning.rule.has_epochs(),
                "rule",
                "can't learn in this way",
                "Use hebb, storkey, projection or perceptron",
            ),
            (biased, "bias", "has no biases", "Set the bias to 0"),
            (memory.damage > 0.0, "damage", "has no cut connections", "Set it to 0"),
        ];
        if let Some((_, place, cause, fix)) = obstacles.into_iter().find(|obstacle| obstacle.0) {
            return Err(Error::new(place, format!("a BAM {cause}"), fix));
        }
        let pair = |(index, pattern): (usize, &Pattern)| {
            let (name, source) = match &pattern.source {
                Source::Text(_) | Source::Random(_) => {
                    (pattern.label(index), Source::Cells(pattern.source.bits(memory.grid)))
                }
                source => (pattern.name.clone(), source.clone()),
            };
            Pair { name, sources: Both([source.clone(), source]), enabled: pattern.enabled }
        };
        Ok(Self {
            grids: Both([memory.grid; 2]),
            pairs: memory.patterns.iter().enumerate().map(pair).collect(),
            rule: memory.learning.rule,
            hopfield: true,
            cued: Side::X,
            cue: match memory.cue {
                memory::Cue::Pattern(index) => Cue::Pair(index),
                _ => Cue::Cells(Rc::new(memory.cue_cells())),
            },
            noise: match memory.flips {
                0 => memory.noise,
                flips => (flips as f64 / memory.cue_cells().known().count().max(1) as f64).min(1.0),
            },
            meant: memory.meant,
            unknown: memory.unknown,
            clamp: memory.clamp.clone(),
            tie: memory.tie,
            ..Self::default()
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::runtime::lab::Lab;

    #[test]
    fn an_edited_cue_remembers_its_pair_while_that_is_there() {
        let json = r#"{"lab": "bam", "cue": {"x": {"pair": 2}},
            "pairs": [{"x": "++", "y": "+"}, {"x": "+-", "y": "-"}, {"x": "--", "y": "-"}]}"#;
        let scene = crate::labs::WITH_ENGINES.read_json(json).unwrap();
        let mut bam = BamSettings::of(&scene.lab).unwrap().clone();
        bam.rewrite_cue(bam.cue().inverted());
        assert_eq!((bam.cued_pair(), bam.intended()), (None, Some(2)));
        bam.remove(0);
        assert_eq!(bam.intended(), Some(1));
        bam.remove(1);
        assert_eq!(bam.intended(), None);
    }

    #[test]
    fn narrowing_and_widening_a_layer_damages_nothing() {
        let json = r#"{"lab": "bam", "pairs": [{"x": "+-+--+", "y": "+"}], "cue": {"x": "+?--+-"}, "clamp": [4]}"#;
        let scene = crate::labs::WITH_ENGINES.read_json(json).unwrap();
        let mut bam = BamSettings::of(&scene.lab).unwrap().clone();
        for width in [4, 2, 6] {
            bam.resize(Side::X, Grid::new(width, 1)).unwrap();
        }
        assert_eq!(Some(&bam), BamSettings::of(&scene.lab));
    }

    #[test]
    fn only_a_bias_that_is_not_zero_keeps_a_network_from_being_a_bam() {
        for (bias, is_shown) in [("0", true), ("[0, 0]", true), ("[0, 1]", false), ("1", false)] {
            let json = format!(r#"{{"lab": "memory", "patterns": ["+-"], "bias": {bias}}}"#);
            let scene = crate::labs::WITH_ENGINES.read_json(&json).unwrap();
            assert_eq!(
                BamSettings::of_memory(scene.lab.network().unwrap()).is_ok(),
                is_shown,
                "{bias}"
            );
        }
    }
}
