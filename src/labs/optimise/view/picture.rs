//! The problem, drawn as itself, with the state of its neurons.

use super::geometry::{Form, Geometry};
use super::{graph, matrix, squares};
use crate::labs::optimise::settings::{OptimiseSettings, ProblemKind};
use crate::labs::optimise::simulation::frame::{Frame, Neuron};
use crate::ui::draw::palette::{Color, Palette};
use crate::ui::draw::surface::{Align, Overlay, Point, Surface, Type};

pub struct Picture<'a> {
    pub scene: &'a OptimiseSettings,
    pub geometry: Geometry<'a>,
    pub frame: Option<&'a Frame>,
    /// Whether the run is at its random start, which is drawn faintly.
    pub is_at_start: bool,
}

impl Picture<'_> {
    pub fn paint(&self, surface: &mut dyn Surface) {
        match self.geometry.form {
            Form::Squares if self.scene.problem == ProblemKind::Sudoku => {
                squares::paint_sudoku(self, surface)
            }
            Form::Squares => squares::paint_board(self, surface),
            Form::Vertices => graph::paint(self, surface),
            Form::Tiles => graph::paint_tiles(self, surface),
            Form::Matrix => matrix::paint(self, surface),
        }
    }

    /// From 0 for a neuron that is off to 1.
    pub fn level(&self, neuron: usize) -> f32 {
        self.frame.map_or(0.0, |frame| f32::from(frame.levels[neuron]) / 255.0)
    }

    pub fn is_on(&self, neuron: usize) -> bool {
        self.level(neuron) > 0.5
    }

    /// The neuron of a site that is on, if all its others are off.
    pub fn decided(&self, site: usize) -> Option<usize> {
        let choices = self.scene.choices();
        let mut lit =
            (site * choices..(site + 1) * choices).filter(|&neuron| self.level(neuron) > 0.15);
        lit.next().filter(|&neuron| self.level(neuron) > 0.7 && lit.next().is_none())
    }

    /// The neurons of each broken constraint, and those of them that are on.
    pub fn broken(&self) -> impl Iterator<Item = (&[u32], Vec<usize>)> {
        let marks =
            self.frame.iter().flat_map(|frame| &frame.marks).filter(|group| !group.is_empty());
        marks.map(|group| {
            (&group[..], group.iter().map(|&it| it as usize).filter(|&it| self.is_on(it)).collect())
        })
    }

    /// The neuron that is pointed at.
    pub fn pointed(&self, surface: &dyn Surface) -> Option<&Neuron> {
        self.frame?.neuron.as_ref().filter(|_| surface.shows(Overlay::Selection))
    }
}

/// The colour of a neuron that has this weight on the one that is pointed at.
pub fn influence(palette: &Palette, weight: f64) -> Color {
    if weight < 0.0 { palette.flip } else { palette.positive }
}

pub fn write_centred(
    surface: &mut dyn Surface,
    at: Point,
    text: &str,
    size: f64,
    color: Color,
    bold: bool,
) {
    surface.text(at, text, Type { size, bold, ..Type::new(color, Align::Middle) });
}
