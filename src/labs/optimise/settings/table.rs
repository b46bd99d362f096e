//! The keys of the optimisation lab.

use std::rc::Rc;

use serde_json::json;

use super::terms::Strengths;
use super::{Constraint, Method, ProblemKind};
use crate::error::Result;
use crate::formats::problem::sudoku;
use crate::labs::optimise::limits::{self, CUSTOM_NEURONS, EDGES, MAGNITUDE, VERTICES};
use crate::labs::optimise::model::problem::Link;
use crate::runtime::json::{Choice, Node, numbers};
use crate::runtime::settings::kinds::{
    Custom, Flag, Group, List, NAME, Number, OneOf, Optional, Pair, REAL, SHARE, Square, Whole,
};
use crate::runtime::settings::settings;
use crate::runtime::settings::shape::Shape;

const TEMPERATURE: Optional<Number> = Optional(Number(1e-12..=MAGNITUDE));
const SQUARES: usize = limits::BOARD * limits::BOARD;

settings! {
    pub struct OptimiseSettings {
        problem: ProblemKind = ProblemKind::Queens => {
            kind: OneOf,
            label: "Problem",
            help: "The problem, below. Keys that belong to other problems are ignored",
            default: "the one whose keys are given, or `queens`",
            panels: &["problem"],
            always: |_| true,
        },
        size: usize = 8 => {
            kind: Whole(1..=limits::BOARD),
            label: "Board size",
            help: "For `rooks` and `queens`: the squares along a side",
            panels: &["problem"],
        },
        clamp: Vec<usize> = Vec::new() => {
            kind: List(Whole(0..=SQUARES - 1), SQUARES, "squares"),
            label: "Placed pieces",
            help: "The squares on which a piece is held, row by row from 0",
            panels: &["problem"],
        },
        /// 0 is an empty square.
        grid: [u8; 81] = [0; 81] => {
            kind: GRID,
            label: "Givens",
            help: "For `sudoku`: 81 characters, row by row, with `.` or `0` for an empty square",
            default: "empty",
            panels: &["problem"],
        },
        vertices: usize = 0 => {
            kind: Whole(0..=VERTICES),
            label: "Vertices",
            help: "How many the graph has",
            default: "as many as `edges` needs",
            panels: &["problem"],
        },
        edges: Rc<[Link]> = Rc::default() => {
            kind: List(EDGE, EDGES, "edges"),
            label: "Edges",
            help: "`[i, j]` or `[i, j, weight]`, with vertices from 0. For a `qubo` with no \
                `matrix`, the entries of Q that are not 0",
            panels: &["problem"],
        },
        places: Vec<[f64; 2]> = Vec::new() => {
            kind: List(Pair(SHARE, "two numbers from 0 to 1, as [x, y]"), VERTICES, "places"),
            label: "Places of the vertices",
            help: "Where to draw each vertex, from the top left. No run depends on it",
            default: "laid out by the page",
            panels: &["edit"],
        },
        colours: usize = 3 => {
            kind: Whole(1..=limits::COLOURS),
            label: "Colours",
            help: "For `colouring`: how many may be used",
            panels: &["problem"],
        },
        matrix: Option<Rc<[f64]>> = None => {
            kind: Optional(Square(limits::WRITTEN_MATRIX_NEURONS)),
            label: "Matrix Q",
            help: "For `qubo`. It need not be symmetric",
            panels: &["problem"],
        },
        names: Vec<String> = Vec::new() => {
            kind: List(NAME, VERTICES, "names"),
            label: "Names",
            help: "One for each neuron of a `custom` problem, or for each vertex",
            panels: &["problem"],
        },
        costs: Vec<f64> = Vec::new() => {
            kind: List(REAL, CUSTOM_NEURONS, "costs"),
            label: "Costs",
            help: "For `custom`: what each neuron costs when it is on",
            default: "0 for each name",
            panels: &["problem"],
        },
        constraints: Vec<Constraint> = Vec::new() => {
            kind: List(CONSTRAINT, limits::CONSTRAINTS, "constraints"),
            label: "Constraints",
            help: "For `custom`: each is like `{\"rule\": \"exactly-one\", \"of\": [0, 1, 2]}`, \
                with the rule `exactly-one`, `at-most-one` or `not-both`",
            panels: &["problem"],
        },
        strengths: Strengths = Strengths::default() => {
            kind: Group(Strengths::default),
            label: "Strengths",
            help: "The factor on each term of the energy, such as `{\"diagonals\": 0.5}`",
            default: "below",
            panels: &["terms"],
            retrains: true,
        },
        method: Method = Method::Annealed => {
            kind: OneOf,
            label: "Method",
            help: "How the neurons are updated, below",
            panels: &["method"],
        },
        sweeps: Option<u32> = None => {
            kind: Optional(Whole(1..=limits::COOLING_SWEEPS)),
            label: "Sweeps of cooling",
            help: "The sweeps in which the temperature falls. `descent` has none",
            default: "below",
            panels: &["method"],
        },
        hot: Option<f64> = None => {
            kind: TEMPERATURE,
            label: "First temperature",
            help: "That of the first sweep",
            default: "below",
            panels: &["method"],
        },
        cold: Option<f64> = None => {
            kind: TEMPERATURE,
            label: "Last temperature",
            help: "That of the last sweep of cooling",
            default: "below",
            panels: &["method"],
        },
        runs: usize = 1 => {
            kind: Whole(1..=limits::RUNS),
            label: "Runs",
            help: "Run k is the same however many there are",
            panels: &["runs"],
        },
        replay: usize = 0 => {
            kind: Whole(0..=limits::RUNS - 1),
            label: "Replay run",
            help: "The run that the page plays, from 0",
            panels: &["histogram", "runs"],
        },
        compare: bool = false => {
            kind: Flag,
            label: "Compare the three methods",
            help: "The other two methods make as many runs",
            panels: &["runs"],
        },
    }
}

const GRID: Custom<[u8; 81]> = Custom {
    shape: || Shape::TEXT,
    read: |node| sudoku::parse(&node.text(limits::NOTES_CHARACTERS)?, node.place()),
    write: |grid| sudoku::write(grid).into(),
};

const EDGE: Custom<Link> = Custom {
    shape: || Shape::List { item: Box::new(Shape::within(MAGNITUDE)), least: 2, most: 3 },
    read: read_edge,
    write: |&(i, j, weight)| {
        numbers([i.into(), j.into()].into_iter().chain((weight != 1.0).then_some(weight)))
    },
};

fn read_edge(node: &Node) -> Result<Link> {
    let end = |at: usize| node.item(at).size(0..=VERTICES - 1).map(|vertex| vertex as u32);
    match node.value.as_array().map(Vec::len) {
        Some(2) => Ok((end(0)?, end(1)?, 1.0)),
        Some(3) => Ok((end(0)?, end(1)?, node.item(2).number(REAL.0)?)),
        _ => Err(node.expected("an edge, as [i, j] or [i, j, weight]")),
    }
}

const CONSTRAINT: Custom<Constraint> = Custom {
    shape: || {
        let rules = Shape::names(&["exactly-one", "at-most-one", "not-both"]);
        Shape::object([
            ("rule", rules),
            ("of", Shape::whole(0, CUSTOM_NEURONS - 1).list(CUSTOM_NEURONS)),
        ])
    },
    read: |node| {
        node.only_keys(&["rule", "of"])?;
        let lacking =
            || node.error("it needs both \"rule\" and \"of\"", "Add the one that is missing");
        let (rule, of) = node.get("rule").zip(node.get("of")).ok_or_else(lacking)?;
        let member = |item: &Node| Ok(item.size(0..=CUSTOM_NEURONS - 1)? as u32);
        Ok(Constraint { rule: rule.choice()?, of: of.items(CUSTOM_NEURONS, "neurons", member)? })
    },
    write: |it| json!({ "rule": it.rule.name(), "of": it.of }),
};
