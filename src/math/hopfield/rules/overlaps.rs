//! The whole numbers `m_k = x^k . s` in vectors of eight, for the inner loops of Hebb's rule.

use wide::{i16x8, i32x8};

/// `signs` holds one cell of each pattern, packed one to a bit.
pub trait Overlaps: Clone + 'static {
    /// `sum_k x_k m_k`.
    fn signed_sum(&self, signs: &[u8]) -> i32;

    /// `m_k += by x_k`.
    fn add_signed(&mut self, signs: &[u8], by: i8);

    /// `sum_k m_k^2`.
    fn squares(&self) -> i64;
}

/// Entry `n` holds `$set` in the lanes of the set bits of `n`, and `$clear` in the others.
macro_rules! by_bits {
    ($vector:ident, $set:literal, $clear:literal) => {{
        let mut table = [$vector::ZERO; 256];
        let mut byte = 0;
        while byte < 256 {
            let mut lanes = [$clear; 8];
            let mut lane = 0;
            while lane < 8 {
                if byte >> lane & 1 == 1 {
                    lanes[lane] = $set;
                }
                lane += 1;
            }
            table[byte] = $vector::from_array(lanes);
            byte += 1;
        }
        table
    }};
}

static SIGNS: [i16x8; 256] = by_bits!(i16x8, 1, -1);
static MASKS: [i32x8; 256] = by_bits!(i32x8, -1, 0);

fn in_eights<T: Copy + Default>(values: &[T]) -> impl Iterator<Item = [T; 8]> {
    values.chunks(8).map(|some| std::array::from_fn(|k| some.get(k).copied().unwrap_or_default()))
}

/// In 16 bits, where one instruction multiplies and adds eight. The lanes past p stay zero.
#[derive(Clone)]
pub struct Short {
    sums: Vec<i16x8>,
    /// All bits are set in the lanes of the last vector that are in use.
    used: i16x8,
}

impl Short {
    pub const MOST_NEURONS: usize = i16::MAX as usize;

    pub fn new(sums: &[i32]) -> Self {
        let used = std::array::from_fn(|lane| -i16::from(lane <= sums.len().wrapping_sub(1) % 8));
        let narrow = |eight: [i32; 8]| i16x8::from_array(eight.map(|sum| sum as i16));
        Self { sums: in_eights(sums).map(narrow).collect(), used: i16x8::from_array(used) }
    }
}

impl Overlaps for Short {
    #[inline(always)]
    fn signed_sum(&self, signs: &[u8]) -> i32 {
        let product = |(&byte, &sums): (&u8, &i16x8)| SIGNS[usize::from(byte)].dot(sums);
        let ((fours, rest), (sums, last)) = (signs.as_chunks::<4>(), self.sums.as_chunks::<4>());
        let mut total = wide::i32x4::ZERO;
        for (four, sums) in fours.iter().zip(sums) {
            let term = |at: usize| product((&four[at], &sums[at]));
            total += (term(0) + term(1)) + (term(2) + term(3));
        }
        rest.iter().zip(last).map(product).fold(total, |total, term| total + term).reduce_add()
    }

    fn add_signed(&mut self, signs: &[u8], by: i8) {
        let by = i16x8::splat(by.into());
        for (&byte, sums) in signs.iter().zip(&mut self.sums) {
            *sums += SIGNS[usize::from(byte)] * by;
        }
        if let Some(last) = self.sums.last_mut() {
            *last &= self.used;
        }
    }

    fn squares(&self) -> i64 {
        // Two squares of 16 bits still fit in 31.
        self.sums.iter().flat_map(|&sums| sums.dot(sums).to_array()).map(i64::from).sum()
    }
}

/// In 32 bits. The lanes past p hold nothing of use, and no mask ever selects them.
#[derive(Clone)]
pub struct Long {
    sums: Vec<i32x8>,
    count: usize,
    /// `sum_k m_k`, so that a signed sum is twice a masked sum less this.
    total: i32,
}

impl Long {
    pub fn new(sums: &[i32]) -> Self {
        let (count, total) = (sums.len(), sums.iter().sum());
        Self { sums: in_eights(sums).map(i32x8::from_array).collect(), count, total }
    }
}

impl Overlaps for Long {
    #[inline(always)]
    fn signed_sum(&self, signs: &[u8]) -> i32 {
        let mut on = i32x8::ZERO;
        for (&byte, &sums) in signs.iter().zip(&self.sums) {
            on += MASKS[usize::from(byte)] & sums;
        }
        2 * on.reduce_add() - self.total
    }

    fn add_signed(&mut self, signs: &[u8], by: i8) {
        let by = i32::from(by);
        let (once, twice) = (i32x8::splat(by), i32x8::splat(2 * by));
        let mut on = 0;
        for (&byte, sums) in signs.iter().zip(&mut self.sums) {
            *sums += (MASKS[usize::from(byte)] & twice) - once;
            on += byte.count_ones() as i32;
        }
        self.total += by * (2 * on - self.count as i32);
    }

    fn squares(&self) -> i64 {
        let sums = self.sums.iter().flat_map(|sums| sums.to_array()).take(self.count);
        sums.map(|sum| i64::from(sum).pow(2)).sum()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn agrees_with_plain_sums(mut overlaps: impl Overlaps, mut sums: Vec<i32>) {
        for by in [2, -1, -2, 1] {
            let sign =
                |k: usize| if (k * 7 + (by + 2) as usize).is_multiple_of(3) { 1 } else { -1 };
            let mut signs = vec![0; sums.len().div_ceil(8)];
            (0..sums.len()).filter(|&k| sign(k) > 0).for_each(|k| signs[k / 8] |= 1 << (k % 8));
            overlaps.add_signed(&signs, by);
            sums.iter_mut().enumerate().for_each(|(k, sum)| *sum += i32::from(by) * sign(k));
            let signed: i32 = sums.iter().enumerate().map(|(k, sum)| sign(k) * sum).sum();
            assert_eq!(overlaps.signed_sum(&signs), signed);
            assert_eq!(
                overlaps.squares(),
                sums.iter().map(|&sum| i64::from(sum).pow(2)).sum::<i64>()
            );
        }
    }

    #[test]
    fn both_widths_are_exact_up_to_the_edge_of_16_bits() {
        for count in [0, 1, 7, 8, 9, 32, 45] {
            let sums: Vec<i32> =
                (0..count).map(|k| if k % 5 == 4 { -32_761 } else { 32_761 }).collect();
            agrees_with_plain_sums(Short::new(&sums), sums.clone());
            agrees_with_plain_sums(Long::new(&sums), sums);
        }
    }
}
