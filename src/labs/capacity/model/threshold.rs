//! The limit of recall, read off a measured curve.

/// Where a curve of `[x, y]`, in rising order of x, first falls below one half.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Threshold {
    /// It starts below.
    Before(f64),
    /// On the straight line between two points.
    At(f64),
    /// It ends without having fallen.
    Beyond(f64),
}

impl Threshold {
    pub fn of(curve: &[[f64; 2]]) -> Option<Self> {
        Some(match curve.iter().position(|&[_, y]| y < 0.5) {
            None => Self::Beyond(curve.last()?[0]),
            Some(0) => Self::Before(curve[0][0]),
            Some(at) => {
                let ([left, high], [right, low]) = (curve[at - 1], curve[at]);
                Self::At(left + (right - left) * (high - 0.5) / (high - low))
            }
        })
    }

    pub fn value(self) -> Option<f64> {
        if let Self::At(value) = self { Some(value) } else { None }
    }
}
