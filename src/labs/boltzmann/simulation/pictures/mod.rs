//! A restricted machine that learns pictures, is tested on some it has not seen, and dreams.

mod result;
mod run;
mod verdict;

use std::rc::Rc;

use super::frame::{Features, Frame, Greys, PicturesFrame, Trial};
use crate::error::Result;
use crate::labs::boltzmann::model::pictures::{Pictures, half_blanked};
use crate::labs::boltzmann::model::restricted::Restricted;
use crate::labs::boltzmann::report::PicturesReport;
use crate::labs::boltzmann::settings::BoltzmannSettings;
use crate::math::bits::Bits;
use crate::math::cells::Cells;
use crate::math::work::Work;
use crate::runtime::settings::train_alike;
use crate::runtime::simulation::{Clock, Simulation, WorkStatus};
use crate::runtime::verdict::Verdict;
pub use run::DREAMS;
use run::{Context, Moment, Run};

/// Steps a second. Six changes are three flashes at most, which is safe to watch.
const PACE: f64 = 6.0;
/// Weights times sweeps, in a piece of work.
const PIECE: usize = 1 << 23;
const CELLS_DRAWN_IN_A_PIECE: usize = 1 << 16;
/// A frame shows this many tests, and half as many of a machine with more than `LARGE` weights.
const TRIALS: usize = 6;
const LARGE: usize = 1 << 18;

pub struct RestrictedRun {
    scene: BoltzmannSettings,
    seed: u64,
    extras: Vec<&'static str>,
    drawn: Vec<Rc<Bits>>,
    undrawn: Box<dyn Iterator<Item = Rc<Bits>>>,
    pictures: Option<Pictures>,
    run: Option<Run>,
    /// The machine that the page has.
    sent: Option<Rc<Restricted>>,
}

impl RestrictedRun {
    fn context(&self) -> Context<'_> {
        let pictures = self.pictures.as_ref().expect("the pictures are drawn");
        Context { scene: &self.scene, pictures, seed: self.seed }
    }

    fn moment(&self) -> Option<&Moment> {
        self.run.as_ref()?.now.as_ref()
    }

    fn now(&self) -> &Moment {
        self.moment().expect("the run is prepared")
    }

    fn machine(&self) -> &Rc<Restricted> {
        &self.now().trained.machine
    }

    fn weights(&self) -> usize {
        self.scene.visible() * self.scene.hidden
    }

    /// The scene's cue, or else the first test with its lower half blank.
    fn cue(&self) -> Cells {
        let first = || half_blanked(&self.context().pictures.tests()[0]);
        self.scene.cue.as_deref().map_or_else(first, Cells::clone)
    }

    /// The cue completed, or reconstructed if all of it is known.
    fn answer(&self) -> Vec<f32> {
        match self.cue() {
            cue if cue.known().count() < cue.len() => {
                self.context().complete(self.machine(), &cue, 0)
            }
            cue => self.context().reconstruct(self.machine(), cue.on(), 0),
        }
    }

    /// The share of the tests' blank cells that the machine fills in wrongly, and that the mean
    /// picture does; known once training has ended.
    fn completion_errors(&self) -> Option<[f64; 2]> {
        let score = Some(&self.now().score).filter(|score| score.blank_cells > 0)?;
        Some(
            [score.mistakes, score.mean_mistakes]
                .map(|wrong| wrong as f64 / score.blank_cells as f64),
        )
    }

    /// Works towards step `until`, or the end.
    fn work(&mut self, until: u64) -> Work<(), ()> {
        let mut sweeps = PIECE / (self.weights() + 4096);
        let (Some(run), Some(pictures)) = (&mut self.run, &self.pictures) else {
            return Work::Going(());
        };
        let context = Context { scene: &self.scene, pictures, seed: self.seed };
        while !run.now.as_ref().is_some_and(|now| now.step >= until || has_ended(now, &self.scene))
        {
            if sweeps == 0 {
                return Work::Going(());
            }
            sweeps = sweeps.saturating_sub(run.work(context));
        }
        Work::DONE
    }
}

fn has_ended(now: &Moment, scene: &BoltzmannSettings) -> bool {
    now.kept.is_some() || now.dreamt == Some(scene.schedule.sweeps)
}

impl Simulation for RestrictedRun {
    type Settings = BoltzmannSettings;
    type Checkpoint = Run;
    type Frame = Frame;
    type Analysis = Features;
    type Report = PicturesReport;

    const EXTRAS: &[&str] = &["weights", "bias", "dreams", "tests", "pictures"];
    const FIELDS: &[&str] = &[
        "outcome",
        "epochs",
        "kept_epoch",
        "trained_on",
        "unseen",
        "training_error",
        "reconstruction_error",
        "completion_error",
        "mean_picture_error",
        "state",
    ];

    fn new(
        scene: &BoltzmannSettings,
        seed: u64,
        extras: &[&'static str],
        previous: Option<Self>,
    ) -> Self {
        let same = previous.filter(|old| old.scene.has_pictures_of(scene));
        Self {
            scene: scene.clone(),
            seed,
            extras: extras.to_vec(),
            drawn: Vec::new(),
            undrawn: scene.draw_pictures(),
            pictures: same.and_then(|old| old.pictures),
            run: None,
            sent: None,
        }
    }

    /// The cue has no say in the run.
    fn adopt(&mut self, scene: &BoltzmannSettings, seed: u64, extras: &[&'static str]) -> bool {
        let same = seed == self.seed
            && train_alike(&self.scene, scene)
            && scene.schedule == self.scene.schedule;
        if same {
            (self.scene, self.extras, self.sent) = (scene.clone(), extras.to_vec(), None);
        }
        same
    }

    fn prepare(&mut self) -> Result<WorkStatus> {
        let (cells, count) = (self.scene.visible(), self.scene.pictures());
        if self.pictures.is_none() {
            if self.drawn.len() < count {
                self.drawn
                    .extend(self.undrawn.by_ref().take(CELLS_DRAWN_IN_A_PIECE / cells.max(64)));
            } else {
                self.pictures = Some(Pictures::split(&self.drawn, cells));
            }
            return Ok(WorkStatus::at(
                "Drawing the pictures",
                self.drawn.len() as f64 / count as f64,
            ));
        }
        if self.run.is_none() {
            self.run = Some(Run::new(self.context()));
        }
        Ok(if self.work(0).is_going() {
            WorkStatus::at("Testing the machine", 0.0)
        } else {
            WorkStatus::DONE
        })
    }

    fn clock(&self) -> Clock {
        let now = self.now();
        Clock { step: now.step, steps_per_sweep: 1, pace: PACE, ended: has_ended(now, &self.scene) }
    }

    fn advance(&mut self, until: u64) -> bool {
        !self.work(until).is_going()
    }

    fn checkpoint(&self) -> Run {
        self.run.clone().expect("the run is prepared")
    }

    fn checkpoint_bytes(&self) -> usize {
        // The machine in training and as shown, each with its weights twice, and the chains.
        16 * self.weights() + 4 * self.scene.training.batch * self.scene.neurons()
    }

    fn restore(&mut self, checkpoint: &Run) {
        self.run = Some(checkpoint.clone());
    }

    fn measure(&self) -> Vec<f64> {
        self.now().trained.errors.to_vec()
    }

    fn has_findings(&self) -> bool {
        self.sent.as_ref().is_none_or(|sent| !Rc::ptr_eq(sent, self.machine()))
    }

    fn frame(&mut self) -> Frame {
        let (context, now, machine) = (self.context(), self.now(), self.machine());
        let trial = |(nth, picture): (usize, &Rc<Bits>)| Trial {
            picture: Bits::clone(picture),
            reconstruction: Greys::new(&context.reconstruct(machine, picture, nth)),
            completion: Greys::new(&context.complete(machine, &half_blanked(picture), nth)),
        };
        let trials = if self.weights() > LARGE { TRIALS / 2 } else { TRIALS };
        Frame::Pictures(PicturesFrame {
            grid: self.scene.grid,
            epoch: now.epoch,
            dreamt: now.dreamt,
            split: [context.pictures.training.len(), context.pictures.unseen.len()],
            trials: context.pictures.tests().iter().take(trials).enumerate().map(trial).collect(),
            dreams: now.dreams.iter().map(|dream| dream.chances.clone()).collect(),
            cue: self.cue(),
            answer: Greys::new(&self.answer()),
        })
    }

    fn analysis(&mut self) -> Features {
        let machine = self.machine().clone();
        let mut weights = Vec::with_capacity(2 * self.weights());
        machine.weights().for_each(|weight| weights.extend_from_slice(&weight.to_be_bytes()[..2]));
        let bias = machine.bias().collect();
        self.sent = Some(machine);
        Features { grid: self.scene.grid, hidden: self.scene.hidden, weights, bias }
    }

    fn verdict(&self) -> Verdict {
        verdict::verdict(self)
    }

    fn report(&self) -> PicturesReport {
        result::report(self)
    }

    fn measured(&self, name: &str) -> Option<f64> {
        match name {
            "completion_error" => self.completion_errors().map(|[machine, _]| machine),
            "reconstruction_error" => Some(self.now().trained.errors[1]),
            "training_error" => Some(self.now().trained.errors[0]),
            _ => None,
        }
    }

    fn summary(&self) -> String {
        result::summary(self)
    }
}
