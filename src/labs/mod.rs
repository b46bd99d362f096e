//! The one list of labs. Each is a folder with a `mod.rs` that implements `Lab`, and a `view`.

pub mod bam;
pub mod boltzmann;
pub mod capacity;
#[cfg(test)]
mod export_tests;
pub mod field;
pub mod flow;
#[cfg(test)]
mod generated_tests;
pub mod memory;
pub mod network;
pub mod optimise;
pub mod speech;
pub mod tsp;

use crate::runtime::catalogue::{Catalogue, Entry};
use crate::runtime::lab::Lab;

macro_rules! labs {
    ($($name:ident,)+) => {
        pub const WITH_ENGINES: Catalogue = Catalogue(&[$(Entry::of::<$name::LabSettings>()),+]);

        pub const WITHOUT_ENGINES: Catalogue =
            Catalogue(&[$(Entry::without_engine::<$name::LabSettings>()),+]);

        /// Each lab alone.
        const ALONE: &[(&str, Catalogue)] =
            &[$(($name::LabSettings::INFO.name, Catalogue::of::<$name::LabSettings>())),+];

        /// Each lab's exports for a scene, if that is one of its own.
        #[cfg(test)]
        const OFFERS: &[export_tests::OffersOf] =
            &[$(|scene| $name::LabSettings::of(&scene.lab).map($name::export::offers)),+];

        /// In the order of the catalogue.
        #[cfg(feature = "page")]
        pub const VIEWS: &[crate::ui::lazy::Lazy<crate::ui::labs::LabView>] =
            &[$(crate::ui::lazy::lazy!($name, crate::ui::labs::LabView, $name::view::VIEW)),+];
    };
}

// In teaching order.
labs! {
    memory,
    network,
    capacity,
    bam,
    tsp,
    optimise,
    flow,
    field,
    boltzmann,
    speech,
}

/// The catalogue of a worker: the lab with this name, or else all. As a constant, it leads to no
/// other lab's code, so the linker leaves that out.
pub const fn engine(name: Option<&str>) -> Catalogue {
    let Some(name) = name else {
        return WITH_ENGINES;
    };
    let mut at = 0;
    while !ALONE[at].0.as_bytes().eq_ignore_ascii_case(name.as_bytes()) {
        at += 1;
    }
    ALONE[at].1
}
