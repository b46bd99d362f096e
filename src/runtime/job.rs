//! All the work of a scene, a piece at a time: training, the run, the survey, and then the study.

use serde_json::Value;

use super::catalogue::Catalogue;
use super::engine::Finished;
use super::scene::Scene;
use super::simulation::{Progress, WorkStatus};
use super::study::run::StudyRun;
use super::trials::{Lender, MAKING_TRIALS};
use crate::error::Result;
use crate::math::work::Work;

/// The name of the run itself, beside its progress.
pub const RUNNING: &str = "Running";

#[derive(Clone, Copy, PartialEq)]
enum Stage {
    Preparing,
    Running,
    Surveying,
    Studying,
    Done,
}

pub struct Job {
    run: Finished,
    stage: Stage,
    /// What the last piece of work said of itself, if anything.
    progress: Option<Progress>,
}

impl Job {
    /// `show` names extra result fields.
    pub fn new(labs: Catalogue, scene: &Scene, show: &[String]) -> Result<Self> {
        scene.lab.check_whole()?;
        let player = labs.start(scene, show, &mut None)?;
        let run = Finished { player, study: StudyRun::new(labs, scene, &mut None) };
        Ok(Self { run, stage: Stage::Preparing, progress: None })
    }

    pub fn advance(&mut self) -> Result<Work<(), ()>> {
        let Finished { player, study } = &mut self.run;
        let said = |status: WorkStatus| (status.is_going(), status.going());
        let ((is_going, progress), next) = match self.stage {
            Stage::Preparing => (said(player.prepare()?), Stage::Running),
            Stage::Running => ((!player.seek(u64::MAX), None), Stage::Surveying),
            Stage::Surveying => (said(player.survey()), Stage::Studying),
            Stage::Studying => {
                ((study.as_mut().is_some_and(|it| it.advance().is_going()), None), Stage::Done)
            }
            Stage::Done => return Ok(Work::DONE),
        };
        self.progress = progress;
        if !is_going {
            self.stage = next;
        }
        Ok(Work::Going(()))
    }

    /// The trials that helpers can take now.
    pub fn lender(&mut self) -> Option<&mut dyn Lender> {
        match self.stage {
            Stage::Running | Stage::Surveying => self.run.player.lender(),
            Stage::Studying => Some(self.run.study.as_mut()?.lender()),
            Stage::Preparing | Stage::Done => None,
        }
    }

    /// The work in hand, and the share of it that is done: 0 if that can't be told.
    pub fn progress(&mut self) -> (&str, f64) {
        match (self.lender().map(|lender| lender.done()), &self.progress) {
            (Some(done), _) => (MAKING_TRIALS, done),
            (None, Some(progress)) => (&progress.task, progress.done),
            (None, None) if self.stage == Stage::Running => {
                (RUNNING, self.run.player.share_run().unwrap_or(0.0))
            }
            (None, None) => (RUNNING, 0.0),
        }
    }

    pub fn is_done(&self) -> bool {
        self.stage == Stage::Done
    }

    /// The result, once it is done.
    pub fn result(&self) -> Option<Value> {
        self.is_done().then(|| self.run.result())
    }

    /// The run as it stands, if it is done or is made of trials. Its result then has those that
    /// are finished.
    pub fn into_run(mut self) -> Option<Finished> {
        (self.is_done() || self.lender().is_some()).then_some(self.run)
    }

    pub fn finish(mut self) -> Result<Finished> {
        while self.advance()?.is_going() {}
        Ok(self.run)
    }
}

/// A job for the JavaScript library, with JSON in and out.
pub struct JsonJob(Job);

impl JsonJob {
    pub fn new(labs: Catalogue, scene: &str, show: &[String]) -> Result<Self> {
        Job::new(labs, &labs.read_json(scene)?, show).map(Self)
    }

    /// Works until there is a result, or until `enough`.
    pub fn work(&mut self, enough: &dyn Fn() -> bool) -> Result<Option<String>> {
        while self.0.advance()?.is_going() && !enough() {}
        Ok(self.0.result().map(|result| result.to_string()))
    }
}
