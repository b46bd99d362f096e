//! Patterns that a scene can name, such as `letters/A` or `random/3`, on a grid of any size.
//! Their cells are part of the format: a released name never changes.

mod drawings;
mod pen;
mod portraits;
pub mod writing;

use super::json::{Choice, Node};
use crate::error::{Error, Result};
use crate::limits;
use crate::math::bits::Bits;
use crate::math::greys::Greys;
use crate::math::grid::Grid;
use crate::math::random::{Random, Stream};
use crate::words::{excerpt, grouped, list};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Set {
    Letters,
    Digits,
    Icons,
    Faces,
    Random,
    Orthogonal,
    Portraits,
}

impl Choice for Set {
    const NAMES: &[(&str, Self)] = &[
        ("letters", Self::Letters),
        ("digits", Self::Digits),
        ("icons", Self::Icons),
        ("faces", Self::Faces),
        ("random", Self::Random),
        ("orthogonal", Self::Orthogonal),
        ("portraits", Self::Portraits),
    ];
}

impl Set {
    /// Names and pen strokes; none for the sets that are numbered from 1.
    fn drawings(self) -> &'static [(&'static str, &'static str)] {
        match self {
            Self::Letters => drawings::LETTERS,
            Self::Digits => drawings::DIGITS,
            Self::Icons => drawings::ICONS,
            Self::Faces => drawings::FACES,
            Self::Random | Self::Orthogonal | Self::Portraits => &[],
        }
    }

    pub fn is_drawn(self) -> bool {
        !self.drawings().is_empty()
    }

    /// Its members on this grid, in order.
    pub fn members(self, grid: Grid) -> impl Iterator<Item = Builtin> {
        let count = match self {
            Self::Random | Self::Portraits => u32::MAX as usize,
            Self::Orthogonal => walsh_order(grid.width) * walsh_order(grid.height) - 1,
            _ => self.drawings().len(),
        };
        (0..count).map(move |index| Builtin { set: self, index })
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Builtin {
    pub set: Set,
    index: usize,
}

impl Builtin {
    pub fn read(node: &Node) -> Result<Self> {
        let id = node.name()?;
        let (set, member) = id.split_once('/').unwrap_or_default();
        let Some(set) = Set::named(set) else {
            let sets: Vec<&str> = Set::NAMES.iter().map(|(name, _)| *name).collect();
            return Err(node.expected(&format!(
                "a name such as \"letters/A\", from the set {}",
                list(&sets, "or")
            )));
        };
        let names: Vec<&str> = set.drawings().iter().map(|(name, _)| *name).collect();
        let (index, members) = if set.is_drawn() {
            (names.iter().position(|name| *name == member), list(&names, "or"))
        } else {
            let number = member.parse().ok().filter(|n| (1..=limits::NEURONS).contains(n));
            (
                number.map(|n: usize| n - 1),
                format!("a number from 1 to {}", grouped(limits::NEURONS)),
            )
        };
        index.map(|index| Self { set, index }).ok_or_else(|| {
            node.error(
                format!("{} has no \"{}\"", set.name(), excerpt(member)),
                format!("Use {members}"),
            )
        })
    }

    fn member(self) -> String {
        let drawing = self.set.drawings().get(self.index);
        drawing.map_or_else(|| (self.index + 1).to_string(), |(name, _)| (*name).to_owned())
    }

    pub fn id(self) -> String {
        format!("{}/{}", self.set.name(), self.member())
    }

    pub fn label(self) -> String {
        match self.set {
            Set::Random => format!("R{}", self.member()),
            Set::Orthogonal => format!("W{}", self.member()),
            Set::Portraits => format!("P{}", self.member()),
            _ => self.member(),
        }
    }

    /// Refuses a grid that has no room for it; only orthogonal patterns can run out.
    pub fn check_room(self, place: &str, grid: Grid) -> Result<()> {
        if self.set != Set::Orthogonal || self.set.members(grid).size_hint().0 > self.index {
            return Ok(());
        }
        let (Grid { width, height }, label) = (grid, self.label());
        let cause =
            format!("a grid of {width} by {height} has too few orthogonal patterns for {label}");
        Err(Error::new(place, cause, "Use sides that are powers of two, or remove it"))
    }

    /// Its greys, if it has any.
    pub fn shade(self, grid: Grid) -> Option<Greys> {
        (self.set == Set::Portraits).then(|| portraits::draw(self.index, grid))
    }

    pub fn draw(self, grid: Grid) -> Bits {
        match self.set {
            Set::Random => {
                Bits::random(grid.len(), &mut Random::new(self.index as u64, Stream::Pattern))
            }
            Set::Orthogonal => walsh(self.index + 1, grid),
            Set::Portraits => portraits::draw(self.index, grid).cells().on().clone(),
            _ => pen::draw(self.set.drawings()[self.index].1, grid),
        }
    }
}

/// How many Walsh functions fit exactly along a side: the largest power of two dividing it.
fn walsh_order(side: usize) -> usize {
    1 << side.trailing_zeros()
}

/// The nth product of a Walsh function across and one down, coarse ones first. All are exactly
/// orthogonal to each other; the 0th, which is constant, is not used.
fn walsh(mut nth: usize, grid: Grid) -> Bits {
    let orders = [walsh_order(grid.width), walsh_order(grid.height)];
    // Each binary digit of `nth` switches on one square wave, across and down in turn.
    let mut waves = [0, 0];
    for level in 1..usize::BITS {
        for axis in [0, 1].into_iter().filter(|&axis| orders[axis] >> level > 0) {
            waves[axis] |= (nth & 1) * (orders[axis] >> level);
            nth >>= 1;
        }
    }
    let along = |axis: usize, side: usize| -> Vec<u32> {
        (0..side).map(|at| ((at / (side / orders[axis])) & waves[axis]).count_ones()).collect()
    };
    let (across, down) = (along(0, grid.width), along(1, grid.height));
    Bits::from_fn(grid.len(), |i| {
        let (x, y) = grid.place(i);
        (across[x] + down[y]) % 2 == 0
    })
}
