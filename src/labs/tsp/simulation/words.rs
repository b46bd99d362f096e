//! Lengths and counts as the page and the terminal write them.

use crate::labs::tsp::model::tour_count;
use crate::words::{decimal, grouped};

/// At least four significant digits at any scale, and whole lengths in full.
pub fn length(value: f64) -> String {
    if value != 0.0 && !(0.1..1e15).contains(&value) {
        format!("{value:.3e}")
    } else if value >= 1e4 {
        grouped(value.round() as u64)
    } else {
        decimal(value)
    }
}

/// How much longer `value` is than `base`, as a share; 0 within rounding.
pub fn excess(value: f64, base: f64) -> Option<f64> {
    if (value - base).abs() <= 1e-12 * base {
        return Some(0.0);
    }
    Some(value / base - 1.0).filter(|share| share.is_finite())
}

/// The size of a share that is not 0: `12%`, `3.4%`, `<0.1%`.
pub fn percentage(share: f64) -> String {
    match 100.0 * share.abs() {
        size if size < 0.05 => "<0.1%".to_owned(),
        size if size < 9.95 => format!("{size:.1}%"),
        size => format!("{}%", length(size.round())),
    }
}

/// `3.4% longer than`, `as long as`.
pub fn compared(value: f64, base: f64) -> String {
    match excess(value, base) {
        Some(0.0) => "as long as".to_owned(),
        Some(share) if share < 0.0 => format!("{} shorter than", percentage(share)),
        Some(share) => format!("{} longer than", percentage(share)),
        None => "longer than".to_owned(),
    }
}

/// How many different tours `n` cities have: `181,440`, `4.4 × 10³⁰`.
pub fn tours(n: usize) -> String {
    let (mantissa, exponent) = tour_count(n);
    if exponent < 12 {
        return grouped((mantissa * 10f64.powi(exponent as i32)).round() as u64);
    }
    let (mantissa, exponent) =
        if mantissa < 9.95 { (mantissa, exponent) } else { (1.0, exponent + 1) };
    let raised = |digit: u8| "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().nth(usize::from(digit - b'0'));
    let power: String = exponent.to_string().bytes().filter_map(raised).collect();
    format!("{mantissa:.1} × 10{power}")
}
