//! Says how a recall ended and, if it failed, why and what to try.

use super::{Memory, motion};
use crate::engine::verdict::{Remedy, Tone, Verdict};
use crate::later::later;
use crate::model::bits::Bits;
use crate::model::cells::Cells;
use crate::model::memory::recognise::{Match, Part, recognise};
use crate::model::memory::rules::{Learning, Rule};
use crate::model::memory::run::{Outcome, Run, Update};
use crate::scene::json::Choice;
use crate::scene::labs::LabScene;
use crate::scene::memory::{Bias, Cue, MemoryScene};
use crate::scene::words::{count, decimal, grouped, list, percent};
use crate::scene::{cells, limits};

/// A warm network that keeps this overlap with a pattern counts as holding it.
const HOVERING: f64 = 0.8;
/// Patterns are too alike when they overlap this many times as much as random ones would.
const ALIKE: f64 = 1.6;

/// A cause, and what to try.
pub(super) type Finding = (String, Vec<Remedy>);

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
        let course = memory.scene.schooling(memory.scene.learning.rule).course;
        later(|| record.comment(&mut verdict, course));
    }
    verdict
}

/// One run's ending.
pub(super) struct Case<'a> {
    pub memory: &'a Memory,
    pub scene: &'a MemoryScene,
    run: &'a Run,
    pub outcome: Outcome,
    pub found: Match,
    /// The stored pattern that the cue stands for, if any does.
    pub target: Option<usize>,
}

impl<'a> Case<'a> {
    pub fn new(memory: &'a Memory, run: &'a Run) -> Self {
        let (scene, found) = (&memory.scene, recognise(run.state().cells(), &memory.stored()));
        let outcome = run.outcome().unwrap_or(Outcome::Limit);
        let mut case = Self { memory, scene, run, outcome, found, target: None };
        case.target = match scene.cue {
            Cue::Pattern(index) => Some(index),
            // A cue that may be out of line says nothing by where its cells are.
            _ if scene.transform.is_some() => None,
            _ => case.nearest(&memory.recall().cue),
        };
        case
    }

    fn verdict(&self) -> Verdict {
        let mut verdict = Verdict::new(self.tone(), self.sentence());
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
        let stored = self.memory.stored().into_iter().rev();
        let ranked = stored
            .map(|(index, bits)| (cells.dot(bits), self.found == Match::Stored(index), index));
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
            (Outcome::Stable, Match::Stored(_)) if self.target.is_none_or(reached) => Tone::Success,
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
            Match::Mixture(parts) => format!("a blend of {}", list(&parts.map(part), "and")),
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
            (Match::Mixture(_), _) => "a blend of three".to_owned(),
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
        let start = &self.memory.recall().noisy;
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

    fn finding(&self, tone: Tone) -> Option<Finding> {
        if self.scene.temperature > 0.0 && self.outcome == Outcome::Limit {
            let temperature = decimal(self.scene.temperature);
            let cause = format!(
                "At temperature {temperature} neurons keep flipping by chance, so the network never comes to rest."
            );
            return Some((cause, vec![Remedy::new("Cool to temperature 0", "temperature", 0)]));
        }
        if tone != Tone::Failure {
            return None;
        }
        let mut targets = self.target.into_iter();
        motion::no_lock(self)
            .or_else(|| self.unsettled())
            .or_else(|| {
                targets.find_map(|target| self.obstacle(target).or_else(|| self.unstable(target)))
            })
            .or_else(|| self.cue_too_far())
    }

    fn unsettled(&self) -> Option<Finding> {
        if self.outcome == Outcome::Stable {
            return None;
        }
        Some(if !self.run.state().network().couplings.descends() {
            ("The weights are asymmetric or have a negative self-connection, so energy need not fall.".to_owned(), Vec::new())
        } else if self.outcome != Outcome::Limit && self.scene.update == Update::Synchronous {
            let cause = "Neurons that update all at once can keep undoing each other.";
            (
                cause.to_owned(),
                vec![Remedy::new("Update one at a time", "update", Update::Shuffled.name())],
            )
        } else {
            let sweeps = (u64::from(self.scene.max_sweeps) * 10).clamp(100, limits::SWEEPS);
            let remedy =
                Remedy::new(format!("Allow {}", count(sweeps, "sweep")), "max_sweeps", sweeps);
            ("The network was still changing at the sweep limit.".to_owned(), vec![remedy])
        })
    }

    /// Something that rules the target out, whatever the weights.
    fn obstacle(&self, target: usize) -> Option<Finding> {
        let label = self.scene.label(target);
        if !self.scene.patterns[target].enabled {
            return Some((
                format!("{label} is switched off, so the weights don't hold it."),
                Vec::new(),
            ));
        }
        let wrong = self.state().on().zip(self.pattern(target), |state, pattern| state ^ pattern);
        let held =
            wrong.zip(&self.memory.recall().clamped, |wrong, clamped| wrong & clamped).count();
        (held > 0).then(|| {
            let cause = format!("Clamps hold {} at the opposite of {label}.", count(held, "cell"));
            (cause, vec![Remedy::new("Release the clamps", "clamp", "null")])
        })
    }

    /// Why the target is no stable state, if it isn't.
    pub fn unstable(&self, target: usize) -> Option<Finding> {
        let (scene, survey) = (self.scene, &self.memory.survey);
        if survey.restless[target] == 0 {
            return None;
        }
        let (neurons, stored) = (scene.grid.len(), scene.stored().count());
        let held = scene.stored().filter(|(index, _)| survey.restless[*index] == 0).count();
        let lead = format!(
            "{} is not stable; this network holds {held} of its {}",
            scene.label(target),
            count(stored, "pattern")
        );
        let chance = (1.0 / neurons as f64).sqrt();
        let mut remedies = Vec::new();
        let mut causes = Vec::new();
        if scene.bias != Bias::Uniform(0.0) {
            causes.push("The bias pushes neurons away from what is stored.".to_owned());
            remedies.push(Remedy::new("Remove the bias", "bias", "null"));
        }
        if scene.damage > 0.0 {
            causes.push(format!("{} of the connections are cut.", percent(scene.damage)));
            remedies.push(Remedy::new("Mend the connections", "damage", 0));
        }
        if let Some((cause, remedy)) =
            self.memory.record().and_then(|record| later(|| record.shortfall(scene)))
        {
            causes.push(cause);
            remedies.extend(remedy);
        }
        let crosstalk =
            matches!(scene.learning.rule, Rule::Hebb | Rule::Storkey) || causes.is_empty();
        let crowded = stored as f64 > self.capacity() * neurons as f64;
        match survey.closest.filter(|_| crosstalk) {
            Some((a, b, overlap))
                if survey.typical_overlap() > ALIKE * chance || (!crowded && causes.is_empty()) =>
            {
                causes.push(format!(
                    "The patterns are too alike: {} and {} overlap by {overlap:.2}, where random patterns would by about {chance:.2}.",
                    scene.label(a),
                    scene.label(b),
                ));
                remedies.extend(self.stronger_rule());
            }
            _ if crowded => {
                causes.push(format!(
                    "There are too many patterns: with {}, this rule holds about {} without error.",
                    count(neurons, "neuron"),
                    grouped((self.capacity() * neurons as f64).round() as u64),
                ));
                remedies.extend(self.stronger_rule());
            }
            _ => {}
        }
        Some((format!("{lead}. {}", causes.join(" ")).trim_end().to_owned(), remedies))
    }

    /// About how many random patterns per neuron the rule holds exactly.
    fn capacity(&self) -> f64 {
        let log = libm::log(self.scene.grid.len().max(3) as f64);
        match self.scene.learning.rule {
            Rule::Hebb => 1.0 / (2.0 * log),
            Rule::Storkey => 1.0 / (2.0 * log).sqrt(),
            Rule::Unlearning => 0.5,
            Rule::Projection | Rule::Perceptron | Rule::Backprop => 1.0,
            Rule::Dense => f64::INFINITY,
        }
    }

    /// A rule that holds more, if the limits allow one.
    pub fn stronger_rule(&self) -> Option<Remedy> {
        let scene = self.scene;
        // Projection's basins vanish as the load nears a half.
        let roomy = scene.stored().count() * 3 <= scene.grid.len();
        let candidates: &[Rule] = match scene.learning.rule {
            Rule::Hebb | Rule::Storkey | Rule::Unlearning if roomy => {
                &[Rule::Projection, Rule::Dense]
            }
            Rule::Dense if scene.learning.power.is_none() => &[],
            _ => &[Rule::Dense],
        };
        let allowed = |&&rule: &&Rule| {
            MemoryScene { learning: Learning { rule, ..scene.learning }, ..scene.clone() }
                .check()
                .is_ok()
        };
        let name = candidates.iter().find(allowed)?.name();
        let remedy = Remedy::new(format!("Use the {name} rule"), "rule", name);
        Some(if scene.learning.power.is_some() { remedy.and("power", "null") } else { remedy })
    }

    fn cue_too_far(&self) -> Option<Finding> {
        let recall = self.memory.recall();
        let mirrored = if let Match::Inverse(index) = self.found { Some(index) } else { None };
        let Some(target) =
            self.target.filter(|_| self.scene.noise > 0.0).or(mirrored).or(self.target)
        else {
            let (first, _) = self.scene.stored().next()?;
            let remedy = Remedy::new(
                format!("Start from {}", self.scene.label(first)),
                "cue",
                format!("{{\"pattern\":{first}}}"),
            );
            return Some((
                "The cue was not like any stored pattern.".to_owned(),
                vec![remedy.and("noise", 0.1)],
            ));
        };
        if let Some(finding) = self.unstable(target) {
            return Some(finding);
        }
        let label = self.scene.label(target);
        let (wrong, unknown) =
            (self.distance(&recall.noisy, target), recall.cue.len() - recall.cue.known().count());
        let share = |cells: usize| percent(cells as f64 / recall.cue.len() as f64);
        let unknown =
            if unknown > 0 { format!(" and {} unknown", share(unknown)) } else { String::new() };
        let mut cause = format!(
            "The cue was too far from {label}: {} of its cells were wrong{unknown}.",
            share(wrong)
        );
        if mirrored.is_some() {
            cause.push_str(" A pattern's inverse is as stable as the pattern.");
        }
        let mut remedies = Vec::new();
        let blended = matches!(self.found, Match::Mixture(_));
        if blended {
            cause.push_str(" Nobody stored this blend, but it is a valley of the energy too.");
        }
        // Less noise helps only if the noise is most of what is wrong.
        if self.scene.noise > 0.0 && 2 * self.distance(&recall.cue, target) <= wrong {
            let noise = ((self.scene.noise / 2.0).min(0.2) * 100.0).floor() / 100.0;
            remedies.push(Remedy::new(
                format!("Lower the noise to {}", percent(noise)),
                "noise",
                noise,
            ));
        } else if self.scene.is_text() {
            cause.push_str(" Type more of the sentence, with each letter in its place.");
        } else {
            let nearer = cells::write(&self.nearer_cue(target));
            remedies.push(Remedy::new(format!("Move the cue towards {label}"), "cue", nearer));
        }
        remedies.extend(self.stronger_rule().filter(|_| mirrored.is_none() && !blended));
        Some((cause, remedies))
    }

    /// The cue with three in four of its wrong and unknown cells put right.
    fn nearer_cue(&self, target: usize) -> Cells {
        let (mut cue, pattern) = (self.memory.recall().cue.clone(), self.pattern(target));
        let wrong: Vec<usize> = (0..cue.len()).filter(|&i| cue.get(i) != pattern.sign(i)).collect();
        for (_, &i) in wrong.iter().enumerate().filter(|(nth, _)| nth % 4 != 3) {
            cue.set(i, pattern.sign(i));
        }
        cue
    }
}
