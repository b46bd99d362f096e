//! A lab's worker, and noticing when it has died.

use std::cell::{Cell, OnceCell, RefCell};
use std::rc::Rc;

use gloo_events::{EventListener, EventListenerOptions};
use gloo_timers::callback::Interval;
use js_sys::Uint8Array;
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::spawn_local;
use web_sys::{MessageEvent, Worker};

use crate::ui::browser;

/// A busy worker is asked once a second whether it is alive, and given up after this many.
const PATIENCE: u32 = 6;

#[wasm_bindgen(js_namespace = hopfieldBoot)]
extern "C" {
    /// A new worker that runs this lab's engine, once that has been fetched.
    #[wasm_bindgen(js_name = startWorker, catch)]
    async fn start_worker(lab: &str) -> Result<JsValue, JsValue>;
}

pub struct Connection {
    lab: &'static str,
    line: Rc<Line>,
    on_death: fn(),
    pinging: Option<Interval>,
}

#[derive(Default)]
struct Line {
    worker: OnceCell<(Worker, [EventListener; 2])>,
    /// What was sent before the worker was there.
    waiting: RefCell<Vec<String>>,
    unanswered: Rc<Cell<u32>>,
}

impl Line {
    fn attach(&self, worker: Worker, on_report: fn(&[u8]), on_death: fn()) {
        let silence = self.unanswered.clone();
        let message = EventListener::new(&worker, "message", move |event| {
            silence.set(0);
            if let Some(bytes) =
                event.unchecked_ref::<MessageEvent>().data().dyn_ref::<Uint8Array>()
            {
                on_report(&bytes.to_vec());
            }
        });
        let options = EventListenerOptions::enable_prevent_default();
        let error = EventListener::new_with_options(&worker, "error", options, move |event| {
            event.prevent_default();
            on_death();
        });
        self.worker.get_or_init(|| (worker, [message, error]));
        self.waiting.take().iter().for_each(|message| self.send(message));
    }

    fn send(&self, message: &str) {
        match self.worker.get() {
            Some((worker, _)) => drop(worker.post_message(&message.into())),
            None => self.waiting.borrow_mut().push(message.to_owned()),
        }
    }

    /// Asks whether the worker is alive. False once it has been silent for too long.
    fn ping(&self) -> bool {
        self.worker.get().is_none_or(|(worker, _)| {
            let _ = worker.post_message(&JsValue::NULL);
            self.unanswered.replace(self.unanswered.get() + 1) < PATIENCE
        })
    }
}

impl Drop for Line {
    fn drop(&mut self) {
        if let Some((worker, _)) = self.worker.get() {
            worker.terminate();
        }
    }
}

impl Connection {
    pub fn open(lab: &'static str, on_report: fn(&[u8]), on_death: fn()) -> Self {
        let line = Rc::<Line>::default();
        let wanted = Rc::downgrade(&line);
        spawn_local(async move {
            match (start_worker(lab).await.map(Worker::unchecked_from_js), wanted.upgrade()) {
                (Ok(worker), Some(line)) => line.attach(worker, on_report, on_death),
                (Ok(worker), None) => worker.terminate(),
                (Err(_), _) => browser::report_crash(
                    "This page may not start a web worker. Allow blob: in worker-src.",
                ),
            }
        });
        Self { lab, line, on_death, pinging: None }
    }

    pub fn lab(&self) -> &'static str {
        self.lab
    }

    pub fn send(&self, message: &str) {
        self.line.send(message);
    }

    /// A worker that is killed from outside raises no error, so silence counts as death, but
    /// only while an answer is due: an idle page has no timer.
    pub fn expect_answers(&mut self, expecting: bool) {
        if !expecting {
            self.pinging = None;
        } else if self.pinging.is_none() {
            let (line, on_death) = (Rc::downgrade(&self.line), self.on_death);
            self.pinging = Some(Interval::new(1000, move || {
                if line.upgrade().is_some_and(|line| !line.ping()) {
                    on_death();
                }
            }));
        }
    }
}
