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
use crate::later::later;
use crate::scene::document::Scene;
use crate::scene::error::Result;
use crate::scene::labs::Lab;

/// `show` names extra result fields. `previous` is taken if the scene can be played.
pub fn start(
    scene: &Scene,
    show: &[String],
    previous: &mut Option<Box<dyn Playback>>,
) -> Result<Box<dyn Playback>> {
    let seed = scene.seed;
    match &scene.lab {
        Lab::Memory(lab) if !lab.modern => Player::<Comparison>::start(lab, seed, show, previous),
        Lab::Memory(lab) => later(|| Player::<Modern>::start(lab, seed, show, previous)),
        Lab::Capacity(lab) => later(|| Player::<Capacity>::start(lab, seed, show, previous)),
        Lab::Network(lab) => later(|| Player::<Network>::start(lab, seed, show, previous)),
        Lab::Tsp(lab) => later(|| Player::<Tsp>::start(lab, seed, show, previous)),
        Lab::Bam(lab) => later(|| Player::<Bam>::start(lab, seed, show, previous)),
        Lab::Flow(lab) => later(|| Player::<Flow>::start(lab, seed, show, previous)),
        Lab::Field(lab) => later(|| Player::<Field>::start(lab, seed, show, previous)),
        Lab::Speech(lab) => later(|| Player::<Speech>::start(lab, seed, show, previous)),
        Lab::Boltzmann(lab) => later(|| super::boltzmann::start(lab, seed, show, previous)),
    }
}

/// Plays a scene to its end.
pub fn finished(scene: &Scene, show: &[String]) -> Result<Box<dyn Playback>> {
    let mut player = start(scene, show, &mut None)?;
    player.finish()?;
    Ok(player)
}
