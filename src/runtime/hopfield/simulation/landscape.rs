//! A Hopfield network as the subject of an energy landscape.

use super::Memory;
use crate::math::bits::Bits;
use crate::math::cells::Cells;
use crate::math::hopfield::rules::{Diagonal, Rule};
use crate::math::hopfield::run::{Dynamics, Outcome, Run, Update};
use crate::math::landscape::energy::{Dense, MeanEnergy};
use crate::math::work::Work;
use crate::runtime::landscape::{Subject, Terrain, Traits, Walk};

struct Hopfield {
    start: Run,
    mean: MeanEnergy,
}

impl Terrain for Hopfield {
    fn prepare(&mut self) -> Work {
        self.mean.prepare()
    }

    fn mean_energy(&self, cells: &Cells) -> f64 {
        self.mean.of(cells)
    }

    fn run(&self) -> Box<dyn Walk> {
        Box::new(self.start.clone())
    }

    fn descent(&self, from: &Bits) -> Box<dyn Walk> {
        let dynamics =
            Dynamics { update: Update::Ordered, temperature: 0.0, max_sweeps: 30, seed: 0 };
        let state = self.start.state().network().in_state(from.clone().into());
        Box::new(Run::new(state, &Bits::filled(from.len(), false), dynamics))
    }
}

impl Walk for Run {
    fn advance(&mut self, until: u64) -> bool {
        self.advance(until)
    }

    fn steps(&self) -> u64 {
        self.steps()
    }

    fn steps_per_sweep(&self) -> u64 {
        self.steps_per_sweep()
    }

    fn cells(&self) -> Cells {
        self.state().cells().clone()
    }

    fn is_stable(&self) -> bool {
        self.outcome() == Some(Outcome::Stable)
    }
}

impl Memory {
    pub(super) fn subject(&self) -> Subject {
        let (scene, recall) = (&self.scene, self.recall());
        let start = self.start_recall(recall.cue.clone(), recall.noisy.clone()).run;
        let network = start.state().network().clone();
        let named = |(index, _)| (index, scene.label(index), self.patterns[index].clone());
        let patterns: Vec<_> = scene.stored().map(named).collect();
        let dense =
            (scene.learning.rule == Rule::Dense && scene.weights.is_none()).then(|| Dense {
                patterns: patterns.iter().map(|pattern| pattern.2.clone()).collect(),
                learning: scene.learning,
            });
        let may_loop = scene.learning.diagonal == Diagonal::Keep
            || scene.weights.is_some()
            || scene.transform.is_some();
        let traits = Traits {
            grids: if scene.is_text() { Vec::new() } else { vec![scene.grid] },
            exact: dense.is_none(),
            descends: network.couplings.descends(),
            clamped: recall.clamped.count() > 0,
            warm: scene.temperature > 0.0,
        };
        let mean = MeanEnergy::new(network, scene.grid.len(), may_loop && dense.is_none());
        Subject { terrain: Box::new(Hopfield { start, mean }), patterns, dense, traits }
    }
}
