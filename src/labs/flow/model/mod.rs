//! How the overlaps of a large network with few patterns move (Ruijgrok and Coolen).

pub mod equation;
pub mod fixed;
mod linear;
pub mod path;
pub mod start;
pub mod steady;

/// The equation averages over 2^p sign vectors.
pub const MOST_PATTERNS: usize = 8;

/// One number for each pattern, and zeros after them.
pub type Overlaps = [f64; MOST_PATTERNS];

pub fn overlaps(values: &[f64]) -> Overlaps {
    std::array::from_fn(|k| values.get(k).copied().unwrap_or(0.0))
}

/// `a + factor * b`.
pub fn moved(a: &Overlaps, factor: f64, b: &Overlaps) -> Overlaps {
    std::array::from_fn(|k| a[k] + factor * b[k])
}

pub fn dot(a: &Overlaps, b: &Overlaps) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

/// The size of the largest entry.
pub fn size(q: &Overlaps) -> f64 {
    q.iter().fold(0.0, |size, entry| size.max(entry.abs()))
}

/// The largest difference in any one overlap.
pub fn distance(a: &Overlaps, b: &Overlaps) -> f64 {
    size(&moved(a, -1.0, b))
}

/// The `code`th vector of p signs: bit k is set where sign k is +1.
fn signs(code: usize, patterns: usize) -> Overlaps {
    std::array::from_fn(|k| if k < patterns { 2.0 * (code >> k & 1) as f64 - 1.0 } else { 0.0 })
}
