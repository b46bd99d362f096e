//! Settings, each declared once. A table made with [`settings!`] gives every key's default, range,
//! label, help and parts. Reading, writing, checking, the ordinary controls, locks, the JSON Schema
//! and the manual's tables of keys all follow from it.

mod declare;
pub mod kinds;
#[cfg(test)]
pub mod schema;
mod setting;
pub mod shape;

pub(crate) use declare::{setting, settings};
pub use setting::{Key, Setting, Slider};

use super::json::{Node, Object};
use crate::error::Result;

/// [`settings!`] implements this.
pub trait Table: Clone + Default + PartialEq + 'static {
    /// In the order in which keys are written. A reader's progress in a lesson is stored under a
    /// hash of the lesson's JSON, so released keys keep their order.
    fn table() -> &'static [Setting<Self>];
}

/// What a table can't say, because it involves several keys.
pub trait Settings: Table {
    /// The defaults for a document, where they depend on one of its keys.
    fn defaults_for(_document: &Node) -> Result<Self> {
        Ok(Self::default())
    }

    /// The same, for settings that have been read.
    fn defaults(&self) -> Self {
        Self::default()
    }

    /// Works out what a document leaves out, such as sizes. Keys marked `late` are read after this.
    fn complete(&mut self, _document: &Node) -> Result<()> {
        Ok(())
    }

    /// Whether the keys agree with each other, and keep within the limits together.
    fn check_together(&self) -> Result<()> {
        Ok(())
    }

    /// Checks each key's own range, then the keys together. Edits on the page pass through this
    /// too, so an engine never meets a scene that has not.
    fn check(&self) -> Result<()> {
        Self::table().iter().try_for_each(|setting| setting.check(self))?;
        self.check_together()
    }
}

/// The table without the keys whose names come again later.
pub fn without_replaced<S>(mut table: Vec<Setting<S>>) -> Vec<Setting<S>> {
    let names: Vec<&str> = table.iter().map(|setting| setting.key.name).collect();
    let mut later = (1..).map(|at| &names[at..]);
    table.retain(|setting| later.next().is_some_and(|later| !later.contains(&setting.key.name)));
    table
}

pub fn keys<S: Table>() -> Vec<&'static Key> {
    S::table().iter().map(|setting| &setting.key).collect()
}

/// Reads a document's keys over `settings`, which holds the defaults.
pub fn read_over<S: Settings>(document: &Node, mut settings: S) -> Result<S> {
    let read = |settings: &mut S, late: bool| {
        let mut table = S::table().iter().filter(|setting| setting.is_late() == late);
        table.try_for_each(|setting| match document.get(setting.key.name) {
            Some(node) => setting.read(settings, &node),
            None => Ok(()),
        })
    };
    read(&mut settings, false)?;
    settings.complete(document)?;
    read(&mut settings, true)?;
    Ok(settings)
}

/// Writes the keys that differ from `defaults`.
pub fn write_over<S: Table>(settings: &S, defaults: &S, out: &mut Object) {
    for setting in S::table().iter().filter(|setting| setting.is_written(settings, defaults)) {
        out.put_unless(setting.key.name, setting.value(settings), serde_json::Value::Null);
    }
}

/// The keys whose values differ.
pub fn changed<S: Table>(a: &S, b: &S) -> impl Iterator<Item = &'static Key> {
    S::table().iter().filter(|setting| !setting.same(a, b)).map(|setting| &setting.key)
}

/// Whether both agree in all the keys that are marked `retrains`.
pub fn train_alike<S: Table>(a: &S, b: &S) -> bool {
    S::table().iter().all(|setting| !setting.key.retrains || setting.trains_alike(a, b))
}
