//! One drag of a tool across a grid.

use std::rc::Rc;

use super::icon::Icon;
use crate::math::bits::Bits;
use crate::math::cells::Cells;
use crate::math::greys::Greys;
use crate::ui::draw::cells::Board;

/// The brush is about this fraction of the grid's longer side.
const BRUSHES_ACROSS: usize = 40;

#[derive(Clone, Copy, PartialEq)]
pub enum Tool {
    Draw,
    Erase,
    /// Drags out a rectangle of unknown cells.
    Blank,
    Clamp,
    Inspect,
}

impl Tool {
    pub const ALL: &[Self] = &[Self::Draw, Self::Erase, Self::Blank, Self::Clamp, Self::Inspect];

    /// Its name, icon and explanation.
    pub fn describe(self) -> (&'static str, Icon, &'static str) {
        match self {
            Self::Draw => ("Draw", Icon::DRAW, "Drag to turn cells on; tap to flip one"),
            Self::Erase => ("Erase", Icon::ERASE, "Drag to turn cells off"),
            Self::Blank => ("Blank", Icon::BLANK, "Drag out a region to make it unknown"),
            Self::Clamp => {
                ("Clamp", Icon::CLAMP, "Brush cells to hold them fixed, or to release them")
            }
            Self::Inspect => ("Inspect", Icon::INSPECT, "Pick a neuron to see its arithmetic"),
        }
    }
}

/// The board as it was when the drag began, and the cells that the tool has passed over.
#[derive(Clone)]
pub struct Stroke {
    pub tool: Tool,
    base: Board,
    touched: Bits,
    first: usize,
    last: usize,
    moved: bool,
}

impl Stroke {
    pub fn begin(tool: Tool, base: Board, cell: usize) -> Self {
        let touched = Bits::filled(base.grid.len(), false);
        let mut stroke = Self {
            tool,
            base: Board { flipped: None, visited: None, ..base },
            touched,
            first: cell,
            last: cell,
            moved: false,
        };
        stroke.dab(cell);
        stroke
    }

    /// Goes on to `cell` in a straight line, as pointer events can be far apart.
    pub fn extend(&mut self, cell: usize) {
        let grid = self.base.grid;
        let (x, y) = grid.place(cell);
        if self.tool == Tool::Blank {
            let (first_x, first_y) = grid.place(self.first);
            self.touched = Bits::filled(grid.len(), false);
            self.touch([x.min(first_x), x.max(first_x)], [y.min(first_y), y.max(first_y)]);
        } else {
            let (last_x, last_y) = grid.place(self.last);
            let steps = x.abs_diff(last_x).max(y.abs_diff(last_y));
            for step in 1..=steps {
                let between = |from: usize, to: usize| {
                    (from as f64 + (to as f64 - from as f64) * step as f64 / steps as f64).round()
                        as usize
                };
                self.dab(grid.index(between(last_x, x), between(last_y, y)));
            }
        }
        self.moved |= cell != self.first;
        self.last = cell;
    }

    fn dab(&mut self, cell: usize) {
        let grid = self.base.grid;
        let reach = grid.width.max(grid.height) / BRUSHES_ACROSS / 2;
        let around =
            |at: usize, side: usize| [at.saturating_sub(reach), (at + reach).min(side - 1)];
        let (x, y) = grid.place(cell);
        self.touch(around(x, grid.width), around(y, grid.height));
    }

    fn touch(&mut self, [left, right]: [usize; 2], [top, bottom]: [usize; 2]) {
        for y in top..=bottom {
            for x in left..=right {
                self.touched.set(self.base.grid.index(x, y), true);
            }
        }
    }

    /// The board with the stroke on it.
    pub fn board(&self) -> Board {
        let paint = |bits: &Bits, on: bool| {
            bits.zip(&self.touched, |old, touched| if on { old | touched } else { old & !touched })
        };
        let cells = &self.base.cells;
        let with =
            |on: bool, known: bool| Cells::new(&paint(cells.on(), on), paint(cells.known(), known));
        let mut board = self.base.clone();
        match self.tool {
            Tool::Draw => board.cells = with(self.moved || cells.get(self.first) != 1, true),
            Tool::Erase => board.cells = with(false, true),
            Tool::Blank => board.cells = with(false, false),
            Tool::Clamp => {
                board.clamped =
                    board.clamped.map(|clamped| paint(&clamped, !clamped.get(self.first)))
            }
            Tool::Inspect => {}
        }
        if let (Some(greys), Tool::Draw | Tool::Erase | Tool::Blank) = (&mut board.greys, self.tool)
        {
            let (greys, painted) = (Rc::make_mut(greys), Greys::of_cells(&board.cells));
            self.touched.ones().for_each(|i| greys.0[i] = painted.0[i]);
        }
        board
    }
}
