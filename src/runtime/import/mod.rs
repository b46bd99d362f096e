//! A user's files, as data that any lab may open or add to a scene. The page and the command
//! line both ask here.

mod cue;
mod for_lab;
mod reading;
mod tables;

use std::rc::Rc;

pub use cue::{Cues, Photo};
pub use for_lab::read;
pub use reading::{Choices, Contents, Import, Reading, is_in_a_code_page};

use super::catalogue::Catalogue;
use super::hopfield::settings::HopfieldSettings;
use super::lab::AnyLab;
use super::pattern::Pattern;
use super::scene::Scene;
use super::view::View;
use crate::error::{Error, Result};
use crate::formats::problem::Problem;
use crate::formats::{Cities, Matrix, tsplib};
use crate::limits;
use crate::math::grid::Grid;

#[derive(Clone)]
pub enum Data {
    /// From a table.
    Patterns {
        grid: Grid,
        patterns: Vec<Pattern>,
    },
    /// Patterns made from images, on a grid that the user has chosen.
    Photographs {
        grid: Grid,
        patterns: Vec<Pattern>,
    },
    /// A square matrix, row by row.
    Weights {
        grid: Grid,
        weights: Rc<[f64]>,
        biases: Option<Rc<[f64]>>,
    },
    /// To start from, in a scene that is there already.
    Cues(Cues),
    /// Another lab's whole network.
    Network(Box<HopfieldSettings>),
    Cities(Cities),
    Distances(Matrix),
    Instance {
        instance: tsplib::Instance,
        name: String,
        comment: String,
    },
    /// An order in which to visit the cities of another scene.
    Tour(Vec<usize>),
    /// A graph, a QUBO or a Sudoku.
    Problem(Problem),
    /// A WAV file.
    Recording(Vec<u8>),
}

/// Whether the user wants the data in the lab that is being asked.
#[derive(Clone, Copy)]
pub enum Asked<L> {
    No,
    ByName,
    /// The lab is open, with these settings.
    Present(L),
}

/// A note on anything that had to be changed for added data to fit.
pub type Added = Option<String>;

/// How a lab takes photographs.
#[derive(Clone, Copy)]
pub struct Pictures {
    /// The grid of the patterns that they can join, if there are such.
    pub grid: Option<Grid>,
    /// The sides of the square grids to offer, and that of the coarsest to suggest.
    pub sides: &'static [usize],
    pub fine_enough: usize,
    /// Whether greys are kept at first, if they can be kept at all.
    pub greys: Option<bool>,
    /// What replacing everything with them does.
    pub replacing: &'static str,
}

impl<L> Asked<L> {
    pub(super) fn narrowed<M>(self, narrow: impl FnOnce(L) -> Option<M>) -> Asked<M> {
        match self {
            Self::No => Asked::No,
            Self::ByName => Asked::ByName,
            Self::Present(lab) => narrow(lab).map_or(Asked::ByName, Asked::Present),
        }
    }

    pub fn present(self) -> Option<L> {
        if let Self::Present(lab) = self { Some(lab) } else { None }
    }
}

impl Data {
    fn scene(&self, lab: AnyLab) -> Scene {
        let mut scene = Scene::new(lab);
        if let Self::Instance { name, comment, .. } = self {
            scene.title = name.chars().take(limits::NAME_CHARACTERS).collect();
            scene.notes = comment.chars().take(limits::NOTES_CHARACTERS).collect();
        }
        scene
    }

    /// Adds it to a scene, which the caller then checks.
    pub fn add_to(&self, scene: &mut Scene) -> Result<Added> {
        scene.lab.add_data(self).unwrap_or_else(|| Err(self.refusal()))
    }

    fn refusal(&self) -> Error {
        match self {
            Self::Tour(_) => Error::new(
                "the tour",
                "it has no cities of its own",
                "Open its cities first, then the tour",
            ),
            Self::Cues(_) => {
                Error::new("the cue", "this scene takes none", "Give it to a network that recalls")
            }
            _ => cannot_be_added(),
        }
    }
}

fn cannot_be_added() -> Error {
    Error::new(
        "its contents",
        "they can't be added to the scene before them",
        "Add patterns to a scene of patterns, or a tour to its cities",
    )
}

/// Scenes made from data are not yet checked.
impl Catalogue {
    /// The scene of the last lab that has a use for the data: later labs are more particular.
    pub fn open(self, data: &Data) -> Result<Scene> {
        let opened = self.entries().rev().find_map(|entry| (entry.open)(data, Asked::No));
        opened.unwrap_or_else(|| Err(data.refusal())).map(|lab| data.scene(lab))
    }

    /// The scene of the lab with this name, if that has a use for the data.
    pub fn open_in(self, lab: &str, data: &Data) -> Option<Result<Scene>> {
        Some((self.named(lab)?.open)(data, Asked::ByName)?.map(|lab| data.scene(lab)))
    }

    /// A scene to take the place of `present`, with its seed and view, if its lab has a use for
    /// the data.
    pub fn open_over(self, present: &Scene, data: &Data) -> Option<Result<Scene>> {
        let opened = (self.named(present.lab.name())?.open)(data, Asked::Present(&present.lab))?;
        let (seed, view) = (present.seed, View { step: 0, ..present.view.clone() });
        Some(opened.map(|lab| Scene { seed, view, ..data.scene(lab) }))
    }
}
