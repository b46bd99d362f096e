//! Why a recall failed, and what to try.

use super::{Case, Finding};
use crate::math::cells::Cells;
use crate::math::hopfield::recognise::Match;
use crate::math::hopfield::rules::{Learning, Rule};
use crate::math::hopfield::run::{Outcome, Update};
use crate::runtime::cells;
use crate::runtime::hopfield::settings::HopfieldSettings;
use crate::runtime::hopfield::simulation::motion;
use crate::runtime::json::Choice;
use crate::runtime::settings::Settings;
use crate::runtime::verdict::{Remedy, Tone};
use crate::words::{count, decimal, grouped, percent};

/// Patterns are too alike when they overlap this many times as much as random ones would.
const ALIKE: f64 = 1.6;

impl Case<'_> {
    /// The first cause that applies, from the most basic on.
    pub fn finding(&self, tone: Tone) -> Option<Finding> {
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

        motion::no_lock(self)
            .or_else(|| self.unsettled())
            .or_else(|| self.obstacle(self.target?))
            .or_else(|| self.unstable(self.target?))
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
            let label = |sweeps| format!("Allow {}", count(sweeps, "sweep"));
            let remedies = Vec::from_iter(Remedy::more_sweeps(self.scene.max_sweeps, label));
            ("The network was still changing at the sweep limit.".to_owned(), remedies)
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
        if scene.bias.values(neurons).iter().any(|&bias| bias != 0.0) {
            causes.push("The bias pushes neurons away from what is stored.".to_owned());
            remedies.push(Remedy::new("Remove the bias", "bias", "null"));
        }
        if scene.damage > 0.0 {
            causes.push(format!("{} of the connections are cut.", percent(scene.damage)));
            remedies.push(Remedy::new("Mend the connections", "damage", 0));
        }
        if let Some((cause, remedy)) =
            self.memory.record().and_then(|record| record.shortfall(scene))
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
            Rule::Dense | Rule::Modern => f64::INFINITY,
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
            HopfieldSettings { learning: Learning { rule, ..scene.learning }, ..scene.clone() }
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
