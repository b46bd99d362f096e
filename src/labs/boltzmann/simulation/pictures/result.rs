//! A restricted machine's result, for programs and for a terminal.

use std::rc::Rc;

use super::RestrictedRun;
use super::run::Dream;
use crate::labs::boltzmann::model::restricted::Active;
use crate::labs::boltzmann::report::{PicturesReport, Tables, Test, Training};
use crate::labs::boltzmann::simulation::wants_bias;
use crate::math::bits::Bits;
use crate::math::cells::Cells;
use crate::words::{count, tenths};

pub fn report(lab: &RestrictedRun) -> PicturesReport {
    let (now, pictures, cells) = (lab.now(), lab.context().pictures, lab.scene.visible());
    let written =
        |is_on: &dyn Fn(usize) -> bool| Cells::from(Bits::from_fn(cells, is_on)).to_string();
    let dream = |dream: &Dream| written(&|i| dream.chances.0[i] > 127);
    let test = |(picture, completion): (&Rc<Bits>, &Rc<Bits>)| Test {
        picture: written(&|i| picture.get(i)),
        completion: written(&|i| completion.get(i)),
    };
    let picture = |on: &Active| {
        let mut bits = Bits::filled(cells, false);
        on.iter().for_each(|&i| bits.set(i.into(), true));
        Cells::from(bits).to_string()
    };
    let weights = || {
        let weights: Vec<f64> = lab.machine().weights().map(f64::from).collect();
        weights.chunks(cells).map(<[f64]>::to_vec).collect()
    };
    let (answer, errors, asked) =
        (lab.answer(), lab.completion_errors(), |extra| lab.extras.contains(&extra));
    PicturesReport {
        training: Training::new(now.epoch, lab.scene.training.epochs, now.kept),
        trained_on: pictures.training.len(),
        unseen: pictures.unseen.len(),
        training_error: now.trained.errors[0],
        reconstruction_error: now.trained.errors[1],
        completion_error: errors.map(|[machine, _]| machine),
        mean_picture_error: errors.map(|[_, mean]| mean),
        state: written(&|i| answer[i] > 0.5),
        tables: Tables {
            weights: asked("weights").then(weights),
            bias: wants_bias(&lab.extras).then(|| lab.machine().bias().map(f64::from).collect()),
            dreams: asked("dreams").then(|| now.dreams.iter().map(dream).collect()),
            tests: asked("tests")
                .then(|| pictures.tests().iter().zip(&now.score.completions).map(test).collect()),
            pictures: asked("pictures").then(|| pictures.training.iter().map(picture).collect()),
            ..Tables::default()
        },
    }
}

pub fn summary(lab: &RestrictedRun) -> String {
    let ([seen, tests], pictures) = (lab.now().trained.errors, lab.context().pictures);
    format!(
        "Trained on {} for {}\nReconstruction error: {} in training, {} in the tests",
        count(pictures.training.len(), "picture"),
        count(lab.now().epoch, "epoch"),
        tenths(seen),
        tenths(tests)
    )
}
