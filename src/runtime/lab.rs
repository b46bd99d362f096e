//! What a lab provides, and a lab's settings without their type.

use std::any::Any;
use std::fmt::Debug;
use std::ops::{Deref, DerefMut};
use std::panic::{RefUnwindSafe, UnwindSafe};

use serde_json::Value;

use super::examples::Example;
use super::exercise::{Draw, Kind};
use super::hopfield::settings::HopfieldSettings;
use super::import::{Added, Asked, Data, Pictures};
use super::json::{Node, Object};
use super::parts::Part;
use super::player::{Playback, Start};
use super::settings::{self, Key, Setting, Settings};
use super::simulation::Measure;
use super::trials::Trials;
use crate::error::{Error, Result};

/// What is known of a lab without a scene.
pub struct Info {
    /// As scenes and links name it. It is also the name of its folder.
    pub name: &'static str,
    pub title: &'static str,
    /// One sentence that says what it shows.
    pub about: &'static str,
    /// Whether it is one of the few to start with, which have tabs. The others are in a menu.
    pub leads: bool,
    /// The scene of the front door, in the one lab whose view has that page.
    pub welcome: Option<&'static str>,
    /// In teaching order. The lab opens on the first.
    pub examples: &'static [Example],
    /// Its panels and controls, as `view.hide` and `view.lock` name them.
    pub parts: &'static [Part],
    /// The exercises that its engine makes and marks.
    pub exercises: &'static [Kind],
    /// Whether it takes sound, from files and the microphone.
    pub listens: bool,
    /// Whether a change in a control plays the run, even if it was not playing.
    pub plays_on_change: bool,
}

impl Info {
    /// For the fields that a lab leaves out.
    pub const DEFAULT: Self = Self {
        name: "",
        title: "",
        about: "",
        leads: false,
        welcome: None,
        examples: &[],
        parts: &[],
        exercises: &[],
        listens: false,
        plays_on_change: false,
    };
}

/// A subcommand of the command line that belongs to one lab.
#[cfg(feature = "cli")]
#[derive(Clone, Copy)]
pub struct Subcommand {
    pub define: fn() -> clap::Command,
    pub run: fn(&clap::ArgMatches) -> Result<String>,
}

/// A lab, known by the type of its settings. Most labs give only `INFO` and `start`.
pub trait Lab: Settings + Debug + UnwindSafe + RefUnwindSafe {
    const INFO: &'static Info;

    #[cfg(feature = "cli")]
    const SUBCOMMAND: Option<Subcommand> = None;

    /// Starts the simulation that plays these settings.
    fn start(&self, start: Start) -> Result<Box<dyn Playback>>;

    /// What New starts: the defaults with nothing in them, in the mode of these settings.
    fn empty(&self) -> Self {
        self.defaults()
    }

    /// What must be added before it can be run to an end, as an empty map needs cities. The page
    /// plays it all the same, and says what to do.
    fn missing(&self) -> Option<Error> {
        None
    }

    /// The mode that it is in, for a lab whose modes each keep a piece of work of their own.
    fn mode(&self) -> &'static str {
        ""
    }

    /// The numbers that a study can take from a trial of these settings.
    fn measures(&self) -> Vec<Measure> {
        Vec::new()
    }

    /// Settings made from a file's data, if this lab has a use for it.
    fn open(_data: &Data, _asked: Asked<&Self>) -> Option<Result<Self>> {
        None
    }

    /// Adds a file's data to these settings, if they have a use for it.
    fn add(&mut self, _data: &Data) -> Option<Result<Added>> {
        None
    }

    /// How it takes photographs, if it does.
    fn pictures(&self) -> Option<Pictures> {
        None
    }

    /// The Hopfield network that it is built on, if any.
    fn hopfield(&self) -> Option<&HopfieldSettings> {
        None
    }

    /// The settings as a link or a shared file may carry them, if that is not all of them.
    fn withheld(&self) -> Option<Self> {
        None
    }

    /// The defaults with only its largest data, such as its patterns. While that stays the same,
    /// the page does not send it to the worker again.
    fn bulk(&self) -> Option<Self> {
        None
    }

    /// Tells apart settings whose simulations have different types of frame.
    fn frame_type(&self) -> u8 {
        0
    }

    /// What draws an exercise of one of the kinds in its [`Info`].
    fn exercise(_kind: Kind) -> Option<Draw> {
        None
    }

    /// How a helper makes the trials that this lab's simulation [lends](super::simulation::Simulation::lender).
    fn trials(&self, _seed: u64) -> Option<Trials> {
        None
    }

    /// Takes the files of www/NAME, in the order of their names; false if they are damaged.
    fn supply(_files: &[Vec<u8>]) -> bool {
        true
    }

    /// The features of a recording, for a lab that listens.
    fn analyse(_wav: &[u8]) -> Option<Result<Vec<u8>>> {
        None
    }

    fn of(lab: &AnyLab) -> Option<&Self> {
        (&*lab.0 as &dyn Any).downcast_ref()
    }

    fn of_mut(lab: &mut AnyLab) -> Option<&mut Self> {
        (&mut *lab.0 as &mut dyn Any).downcast_mut()
    }
}

/// The settings of whichever lab a scene is in.
#[derive(Debug)]
pub struct AnyLab(Box<dyn LabSettings>);

/// What can be asked of any lab's settings. Nothing here leads to an engine, so the page links none.
pub trait LabSettings: Any + Debug + UnwindSafe + RefUnwindSafe {
    fn info(&self) -> &'static Info;
    fn keys(&self) -> Vec<&'static Key>;
    /// A key's value, even at its default; `null` if it has none.
    fn value(&self, key: &str) -> Value;
    /// Sets one key, and leaves the others as they are.
    fn set(&mut self, key: &str, value: &Value) -> Result<()>;
    /// The keys in which it differs from other settings of the same lab.
    fn changed(&self, other: &AnyLab) -> Vec<&'static Key>;
    fn validate(&self) -> Result<()>;
    fn emptied(&self) -> AnyLab;
    /// Refuses settings in which something is [missing](Lab::missing).
    fn check_whole(&self) -> Result<()>;
    fn mode_name(&self) -> &'static str;
    fn study_measures(&self) -> Vec<Measure>;
    fn write(&self, out: &mut Object);
    /// Writes all but its [bulk](Lab::bulk) and returns true, if `earlier` has the same bulk.
    fn write_after(&self, earlier: &AnyLab, out: &mut Object) -> bool;
    /// Reads what `write_after` wrote after these settings.
    fn read_next(&self, document: &Node) -> Result<AnyLab>;
    fn add_data(&mut self, data: &Data) -> Option<Result<Added>>;
    fn picture_options(&self) -> Option<Pictures>;
    fn network(&self) -> Option<&HopfieldSettings>;
    fn without_private(&self) -> Option<AnyLab>;
    /// Whether frames of the other's run can be read as frames of its own.
    fn has_frames_of(&self, other: &AnyLab) -> bool;
    fn duplicate(&self) -> AnyLab;
    fn equals(&self, other: &AnyLab) -> bool;
}

fn setting<L: Lab>(key: &str) -> Option<&'static Setting<L>> {
    L::table().iter().find(|setting| setting.key.name == key)
}

impl<L: Lab> LabSettings for L {
    fn info(&self) -> &'static Info {
        L::INFO
    }

    fn keys(&self) -> Vec<&'static Key> {
        settings::keys::<L>()
    }

    fn value(&self, key: &str) -> Value {
        setting::<L>(key).map_or(Value::Null, |setting| setting.value(self))
    }

    fn set(&mut self, key: &str, value: &Value) -> Result<()> {
        let unknown = || Error::new(key, "this lab has no such key", "Leave it out");
        setting::<L>(key).ok_or_else(unknown)?.read(self, &Node::named(value, key))
    }

    fn changed(&self, other: &AnyLab) -> Vec<&'static Key> {
        L::of(other).map_or_else(|| self.keys(), |other| settings::changed(self, other).collect())
    }

    fn validate(&self) -> Result<()> {
        self.check()
    }

    fn emptied(&self) -> AnyLab {
        AnyLab::new(self.empty())
    }

    fn check_whole(&self) -> Result<()> {
        self.missing().map_or(Ok(()), Err)
    }

    fn mode_name(&self) -> &'static str {
        self.mode()
    }

    fn study_measures(&self) -> Vec<Measure> {
        self.measures()
    }

    fn write(&self, out: &mut Object) {
        settings::write_over(self, &self.defaults(), out);
    }

    fn write_after(&self, earlier: &AnyLab, out: &mut Object) -> bool {
        let shared =
            self.bulk().filter(|bulk| L::of(earlier).and_then(L::bulk).as_ref() == Some(bulk));
        shared.inspect(|bulk| settings::write_over(self, bulk, out)).is_some()
    }

    fn read_next(&self, document: &Node) -> Result<AnyLab> {
        settings::read_over(document, self.bulk().map_or_else(|| L::defaults_for(document), Ok)?)
            .map(AnyLab::new)
    }

    fn add_data(&mut self, data: &Data) -> Option<Result<Added>> {
        self.add(data)
    }

    fn picture_options(&self) -> Option<Pictures> {
        self.pictures()
    }

    fn network(&self) -> Option<&HopfieldSettings> {
        self.hopfield()
    }

    fn without_private(&self) -> Option<AnyLab> {
        self.withheld().map(AnyLab::new)
    }

    fn has_frames_of(&self, other: &AnyLab) -> bool {
        L::of(other).is_some_and(|other| other.frame_type() == self.frame_type())
    }

    fn duplicate(&self) -> AnyLab {
        AnyLab::new(self.clone())
    }

    fn equals(&self, other: &AnyLab) -> bool {
        L::of(other) == Some(self)
    }
}

impl AnyLab {
    pub fn new(settings: impl Lab) -> Self {
        Self(Box::new(settings))
    }

    pub fn name(&self) -> &'static str {
        self.info().name
    }

    /// The key at a path such as `noise` or `backprop.epochs`.
    pub fn key(&self, path: &str) -> Option<&'static Key> {
        let mut names = path.split('.');
        let first = names.next()?;
        let outer = self.keys().into_iter().find(|key| key.name == first)?;
        names.try_fold(outer, |key, name| key.shape.member(name))
    }
}

impl Deref for AnyLab {
    type Target = dyn LabSettings;

    fn deref(&self) -> &Self::Target {
        &*self.0
    }
}

impl DerefMut for AnyLab {
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut *self.0
    }
}

impl Clone for AnyLab {
    fn clone(&self) -> Self {
        self.duplicate()
    }
}

impl PartialEq for AnyLab {
    fn eq(&self, other: &Self) -> bool {
        self.equals(other)
    }
}
