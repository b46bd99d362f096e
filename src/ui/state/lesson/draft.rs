//! The lesson that is being written. Every change is saved in the browser at once.

use std::cell::RefCell;
use std::rc::Rc;

use serde_json::Value;

use super::{READING, revise};
use crate::course::lesson::{Lesson, Place, Step};
use crate::runtime::scene::Scene;
use crate::ui::browser;
use crate::ui::labs;
use crate::ui::state::editor::{self, Then};
use crate::ui::state::{notice, storage};

const PREFIX: &str = "draft:";

#[derive(Clone)]
pub struct Draft {
    key: String,
    pub lesson: Rc<Lesson>,
    pub step: usize,
    /// The lesson as it was before something was deleted, until the next change.
    pub before: Option<Rc<Lesson>>,
}

thread_local! {
    static DRAFT: RefCell<Option<Draft>> = const { RefCell::new(None) };
}

/// While a lesson is open too, that is this draft's preview.
pub fn current() -> Option<Draft> {
    DRAFT.with_borrow(Clone::clone)
}

/// Each draft's key and title.
pub fn saved() -> Vec<(String, String)> {
    let titled = |key: String| {
        let title = storage::get(&key)["title"].as_str().unwrap_or("Untitled lesson").to_owned();
        (key, title)
    };
    storage::keys(PREFIX).into_iter().map(titled).collect()
}

pub fn delete(key: &str) {
    storage::set(key, Value::Null);
    DRAFT.with_borrow_mut(|draft| draft.take_if(|draft| draft.key == key));
    revise();
}

fn write(key: String, lesson: Rc<Lesson>, step: usize) {
    DRAFT.set(Some(Draft { key, lesson, step, before: None }));
    select(step);
}

/// A new draft, which is saved once it is changed.
pub fn begin(lesson: Option<Rc<Lesson>>, step: usize) {
    let blank = || Rc::new(Lesson { steps: vec![Step::default()], ..Lesson::default() });
    write(format!("{PREFIX}{}", browser::new_key()), lesson.unwrap_or_else(blank), step);
}

pub fn resume(key: &str) {
    match Lesson::read(&storage::get(key), labs::all()) {
        Ok(lesson) => write(key.to_owned(), Rc::new(lesson), 0),
        Err(error) => notice::error(error.within("the saved lesson")),
    }
}

/// Turns to a step, and opens its scene with all controls. This ends a preview.
pub fn select(step: usize) {
    DRAFT.with_borrow_mut(|draft| draft.iter_mut().for_each(|draft| draft.step = step));
    let own = current().and_then(|draft| draft.lesson.steps[step].scene.as_deref().cloned());
    if let Some(mut scene) = own.or_else(|| super::is_open().then(|| labs::all().first_scene())) {
        scene.view.release();
        editor::edit().then(Then::Wait).replace(scene);
    }
    revise();
}

/// `undoable` offers the way back, for a change that deletes something.
pub fn edit(undoable: bool, change: &dyn Fn(&mut Lesson, &mut usize)) {
    let Some(Draft { key, lesson: before, mut step, .. }) = current() else {
        return;
    };
    let mut lesson = Lesson::clone(&before);
    change(&mut lesson, &mut step);
    if let Err(error) = lesson.to_json() {
        return notice::error(error);
    }
    storage::set(&key, lesson.to_value());
    let step = step.min(lesson.steps.len() - 1);
    DRAFT.set(Some(Draft {
        key,
        lesson: Rc::new(lesson),
        step,
        before: undoable.then_some(before),
    }));
    revise();
}

/// The editor's scene as a step would keep it.
pub fn scene_on_show() -> Scene {
    editor::scene().public()
}

pub fn preview() {
    if let Some(Draft { lesson, step, .. }) = current() {
        let place = Place { step: Some(lesson.step_name(step)), ..Place::default() };
        lesson
            .check()
            .and_then(|()| super::open(lesson.clone(), None, &place))
            .unwrap_or_else(notice::error);
    }
}

pub(super) fn leave_unless_previewed() {
    let read = READING.with_borrow(|reading| Some(reading.as_ref()?.lesson.clone()));
    DRAFT.with_borrow_mut(|draft| {
        draft.take_if(|draft| !read.is_some_and(|read| Rc::ptr_eq(&read, &draft.lesson)))
    });
}

pub fn leave() {
    DRAFT.take();
    revise();
}
