//! The weights into each kind of node, and how they learn.
//!
//! With inputs `x`, a node's net input is `w . x + v . max(0, U x)`. The perceptron rule has no
//! hidden nodes, so it has only `w`. Nothing ties the weight from one node to another to the
//! weight back.

use serde::{Deserialize, Serialize};

use super::connections::{Layer, STRICT_CONNECTIONS};
use crate::math::random::Random;

pub const INPUTS: usize = 16;
const HIDDEN: usize = 8;

pub type Inputs = [f32; INPUTS];

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Rule {
    Perceptron,
    #[default]
    BackPropagation,
}

impl Rule {
    /// Each with its name in scenes.
    pub const ALL: [(&str, Self); 2] =
        [("perceptron", Self::Perceptron), ("back-propagation", Self::BackPropagation)];
}

#[derive(Clone, Serialize, Deserialize)]
struct Block {
    /// `w` and `v` for each kind of node.
    kinds: Vec<(Inputs, [f32; HIDDEN])>,
    /// `U`: the hidden nodes that stand before the layer.
    hidden: Vec<Inputs>,
}

#[derive(Clone, Serialize, Deserialize)]
pub struct Weights([Block; 4]);

/// How far one miss moves the weights.
#[derive(Clone, Copy)]
pub struct Pace {
    /// Those of the node's own kind.
    pub own: f32,
    /// Those of all kinds in its layer, so that they learn from each other's cases.
    pub common: f32,
}

fn dot(a: &Inputs, b: &Inputs) -> f32 {
    let lanes: [f32; 4] = std::array::from_fn(|k| {
        (a[k] * b[k] + a[k + 4] * b[k + 4]) + (a[k + 8] * b[k + 8] + a[k + 12] * b[k + 12])
    });
    (lanes[0] + lanes[1]) + (lanes[2] + lanes[3])
}

fn add<const N: usize>(weights: &mut [f32; N], factor: f32, values: &[f32; N]) {
    weights.iter_mut().zip(values).for_each(|(weight, value)| *weight += factor * value);
}

impl Block {
    fn hidden_outputs(&self, inputs: &Inputs) -> [f32; HIDDEN] {
        let mut outputs = [0.0; HIDDEN];
        for (output, weights) in outputs.iter_mut().zip(&self.hidden) {
            *output = dot(weights, inputs).max(0.0);
        }
        outputs
    }
}

impl Weights {
    pub fn untrained(rule: Rule, random: &mut Random) -> Self {
        Self(Layer::ALL.map(|layer| {
            let connections = layer.connections();
            let direct =
                std::array::from_fn(|at| connections.get(at).map_or(0.0, |c| c.first_weight));
            let used = connections.len().min(STRICT_CONNECTIONS.start);
            let mut draw = |at| if at < used { random.unit() as f32 - 0.5 } else { 0.0 };
            let count = if rule == Rule::Perceptron { 0 } else { HIDDEN };
            let hidden = (0..count).map(|_| std::array::from_fn(&mut draw)).collect();
            let mut kinds = vec![(direct, [0.0; HIDDEN]); layer.kinds()];
            if layer == Layer::Grammar {
                // A pair is off unless its words are on; of whole utterances, one should win.
                (kinds[0].0[0], kinds[1].0[0]) = (-2.0, 4.0);
            }
            Block { kinds, hidden }
        }))
    }

    /// Whether each layer has weights for each of its kinds of node.
    pub fn fits(&self) -> bool {
        Layer::ALL.iter().zip(&self.0).all(|(layer, block)| block.kinds.len() == layer.kinds())
    }

    /// The weights straight from the inputs into a kind of node.
    pub fn direct(&self, layer: Layer, kind: usize) -> &Inputs {
        &self.0[layer as usize].kinds[kind].0
    }

    /// What the hidden nodes add to a net input.
    pub fn indirect(&self, layer: Layer, kind: usize, inputs: &Inputs) -> Option<f32> {
        let block = &self.0[layer as usize];
        let outputs = (!block.hidden.is_empty()).then(|| block.hidden_outputs(inputs))?;
        Some(outputs.iter().zip(&block.kinds[kind].1).map(|(output, weight)| output * weight).sum())
    }

    pub fn net(&self, layer: Layer, kind: usize, inputs: &Inputs) -> f32 {
        dot(self.direct(layer, kind), inputs) + self.indirect(layer, kind, inputs).unwrap_or(0.0)
    }

    /// The perceptron rule: `w += pace * miss * x`.
    pub fn move_direct(
        &mut self,
        layer: Layer,
        kind: usize,
        inputs: &Inputs,
        miss: f32,
        pace: Pace,
    ) {
        for (other, (direct, _)) in self.0[layer as usize].kinds.iter_mut().enumerate() {
            add(direct, miss * pace.of(other == kind), inputs);
        }
    }

    /// Propagates the miss back through the hidden nodes, if there are any.
    pub fn move_hidden(
        &mut self,
        layer: Layer,
        kind: usize,
        inputs: &Inputs,
        miss: f32,
        pace: Pace,
    ) {
        let block = &mut self.0[layer as usize];
        let outputs = block.hidden_outputs(inputs);
        for (at, weights) in
            block.hidden.iter_mut().enumerate().filter(|(at, _)| outputs[*at] > 0.0)
        {
            add(weights, miss * block.kinds[kind].1[at] * pace.common, inputs);
        }
        for (other, (_, out)) in block.kinds.iter_mut().enumerate() {
            add(out, miss * pace.of(other == kind), &outputs);
        }
    }

    /// Every weight, in a fixed order.
    pub fn all_mut(&mut self) -> impl Iterator<Item = &mut f32> {
        self.0.iter_mut().flat_map(|block| {
            let kinds =
                block.kinds.iter_mut().flat_map(|(direct, out)| direct.iter_mut().chain(out));
            kinds.chain(block.hidden.as_flattened_mut())
        })
    }
}

impl Pace {
    fn of(self, is_own: bool) -> f32 {
        if is_own { self.own + self.common } else { self.common }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::math::random::Stream;

    /// For a small pace, the step is the pace times the gradient of the net input.
    #[test]
    fn both_rules_move_each_weight_along_its_numerical_gradient() {
        let inputs: Inputs = std::array::from_fn(|at| (at * 7 % 5) as f32 / 4.0);
        for (_, rule) in Rule::ALL {
            let mut start = Weights::untrained(rule, &mut Random::new(1, Stream::Speech));
            start.0[Layer::Word as usize].kinds[3].1 = [0.5, -1.0, 2.0, 1.0, -0.5, 1.5, 1.0, -2.0];
            let (mut moved, pace) = (start.clone(), Pace { own: 0.0, common: 0.01 });
            moved.move_direct(Layer::Word, 3, &inputs, 1.0, pace);
            moved.move_hidden(Layer::Word, 3, &inputs, 1.0, pace);
            let net = start.net(Layer::Word, 3, &inputs);
            let steps: Vec<f32> =
                moved.all_mut().zip(start.all_mut()).map(|(a, b)| *a - *b).collect();
            let mut checked = 0;
            for (at, step) in steps.into_iter().enumerate() {
                let mut nudged = start.clone();
                *nudged.all_mut().nth(at).unwrap() += 0.01;
                let rise = nudged.net(Layer::Word, 3, &inputs) - net;
                if rise != 0.0 {
                    assert!((rise - step).abs() < 1e-4, "weight {at}: {rise} and {step}");
                    checked += 1;
                }
            }
            assert!(checked >= if rule == Rule::Perceptron { 12 } else { 24 });
        }
    }
}
