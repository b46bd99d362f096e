//! How a restricted machine did, for people and for programs.

use std::rc::Rc;

use serde_json::Value;

use super::Picturing;
use super::run::Dream;
use crate::labs::boltzmann::model::restricted::Active;
use crate::labs::boltzmann::simulation::{diverged, train_longer, write_training};
use crate::math::bits::Bits;
use crate::runtime::cells::write_pattern;
use crate::runtime::json::{Object, number, numbers};
use crate::runtime::verdict::{Tone, Verdict};
use crate::words::{count, tenths};

/// The share of the blank cells that the machine fills in wrongly, and that the mean picture does.
fn completion_errors(lab: &Picturing) -> [f64; 2] {
    let score = &lab.now().score;
    [score.mistakes, score.mean_mistakes].map(|wrong| wrong as f64 / score.blank_cells as f64)
}

pub fn verdict(lab: &Picturing) -> Verdict {
    if let Some(kept) = lab.now().kept {
        return diverged(&lab.scene, lab.now().epoch, kept);
    }
    let ([machine, mean], pictures) = (completion_errors(lab), lab.setting().pictures);
    let kind = if pictures.unseen.is_empty() { "training picture" } else { "unseen picture" };
    let tests = count(pictures.tests().len(), kind);
    let better = machine < mean || machine == 0.0;
    let sentence =
        format!("Completed the blank half of {tests} with {} of the cells wrong.", tenths(machine));
    let mut verdict = Verdict::new(if better { Tone::Success } else { Tone::Failure }, sentence);
    verdict.details.push(format!("Filling in the mean picture gets {} wrong.", tenths(mean)));
    if pictures.unseen.is_empty() {
        let why =
            "There are too few different pictures to set any aside, so this tests only its memory.";
        verdict.details.push(why.to_owned());
    }
    if !better {
        let why = "It needs more training or more pictures, unless one half tells nothing about the other.";
        verdict.details.push(why.to_owned());
        verdict.remedies.extend(train_longer(&lab.scene));
    }
    verdict
}

pub fn result(lab: &Picturing) -> Object {
    let (mut out, now, pictures) = (Object::default(), lab.now(), lab.setting().pictures);
    let (cells, answer) = (lab.scene.visible(), lab.answer());
    write_training(&mut out, now.epoch, now.kept);
    out.put("trained_on", pictures.training.len());
    out.put("unseen", pictures.unseen.len());
    let names =
        ["training_error", "reconstruction_error", "completion_error", "mean_picture_error"];
    for (name, error) in
        names.into_iter().zip([now.trained.errors, completion_errors(lab)].concat())
    {
        out.put(name, number(error));
    }
    out.put("state", write_pattern(&Bits::from_fn(cells, |i| answer[i] > 0.5)));
    let dream = |dream: &Dream| write_pattern(&Bits::from_fn(cells, |i| dream.chances.0[i] > 127));
    let test = |(picture, completion): (&Rc<Bits>, &Rc<Bits>)| {
        let mut test = Object::default();
        test.put("picture", write_pattern(picture));
        test.put("completion", write_pattern(completion));
        test
    };
    let picture = |on: &Active| {
        let mut bits = Bits::filled(cells, false);
        on.iter().for_each(|&i| bits.set(i.into(), true));
        write_pattern(&bits)
    };
    for &extra in &lab.extras {
        let value: Value = match extra {
            "weights" => {
                let weights: Vec<f64> = lab.machine().weights().map(f64::from).collect();
                weights.chunks(cells).map(|row| numbers(row.iter().copied())).collect()
            }
            "bias" => numbers(lab.machine().bias().map(f64::from)),
            "dreams" => now.dreams.iter().map(dream).collect(),
            "tests" => pictures.tests().iter().zip(&now.score.completions).map(test).collect(),
            _ => pictures.training.iter().map(picture).collect(),
        };
        out.put(extra, value);
    }
    out
}

pub fn summary(lab: &Picturing) -> String {
    let ([seen, tests], pictures) = (lab.now().trained.errors, lab.setting().pictures);
    format!(
        "Trained on {} for {}\nReconstruction error: {} in training, {} in the tests",
        count(pictures.training.len(), "picture"),
        count(lab.now().epoch, "epoch"),
        tenths(seen),
        tenths(tests)
    )
}
