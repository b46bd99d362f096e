//! Cues that are no stored pattern: one from a file, and several that are kept and run together.

use std::rc::Rc;

use super::{Cue, HopfieldSettings};
use crate::error::Result;
use crate::limits::at_most;
use crate::math::cells::Cells;
use crate::math::grid::Grid;
use crate::runtime::cells;
use crate::runtime::cue::Cued;
use crate::runtime::json::{Node, Object};
use crate::runtime::pattern::{Pattern, Source};
use crate::runtime::settings::kinds::{Custom, Kind, NAME};
use crate::runtime::settings::shape::Shape;
use crate::words::excerpt;

pub const MOST_CUES: usize = 64;
/// Neurons times kept cues.
const MOST_CELLS: u64 = 1 << 22;

#[derive(Clone, Debug, PartialEq)]
pub struct KeptCue {
    pub name: String,
    pub cells: Rc<Cells>,
}

pub const KEPT_CUE: Custom<KeptCue> = Custom {
    shape: || cells::shape().or(Shape::object([("name", NAME.shape()), ("cells", cells::shape())])),
    read: KeptCue::read,
    write: |cue| {
        let mut out = Object::default();
        out.put_unless("name", cue.name.as_str(), "");
        out.put("cells", cells::write(&cue.cells));
        out.into()
    },
};

impl KeptCue {
    fn read(node: &Node) -> Result<Self> {
        if !node.value.is_object() || node.get("length").is_some() {
            return Ok(Self { name: String::new(), cells: Rc::new(cells::read_cue(node)?) });
        }
        node.only_keys(&["name", "cells"])?;
        let cells = node.optional("cells", cells::read_cue)?;
        let cells = cells.ok_or_else(|| node.error("the key \"cells\" is missing", "Add it"))?;
        let name = node.optional("name", Node::name)?.unwrap_or_default();
        Ok(Self { name, cells: Rc::new(cells) })
    }

    pub fn label(&self, index: usize) -> String {
        match self.name.trim() {
            "" => format!("cue {}", index + 1),
            name => excerpt(name),
        }
    }
}

/// Refuses so many kept cues on this grid.
pub fn check_size(cues: usize, grid: Grid) -> Result<()> {
    let (cells, fix) = (cues as u64 * grid.len() as u64, "Keep fewer, or use a smaller grid");
    at_most("cues", cues, MOST_CUES, "cues", "Keep fewer")?;
    at_most("cues", cells, MOST_CELLS, "cells (neurons times cues)", fix)
}

/// A table's unknown cells come as greys, and stay unknown.
fn cells_of(source: &Source, grid: Grid) -> Cells {
    match source.shaded(grid) {
        Some(greys) => greys.cells(),
        None => Rc::unwrap_or_clone(source.bits(grid)).into(),
    }
}

impl HopfieldSettings {
    /// Makes a picture or a row of a table, made for this grid, the cue without storing it.
    pub fn cue_with(&mut self, pattern: &Pattern) {
        let source = &pattern.source;
        self.put_cue(cells_of(source, self.grid));
        self.remove_noise();
        if let Some(greys) = source.shaded(self.grid).filter(|_| self.is_modern()) {
            self.cue = Cue::Grey(greys);
        }
        self.meant = None;
    }

    /// Keeps pictures or rows of a table as cues.
    pub fn keep_cues(&mut self, patterns: &[Pattern]) -> Result<()> {
        check_size(self.cues.len() + patterns.len(), self.grid)?;
        for pattern in patterns {
            let cells = Rc::new(cells_of(&pattern.source, self.grid));
            self.cues.push(KeptCue { name: pattern.name.clone(), cells });
        }
        Ok(())
    }
}
