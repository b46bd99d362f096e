//! The learning rules, each described once.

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
}

/// In the order of [`Rule`].
const DESCRIPTORS: &[Descriptor] = &[
    Descriptor {
        rule: Rule::Hebb,
        name: "hebb",
        label: "Hebb",
        about: "Neurons that agree in a pattern excite each other. It is simple, but holds only a few patterns, and they must be unalike.",
        family: Family::Pairs,
    },
    Descriptor {
        rule: Rule::Storkey,
        name: "storkey",
        label: "Storkey",
        about: "Hebb’s rule, less what the network already predicts. It holds more, and bears some likeness.",
        family: Family::Pairs,
    },
    Descriptor {
        rule: Rule::Projection,
        name: "projection",
        label: "Projection",
        about: "Discounts what the patterns have in common, so that even similar ones are all stable.",
        family: Family::Pairs,
    },
    Descriptor {
        rule: Rule::Perceptron,
        name: "perceptron",
        label: "Perceptron",
        about: "Shows the patterns again and again, strengthening each neuron that would get one wrong.",
        family: Family::Pairs,
    },
    Descriptor {
        rule: Rule::Dense,
        name: "dense",
        label: "Dense",
        about: "No weights between pairs: a steeper energy lets the nearest pattern outvote all the rest.",
        family: Family::Dense,
    },
    Descriptor {
        rule: Rule::Backprop,
        name: "backprop",
        label: "Backprop",
        about: "Practises on noisy cues: the error after a few graded updates is passed back through them to the weights.",
        family: Family::Epochs,
    },
    Descriptor {
        rule: Rule::Unlearning,
        name: "unlearning",
        label: "Unlearning",
        about: "Hebb’s rule, then dreams: the network runs from random states, and whatever it settles on is weakened a little.",
        family: Family::Epochs,
    },
    Descriptor {
        rule: Rule::Modern,
        name: "modern",
        label: "Modern, on grey pictures",
        about: "Grey neurons. Each update replaces the state with a blend of the stored pictures, weighted by the attention that each gets.",
        family: Family::Continuous,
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

    pub fn has_epochs(self) -> bool {
        self.descriptor().family == Family::Epochs
    }
}
