//! What the page shows of the network lab.

use std::rc::Rc;

use serde::{Deserialize, Serialize};

use super::Network;
use crate::labs::network::model::atlas::{Atlas, Code, mask};
use crate::labs::network::model::circuit::Circuit;
use crate::labs::network::model::portrait::Portrait;
use crate::labs::network::model::profile::Profile;
use crate::math::bits::Bits;
use crate::math::cells::Cells;
use crate::math::hopfield::network::State;

/// The page writes out the tests of this many patterns.
const WRITTEN_TESTS: usize = 64;

/// The network between two steps.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Moment {
    pub values: Vec<f64>,
    pub fields: Vec<f64>,
    /// In continuous time only.
    pub potentials: Vec<f64>,
    pub energy: f64,
}

#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub struct Step {
    /// From 1.
    pub number: u64,
    /// `None` if it updated all the free neurons.
    pub neuron: Option<usize>,
    pub before: Moment,
}

/// It holds all that its arithmetic depends on, so it can be shown while the scene moves on.
#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub struct Frame {
    pub circuit: Circuit,
    /// False under the dense rule, whose circuit has no weights.
    pub paired: bool,
    pub temperature: f64,
    pub clamped: Bits,
    pub now: Moment,
    /// The latest steps, the oldest first.
    pub steps: Vec<Rc<Step>>,
}

#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub struct Analysis {
    /// The network in each of the first patterns; if there are none, in its start.
    pub tests: Vec<Moment>,
    /// For each pattern, whether it is stable.
    pub held: Vec<bool>,
    /// For two-state neurons.
    pub atlas: Option<Rc<Atlas>>,
    pub profile: Option<Rc<Profile>>,
    /// For two neurons of any other kind.
    pub portrait: Option<Portrait>,
}

impl Moment {
    pub fn of_values(circuit: &Circuit, values: Vec<f64>) -> Self {
        let (fields, energy) = (circuit.fields(&values), circuit.energy(&values));
        Self { values, fields, potentials: Vec::new(), energy }
    }

    pub(super) fn of_signs(circuit: &Circuit, state: &State) -> Self {
        let neurons = 0..state.cells().len();
        Self {
            values: neurons.clone().map(|i| state.cells().get(i).into()).collect(),
            fields: neurons.map(|i| state.field(i)).collect(),
            potentials: Vec::new(),
            energy: circuit.written_energy(state.energy()),
        }
    }

    /// The outputs that an update at temperature 0 would give each neuron.
    pub fn responses(&self, circuit: &Circuit) -> Vec<f64> {
        self.fields.iter().zip(&self.values).map(|(&h, &s)| circuit.respond(h, s)).collect()
    }

    /// The neurons that an update would put on the other side of the middle.
    pub fn flipping(&self, circuit: &Circuit) -> Vec<usize> {
        let (side, next) = (|value| circuit.activation.cell(value), self.responses(circuit));
        (0..next.len()).filter(|&i| side(next[i]) != side(self.values[i])).collect()
    }
}

impl Frame {
    /// Whether an update at temperature 0 would change a neuron.
    pub fn is_restless(&self, i: usize) -> bool {
        !self.clamped.get(i) && self.circuit.is_restless(self.now.fields[i], self.now.values[i])
    }

    /// The field times the state, with off counted as -1 for every kind of neuron.
    pub fn happiness(&self, i: usize) -> f64 {
        self.circuit.activation.bipolar(self.now.values[i]) * self.now.fields[i]
    }

    /// The state's place in the atlas, unless a neuron is silent.
    pub fn code(&self) -> Option<Code> {
        let cell = |i: usize| self.circuit.activation.cell(self.now.values[i]);
        let neurons = self.circuit.neurons();
        (0..neurons).all(|i| cell(i) != 0).then(|| mask(neurons, |i| cell(i) < 0))
    }
}

impl Network {
    /// The network in a state that the run need not visit.
    pub(super) fn moment_in(&self, cells: Cells) -> Moment {
        if self.run.is_none() {
            return Moment::of_signs(
                self.circuit(),
                &self.memory.run().state().network().in_state(cells),
            );
        }
        let values = (0..cells.len()).map(|i| self.scene.activation.of_cell(cells.get(i)));
        Moment::of_values(self.circuit(), values.collect())
    }

    pub(super) fn is_paired(&self) -> bool {
        self.memory.run().state().network().couplings.row(0).is_some()
    }

    fn pattern_tests(&self) -> impl Iterator<Item = Moment> {
        self.memory.patterns().iter().map(|pattern| self.moment_in(Bits::clone(pattern).into()))
    }

    /// For each pattern, whether an update leaves every neuron on its side of the middle.
    pub(super) fn held(&self) -> Vec<bool> {
        self.pattern_tests().map(|test| test.flipping(self.circuit()).is_empty()).collect()
    }

    pub(super) fn make_frame(&self) -> Frame {
        Frame {
            circuit: self.circuit().clone(),
            paired: self.is_paired(),
            temperature: self.scene.memory.temperature,
            clamped: self.scene.clamped(),
            now: self.moment(),
            steps: self.log.iter().cloned().collect(),
        }
    }

    pub(super) fn make_analysis(&mut self) -> Analysis {
        let held = match self.run {
            Some(_) => self.held(),
            None => self.memory.stable_patterns(),
        };
        let (scene, circuit) = (&self.scene, self.circuit());
        let mut tests: Vec<Moment> = self.pattern_tests().take(WRITTEN_TESTS).collect();
        if tests.is_empty() {
            tests.push(Moment::of_values(circuit, scene.first_values(self.seed)));
        }
        let planar = scene.neurons() == 2 && !scene.activation.is_two_state();
        let first = scene.first_values(self.seed);
        let start = || mask(first.len(), |i| first[i] <= 0.0);
        Analysis {
            profile: self.survey.atlas.as_ref().map(|atlas| Rc::new(Profile::new(atlas, start()))),
            tests,
            held,
            atlas: self.survey.atlas.clone(),
            portrait: planar.then(|| Portrait::new(circuit, &scene.free(), scene.continuous)),
        }
    }
}
