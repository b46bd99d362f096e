//! A piece of work, and the versions of it that undo goes through.

use std::cell::RefCell;
use std::ops::Deref;
use std::rc::Rc;

use crate::runtime::scene::Scene;

/// A scene that is compared by identity, which is quick however large it is.
#[derive(Clone)]
pub struct Shared(pub Rc<Scene>);

impl Shared {
    pub fn new(scene: Scene) -> Self {
        Self(Rc::new(scene))
    }
}

impl PartialEq for Shared {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }
}

impl Deref for Shared {
    type Target = Scene;

    fn deref(&self) -> &Scene {
        &self.0
    }
}

#[derive(Clone, Copy, Default, PartialEq)]
pub(super) enum Owner {
    /// An example, a link or a kept copy that has not been edited. It is not saved.
    #[default]
    Author,
    User,
    /// A lesson's step, which stays the lesson's whatever is tried in it.
    Lesson,
}

/// What all versions of one piece of work have in common. It has one row in My scenes.
#[derive(Default)]
pub(super) struct Document {
    pub key: String,
    pub owner: Owner,
    /// Whether the user has typed its title.
    pub named: bool,
    /// The revisions that this page may write over: the last that it read or wrote, and one that
    /// is on its way. Any other is another tab's.
    pub revisions: Vec<String>,
    /// The scene that the store has from this page.
    pub stored: Option<Shared>,
    /// Whether it has been changed or shown since the store was last told.
    pub due: bool,
}

#[derive(Clone)]
pub struct Version {
    pub scene: Shared,
    /// Whether it holds anything from the user's own files.
    pub private: bool,
    pub(super) document: Rc<RefCell<Document>>,
}

impl PartialEq for Version {
    fn eq(&self, other: &Self) -> bool {
        self.scene == other.scene && self.is_version_of(other)
    }
}

impl Version {
    pub(super) fn first(scene: Shared, private: bool, document: Document) -> Self {
        Self { scene, private, document: Rc::new(RefCell::new(document)) }
    }

    /// The key under which it is saved, or will be once it is edited.
    pub fn key(&self) -> String {
        self.document.borrow().key.clone()
    }

    pub fn is_own(&self) -> bool {
        self.document.borrow().owner == Owner::User
    }

    pub fn is_of_lesson(&self) -> bool {
        self.document.borrow().owner == Owner::Lesson
    }

    /// Whether the store has exactly this version.
    pub fn is_saved(&self) -> bool {
        self.document.borrow().stored.as_ref() == Some(&self.scene)
    }

    pub(super) fn is_version_of(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.document, &other.document)
    }
}

/// Whether both are in one lab, and in one of its modes.
pub(super) fn same_mode(a: &Scene, b: &Scene) -> bool {
    a.lab.name() == b.lab.name() && a.lab.mode_name() == b.lab.mode_name()
}

/// A piece of work to go back to.
#[derive(Clone, Debug)]
pub enum Wanted {
    Key(String),
    /// The latest in a lab.
    Lab(&'static str),
    /// The latest in one mode of a lab.
    Mode(&'static str, String),
    /// The latest of all.
    Any,
}

impl Wanted {
    pub(super) fn fits(&self, key: &str, lab: &str, mode: &str) -> bool {
        match self {
            Self::Key(wanted) => wanted == key,
            Self::Lab(wanted) => *wanted == lab,
            Self::Mode(wanted, in_mode) => *wanted == lab && in_mode == mode,
            Self::Any => true,
        }
    }

    pub fn is(&self, version: &Version) -> bool {
        let lab = &version.scene.lab;
        self.fits(&version.document.borrow().key, lab.name(), lab.mode_name())
    }
}
