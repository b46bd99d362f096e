//! Says how a BAM's recall ended and, if it failed, why and what to try.

use super::Bam;
use super::survey::holds;
use crate::labs::bam::model::Side;
use crate::labs::bam::settings::BamSettings;
use crate::math::cells::{Cells, Unknown};
use crate::math::hopfield::recognise::{Match, Part};
use crate::math::hopfield::rules::Rule;
use crate::runtime::cue::Cued;
use crate::runtime::json::Choice;
use crate::runtime::settings::Settings;
use crate::runtime::verdict::{Remedy, Tone, Verdict};
use crate::words::{count, grouped, list, percent};

pub fn verdict(bam: &Bam) -> Verdict {
    let scene = &bam.scene;
    if scene.stored().next().is_none() {
        let sentence = "Nothing is stored yet, so there is nothing to recall.";
        return Verdict::new(Tone::Neutral, sentence.to_owned());
    }
    let case = Case { bam, scene, found: bam.recognised() };
    let target = scene.cued_pair().or_else(|| case.nearest_to_cue());
    let reached = |index: usize| scene.pairs[index].enabled && case.distance(index) == 0;
    let recalled = matches!(case.found, Match::Stored(_)) && target.is_none_or(reached);
    let mut verdict = if recalled {
        Verdict::new(Tone::Success, case.sentence(None))
    } else {
        Verdict::new(Tone::Failure, case.sentence(target))
    };
    let [x, y] = &bam.run().layers().0;
    if scene.hopfield && x != y && scene.clamp.cells(&scene.cue()).count() == 0 {
        let blink = "The layers differ: where a Hopfield network would blink between two states, a BAM rests with one in each layer.";
        verdict.details.push(blink.to_owned());
    }
    if !recalled {
        case.explain(target, &mut verdict);
    }
    verdict
}

struct Case<'a> {
    bam: &'a Bam,
    scene: &'a BamSettings,
    found: Match,
}

impl Case<'_> {
    /// The stored pair that the cue stands for. Among equals, the one that the run ended on.
    fn nearest_to_cue(&self) -> Option<usize> {
        let cue = self.scene.cue();
        let dot = |index: usize| cue.dot(&self.bam.store.pairs[index][self.scene.cued]);
        let rank = |&index: &usize| (-dot(index), self.found != Match::Stored(index));
        self.scene.stored().min_by_key(rank).filter(|&index| dot(index) > 0)
    }

    /// How many cells of the two layers are not those of a pair.
    fn distance(&self, index: usize) -> usize {
        let differ = |side: Side| {
            let cells: &Cells = &self.bam.run().layers()[side];
            let known = cells.known().count();
            cells.len()
                - (known as i32 + cells.dot(&self.bam.store.pairs[index][side])) as usize / 2
        };
        differ(Side::X) + differ(Side::Y)
    }

    fn sentence(&self, missed: Option<usize>) -> String {
        let label = |index| self.scene.label(index);
        let part = |part: Part| {
            format!("{}{}", if part.inverted { "inverted " } else { "" }, label(part.pattern))
        };
        match self.found {
            Match::Stored(index) => {
                let (from, took) =
                    (self.scene.cued.name(), count(self.bam.half_steps(), "half-step"));
                let missed = missed.map(|missed| format!(", not {}", label(missed)));
                format!(
                    "Recalled {} from {from} in {took}{}.",
                    label(index),
                    missed.unwrap_or_default()
                )
            }
            Match::Inverse(index) => format!("Settled on the inverse of {}.", label(index)),
            Match::Mixture(parts) => {
                format!("Settled on a blend of {}.", list(&parts.map(part), "and"))
            }
            Match::Spurious => {
                let nearest =
                    self.scene.stored().min_by_key(|&index| self.distance(index)).unwrap_or(0);
                let cells = count(self.distance(nearest), "cell");
                format!("Settled on a spurious state {cells} away from {}.", label(nearest))
            }
        }
    }

    fn explain(&self, target: Option<usize>, verdict: &mut Verdict) {
        let (scene, cue) = (self.scene, self.scene.cue());
        let clamped_wrong = |index: usize| {
            let (wanted, noisy) = (&self.bam.store.pairs[index][scene.cued], &self.bam.noisy);
            let clamped = self.bam.run().clamped()[scene.cued].ones();
            clamped.filter(|&i| noisy.get(i) != wanted.sign(i)).count()
        };
        let cause = match target {
            Some(index) if !scene.pairs[index].enabled => {
                format!("The weights don’t hold {}, which is switched off.", scene.label(index))
            }
            Some(index) if !holds(&self.bam.survey.of(index)) => {
                return self.unstable(index, verdict);
            }
            Some(index) if clamped_wrong(index) > 0 => {
                verdict.remedies.push(Remedy::new("Release the clamps", "clamp", "none"));
                format!("The clamps hold {} wrong.", count(clamped_wrong(index), "cell"))
            }
            _ if cue.known().count() == 0 => {
                "The cue is blank. Pick a pair, or draw on a layer.".to_owned()
            }
            _ if scene.noise > 0.0 => {
                let less = (scene.noise * 50.0).floor() / 100.0;
                verdict.remedies.push(Remedy::new(
                    format!("Try {} noise", percent(less)),
                    "noise",
                    less,
                ));
                match self.found {
                    Match::Inverse(_) => {
                        "Every pair’s inverse is as stable as the pair, and the noise led there."
                    }
                    _ => "The noise led the cue too far astray.",
                }
                .to_owned()
            }
            _ if cue.known().count() < cue.len() && scene.unknown == Unknown::Random => {
                verdict.remedies.push(Remedy::new("Keep unknown cells silent", "unknown", "zero"));
                "The unknown cells started at random, and misled the other layer.".to_owned()
            }
            _ if matches!(self.found, Match::Inverse(_)) => {
                "Every pair’s inverse is as stable as the pair.".to_owned()
            }
            _ => {
                let tied = target.and_then(|index| {
                    self.bam.survey.of(index)[scene.cued].complaint(scene, scene.cued)
                });
                tied.unwrap_or_else(|| "The cue is too far from any stored pair.".to_owned())
            }
        };
        verdict.details.push(cause);
    }

    /// The cued pair is no resting place, so no cue can recall it.
    fn unstable(&self, index: usize, verdict: &mut Verdict) {
        let (scene, tests) = (self.scene, self.bam.survey.of(index));
        let from = if tests[scene.cued].wrong > 0 { scene.cued } else { scene.cued.other() };
        verdict.details.push(format!("The weights don’t hold {}.", scene.label(index)));
        verdict.details.extend(tests[from].complaint(scene, from));
        let stored = scene.stored().count();
        if stored > scene.smaller() {
            let (pairs, neurons) = (count(stored, "pair"), grouped(scene.smaller()));
            verdict.details.push(format!(
                "There are {pairs}, and the smaller layer has room for about {neurons} at most."
            ));
        }
        if let Some(ending) = self.bam.store.convergence.filter(|ending| !ending.converged) {
            let epochs = count(ending.epochs, "epoch");
            verdict.details.push(format!("The perceptron rule did not converge in {epochs}."));
        }
        // No weights can give one cue two answers.
        let contradicted =
            tests.0.iter().any(|test| test.rival.is_some_and(|(_, overlap)| overlap.abs() == 1.0));
        let rule = if scene.hopfield { Rule::Projection } else { Rule::Perceptron };
        if rule != scene.rule
            && !contradicted
            && (BamSettings { rule, ..scene.clone() }).check().is_ok()
        {
            verdict.remedies.push(Remedy::new(
                format!("Use the {} rule", rule.name()),
                "rule",
                rule.name(),
            ));
        }
    }
}
