//! What the page draws.

use serde::{Deserialize, Serialize};

use super::Optimise;
use super::runs::Tally;

/// More broken constraints than this are counted, but not marked.
const MOST_MARKS: usize = 2000;

#[derive(Serialize, Deserialize)]
pub struct Frame {
    /// For each neuron, from 0 when it is off to 255 when it is on.
    #[serde(with = "serde_bytes")]
    pub levels: Vec<u8>,
    pub value: f64,
    /// Whether the neurons take mean states, so that no constraint is broken or met yet.
    pub is_graded: bool,
    /// For each term, how many of its constraints are broken.
    pub broken: Vec<usize>,
    /// The neurons of each broken constraint.
    pub marks: Vec<Vec<u32>>,
    /// The one that is pointed at.
    pub neuron: Option<Neuron>,
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Neuron {
    pub index: usize,
    pub bias: f64,
    pub field: f64,
    pub state: f64,
    /// The neurons that it is connected to, each with the weight and that neuron's state.
    pub inputs: Vec<(usize, f64, f64)>,
}

#[derive(Serialize, Deserialize)]
pub struct Analysis {
    pub connections: usize,
    /// The first and the last of the run that is played.
    pub temperatures: [f64; 2],
    /// For each of the scene's methods.
    pub tallies: Vec<Tally>,
}

impl Optimise {
    pub(super) fn make_frame(&self) -> Frame {
        let (problem, network) = (&self.solver.problem, &self.solver.network);
        let (states, on) = (self.run.states(network), self.run.state(network));
        let level =
            |state: &f64| ((state - network.off) / (1.0 - network.off) * 255.0).round() as u8;
        let (mut broken, mut marks) = (vec![0; problem.terms.len()], Vec::new());
        let is_graded = self.run.is_graded();
        for fault in problem.broken(&on).into_iter().filter(|_| !is_graded) {
            broken[fault.term] += 1;
            if marks.len() < MOST_MARKS {
                marks.push(problem.terms[fault.term].groups[fault.group].clone());
            }
        }
        let neuron = self.focus.filter(|&index| index < states.len()).map(|index| Neuron {
            index,
            bias: network.biases[index],
            field: network.field(index, &states),
            state: states[index],
            inputs: network.row(index).map(|(from, weight)| (from, weight, states[from])).collect(),
        });
        let levels = states.iter().map(level).collect();
        Frame { levels, value: problem.value(&on), is_graded, broken, marks, neuron }
    }
}
