//! A list of labs, as the entry points hand it to the shell, the worker and the command line.

use super::engine::Engine;
use super::import::{Asked, Data};
use super::json::Node;
use super::lab::{AnyLab, Info, Lab};
use super::settings::{self, Key};
use crate::error::Result;

/// One lab, without its type.
pub struct Entry {
    pub info: &'static Info,
    /// None on the page, which runs nothing itself.
    pub(super) engine: Option<Engine>,
    pub keys: fn() -> Vec<&'static Key>,
    /// Its settings at their defaults.
    pub defaults: fn() -> AnyLab,
    pub(super) read: fn(&Node) -> Result<AnyLab>,
    pub(super) open: fn(&Data, Asked<&AnyLab>) -> Option<Result<AnyLab>>,
}

impl Entry {
    pub const fn without_engine<L: Lab>() -> Self {
        Self {
            info: L::INFO,
            engine: None,
            keys: settings::keys::<L>,
            defaults: || AnyLab::new(L::default()),
            read: |document| {
                settings::read_over(document, L::defaults_for(document)?).map(AnyLab::new)
            },
            open: |data, asked| Some(L::open(data, asked.narrowed(L::of))?.map(AnyLab::new)),
        }
    }

    pub const fn of<L: Lab>() -> Self {
        Self { engine: Some(Engine::of::<L>()), ..Self::without_engine::<L>() }
    }
}

/// In teaching order.
#[derive(Clone, Copy, Default)]
pub struct Catalogue(pub &'static [Entry]);

impl Catalogue {
    /// One lab alone, with its engine.
    pub const fn of<L: Lab>() -> Self {
        Self(const { &[Entry::of::<L>()] })
    }

    pub fn entries(self) -> impl DoubleEndedIterator<Item = &'static Entry> {
        self.0.iter()
    }

    pub fn names(self) -> Vec<&'static str> {
        self.entries().map(|entry| entry.info.name).collect()
    }

    pub fn named(self, name: &str) -> Option<&'static Entry> {
        self.entries().find(|entry| entry.info.name == name)
    }
}
