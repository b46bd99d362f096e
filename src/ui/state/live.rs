//! The run in the worker: commands go out, and the latest of what comes back is kept here.

use std::any::Any;
use std::cell::{OnceCell, RefCell};
use std::ops::Deref;
use std::rc::Rc;

use js_sys::Array;
use serde::de::DeserializeOwned;
use wasm_bindgen::prelude::*;
use web_sys::{Element, IntersectionObserver, IntersectionObserverEntry};

use super::connection::Connection;
use super::{Watch, changed, editor, lesson, loading, notice};
use crate::runtime::protocol::{Command, Status, Timeline, WorkerReport, decode};
use crate::runtime::scene::Scene;
use crate::runtime::simulation::{Progress, Simulation};
use crate::runtime::verdict::Verdict;
use crate::runtime::view::Speed;
use crate::ui::browser;
use crate::ui::labs;
use crate::ui::lazy;

/// A scene that kills the worker this many times in a row is not tried again.
const MOST_DEATHS: u32 = 3;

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

/// A lab's frame or analysis, decoded when it is first asked for.
struct Packet {
    bytes: Vec<u8>,
    decoded: OnceCell<Option<Rc<dyn Any>>>,
}

impl Packet {
    fn new(bytes: &[u8]) -> Self {
        Self { bytes: bytes.to_vec(), decoded: OnceCell::new() }
    }

    fn open<T: DeserializeOwned + 'static>(&self) -> Option<Latest<T>> {
        let decoded = self.decoded.get_or_init(|| Some(Rc::new(decode::<T>(&self.bytes)?)));
        decoded.clone()?.downcast().ok().map(Latest)
    }
}

/// How a run ended.
pub struct Ending {
    pub verdict: Verdict,
    /// The result, as JSON.
    pub result: String,
}

#[derive(Default)]
struct Live {
    connection: Option<Connection>,
    deaths: u32,
    scene: Option<Rc<Scene>>,
    show: Vec<String>,
    speed: Speed,
    focus: Option<usize>,
    run: u32,
    sent: u32,
    heard: u32,
    status: Status,
    /// The page's own link was refused, and no scene has been opened since.
    refused: bool,
    progress: Option<Progress>,
    timeline: Rc<Timeline>,
    /// The last run's frame stays on show until the new run's first has come.
    frame: Option<Packet>,
    fresh: bool,
    frames: u64,
    analysis: Option<Packet>,
    ending: Option<Rc<Ending>>,
    off_screen: bool,
    pull_due: bool,
}

thread_local! {
    static LIVE: RefCell<Live> = RefCell::default();
    static PULL: Closure<dyn Fn()> = Closure::new(pull);
}

impl Live {
    fn post(&mut self, command: &Command, body: &str) {
        if self.connection.is_none() && self.deaths < MOST_DEATHS {
            return self.reconnect(command, body);
        }
        self.sent += u32::from(*command != Command::Pull);
        if let Some(connection) = &self.connection {
            connection
                .send(&format!("{}\n{body}", serde_json::to_string(command).unwrap_or_default()));
        }
        self.mind_the_worker();
    }

    fn reconnect(&mut self, command: &Command, body: &str) {
        let Some(scene) = &self.scene else {
            return;
        };
        self.connection = Some(Connection::open(scene.lab.name(), receive, restart));
        (self.sent, self.heard) = (0, 0);
        self.post(&Command::Speed(self.speed), "");
        self.post(&Command::Focus(self.focus), "");
        self.post(command, body);
    }

    fn is_busy(&self) -> bool {
        let working = self.progress.as_ref().is_some_and(|progress| !progress.paused);
        matches!(self.status, Status::Loading | Status::Running) || working
    }

    fn mind_the_worker(&mut self) {
        let expecting = self.heard < self.sent || self.is_busy() && !self.off_screen;
        if let Some(connection) = &mut self.connection {
            connection.expect_answers(expecting);
        }
    }

    /// Asks for the next frame when the screen is ready for it. A hidden tab never is.
    fn schedule_pull(&mut self) {
        if self.is_busy() && !self.off_screen && !self.pull_due && has_view() {
            self.pull_due = true;
            let _ = PULL.with(|pull| {
                browser::window().request_animation_frame(pull.as_ref().unchecked_ref())
            });
        }
        self.mind_the_worker();
    }

    /// `earlier` is the scene that was sent before.
    fn load(&mut self, earlier: Option<Rc<Scene>>) {
        let Some(scene) = self.scene.clone() else {
            return;
        };
        self.run += 1;
        (self.status, self.fresh, self.progress, self.ending) =
            (Status::Loading, false, None, None);
        let earlier = earlier.filter(|_| self.connection.is_some());
        let short = earlier.and_then(|earlier| scene.to_json_after(&earlier));
        let (run, show, same_bulk) = (self.run, self.show.clone(), short.is_some());
        let json = short.unwrap_or_else(|| scene.to_json());
        self.post(&Command::Load { run, show, same_bulk }, &json);
    }

    fn take(&mut self, report: WorkerReport) {
        // A report made before the worker heard the latest command would undo it on screen.
        if report.heard == self.sent {
            self.status = report.status;
        }
        self.progress = report.progress;
        if let Some((timeline, frame)) = report.frame {
            if !self.fresh {
                self.analysis = None;
            }
            (self.timeline, self.frame, self.fresh) =
                (Rc::new(timeline), Some(Packet::new(frame)), true);
            self.frames += 1;
        }
        if let Some(analysis) = report.analysis {
            self.analysis = Some(Packet::new(analysis));
        }
        if let Some((verdict, result)) = report.ending {
            (self.ending, self.deaths) = (Some(Rc::new(Ending { verdict, result })), 0);
        }
        if report.error.is_some() {
            (self.frame, self.analysis, self.timeline) = (None, None, Rc::default());
            self.frames += 1;
        }
    }
}

/// Paced play waits until there is something to show it in.
fn has_view() -> bool {
    labs::view(editor::scene().lab.name()).is_here()
}

fn pull() {
    LIVE.with_borrow_mut(|live| {
        live.pull_due = false;
        live.post(&Command::Pull, "");
    });
}

fn receive(bytes: &[u8]) {
    let Ok(report) = postcard::from_bytes::<WorkerReport>(bytes) else {
        return restart();
    };
    let error = LIVE.with_borrow_mut(|live| {
        live.heard = report.heard;
        let error =
            report.error.clone().filter(|_| report.run == live.run && live.status != Status::Error);
        if report.run == live.run {
            live.take(report);
        }
        live.schedule_pull();
        error
    });
    error.map_or_else(changed, notice::error);
}

fn restart() {
    let gave_up = LIVE.with_borrow_mut(|live| {
        live.connection = None;
        live.deaths += 1;
        live.load(None);
        if live.deaths >= MOST_DEATHS {
            live.status = Status::Error;
        }
        live.deaths >= MOST_DEATHS
    });
    notice::error(if gave_up {
        "The engine keeps stopping on this scene, perhaps for lack of memory. Your scene is intact: undo, or make it smaller."
    } else {
        "The engine stopped unexpectedly and was restarted. Your scene is intact: press play to run it again."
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
    LIVE.with_borrow_mut(|live| {
        let is_alike = live.scene.as_ref().is_some_and(|old| old.lab.has_frames_of(&scene.lab));
        live.connection.take_if(|connection| connection.lab() != scene.lab.name());
        (live.deaths, live.refused) = (0, false);
        let earlier = live.scene.replace(scene);
        if !is_alike {
            (live.frame, live.analysis, live.timeline, live.focus) =
                (None, None, Rc::default(), None);
            live.post(&Command::Focus(None), "");
        }
        live.load(earlier.filter(|_| is_alike));
        live.show.clear();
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
    LIVE.with_borrow_mut(|live| {
        match command {
            Command::Speed(speed) => live.speed = speed,
            Command::Focus(focus) => live.focus = focus,
            _ if live.status == Status::Error => {}
            Command::Play | Command::Finish => {
                (live.status, live.refused) = (Status::Running, false)
            }
            Command::Pause if live.status == Status::Done => {}
            _ if live.fresh => (live.status, live.refused) = (Status::Ready, false),
            _ => live.status = Status::Loading,
        }
        live.post(&command, "");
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
    LIVE.with_borrow(|live| live.focus)
}

pub fn status() -> Status {
    LIVE.with_borrow(|live| live.status)
}

/// Whether the run is going flat out.
pub fn is_racing() -> bool {
    LIVE.with_borrow(|live| live.status == Status::Running && live.speed == Speed::Max)
}

/// The status as `data-status` gives it.
pub fn status_name() -> &'static str {
    match status() {
        _ if loading::has_failed() => "error",
        _ if LIVE.with_borrow(|live| live.refused) => "error",
        _ if lazy::is_awaited() || !has_view() => "loading",
        _ if let Some(name) = lesson::status_name() => name,
        Status::Loading => "loading",
        Status::Ready => "ready",
        Status::Running => "running",
        Status::Done => "done",
        Status::Error => "error",
    }
}

pub fn progress() -> Option<Progress> {
    LIVE.with_borrow(|live| live.progress.clone())
}

pub fn timeline() -> Latest<Timeline> {
    LIVE.with_borrow(|live| Latest(live.timeline.clone()))
}

/// Counts the frames that have come.
pub fn frames() -> u64 {
    LIVE.with_borrow(|live| live.frames)
}

/// Whether the frame and the analysis belong to the present scene, and not to the one before it.
pub fn is_fresh() -> bool {
    LIVE.with_borrow(|live| live.fresh)
}

/// Whether the worker has answered every command, so that the frame is the one last asked for.
pub fn has_answered() -> bool {
    LIVE.with_borrow(|live| live.fresh && live.heard == live.sent)
}

pub fn frame<S: Simulation>() -> Option<Latest<S::Frame>> {
    LIVE.with_borrow(|live| live.frame.as_ref()?.open())
}

pub fn analysis<S: Simulation>() -> Option<Latest<S::Analysis>> {
    LIVE.with_borrow(|live| live.analysis.as_ref()?.open())
}

/// How the run ended, while it stands at its end.
pub fn ending() -> Option<Latest<Ending>> {
    last_ending().filter(|_| status() == Status::Done)
}

/// The last time that this run came to its end, wherever it stands now.
pub fn last_ending() -> Option<Latest<Ending>> {
    LIVE.with_borrow(|live| live.ending.clone().map(Latest))
}
