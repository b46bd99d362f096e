//! How well a restricted machine completes its tests, and what to try.

use super::RestrictedRun;
use crate::labs::boltzmann::model::pictures::stroke_agreement;
use crate::labs::boltzmann::settings::BoltzmannSettings;
use crate::labs::boltzmann::simulation::{diverged, train_longer};
use crate::runtime::attempt::helps;
use crate::runtime::verdict::{Tone, Verdict};
use crate::words::{count, percent, tenths};

/// Strokes count as completed from this agreement on, if it is so much above that of chance.
const STROKES: f64 = 0.5;
const ABOVE_CHANCE: f64 = 0.1;
/// A machine that still has this share of its first reconstruction error has hardly learned.
const UNTRAINED: f64 = 0.8;
/// Longer training is tried first up to this many weights times pictures times epochs.
const TRIED_WORK: u64 = 1 << 26;

pub fn verdict(lab: &RestrictedRun) -> Verdict {
    if let Some(kept) = lab.now().kept {
        return diverged(&lab.scene, lab.now().epoch, kept);
    }
    let mut verdict = describe(lab);
    if verdict.tone == Tone::Failure {
        let is_untrained = has_hardly_learned(lab);
        let cause = match is_untrained {
            true => "It has learned very little of its training pictures so far.",
            false => "More pictures may help, unless one half tells little about the other.",
        };
        verdict.details.push(cause.to_owned());
        let worth = |longer: &BoltzmannSettings| {
            let work = lab.weights() as u64 * longer.pictures() as u64 * longer.training.epochs;
            let (is_cheap, mut trial) = (work <= TRIED_WORK, longer.clone());
            trial.schedule.sweeps = 0;
            let succeeds = |other: &RestrictedRun| describe(other).tone == Tone::Success;
            (is_cheap || is_untrained) && helps(&trial, lab.seed, is_cheap, succeeds)
        };
        verdict.remedies.extend(train_longer(&lab.scene, worth));
    }
    verdict
}

fn describe(lab: &RestrictedRun) -> Verdict {
    let ([machine, mean], pictures) =
        (lab.completion_errors().unwrap_or_default(), lab.context().pictures);
    let kind = if pictures.unseen.is_empty() { "training picture" } else { "unseen picture" };
    let completed = format!("Completed the blank half of {}", count(pictures.tests().len(), kind));
    let beats_the_mean = machine < mean || machine == 0.0;
    let [strokes, by_chance] = [0, 1].map(|shift| agreement(lab, shift));
    let (tone, sentence, detail) = if !beats_the_mean
        && strokes >= STROKES.max(by_chance + ABOVE_CHANCE)
    {
        (
            Tone::Success,
            format!(
                "{completed} with {} of the strokes right to within one cell.",
                percent(strokes)
            ),
            format!(
                "The completion of a different picture gets {}. Cell by cell, {} are wrong, against {} for the mean picture. That is because a thin stroke that is shifted by one cell counts as wrong twice.",
                percent(by_chance),
                tenths(machine),
                tenths(mean)
            ),
        )
    } else {
        (
            if beats_the_mean { Tone::Success } else { Tone::Failure },
            format!("{completed} with {} of the cells wrong.", tenths(machine)),
            format!("Filling in the mean picture gets {} wrong.", tenths(mean)),
        )
    };
    let mut verdict = Verdict { details: vec![detail], ..Verdict::new(tone, sentence) };
    if pictures.unseen.is_empty() {
        let why = "There are too few different pictures to keep any for testing, so it is tested on its training pictures.";
        verdict.details.push(why.to_owned());
    }
    verdict
}

/// That of each test with the completion of the test `shift` places on.
fn agreement(lab: &RestrictedRun, shift: usize) -> f64 {
    let (pictures, completions) = (lab.context().pictures, &lab.now().score.strokes);
    let pairs = pictures.tests().iter().zip(completions.iter().cycle().skip(shift));
    stroke_agreement(
        pairs.map(|(test, completion)| (&**test, &**completion)),
        lab.scene.grid,
        pictures.ink(),
    )
}

/// Before training, a cell that is on in a share p of the pictures is wrong with chance 2 p (1 - p).
fn has_hardly_learned(lab: &RestrictedRun) -> bool {
    let shares = lab.context().pictures.mean.cells(0);
    let first: f32 = shares.iter().map(|p| 2.0 * p * (1.0 - p)).sum();
    lab.now().trained.errors[0] > UNTRAINED * f64::from(first) / shares.len() as f64
}
