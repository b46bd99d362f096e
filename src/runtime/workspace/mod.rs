//! The user's own work in one tab: the present scene, undo, what is open in each lab, and what is
//! still to be saved. Nothing here knows a browser; `ui::state` connects it to one.
//!
//! Whatever is opened is a piece of work with a key of its own. It becomes the user's at the first
//! edit, and from then on the version that was last on show is saved under that key.

mod document;
mod entry;
mod history;
mod inheritance;
pub mod locks;
#[cfg(test)]
mod model_tests;
mod remedies;
mod saving;
#[cfg(test)]
mod tests;

use document::{Document, Owner, same_mode};
pub use document::{Shared, Version, Wanted};
pub use entry::Entry;
pub use history::{Gesture, History};
pub use remedies::Attempts;
pub use saving::{Save, Write, Written};

use super::scene::Scene;

/// So many pieces of work stay in memory, besides the latest of each lab and any not yet saved.
const RECENT: usize = 30;

pub struct Workspace {
    history: History<Version>,
    /// The version that was last on show of each piece of work, latest first.
    recent: Vec<Version>,
    /// False until the first scene is opened; what stands in before is not kept.
    opened: bool,
    new_key: fn() -> String,
}

/// Where a scene that is opened comes from.
#[derive(Clone, Copy, PartialEq)]
pub enum Origin {
    /// An example, a link or New.
    Link,
    File,
    Lesson,
}

/// How an edit was made.
#[derive(Clone, Copy, Default)]
pub struct Change {
    pub gesture: Option<Gesture>,
    pub from_file: bool,
    /// It replaces the data, even if that doesn't show in the scene.
    pub afresh: bool,
}

impl Workspace {
    /// `new_key` gives a key unlike any other.
    pub fn new(stand_in: Scene, new_key: fn() -> String) -> Self {
        let present = Version::first(Shared::new(stand_in), false, Document::default());
        Self { history: History::new(present), recent: Vec::new(), opened: false, new_key }
    }

    pub fn present(&self) -> &Version {
        self.history.present()
    }

    pub fn has_opened(&self) -> bool {
        self.opened
    }

    fn first_version(&self, scene: Shared, private: bool, owner: Owner) -> Version {
        let document = Document { key: (self.new_key)(), owner, ..Document::default() };
        Version::first(scene, private, document)
    }

    /// Opens a scene as a new piece of work.
    pub fn open(&mut self, scene: Scene, origin: Origin) {
        let owner = match origin {
            Origin::Link => Owner::Author,
            Origin::File => Owner::User,
            Origin::Lesson => Owner::Lesson,
        };
        let version = self.first_version(Shared::new(scene), origin == Origin::File, owner);
        if self.opened && !self.present().is_of_lesson() && origin != Origin::Lesson {
            self.history.record(version, None);
        } else {
            self.history = History::new(version);
        }
        self.note_present();
    }

    fn visit(&mut self, version: Version) {
        if self.opened && !self.present().is_of_lesson() {
            self.history.visit(version);
        } else {
            self.history = History::new(version);
        }
        self.note_present();
    }

    pub fn has(&self, wanted: &Wanted) -> bool {
        self.recent.iter().any(|version| wanted.is(version))
    }

    /// Goes back to a piece of work as it was last on show. False if this tab has none that fits.
    pub fn return_to(&mut self, wanted: &Wanted) -> bool {
        let found = self.recent.iter().find(|version| wanted.is(version)).cloned();
        found.map(|version| self.visit(version)).is_some()
    }

    /// Puts a checked scene in place of the present one. An edit that goes to another lab or mode,
    /// or replaces all the data, starts a new piece of work and leaves the old one as it was.
    pub fn edit(&mut self, mut scene: Scene, change: Change) {
        let present = self.present().clone();
        let (before, private) = (&*present.scene, present.private || change.from_file);
        if scene == *before {
            return self.history.amend(Version { private, ..present });
        }
        let stays = same_mode(before, &scene);
        let replaces = !present.is_of_lesson()
            && (!stays
                || change.afresh
                || change.gesture.is_none()
                    && inheritance::replaces_data(before, &scene, change.from_file));
        let is_typed = scene.title != before.title && scene.runs_like(before);
        let named = is_typed || stays && present.document.borrow().named;
        inheritance::drop_untrue_words(before, &mut scene, replaces, named);
        // Changing only how an example is shown doesn't make it the user's work.
        let is_work =
            !scene.runs_like(before) || scene.title != before.title || scene.notes != before.notes;
        let scene = Shared::new(scene);
        let version = match replaces {
            true => self.first_version(scene, private, Owner::User),
            false => Version { scene, private, ..present },
        };
        version.document.borrow_mut().named = named;
        if is_work && !version.is_of_lesson() {
            version.document.borrow_mut().owner = Owner::User;
        }
        self.history.record(version, change.gesture);
        self.note_present();
    }

    /// Undo doesn't lead out of a scene that a link has locked.
    pub fn can_undo(&self) -> bool {
        let present = self.present();
        let is_free = present.scene.view.lock.is_empty() || present.private;
        self.history.previous().is_some_and(|previous| {
            is_free
                || previous.is_version_of(present)
                || locks::keeps_restrictions(&present.scene, &previous.scene)
        })
    }

    pub fn can_redo(&self) -> bool {
        self.history.can_redo()
    }

    /// False if there is nothing to undo.
    pub fn undo(&mut self) -> bool {
        let moved = self.can_undo() && self.history.undo();
        moved.then(|| self.note_present()).is_some()
    }

    /// False if there is nothing to redo.
    pub fn redo(&mut self) -> bool {
        self.history.redo().then(|| self.note_present()).is_some()
    }

    pub fn forget_history(&mut self) {
        self.history.forget();
    }

    /// Makes the version on show the one that its piece of work returns to, and is saved as.
    fn note_present(&mut self) {
        self.opened = true;
        let present = self.present().clone();
        if present.is_of_lesson() {
            return;
        }
        let is_own = present.is_own();
        present.document.borrow_mut().due = is_own;
        self.recent.retain(|version| !version.is_version_of(&present));
        self.recent.insert(0, present);
        if let Some(at) = (RECENT..self.recent.len()).rfind(|&at| !self.is_needed(at)) {
            self.recent.remove(at);
        }
    }

    /// Whether one of the recent versions is the latest in its lab and mode, or is not saved yet.
    fn is_needed(&self, at: usize) -> bool {
        let version = &self.recent[at];
        version.document.borrow().due
            || version.is_own() && !version.is_saved()
            || !self.recent[..at].iter().any(|later| same_mode(&later.scene, &version.scene))
    }
}
