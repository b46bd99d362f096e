//! The mean energy of the states in which each cell copies basis state k with chance `c_k`, and is
//! otherwise random.
//!
//! With weights between pairs that is a quadratic in c. So a few of its values fix it, and those
//! come from the network's own energy, with no matrix.

use std::rc::Rc;

use crate::math::bits::Bits;
use crate::math::cells::Cells;
use crate::math::hopfield::couplings::Fields;
use crate::math::hopfield::network::Network;
use crate::math::hopfield::rules::Learning;
use crate::math::neuron::Activation;
use crate::math::work::Work;

const PIECE: usize = 1 << 19;

#[derive(Default)]
pub struct Energy {
    constant: Option<f64>,
    linear: Vec<f64>,
    /// Row k holds the factors of `c_k c_l`, for l from k down to 0.
    pairs: Vec<Vec<f64>>,
    /// A dense memory's own term, and the dot products of each basis state with its patterns.
    dense: Option<(Dense, Vec<Vec<f64>>)>,
}

impl Energy {
    pub fn new(dense: Option<Dense>) -> Self {
        Self { dense: dense.map(|dense| (dense, Vec::new())), ..Self::default() }
    }

    /// Finds one more factor. `mean` gives the mean energy over the values of a state's unknown cells.
    pub fn fit(
        &mut self,
        neurons: usize,
        basis: &[Rc<Bits>],
        mean: &dyn Fn(&Cells) -> f64,
    ) -> Work {
        let quadratic = |cells: &Cells| {
            let dense = self.dense.as_ref().map(|(dense, _)| dense.energy(&dense.dots(cells)));
            mean(cells) - dense.unwrap_or(0.0)
        };
        let rows = self.pairs.len();
        let Some(constant) = self.constant else {
            self.constant = Some(quadratic(&Cells::unknown(neurons)));
            return Work::Going(0.0);
        };
        if let Some(row) = self.pairs.last().filter(|row| row.len() < rows) {
            // Half of each of two states: what they agree on, and nothing known of the rest.
            let (k, l) = (rows - 1, rows - 1 - row.len());
            let halves = Cells::new(&basis[k], basis[k].zip(&basis[l], |a, b| !(a ^ b)));
            let alone = |j: usize| 2.0 * self.linear[j] + self.pairs[j][0];
            let factor = 4.0 * (quadratic(&halves) - constant) - alone(k) - alone(l);
            self.pairs[k].push(factor);
        } else if let Some(state) = basis.get(rows) {
            let state = Cells::from(Bits::clone(state));
            let (plus, minus) = (quadratic(&state), quadratic(&state.inverted()));
            self.linear.push((plus - minus) / 2.0);
            self.pairs.push(vec![(plus + minus) / 2.0 - constant]);
            if let Some((dense, dots)) = &mut self.dense {
                dots.push(dense.dots(&state));
            }
        } else {
            return Work::DONE;
        }
        Work::Going((rows as f64 / basis.len() as f64).powi(2))
    }

    /// The part that comes from pairs of different cells.
    pub fn of_pairs(&self, shares: &[f64]) -> f64 {
        let row = |(k, row): (usize, &Vec<f64>)| {
            shares[k] * row.iter().zip(shares[..=k].iter().rev()).map(|(a, c)| a * c).sum::<f64>()
        };
        self.pairs.iter().enumerate().map(row).sum()
    }

    pub fn at(&self, shares: &[f64]) -> f64 {
        let linear: f64 = self.linear.iter().zip(shares).map(|(a, c)| a * c).sum();
        let dense = self.dense.as_ref().map_or(0.0, |(dense, dots)| {
            let mut means = vec![0.0; dense.patterns.len()];
            for (dots, share) in dots.iter().zip(shares) {
                means.iter_mut().zip(dots).for_each(|(mean, dot)| *mean += share * dot);
            }
            dense.energy(&means)
        });
        self.constant.unwrap_or(0.0) + linear + self.of_pairs(shares) + dense
    }

    /// How many heights make a short piece of work.
    pub fn piece(&self) -> usize {
        let patterns = self.dense.as_ref().map_or(0, |(dense, _)| dense.patterns.len());
        PIECE.div_ceil((self.pairs.len() + 16) * (patterns + 32))
    }
}

/// A dense memory's energy, for dot products that need not be whole. It is taken at their means,
/// which leaves out their spread.
#[derive(Clone)]
pub struct Dense {
    pub patterns: Vec<Rc<Bits>>,
    pub learning: Learning,
}

impl Dense {
    fn dots(&self, state: &Cells) -> Vec<f64> {
        let dot = state.dots();
        self.patterns.iter().map(|pattern| dot(pattern).into()).collect()
    }

    fn energy(&self, dots: &[f64]) -> f64 {
        let Some(neurons) = self.patterns.first().map(|pattern| pattern.len() as f64) else {
            return 0.0;
        };
        let Learning { power, rectify, normalize, .. } = self.learning;
        let Some(power) = power.map(|power| power as i32) else {
            let most = dots.iter().copied().fold(f64::MIN, f64::max);
            return -most - libm::log(dots.iter().map(|dot| libm::exp(dot - most)).sum());
        };
        let divisor = if normalize { f64::from(power) * neurons.powi(power - 1) } else { 1.0 };
        let term = |&dot: &f64| if rectify && dot < 0.0 { 0.0 } else { dot.powi(power) };
        -dots.iter().map(term).sum::<f64>() / divisor
    }
}

/// A Hopfield network's mean energy over the values of a state's unknown cells.
pub struct MeanEnergy {
    network: Network,
    /// `w_ii`, as far as it has been found; empty where all are zero.
    diagonal: Vec<f64>,
    /// The fields of a silent network, until the diagonal is complete.
    probe: Option<(Box<dyn Fields>, usize)>,
}

impl MeanEnergy {
    pub fn new(network: Network, neurons: usize, has_diagonal: bool) -> Self {
        let silent = || network.couplings.clone().follow(&Cells::unknown(neurons));
        Self { probe: has_diagonal.then(|| (silent(), neurons)), network, diagonal: Vec::new() }
    }

    /// Finds some of the diagonal: `w_ii` is the field of neuron i when it alone is on.
    pub fn prepare(&mut self) -> Work {
        let Some((fields, neurons)) = &mut self.probe else {
            return Work::DONE;
        };
        let (cost, start) = (self.network.couplings.cost(), self.diagonal.len());
        let end = (start + PIECE.div_ceil(cost.field + 2 * cost.change + 32)).min(*neurons);
        for i in start..end {
            fields.change(i, 0, 1);
            self.diagonal.push(fields.field(i, 1));
            fields.change(i, 1, 0);
        }
        let done = end as f64 / *neurons as f64;
        self.probe.take_if(|(_, neurons)| end == *neurons);
        Work::Going(done)
    }

    pub fn of(&self, cells: &Cells) -> f64 {
        let (network, unknown) = (&self.network, cells.known().inverted());
        let energy = |cells: Cells| network.in_state(cells).energy();
        let own: f64 = unknown.ones().map_while(|i| self.diagonal.get(i)).sum();
        if network.couplings.activation() == Activation::Sign {
            // A random cell counts as a silent one, except that its square is 1.
            return energy(cells.clone()) - own / 2.0;
        }
        // The mean of all off and all on counts two unknown cells as both on half of the time. They
        // are so a quarter of the time.
        let on = cells.on().zip(&unknown, |on, unknown| on | unknown);
        let alone = Cells::new(&unknown, unknown.clone());
        let among_unknown = network.couplings.clone().follow(&alone).energy(&alone) + own / 2.0;
        (energy(cells.on().clone().into()) + energy(on.into())) / 2.0 - among_unknown / 4.0
    }
}
