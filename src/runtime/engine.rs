//! Running a scene in its lab's engine.

use std::ops::{Deref, DerefMut};

use serde_json::Value;

use super::catalogue::Catalogue;
use super::exercise::{Draw, Exercise, Kind};
use super::job::Job;
use super::lab::{AnyLab, Lab};
use super::player::{Playback, Start};
use super::scene::Scene;
use super::study::run::{StudyRun, StudyTrials};
use super::trials::{Trials, for_helpers};
use crate::error::Result;

/// The parts of a lab that compute. See [`Lab`] for each.
pub struct Engine {
    start: fn(&AnyLab, Start) -> Result<Box<dyn Playback>>,
    exercise: fn(Kind) -> Option<Draw>,
    trials: fn(&AnyLab, u64) -> Option<Trials>,
    pub supply: fn(&[Vec<u8>]) -> bool,
    pub analyse: fn(&[u8]) -> Option<Result<Vec<u8>>>,
    #[cfg(feature = "cli")]
    pub subcommand: Option<super::lab::Subcommand>,
}

impl Engine {
    pub(super) const fn of<L: Lab>() -> Self {
        Self {
            start: |lab, start| L::of(lab).expect("an engine is given its own lab").start(start),
            exercise: L::exercise,
            trials: |lab, seed| L::of(lab)?.trials(seed),
            supply: L::supply,
            analyse: L::analyse,
            #[cfg(feature = "cli")]
            subcommand: L::SUBCOMMAND,
        }
    }
}

/// A run at its end.
pub struct Finished {
    pub player: Box<dyn Playback>,
    pub study: Option<StudyRun>,
}

impl Finished {
    pub fn result(&self) -> Value {
        result(&*self.player, self.study.as_ref())
    }
}

impl Deref for Finished {
    type Target = dyn Playback;

    fn deref(&self) -> &Self::Target {
        &*self.player
    }
}

impl DerefMut for Finished {
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut *self.player
    }
}

/// The run's result at its present step, with the points of its study so far.
pub fn result(player: &dyn Playback, study: Option<&StudyRun>) -> Value {
    let mut result = player.result();
    if let Some(run) = study {
        result["study"] = run.results().to_value(run.study());
    }
    result
}

impl Catalogue {
    pub fn engines(self) -> impl Iterator<Item = &'static Engine> {
        self.entries().filter_map(|entry| entry.engine.as_ref())
    }

    /// `show` names extra result fields. `previous` is taken if the scene can be played.
    pub fn start(
        self,
        scene: &Scene,
        show: &[String],
        previous: &mut Option<Box<dyn Playback>>,
    ) -> Result<Box<dyn Playback>> {
        let engine = self.named(scene.lab.name()).and_then(|entry| entry.engine.as_ref());
        let engine = engine.expect("a scene is run where it was read");
        (engine.start)(&scene.lab, Start { seed: scene.seed, show, previous })
    }

    /// What makes a scene's trials: those of its study, or else its lab's own.
    pub fn trials(self, scene: &Scene) -> Option<Trials> {
        match &scene.study {
            Some(study) => {
                let mut trials = StudyTrials::new(self, scene, study);
                Some(for_helpers(move |number| trials.advance(number)))
            }
            None => self.engines().find_map(|engine| (engine.trials)(&scene.lab, scene.seed)),
        }
    }

    /// Plays a scene to its end, and makes all the trials of its study.
    pub fn finished(self, scene: &Scene, show: &[String]) -> Result<Finished> {
        Job::new(self, scene, show)?.finish()
    }

    /// The name of the lab whose engine makes this kind of exercise.
    pub fn lab_of(self, kind: Kind) -> &'static str {
        let entry = self.entries().find(|entry| entry.info.exercises.contains(&kind));
        entry.expect("every kind of exercise has a lab").info.name
    }

    pub fn exercise(self, kind: Kind, seed: u64) -> Exercise {
        let draw = self.engines().find_map(|engine| (engine.exercise)(kind));
        Exercise::new(draw.expect("an exercise is asked of its own lab"), kind, seed)
    }
}
