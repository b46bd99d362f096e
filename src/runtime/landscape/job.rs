//! The landscape as one of a session's jobs: when it is worked on, and what is reported.

use super::{Mapping, Met, Request};
use crate::runtime::player::Playback;

#[derive(Default)]
enum Stage {
    /// Nobody has asked, or the lab has no landscape.
    #[default]
    Idle,
    Waiting,
    Mapping(Box<dyn Mapping>),
    Done {
        mapping: Box<dyn Mapping>,
        reported: bool,
    },
}

#[derive(Default)]
pub struct MapJob {
    request: Option<Request>,
    met: Met,
    stage: Stage,
}

impl MapJob {
    pub fn ask(&mut self, request: Option<Request>) {
        self.request = request;
        self.restart();
    }

    /// To be called for a new run.
    pub fn restart(&mut self) {
        self.stage = if self.request.is_some() { Stage::Waiting } else { Stage::Idle };
    }

    pub fn has_work(&self) -> bool {
        matches!(self.stage, Stage::Waiting | Stage::Mapping(_))
    }

    /// Does a piece of the work, for a run that is prepared.
    pub fn advance(&mut self, player: &dyn Playback) {
        self.stage = match std::mem::take(&mut self.stage) {
            Stage::Waiting => {
                let mapping = self.request.and_then(|it| player.mapping(it, self.met.clone()));
                mapping.map_or(Stage::Idle, Stage::Mapping)
            }
            Stage::Mapping(mut mapping) => match mapping.advance().is_going() {
                true => Stage::Mapping(mapping),
                false => {
                    self.met = mapping.met();
                    Stage::Done { mapping, reported: false }
                }
            },
            other => other,
        };
    }

    /// The map if it is new, and the trail if either that is so or the run has `moved`.
    pub fn news(&mut self, player: &dyn Playback, moved: bool) -> [Option<Vec<u8>>; 2] {
        let Stage::Done { mapping, reported } = &mut self.stage else {
            return [None, None];
        };
        let is_new = !std::mem::replace(reported, true);
        let trail =
            (is_new || moved).then(|| mapping.trail(player.clock().step, &player.position()));
        [is_new.then(|| mapping.map()), trail]
    }
}
