//! What the page knows of the run in its worker. Commands go into an outbox, and reports come in.

use std::any::Any;
use std::cell::OnceCell;
use std::rc::Rc;

use serde::de::DeserializeOwned;

use super::landscape::Request;
use super::protocol::{Command, Status, Timeline, WorkerReport, decode};
use super::scene::Scene;
use super::simulation::Progress;
use super::study::results::Results;
use super::verdict::Verdict;
use super::view::Speed;

/// A scene that kills the worker this many times in a row is not tried again.
const MOST_DEATHS: u32 = 3;

/// A lab's frame or analysis, decoded when it is first asked for.
pub struct Packet {
    bytes: Vec<u8>,
    decoded: OnceCell<Option<Rc<dyn Any>>>,
}

impl Packet {
    fn new(bytes: &[u8]) -> Self {
        Self { bytes: bytes.to_vec(), decoded: OnceCell::new() }
    }

    pub fn open<T: DeserializeOwned + 'static>(&self) -> Option<Rc<T>> {
        let decoded = self.decoded.get_or_init(|| Some(Rc::new(decode::<T>(&self.bytes)?)));
        decoded.clone()?.downcast().ok()
    }
}

/// How a run ended.
pub struct Ending {
    pub verdict: Verdict,
    /// The result, as JSON.
    pub result: String,
}

#[derive(Default)]
pub struct RunState {
    scene: Option<Rc<Scene>>,
    /// Whether the present worker has been given that scene.
    has_worker: bool,
    outbox: Vec<String>,
    deaths: u32,
    run: u32,
    sent: u32,
    heard: u32,
    show: Vec<String>,
    pub speed: Speed,
    pub focus: Option<usize>,
    pub status: Status,
    pub progress: Option<Progress>,
    pub time_left: Option<String>,
    pub timeline: Rc<Timeline>,
    /// The last run's frame stays on show until the new run's first has come.
    pub frame: Option<Packet>,
    /// Whether the frame and the analysis belong to the present scene.
    pub fresh: bool,
    /// Counts the frames that have come.
    pub frames: u64,
    pub analysis: Option<Packet>,
    pub landscape: Option<Request>,
    /// The landscape's last map and the trail on it stay on show while the next is made.
    pub map: Option<Packet>,
    pub trail: Option<Packet>,
    pub mapping: bool,
    pub ending: Option<Rc<Ending>>,
    /// The points of the scene's study so far, and whether the user has stopped it.
    pub study: Option<Rc<Results>>,
    pub study_stopped: bool,
    /// The answer to [`Command::Report`], until it is taken.
    pub present_result: Option<String>,
}

impl RunState {
    /// The lab whose worker the messages are for.
    pub fn lab(&self) -> Option<&'static str> {
        self.scene.as_ref().map(|scene| scene.lab.name())
    }

    pub fn run(&self) -> u32 {
        self.run
    }

    pub fn take_messages(&mut self) -> Vec<String> {
        std::mem::take(&mut self.outbox)
    }

    fn post(&mut self, command: &Command, body: &str) {
        if self.has_worker {
            self.sent += u32::from(*command != Command::Pull);
            self.outbox.push(command.message(body));
        }
    }

    /// Starts a new run. `show` names its extra result fields.
    pub fn load(&mut self, scene: Rc<Scene>, show: Vec<String>) {
        self.has_worker &= self.lab() == Some(scene.lab.name());
        let earlier = self.scene.replace(scene.clone());
        let earlier = earlier.filter(|earlier| earlier.lab.has_frames_of(&scene.lab));
        if earlier.is_none() {
            (self.frame, self.analysis, self.timeline) = (None, None, Rc::default());
            (self.map, self.trail) = (None, None);
            self.send(Command::Focus(None));
        }
        (self.deaths, self.show) = (0, show);
        self.send_scene(&scene, earlier.as_deref());
    }

    /// `earlier` is the scene that was sent before.
    fn send_scene(&mut self, scene: &Scene, earlier: Option<&Scene>) {
        let short = earlier.filter(|_| self.has_worker).and_then(|it| scene.to_json_after(it));
        if !self.has_worker {
            (self.has_worker, self.sent, self.heard) = (true, 0, 0);
            self.outbox.clear();
            self.post(&Command::Speed(self.speed), "");
            self.post(&Command::Focus(self.focus), "");
            if self.landscape.is_some() {
                self.post(&Command::Landscape(self.landscape), "");
            }
        }
        self.run += 1;
        (self.status, self.fresh, self.progress, self.ending) =
            (Status::Loading, false, None, None);
        (self.study, self.study_stopped) = (None, false);
        (self.present_result, self.time_left) = (None, None);
        let load =
            Command::Load { run: self.run, show: self.show.clone(), same_bulk: short.is_some() };
        self.post(&load, &short.unwrap_or_else(|| scene.to_json()));
    }

    /// The status follows a command at once, before the worker has answered.
    pub fn send(&mut self, command: Command) {
        match command {
            Command::Speed(speed) => self.speed = speed,
            Command::Focus(focus) => self.focus = focus,
            Command::Landscape(request) => self.landscape = request,
            Command::Study { going } => self.study_stopped = !going,
            Command::Pull | Command::Report => {}
            _ if self.status == Status::Error => {}
            Command::Play | Command::Finish => self.status = Status::Running,
            Command::Pause if self.status == Status::Done => {}
            _ if self.fresh => self.status = Status::Ready,
            _ => self.status = Status::Loading,
        }
        self.post(&command, "");
    }

    /// Takes a report, and returns the error in it if that is news.
    pub fn receive(&mut self, report: WorkerReport) -> Option<String> {
        self.heard = report.heard;
        if report.run != self.run {
            return None;
        }
        let error = report.error.clone().filter(|_| self.status != Status::Error);
        // A report made before the worker heard the latest command would undo it on screen.
        if self.has_answered() {
            self.status = report.status;
        }
        (self.progress, self.time_left) = (report.progress, report.time_left);
        if let Some((timeline, frame)) = report.frame {
            self.analysis.take_if(|_| !self.fresh);
            (self.timeline, self.frame) = (Rc::new(timeline), Some(Packet::new(frame)));
            (self.fresh, self.frames) = (true, self.frames + 1);
        }
        self.analysis = report.analysis.map(|bytes| Packet::new(bytes)).or(self.analysis.take());
        self.map = report.map.map(|bytes| Packet::new(bytes)).or(self.map.take());
        self.trail = report.trail.map(|bytes| Packet::new(bytes)).or(self.trail.take());
        self.mapping = report.mapping;
        self.study = report.study.map(Rc::new).or(self.study.take());
        self.present_result = report.present_result.or(self.present_result.take());
        if let Some((verdict, result)) = report.ending {
            (self.ending, self.deaths) = (Some(Rc::new(Ending { verdict, result })), 0);
        }
        if report.error.is_some() {
            (self.frame, self.analysis, self.timeline) = (None, None, Rc::default());
            (self.map, self.trail) = (None, None);
            self.frames += 1;
        }
        error
    }

    /// Gives the scene to a new worker, and returns true; or gives up.
    pub fn restart(&mut self) -> bool {
        (self.has_worker, self.deaths) = (false, self.deaths + 1);
        match self.scene.clone().filter(|_| self.deaths < MOST_DEATHS) {
            Some(scene) => self.send_scene(&scene, None),
            None => (self.status, self.progress, self.heard) = (Status::Error, None, self.sent),
        }
        self.has_worker
    }

    /// Whether the worker has work for which the page should go on pulling.
    pub fn is_busy(&self) -> bool {
        let working = self.progress.as_ref().is_some_and(|progress| !progress.paused);
        matches!(self.status, Status::Loading | Status::Running) || working
    }

    /// Whether the worker has heard every command.
    pub fn has_answered(&self) -> bool {
        self.heard == self.sent
    }
}

#[cfg(test)]
mod tests;
