//! Says how a recall ended.

mod causes;
mod cue;
mod trial;

use super::recall::Recall;
use super::{Memory, motion};
use crate::math::bits::Bits;
use crate::math::cells::Cells;
use crate::math::hopfield::recognise::{Match, Part, recognise};
use crate::math::hopfield::run::{Outcome, Run};
use crate::runtime::hopfield::settings::{Cue, HopfieldSettings};
use crate::runtime::verdict::{Remedy, Tone, Verdict};
use crate::words::{count, decimal, grouped, list};

/// A warm network that keeps this overlap with a pattern counts as holding it.
const HOVERING: f64 = 0.8;
const MOST_REMEDIES: usize = 3;

/// A cause, and what to try.
pub type Finding = (String, Vec<Remedy>);

pub fn verdict(memory: &Memory) -> Verdict {
    let case = Case::new(memory, memory.run());
    let mut verdict = motion::sequence(&case).unwrap_or_else(|| case.verdict());
    verdict.details.extend(motion::plain_network(&case));
    let convergence = memory.trained.as_ref().and_then(|trained| trained.convergence);
    if let Some(convergence) = convergence.filter(|convergence| !convergence.converged) {
        let epochs = count(convergence.epochs, "epoch");
        verdict.details.push(format!("The perceptron rule did not converge in {epochs}."));
    }
    if let Some(record) = memory.record() {
        let parameters = memory.scene.epoch_settings(memory.scene.learning.rule).parameters;
        record.comment(&mut verdict, parameters);
    }
    let remedies = std::mem::take(&mut verdict.remedies);
    verdict.remedies = memory.scene.helpful(remedies, |remedied| case.is_helped_by(remedied));
    verdict.remedies.truncate(MOST_REMEDIES);
    verdict
}

/// One run's ending.
pub struct Case<'a> {
    pub memory: &'a Memory,
    pub scene: &'a HopfieldSettings,
    recall: &'a Recall,
    run: &'a Run,
    pub outcome: Outcome,
    pub found: Match,
    /// The stored pattern that the cue stands for, if any does.
    pub target: Option<usize>,
}

impl<'a> Case<'a> {
    /// `run` started from the scene's own cue.
    pub fn new(memory: &'a Memory, run: &'a Run) -> Self {
        let (scene, recall) = (&memory.scene, memory.recall());
        let case = Self::without_target(memory, recall, run);
        let target = match scene.cue {
            Cue::Pattern(index) => Some(index),
            // A cue that may be out of line says nothing by where its cells are.
            _ if scene.transform.is_some() => None,
            _ => case.meant().or_else(|| case.nearest(&recall.cue)),
        };
        Self { target, ..case }
    }

    pub(super) fn of_kept_cue(memory: &'a Memory, recall: &'a Recall) -> Self {
        Self::without_target(memory, recall, &recall.run)
    }

    fn without_target(memory: &'a Memory, recall: &'a Recall, run: &'a Run) -> Self {
        let found = recognise(run.state().cells(), &memory.stored());
        let outcome = run.outcome().unwrap_or(Outcome::Limit);
        Self { memory, scene: &memory.scene, recall, run, outcome, found, target: None }
    }

    fn verdict(&self) -> Verdict {
        let mut verdict = Verdict::new(self.tone(), self.sentence());
        verdict.details.extend(self.ambiguity());
        verdict.details.extend(self.nearer_pattern().filter(|_| self.scene.transform.is_none()));
        if let Some((cause, remedies)) = self.finding(verdict.tone) {
            verdict.details.push(cause);
            verdict.remedies = remedies;
        }
        verdict
    }

    fn state(&self) -> &Cells {
        self.run.state().cells()
    }

    fn pattern(&self, index: usize) -> &Bits {
        &self.memory.patterns[index]
    }

    /// The stored pattern most like `cells`. Among equals, the one that the run ended on.
    fn nearest(&self, cells: &Cells) -> Option<usize> {
        let (stored, dot) = (self.memory.stored().into_iter().rev(), cells.dots());
        let ranked =
            stored.map(|(index, bits)| (dot(bits), self.found == Match::Stored(index), index));
        let (dot, _, index) = ranked.max_by_key(|&(dot, found, _)| (dot, found))?;
        (dot > 0).then_some(index)
    }

    /// How many known cells differ from a pattern's.
    fn distance(&self, cells: &Cells, index: usize) -> usize {
        (cells.known().count() as i32 - cells.dot(self.pattern(index))) as usize / 2
    }

    pub fn tone(&self) -> Tone {
        let state = self.state();
        let reached =
            |index| self.distance(state, index) == 0 && self.scene.patterns[index].enabled;
        match (self.outcome, self.found) {
            _ if self.scene.temperature > 0.0 => {
                let hovering =
                    self.target.is_none_or(|index| state.overlap(self.pattern(index)) >= HOVERING);
                if hovering { Tone::Neutral } else { Tone::Failure }
            }
            (Outcome::Stable, Match::Stored(_)) if self.target.is_none_or(reached) => {
                if self.is_a_guess() { Tone::Neutral } else { Tone::Success }
            }
            (Outcome::Stable, _) if self.scene.stored().next().is_none() => Tone::Neutral,
            _ => Tone::Failure,
        }
    }

    /// The state in words that can follow "on".
    pub fn ending(&self) -> String {
        let label = |index| self.scene.label(index);
        let part = |part: Part| {
            format!("{}{}", if part.inverted { "inverted " } else { "" }, label(part.pattern))
        };
        let state = self.state();
        match self.found {
            Match::Stored(index) => label(index),
            Match::Inverse(index) => format!("the inverse of {}", label(index)),
            Match::Mixture(parts) => format!("a mixture of {}", list(&parts.map(part), "and")),
            Match::Spurious => {
                let spurious = self.outcome == Outcome::Stable && self.scene.weights.is_none();
                let kind = if spurious { "a spurious state" } else { "a state" };
                match self.nearest(state) {
                    Some(index) => format!(
                        "{kind} {} away from {}",
                        count(self.distance(state, index), "cell"),
                        label(index)
                    ),
                    None if self.scene.weights.is_some() => {
                        format!("{kind} of energy {}", decimal(self.run.state().energy()))
                    }
                    None => format!("{kind} unlike any stored pattern"),
                }
            }
        }
    }

    /// The state in as few words as will do.
    pub fn caption(&self) -> String {
        let state = self.state();
        match (self.found, self.target.or_else(|| self.nearest(state))) {
            (Match::Stored(_) | Match::Inverse(_), _) => self.ending(),
            (Match::Mixture(_), _) => "a mixture of three".to_owned(),
            (Match::Spurious, Some(index)) => {
                format!(
                    "{} from {}",
                    count(self.distance(state, index), "cell"),
                    self.scene.label(index)
                )
            }
            (Match::Spurious, None) => "like no pattern".to_owned(),
        }
    }

    fn sentence(&self) -> String {
        let sweeps = self.run.sweeps_with_change();
        let (ending, took) = (self.ending(), count(sweeps, "sweep"));
        match (self.outcome, self.found) {
            (Outcome::Cycle { period }, _) => {
                format!("Caught in a cycle that repeats every {}.", count(period, "sweep"))
            }
            (Outcome::Limit, _) => {
                format!("Stopped after {} on {ending}.", count(self.scene.max_sweeps, "sweep"))
            }
            _ if self.scene.weights.is_none() && self.scene.stored().next().is_none() => {
                "Nothing is stored yet, so there is nothing to recall.".to_owned()
            }
            (_, Match::Stored(_)) if sweeps == 0 => {
                format!("The cue is already {ending}, and stays as it is.")
            }
            (_, Match::Stored(_)) => match self.target.filter(|_| self.tone() == Tone::Failure) {
                Some(target) => {
                    format!("Recalled {ending} in {took}, not {}.", self.scene.label(target))
                }
                None => format!("Recalled {ending} in {took}."),
            },
            _ => format!("Settled on {ending}."),
        }
    }

    /// Whether the run passed over the pattern that was nearest to its start.
    fn nearer_pattern(&self) -> Option<String> {
        let start = &self.recall.noisy;
        let nearest = self.nearest(start)?;
        let (label, distance) = (self.scene.label(nearest), self.distance(start, nearest));
        match self.found {
            Match::Stored(index) if self.distance(start, index) > distance => Some(format!(
                "{label} was nearer to the cue: {} away, against {} for {}.",
                count(distance, "cell"),
                grouped(self.distance(start, index)),
                self.scene.label(index),
            )),
            Match::Mixture(_) => None,
            _ if self.target.is_some_and(|target| self.distance(start, target) > distance) => {
                Some(format!("With its noise, the cue was nearest to {label}."))
            }
            _ => None,
        }
    }
}
