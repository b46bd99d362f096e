//! The lesson that is open. It puts each step's scene in the editor, as a reader would open it.

pub mod course;
pub mod draft;
pub mod exercise;
mod record;
pub mod score;
mod scorm;

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use wasm_bindgen_futures::spawn_local;

pub use record::Record;

use super::{address, changed, editor, live, notice, storage};
use crate::course::lesson::{Lesson, Place, Step};
use crate::course::progress;
use crate::course::question::Version;
use crate::error::Result;
use crate::runtime::exercise::{Mark, Task};
use crate::runtime::link;
use crate::runtime::scene::Scene;
use crate::ui::labs;

/// A lesson, and where its reader is.
#[derive(Clone)]
pub struct Reading {
    pub lesson: Rc<Lesson>,
    /// Its name, if it is one of the site's own.
    pub name: Option<String>,
    /// What its progress is kept under.
    key: String,
    /// The part of its link from `#` on, unless it is too large for one.
    pub fragment: Result<Rc<str>>,
    pub step: usize,
    pub only: bool,
    pub seed: Option<u64>,
    /// Whether the editor's scene belongs to this step.
    pub has_scene: bool,
    pub task: Option<Rc<Task>>,
    /// Of the step's question, with how many of its hints are shown.
    pub version: Option<Rc<Version>>,
    pub hints: usize,
    /// What became of the latest answer.
    pub mark: Option<std::result::Result<Mark, String>>,
}

thread_local! {
    static READING: RefCell<Option<Reading>> = const { RefCell::new(None) };
    static REVISION: Cell<u32> = const { Cell::new(0) };
    /// The revision at which the lesson that is on its way was asked for.
    static FETCHING: Cell<Option<u32>> = const { Cell::new(None) };
    /// Whether the scene is being replaced from here.
    static STAGING: Cell<bool> = const { Cell::new(false) };
}

impl Reading {
    /// `name` is that of one of the site's own lessons.
    pub fn new(lesson: Rc<Lesson>, name: Option<String>, place: &Place) -> Result<Self> {
        let (key, fragment) = match &name {
            Some(name) => (name.clone(), Ok(format!("#lesson={name}"))),
            None => (progress::key(&lesson, labs::all()), link::write("", lesson.to_json()?)),
        };
        let step = place.step.as_ref().map(|step| lesson.find(step)).transpose()?;
        let step =
            step.unwrap_or_else(|| if place.only { 0 } else { score::left_at(&key, &lesson) });
        let (only, seed, fragment) = (place.only, place.seed, fragment.map(Rc::from));
        Ok(Self {
            lesson,
            name,
            key,
            fragment,
            step,
            only,
            seed,
            has_scene: false,
            task: None,
            version: None,
            hints: 0,
            mark: None,
        })
    }

    pub fn current(&self) -> &Step {
        &self.lesson.steps[self.step]
    }

    /// The indices of the steps that the reader can reach.
    pub fn steps(&self) -> std::ops::Range<usize> {
        if self.only { self.step..self.step + 1 } else { 0..self.lesson.steps.len() }
    }

    pub fn fixed_seed(&self) -> Option<u64> {
        self.lesson.seed(self.step, self.seed)
    }

    /// Numbers that were set have a record apart from those that the reader drew.
    fn record_key(&self, step: usize) -> String {
        let seed = self.seed.filter(|_| self.lesson.steps[step].points() > 0);
        record::prefix(&self.key)
            + &self.lesson.step_name(step)
            + &seed.map_or(String::new(), |seed| format!(":{seed}"))
    }

    pub fn record(&self, step: usize) -> Record {
        Record::load(&self.record_key(step))
    }

    /// The points earned in the steps within reach, and how many there are to earn.
    pub fn score(&self) -> (usize, usize) {
        let points = |step: usize| self.lesson.steps[step].points() as usize;
        let solved = self.steps().filter(|&step| points(step) > 0 && self.record(step).done);
        (solved.map(points).sum(), self.steps().map(points).sum())
    }
}

/// Changes whenever a lesson, a draft or any progress does.
pub fn revision() -> u32 {
    REVISION.get()
}

fn revise() {
    reading().iter().for_each(score::keep);
    REVISION.set(REVISION.get() + 1);
    changed();
}

pub fn reading() -> Option<Reading> {
    READING.with_borrow(Clone::clone)
}

pub fn is_fetching() -> bool {
    FETCHING.get().is_some()
}

/// Whether a lesson has the page, or is about to.
pub fn is_open() -> bool {
    is_fetching() || READING.with_borrow(Option::is_some)
}

/// The page's status while it has no run to report on.
pub fn status_name() -> Option<&'static str> {
    let is_bare =
        READING.with_borrow(|reading| reading.as_ref().is_some_and(|reading| !reading.has_scene));
    if is_fetching() || STAGING.get() || exercise::is_waiting() {
        Some("loading")
    } else {
        is_bare.then_some("ready")
    }
}

fn update(change: impl FnOnce(&mut Reading)) {
    READING.with_borrow_mut(|reading| reading.as_mut().map(change));
}

/// Changes the present step's record.
fn note(change: impl FnOnce(&mut Record)) {
    if let Some(reading) = reading() {
        let mut record = reading.record(reading.step);
        change(&mut record);
        record.save(&reading.record_key(reading.step));
    }
}

pub fn open(lesson: Rc<Lesson>, name: Option<String>, place: &Place) -> Result<()> {
    let reading = Reading::new(lesson, name, place)?;
    let step = reading.step;
    FETCHING.set(None);
    READING.set(Some(reading));
    draft::leave_unless_previewed();
    go(step);
    score::restore();
    Ok(())
}

/// Opens one of the site's own lessons, once it has come.
pub fn open_shipped(name: String, place: Place) -> Result<()> {
    course::check_name(&name)?;
    let ticket = Some(revision());
    FETCHING.set(ticket);
    revise();
    spawn_local(async move {
        let lesson = course::fetch(&name).await;
        if FETCHING.get() == ticket
            && let Err(error) = lesson.and_then(|lesson| open(Rc::new(lesson), Some(name), &place))
        {
            FETCHING.set(None);
            address::refuse(&error);
            revise();
        }
    });
    Ok(())
}

/// Makes way for a scene from anywhere else. The caller tells the page.
pub(super) fn close() {
    if is_open() {
        FETCHING.set(None);
        READING.set(None);
        exercise::cancel();
        REVISION.set(REVISION.get() + 1);
    }
}

fn stage(scene: Option<Scene>) {
    update(|reading| reading.has_scene = scene.is_some());
    let Some(scene) = scene else {
        notice::dismiss();
        return live::pause_unseen();
    };
    STAGING.set(true);
    editor::open_step(scene);
    STAGING.set(false);
    changed();
}

pub fn go(step: usize) {
    update(|reading| (reading.step, reading.task, reading.mark) = (step, None, None));
    update(|reading| (reading.version, reading.hints) = (None, 0));
    let Some(reading) = reading() else {
        return;
    };
    let step = reading.current();
    note(|record| record.done |= step.predict.is_none() && step.points() == 0);
    // This comes first, so that the host's commands wait for an exercise's scene.
    exercise::cancel();
    exercise::ask(None);
    let predicted = reading.record(reading.step).choice.is_some();
    stage(step.staged(predicted).filter(|_| step.question.is_none()));
    let place = Place {
        step: Some(reading.lesson.step_name(reading.step)),
        only: reading.only,
        seed: reading.seed,
    };
    // A lesson too large for a link may still be the one that a single file carries.
    address::hold(&(reading.fragment.as_deref().unwrap_or("#").to_owned() + &place.write()));
    revise();
}

/// The first choice stands.
pub fn predict(choice: usize) {
    if let Some(reading) = reading().filter(|reading| reading.record(reading.step).choice.is_none())
    {
        note(|record| (record.choice, record.done) = (Some(choice), true));
        go(reading.step);
    }
}

/// Puts the step's scene back as it came.
pub fn restart_step() {
    reading().into_iter().for_each(|reading| go(reading.step));
}

pub fn forget_progress() {
    if let Some(reading) = reading() {
        storage::keys(&record::prefix(&reading.key))
            .iter()
            .for_each(|key| storage::set(key, Default::default()));
        go(reading.steps().start);
    }
}
