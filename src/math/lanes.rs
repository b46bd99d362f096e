//! Vector kernels. Sums run in eight lanes that are added in a fixed order, with no fused
//! multiply-add, so every target gives the same bits.

use wide::f64x4;

/// Vectors given to these kernels are padded with zeros to a multiple of this.
pub const LANES: usize = 8;

/// Entry `n` holds +1 in the lanes of the set bits of `n`, and -1 in the others.
static SIGNS: [f64x4; 16] = {
    let mut table = [f64x4::ZERO; 16];
    let mut nibble = 0;
    while nibble < 16 {
        let mut signs = [-1.0; 4];
        let mut lane = 0;
        while lane < 4 {
            if nibble >> lane & 1 == 1 {
                signs[lane] = 1.0;
            }
            lane += 1;
        }
        table[nibble] = f64x4::from_array(signs);
        nibble += 1;
    }
    table
};

/// Does `work` with AVX2 and POPCNT if this processor has them, which the baseline of x86-64 can't
/// assume. Only code that is inlined into `work` gains. Sums keep their order, and so their bits.
#[inline(always)]
pub fn with_best_instructions<T>(work: impl FnOnce() -> T) -> T {
    #[cfg(target_arch = "x86_64")]
    if is_x86_feature_detected!("avx2") && is_x86_feature_detected!("popcnt") {
        #[target_feature(enable = "avx2,popcnt")]
        fn with_avx2<T>(work: impl FnOnce() -> T) -> T {
            work()
        }
        // SAFETY: the processor has both features.
        return unsafe { with_avx2(work) };
    }
    work()
}

pub fn padded(len: usize) -> usize {
    len.next_multiple_of(LANES)
}

#[inline(always)]
fn blocks(values: &[f64]) -> impl Iterator<Item = [f64x4; 2]> {
    let halves = |&[a, b, c, d, e, f, g, h]: &[f64; LANES]| {
        [f64x4::from_array([a, b, c, d]), f64x4::from_array([e, f, g, h])]
    };
    values.as_chunks().0.iter().map(halves)
}

#[inline(always)]
fn sign_blocks(signs: &[u8]) -> impl Iterator<Item = [f64x4; 2]> {
    let halves = |&byte: &u8| [SIGNS[usize::from(byte & 15)], SIGNS[usize::from(byte >> 4)]];
    signs.iter().map(halves)
}

#[inline(always)]
fn sum_of_products(a: impl Iterator<Item = [f64x4; 2]>, b: &[f64]) -> f64 {
    let (mut low, mut high) = (f64x4::ZERO, f64x4::ZERO);
    for (a, b) in a.zip(blocks(b)) {
        low += a[0] * b[0];
        high += a[1] * b[1];
    }
    let [a, b, c, d] = (low + high).to_array();
    (a + c) + (b + d)
}

#[inline]
pub fn dot(a: &[f64], b: &[f64]) -> f64 {
    sum_of_products(blocks(a), b)
}

/// `sum_k x_k values_k`, where `x` is packed one sign to a bit.
#[inline]
pub fn signed_sum(signs: &[u8], values: &[f64]) -> f64 {
    sum_of_products(sign_blocks(signs), values)
}

/// `target += factor * values`; needs no padding.
#[inline]
pub fn add_scaled(target: &mut [f64], factor: f64, values: &[f64]) {
    for (target, value) in target.iter_mut().zip(values) {
        *target += factor * value;
    }
}

/// `target += factor * x`, where `x` is packed one sign to a bit. The padding of `target`
/// changes too, so it may only be multiplied by vectors whose padding is zero.
#[inline]
pub fn add_signed(target: &mut [f64], factor: f64, signs: &[u8]) {
    let targets = target.as_chunks_mut::<4>().0.iter_mut();
    for (target, signs) in targets.zip(sign_blocks(signs).flatten()) {
        *target = (f64x4::from_array(*target) + signs * factor).to_array();
    }
}
