//! The run in the worker: commands go out, and the latest of what comes back is kept here.

use std::cell::RefCell;
use std::ops::Deref;
use std::rc::Rc;

use gloo_timers::future::TimeoutFuture;
use js_sys::Array;
use serde_json::Value;
use wasm_bindgen::prelude::*;
use web_sys::{Element, IntersectionObserver, IntersectionObserverEntry};

pub use crate::runtime::run_state::Ending;

use super::connection::Connection;
use super::{Watch, changed, editor, lesson, loading, notice};
use crate::math::landscape::Place;
use crate::runtime::landscape::{Map, Request};
use crate::runtime::protocol::{Command, Status, Timeline};
use crate::runtime::run_state::RunState;
use crate::runtime::scene::Scene;
use crate::runtime::simulation::{Progress, Simulation};
use crate::runtime::study::results::Results;
use crate::runtime::view::Speed;
use crate::ui::{browser, labs, lazy};

/// Something from the worker, compared by identity.
pub struct Latest<T>(Rc<T>);

impl<T> Clone for Latest<T> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<T> PartialEq for Latest<T> {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }
}

impl<T> Deref for Latest<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.0
    }
}

#[derive(Default)]
struct Live {
    state: RunState,
    connection: Option<Connection>,
    /// The extra result fields for the next run.
    show: Vec<String>,
    /// The page's own link was refused, and no scene has been opened since.
    refused: bool,
    off_screen: bool,
    pull_due: bool,
}

thread_local! {
    static LIVE: RefCell<Live> = RefCell::default();
    static PULL: Closure<dyn Fn()> = Closure::new(pull);
}

impl Live {
    /// Posts what the state has to say, to a worker of the right lab.
    fn flush(&mut self) {
        let (messages, lab) = (self.state.take_messages(), self.state.lab());
        self.connection.take_if(|connection| Some(connection.lab()) != lab);
        if let Some(lab) = lab.filter(|_| !messages.is_empty()) {
            let connection =
                self.connection.get_or_insert_with(|| Connection::open(lab, receive, restart));
            messages.iter().for_each(|message| connection.send(message));
        }
        let expecting = !self.state.has_answered() || self.state.is_busy() && !self.off_screen;
        self.connection.iter_mut().for_each(|connection| connection.expect_answers(expecting));
    }

    /// Asks for the next frame when the screen is ready for it. A hidden tab never is.
    fn schedule_pull(&mut self) {
        if self.state.is_busy() && !self.off_screen && !self.pull_due && has_view() {
            self.pull_due = true;
            let _ = PULL.with(|pull| {
                browser::window().request_animation_frame(pull.as_ref().unchecked_ref())
            });
        }
        self.flush();
    }
}

fn read<T>(read: impl FnOnce(&RunState) -> T) -> T {
    LIVE.with_borrow(|live| read(&live.state))
}

fn act<T>(act: impl FnOnce(&mut Live) -> T) -> T {
    LIVE.with_borrow_mut(|live| {
        let outcome = act(live);
        live.flush();
        outcome
    })
}

/// Paced play waits until there is something to show it in.
fn has_view() -> bool {
    labs::view(editor::scene().lab.name()).is_here()
}

fn pull() {
    act(|live| {
        live.pull_due = false;
        live.state.send(Command::Pull);
    });
}

fn receive(bytes: &[u8]) {
    let Ok(report) = postcard::from_bytes(bytes) else {
        return restart();
    };
    let error = LIVE.with_borrow_mut(|live| {
        let error = live.state.receive(report);
        live.schedule_pull();
        error
    });
    error.map_or_else(changed, notice::error);
}

fn restart() {
    let restarted = act(|live| {
        live.connection = None;
        live.state.restart()
    });
    notice::error(if restarted {
        "The engine stopped unexpectedly and was restarted. Your scene is intact: press play to run it again."
    } else {
        "The engine keeps stopping on this scene, perhaps for lack of memory. Your scene is intact: undo, or make it smaller."
    });
}

/// Stops pulling frames while `root` is scrolled out of sight, as in a frame down a long page.
pub fn start(root: &Element) {
    Watch::forever(has_view, |_| LIVE.with_borrow_mut(Live::schedule_pull));
    let seen = Closure::<dyn Fn(Array)>::new(|entries: Array| {
        LIVE.with_borrow_mut(|live| {
            live.off_screen =
                !entries.at(-1).unchecked_into::<IntersectionObserverEntry>().is_intersecting();
            live.schedule_pull();
        });
    });
    if let Ok(observer) = IntersectionObserver::new(seen.into_js_value().unchecked_ref()) {
        observer.observe(root);
    }
}

/// Starts a new run. Only the editor calls this.
pub(super) fn load(scene: Rc<Scene>, play: bool) {
    let step = scene.view.step;
    act(|live| {
        live.refused = false;
        live.state.load(scene, std::mem::take(&mut live.show));
    });
    if step > 0 {
        send(Command::Seek(step));
    }
    if play {
        send(Command::Play);
    }
}

/// The extra result fields for the next run that is loaded.
pub(super) fn show_next(fields: Vec<String>) {
    LIVE.with_borrow_mut(|live| live.show = fields);
}

/// Stops a run that is no longer on show.
pub(super) fn pause_unseen() {
    LIVE.with_borrow_mut(|live| live.refused = false);
    if status() == Status::Running {
        send(Command::Pause);
    }
}

/// Marks the page as in error until it is given something else to do.
pub(super) fn refuse() {
    LIVE.with_borrow_mut(|live| live.refused = true);
    changed();
}

pub fn send(command: Command) {
    act(|live| {
        live.refused &= matches!(
            command,
            Command::Speed(_) | Command::Focus(_) | Command::Landscape(_) | Command::Pause
        );
        live.state.send(command);
    });
    changed();
}

/// Selects what the frames explain, such as a neuron.
pub fn set_focus(on: Option<usize>) {
    if focus() != on {
        send(Command::Focus(on));
    }
}

pub fn focus() -> Option<usize> {
    read(|live| live.focus)
}

pub fn status() -> Status {
    read(|live| live.status)
}

/// Whether the run is going flat out.
pub fn is_racing() -> bool {
    read(|live| live.status == Status::Running && live.speed == Speed::Max)
}

/// The status as `data-status` gives it.
pub fn status_name() -> &'static str {
    match status() {
        _ if loading::has_failed() => "error",
        _ if LIVE.with_borrow(|live| live.refused) => "error",
        _ if lazy::is_awaited() || !has_view() && lesson::status_name().is_none() => "loading",
        _ if let Some(name) = lesson::status_name() => name,
        Status::Loading => "loading",
        Status::Ready => "ready",
        Status::Running => "running",
        Status::Done => "done",
        Status::Error => "error",
    }
}

pub fn progress() -> Option<Progress> {
    read(|live| live.progress.clone())
}

/// In words, while there is work that takes more than a minute.
pub fn time_left() -> Option<String> {
    read(|live| live.time_left.clone())
}

pub fn timeline() -> Latest<Timeline> {
    read(|live| Latest(live.timeline.clone()))
}

/// Counts the frames that have come.
pub fn frames() -> u64 {
    read(|live| live.frames)
}

/// Whether the frame and the analysis belong to the present scene, and not to the one before it.
pub fn is_fresh() -> bool {
    read(|live| live.fresh)
}

/// Whether the worker has answered every command, so that the frame is the one last asked for.
pub fn has_answered() -> bool {
    read(|live| live.fresh && live.has_answered())
}

pub fn frame<S: Simulation>() -> Option<Latest<S::Frame>> {
    read(|live| live.frame.as_ref()?.open().map(Latest))
}

pub fn analysis<S: Simulation>() -> Option<Latest<S::Analysis>> {
    read(|live| live.analysis.as_ref()?.open().map(Latest))
}

pub fn landscape_request() -> Option<Request> {
    read(|live| live.landscape)
}

/// The landscape's latest map, which may be that of an earlier run.
pub fn map() -> Option<Latest<Map>> {
    read(|live| live.map.as_ref()?.open().map(Latest))
}

/// The places on that map that the run has passed, ending with the present one.
pub fn trail() -> Option<Latest<Vec<Place>>> {
    read(|live| live.trail.as_ref()?.open().map(Latest))
}

/// Whether a map has been asked for, and has yet to come.
pub fn is_mapping() -> bool {
    read(|live| {
        live.landscape.is_some()
            && (live.mapping || live.status == Status::Loading || !live.has_answered())
    })
}

/// How the run ended, while it stands at its end.
pub fn ending() -> Option<Latest<Ending>> {
    last_ending().filter(|_| status() == Status::Done)
}

/// The last time that this run came to its end, wherever it stands now.
pub fn last_ending() -> Option<Latest<Ending>> {
    read(|live| live.ending.clone().map(Latest))
}

/// The result at the present step; `None` if the run fails, or gives way to another, first.
pub async fn present_result() -> Option<Value> {
    let run = read(RunState::run);
    send(Command::Report);
    while read(|live| live.run() == run && live.status != Status::Error) {
        if let Some(result) = act(|live| live.state.present_result.take()) {
            return result.parse().ok();
        }
        TimeoutFuture::new(10).await;
    }
    None
}

/// The points of the scene's study, as far as it has come.
pub fn study() -> Option<Latest<Results>> {
    read(|live| live.study.clone().map(Latest))
}

pub fn is_study_stopped() -> bool {
    read(|live| live.study_stopped)
}
