//! What the parts of a page are: the panels and controls that `view` hides and locks by name.

use super::view::View;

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

/// A name means the same in every lab. One that is not listed is a setting, called by its name.
const PARTS: &[(&str, &str, Role)] = &[
    ("title", "Title", Role::Text),
    ("notes", "Notes", Role::Text),
    ("verdict", "What happened", Role::Text),
    ("transport", "Play and step", Role::Player),
    ("timeline", "Position in the run", Role::Player),
    ("speed", "Speed", Role::Player),
    ("export", "Export", Role::Plot),
    ("paint", "Painting", Role::Hand),
    ("edit", "Moving and adding cities", Role::Hand),
    ("draw", "Drawing a tour", Role::Hand),
    ("patterns", "Patterns", Role::Data),
    ("pairs", "Pairs", Role::Data),
    ("cities", "Cities", Role::Data),
    ("record", "Microphone and audio files", Role::Data),
    ("sample", "Synthesised sample", Role::Setting),
    ("node", "What pushes a node", Role::Plot),
    ("pruning", "Pruning plot", Role::Plot),
    ("rule", "Learning rule", Role::Setting),
    ("compare", "Rules to compare", Role::Setting),
    ("attention", "Attention", Role::Plot),
    ("settings", "Network settings", Role::Setting),
    ("update", "Update order", Role::Setting),
    ("damage", "Cut connections", Role::Setting),
    ("progress", "Progress and cancel", Role::Player),
    ("measure", "What to plot", Role::Setting),
    ("point", "Selected point", Role::Plot),
    ("errors", "Bit error plot", Role::Plot),
    ("crosstalk", "Crosstalk histogram", Role::Plot),
    ("table", "Table", Role::Plot),
    ("energy", "Energy plot", Role::Plot),
    ("overlaps", "Overlap plot", Role::Plot),
    ("neuron", "A neuron’s arithmetic", Role::Plot),
    ("weights", "Weights", Role::Plot),
    ("test", "Test of each pair", Role::Plot),
    ("similarity", "Likeness of patterns", Role::Plot),
    ("tools", "Tools on the picture", Role::Hand),
    ("connections", "Weights and biases", Role::Data),
    ("working", "Written working", Role::Plot),
    ("happiness", "Happiness", Role::Plot),
    ("outputs", "Output plot", Role::Plot),
    ("landscape", "Picture of all states", Role::Plot),
    ("states", "Table of all states", Role::Plot),
    ("matrix", "The network’s outputs", Role::Plot),
    ("distance", "Distance from exact", Role::Plot),
    ("curve", "Learning curve", Role::Plot),
    ("phases", "Clamped and free phases", Role::Plot),
    ("yardsticks", "Yardsticks", Role::Plot),
    ("histogram", "Lengths of the runs", Role::Plot),
    ("aim", "Starting a path", Role::Hand),
    ("mixing", "Mixing matrix", Role::Setting),
    ("steady", "Steady overlap plot", Role::Plot),
    ("equation", "Equations", Role::Plot),
];

fn listed(name: &str) -> Option<(&'static str, Role)> {
    PARTS.iter().find(|part| part.0 == name).map(|&(_, label, role)| (label, role))
}

pub fn role(name: &str) -> Role {
    listed(name).map_or(Role::Setting, |(_, role)| role)
}

pub fn label(name: &str) -> String {
    listed(name).map_or_else(
        || name[..1].to_ascii_uppercase() + &name[1..].replace(['-', '_'], " "),
        |(label, _)| label.to_owned(),
    )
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
        match (self.hide.contains(&part), self.lock.contains(&part)) {
            (true, _) => Access::Hidden,
            (_, true) => Access::Locked,
            _ => Access::Shown,
        }
    }

    pub fn set_access(&mut self, part: &'static str, access: Access) {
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
    pub access: fn(&str) -> Access,
}

pub const PRESETS: &[Preset] = &[
    Preset { label: "Everything", access: |_| Access::Shown },
    Preset {
        label: "Everything, with the scene locked",
        access: |part| if role(part).changes_scene() { Access::Locked } else { Access::Shown },
    },
    Preset {
        label: "Picture, tools and player",
        access: |part| match role(part) {
            Role::Text | Role::Player | Role::Hand => Access::Shown,
            _ => Access::Hidden,
        },
    },
    // Play stays, since nothing starts by itself for a reader who has asked for less motion.
    Preset {
        label: "Picture only",
        access: |part| if part == "transport" { Access::Shown } else { Access::Hidden },
    },
];
