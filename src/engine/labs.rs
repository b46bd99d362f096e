//! Which simulation plays which lab.

use super::bam::Bam;
use super::capacity::Capacity;
use super::field::Field;
use super::flow::Flow;
use super::memory::Comparison;
use super::modern::Modern;
use super::network::Network;
use super::player::{Playback, Player};
use super::speech::Speech;
use super::tsp::Tsp;
use crate::scene::document::Scene;
use crate::scene::error::Result;
use crate::scene::labs::Lab;

/// `show` names extra result fields. `previous` is taken if the scene can be played.
pub fn start(
    scene: &Scene,
    show: &[String],
    previous: &mut Option<Box<dyn Playback>>,
) -> Result<Box<dyn Playback>> {
    match &scene.lab {
        Lab::Capacity(lab) => Player::<Capacity>::start(lab, scene.seed, show, previous),
        Lab::Network(lab) => Player::<Network>::start(lab, scene.seed, show, previous),
        Lab::Memory(lab) if lab.modern => Player::<Modern>::start(lab, scene.seed, show, previous),
        Lab::Memory(lab) => Player::<Comparison>::start(lab, scene.seed, show, previous),
        Lab::Tsp(lab) => Player::<Tsp>::start(lab, scene.seed, show, previous),
        Lab::Bam(lab) => Player::<Bam>::start(lab, scene.seed, show, previous),
        Lab::Flow(lab) => Player::<Flow>::start(lab, scene.seed, show, previous),
        Lab::Field(lab) => Player::<Field>::start(lab, scene.seed, show, previous),
        Lab::Boltzmann(lab) => super::boltzmann::start(lab, scene.seed, show, previous),
        Lab::Speech(lab) => Player::<Speech>::start(lab, scene.seed, show, previous),
    }
}

/// Plays a scene to its end.
pub fn finished(scene: &Scene, show: &[String]) -> Result<Box<dyn Playback>> {
    let mut player = start(scene, show, &mut None)?;
    player.finish()?;
    Ok(player)
}
