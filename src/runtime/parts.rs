//! What the parts of a page are: the panels and controls that `view` hides and locks by name.

use super::scene::Scene;
use super::settings::Key;
use super::view::View;
use crate::error::{Error, Result};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// Words about the scene or its run.
    Text,
    /// Moves through the run, and changes nothing in it.
    Player,
    /// Changes the scene by acting on the picture.
    Hand,
    /// Holds what a file would replace.
    Data,
    /// Changes the scene in any other way.
    Setting,
    /// Only shows something.
    Plot,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Part {
    pub name: &'static str,
    pub label: &'static str,
    pub role: Role,
}

impl Part {
    pub const fn new(name: &'static str, label: &'static str, role: Role) -> Self {
        Self { name, label, role }
    }

    /// Whether a lesson's step shows it without being asked to.
    pub fn is_standard(&self) -> bool {
        self.name == "verdict" || self.role == Role::Player
    }
}

/// The parts that every lab has.
const COMMON: &[Part] = &[
    Part::new("title", "Title", Role::Text),
    Part::new("notes", "Notes", Role::Text),
    Part::new("transport", "Play and step", Role::Player),
    Part::new("timeline", "Position in the run", Role::Player),
    Part::new("speed", "Speed", Role::Player),
    Part::new("verdict", "What happened", Role::Text),
    Part::new("export", "Export", Role::Plot),
];

/// A scene has this part only while it has a study.
pub const STUDY: Part = Part::new("study", "Study", Role::Setting);

// Parts that several labs have. A name means the same in each.
pub const PAINT: Part = Part::new("paint", "Painting", Role::Hand);
pub const CUE: Part = Part::new("cue", "Cue", Role::Setting);
pub const NOISE: Part = Part::new("noise", "Noise", Role::Setting);
pub const PATTERNS: Part = Part::new("patterns", "Patterns", Role::Data);
pub const RULE: Part = Part::new("rule", "Learning rule", Role::Setting);
pub const TRAINING: Part = Part::new("training", "Training", Role::Setting);
pub const SETTINGS: Part = Part::new("settings", "Network settings", Role::Setting);
pub const UPDATE: Part = Part::new("update", "Update order", Role::Setting);
pub const TEMPERATURE: Part = Part::new("temperature", "Temperature", Role::Setting);
pub const DAMAGE: Part = Part::new("damage", "Cut connections", Role::Setting);
pub const ENERGY: Part = Part::new("energy", "Energy plot", Role::Plot);
pub const VALLEYS: Part = Part::new("valleys", "Energy landscape", Role::Plot);
pub const OVERLAPS: Part = Part::new("overlaps", "Overlap plot", Role::Plot);
pub const NEURON: Part = Part::new("neuron", "A neuron’s arithmetic", Role::Plot);
pub const WEIGHTS: Part = Part::new("weights", "Weights", Role::Plot);
pub const CONNECTIONS: Part = Part::new("connections", "Weights and biases", Role::Data);
pub const START: Part = Part::new("start", "Start", Role::Setting);
pub const EQUATION: Part = Part::new("equation", "Equations", Role::Plot);

/// A scene that hides anything shows these only if its `view.show` names them, since a list of
/// hidden parts may be older than they are.
const OPTIONAL: &[&str] = &[VALLEYS.name];

impl Scene {
    /// The panels and controls that its view can hide or lock.
    pub fn parts(&self) -> impl Iterator<Item = &'static Part> + use<> {
        COMMON.iter().chain(self.lab.info().parts).chain(self.study.as_ref().map(|_| &STUDY))
    }

    pub fn part_names(&self) -> Vec<&'static str> {
        self.parts().map(|part| part.name).collect()
    }

    /// Whether one of the parts with these names has such a role.
    pub fn has_role(&self, names: &[&str], wanted: impl Fn(Role) -> bool) -> bool {
        self.parts().any(|part| names.contains(&part.name) && wanted(part.role))
    }

    /// The scene with only its standard parts and those in `show`.
    pub fn showing(&self, show: &[&str]) -> Self {
        let hidden = self.parts().filter(|part| !part.is_standard() && !show.contains(&part.name));
        let hide = hidden.map(|part| part.name).filter(|name| !OPTIONAL.contains(name)).collect();
        let show = OPTIONAL.iter().copied().filter(|part| show.contains(part)).collect();
        Self { view: View { hide, show, ..self.view.clone() }, ..self.clone() }
    }

    pub fn locks(&self, key: &Key) -> bool {
        key.parts().any(|part| self.view.lock.contains(&part))
    }

    /// Refuses an edit that changes a locked setting, whichever control it came from.
    pub fn check_locks(&self, edited: &Self) -> Result<()> {
        if self.view.lock.is_empty() {
            return Ok(());
        }
        let locked = self.lab.changed(&edited.lab).into_iter().find(|key| self.locks(key));
        locked.map_or(Ok(()), |key| {
            let cause = "the author of this scene has locked it, and this would change it";
            Err(Error::new(key.name, cause, "Use the controls that are not locked"))
        })
    }
}

impl Role {
    pub fn changes_scene(self) -> bool {
        matches!(self, Self::Hand | Self::Data | Self::Setting)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Access {
    Shown,
    Locked,
    Hidden,
}

impl View {
    pub fn access(&self, part: &'static str) -> Access {
        let left_out =
            OPTIONAL.contains(&part) && !self.hide.is_empty() && !self.show.contains(&part);
        match (self.hide.contains(&part) || left_out, self.lock.contains(&part)) {
            (true, _) => Access::Hidden,
            (_, true) => Access::Locked,
            _ => Access::Shown,
        }
    }

    /// Says outright which of a scene's optional parts are shown, so that they stay so when others
    /// are hidden.
    pub fn keep_optional(&mut self, parts: impl Iterator<Item = &'static Part>) {
        for part in parts.filter(|part| OPTIONAL.contains(&part.name)) {
            self.set_access(part.name, self.access(part.name));
        }
    }

    pub fn set_access(&mut self, part: &'static str, access: Access) {
        self.show.retain(|name| *name != part);
        self.show.extend((OPTIONAL.contains(&part) && access != Access::Hidden).then_some(part));
        for (names, meaning) in [(&mut self.hide, Access::Hidden), (&mut self.lock, Access::Locked)]
        {
            names.retain(|name| *name != part);
            names.extend((access == meaning).then_some(part));
        }
    }
}

/// A ready-made choice of parts, for any lab.
pub struct Preset {
    pub label: &'static str,
    pub access: fn(&Part) -> Access,
}

pub const PRESETS: &[Preset] = &[
    Preset { label: "Everything", access: |_| Access::Shown },
    Preset {
        label: "Everything, with the scene locked",
        access: |part| if part.role.changes_scene() { Access::Locked } else { Access::Shown },
    },
    Preset {
        label: "Picture, tools and player",
        access: |part| match part.role {
            Role::Text | Role::Player | Role::Hand => Access::Shown,
            _ => Access::Hidden,
        },
    },
    // Play stays, since nothing starts by itself for a reader who has asked for less motion.
    Preset {
        label: "Picture only",
        access: |part| if part.name == "transport" { Access::Shown } else { Access::Hidden },
    },
];
