//! The weights and biases that follow from a problem's energy,
//! E = −½ Σ w_ij s_i s_j − Σ b_i s_i + a constant.

use super::problem::{Objective, Problem};

/// Symmetric weights with a zero diagonal, kept as a list of connections for each neuron.
pub struct Network {
    /// Neuron i has the connections `starts[i]..starts[i + 1]`.
    starts: Vec<usize>,
    targets: Vec<u32>,
    weights: Vec<f64>,
    pub biases: Vec<f64>,
    pub constant: f64,
    /// The state of a neuron that is off: 0 or −1.
    pub off: f64,
    pub clamped: Vec<bool>,
    /// Changes of energy below this size are rounding errors.
    pub tolerance: f64,
    /// Whether the energy is all penalties, so that no state is better than one of energy 0.
    pub has_floor: bool,
    /// The share of neurons that are on at the start of a run.
    pub activity: f64,
}

/// Calls `connect` for each part of a weight. A pair may come more than once, in either order.
fn for_each_pair(problem: &Problem, connect: &mut dyn FnMut(u32, u32, f64)) {
    for term in problem.terms.iter().filter(|term| term.rule.weight() != 0.0) {
        let weight = term.strength * term.rule.weight();
        for group in &term.groups {
            for (at, &i) in group.iter().enumerate() {
                group[..at].iter().for_each(|&j| connect(i, j, weight));
            }
        }
    }
    if let Objective::Cut(links) | Objective::Quadratic(links) = &problem.objective {
        links.iter().filter(|(i, j, _)| i != j).for_each(|&(i, j, value)| connect(i, j, -value));
    }
}

impl Network {
    pub fn new(problem: &Problem) -> Self {
        let mut network = Self {
            starts: Vec::new(),
            targets: Vec::new(),
            weights: Vec::new(),
            biases: vec![0.0; problem.neurons],
            constant: 0.0,
            off: problem.off(),
            clamped: vec![false; problem.neurons],
            tolerance: 0.0,
            has_floor: problem.objective == Objective::None,
            activity: 0.5,
        };
        network.connect(problem);
        network.add_biases(problem);
        problem.clamped.iter().for_each(|&neuron| network.clamped[neuron as usize] = true);
        let sizes = network.weights.iter().chain(&network.biases);
        network.tolerance = 1e-11 * sizes.fold(0.0, |largest, value| value.abs().max(largest));
        if let Some(first) = problem.terms.first().filter(|_| network.has_floor) {
            network.activity = (first.groups.len() as f64 / problem.neurons as f64).min(0.5);
        }
        network
    }

    /// Sorts the parts of the weights by neuron, and adds up those of one pair.
    fn connect(&mut self, problem: &Problem) {
        let mut next = vec![0; problem.neurons + 1];
        for_each_pair(problem, &mut |i, j, _| {
            next[i as usize + 1] += 1;
            next[j as usize + 1] += 1;
        });
        (0..problem.neurons).for_each(|i| next[i + 1] += next[i]);
        let mut parts = vec![(0, 0.0); next[problem.neurons]];
        for_each_pair(problem, &mut |i, j, weight| {
            for (from, to) in [(i as usize, j), (j as usize, i)] {
                parts[next[from]] = (to, weight);
                next[from] += 1;
            }
        });
        let (mut sums, mut start) = (vec![0.0; problem.neurons], 0);
        self.starts.push(0);
        for &end in &next[..problem.neurons] {
            parts[start..end].iter().for_each(|&(to, weight)| sums[to as usize] += weight);
            for &(to, _) in &parts[start..end] {
                let weight = std::mem::take(&mut sums[to as usize]);
                if weight != 0.0 {
                    self.targets.push(to);
                    self.weights.push(weight);
                }
            }
            self.starts.push(self.targets.len());
            start = end;
        }
    }

    fn add_biases(&mut self, problem: &Problem) {
        for term in &problem.terms {
            let bias = term.strength * term.rule.bias();
            self.constant += term.strength * term.rule.penalty(0) * term.groups.len() as f64;
            term.groups.iter().flatten().for_each(|&neuron| self.biases[neuron as usize] += bias);
        }
        if let Objective::Quadratic(entries) = &problem.objective {
            for &(i, _, cost) in entries.iter().filter(|(i, j, _)| i == j) {
                self.biases[i as usize] -= cost;
            }
        }
    }

    pub fn neurons(&self) -> usize {
        self.biases.len()
    }

    /// How many pairs of neurons have a weight.
    pub fn connections(&self) -> usize {
        self.targets.len() / 2
    }

    /// The neurons that this one is connected to, with the weights.
    #[inline(always)]
    pub fn row(&self, neuron: usize) -> impl Iterator<Item = (usize, f64)> {
        let range = self.starts[neuron]..self.starts[neuron + 1];
        let targets = self.targets[range.clone()].iter();
        targets.zip(&self.weights[range]).map(|(&to, &weight)| (to as usize, weight))
    }

    /// All the weights, row by row.
    pub fn matrix(&self) -> Vec<Vec<f64>> {
        let row = |neuron| {
            let mut row = vec![0.0; self.neurons()];
            self.row(neuron).for_each(|(to, weight)| row[to] = weight);
            row
        };
        (0..self.neurons()).map(row).collect()
    }

    /// h_i = Σ w_ij s_j + b_i.
    pub fn field(&self, neuron: usize, states: &[f64]) -> f64 {
        self.row(neuron).fold(self.biases[neuron], |sum, (to, weight)| sum + weight * states[to])
    }

    pub fn energy(&self, states: &[f64]) -> f64 {
        let share = |i: usize| states[i] * (self.field(i, states) + self.biases[i]) / 2.0;
        (0..self.neurons()).fold(self.constant, |energy, i| energy - share(i))
    }
}
