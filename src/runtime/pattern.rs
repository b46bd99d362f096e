//! One pattern of a scene.

use std::fmt::Display;
use std::rc::Rc;

use serde_json::Value;

use super::builtin::{Builtin, writing};
use super::json::{Node, Object};
use super::settings::Key;
use super::settings::kinds::{Custom, Kind, NAME, Pair, Whole};
use super::settings::shape::Shape;
use super::{cells, greys};
use crate::error::Result;
use crate::limits::{GREY_NEURONS, NEURONS, at_most};
use crate::math::bits::Bits;
use crate::math::greys::Greys;
use crate::math::grid::Grid;
use crate::math::patterns::RandomPattern;
use crate::math::picture::{Conversion, Picture};
use crate::math::text;
use crate::words::{count, excerpt};

/// A drawing of more cells than this is not kept beside its stretched copy, so that a smaller grid
/// still makes a large scene small.
const KEPT_CELLS: usize = 1 << 16;

/// Where a pattern's cells come from.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Source {
    Cells(Rc<Bits>),
    /// Two-state neurons see it cut at mid-grey.
    Grey(Rc<Greys>),
    /// Drawn anew for whatever grid the scene has.
    Builtin(Builtin),
    Text(String),
    /// A picture of a word, also drawn anew for any grid.
    Written(String),
    /// Cells or greys that were made on another grid, and are kept as they were made.
    Stretched(Rc<Source>, Grid),
    /// One of those that a scene draws from its seed.
    Random(RandomPattern),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Pattern {
    pub name: String,
    pub source: Source,
    /// A pattern that is switched off stays in the scene and is not stored in the weights.
    pub enabled: bool,
}

/// The kind of a setting that is a pattern.
pub const PATTERN: Custom<Pattern> = Custom {
    shape: || Source::shape(&[("name", NAME.shape()), ("enabled", Shape::Flag)]).named("Pattern"),
    read: Pattern::read,
    write: Pattern::write,
};

const SIZE: Pair<Whole<usize>> = Pair(Whole(1..=NEURONS), "two numbers, as [width, height]");

impl Source {
    /// What `read` takes.
    pub fn shape(other: &[(&'static str, Shape)]) -> Shape {
        let own = [
            ("cells", cells::shape()),
            ("grey", greys::shape()),
            ("builtin", Shape::TEXT),
            ("written", NAME.shape()),
            ("text", NAME.shape()),
            ("size", SIZE.shape()),
        ];
        let keys = other.iter().cloned().chain(own).map(|(name, shape)| Key::new(name, shape));
        cells::shape().or(Shape::Object(keys.collect()))
    }

    /// Cells as such, or an object with `cells`, `grey`, `builtin`, `written` or `text`, and
    /// maybe `other` keys.
    pub fn read(node: &Node, other: &[&str]) -> Result<Self> {
        let drawn = |node: &Node| Ok(Self::Cells(Rc::new(cells::read_pattern(node)?)));
        if !node.value.is_object() || node.get("length").is_some() {
            return drawn(node);
        }
        node.only_keys(
            &[other, &["cells", "grey", "builtin", "written", "text", "size"]].concat(),
        )?;
        let mut sources = [
            node.optional("cells", drawn)?,
            node.optional("grey", |node| Ok(Self::Grey(Rc::new(greys::read_pattern(node)?))))?,
            node.optional("builtin", |node| Builtin::read(node).map(Self::Builtin))?,
            node.optional("written", |node| node.name().map(Self::Written))?,
            node.optional("text", |node| node.name().map(Self::Text))?,
        ]
        .into_iter()
        .flatten();
        match (sources.next(), sources.next()) {
            (Some(source), None) => match node.get("size") {
Some(size) => source.with_size(&size),
None => Ok(source),
},
            _ => Err(node.error(
                "a pattern needs exactly one of \"cells\", \"grey\", \"builtin\", \"written\" and \"text\"",
                "Give one of them",
            )),
        }
    }

    fn with_size(self, size: &Node) -> Result<Self> {
        let [width, height] = SIZE.read(size)?;
        let grid = Grid::new(width, height);
        match self.fixed_len() {
            Some(cells) if cells == grid.len() => Ok(Self::Stretched(Rc::new(self), grid)),
            Some(cells) => {
                let cause = format!("{width} by {height} does not fit {}", count(cells, "cell"));
                Err(size.error(cause, "Give the grid on which the pattern was drawn"))
            }
            None => {
                Err(size.error("only cells and greys have a size of their own", "Leave it out"))
            }
        }
    }

    pub fn of_picture(picture: &Picture, grid: Grid, conversion: Conversion, grey: bool) -> Self {
        match grey {
            true => Self::Grey(Rc::new(picture.to_greys(grid, conversion))),
            false => Self::Cells(Rc::new(picture.to_pattern(grid, conversion))),
        }
    }

    /// Puts its key into `out`.
    pub fn write(&self, out: &mut Object) {
        match self {
            Self::Cells(bits) => out.put("cells", cells::write_pattern(bits)),
            Self::Grey(levels) => out.put("grey", greys::write(levels)),
            Self::Builtin(builtin) => out.put("builtin", builtin.id()),
            Self::Written(word) => out.put("written", word.as_str()),
            Self::Text(text) => out.put("text", text.as_str()),
            Self::Stretched(drawing, size) => {
                drawing.write(out);
                out.put("size", [size.width, size.height]);
            }
            Self::Random(pattern) => out.put("cells", cells::write_pattern(&pattern.draw())),
        }
    }

    pub fn bits(&self, grid: Grid) -> Rc<Bits> {
        match self {
            Self::Cells(bits) => bits.clone(),
            Self::Grey(greys) => Rc::new(greys.cells().on().clone()),
            Self::Builtin(builtin) => Rc::new(builtin.draw(grid)),
            Self::Written(word) => Rc::new(writing::write(word, grid)),
            Self::Text(sentence) => Rc::new(text::pattern(sentence, grid.height)),
            Self::Stretched(drawing, size) => Rc::new(size.stretch(&drawing.bits(*size), grid)),
            Self::Random(pattern) => Rc::new(pattern.draw()),
        }
    }

    /// Its greys, if it has any.
    pub fn shaded(&self, grid: Grid) -> Option<Rc<Greys>> {
        match self {
            Self::Grey(greys) => Some(greys.clone()),
            Self::Builtin(builtin) => builtin.shade(grid).map(Rc::new),
            Self::Stretched(drawing, size) => {
                Some(Rc::new(drawing.shaded(*size)?.stretched(*size, grid)))
            }
            _ => None,
        }
    }

    /// Its greys, or else its cells as ink and paper.
    pub fn greys(&self, grid: Grid) -> Rc<Greys> {
        let cells = || Rc::unwrap_or_clone(self.bits(grid)).into();
        self.shaded(grid).unwrap_or_else(|| Rc::new(Greys::of_cells(&cells())))
    }

    /// Refuses what can't be drawn on this grid.
    pub fn check(&self, place: &dyn Display, grid: Grid) -> Result<()> {
        match self {
            Self::Builtin(builtin) => builtin.check_room(&place.to_string(), grid),
            Self::Grey(_) => {
                at_most(place, grid.len(), GREY_NEURONS, "grey cells", "Use a smaller grid")
            }
            Self::Written(word) => writing::check(&place.to_string(), word),
            Self::Stretched(drawing, _) => drawing.check(place, grid),
            _ => Ok(()),
        }
    }

    /// How many cells it has, if that doesn't follow from the grid.
    pub fn fixed_len(&self) -> Option<usize> {
        match self {
            Self::Cells(bits) => Some(bits.len()),
            Self::Grey(greys) => Some(greys.len()),
            _ => None,
        }
    }

    pub fn text(&self) -> Option<&str> {
        match self {
            Self::Text(sentence) => Some(sentence),
            _ => None,
        }
    }

    /// Follows a change of grid. A drawing is kept as it was made, so going back loses nothing.
    pub fn resize(&mut self, from: Grid, to: Grid) {
        match self {
            Self::Stretched(drawing, size) if *size == to => *self = Self::clone(drawing),
            Self::Cells(_) | Self::Grey(_) if from != to && from.len() <= KEPT_CELLS => {
                *self = Self::Stretched(Rc::new(self.clone()), from);
            }
            _ => self.stretch(from, to),
        }
    }

    /// Replaces a drawing with its copy on another grid.
    pub fn stretch(&mut self, from: Grid, to: Grid) {
        match self {
            Self::Cells(bits) => *bits = Rc::new(from.stretch(bits, to)),
            Self::Grey(greys) => *greys = Rc::new(greys.stretched(from, to)),
            _ => {}
        }
    }
}

/// Whether both lists store the same cells, whatever they are called.
pub fn store_alike(a: &[Pattern], b: &[Pattern]) -> bool {
    a.len() == b.len()
        && a.iter().zip(b).all(|(a, b)| a.enabled == b.enabled && a.source == b.source)
}

impl Pattern {
    pub fn new(name: impl Into<String>, source: Source) -> Self {
        Self { name: name.into(), source, enabled: true }
    }

    pub fn read(node: &Node) -> Result<Self> {
        let mut pattern = Self::new("", Source::read(node, &["name", "enabled"])?);
        node.fill("name", &mut pattern.name, Node::name)?;
        node.fill("enabled", &mut pattern.enabled, Node::boolean)?;
        Ok(pattern)
    }

    pub fn write(&self) -> Value {
        if let (Source::Cells(bits), "", true) = (&self.source, self.name.as_str(), self.enabled) {
            return cells::write_pattern(bits);
        }
        let mut out = Object::default();
        out.put_unless("name", self.name.as_str(), "");
        self.source.write(&mut out);
        out.put_unless("enabled", self.enabled, true);
        out.into()
    }

    /// What to call the pattern at `index` in a sentence.
    pub fn label(&self, index: usize) -> String {
        match &self.source {
            _ if !self.name.trim().is_empty() => excerpt(&self.name),
            Source::Cells(_) | Source::Grey(_) | Source::Stretched(..) => {
                format!("pattern {}", index + 1)
            }
            Source::Random(pattern) => format!("X{}", pattern.index + 1),
            Source::Builtin(builtin) => builtin.label(),
            Source::Text(sentence) | Source::Written(sentence) => {
                format!("“{}”", excerpt(sentence))
            }
        }
    }
}
