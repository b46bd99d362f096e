//! A second worker that runs a scene for its result, leaving the run on screen as it is.

use std::cell::RefCell;

use gloo_timers::future::TimeoutFuture;
use serde_json::Value;

use super::connection::Connection;
use crate::runtime::protocol::{Command, WorkerReport};
use crate::runtime::scene::Scene;

const STOPPED: &str = "The engine stopped, perhaps for lack of memory. Try a smaller scene.";

thread_local! {
    /// The result as JSON, or why there is none.
    static ANSWER: RefCell<Option<Result<String, String>>> = RefCell::default();
}

fn receive(bytes: &[u8]) {
    let Ok(report) = postcard::from_bytes::<WorkerReport>(bytes) else {
        return die();
    };
    if let Some(answer) = report.error.map(Err).or(report.ending.map(|(_, result)| Ok(result))) {
        ANSWER.set(Some(answer));
    }
}

fn die() {
    ANSWER.set(Some(Err(STOPPED.to_owned())));
}

/// The result with the extra fields in `show`; `None` if `wanted` turns false. One at a time.
pub async fn result(
    scene: &Scene,
    show: Vec<String>,
    wanted: &dyn Fn() -> bool,
) -> Result<Option<Value>, String> {
    ANSWER.take();
    let mut worker = Connection::open(scene.lab.name(), receive, die);
    for (command, body) in [
        (Command::Load { run: 0, show, same_bulk: false }, scene.to_json()),
        (Command::Finish, String::new()),
    ] {
        worker.send(&format!("{}\n{body}", serde_json::to_string(&command).unwrap_or_default()));
    }
    worker.expect_answers(true);
    while wanted() {
        if let Some(answer) = ANSWER.take() {
            return serde_json::from_str(&answer?).map(Some).map_err(|_| STOPPED.to_owned());
        }
        TimeoutFuture::new(10).await;
    }
    Ok(None)
}
