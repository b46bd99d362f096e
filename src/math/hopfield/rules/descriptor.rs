//! The learning rules, each described once.

use crate::limits;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Rule {
    #[default]
    Hebb,
    Storkey,
    Projection,
    Perceptron,
    Dense,
    Backprop,
    Unlearning,
    Covariance,
    Modern,
}

/// What kind of network a rule makes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Family {
    /// Weights between pairs of two-state neurons.
    Pairs,
    /// The same, improved epoch by epoch as `training` describes.
    Epochs,
    /// Two-state neurons under an energy with no pair weights.
    Dense,
    /// Grey neurons.
    Continuous,
}

pub struct Descriptor {
    pub rule: Rule,
    /// In a scene.
    pub name: &'static str,
    /// On the page.
    pub label: &'static str,
    /// What it does, in a sentence or two.
    pub about: &'static str,
    pub family: Family,
    /// Whether its weights are a plain sum over the patterns, which `normalize` divides by N.
    pub is_sum: bool,
    /// Whether it gives self-connections, which can be kept.
    pub has_diagonal: bool,
    /// Whether it takes a mixing matrix.
    pub mixes: bool,
    /// Whether patterns that are alike disturb each other under it.
    pub has_crosstalk: bool,
    /// About how many random patterns per neuron it holds exactly, given `ln N`.
    pub capacity: fn(f64) -> f64,
    /// Rules that hold more, the simplest first.
    pub stronger: &'static [Rule],
    /// Its limits: patterns; neurons times patterns; and neurons times patterns squared.
    pub most_patterns: usize,
    pub most_cells: u64,
    pub most_work: u64,
}

/// For the fields that an entry leaves out.
const USUAL: Descriptor = Descriptor {
    rule: Rule::Hebb,
    name: "",
    label: "",
    about: "",
    family: Family::Pairs,
    is_sum: false,
    has_diagonal: false,
    mixes: false,
    has_crosstalk: false,
    capacity: |_| 1.0,
    stronger: &[Rule::Dense],
    most_patterns: limits::PATTERNS,
    most_cells: limits::STORED_CELLS,
    most_work: limits::RULE_WORK,
};

/// In the order of [`Rule`].
const DESCRIPTORS: &[Descriptor] = &[
    Descriptor {
        rule: Rule::Hebb,
        name: "hebb",
        label: "Hebb",
        about: "Two neurons get a positive weight if they agree in most patterns. The rule is simple, but it holds only a few patterns, and they must not be similar.",
        is_sum: true,
        has_diagonal: true,
        mixes: true,
        has_crosstalk: true,
        capacity: |log| 1.0 / (2.0 * log),
        stronger: &[Rule::Projection, Rule::Dense],
        most_work: limits::HEBB_WORK,
        ..USUAL
    },
    Descriptor {
        rule: Rule::Storkey,
        name: "storkey",
        label: "Storkey",
        about: "Like Hebb’s rule, but it subtracts the crosstalk of the patterns that are already stored. It holds more patterns, and they may be a little similar.",
        has_crosstalk: true,
        capacity: |log| 1.0 / (2.0 * log).sqrt(),
        stronger: &[Rule::Projection, Rule::Dense],
        most_cells: limits::PARTNER_CELLS,
        ..USUAL
    },
    Descriptor {
        rule: Rule::Projection,
        name: "projection",
        label: "Projection",
        about: "Solves for the weights that make every pattern stable, even if the patterns are similar. It is also called the pseudo-inverse rule.",
        has_diagonal: true,
        mixes: true,
        most_patterns: limits::PROJECTION_PATTERNS,
        ..USUAL
    },
    Descriptor {
        rule: Rule::Perceptron,
        name: "perceptron",
        label: "Perceptron",
        about: "Tests the patterns many times, and corrects the weights of each neuron whose field is wrong or weak.",
        most_cells: limits::PARTNER_CELLS,
        ..USUAL
    },
    Descriptor {
        rule: Rule::Dense,
        name: "dense",
        label: "Dense",
        about: "Uses a steeper energy in place of weights between pairs. The nearest pattern counts for more than all the others together.",
        family: Family::Dense,
        capacity: |_| f64::INFINITY,
        ..USUAL
    },
    Descriptor {
        rule: Rule::Backprop,
        name: "backprop",
        label: "Backprop",
        about: "Trains on noisy cues. It runs a few updates, measures the error, and changes the weights to make that error smaller.",
        family: Family::Epochs,
        ..USUAL
    },
    Descriptor {
        rule: Rule::Unlearning,
        name: "unlearning",
        label: "Unlearning",
        about: "Starts with Hebb’s rule. Then the network runs from random states, and each state that it settles on is weakened a little.",
        family: Family::Epochs,
        capacity: |_| 0.5,
        stronger: &[Rule::Projection, Rule::Dense],
        ..USUAL
    },
    Descriptor {
        rule: Rule::Covariance,
        name: "covariance",
        label: "Covariance",
        about: "Hebb’s rule after the mean activity is taken from every cell. It suits patterns that are mostly off. Sparse patterns also need a negative bias.",
        is_sum: true,
        has_diagonal: true,
        stronger: &[Rule::Projection, Rule::Dense],
        most_work: limits::HEBB_WORK,
        ..USUAL
    },
    Descriptor {
        rule: Rule::Modern,
        name: "modern",
        label: "Modern, on grey pictures",
        about: "Grey neurons. Each update replaces the state with a mixture of the stored pictures. Those most similar to the state get the largest share, which is called attention.",
        family: Family::Continuous,
        capacity: |_| f64::INFINITY,
        stronger: &[],
        most_cells: limits::GREY_CELLS,
        most_work: limits::GREY_WORK,
        ..USUAL
    },
];

impl Rule {
    /// Each with its name.
    pub const ALL: &[(&str, Self)] = &{
        let mut all = [("", Self::Hebb); DESCRIPTORS.len()];
        let mut at = 0;
        while at < all.len() {
            assert!(DESCRIPTORS[at].rule as usize == at);
            all[at] = (DESCRIPTORS[at].name, DESCRIPTORS[at].rule);
            at += 1;
        }
        all
    };

    /// Those for two-state neurons: all but the last.
    pub const TWO_STATE: &[(&str, Self)] = Self::ALL.split_at(Self::Modern as usize).0;

    pub fn descriptor(self) -> &'static Descriptor {
        &DESCRIPTORS[self as usize]
    }

    /// The names of the rules that have some property.
    pub fn names_where(has: fn(&Descriptor) -> bool) -> Vec<&'static str> {
        DESCRIPTORS.iter().filter(|rule| has(rule)).map(|rule| rule.name).collect()
    }

    pub fn has_epochs(self) -> bool {
        self.descriptor().family == Family::Epochs
    }
}
