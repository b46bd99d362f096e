//! One row of a table of settings.

use std::sync::Arc;

use serde_json::Value;

use super::kinds::Kind;
use super::shape::Shape;
use crate::error::Result;
use crate::runtime::json::Node;

/// What is said of a key, whatever struct it is kept in.
#[derive(Clone)]
pub struct Key {
    pub name: &'static str,
    pub shape: Shape,
    /// What the page calls it.
    pub label: &'static str,
    /// What it means, in Markdown.
    pub help: &'static str,
    /// The default in words, where no one value tells it.
    pub default: Option<&'static str>,
    /// The part that is its own control, if that has a name.
    pub part: Option<&'static str>,
    /// The panels that hold it. Locking one of these, or its part, locks the setting.
    pub panels: &'static [&'static str],
    /// Whether a change makes the network learn anew.
    pub retrains: bool,
    pub slider: Option<Slider>,
}

/// The stretch of a number's range that a slider covers, from its least value on.
#[derive(Clone, Copy)]
pub struct Slider {
    pub to: f64,
    pub step: f64,
    /// Writes a value for people.
    pub show: fn(f64) -> String,
}

impl Key {
    pub fn new(name: &'static str, shape: Shape) -> Self {
        let (label, help, default, part, slider) = (name, "", None, None, None);
        Self { name, shape, label, help, default, part, panels: &[], retrains: false, slider }
    }

    pub fn parts(&self) -> impl Iterator<Item = &'static str> {
        self.part.into_iter().chain(self.panels.iter().copied())
    }
}

type Read<S> = Box<dyn Fn(&mut S, &Node) -> Result<()> + Send + Sync>;
type Ask<S, T> = Box<dyn Fn(&S) -> T + Send + Sync>;
type Compare<S> = Box<dyn Fn(&S, &S) -> bool + Send + Sync>;

pub struct Setting<S> {
    pub key: Key,
    late: bool,
    read: Read<S>,
    write: Ask<S, Value>,
    check: Ask<S, Result<()>>,
    applies: Ask<S, bool>,
    always: Ask<S, bool>,
    same: Compare<S>,
    trains_alike: Option<Compare<S>>,
}

/// These are the entries of a block in [`settings!`](super::settings).
impl<S: 'static> Setting<S> {
    pub fn new<T: PartialEq + 'static>(
        name: &'static str,
        get: fn(&S) -> Option<T>,
        set: fn(&mut S, T),
        kind: impl Kind<T>,
    ) -> Self {
        let kind: Arc<dyn Kind<T>> = Arc::new(kind);
        let (reader, writer) = (kind.clone(), kind.clone());
        Self {
            key: Key::new(name, kind.shape()),
            late: false,
            read: Box::new(move |settings, node| reader.read(node).map(|it| set(settings, it))),
            write: Box::new(move |it| get(it).map_or(Value::Null, |value| writer.write(&value))),
            check: Box::new(move |it| get(it).map_or(Ok(()), |value| kind.check(&value, &name))),
            applies: Box::new(|_| true),
            always: Box::new(|_| false),
            same: Box::new(move |a, b| get(a) == get(b)),
            trains_alike: None,
        }
    }

    pub fn label(self, label: &'static str) -> Self {
        Self { key: Key { label, ..self.key }, ..self }
    }

    pub fn help(self, help: &'static str) -> Self {
        Self { key: Key { help, ..self.key }, ..self }
    }

    pub fn default(self, words: &'static str) -> Self {
        Self { key: Key { default: Some(words), ..self.key }, ..self }
    }

    pub fn part(self, part: &'static str) -> Self {
        Self { key: Key { part: Some(part), ..self.key }, ..self }
    }

    pub fn panels(self, panels: &'static [&'static str]) -> Self {
        Self { key: Key { panels, ..self.key }, ..self }
    }

    pub fn slider(self, slider: Slider) -> Self {
        Self { key: Key { slider: Some(slider), ..self.key }, ..self }
    }

    pub fn retrains(self, retrains: bool) -> Self {
        Self { key: Key { retrains, ..self.key }, ..self }
    }

    /// It retrains unless `alike` holds, as it does when only a pattern's name has changed.
    pub fn retrains_unless(self, alike: fn(&S, &S) -> bool) -> Self {
        Self { trains_alike: Some(Box::new(alike)), ..self.retrains(true) }
    }

    /// It is read after [`Settings::complete`](super::Settings::complete).
    pub fn late(self, late: bool) -> Self {
        Self { late, ..self }
    }

    /// It is written, and checked, only when `applies` holds.
    pub fn only_if(self, applies: fn(&S) -> bool) -> Self {
        Self { applies: Box::new(applies), ..self }
    }

    /// When `always` holds, it is written even at its default.
    pub fn always(self, always: fn(&S) -> bool) -> Self {
        Self { always: Box::new(always), ..self }
    }

    /// Reads it in place of its kind, for a key whose reading depends on other keys.
    pub fn read_with(self, read: fn(&mut S, &Node) -> Result<()>) -> Self {
        Self { read: Box::new(read), ..self }
    }

    /// Writes it in place of its kind. `null` leaves it out.
    pub fn write_with(self, write: fn(&S) -> Value) -> Self {
        Self { write: Box::new(write), ..self }
    }

    /// The same setting, as one of a struct that holds `S`.
    pub fn within<O: 'static>(
        &'static self,
        get: fn(&O) -> &S,
        get_mut: fn(&mut O) -> &mut S,
    ) -> Setting<O> {
        Setting {
            key: self.key.clone(),
            late: self.late,
            read: Box::new(move |outer, node| self.read(get_mut(outer), node)),
            write: Box::new(move |outer| (self.write)(get(outer))),
            check: Box::new(move |outer| (self.check)(get(outer))),
            applies: Box::new(move |outer| self.applies(get(outer))),
            always: Box::new(move |outer| (self.always)(get(outer))),
            same: Box::new(move |a, b| self.same(get(a), get(b))),
            trains_alike: Some(Box::new(move |a, b| self.trains_alike(get(a), get(b)))),
        }
    }
}

impl<S> Setting<S> {
    pub fn read(&self, settings: &mut S, node: &Node) -> Result<()> {
        (self.read)(settings, node)
    }

    /// `null` if it has none.
    pub fn value(&self, settings: &S) -> Value {
        if self.applies(settings) { (self.write)(settings) } else { Value::Null }
    }

    pub fn applies(&self, settings: &S) -> bool {
        (self.applies)(settings)
    }

    pub fn is_late(&self) -> bool {
        self.late
    }

    pub(super) fn is_written(&self, settings: &S, defaults: &S) -> bool {
        (self.always)(settings) || !self.same(settings, defaults)
    }

    pub(super) fn check(&self, settings: &S) -> Result<()> {
        if self.applies(settings) { (self.check)(settings) } else { Ok(()) }
    }

    pub(super) fn same(&self, a: &S, b: &S) -> bool {
        (self.same)(a, b)
    }

    pub(super) fn trains_alike(&self, a: &S, b: &S) -> bool {
        self.trains_alike.as_ref().unwrap_or(&self.same)(a, b)
    }
}
