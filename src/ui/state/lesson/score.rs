//! A reader's progress through a whole lesson: where they are, and the score that a host is told.

use serde_json::{Value, json};

use super::{Reading, Record, draft, reading, record, scorm};
use crate::course::lesson::Lesson;
use crate::runtime::json::Choice;
use crate::ui::state::{host, storage};

/// No step can have this name.
fn place_key(lesson: &str) -> String {
    record::prefix(lesson) + "@"
}

/// The step at which a lesson was left unfinished, or else its first.
pub(super) fn left_at(key: &str, lesson: &Lesson) -> usize {
    storage::get(&place_key(key))["step"]
        .as_str()
        .and_then(|name| lesson.find(name).ok())
        .unwrap_or(0)
}

/// Tells a SCORM package's course site how far the reader is, or else keeps their place.
pub(super) fn keep(reading: &Reading) {
    let records: Vec<_> = reading.steps().map(|step| (step, reading.record(step))).collect();
    let is_settled = |(_, record): &(usize, Record)| record.done || record.revealed;
    let (score, most) = reading.score();
    let marked = || records.iter().filter(|(step, _)| reading.lesson.steps[*step].points() > 0);
    let (share, is_finished) = if most > 0 {
        let has_tried = marked().any(|(_, record)| record.done || record.attempts > 0);
        (has_tried.then(|| score as f64 / most as f64), marked().all(is_settled))
    } else {
        let done = records.iter().filter(|it| is_settled(it)).count();
        (Some(done as f64 / records.len() as f64), done == records.len())
    };
    if scorm::report(&reading.record_key(reading.step), share, is_finished)
        || reading.only
        || draft::current().is_some()
    {
        return;
    }
    let place = json!({ "step": reading.lesson.step_name(reading.step) });
    let is_left = reading.step > 0 && !records.iter().all(is_settled);
    storage::set(&place_key(&reading.key), if is_left { place } else { Value::Null });
}

/// The fields of a `score` message, with those of the latest answer at `step` if there is one.
fn message(reading: &Reading, step: Option<usize>, slip: Option<&str>) -> Value {
    let (score, max) = reading.score();
    let lesson = reading.name.as_deref().unwrap_or(reading.lesson.heading());
    let Some(step) = step else {
        return json!({ "lesson": lesson, "score": score, "max": max });
    };
    let record = reading.record(step);
    json!({
        "lesson": lesson,
        "step": reading.lesson.step_name(step),
        "exercise": reading.lesson.steps[step].exercise.map_or("question", Choice::name),
        "seed": record.seed,
        "answer": record.answer.join(";"),
        "right": record.right,
        "slip": slip,
        "attempts": record.attempts,
        "score": score,
        "max": max,
    })
}

/// The last step within reach at which an answer has been marked.
fn last_marked(reading: &Reading) -> Option<usize> {
    reading.steps().rfind(|&step| {
        let record = reading.record(step);
        reading.lesson.steps[step].points() > 0 && (record.attempts > 0 || record.done)
    })
}

/// Tells the host of the answer that has just been marked.
pub(super) fn send(reading: &Reading, slip: Option<&str>) {
    host::send_score(message(reading, Some(reading.step), slip));
}

/// Tells the host of the score that a lesson opens with, if there is one.
pub(super) fn restore() {
    if reading().as_ref().and_then(last_marked).is_some() {
        repeat();
    }
}

/// Sends the score as it stands.
pub fn repeat() {
    let mut message = match reading() {
        Some(reading) => message(&reading, last_marked(&reading), None),
        None => json!({ "score": 0, "max": 0 }),
    };
    message["restored"] = true.into();
    host::send_score(message);
}
