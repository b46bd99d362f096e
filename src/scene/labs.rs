//! The list of labs, and what each must provide to be part of a scene.

use super::bam::BamScene;
use super::boltzmann::BoltzmannScene;
use super::capacity::CapacityScene;
use super::error::Result;
use super::field::FieldScene;
use super::flow::FlowScene;
use super::json::{Node, Object};
use super::memory::MemoryScene;
use super::network::NetworkScene;
use super::speech::SpeechScene;
use super::tsp::TspScene;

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

macro_rules! labs {
    ($($name:literal => $variant:ident($scene:ty),)+) => {
        #[derive(Clone, Debug, PartialEq)]
        pub enum Lab {
            $($variant($scene),)+
        }

        impl Lab {
            pub const NAMES: &[&str] = &[$($name),+];

            /// Reads the lab that is `NAMES[index]`; `common` are the other keys of the scene.
            pub fn read(index: usize, root: &Node, common: &[&str]) -> Result<Self> {
                let readers: &[fn(&Node, &[&str]) -> Result<Self>] = &[$(|root, common| {
                    root.only_keys(&[<$scene>::KEYS, common].concat())?;
                    <$scene>::read(root).map(Self::$variant)
                }),+];
                readers[index](root, common)
            }

            pub fn name(&self) -> &'static str {
                match self { $(Self::$variant(_) => $name,)+ }
            }

            #[cfg(test)]
            pub fn keys(&self) -> &'static [&'static str] {
                match self { $(Self::$variant(_) => <$scene>::KEYS,)+ }
            }

            pub fn parts(&self) -> &'static [&'static str] {
                match self { $(Self::$variant(_) => <$scene>::PARTS,)+ }
            }

            pub fn check(&self) -> Result<()> {
                match self { $(Self::$variant(scene) => scene.check(),)+ }
            }

            pub fn write(&self, out: &mut Object) {
                match self { $(Self::$variant(scene) => scene.write(out),)+ }
            }
        }

        $(#[allow(unreachable_patterns, reason = "the list may hold one lab")]
        impl InLab for $scene {
            fn of(lab: &Lab) -> Option<&Self> {
                match lab { Lab::$variant(scene) => Some(scene), _ => None }
            }

            fn of_mut(lab: &mut Lab) -> Option<&mut Self> {
                match lab { Lab::$variant(scene) => Some(scene), _ => None }
            }
        })+
    };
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
