//! The list of labs, and what each must provide to be part of a scene.

use super::bam::BamScene;
use super::boltzmann::BoltzmannScene;
use super::capacity::CapacityScene;
use super::error::{Result, try_later};
use super::field::FieldScene;
use super::flow::FlowScene;
use super::json::{Node, Object};
use super::memory::MemoryScene;
use super::network::NetworkScene;
use super::speech::SpeechScene;
use super::tsp::TspScene;
use crate::later::later;

/// The keys of a scene that belong to one lab.
pub trait LabScene: Clone + PartialEq + 'static {
    const KEYS: &'static [&'static str];
    /// Its panels and controls, as `view.hide` and `view.lock` name them.
    const PARTS: &'static [&'static str];

    /// Reads each key on its own; `check` follows.
    fn read(root: &Node) -> Result<Self>;

    /// Whether the keys agree with each other and keep within the limits. Edits on the page
    /// pass through this too, so an engine never meets a scene that has not.
    fn check(&self) -> Result<()>;

    fn write(&self, out: &mut Object);
}

/// Finds one lab's keys in a scene.
pub trait InLab: Sized {
    fn of(lab: &Lab) -> Option<&Self>;
    fn of_mut(lab: &mut Lab) -> Option<&mut Self>;
}

/// The first lab comes with a first visit, and the code of the others `later`.
macro_rules! labs {
    ($first_name:literal => $first:ident($first_scene:ty), $($name:literal => $variant:ident($scene:ty),)+) => {
        #[derive(Debug)]
        pub enum Lab {
            $first($first_scene),
            $($variant($scene),)+
        }

        impl Clone for Lab {
            fn clone(&self) -> Self {
                match self {
                    Self::$first(scene) => Self::$first(scene.clone()),
                    $(Self::$variant(scene) => later(|| Self::$variant(scene.clone())),)+
                }
            }
        }

        impl PartialEq for Lab {
            fn eq(&self, other: &Self) -> bool {
                match (self, other) {
                    (Self::$first(a), Self::$first(b)) => a == b,
                    $((Self::$variant(a), Self::$variant(b)) => later(|| a == b),)+
                    _ => false,
                }
            }
        }

        impl Lab {
            pub const NAMES: &[&str] = &[$first_name, $($name),+];

            /// Reads the lab with one of `NAMES`; `common` are the other keys of the scene.
            pub fn read(name: &str, root: &Node, common: &[&str]) -> Result<Self> {
                match name {
                    $($name => try_later(|| read(root, common).map(Self::$variant)),)+
                    _ => read(root, common).map(Self::$first),
                }
            }

            pub fn name(&self) -> &'static str {
                match self { Self::$first(_) => $first_name, $(Self::$variant(_) => $name,)+ }
            }

            #[cfg(any(test, fuzzing))]
            pub fn keys(&self) -> &'static [&'static str] {
                match self {
                    Self::$first(_) => <$first_scene>::KEYS,
                    $(Self::$variant(_) => <$scene>::KEYS,)+
                }
            }

            pub fn parts(&self) -> &'static [&'static str] {
                match self {
                    Self::$first(_) => <$first_scene>::PARTS,
                    $(Self::$variant(_) => <$scene>::PARTS,)+
                }
            }

            pub fn check(&self) -> Result<()> {
                match self {
                    Self::$first(scene) => scene.check(),
                    $(Self::$variant(scene) => later(|| scene.check()),)+
                }
            }

            pub fn write(&self, out: &mut Object) {
                match self {
                    Self::$first(scene) => scene.write(out),
                    $(Self::$variant(scene) => later(|| scene.write(out)),)+
                }
            }
        }

        in_lab!($first($first_scene));
        $(in_lab!($variant($scene));)+
    };
}

macro_rules! in_lab {
    ($variant:ident($scene:ty)) => {
        impl InLab for $scene {
            fn of(lab: &Lab) -> Option<&Self> {
                if let Lab::$variant(scene) = lab { Some(scene) } else { None }
            }

            fn of_mut(lab: &mut Lab) -> Option<&mut Self> {
                if let Lab::$variant(scene) = lab { Some(scene) } else { None }
            }
        }
    };
}

fn read<L: LabScene>(root: &Node, common: &[&str]) -> Result<L> {
    root.only_keys(&[L::KEYS, common].concat())?;
    L::read(root)
}

impl Lab {
    /// Whether it is the memory lab with its continuous network, whose frames are of another kind.
    pub fn is_continuous(&self) -> bool {
        MemoryScene::of(self).is_some_and(|memory| memory.modern)
    }
}

labs! {
    "memory" => Memory(MemoryScene),
    "network" => Network(NetworkScene),
    "tsp" => Tsp(TspScene),
    "bam" => Bam(BamScene),
    "capacity" => Capacity(CapacityScene),
    "flow" => Flow(FlowScene),
    "field" => Field(FieldScene),
    "boltzmann" => Boltzmann(BoltzmannScene),
    "speech" => Speech(SpeechScene),
}
