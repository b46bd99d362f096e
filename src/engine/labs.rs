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
use crate::later::in_full_engine;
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
        Lab::Memory(lab) => in_full_engine(|| Player::<Modern>::start(lab, seed, show, previous)),
        Lab::Capacity(lab) => {
            in_full_engine(|| Player::<Capacity>::start(lab, seed, show, previous))
        }
        Lab::Network(lab) => in_full_engine(|| Player::<Network>::start(lab, seed, show, previous)),
        Lab::Tsp(lab) => in_full_engine(|| Player::<Tsp>::start(lab, seed, show, previous)),
        Lab::Bam(lab) => in_full_engine(|| Player::<Bam>::start(lab, seed, show, previous)),
        Lab::Flow(lab) => in_full_engine(|| Player::<Flow>::start(lab, seed, show, previous)),
        Lab::Field(lab) => in_full_engine(|| Player::<Field>::start(lab, seed, show, previous)),
        Lab::Speech(lab) => in_full_engine(|| Player::<Speech>::start(lab, seed, show, previous)),
        Lab::Boltzmann(lab) => {
            in_full_engine(|| super::boltzmann::start(lab, seed, show, previous))
        }
    }
}

/// Plays a scene to its end.
pub fn finished(scene: &Scene, show: &[String]) -> Result<Box<dyn Playback>> {
    let mut player = start(scene, show, &mut None)?;
    player.finish()?;
    Ok(player)
}
