//! A BAM as the subject of an energy landscape. A state is layer x followed by layer y.

use std::rc::Rc;

use super::{Bam, start};
use crate::labs::bam::model::run::Run;
use crate::labs::bam::model::{Both, Side};
use crate::math::bits::Bits;
use crate::math::cells::Cells;
use crate::math::neuron::Tie;
use crate::runtime::landscape::{Subject, Terrain, Traits, Walk};

struct Layers {
    start: Run,
    tie: Tie,
    cued: Side,
    sizes: Both<usize>,
}

/// One layer of a whole state.
pub fn layer(state: &Cells, sizes: Both<usize>, side: Side) -> Cells {
    let first = if side == Side::X { 0 } else { sizes[Side::X] };
    let part = |bits: &Bits| Bits::from_fn(sizes[side], |i| bits.get(first + i));
    Cells::new(&part(state.on()), part(state.known()))
}

impl Terrain for Layers {
    /// No neuron is joined to itself, so a random cell counts as a silent one.
    fn mean_energy(&self, cells: &Cells) -> f64 {
        let [x, y] = Side::BOTH.map(|side| layer(cells, self.sizes, side));
        let field = self.start.weights().clone().send(Side::X, &x);
        -y.known().ones().map(|i| f64::from(y.get(i)) * field(i)).sum::<f64>()
    }

    fn run(&self) -> Box<dyn Walk> {
        Box::new(self.start.clone())
    }

    fn descent(&self, from: &Bits) -> Box<dyn Walk> {
        let state = from.clone().into();
        let mut layers = Both::new(|side| Cells::unknown(self.sizes[side]));
        layers[self.cued] = layer(&state, self.sizes, self.cued);
        let free = Both::new(|side| Bits::filled(self.sizes[side], false));
        Box::new(Run::new(self.start.weights().clone(), self.tie, self.cued, layers, free))
    }
}

impl Walk for Run {
    fn advance(&mut self, until: u64) -> bool {
        let arrived = |run: &Self| run.steps() >= until || run.ended();
        arrived(self) || !self.advance().is_going() && arrived(self)
    }

    fn steps(&self) -> u64 {
        self.steps()
    }

    fn steps_per_sweep(&self) -> u64 {
        1
    }

    fn cells(&self) -> Cells {
        let [x, y] = &self.layers().0;
        Cells::new(&x.on().joined(y.on()), x.known().joined(y.known()))
    }

    fn is_stable(&self) -> bool {
        self.ended()
    }
}

impl Bam {
    pub(super) fn subject(&self) -> Subject {
        let scene = &self.scene;
        let (start, _) = start(scene, self.seed, self.run().weights().clone());
        let named = |index: usize| {
            let [x, y] = &self.store.pairs[index].0;
            (index, scene.label(index), Rc::new(x.joined(y)))
        };
        Subject {
            terrain: Box::new(Layers {
                start,
                tie: scene.tie,
                cued: scene.cued,
                sizes: scene.sizes(),
            }),
            patterns: scene.stored().map(named).collect(),
            dense: None,
            traits: Traits {
                grids: scene.grids.0.to_vec(),
                exact: true,
                descends: true,
                warm: false,
                clamped: self.run().clamped()[scene.cued].count() > 0,
            },
        }
    }
}
