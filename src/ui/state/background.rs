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
    if let Some(answer) = report.error.map(Err).or(report.present_result.map(Ok)) {
        ANSWER.set(Some(answer));
    }
}

fn die() {
    ANSWER.set(Some(Err(STOPPED.to_owned())));
}

/// The result at a step, or else at the end, with the extra fields in `show`; `None` if `wanted` turns false. One at a time.
pub async fn result(
    scene: &Scene,
    show: Vec<String>,
    step: Option<u64>,
    wanted: &dyn Fn() -> bool,
) -> Result<Option<Value>, String> {
    ANSWER.take();
    let mut worker = Connection::open(scene.lab.name(), receive, die);
    // A study has its own exports, and would only delay this.
    let plain = Scene { study: None, ..scene.clone() };
    worker.send(&Command::Load { run: 0, show, same_bulk: false }.message(&plain.to_json()));
    worker.send(&step.map_or(Command::Finish, Command::Seek).message(""));
    worker.send(&Command::Report.message(""));
    worker.expect_answers(true);
    while wanted() {
        if let Some(answer) = ANSWER.take() {
            return serde_json::from_str(&answer?).map(Some).map_err(|_| STOPPED.to_owned());
        }
        TimeoutFuture::new(10).await;
    }
    Ok(None)
}
