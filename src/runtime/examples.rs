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
    /// The heading of the group that it begins, or nothing if it belongs to the group before.
    pub heading: &'static str,
    pub json: &'static str,
}

impl Example {
    /// Whether each word of a search is in its label, its scene or the `context` that it stands in.
    pub fn matches(&self, search: &str, context: &str) -> bool {
        let text = [self.label, self.json, context].join(" ").to_ascii_lowercase();
        let search = search.to_ascii_lowercase();
        search.split([' ', ',', '\'', '’']).all(|word| text.contains(word))
    }
}

/// A lab's examples in their groups, each under its heading, which may be empty.
pub fn groups(examples: &[Example]) -> impl Iterator<Item = (&'static str, &[Example])> {
    examples.chunk_by(|_, next| next.heading.is_empty()).map(|group| (group[0].heading, group))
}

/// Lists the examples in the folder `examples` beside the calling file, each with its label.
/// `["Heading"]` begins a group.
macro_rules! examples {
    ($($([$heading:literal])? $name:literal $label:literal,)+) => {
        &[$($crate::runtime::examples::Example {
            name: $name,
            label: $label,
            heading: concat!($($heading)?),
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

    /// The scene of the front door.
    pub fn welcome_scene(self) -> Option<Scene> {
        let json = self.entries().find_map(|entry| entry.info.welcome)?;
        Some(self.read_json(json).expect("a test reads the front door's scene"))
    }

    /// The scene of a page that has been given no other.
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
