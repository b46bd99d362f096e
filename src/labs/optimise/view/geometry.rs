//! Where things are on the picture. A *spot* is what can be pressed: a square, a vertex, or an
//! entry of Q.

use super::layout;
use crate::labs::optimise::settings::OptimiseSettings;
use crate::math::grid::Grid;
use crate::ui::draw::surface::{Point, Rect};

#[derive(Clone, Copy, PartialEq)]
pub enum Form {
    /// A board or a Sudoku.
    Squares,
    Vertices,
    /// A tile for each vertex of a large graph.
    Tiles,
    /// Q, with the variables along its top and its left.
    Matrix,
}

impl Form {
    pub fn of(scene: &OptimiseSettings) -> Self {
        match scene.squares_across() {
            Some(_) => Self::Squares,
            None if layout::is_drawn(scene) => Self::Vertices,
            None if scene.has_vertices() => Self::Tiles,
            None => Self::Matrix,
        }
    }

    /// The ratio of the picture's sides.
    pub fn shape(self) -> f64 {
        if self == Self::Vertices { 1.25 } else { 1.0 }
    }
}

#[derive(Clone, Copy)]
pub struct Geometry<'a> {
    pub form: Form,
    /// What the grid of spots fills, or the unit square of `places`.
    pub area: Rect,
    pub grid: Grid,
    pub spots: usize,
    places: &'a [Point],
    pub radius: f64,
}

impl<'a> Geometry<'a> {
    pub fn new(scene: &OptimiseSettings, places: &'a [Point], bounds: Rect) -> Self {
        let (form, sites) = (Form::of(scene), scene.sites());
        let spots = if form == Form::Matrix { sites * sites } else { sites };
        let across = spots.saturating_sub(1).isqrt() + 1;
        let grid = Grid::new(across, spots.div_ceil(across).max(1));
        let radius = (0.17 * bounds.height / (sites as f64).sqrt()).clamp(4.0, 17.0);
        let area = match form {
            Form::Vertices => bounds.inset([20.0, 28.0, 30.0, 28.0]),
            Form::Matrix => {
                let edge = (bounds.height / (across + 1) as f64).clamp(14.0, 44.0);
                bounds.inset([edge, 0.0, 0.0, edge]).fit(grid, 1.0)
            }
            _ => bounds.fit(grid, 1.0),
        };
        Self { form, area, grid, spots, places, radius }
    }

    pub fn point(&self, [x, y]: Point) -> Point {
        [self.area.x + x * self.area.width, self.area.y + y * self.area.height]
    }

    /// The nearest place in the unit square.
    pub fn place(&self, [x, y]: Point) -> Point {
        let shares = [(x - self.area.x) / self.area.width, (y - self.area.y) / self.area.height];
        shares.map(|share| (share.clamp(0.0, 1.0) * 1000.0).round() / 1000.0)
    }

    pub fn rect(&self, spot: usize) -> Rect {
        match self.places.get(spot).map(|&place| self.point(place)) {
            Some([x, y]) => {
                Rect::new(x - self.radius, y - self.radius, 2.0 * self.radius, 2.0 * self.radius)
            }
            None => self.area.cell(self.grid, spot),
        }
    }

    pub fn centre(&self, spot: usize) -> Point {
        self.rect(spot).centre()
    }

    pub fn spot_at(&self, point: Point) -> Option<usize> {
        if self.form == Form::Vertices {
            let distance = |spot: usize| {
                (self.centre(spot)[0] - point[0]).hypot(self.centre(spot)[1] - point[1])
            };
            let near = (0..self.spots).filter(|&spot| distance(spot) <= self.radius + 8.0);
            return near.min_by(|&a, &b| distance(a).total_cmp(&distance(b)));
        }
        let spot = self.area.cell_at(self.grid, point);
        let (column, row) = self.grid.place(spot);
        // A variable at the edge of Q stands for its entry on the diagonal.
        let spot = match self.form {
            Form::Matrix if !self.area.contains(point) => {
                self.grid.index(column.max(row), column.max(row))
            }
            _ => spot,
        };
        Some(spot).filter(|&spot| spot < self.spots)
    }

    /// The site that a spot belongs to: for an entry of Q, its column's variable.
    pub fn site(&self, spot: usize) -> usize {
        if self.form == Form::Matrix { spot % self.grid.width } else { spot }
    }
}
