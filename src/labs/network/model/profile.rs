//! A walk through a small network's valleys, one flip at a time, over the lowest passes.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use serde::{Deserialize, Serialize};

use super::atlas::{Atlas, Code, bit};

/// The walk visits the start's own valley and the deepest others, this many in all.
const MOST_VALLEYS: usize = 6;
/// The flips by which it climbs out of the valleys at its two ends.
const WALL: usize = 2;
/// Energies that differ by less than this share of the whole range are equal.
const EQUAL: f64 = 1e-12;

#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub struct Profile {
    /// Each state is one flip from the next.
    pub path: Vec<Code>,
    /// Places in the path. A valley is a state that no flip of a free neuron lowers.
    pub valleys: Vec<usize>,
    /// How many valleys there are, visited or not.
    pub count: usize,
}

struct Ground<'a> {
    atlas: &'a Atlas,
    /// For each code, how many different energies are below its own.
    levels: Vec<u32>,
}

impl<'a> Ground<'a> {
    fn new(atlas: &'a Atlas) -> Self {
        let energy = |at: usize| atlas.entry(atlas.by_energy[at]).energy;
        let states = atlas.by_energy.len();
        let (mut levels, mut level) = (vec![0; states], 0);
        for at in 1..states {
            level +=
                u32::from(energy(at) - energy(at - 1) > EQUAL * (energy(states - 1) - energy(0)));
            levels[usize::from(atlas.by_energy[at])] = level;
        }
        Self { atlas, levels }
    }

    fn level(&self, code: Code) -> u32 {
        self.levels[usize::from(code)]
    }

    fn neighbours(&self, code: Code) -> impl Iterator<Item = Code> {
        let flips = (0..self.atlas.neurons).map(|i| bit(self.atlas.neurons, i));
        flips.filter(|flip| flip & self.atlas.free != 0).map(move |flip| code ^ flip)
    }

    /// The first flip that leads down, as updates in order would find it.
    fn below(&self, code: Code) -> Option<Code> {
        self.neighbours(code).find(|&next| self.level(next) < self.level(code))
    }

    /// Continues a path that ends in a valley up the steepest slope.
    fn climb(&self, path: &mut Vec<Code>) {
        for _ in 0..WALL {
            let last = path[path.len() - 1];
            let highest = self.neighbours(last).max_by_key(|&next| self.level(next));
            path.extend(highest.filter(|&next| self.level(next) > self.level(last)));
        }
    }

    /// The way to whichever goal lies beyond the lowest pass, without `from` itself.
    fn cross(&self, from: Code, goals: &[Code]) -> Vec<Code> {
        let mut came_from = vec![None; self.levels.len()];
        let mut front = BinaryHeap::from([Reverse((self.level(from), 0u32, from, from))]);
        while let Some(Reverse((pass, flips, code, before))) = front.pop() {
            if came_from[usize::from(code)].is_some() {
                continue;
            }
            came_from[usize::from(code)] = Some(before);
            if goals.contains(&code) {
                let back = std::iter::successors(Some(code), |&at| came_from[usize::from(at)]);
                let mut way: Vec<Code> = back.take(flips as usize).collect();
                way.reverse();
                return way;
            }
            for next in self.neighbours(code).filter(|&it| came_from[usize::from(it)].is_none()) {
                front.push(Reverse((pass.max(self.level(next)), flips + 1, next, code)));
            }
        }
        Vec::new()
    }
}

impl Profile {
    /// It begins with a way down from `start`, whose clamped neurons stay as they are.
    pub fn new(atlas: &Atlas, start: Code) -> Self {
        let ground = Ground::new(atlas);
        let mut path: Vec<Code> =
            std::iter::successors(Some(start), |&at| ground.below(at)).collect();
        let first = path[path.len() - 1];
        if first == start {
            ground.climb(&mut path);
            path.reverse();
        }
        let is_valley =
            |code: &Code| (code ^ start) & !atlas.free == 0 && ground.below(*code).is_none();
        let mut goals: Vec<Code> = atlas.by_energy.iter().copied().filter(is_valley).collect();
        let (count, mut valleys) = (goals.len(), vec![path.len() - 1]);
        goals.retain(|&goal| goal != first);
        goals.truncate(MOST_VALLEYS - 1);
        for _ in 0..goals.len() {
            path.extend(ground.cross(path[path.len() - 1], &goals));
            goals.retain(|goal| Some(goal) != path.last());
            valleys.push(path.len() - 1);
        }
        ground.climb(&mut path);
        Self { path, valleys, count }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::labs::network::model::atlas::{Entry, Sweep};
    use crate::math::random::{Random, Stream};

    /// Whether some way of single flips joins two states and stays below an energy.
    fn joined_below(atlas: &Atlas, ends: [Code; 2], limit: f64) -> bool {
        let (mut seen, mut next) = (vec![ends[0]], 0);
        while let Some(&code) = seen.get(next) {
            for flipped in (0..atlas.neurons).map(|i| code ^ 1 << i) {
                if atlas.entry(flipped).energy < limit && !seen.contains(&flipped) {
                    seen.push(flipped);
                }
            }
            next += 1;
        }
        seen.contains(&ends[1])
    }

    #[test]
    fn the_path_flips_one_neuron_at_a_time_and_crosses_the_lowest_passes() {
        for seed in 0..60 {
            let (neurons, mut random) = (1 + seed as usize % 6, Random::new(seed, Stream::Editing));
            let entry = |_| Entry { energy: random.below(12) as f64, ..Entry::default() };
            let sweep = Sweep { free: (0..neurons as u32).collect(), at_once: false };
            let atlas = Atlas::new(neurons, (0..1 << neurons).map(entry).collect(), &sweep);
            let Profile { path, valleys, count } = Profile::new(&atlas, 1);
            let energy = |code: Code| atlas.entry(code).energy;
            let is_valley =
                |&code: &Code| (0..neurons).all(|i| energy(code ^ 1 << i) >= energy(code));
            assert_eq!(count, (0..1 << neurons).filter(is_valley).count());
            assert_eq!(valleys.len(), count.min(MOST_VALLEYS));
            assert!(path.contains(&1) && valleys.iter().all(|&at| is_valley(&path[at])));
            assert!(path.windows(2).all(|pair| (pair[0] ^ pair[1]).count_ones() == 1));
            for ends in valleys.windows(2) {
                let pass =
                    path[ends[0] + 1..=ends[1]].iter().map(|&it| energy(it)).fold(0.0, f64::max);
                let ends = [path[ends[0]], path[ends[1]]];
                assert!(
                    pass <= energy(ends[0]) || !joined_below(&atlas, ends, pass),
                    "seed {seed}"
                );
            }
        }
    }
}
