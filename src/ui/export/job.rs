//! An export that takes a while: how far it is, and whether it is still wanted.

use std::cell::{Cell, RefCell};
use std::pin::Pin;
use std::rc::Rc;

use wasm_bindgen_futures::spawn_local;

use crate::ui::state::{changed, notice};

/// What is being done, and the share of it that is done, where that is known.
pub type Stage = (&'static str, Option<f64>);
pub type Work = Pin<Box<dyn Future<Output = Result<(), String>>>>;

#[derive(Default)]
pub struct Job {
    stage: Cell<Option<Stage>>,
    cancelled: Cell<bool>,
    remark: RefCell<Option<String>>,
}

thread_local! {
    static JOB: Rc<Job> = Rc::default();
}

impl Job {
    pub fn is_wanted(&self) -> bool {
        !self.cancelled.get()
    }

    /// What the user should know about the file that was saved.
    pub fn remark(&self, remark: Option<String>) {
        self.remark.replace(remark);
    }

    pub fn report(&self, task: &'static str, done: Option<f64>) {
        self.stage.set(Some((task, done)));
        changed();
    }
}

pub fn stage() -> Option<Stage> {
    JOB.with(|job| job.stage.get())
}

pub fn remark() -> Option<String> {
    JOB.with(|job| job.remark.borrow().clone())
}

pub fn cancel() {
    JOB.with(|job| {
        job.cancelled.set(true);
        job.remark(None);
    });
}

/// Starts the work, unless other work is going on. The user is told of its error.
pub fn start(work: &dyn Fn(Rc<Job>) -> Work) {
    if stage().is_some() {
        return;
    }
    let job = JOB.with(Rc::clone);
    job.cancelled.set(false);
    job.remark(None);
    notice::dismiss();
    job.report("Working", None);
    let work = work(job.clone());
    spawn_local(async move {
        let outcome = work.await;
        job.stage.set(None);
        outcome.map_or_else(notice::error, |()| changed());
    });
}
