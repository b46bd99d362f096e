//! The present step's exercise or question, which a worker of its own makes and marks.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use wasm_bindgen_futures::spawn_local;

use super::{Reading, Record, note, reading, revise, score, stage, update};
use crate::course::question::{Runner, Running, Version};
use crate::error::Result;
use crate::runtime::exercise::{Mark, Reply};
use crate::ui::browser;
use crate::ui::labs;
use crate::ui::lazy::{Lazy, lazy};
use crate::ui::state::background::Background;

thread_local! {
    static RUNNER: RefCell<Rc<Background>> = RefCell::default();
    static WAITING: Cell<bool> = const { Cell::new(false) };
}

/// A seed, and an answer to mark.
type Request = (u64, Option<Vec<String>>);
type Replied = (Reply, Option<Rc<Version>>);
type Answerer = for<'a> fn(&'a Reading, Request, &'a dyn Runner) -> Running<'a, Replied>;

const QUESTIONS: Lazy<Answerer> = lazy!(questions, Answerer, |reading, request, runner| {
    Box::pin(answer_question(reading, request, runner))
});

async fn answer_question(
    reading: &Reading,
    (seed, answer): Request,
    runner: &dyn Runner,
) -> Result<Replied> {
    let version = match reading.version.clone().filter(|version| version.seed == seed) {
        Some(version) => version,
        None => Rc::new(Version::new(reading.current(), seed, runner).await?),
    };
    let mark = match answer {
        Some(fields) => Some(version.mark(&fields, runner).await.map_err(|it| it.to_string())),
        None => None,
    };
    Ok(((version.task.clone(), mark), Some(version)))
}

pub fn is_waiting() -> bool {
    WAITING.get()
}

/// Any reply that is still on its way is dropped.
pub(super) fn cancel() {
    if WAITING.replace(false) {
        RUNNER.take().stop();
    }
}

/// Asks for the present step's exercise or question, if it has one, and for the mark of an answer.
pub(super) fn ask(answer: Option<Vec<String>>) -> Option<()> {
    let reading = reading().filter(|reading| reading.current().points() > 0)?;
    let seed = reading
        .fixed_seed()
        .or(reading.record(reading.step).seed)
        .unwrap_or_else(browser::new_seed);
    note(|record| record.seed = Some(seed));
    cancel();
    WAITING.set(true);
    let runner = RUNNER.with_borrow(Rc::clone);
    spawn_local(async move {
        let reply = match reading.current().exercise {
            Some(kind) => runner.reply(kind, seed, answer).await.map(|reply| (reply, None)),
            None => QUESTIONS.get().await(&reading, (seed, answer), &*runner).await,
        };
        if !runner.is_stopped() {
            match reply {
                Ok((reply, version)) => receive(reply, version),
                Err(error) => update(|reading| reading.mark = Some(Err(error.to_string()))),
            }
            WAITING.set(false);
            revise();
        }
    });
    Some(())
}

fn receive((task, mark): Reply, version: Option<Rc<Version>>) {
    if let Some(Ok(mark)) = &mark {
        let tries = version.as_ref().and_then(|version| version.tries).map(u64::from);
        let is_last = |record: &Record| tries.is_some_and(|tries| record.attempts + 1 >= tries);
        note(|record| record.revealed |= mark.slip.is_some() && is_last(record));
        count(mark);
    }
    let is_over = reading().is_some_and(|reading| reading.record(reading.step).is_over());
    let scene = match &mark {
        Some(Ok(Mark { tried: Some(tried), slip, .. })) if slip.is_none() || !is_over => {
            Some(tried)
        }
        _ if is_over => task.solved.as_ref(),
        Some(_) => None,
        None => task.start.as_ref(),
    };
    if let Some(scene) = scene.and_then(|json| labs::all().read_json(json).ok()) {
        stage(Some(scene));
    }
    update(|it| (it.task, it.version, it.mark) = (Some(Rc::new(task)), version, mark));
}

/// Records an attempt, and tells the host.
fn count(mark: &Mark) -> Option<()> {
    let right = mark.slip.is_none();
    note(|record| {
        (record.attempts, record.right, record.done) =
            (record.attempts + 1, right, record.done || right)
    });
    let reading = reading()?;
    score::send(&reading, mark.slip.as_deref());
    Some(())
}

pub fn typed() -> Vec<String> {
    reading().map(|reading| reading.record(reading.step).answer).unwrap_or_default()
}

/// Sets all of the answer's fields.
pub fn fill_in(fields: Vec<String>) {
    note(|record| record.answer = fields);
    revise();
}

/// Sets one of the answer's `fields`.
pub fn type_in(field: usize, fields: usize, text: String) {
    note(|record| {
        record.answer.resize(fields, String::new());
        record.answer[field] = text;
    });
    revise();
}

pub fn check() -> Option<()> {
    let reading = reading()?;
    let record =
        Some(reading.record(reading.step)).filter(|record| !record.is_over() && !is_waiting())?;
    let mut answer = record.answer;
    answer.resize(reading.task?.answer.len(), String::new());
    // The same hint twice in a row is announced twice.
    update(|reading| reading.mark = None);
    ask(Some(answer));
    revise();
    Some(())
}

/// These numbers can't be solved for a point afterwards.
pub fn reveal() {
    note(|record| record.revealed = true);
    ask(None);
    revise();
}

pub fn show_hint() {
    update(|reading| reading.hints += 1);
    revise();
}

pub fn draw_again() {
    note(|record| *record = Record { done: record.done, ..Record::default() });
    // The old question stays until the new one comes, and with it the button that has the focus.
    update(|reading| (reading.mark, reading.hints) = (None, 0));
    ask(None);
    stage(None);
    revise();
}
