//! What can be wrong with a problem or a tour. Cities and rows count from 0.

#[derive(Clone, Debug, PartialEq)]
pub enum Error {
    TooFewCities { found: usize },
    TooManyCities { found: usize },
    Coordinate { city: usize },
    NotSquare { row: usize, found: usize, expected: usize },
    Distance { from: usize, to: usize },
    Asymmetric { from: usize, to: usize, there: f64, back: f64 },
    UnknownCity { city: usize, cities: usize },
    RepeatedCity { city: usize },
    MissingCity { city: usize },
}
