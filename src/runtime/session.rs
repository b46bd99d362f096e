//! The worker's side of the conversation: reads commands, works in slices, and reports.
//!
//! It has no timer. Paced play moves on only when the page pulls a frame, and flat-out play only
//! while it keeps pulling, so a hidden or off-screen page costs nothing.

use serde_bytes::Bytes;

use super::catalogue::Catalogue;
use super::engine;
use super::exercise::Reply;
use super::job::RUNNING;
use super::landscape::job::MapJob;
use super::player::Playback;
use super::protocol::{Command, Status, WorkerReport, encode};
use super::scene::Scene;
use super::simulation::{Clock, Progress, WorkStatus};
use super::study::run::StudyRun;
use super::time_left::TimeLeft;
use super::trials::{Lender, MAKING_TRIALS};
use super::view::Speed;
use crate::error::{Error, Result};
use crate::math::work::Work;

/// Milliseconds of work between looks at the messages.
pub const SLICE: f64 = 8.0;
/// Play counts at most this many milliseconds between two pulls; longer is an absence.
const ABSENCE: f64 = 250.0;
/// Paced play shows the cue for this many milliseconds before it moves.
const LEAD_IN: f64 = 350.0;
const END: u64 = u64::MAX;

#[derive(Clone, Copy, Default, PartialEq)]
enum Mode {
    #[default]
    Paused,
    Playing,
    Finishing,
}

/// What the next report has to say.
#[derive(Clone, Copy, Default, PartialEq)]
struct News {
    status: bool,
    frame: bool,
    analysis: bool,
    ending: bool,
    present_result: bool,
}

#[derive(Default)]
pub struct Session {
    labs: Catalogue,
    scene: Option<Scene>,
    player: Option<Box<dyn Playback>>,
    error: Option<Error>,
    run: u32,
    heard: u32,
    prepared: bool,
    surveyed: bool,
    progress: Option<Progress>,
    estimate: TimeLeft,
    /// When the last slice began.
    worked_at: f64,
    mode: Mode,
    /// False after a load or a reset: a cue that is already stable waits for play like any other.
    started: bool,
    speed: Speed,
    focus: Option<usize>,
    /// The step to move to, until the run is there.
    target: Option<u64>,
    /// Moves that came before the run could make them.
    early: Vec<Command>,
    /// When the page last pulled, and the time since then that paced play has not used yet.
    pulled_at: f64,
    owed: f64,
    /// Whether the page is waiting for a report.
    wanted: bool,
    news: News,
    landscape: MapJob,
    exercise: Option<Reply>,
    study: Option<StudyRun>,
    study_stopped: bool,
    /// Whether the last move was `Finish`, after which the study goes on seen or not.
    unattended: bool,
    /// How many of its trials the page has heard of.
    study_reported: Option<usize>,
    /// The last study, kept while the user looks at one of its trials.
    earlier_study: Option<StudyRun>,
}

impl Session {
    pub fn new(labs: Catalogue) -> Self {
        Self { labs, ..Self::default() }
    }

    /// `now` is in milliseconds, on any steady clock.
    pub fn receive(&mut self, message: &str, now: f64) {
        let (line, scene) = message.split_once('\n').unwrap_or((message, ""));
        let command = serde_json::from_str(line).expect("the page sends only commands");
        self.wanted = true;
        if command == Command::Pull {
            self.owed += (now - self.pulled_at).min(ABSENCE);
            self.pace();
        } else {
            self.heard += 1;
            self.news.status = true;
            self.obey(command, scene);
        }
        self.pulled_at = now;
    }

    fn obey(&mut self, command: Command, scene: &str) {
        match command {
            Command::Load { run, show, same_bulk } => {
                let scene = match self.scene.as_ref().filter(|_| same_bulk) {
                    Some(earlier) => self.labs.read_json_after(scene, earlier),
                    None => self.labs.read_json(scene),
                };
                self.load(run, &show, scene);
            }
            Command::Speed(speed) => {
                self.speed = speed;
                if self.mode == Mode::Playing {
                    (self.target, self.owed) = (self.clock().map(|clock| clock.step), 0.0);
                    self.pace();
                }
            }
            Command::Focus(on) => {
                self.focus = on;
                self.refocus();
            }
            Command::Landscape(request) => self.landscape.ask(request),
            Command::Exercise { kind, seed, answer } => {
                self.exercise = Some(self.labs.exercise(kind, seed).reply(answer.as_deref()));
            }
            Command::Report => self.news.present_result = true,
            Command::Study { going } => {
                self.study_stopped = !going;
                self.progress.take_if(|_| self.surveyed);
                self.news.ending |= going && self.has_ended();
            }
            _ => self.transport(command),
        }
    }

    fn load(&mut self, run: u32, show: &[String], read: Result<Scene>) {
        let scene = read.as_ref().ok().cloned();
        let started = read.and_then(|scene| self.labs.start(&scene, show, &mut self.player));
        let (heard, speed, focus) = (self.heard, self.speed, self.focus);
        let mut earlier_study = self.study.take().or(self.earlier_study.take());
        let study = scene.as_ref().and_then(|it| StudyRun::new(self.labs, it, &mut earlier_study));
        self.landscape.restart();
        *self = Self {
            landscape: std::mem::take(&mut self.landscape),
            study,
            earlier_study,
            scene,
            run,
            heard,
            speed,
            focus,
            wanted: true,
            ..Self::new(self.labs)
        };
        self.news.status = true;
        match started {
            Ok(player) => self.player = Some(player),
            Err(error) => self.error = Some(error),
        }
    }

    fn transport(&mut self, command: Command) {
        let was_paused = self.mode == Mode::Paused;
        self.unattended = command == Command::Finish;
        self.mode = match command {
            Command::Play => Mode::Playing,
            Command::Finish => Mode::Finishing,
            _ => Mode::Paused,
        };
        let Some(clock) = self.clock() else {
            if let Some(progress) = self.progress.as_mut().filter(|now| now.curve.is_some()) {
                progress.paused = command == Command::Pause;
            }
            return self.early.push(command);
        };
        self.started = match command {
            Command::Pause => self.started,
            _ => command != Command::Seek(0),
        };
        // Moves add up when they come faster than the run can follow.
        let here = self.target.filter(|_| was_paused).unwrap_or(clock.step);
        self.target = Some(match command {
            Command::Play if clock.ended && here >= clock.step => 0,
            Command::Finish => END,
            Command::Step(by) => here.saturating_add_signed(by),
            Command::Sweep => {
                (here / clock.steps_per_sweep + 1).saturating_mul(clock.steps_per_sweep)
            }
            Command::Seek(step) => step,
            _ => here,
        });
        self.owed = if self.target == Some(0) { -LEAD_IN } else { 0.0 };
    }

    pub fn is_prepared(&self) -> bool {
        self.prepared
    }

    /// Where the run stands, once there is one.
    fn clock(&self) -> Option<Clock> {
        self.player.as_ref().filter(|_| self.prepared).map(|player| player.clock())
    }

    fn is_training_paused(&self) -> bool {
        self.progress.as_ref().is_some_and(|progress| progress.paused)
    }

    /// Turns the time owed into steps.
    fn pace(&mut self) {
        let Some(clock) = self.clock().filter(|_| self.mode == Mode::Playing) else {
            return;
        };
        // The page keeps pulling only while it gets answers.
        self.news.status = true;
        if self.target.is_some() {
            self.owed = self.owed.min(0.0);
            return;
        }
        let rate = match self.speed {
            Speed::Auto => clock.pace,
            Speed::StepsPerSecond(rate) => rate,
            Speed::Max => return self.target = Some(END),
        };
        let steps = (self.owed * rate / 1000.0).floor();
        if steps >= 1.0 {
            self.owed -= steps * 1000.0 / rate;
            self.target = Some(clock.step + steps as u64);
        }
    }

    fn refocus(&mut self) {
        if let Some(player) = self.player.as_mut().filter(|_| self.prepared) {
            self.news.analysis |= player.focus(self.focus);
            self.news.frame = true;
        }
    }

    fn is_unwatched(&self, now: f64) -> bool {
        let waits_for_the_page =
            self.mode == Mode::Playing || self.is_studying() && !self.unattended;
        waits_for_the_page && !self.wanted && now - self.pulled_at > ABSENCE
    }

    fn lender(&mut self) -> Option<&mut dyn Lender> {
        match &mut self.study {
            Some(study) => Some(study.lender()),
            None => self.player.as_mut()?.lender(),
        }
    }

    /// Whether the study has trials to make, and has not been stopped.
    fn is_studying(&self) -> bool {
        self.player.is_some()
            && !self.study_stopped
            && self.study.as_ref().is_some_and(|it| !it.is_done())
    }

    /// Whether the scene has work of a kind that helpers can do.
    pub fn has_trials(&mut self) -> bool {
        self.lender().is_some()
    }

    pub fn is_paused(&self) -> bool {
        let is_surveying = self.prepared && !self.surveyed;
        self.mode == Mode::Paused && !is_surveying && !self.is_studying()
    }

    /// A batch of trials for a helper, while the run is going on.
    pub fn lend(&mut self, now: f64) -> Option<Vec<u8>> {
        let going = !self.is_paused() && !self.is_unwatched(now);
        self.lender().filter(|_| going)?.lend()
    }

    /// Takes back a batch from the helper with this number.
    pub fn collect(&mut self, helper: u32, batch: &[u8]) {
        if let Some(lender) = self.lender() {
            lender.collect(helper, batch);
        }
    }

    /// Works for one slice. True if there is more to do at once.
    pub fn work(&mut self, now: &dyn Fn() -> f64) -> bool {
        let start = now();
        let absent = self.is_unwatched(start);
        self.watch_pace(start);
        while self.piece(!absent) {
            // A picture that the page is waiting for goes out before the survey goes on.
            let has_more = !self.surveyed || self.is_studying() || self.landscape.has_work();
            if self.wanted && self.news.frame && self.target.is_none() && has_more {
                return true;
            }
            // So does a verdict, before the landscape.
            if self.news.ending && self.landscape.has_work() && self.status() == Status::Done {
                return true;
            }
            if now() - start >= SLICE {
                // These get their turns too, or a long run would never show what they find.
                self.survey_until(&|| now() - start >= 1.25 * SLICE);
                if self.mode == Mode::Playing {
                    self.map_a_piece();
                }
                return true;
            }
        }
        false
    }

    /// Follows the work that has a known end: trials, a run at its fastest, training or the survey.
    fn watch_pace(&mut self, now: f64) {
        let spent = (now - std::mem::replace(&mut self.worked_at, now)).min(ABSENCE);
        let is_playing = self.mode != Mode::Paused && self.study.is_none();
        let trials = self.lender().filter(|_| is_playing).map(|lender| lender.done());
        let racing = self.player.as_ref().filter(|_| self.prepared && self.target == Some(END));
        let in_hand = self.progress.as_ref().filter(|it| !it.paused).map(|it| (&*it.task, it.done));
        let work = (trials.map(|done| (MAKING_TRIALS, done)))
            .or_else(|| Some((RUNNING, racing?.share_run()?)))
            .or(in_hand);
        match work {
            Some((task, done)) => self.estimate.observe(task, done, spent),
            None => self.estimate = TimeLeft::default(),
        }
    }

    /// Does the most urgent piece of work; false if there is none.
    fn piece(&mut self, may_move: bool) -> bool {
        let (paused, studying) = (self.is_training_paused(), self.is_studying() && may_move);
        let Some(player) = self.player.as_mut().filter(|_| !paused) else {
            return false;
        };
        if !self.prepared {
            match player.prepare() {
                Ok(Work::Done(())) => self.begin(),
                Ok(Work::Going(progress)) => self.progress = Some(progress),
                Err(error) => (self.player, self.error) = (None, Some(error)),
            }
        } else if let Some(target) = self.target.filter(|_| may_move) {
            self.news.frame = true;
            if player.seek(target) {
                self.target = None;
                self.news.ending = self.started && player.clock().ended;
                if self.news.ending {
                    self.mode = Mode::Paused;
                }
            }
        } else if self.landscape.has_work() && (self.surveyed || !player.clock().ended) {
            // It waits for the survey only where a verdict does too.
            self.map_a_piece();
            return true;
        } else if !self.surveyed {
            self.survey_until(&|| true);
        } else if let Some(study) = self.study.as_mut().filter(|_| studying) {
            let going = study.advance().going();
            self.progress = going.and_then(|done| WorkStatus::at(MAKING_TRIALS, done).going());
        } else {
            return false;
        }
        self.news.status = true;
        true
    }

    fn map_a_piece(&mut self) {
        if let Some(player) =
            self.player.as_ref().filter(|_| self.prepared && self.landscape.has_work())
        {
            self.landscape.advance(&**player);
            self.news.status |= !self.landscape.has_work();
        }
    }

    fn begin(&mut self) {
        (self.prepared, self.progress, self.mode) = (true, None, Mode::Paused);
        self.target = Some(0);
        self.refocus();
        for command in std::mem::take(&mut self.early) {
            self.transport(command);
        }
    }

    fn survey_until(&mut self, enough: &dyn Fn() -> bool) {
        while let Some(player) = self.player.as_mut().filter(|_| self.prepared && !self.surveyed) {
            self.progress = player.survey().going();
            self.surveyed = self.progress.is_none();
            self.news.analysis |= self.surveyed;
            if enough() {
                break;
            }
        }
    }

    fn has_ended(&self) -> bool {
        self.started && self.target.is_none() && self.clock().is_some_and(|clock| clock.ended)
    }

    fn status(&self) -> Status {
        let ended = self.has_ended();
        match self.mode {
            _ if self.error.is_some() => Status::Error,
            _ if ended && self.surveyed && !self.is_studying() => Status::Done,
            Mode::Paused if !self.prepared && !self.is_training_paused() => Status::Loading,
            Mode::Paused if !ended => Status::Ready,
            _ => Status::Running,
        }
    }

    /// The next report, if one is due: when the page wants one, or when the work has come to
    /// rest, which a page that isn't drawing must still hear.
    pub fn report(&mut self) -> Option<Vec<u8>> {
        let status = self.status();
        let at_rest =
            self.error.is_some() || self.is_paused() && self.target.is_none() && self.surveyed;
        // On the way to a chosen step, the steps that are passed are not shown.
        let seeking = self.prepared && self.mode == Mode::Paused && self.target.is_some();
        if !self.news.status || seeking || !(self.wanted || at_rest) {
            return None;
        }
        let mut report =
            WorkerReport { run: self.run, heard: self.heard, status, ..WorkerReport::default() };
        let waiting = || WorkStatus::at(MAKING_TRIALS, 0.0).going().filter(|_| self.is_studying());
        report.progress = self.progress.clone().or_else(waiting);
        report.time_left = self.estimate.words_if_long().filter(|_| !at_rest);
        report.mapping = self.player.is_some() && self.landscape.has_work();
        report.exercise = self.exercise.take();
        let labelled = |error: Error| match &self.scene {
            Some(scene) => scene.labelled(error),
            None => error,
        };
        report.error = self.error.clone().map(|error| labelled(error).to_string());
        (self.wanted, self.news.status) = (false, false);
        if let Some(study) = &self.study
            && self.study_reported.replace(study.counted()) != Some(study.counted())
        {
            report.study = Some(study.results());
        }
        let Some(player) = self.player.as_mut().filter(|_| self.prepared) else {
            return Some(encode(&report));
        };
        let frame = std::mem::take(&mut self.news.frame).then(|| player.frame());
        let surveyed = self.surveyed && std::mem::take(&mut self.news.analysis);
        let analysis = (surveyed || player.has_findings()).then(|| player.analysis());
        let result = || engine::result(&**player, self.study.as_ref()).to_string();
        if self.surveyed && self.target.is_none() && std::mem::take(&mut self.news.present_result) {
            report.present_result = Some(result());
        }
        if status == Status::Done && std::mem::take(&mut self.news.ending) {
            report.ending = Some((player.verdict(), result()));
        }
        let [map, trail] = self.landscape.news(&**player, frame.is_some());
        [report.map, report.trail] = [&map, &trail].map(|it| it.as_deref().map(Bytes::new));
        report.frame = frame.as_deref().map(|frame| (player.timeline(), Bytes::new(frame)));
        report.analysis = analysis.as_deref().map(Bytes::new);
        Some(encode(&report))
    }
}
