//! A worker, and noticing when it has died.

use std::cell::Cell;
use std::rc::Rc;

use gloo_events::{EventListener, EventListenerOptions};
use gloo_timers::callback::Interval;
use js_sys::Uint8Array;
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{MessageEvent, Worker};

use crate::later::is_here;
use crate::ui::browser;

/// A busy worker is asked once a second whether it is alive, and given up after this many.
const PATIENCE: u32 = 6;

pub struct Connection {
    worker: Worker,
    is_starter: bool,
    unanswered: Rc<Cell<u32>>,
    on_death: fn(),
    pinging: Option<Interval>,
    _listeners: [EventListener; 2],
}

impl Connection {
    pub fn open(on_report: fn(&[u8]), on_death: fn()) -> Option<Self> {
        let worker = browser::start_worker().ok()?;
        let unanswered = Rc::new(Cell::new(0));
        let silence = unanswered.clone();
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
        let (is_starter, _listeners) = (!is_here(), [message, error]);
        Some(Self { worker, is_starter, unanswered, on_death, pinging: None, _listeners })
    }

    /// Whether it runs the starter engine, though the full one has come.
    pub fn is_outgrown(&self) -> bool {
        self.is_starter && is_here()
    }

    pub fn send(&self, message: &str) {
        let _ = self.worker.post_message(&message.into());
    }

    /// A worker that is killed from outside raises no error, so silence counts as death, but
    /// only while an answer is due: an idle page has no timer.
    pub fn expect_answers(&mut self, expecting: bool) {
        if !expecting {
            self.pinging = None;
        } else if self.pinging.is_none() {
            let (worker, unanswered, on_death) =
                (self.worker.clone(), self.unanswered.clone(), self.on_death);
            self.pinging = Some(Interval::new(1000, move || {
                let _ = worker.post_message(&JsValue::NULL);
                if unanswered.replace(unanswered.get() + 1) >= PATIENCE {
                    on_death();
                }
            }));
        }
    }
}

impl Drop for Connection {
    fn drop(&mut self) {
        self.worker.terminate();
    }
}
