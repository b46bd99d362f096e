//! Goes through every state of a network of two-state neurons, piece by piece.

use std::rc::Rc;

use super::Network;
use crate::labs::network::model::atlas::{Atlas, Code, Entry, Sweep, cells, mask};
use crate::labs::network::model::circuit::Circuit;
use crate::math::hopfield::run::Update;
use crate::runtime::simulation::WorkStatus;

/// About how many operations a piece of work takes, and how many a state takes at the least.
const PIECE: usize = 1 << 19;
const OVERHEAD: usize = 64;

/// All that an atlas depends on, where neurons are coupled in pairs.
type Subject = (Circuit, Sweep);

#[derive(Default)]
pub struct Survey {
    entries: Vec<Entry>,
    pub atlas: Option<Rc<Atlas>>,
    /// The last atlas that was finished. Picks and new cues leave it valid.
    kept: Option<(Subject, Rc<Atlas>)>,
}

impl Survey {
    /// A survey for the next run.
    pub fn succeed(self) -> Self {
        Self { kept: self.kept, ..Self::default() }
    }
}

impl Network {
    fn examine(&self, code: Code) -> Entry {
        let (circuit, neurons) = (self.circuit(), self.scene.neurons());
        let moment = self.moment_in(cells(neurons, code));
        let restless = mask(neurons, |i| circuit.is_restless(moment.fields[i], moment.values[i]));
        Entry { energy: moment.energy, restless, ..Entry::default() }
    }

    /// Works on the atlas, if there is to be one.
    pub(super) fn chart(&mut self) -> WorkStatus {
        if self.survey.atlas.is_some() || !self.scene.activation.is_two_state() {
            return WorkStatus::DONE;
        }
        let at_once = self.scene.memory.update == Update::Synchronous;
        let subject = (self.circuit().clone(), Sweep { free: self.scene.free(), at_once });
        let kept = self.survey.kept.as_ref();
        if let Some((_, atlas)) = kept.filter(|(old, _)| *old == subject && self.is_paired()) {
            self.survey.atlas = Some(atlas.clone());
            return WorkStatus::DONE;
        }
        let (neurons, start) = (self.scene.neurons(), self.survey.entries.len());
        let states = 1 << neurons;
        if start == states {
            let entries = std::mem::take(&mut self.survey.entries);
            let atlas = Rc::new(Atlas::new(neurons, entries, &subject.1));
            self.survey.kept = self.is_paired().then(|| (subject, atlas.clone()));
            self.survey.atlas = Some(atlas);
            return WorkStatus::DONE;
        }
        let cost = neurons * (OVERHEAD + 4 * self.scene.memory.patterns.len());
        let end = states.min(start + PIECE.div_ceil(cost));
        let entries: Vec<Entry> = (start..end).map(|code| self.examine(code as Code)).collect();
        self.survey.entries.extend(entries);
        WorkStatus::at("Trying every state", end as f64 / states as f64)
    }
}
