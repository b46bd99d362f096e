//! The keys of the field lab.

use serde_json::Value;

use super::{Start, check_grid};
use crate::error::{Error, Result};
use crate::labs::field::limits;
use crate::labs::field::model::kernel::{self, Boundary, Kernel};
use crate::math::grid::Grid;
use crate::runtime::json::{Choice, Node, number, numbers};
use crate::runtime::packed;
use crate::runtime::settings::kinds::{Custom, Group, Number, OneOf, Optional, SHARE, Whole};
use crate::runtime::settings::shape::Shape;
use crate::runtime::settings::{Settings, Slider, settings};
use crate::runtime::stretch::Original;
use crate::words::{count, decimal, grouped, percent};

/// A longer start is written packed.
const LONGEST_LIST: usize = 64;

settings! {
    pub struct FieldSettings {
        /// A line is one row.
        grid: Grid = Grid::new(200, 1) => {
            key: "size" at grid,
            kind: SIZE,
            label: "Size",
            help: "`[n]` for a line, `[w, h]` for a lattice. Without it, a listed `start` is a line",
            panels: &["space"],
            always: |_| true,
        },
        boundary: Boundary = Boundary::Periodic => {
            kind: OneOf,
            label: "Boundary",
            help: "`odd` is for a line: the ends reflect, and the left half is minus the mirror \
                image of the right",
            panels: &["space"],
        },
        kernel: Kernel = Kernel { shape: kernel::Shape::Box, range: 2.0 } => {
            key: "kernel" at kernel.shape,
            kind: OneOf,
            label: "Kernel",
            help: "On a lattice it is the product of one across and one down, so a box is square",
            panels: &["connections"],
        } {
            key: "range" at kernel.range,
            kind: Number(limits::RANGE),
            label: "Range",
            help: "For a box, how many places it reaches to each side; a fraction gives the last \
                place part of a weight. For a Gaussian, its standard deviation σ; it is cut off at 4σ",
            panels: &["connections"],
            slider: Slider { to: 20.0, step: 0.5, show: decimal },
        },
        coupling: f64 = 2.0 => {
            kind: Number(limits::COUPLING),
            label: "Coupling K",
            help: "K",
            part: "coupling",
            panels: &["connections"],
            slider: Slider { to: 4.0, step: 0.01, show: |k| format!("{} (T = {})", decimal(k), decimal(1.0 / k)) },
        },
        patterns: usize = 0 => {
            kind: Whole(0..=limits::FIELD_PATTERNS),
            label: "Stored patterns",
            help: "How many random patterns a lattice stores",
            panels: &["connections"],
        },
        start: Start = Start::Random => {
            kind: START,
            label: "Start",
            help: "`\"random\"` is uniform from −1 to 1 at each place. Or a number for all places, \
                or a list with one for each, row by row",
            panels: &["start"],
        },
        cue: Option<Cue> = None => {
            kind: Optional(Group(Cue::default)),
            label: "Cue",
            help: "`{\"pattern\": 0, \"size\": 0.2}`: that pattern replaces the start in the top \
                left corner, over this share of each side",
            panels: &["start"],
        },
        /// The start and the cue as they were before the size was changed.
        original: Original<(Start, Option<Cue>)> = Original::default(),
        duration: f64 = 100.0 => {
            kind: Number(0.0..=limits::DURATION),
            label: "Duration in sweeps",
            help: "In sweeps; it need not be whole",
            panels: &["start"],
        },
    }
}

settings! {
    /// A part of a pattern, laid over the start in its top left corner.
    #[derive(Copy)]
    pub struct Cue {
        pattern: usize = 0 => {
            kind: Whole(0..=limits::FIELD_PATTERNS - 1),
            label: "Pattern in the corner",
            always: |_| true,
        },
        size: f64 = 0.2 => {
            kind: SHARE,
            label: "Size of the cue",
            help: "As a share of each side",
            slider: Slider { to: 1.0, step: 0.01, show: |size| format!("{} of each side", percent(size)) },
            always: |_| true,
        },
    }
}

impl Settings for Cue {}

impl Settings for FieldSettings {
    fn complete(&mut self, document: &Node) -> Result<()> {
        if let (None, Some(places)) = (document.get("size"), self.start.fixed_len()) {
            self.grid.width = places.max(1);
        }
        Ok(())
    }

    fn check_together(&self) -> Result<()> {
        check_grid(self.grid)?;
        if self.boundary == Boundary::Odd && !self.is_line() {
            let fix = "Give a size of one number, or use \"periodic\" or \"reflecting\"";
            return Err(Error::new("boundary", "only a line can be antisymmetric", fix));
        }
        if self.patterns > 0 && self.is_line() {
            let fix = "Give a size such as [96, 96]";
            return Err(Error::new(
                "patterns",
                "they are stored on a lattice, and this is a line",
                fix,
            ));
        }
        if let Some(given) = self.start.fixed_len().filter(|&given| given != self.grid.len()) {
            let fix = format!("Give exactly {}, one for each place", grouped(self.grid.len()));
            return Err(Error::new("start", format!("it has {}", count(given, "value")), fix));
        }
        if let Some(cue) = self.cue.filter(|cue| cue.pattern >= self.patterns) {
            let stored = count(self.patterns, "pattern");
            let cause = format!("there is no pattern {}: the scene stores {stored}", cue.pattern);
            return Err(Error::new("cue.pattern", cause, "Count from 0, or raise \"patterns\""));
        }
        self.check_work()
    }
}

const SIZE: Custom<Grid> = Custom {
    shape: || Shape::List { item: Shape::whole(1, limits::LINE_PLACES).into(), least: 1, most: 2 },
    read: read_size,
    write: |grid| [grid.width, grid.height][..if grid.height == 1 { 1 } else { 2 }].into(),
};

const START: Custom<Start> = Custom {
    shape: || {
        let listed = Shape::within(1.0).list(limits::LINE_PLACES);
        Shape::names(&["random"]).or(Shape::within(1.0)).or(listed).or(packed::shape())
    },
    read: read_start,
    write: |start| match start {
        Start::Random => "random".into(),
        Start::Uniform(z) => number(*z),
        Start::Listed(values) if values.len() > LONGEST_LIST => packed::write(values),
        Start::Listed(values) => numbers(values.iter().copied()),
    },
};

impl Choice for kernel::Shape {
    const NAMES: &[(&str, Self)] = &[("box", Self::Box), ("gaussian", Self::Gaussian)];

    fn label(self) -> &'static str {
        match self {
            Self::Box => "Box: equal weights",
            Self::Gaussian => "Gaussian: σ is the range",
        }
    }
}

impl Choice for Boundary {
    const NAMES: &[(&str, Self)] =
        &[("periodic", Self::Periodic), ("reflecting", Self::Reflecting), ("odd", Self::Odd)];

    fn label(self) -> &'static str {
        match self {
            Self::Periodic => "Periodic: the edges join",
            Self::Reflecting => "Reflecting edges",
            Self::Odd => "Antisymmetric: z(−x) = −z(x)",
        }
    }
}

fn read_size(node: &Node) -> Result<Grid> {
    let side = |index| node.item(index).size(1..=limits::LINE_PLACES);
    match node.value.as_array().map(Vec::len) {
        Some(1) => Ok(Grid::new(side(0)?, 1)),
        Some(2) => Ok(Grid::new(side(0)?, side(1)?)),
        Some(sides) => {
            Err(node.error(format!("it has {sides} numbers"), "Give [n] or [width, height]"))
        }
        None => Err(node.expected("[n] for a line, or [width, height] for a lattice")),
    }
}

fn read_start(node: &Node) -> Result<Start> {
    let value = |node: &Node| node.number(-1.0..=1.0);
    match node.value {
        Value::Number(_) => value(node).map(Start::Uniform),
        Value::String(_) => node.one_of(&["random"]).map(|_| Start::Random),
        Value::Array(_) => {
            Ok(Start::Listed(node.items(limits::LINE_PLACES, "values", value)?.into()))
        }
        Value::Object(_) => Ok(Start::Listed(packed::read(node, limits::LINE_PLACES, 1.0)?.into())),
        _ => Err(node.expected("\"random\", a number from -1 to 1, or a list of such numbers")),
    }
}
