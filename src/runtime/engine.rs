//! Running a scene in its lab's engine.

use super::catalogue::Catalogue;
use super::exercise::{Draw, Exercise, Kind};
use super::lab::{AnyLab, Lab};
use super::player::{Playback, Start};
use super::scene::Scene;
use super::trials::Helper;
use crate::error::Result;

/// The parts of a lab that compute. See [`Lab`] for each.
pub struct Engine {
    start: fn(&AnyLab, Start) -> Result<Box<dyn Playback>>,
    exercise: fn(Kind) -> Option<Draw>,
    pub helper: fn() -> Option<Box<dyn Helper>>,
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
            helper: L::helper,
            supply: L::supply,
            analyse: L::analyse,
            #[cfg(feature = "cli")]
            subcommand: L::SUBCOMMAND,
        }
    }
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

    /// Plays a scene to its end.
    pub fn finished(self, scene: &Scene, show: &[String]) -> Result<Box<dyn Playback>> {
        let mut player = self.start(scene, show, &mut None)?;
        player.finish()?;
        Ok(player)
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
