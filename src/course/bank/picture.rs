//! A question's patterns as PNG files.

use crate::course::backup::fingerprint;
use crate::course::question::Picture;
use crate::runtime::exercise::written::cells;

/// A picture's longer side is about this many pixels, unless it has more cells than that.
const SIDE: usize = 200;
const LARGEST_CELL: usize = 28;
/// Cells of this many pixels or more have lines between them, so that they can be counted.
const RULED_CELL: usize = 6;
const LINE: u8 = 176;
/// The text in place of a picture lists up to this many cells.
const DESCRIBED_CELLS: usize = 256;

#[derive(PartialEq)]
pub struct Png {
    pub label: String,
    /// For those who can't see it.
    pub description: String,
    /// A file name that follows from the contents.
    pub name: String,
    pub bytes: Vec<u8>,
}

impl Png {
    pub fn new(picture: &Picture) -> Self {
        let (label, columns) = (picture.label.clone(), picture.width);
        let rows = picture.height();
        let cell = (SIDE / columns.max(rows)).clamp(1, LARGEST_CELL);
        let rule = usize::from(cell >= RULED_CELL);
        let (width, height) = (columns * cell + rule, rows * cell + rule);
        // As in the lab, a cell that is on is dark.
        let grey = |at: usize| match (at % width, at / width) {
            (x, y) if rule == 1 && (x % cell == 0 || y % cell == 0) => LINE,
            (x, y) => (127.5 * (1.0 - picture.cells[y / cell * columns + x / cell])) as u8,
        };
        let (pixels, mut bytes): (Vec<u8>, _) =
            ((0..width * height).map(grey).collect(), Vec::new());
        png::Encoder::new(&mut bytes, width as u32, height as u32)
            .write_header()
            .and_then(|mut writer| writer.write_image_data(&pixels))
            .expect("a picture with cells can be written to memory");
        let mut description = format!("{label}, {columns} cells wide and {rows} high");
        if picture.cells.len() <= DESCRIBED_CELLS && picture.cells.iter().all(|it| it.abs() == 1.0)
        {
            let lines: Vec<_> = picture.cells.chunks(columns).map(cells).collect();
            description += &format!(": {}", lines.join(", "));
        }
        let name = fingerprint(&format!("{columns} {:?}", picture.cells)) + ".png";
        Self { label, description, name, bytes }
    }
}
