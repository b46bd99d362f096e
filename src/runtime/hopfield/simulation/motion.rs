//! Verdicts on networks that are meant to move: sequences, and cues that travel.

use super::diagnosis::{Case, Finding};
use crate::math::hopfield::recognise::Match;
use crate::math::hopfield::rules::Rule;
use crate::math::hopfield::run::{Outcome, Update};
use crate::runtime::json::Choice;
use crate::runtime::verdict::{Remedy, Tone, Verdict};
use crate::words::count;

fn all_at_once() -> Remedy {
    Remedy::new("Update all at once", "update", Update::Synchronous.name())
}

/// Under asymmetric mixing, not coming to rest is the purpose.
pub fn sequence(case: &Case) -> Option<Verdict> {
    let (scene, couplings) = (case.scene, &case.memory.trained.as_ref()?.couplings);
    if scene.mixing.is_none() || couplings.descends() {
        return None;
    }
    let ending = case.ending();
    let sentence = match (case.outcome, case.found) {
        (Outcome::Stable, Match::Stored(_)) => return None,
        (Outcome::Cycle { period }, Match::Stored(_) | Match::Inverse(_)) => {
            let sentence = format!(
                "Plays a sequence that comes back to {ending} every {}.",
                count(period, "sweep")
            );
            return Some(Verdict::new(Tone::Success, sentence));
        }
        (Outcome::Cycle { period }, _) => {
            format!("Goes round every {}, through {ending}.", count(period, "sweep"))
        }
        (Outcome::Limit, _) => {
            format!("Still moving after {}, now on {ending}.", count(scene.max_sweeps, "sweep"))
        }
        (Outcome::Stable, _) => format!("Settled on {ending}."),
    };
    let mut verdict = Verdict::new(Tone::Neutral, sentence);
    if scene.update != Update::Synchronous {
        verdict.details.push("With one update at a time, some neurons move to the next pattern before the others have reached this one.".to_owned());
        verdict.remedies.push(all_at_once());
    } else if scene.learning.rule == Rule::Hebb && !matches!(case.found, Match::Stored(_)) {
        verdict.details.push("Under Hebb’s rule, if the patterns are many or similar, each one also leads to the successors of the others.".to_owned());
        verdict.remedies.extend(case.stronger_rules());
    }
    Some(verdict)
}

/// Why a travelling cue did not lock on to its pattern.
pub fn no_lock(case: &Case) -> Option<Finding> {
    let scene = case.scene;
    scene.transform?;
    scene.stored().next()?;
    if scene.update != Update::Synchronous {
        let cause = "A picture moves as a whole only if all its neurons update at once.";
        return Some((cause.to_owned(), vec![all_at_once()]));
    }
    if let Some(finding) = case.target.and_then(|target| case.unstable(target)) {
        return Some(finding);
    }
    let mut remedies = scene.less_noise(0.1);
    let cause = match case.outcome {
        Outcome::Stable => {
            if scene.learning.rule == Rule::Hebb {
                remedies.extend(case.stronger_rules());
            }
            "The moving cue stopped early, at a place where it was similar to a stored pattern. This happens with small patterns, and with patterns that have large plain areas."
        }
        Outcome::Cycle { .. } => {
            "The state moved through every position, and was never near enough to a stored pattern to stop."
        }
        Outcome::Limit => return None,
    };
    Some((cause.to_owned(), remedies))
}

/// How the network without the transform's connections fared on the same cue.
pub fn plain_network(case: &Case) -> Option<String> {
    let plain = Case::new(case.memory, case.memory.recall().plain.as_ref()?);
    Some(match plain.found {
        Match::Stored(_) if plain.found == case.found => {
            "The plain network ended there too.".to_owned()
        }
        _ => format!("The plain network ended on {}.", plain.ending()),
    })
}
