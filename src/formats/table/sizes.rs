//! A first line that states the size of what follows, as `5` or `4 4 3` does.

use super::frame::Row;
use super::tokens;
use crate::formats::message::quote;

/// One to three whole numbers.
pub(super) struct Stated {
    pub line: usize,
    numbers: Vec<usize>,
}

impl Stated {
    pub fn on(line: usize, text: &str) -> Option<Self> {
        let numbers = tokens(text).take(4).map(|token| token.parse().ok().filter(|&n| n > 0));
        let numbers: Vec<usize> = numbers.collect::<Option<_>>()?;
        (1..=3).contains(&numbers.len()).then_some(Self { line, numbers })
    }

    pub fn len(&self) -> usize {
        self.numbers.len()
    }

    /// Whether it is true of these rows, in so many blocks.
    pub fn fits(&self, width: usize, rows: usize, blocks: usize) -> bool {
        let product = self.numbers.iter().try_fold(1_usize, |all, &n| all.checked_mul(n));
        let cells = width * rows;
        match self.numbers[..] {
            [count] => count == rows || count == blocks && blocks > 1,
            // A graph's vertices and edges.
            [_, edges] if width == 3 && edges == rows => true,
            [_, _] => {
                product == Some(cells)
                    || product.and_then(|it| it.checked_mul(blocks)) == Some(cells)
            }
            _ => product == Some(cells),
        }
    }

    /// The height of each picture, if it states a size and a count that fit.
    pub fn height(&self, width: usize) -> Option<usize> {
        match self.numbers[..] {
            [a, b, _] | [_, a, b] if a == width && b == width => Some(width),
            [a, b, _] | [b, a, _] if a == width => Some(b),
            [_, b, a] if a == width => Some(b),
            _ => None,
        }
    }

    pub fn note(&self) -> String {
        let numbers: Vec<String> = self.numbers.iter().map(usize::to_string).collect();
        let (line, text) = (self.line, quote(&numbers.join(" ")));
        format!("Line {line}, {text}, was taken to state the size of what follows.")
    }
}

/// Takes the first row away if it states the size of the others, and says so.
pub(super) fn take(rows: &mut Vec<Row>) -> Option<String> {
    let [first, body @ ..] = &mut rows[..] else {
        return None;
    };
    let stated = Stated::on(first.line, &first.joined())?;
    let body_of = |row: &Row| row.has_number();
    let width = body.iter().find(|row| body_of(row))?.cells.len();
    let height = body.iter().filter(|row| body_of(row)).count();
    let blocks = 1 + body.iter().skip(1).filter(|row| row.starts_block).count();
    // A lone 1 is more likely a row that was cut short.
    let is_apart = first.cells.len() < width && stated.numbers.iter().any(|&n| n > 1);
    if !is_apart || !stated.fits(width, height, blocks) {
        return None;
    }
    if let Some(each) = stated.height(width).filter(|_| blocks == 1 && height == body.len()) {
        body.iter_mut().step_by(each).for_each(|row| row.starts_block = true);
    }
    rows.remove(0);
    Some(stated.note())
}
