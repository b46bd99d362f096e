//! Scenes that a link can name. They are part of the format: add to them, but never change what
//! a released name runs.

use super::catalogue::Catalogue;
use super::scene::Scene;
use crate::error::{Error, Result};
use crate::words::{excerpt, suggest};

#[derive(PartialEq)]
pub struct Example {
    pub name: &'static str,
    /// A few words for a menu.
    pub label: &'static str,
    pub json: &'static str,
}

/// Lists the examples in the folder `examples` beside the calling file, each with its label.
macro_rules! examples {
    ($($name:literal $label:literal,)+) => {
        &[$($crate::runtime::examples::Example {
            name: $name,
            label: $label,
            json: include_str!(concat!("examples/", $name, ".json")),
        }),+]
    };
}

pub(crate) use examples;

impl Catalogue {
    pub fn examples(self) -> impl Iterator<Item = &'static Example> {
        self.entries().flat_map(|entry| entry.info.examples)
    }

    pub fn example(self, name: &str) -> Result<&'static Example> {
        self.examples().find(|example| example.name == name).ok_or_else(|| {
            let names: Vec<&str> = self.examples().map(|example| example.name).collect();
            unknown("example", name, &names)
        })
    }

    /// The example on which a lab opens.
    pub fn opening(self, lab: &str) -> Result<&'static Example> {
        let entry = self.named(lab).ok_or_else(|| unknown("lab", lab, &self.names()))?;
        Ok(&entry.info.examples[0])
    }

    pub fn scene_of(self, example: &Example) -> Scene {
        self.read_json(example.json).expect("a test reads every example")
    }

    /// The scene of a first visit.
    pub fn first_scene(self) -> Scene {
        self.scene_of(&self.0[0].info.examples[0])
    }
}

fn unknown(kind: &str, name: &str, known: &[&str]) -> Error {
    Error::new(
        "the link",
        format!("there is no {kind} \"{}\"", excerpt(name)),
        suggest(name, known),
    )
}
