//! A problem as an energy: constraints on groups of neurons, and an objective.

/// What a constraint asks of its neurons, which are 1 or 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rule {
    /// Costs (Σx − 1)². As x² = x, that is 2 Σ x_i x_j − Σx + 1, with each pair taken once.
    ExactlyOne,
    /// Costs Σ x_i x_j, with each pair taken once.
    AtMostOne,
    /// Costs Σx. It repeats what other constraints and the clamped neurons imply, so it is never
    /// counted as broken.
    NoneOf,
}

impl Rule {
    /// Between any two of its neurons, at strength 1.
    pub fn weight(self) -> f64 {
        match self {
            Self::ExactlyOne => -2.0,
            Self::AtMostOne => -1.0,
            Self::NoneOf => 0.0,
        }
    }

    /// On each of its neurons, at strength 1.
    pub fn bias(self) -> f64 {
        match self {
            Self::ExactlyOne => 1.0,
            Self::AtMostOne => 0.0,
            Self::NoneOf => -1.0,
        }
    }

    /// With `on` of its neurons on, at strength 1.
    pub fn penalty(self, on: usize) -> f64 {
        let on = on as f64;
        f64::from(self == Self::ExactlyOne)
            - self.bias() * on
            - self.weight() * on * (on - 1.0) / 2.0
    }
}

/// One kind of constraint, such as "one queen in each row": one term of the energy.
#[derive(Clone, Debug, PartialEq)]
pub struct Term {
    pub rule: Rule,
    pub strength: f64,
    /// The neurons of each of its constraints.
    pub groups: Vec<Vec<u32>>,
}

/// Two neurons and a number, such as the ends of an edge and its weight.
pub type Link = (u32, u32, f64);

/// What is to be made small, or large, besides meeting the constraints.
#[derive(Clone, Debug, Default, PartialEq)]
pub enum Objective {
    #[default]
    None,
    /// The weight of the edges whose ends differ is to be large. Neurons are +1 or −1.
    Cut(Vec<Link>),
    /// The sum of q x_i x_j over these entries is to be small. An entry with i = j is a cost.
    Quadratic(Vec<Link>),
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Problem {
    pub neurons: usize,
    pub terms: Vec<Term>,
    pub objective: Objective,
    /// The neurons that are held on.
    pub clamped: Vec<u32>,
}

/// A constraint that a state does not meet.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Broken {
    pub term: usize,
    pub group: usize,
}

impl Problem {
    /// The state of a neuron that is off.
    pub fn off(&self) -> f64 {
        if matches!(self.objective, Objective::Cut(_)) { -1.0 } else { 0.0 }
    }

    pub fn broken(&self, state: &[bool]) -> Vec<Broken> {
        let mut broken = Vec::new();
        for (term, Term { rule, groups, .. }) in self.terms.iter().enumerate() {
            for (group, neurons) in groups.iter().enumerate() {
                let on = neurons.iter().filter(|&&neuron| state[neuron as usize]).count();
                if *rule != Rule::NoneOf && rule.penalty(on) > 0.0 {
                    broken.push(Broken { term, group });
                }
            }
        }
        broken
    }

    /// The objective, or without one the number of broken constraints. It is worked out from the
    /// problem itself, not from the network.
    pub fn value(&self, state: &[bool]) -> f64 {
        let total = |links: &[Link], counts: fn(bool, bool) -> bool| {
            let counted =
                links.iter().filter(|it| counts(state[it.0 as usize], state[it.1 as usize]));
            counted.fold(0.0, |sum, link| sum + link.2)
        };
        match &self.objective {
            Objective::None => self.broken(state).len() as f64,
            Objective::Cut(edges) => total(edges, |a, b| a != b),
            Objective::Quadratic(entries) => total(entries, |a, b| a && b),
        }
    }
}
