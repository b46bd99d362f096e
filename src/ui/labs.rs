//! Which panels show which lab.

use yew::prelude::*;

use super::bam::BamLab;
use super::boltzmann::BoltzmannLab;
use super::capacity::CapacityLab;
use super::field::FieldLab;
use super::flow::FlowLab;
use super::memory::MemoryLab;
use super::network::NetworkLab;
use super::speech::SpeechLab;
use super::tsp::TspLab;
use crate::later::later;

pub struct LabPage {
    /// As scenes and links name the lab.
    pub name: &'static str,
    pub title: &'static str,
    /// One sentence for the gallery.
    pub about: &'static str,
    pub view: fn() -> Html,
}

/// In teaching order.
pub const LABS: &[LabPage] = &[
    LabPage {
        name: "memory",
        title: "Memory",
        about: "Store pictures in a Hopfield network, damage one, and watch it come back.",
        view: || html!(<MemoryLab />),
    },
    LabPage {
        name: "network",
        title: "By hand",
        about: "A few neurons as a graph, with every step written out and every state listed.",
        view: || later(|| html!(<NetworkLab />)),
    },
    LabPage {
        name: "capacity",
        title: "Capacity",
        about: "Measure how many patterns a network holds, and how much noise and damage it bears.",
        view: || later(|| html!(<CapacityLab />)),
    },
    LabPage {
        name: "bam",
        title: "BAM",
        about: "Two layers that pass a signal back and forth until each recalls the other’s pattern.",
        view: || later(|| html!(<BamLab />)),
    },
    LabPage {
        name: "tsp",
        title: "Salesman",
        about: "A network whose lowest energies are short tours through a map of cities.",
        view: || later(|| html!(<TspLab />)),
    },
    LabPage {
        name: "flow",
        title: "Flow",
        about: "A few overlaps describe a whole network: follow their flow, with a real network on top.",
        view: || later(|| html!(<FlowLab />)),
    },
    LabPage {
        name: "field",
        title: "Field",
        about: "With only short connections, domains form, walls move, and a cue spreads from a corner.",
        view: || later(|| html!(<FieldLab />)),
    },
    LabPage {
        name: "boltzmann",
        title: "Boltzmann",
        about: "Neurons that act by chance, and hidden ones that learn to complete and dream pictures.",
        view: || later(|| html!(<BoltzmannLab />)),
    },
    LabPage {
        name: "speech",
        title: "Speech",
        about: "Say some digits, and watch sounds, words and grammar settle on one reading.",
        view: || later(|| html!(<SpeechLab />)),
    },
];

pub fn page(name: &str) -> &'static LabPage {
    LABS.iter().find(|lab| lab.name == name).expect("every lab has a page")
}
