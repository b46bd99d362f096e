//! Says how a BAM's recall ended and, if it failed, why and what to try.

use super::survey::{is_stable, rival};
use super::{Bam, start};
use crate::labs::bam::settings::{BamSettings, Cue};
use crate::math::cells::Unknown;
use crate::math::hopfield::recognise::{Match, Part};
use crate::math::hopfield::rules::Rule;
use crate::runtime::attempt::helps;
use crate::runtime::cue::{Clamp, Cued};
use crate::runtime::json::Choice;
use crate::runtime::verdict::{Remedy, Tone, Verdict};
use crate::words::{count, grouped, list, percent};

/// A cue with no more than this share of its known cells wrong is not to blame.
const GOOD_CUE: f64 = 0.15;
/// A remedy is tried first up to this many operations in a half-step, or in an epoch of training.
const TRIED_RUN: u64 = 1 << 22;
const TRIED_EPOCH: u64 = 1 << 16;
const MOST_NAMED: usize = 3;

pub fn verdict(bam: &Bam) -> Verdict {
    let scene = &bam.scene;
    if scene.stored().next().is_none() {
        let sentence = "Nothing is stored yet, so there is nothing to recall.";
        return Verdict::new(Tone::Neutral, sentence.to_owned());
    }
    let case = Case { bam, scene, found: bam.recognised() };
    let fitting = case.best_fitting();
    let meant = scene.cued_pair().or(scene.meant.filter(|index| fitting.contains(index)));
    let reached = |index: usize| scene.pairs[index].enabled && bam.distance(bam.run(), index) == 0;
    let ended_on = fitting.iter().copied().find(|&index| reached(index));
    let target = meant.or(ended_on).or(fitting.first().copied());
    let recalled = matches!(case.found, Match::Stored(_)) && target.is_none_or(reached);
    let ambiguity = target.and_then(|target| case.ambiguity(target, &fitting));
    let mut verdict = match recalled {
        // With nothing to say which pair was meant, the answer is only a guess.
        true if meant.is_none() && (ambiguity.is_some() || target.is_none()) => {
            Verdict::new(Tone::Neutral, case.sentence(None))
        }
        true => Verdict::new(Tone::Success, case.sentence(None)),
        false => Verdict::new(Tone::Failure, case.sentence(target)),
    };
    let [x, y] = &bam.run().layers().0;
    if scene.hopfield && x != y && scene.clamp.cells(&scene.cue()).count() == 0 {
        let blink = "The layers differ: where a Hopfield network would alternate between two states, a BAM settles with one of them in each layer.";
        verdict.details.push(blink.to_owned());
    }
    match target {
        None if scene.cue().known().count() == 0 => {
            verdict.details.push("The cue is blank. Pick a pair, or draw on a layer.".to_owned());
        }
        None => verdict.details.push(case.unlike_any().to_owned()),
        Some(index) if !recalled => case.explain(index, ambiguity, &mut verdict),
        Some(_) => verdict.details.extend(ambiguity),
    }
    verdict
}

struct Case<'a> {
    bam: &'a Bam,
    scene: &'a BamSettings,
    found: Match,
}

impl Case<'_> {
    /// The stored pairs that are nearest to the cue before its noise, if any is near at all.
    fn best_fitting(&self) -> Vec<usize> {
        let cue = self.scene.cue();
        let fit = |index: usize| cue.dot(&self.bam.store.pairs[index][self.scene.cued]);
        let best = self.scene.stored().map(fit).max().filter(|&best| best > 0);
        self.scene.stored().filter(|&index| Some(fit(index)) == best).collect()
    }

    /// Says so if the cue fits other pairs as well as `target`.
    fn ambiguity(&self, target: usize, fitting: &[usize]) -> Option<String> {
        let pairs = &self.bam.store.pairs;
        let others = fitting.iter().copied().filter(|&other| pairs[other] != pairs[target]);
        let all: Vec<usize> = std::iter::once(target).chain(others).collect();
        let names = match all.len() {
            _ if !fitting.contains(&target) => return None,
            1 => return None,
            2..=MOST_NAMED => {
                list(&Vec::from_iter(all.iter().map(|&it| self.scene.label(it))), "and")
            }
            many => count(many, "pair"),
        };
        Some(format!("The cue fits {names} equally well, so it can’t tell them apart."))
    }

    fn unlike_any(&self) -> &'static str {
        match self.found {
            Match::Inverse(_) => "Every pair’s inverse is as stable as the pair.",
            _ => "The cue is not like any stored pair.",
        }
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
                format!("Settled on a mixture of {}.", list(&parts.map(part), "and"))
            }
            Match::Spurious => {
                let nearest = self
                    .scene
                    .stored()
                    .min_by_key(|&index| self.bam.distance(self.bam.run(), index))
                    .unwrap_or(0);
                let cells = count(self.bam.distance(self.bam.run(), nearest), "cell");
                format!("Settled on a spurious state {cells} away from {}.", label(nearest))
            }
        }
    }

    /// Why the run missed the pair at `index`.
    fn explain(&self, index: usize, ambiguity: Option<String>, verdict: &mut Verdict) {
        let (scene, tests) = (self.scene, self.bam.survey.of(index));
        let (wanted, noisy) = (&self.bam.store.pairs[index][scene.cued], &self.bam.noisy);
        let clamped = self.bam.run().clamped()[scene.cued].ones();
        let clamped_wrong = clamped.filter(|&i| noisy.get(i) != wanted.sign(i)).count();
        if !scene.pairs[index].enabled {
            let label = scene.label(index);
            verdict.details.push(format!("The weights don’t hold {label}, which is switched off."));
        } else if !is_stable(&tests) || tests[scene.cued].mistakes() > 0 {
            self.not_held(index, verdict);
        } else if let Some(ambiguity) = ambiguity {
            verdict.details.push(ambiguity);
        } else if clamped_wrong > 0 {
            let released = BamSettings { clamp: Clamp::None, ..scene.clone() };
            let remedy = Remedy::new("Release the clamps", "clamp", "none");
            verdict.remedies.extend(self.recalls(&released, index).then_some(remedy));
            verdict
                .details
                .push(format!("The clamps hold {} wrong.", count(clamped_wrong, "cell")));
        } else {
            self.outside_basin(index, verdict);
        }
    }

    /// The pair is held, but the run started outside its basin.
    fn outside_basin(&self, index: usize, verdict: &mut Verdict) {
        let (scene, noisy, pairs) = (self.scene, &self.bam.noisy, &self.bam.store.pairs);
        let (known, side) = (noisy.known().count(), scene.cued.name());
        let wrong = (1.0 - f64::from(noisy.dot(&pairs[index][scene.cued])) / known as f64) / 2.0;
        let silent = BamSettings { unknown: Unknown::Zero, ..scene.clone() };
        let cause = if known < noisy.len() && silent != *scene && self.recalls(&silent, index) {
            verdict.remedies.push(Remedy::new("Keep unknown cells silent", "unknown", "zero"));
            "The unknown cells started at random, and gave the other layer wrong fields.".to_owned()
        } else if wrong <= GOOD_CUE {
            verdict.remedies.extend(self.stronger_rule(scene.clone(), index));
            let alike = rival(scene, pairs, index, scene.cued).map(|(other, overlap)| {
                let (shared, other) = (percent((1.0 + overlap.abs()) / 2.0), scene.label(other));
                let inverse = if overlap < 0.0 { "the inverse of " } else { "" };
                format!(": its {side} shares {shared} of its cells with {inverse}{other}")
            });
            format!(
                "The cue is good, with {} of its known cells wrong, but the crosstalk of other pairs is stronger than {}{}.",
                percent(wrong),
                scene.label(index),
                alike.unwrap_or_default()
            )
        } else if matches!(self.found, Match::Inverse(_)) {
            "Every pair’s inverse is as stable as the pair, and the cue led there.".to_owned()
        } else {
            format!(
                "The cue is too far from {}: {} of its known cells are wrong.",
                scene.label(index),
                percent(wrong)
            )
        };
        verdict.details.push(cause);
        let halved = |noise: &f64| (*noise > 0.0).then(|| (noise * 50.0).floor() / 100.0);
        let mut lower = std::iter::successors(halved(&scene.noise), halved);
        let enough =
            lower.find(|&noise| self.recalls(&BamSettings { noise, ..scene.clone() }, index));
        verdict.remedies.extend(
            enough
                .map(|noise| Remedy::new(format!("Try {} noise", percent(noise)), "noise", noise)),
        );
    }

    /// Even the pair's own side does not recall it.
    fn not_held(&self, index: usize, verdict: &mut Verdict) {
        let (scene, tests) = (self.scene, self.bam.survey.of(index));
        let from = if tests[scene.cued].mistakes() > 0 { scene.cued } else { scene.cued.other() };
        verdict.details.push(format!("The weights don’t hold {}.", scene.label(index)));
        verdict.details.extend(tests[from].complaint(scene, from));
        let stored = scene.stored().count();
        if stored > scene.smaller() {
            let (pairs, neurons) = (count(stored, "pair"), grouped(scene.smaller()));
            verdict.details.push(format!(
                "There are {pairs}, and the smaller layer can hold about {neurons} at most."
            ));
        }
        if let Some(ending) = self.bam.store.convergence.filter(|ending| !ending.converged) {
            let epochs = count(ending.epochs, "epoch");
            verdict.details.push(format!("The perceptron rule did not converge in {epochs}."));
        }
        // No weights can give one cue two answers.
        let contradicted =
            tests.0.iter().any(|test| test.rival.is_some_and(|(_, overlap)| overlap.abs() == 1.0));
        if !contradicted {
            let clean = BamSettings {
                cue: Cue::Pair(index),
                noise: 0.0,
                clamp: Clamp::None,
                ..scene.clone()
            };
            verdict.remedies.extend(self.stronger_rule(clean, index));
        }
    }

    /// The rule that holds similar pairs, if `scene` recalls the pair under it.
    fn stronger_rule(&self, scene: BamSettings, index: usize) -> Option<Remedy> {
        let rule = if scene.hopfield { Rule::Projection } else { Rule::Perceptron };
        let is_cheap = self.neurons() * (scene.pairs.len() as u64).pow(2) <= TRIED_EPOCH;
        let recalls = |bam: &Bam| bam.distance(bam.run(), index) == 0;
        (rule != scene.rule
            && helps(&BamSettings { rule, ..scene }, self.bam.seed, is_cheap, recalls))
        .then(|| Remedy::new(format!("Use the {} rule", rule.name()), "rule", rule.name()))
    }

    /// Whether the same weights recall the pair from another cue; true if trying would take long.
    fn recalls(&self, scene: &BamSettings, index: usize) -> bool {
        let weights = self.bam.run().weights();
        if self.neurons() * weights.cost() as u64 > TRIED_RUN {
            return true;
        }
        let (mut run, _) = start(scene, self.bam.seed, weights.clone());
        while run.advance().is_going() || !run.ended() {}
        self.bam.distance(&run, index) == 0
    }

    fn neurons(&self) -> u64 {
        self.scene.sizes().0.iter().sum::<usize>() as u64
    }
}
