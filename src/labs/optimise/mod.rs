//! Any problem that is written as an energy can be given to a network: puzzles, graphs and QUBOs.

pub mod export;
mod import;
mod limits;
pub mod model;
mod report;
pub mod settings;
pub mod simulation;
#[cfg(feature = "page")]
pub mod view;

use crate::error::{Error, Result};
use crate::runtime::examples::examples;
use crate::runtime::idle::{Idle, Incomplete};
use crate::runtime::import::{Asked, Data};
use crate::runtime::lab::{Info, Lab};
use crate::runtime::parts::{self, Part, Role};
use crate::runtime::player::{Playback, Player, Start};
use crate::runtime::simulation::Measure;
use crate::runtime::trials::Trials;
use settings::ProblemKind;

pub type LabSettings = settings::OptimiseSettings;

impl Lab for LabSettings {
    const INFO: &Info = &Info {
        name: "optimise",
        title: "Puzzles",
        about: "Write a puzzle or a graph problem as an energy, and let a network look for its minimum.",
        examples: examples! {
            ["Puzzles"] "queens" "Eight queens",
            "rooks" "Four rooks",
            "queens-compared" "Three methods on eight queens",
            "many-queens" "Sixty-four queens",
            "sudoku" "A Sudoku",
            "hard-sudoku" "A Sudoku that it often fails on",
            ["Graphs and costs"] "map-colouring" "Colouring a map",
            "max-cut" "The largest cut",
            "number-partition" "Equal sums, as a QUBO",
            "own-constraints" "Constraints of your own",
        },
        parts: &[
            Part::new("edit", "Editing on the picture", Role::Hand),
            Part::new("problem", "Problem", Role::Data),
            Part::new("terms", "Terms of the energy", Role::Setting),
            Part::new("method", "Method", Role::Setting),
            Part::new("runs", "Runs", Role::Setting),
            Part::new("histogram", "Results of the runs", Role::Plot),
            parts::ENERGY,
            parts::NEURON,
        ],
        plays_on_change: true,
        ..Info::DEFAULT
    };

    fn start(&self, start: Start) -> Result<Box<dyn Playback>> {
        match self.neurons() {
            0 => Player::<Idle<Self>>::start(self, start),
            _ => Player::<simulation::Optimise>::start(self, start),
        }
    }

    fn empty(&self) -> Self {
        let matrix = (self.problem == ProblemKind::Qubo).then(|| [0.0; 9].into());
        Self { problem: self.problem, matrix, ..Self::default() }
    }

    fn missing(&self) -> Option<Error> {
        if self.neurons() > 0 {
            let key = if self.problem.is_board() { "clamp" } else { "grid" };
            return self.contradiction().map(|clash| Error::new(key, clash, "Remove one of them"));
        }
        let key = match self.problem {
            ProblemKind::Custom => "costs",
            ProblemKind::Qubo => "matrix",
            _ => "edges",
        };
        Some(Error::new(
            key,
            "the problem is empty without it",
            "Give it, or choose another problem",
        ))
    }

    fn measures(&self) -> Vec<Measure> {
        vec![
            Measure { name: "valid", label: "Share of valid runs" },
            Measure { name: "value", label: "Value of a valid run" },
            Measure { name: "sweeps", label: "Sweeps" },
        ]
    }

    fn open(data: &Data, asked: Asked<&Self>) -> Option<Result<Self>> {
        let Data::Problem(problem) = data else {
            return None;
        };
        Some(Ok(import::open(problem, asked.present())))
    }

    fn bulk(&self) -> Option<Self> {
        Some(Self { edges: self.edges.clone(), matrix: self.matrix.clone(), ..Self::default() })
    }

    fn frame_type(&self) -> u8 {
        (self.neurons() == 0).into()
    }

    fn trials(&self, seed: u64) -> Option<Trials> {
        Some(simulation::runs::Solver::new(self, seed).into_trials())
    }
}

impl Incomplete for LabSettings {
    fn advice(&self) -> Option<String> {
        let advice = match self.problem {
            _ if self.neurons() > 0 => return None,
            ProblemKind::Custom => {
                "The problem is empty. Add a neuron for each thing that can be chosen."
            }
            _ => "The graph is empty. Click on the picture to add vertices, or open a file.",
        };
        Some(advice.to_owned())
    }
}
