//! The present step's exercise, which a worker of its own makes and marks.

use std::cell::RefCell;
use std::rc::Rc;

use serde_json::json;

use super::{Record, note, reading, revise, stage, update};
use crate::runtime::exercise::Mark;
use crate::runtime::json::Choice;
use crate::runtime::protocol::{Command, WorkerReport};
use crate::ui::browser;
use crate::ui::labs;
use crate::ui::state::connection::Connection;
use crate::ui::state::{host, notice};

#[derive(Default)]
struct Marker {
    worker: Option<Connection>,
    sent: u32,
    waiting: bool,
}

thread_local! {
    static MARKER: RefCell<Marker> = RefCell::default();
}

pub fn is_waiting() -> bool {
    MARKER.with_borrow(|marker| marker.waiting)
}

/// Any reply that is still on its way is dropped.
pub(super) fn cancel() {
    MARKER.with_borrow_mut(|marker| {
        marker.waiting = false;
        marker.worker.iter_mut().for_each(|worker| worker.expect_answers(false));
    });
}

/// Asks for the present step's exercise, if it has one, and for the mark of an answer.
pub(super) fn ask(answer: Option<Vec<String>>) -> Option<()> {
    let reading = reading()?;
    let kind = reading.current().exercise?;
    let seed = reading
        .fixed_seed()
        .or(reading.record(reading.step).seed)
        .unwrap_or_else(browser::new_seed);
    note(|record| record.seed = Some(seed));
    let command = serde_json::to_string(&Command::Exercise { kind, seed, answer }).ok()?;
    let lab = labs::all().lab_of(kind);
    MARKER.with_borrow_mut(|marker| {
        if marker.worker.take_if(|worker| worker.lab() != lab).is_some() {
            marker.sent = 0;
        }
        let worker = marker.worker.get_or_insert_with(|| Connection::open(lab, receive, die));
        worker.send(&command);
        worker.expect_answers(true);
        (marker.sent, marker.waiting) = (marker.sent + 1, true);
    });
    Some(())
}

fn die() {
    MARKER.take();
    notice::error(
        "The engine stopped before it answered. What you typed is kept: choose this step again.",
    );
}

fn receive(bytes: &[u8]) {
    let Ok(report) = postcard::from_bytes::<WorkerReport>(bytes) else {
        return die();
    };
    let is_due = MARKER.with_borrow(|marker| marker.waiting && marker.sent == report.heard);
    let (Some((task, mark)), Some(reading), true) = (report.exercise, reading(), is_due) else {
        return;
    };
    let scene = match &mark {
        Some(Ok(mark)) => {
            count(mark);
            mark.tried.as_ref().or(mark.slip.is_none().then_some(&task.solved))
        }
        Some(Err(_)) => None,
        None if reading.record(reading.step).is_over() => Some(&task.solved),
        None => task.start.as_ref(),
    };
    if let Some(scene) = scene.and_then(|json| labs::all().read_json(json).ok()) {
        stage(Some(scene));
    }
    update(|reading| (reading.task, reading.mark) = (Some(Rc::new(task)), mark));
    cancel();
    revise();
}

/// Records an attempt, and tells the host.
fn count(mark: &Mark) -> Option<()> {
    let right = mark.slip.is_none();
    note(|record| {
        (record.attempts, record.right, record.done) =
            (record.attempts + 1, right, record.done || right)
    });
    let reading = reading()?;
    let (record, (score, max)) = (reading.record(reading.step), reading.score());
    host::send_score(json!({
        "lesson": reading.name.as_deref().unwrap_or(reading.lesson.heading()),
        "step": reading.lesson.step_name(reading.step),
        "exercise": reading.current().exercise?.name(),
        "seed": record.seed,
        "answer": record.answer.join(";"),
        "right": right,
        "slip": mark.slip,
        "attempts": record.attempts,
        "score": score,
        "max": max,
    }));
    Some(())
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

pub fn draw_again() {
    note(|record| *record = Record { done: record.done, ..Record::default() });
    // The old question stays until the new one comes, and with it the button that has the focus.
    update(|reading| reading.mark = None);
    ask(None);
    stage(None);
    revise();
}
