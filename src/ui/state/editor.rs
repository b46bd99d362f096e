//! The present scene. Every change to it comes through here, is checked, and can be undone.

use std::cell::RefCell;
use std::collections::VecDeque;
use std::ops::Deref;
use std::rc::Rc;

use yew::prelude::*;

use super::{changed, lesson, live, locks, notice, use_watch};
use crate::error::Result;
use crate::runtime::examples::Example;
use crate::runtime::lab::Lab;
use crate::runtime::protocol::{Command, Status};
use crate::runtime::scene::Scene;
use crate::ui::browser;
use crate::ui::labs;

const UNDO_STEPS: usize = 200;
/// Edits by one control within this many milliseconds of each other are undone together.
const GESTURE: f64 = 800.0;

/// A scene that is compared by identity, which is quick however large it is.
#[derive(Clone)]
pub struct Shared(Rc<Scene>);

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

#[derive(Clone)]
struct Version {
    scene: Shared,
    /// Whether it holds anything from the user's own files.
    private: bool,
    /// The key under which it is saved, once the user has made it their own.
    work: Option<Rc<str>>,
}

struct History {
    past: VecDeque<Version>,
    present: Version,
    future: Vec<Version>,
    /// The control that made the last edit, and when.
    gesture: Option<(&'static str, f64)>,
    /// False until the page's first scene is opened; what stands in before is not kept.
    opened: bool,
}

thread_local! {
    static HISTORY: RefCell<History> = RefCell::new(History {
        past: VecDeque::new(),
        present: Version { scene: Shared(Rc::new(labs::all().first_scene())), private: false, work: None },
        future: Vec::new(),
        gesture: None,
        opened: false,
    });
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
}

/// An ordinary edit: `edit().lab(|memory: &mut HopfieldSettings| memory.noise = 0.1)`.
pub fn edit() -> Edit {
    Edit { then: Then::CarryOn, gesture: None, private: false }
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
        match outcome.and_then(|()| scene.check()).and_then(|()| before.check_locks(&scene)) {
            Ok(()) => {
                // The moment at which a scene opens belongs to the run that it came with.
                if self.then != Then::CarryOn || !scene.runs_like(&before) {
                    scene.view.step = 0;
                }
                // Changing only how an example is shown doesn't make it the user's work.
                let changed = Scene { view: before.view.clone(), ..scene.clone() } != *before;
                // Nor does trying things in a lesson.
                let own = changed && !lesson::is_open();
                let work = work().or_else(|| own.then(|| browser::new_key().into()));
                Self { private: self.private || is_private(), ..self }.commit(scene, work);
                true
            }
            Err(error) => {
                notice::error(before.labelled(error));
                false
            }
        }
    }

    /// Puts a whole new scene in place of the present one.
    pub fn replace(self, scene: Scene) {
        lesson::make_way();
        self.commit(scene, self.private.then(|| browser::new_key().into()));
    }

    fn commit(self, scene: Scene, work: Option<Rc<str>>) {
        let (before, now) = (self::scene(), js_sys::Date::now());
        if self.private && locks::would_lift(&before, &scene) {
            return notice::error(locks::refusal());
        }
        HISTORY.with_borrow_mut(|history| {
            let version = Version { scene: Shared(Rc::new(scene)), private: self.private, work };
            let same_gesture = history
                .gesture
                .is_some_and(|(control, at)| Some(control) == self.gesture && now - at < GESTURE);
            let old = std::mem::replace(&mut history.present, version);
            if history.opened && *old.scene != *history.present.scene {
                if !same_gesture {
                    history.past.push_back(old);
                    history.past.drain(..history.past.len().saturating_sub(UNDO_STEPS));
                }
                history.future.clear();
                history.gesture = self.gesture.map(|control| (control, now));
            }
            history.opened = true;
        });
        follow(&before, self.then);
    }
}

/// Opens a scene from a link, a menu or a file.
pub fn open(scene: Scene) {
    edit().then(Then::Autoplay).replace(scene);
}

pub fn open_example(example: &'static Example) {
    open(labs::all().scene_of(example));
}

/// Goes to a [mode](Lab::mode) of the present lab. `example` is what that mode opens on.
pub fn open_mode(mode: &str, example: &'static Example) {
    if scene().lab.mode_name() != mode {
        open_example(example);
    }
}

/// False until the page's first scene is opened.
pub(super) fn has_opened() -> bool {
    HISTORY.with_borrow(|history| history.opened)
}

/// Leaves nothing to undo or redo.
pub(super) fn forget_history() {
    HISTORY.with_borrow_mut(|history| {
        history.past.clear();
        history.future.clear();
    });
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

pub fn scene() -> Shared {
    HISTORY.with_borrow(|history| history.present.scene.clone())
}

/// Whether the scene holds anything from the user's own files.
pub fn is_private() -> bool {
    HISTORY.with_borrow(|history| history.present.private)
}

/// The key under which the scene is saved; none until it is edited or imported.
pub(super) fn work() -> Option<Rc<str>> {
    HISTORY.with_borrow(|history| history.present.work.clone())
}

/// Marks the present scene as one that has come back from storage.
pub(super) fn resume(work: Option<Rc<str>>, private: bool) {
    HISTORY.with_borrow_mut(|history| {
        (history.present.work, history.present.private) = (work, private);
    });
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

pub fn can_undo() -> bool {
    HISTORY.with_borrow(|history| !history.past.is_empty())
}

pub fn can_redo() -> bool {
    HISTORY.with_borrow(|history| !history.future.is_empty())
}

pub fn undo() {
    travel(|history| {
        let earlier = history.past.pop_back()?;
        history.future.push(std::mem::replace(&mut history.present, earlier));
        Some(())
    });
}

pub fn redo() {
    travel(|history| {
        let later = history.future.pop()?;
        history.past.push_back(std::mem::replace(&mut history.present, later));
        Some(())
    });
}

fn travel(step: fn(&mut History) -> Option<()>) {
    let before = scene();
    if HISTORY.with_borrow_mut(step).is_some() {
        HISTORY.with_borrow_mut(|history| history.gesture = None);
        follow(&before, Then::CarryOn);
        changed();
    }
}
