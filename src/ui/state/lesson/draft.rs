//! The lesson that is being written. Every change is saved in the browser at once, and shows in
//! any other tab that has the same draft open.

use std::cell::RefCell;
use std::rc::Rc;

use serde_json::Value;

use super::{READING, revise};
use crate::course::backup::DRAFTS;
use crate::course::lesson::{Draft, Lesson, Place, Step};
use crate::error::Result;
use crate::runtime::scene::Scene;
use crate::runtime::workspace::{Gesture, Wanted};
use crate::ui::browser;
use crate::ui::labs;
use crate::ui::state::editor::{self, Then};
use crate::ui::state::{address, navigation, notice, saved, storage};

/// What the page shows of the draft.
pub struct OpenDraft {
    /// As readers get it.
    pub lesson: Rc<Lesson>,
    pub written: Rc<Lesson>,
    pub step: usize,
    pub can_undo: bool,
}

struct Writing {
    key: String,
    draft: Draft,
    /// What this tab last read or wrote under the key.
    stored: Value,
    /// A draft that is closed is kept, for Back and Forward.
    is_open: bool,
}

thread_local! {
    static WRITING: RefCell<Option<Writing>> = const { RefCell::new(None) };
}

impl Writing {
    fn load(key: &str, step: usize) -> Result<Self> {
        let stored = storage::get(key);
        let draft = Draft::new(Rc::new(Lesson::read(&stored, labs::all())?), step);
        Ok(Self { key: key.to_owned(), draft, stored, is_open: true })
    }

    /// Takes in what another tab has written.
    fn catch_up(&mut self) {
        let stored = storage::get(&self.key);
        if stored != self.stored
            && let Ok(lesson) = Lesson::read(&stored, labs::all())
        {
            self.draft.adopt(lesson);
            self.stored = stored;
        }
    }
}

fn with_open<T>(act: impl FnOnce(&mut Writing) -> T) -> Option<T> {
    WRITING.with_borrow_mut(|writing| writing.as_mut().filter(|it| it.is_open).map(act))
}

pub fn start() {
    browser::listen(&browser::window(), "storage", |_: &web_sys::Event| refresh());
}

/// Shows what has been stored from elsewhere.
pub fn refresh() {
    with_open(Writing::catch_up);
    revise();
}

/// While a lesson is open too, that is this draft's preview.
pub fn current() -> Option<OpenDraft> {
    with_open(|Writing { draft, .. }| OpenDraft {
        lesson: draft.finished().clone(),
        written: draft.written().clone(),
        step: draft.step(),
        can_undo: draft.can_undo(),
    })
}

/// The open draft's key and step.
pub fn place() -> Option<(String, usize)> {
    with_open(|writing| (writing.key.clone(), writing.draft.step()))
}

/// Goes to what [`place`] gave, and leaves the scene as it is.
pub fn show(place: Option<(String, usize)>) {
    WRITING.with_borrow_mut(|writing| {
        writing.iter_mut().for_each(|writing| writing.is_open = false);
        match (place, writing) {
            (Some((key, step)), Some(writing)) if writing.key == key => {
                writing.is_open = true;
                writing.catch_up();
                writing.draft.select(step);
            }
            (Some((key, step)), writing) => *writing = Writing::load(&key, step).ok(),
            (None, _) => {}
        }
    });
    revise();
}

/// Each draft's key and title.
pub fn saved() -> Vec<(String, String)> {
    let titled = |key: String| {
        let title = storage::get(&key)["title"].as_str().unwrap_or("Untitled lesson").to_owned();
        (key, title)
    };
    storage::keys(DRAFTS).into_iter().map(titled).collect()
}

pub fn delete(key: &str) {
    storage::set(key, Value::Null);
    WRITING.with_borrow_mut(|writing| writing.take_if(|writing| writing.key == key));
    revise();
}

fn open(writing: Writing) {
    let step = writing.draft.step();
    navigation::add_entry();
    WRITING.set(Some(writing));
    saved::ask_to_persist();
    select(step);
}

/// A new draft, which is saved once it is changed.
pub fn begin(lesson: Option<Rc<Lesson>>, step: usize) {
    let blank = || Rc::new(Lesson { steps: vec![Step::default()], ..Lesson::default() });
    let draft = Draft::new(lesson.unwrap_or_else(blank), step);
    let key = format!("{DRAFTS}{}", browser::new_key());
    open(Writing { key, draft, stored: Value::Null, is_open: true });
}

pub fn resume(key: &str) {
    Writing::load(key, 0)
        .map_or_else(|error| notice::error(error.within("the saved lesson")), open);
}

/// Turns to a step, and opens its scene with all controls. This ends a preview.
pub fn select(step: usize) {
    with_open(|writing| writing.draft.select(step));
    let own = current().and_then(|draft| draft.lesson.steps[draft.step].scene.as_deref().cloned());
    if let Some(mut scene) = own {
        scene.view.release();
        if super::is_open() || scene != *editor::scene() {
            editor::edit().then(Then::Wait).replace(scene);
        }
    } else if super::is_open() {
        if !editor::go(Then::Wait, |workspace| workspace.return_to(&Wanted::Any)) {
            editor::edit().then(Then::Wait).replace(labs::all().first_scene());
        }
        address::refresh();
    }
    revise();
}

/// Saves a change. If it adds or removes a step, the scene of the step in front opens.
fn change(act: &dyn Fn(&mut Draft) -> Result<()>) {
    let outcome = with_open(|writing| {
        writing.catch_up();
        let steps = writing.draft.written().steps.len();
        act(&mut writing.draft)?;
        writing.stored = writing.draft.written().to_value();
        storage::set(&writing.key, writing.stored.clone());
        Ok((writing.draft.written().steps.len() != steps).then(|| writing.draft.step()))
    });
    match outcome.unwrap_or(Result::Ok(None)) {
        Ok(Some(step)) => select(step),
        Ok(None) => revise(),
        Err(error) => notice::error(error),
    }
}

/// `typing` names the field, for a change that is one keystroke of many.
pub fn edit(typing: Option<&'static str>, edit: &dyn Fn(&mut Lesson, &mut usize)) {
    let gesture = typing.map(|control| Gesture { control, time: js_sys::Date::now() });
    change(&|draft| draft.edit(gesture, edit));
}

pub fn undo() {
    change(&|draft| {
        draft.undo();
        Ok(())
    });
}

/// The editor's scene as a step would keep it.
pub fn scene_on_show() -> Scene {
    editor::scene().public()
}

pub fn preview() {
    if let Some(OpenDraft { lesson, step, .. }) = current() {
        let place = Place { step: Some(lesson.step_name(step)), ..Place::default() };
        lesson
            .check()
            .inspect(|()| navigation::add_entry())
            .and_then(|()| super::open(lesson.clone(), None, &place))
            .unwrap_or_else(notice::error);
    }
}

pub fn end_preview(step: usize) {
    navigation::add_entry();
    select(step);
}

pub(super) fn leave_unless_previewed() {
    let read = READING.with_borrow(|reading| Some(reading.as_ref()?.lesson.clone()));
    with_open(|writing| {
        writing.is_open = read.is_some_and(|read| Rc::ptr_eq(&read, writing.draft.finished()));
    });
}

pub fn leave() {
    navigation::add_entry();
    show(None);
}
