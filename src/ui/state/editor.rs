//! The present scene. Every change to it comes through here, is checked, and can be undone.

use std::cell::RefCell;
use std::rc::Rc;

use yew::prelude::*;

use super::{changed, lesson, live, locks, navigation, notice, use_watch, welcome};
use crate::error::Result;
use crate::runtime::examples::Example;
use crate::runtime::lab::Lab;
use crate::runtime::protocol::{Command, Status};
use crate::runtime::scene::Scene;
pub use crate::runtime::workspace::Shared;
use crate::runtime::workspace::locks::keeps_restrictions;
use crate::runtime::workspace::{Change, Gesture, Origin, Version, Wanted, Workspace};
use crate::ui::browser;
use crate::ui::labs;

thread_local! {
    static WORKSPACE: RefCell<Workspace> =
        RefCell::new(Workspace::new(labs::all().first_scene(), browser::new_key));
}

/// What the run does after a change of scene.
#[derive(Clone, Copy, PartialEq)]
pub enum Then {
    /// Plays if it was playing.
    CarryOn,
    Wait,
    /// Plays, unless the user has asked for less motion.
    Play,
    /// Plays if the scene says so, too.
    Autoplay,
}

/// How an edit is made.
#[derive(Clone, Copy)]
pub struct Edit {
    then: Then,
    gesture: Option<&'static str>,
    private: bool,
    afresh: bool,
}

/// An ordinary edit: `edit().lab(|memory: &mut HopfieldSettings| memory.noise = 0.1)`.
pub fn edit() -> Edit {
    Edit { then: Then::CarryOn, gesture: None, private: false, afresh: false }
}

/// Says what the edit that was just made did, with a button that undoes it.
pub fn announce(text: impl ToString) {
    notice::tell_with_undo(text);
}

impl Edit {
    pub fn then(self, then: Then) -> Self {
        Self { then, ..self }
    }

    /// Part of a drag or of typing in the control with this name.
    pub fn gesture(self, control: &'static str) -> Self {
        Self { gesture: Some(control), ..self }
    }

    /// It brings in something from the user's own files.
    pub fn private(self) -> Self {
        Self { private: true, ..self }
    }

    /// It replaces all the data, and so starts a new piece of work. The editor sees that by
    /// itself, unless the data is a matrix or has as many items as before.
    pub fn afresh(self) -> Self {
        Self { afresh: true, ..self }
    }

    /// Changes one lab's keys. False if that was refused, which the user is then told.
    pub fn lab<L: Lab>(self, change: impl FnOnce(&mut L)) -> bool {
        self.scene(|scene| {
            L::of_mut(&mut scene.lab).map(change);
        })
    }

    pub fn scene(self, change: impl FnOnce(&mut Scene)) -> bool {
        self.try_scene(|scene| {
            change(scene);
            Ok(())
        })
    }

    pub fn try_lab<L: Lab>(self, change: impl FnOnce(&mut L) -> Result<()>) -> bool {
        self.try_scene(|scene| L::of_mut(&mut scene.lab).map_or(Ok(()), change))
    }

    pub fn try_scene(self, change: impl FnOnce(&mut Scene) -> Result<()>) -> bool {
        let mut scene = Scene::clone(&scene());
        let outcome = change(&mut scene);
        self.conclude(scene, outcome)
    }

    fn conclude(self, mut scene: Scene, outcome: Result<()>) -> bool {
        let before = self::scene();
        let outcome = outcome.and_then(|()| scene.check());
        if let Err(error) = outcome.and_then(|()| locks::check_edit(&mut scene, self.private)) {
            notice::error(before.labelled(error));
            return false;
        }
        // The moment at which a scene opens belongs to the run that it came with.
        if self.then != Then::CarryOn || !scene.runs_like(&before) {
            scene.view.step = 0;
        }
        if lesson::is_open() && !is_edit_of_step(&scene) || welcome::is_open() && self.private {
            return self.try_replace(scene);
        }
        let gesture = self.gesture.map(|control| Gesture { control, time: js_sys::Date::now() });
        let change = Change { gesture, from_file: self.private, afresh: self.afresh };
        switch(self.then, |workspace| {
            workspace.edit(scene, change);
            true
        })
    }

    /// Opens a whole scene as a new piece of work. One from a file may be refused.
    pub fn replace(self, scene: Scene) {
        self.try_replace(scene);
    }

    /// The same; false if it was refused, which the user is then told.
    pub fn try_replace(self, scene: Scene) -> bool {
        if self.private
            && let Err(error) = locks::check_leaving(true)
        {
            // A file may still fill in what the author has left open.
            let is_edit = keeps_restrictions(&self::scene(), &scene)
                && (!lesson::is_open() || is_edit_of_step(&scene));
            if is_edit {
                return self.afresh().conclude(scene, Ok(()));
            }
            notice::error(error);
            return false;
        }
        let origin = if self.private { Origin::File } else { Origin::Link };
        go(self.then, |workspace| {
            workspace.open(scene, origin);
            true
        })
    }
}

/// Whether a scene can stand in for that of the lesson's step.
fn is_edit_of_step(scene: &Scene) -> bool {
    let present = present();
    present.is_of_lesson() && keeps_restrictions(&present.scene, scene)
}

/// Opens an example from a control in a lab, unless the present scene is restricted.
pub fn open_example(example: &'static Example) {
    locks::check_leaving(false)
        .map_or_else(notice::error, |()| navigation::open(labs::all().scene_of(example)));
}

/// Goes to what was last open in a [mode](Lab::mode) of the present lab, or else to `example`.
pub fn open_mode(mode: &str, example: &'static Example) {
    let wanted = Wanted::Mode(scene().lab.name(), mode.to_owned());
    if !wanted.is(&present()) {
        locks::check_leaving(false)
            .map_or_else(notice::error, |()| navigation::return_to(wanted, example));
    }
}

/// Opens the scene of a lesson's step or of the front door, with nothing to undo.
pub(super) fn open_step(scene: Scene) {
    switch(Then::Autoplay, |workspace| {
        workspace.open(scene, Origin::Lesson);
        true
    });
}

/// For what leaves the present scene as it is, such as saving.
pub(super) fn with_workspace<T>(act: impl FnOnce(&mut Workspace) -> T) -> T {
    WORKSPACE.with_borrow_mut(act)
}

/// Goes to another piece of work, if `step` finds one. That ends a lesson.
pub(super) fn go(then: Then, step: impl FnOnce(&mut Workspace) -> bool) -> bool {
    switch(then, |workspace| step(workspace).then(lesson::close).is_some())
}

/// `step` says whether it has done anything.
fn switch(then: Then, step: impl FnOnce(&mut Workspace) -> bool) -> bool {
    let before = scene();
    with_workspace(step).then(|| follow(&before, then)).is_some()
}

/// False until the page's first scene is opened.
pub(super) fn has_opened() -> bool {
    WORKSPACE.with_borrow(Workspace::has_opened)
}

/// Leaves nothing to undo or redo.
pub(super) fn forget_history() {
    with_workspace(Workspace::forget_history);
    changed();
}

/// Brings the run in line with the scene, which has just changed from `before`.
fn follow(before: &Scene, then: Then) {
    let scene = scene();
    let calm = browser::media_matches("(prefers-reduced-motion: reduce)");
    let play = match then {
        Then::CarryOn => live::status() == Status::Running,
        Then::Wait => false,
        Then::Play => !calm,
        Then::Autoplay => scene.view.autoplay && !calm,
    };
    if scene.view.speed != before.view.speed {
        live::send(Command::Speed(scene.view.speed));
    }
    if then != Then::CarryOn || !scene.runs_like(before) {
        live::load(scene.0, play);
    }
    notice::dismiss();
}

pub fn present() -> Version {
    WORKSPACE.with_borrow(|workspace| workspace.present().clone())
}

pub fn scene() -> Shared {
    present().scene
}

/// Whether the scene holds anything from the user's own files.
pub fn is_private() -> bool {
    present().private
}

/// A copy of one lab's keys; their defaults for the moment in which another lab takes over.
pub fn lab<L: Lab>() -> L {
    L::of(&scene().lab).cloned().unwrap_or_default()
}

/// One lab's keys, kept up to date.
#[hook]
pub fn use_lab<L>() -> Rc<L>
where
    L: Lab,
{
    let scene = use_watch(scene);
    use_memo(scene, |_| lab())
}

/// Whether the scene is out of sight, behind a lesson that has shown none of its own yet.
pub fn is_covered() -> bool {
    lesson::is_open() && !present().is_of_lesson()
}

pub fn can_undo() -> bool {
    !is_covered() && WORKSPACE.with_borrow(Workspace::can_undo)
}

pub fn can_redo() -> bool {
    !is_covered() && WORKSPACE.with_borrow(Workspace::can_redo)
}

pub fn undo() {
    if can_undo() {
        switch(Then::CarryOn, Workspace::undo);
    }
}

pub fn redo() {
    if can_redo() {
        switch(Then::CarryOn, Workspace::redo);
    }
}
