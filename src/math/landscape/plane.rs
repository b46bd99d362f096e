//! The plane through two patterns and their inverses, in which every state has one place.
//!
//! A and B agree on n cells and differ on m. Let u be the sum of `A_i s_i` over the first group,
//! and v that over the second. The state's place is `(u / n, v / m)`.

use std::rc::Rc;

use serde::{Deserialize, Serialize};

use super::Place;
use super::energy::Energy;
use crate::math::bits::Bits;
use crate::math::cells::Cells;
use crate::math::random::Random;

/// The places of A, B, and the inverses of A and B.
pub const CORNERS: [Place; 4] = [[1.0, 1.0], [1.0, -1.0], [-1.0, -1.0], [-1.0, 1.0]];

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Plane {
    pub patterns: [Rc<Bits>; 2],
    /// n and m.
    pub sizes: [usize; 2],
}

impl Plane {
    /// `None` if one pattern is the other, or its inverse.
    pub fn new(a: &Rc<Bits>, b: &Rc<Bits>) -> Option<Self> {
        let agree = (a.len() as i32 + a.dot(b)) as usize / 2;
        let sizes = [agree, a.len() - agree];
        (!sizes.contains(&0)).then(|| Self { patterns: [a.clone(), b.clone()], sizes })
    }

    pub fn place_of(&self, state: &Cells) -> Place {
        let [a, b] = [0, 1].map(|k| f64::from(state.dot(&self.patterns[k])));
        [(a + b) / 2.0 / self.sizes[0] as f64, (a - b) / 2.0 / self.sizes[1] as f64]
    }

    /// The mean energy of the states at a place. `energy` is for independent cells, where a product
    /// of two in the first group has the mean `x^2`. With u fixed it is `x^2 - (1 - x^2) / (n - 1)`.
    pub fn height(&self, energy: &Energy, [x, y]: Place) -> f64 {
        let excess = |size: usize, along: f64, group: [f64; 2]| match size {
            1 => 0.0,
            _ => energy.of_pairs(&group) * (1.0 - along * along) / (size - 1) as f64,
        };
        energy.at(&[(x + y) / 2.0, (x - y) / 2.0])
            - excess(self.sizes[0], x, [0.5, 0.5])
            - excess(self.sizes[1], y, [0.5, -0.5])
    }

    pub fn state_at(&self, place: Place, random: &mut Random) -> Bits {
        let [a, b] = &self.patterns;
        let mut left = self.sizes;
        let mut flips = [0, 1].map(|k| ((1.0 - place[k]) / 2.0 * left[k] as f64).round() as usize);
        Bits::from_fn(a.len(), |i| {
            let group = usize::from(a.get(i) != b.get(i));
            let flip = random.below(left[group]) < flips[group];
            left[group] -= 1;
            flips[group] -= usize::from(flip);
            a.get(i) != flip
        })
    }
}
