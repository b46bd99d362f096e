//! The hints at usual slips, which exercises and authors' own questions share. They are Markdown.

pub const DIAGONAL: &str =
    "You kept the diagonal. No neuron is connected to itself, so $w_{ii} = 0$.";
pub const DIVIDED: &str = "The proportions are right, but this exercise asks for the plain sums, not divided by anything.";
pub const UNDIVIDED: &str =
    "The proportions are right, but this network divides its weights by the number of neurons.";
pub const CLIPPED: &str = "You kept only the sign of each sum. The weight is the sum itself.";
pub const WEIGHT_SIGN: &str =
    "Every sign is the wrong way round. Neurons that agree get a positive weight.";
pub const TRIANGLE: &str =
    "The upper half is right. The matrix is symmetric, so the lower half mirrors it.";

pub const OFF_AS_ZERO: &str =
    "A neuron that is off has the state $-1$, not 0, so its terms count too.";
pub const FIELD_BIAS: &str =
    "That is the pull of the other neurons alone. Add the neuron’s own bias.";
pub const THRESHOLD: &str = "You took the bias away, as one would a threshold. A bias is added.";
pub const FIELD_SIGN: &str =
    "The size is right, but not the sign. The neuron’s own state is no part of its field.";
pub const FIELD_AS_STATE: &str =
    "That is the state that the neuron would take. The field is the sum itself.";

pub const HALF: &str = "A half is missing. The sum over all $i$ and $j$ meets each connection twice, once from each end.";
pub const HALF_TWICE: &str =
    "You halved once too often. Either count each connection once, or count it twice and halve.";
pub const ENERGY_BIAS: &str =
    "That is the energy of the connections alone. Take away $\\sum_i b_i s_i$ as well.";
pub const ENERGY_SIGN: &str =
    "The size is right, but not the sign. Both sums have a minus in front.";
pub const BIAS_SIGN: &str = "The biases’ sum is taken away, like that of the connections.";

pub const SYNCHRONOUS: &str = "That is what updating all neurons at once gives. Here each neuron sees the new states of those before it.";
pub const ORDERED: &str = "That is what updating the neurons one at a time, from the first to the last, gives. Look again at how this network is updated.";
pub const BACKWARDS: &str = "That is the result of going from the last neuron down to the first.";
pub const TIE: &str =
    "You met a field of exactly zero, and used another tie rule than this network’s.";

pub const INVERSE: &str = "Every neuron is the wrong way round.";
pub const SIGN: &str = "The size is right, but not the sign.";
