//! Further workers that run scenes for their results, leaving the run on screen as it is.

use std::cell::{Cell, RefCell};
use std::future::poll_fn;
use std::rc::{Rc, Weak};
use std::task::{Poll, Waker};

use gloo_timers::future::TimeoutFuture;
use serde_json::Value;

use super::connection::Connection;
use crate::course::question::{Runner, Running};
use crate::error::{Error, Result};
use crate::runtime::exercise::{Kind, Reply};
use crate::runtime::protocol::{Command, WorkerReport};
use crate::runtime::scene::Scene;
use crate::ui::labs;

/// What a worker has answered.
enum Answer {
    /// A result's JSON.
    Result(String),
    Exercise(Box<Reply>),
    Refusal(String),
    None,
}

/// Where the answer to one request is left.
#[derive(Default)]
struct Letterbox {
    /// The number of the run that it waits for. Exercises have none.
    run: Option<u32>,
    answer: RefCell<Option<Answer>>,
    waker: Cell<Option<Waker>>,
}

thread_local! {
    static LETTERBOXES: RefCell<Vec<Weak<Letterbox>>> = RefCell::default();
    static RUNS: Cell<u32> = const { Cell::new(0) };
}

impl Letterbox {
    fn deliver(&self, answer: Answer) {
        self.answer.borrow_mut().get_or_insert(answer);
        self.waker.take().into_iter().for_each(Waker::wake);
    }
}

fn letterboxes() -> Vec<Rc<Letterbox>> {
    LETTERBOXES.with_borrow_mut(|all| {
        all.retain(|letterbox| letterbox.strong_count() > 0);
        all.iter().filter_map(Weak::upgrade).collect()
    })
}

fn receive(bytes: &[u8]) {
    let Ok(report) = postcard::from_bytes::<WorkerReport>(bytes) else {
        return die();
    };
    let run = report.exercise.is_none().then_some(report.run);
    let result = report.present_result.or(report.ending.map(|(_, result)| result));
    let exercise = report.exercise.map(|reply| Answer::Exercise(reply.into()));
    let answer = exercise.or(report.error.map(Answer::Refusal)).or(result.map(Answer::Result));
    if let Some((letterbox, answer)) = letterboxes().iter().find(|it| it.run == run).zip(answer) {
        letterbox.deliver(answer);
    }
}

fn die() {
    letterboxes().iter().for_each(|letterbox| letterbox.deliver(Answer::None));
}

impl Answer {
    fn failure(self) -> Error {
        let Self::Refusal(message) = self else {
            let cause = "it stopped before it answered, perhaps for lack of memory";
            return Error::new("The engine", cause, "Try again, or use a smaller scene");
        };
        let (place, rest) = message.split_once(": ").unwrap_or(("the scene", &message));
        let rest = rest.trim_end_matches('.');
        let (cause, fix) = rest.rsplit_once(". ").unwrap_or((rest, "Change the scene"));
        Error::new(place, cause, fix)
    }

    fn result(self) -> Result<Value> {
        match self {
            Self::Result(json) => serde_json::from_str(&json).map_err(|_| Self::None.failure()),
            other => Err(other.failure()),
        }
    }
}

/// A worker that does one thing at a time, and is kept for the next while the lab is the same.
#[derive(Default)]
pub struct Background {
    worker: RefCell<Option<Connection>>,
    letterbox: RefCell<Weak<Letterbox>>,
    stopped: Cell<bool>,
}

impl Background {
    /// Fails the work in hand, and all that follows.
    pub fn stop(&self) {
        self.stopped.set(true);
        self.worker.take();
        self.letterbox.take().upgrade().iter().for_each(|it| it.deliver(Answer::None));
    }

    pub fn is_stopped(&self) -> bool {
        self.stopped.get()
    }

    fn send(&self, lab: &'static str, run: Option<u32>, messages: &[String]) -> Rc<Letterbox> {
        let letterbox = Rc::new(Letterbox { run, ..Letterbox::default() });
        if self.is_stopped() {
            letterbox.deliver(Answer::None);
            return letterbox;
        }
        self.letterbox.replace(Rc::downgrade(&letterbox));
        LETTERBOXES.with_borrow_mut(|all| all.push(Rc::downgrade(&letterbox)));
        let mut worker = self.worker.borrow_mut();
        worker.take_if(|worker| worker.lab() != lab);
        let worker = worker.get_or_insert_with(|| Connection::open(lab, receive, die));
        messages.iter().for_each(|message| worker.send(message));
        worker.expect_answers(true);
        letterbox
    }

    fn start(&self, scene: &Scene, show: Vec<String>, moves: &[Command]) -> Rc<Letterbox> {
        let run = RUNS.replace(RUNS.get() + 1);
        let load = Command::Load { run, show, same_bulk: false };
        let mut messages = vec![load.message(&scene.to_json())];
        messages.extend(moves.iter().map(|command| command.message("")));
        self.send(scene.lab.name(), Some(run), &messages)
    }

    async fn answer(&self, letterbox: Rc<Letterbox>) -> Answer {
        let answer = poll_fn(|context| {
            letterbox.waker.set(Some(context.waker().clone()));
            letterbox.answer.take().map_or(Poll::Pending, Poll::Ready)
        });
        let answer = answer.await;
        let mut worker = self.worker.borrow_mut();
        worker.take_if(|_| matches!(answer, Answer::None));
        worker.iter_mut().for_each(|worker| worker.expect_answers(false));
        answer
    }
}

impl Runner for Background {
    fn run<'a>(&'a self, scene: &'a Scene, show: &'a [String]) -> Running<'a> {
        let letterbox = self.start(scene, show.to_vec(), &[Command::Finish]);
        Box::pin(async move { self.answer(letterbox).await.result() })
    }

    fn reply(&self, kind: Kind, seed: u64, answer: Option<Vec<String>>) -> Running<'_, Reply> {
        let command = Command::Exercise { kind, seed, answer }.message("");
        let letterbox = self.send(labs::all().lab_of(kind), None, &[command]);
        Box::pin(async move {
            match self.answer(letterbox).await {
                Answer::Exercise(reply) => Ok(*reply),
                other => Err(other.failure()),
            }
        })
    }
}

/// The result at a step, or else at the end, with the extra fields in `show`; `None` if `wanted`
/// turns false.
pub async fn result(
    scene: &Scene,
    show: Vec<String>,
    step: Option<u64>,
    wanted: &dyn Fn() -> bool,
) -> std::result::Result<Option<Value>, String> {
    // A study has its own exports, and would only delay this.
    let (background, plain) = (Background::default(), Scene { study: None, ..scene.clone() });
    let moves = [step.map_or(Command::Finish, Command::Seek), Command::Report];
    let letterbox = background.start(&plain, show, &moves);
    while wanted() {
        if let Some(answer) = letterbox.answer.take() {
            return answer.result().map(Some).map_err(|error| error.to_string());
        }
        TimeoutFuture::new(10).await;
    }
    Ok(None)
}
