//! Which panels show which lab.

use yew::prelude::*;

use super::bam::BamLab;
use super::memory::MemoryLab;
use super::tsp::TspLab;

pub struct LabPage {
    /// As scenes and links name the lab.
    pub name: &'static str,
    pub title: &'static str,
    pub view: fn() -> Html,
}

/// In teaching order.
pub const LABS: &[LabPage] = &[
    LabPage { name: "memory", title: "Memory", view: || html!(<MemoryLab />) },
    LabPage { name: "bam", title: "BAM", view: || html!(<BamLab />) },
    LabPage { name: "tsp", title: "Salesman", view: || html!(<TspLab />) },
];

pub fn page(name: &str) -> &'static LabPage {
    LABS.iter().find(|lab| lab.name == name).expect("every lab has a page")
}
