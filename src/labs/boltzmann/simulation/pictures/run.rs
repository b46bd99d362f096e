//! A restricted machine's run: an epoch in each step while it trains, then some sweeps of
//! dreaming in each. A step is worked out in small tasks, and shown only when all are done.

use std::rc::Rc;

use crate::labs::boltzmann::model::contrastive::Trainer;
use crate::labs::boltzmann::model::pictures::{
    Pictures, half_blanked, mismatch, mistakes, strokes,
};
use crate::labs::boltzmann::model::restricted::{Active, COMPLETION_SWEEPS, Restricted, active};
use crate::labs::boltzmann::settings::BoltzmannSettings;
use crate::labs::boltzmann::simulation::frame::Greys;
use crate::math::bits::Bits;
use crate::math::cells::Cells;
use crate::math::guard::Guard;
use crate::math::random::{Random, Stream};

pub const DREAMS: usize = 6;
const SWEEPS_IN_A_STEP: u64 = 10;
/// Nats of reconstruction loss for each cell, beyond twice that at the start, at which training
/// is given up.
const MARGIN: f64 = 0.25;

/// What a run reads and never changes.
#[derive(Clone, Copy)]
pub struct Context<'a> {
    pub scene: &'a BoltzmannSettings,
    pub pictures: &'a Pictures,
    pub seed: u64,
}

impl Context<'_> {
    /// Each picture meets the same noise in every epoch, so that only learning changes what it gives.
    pub fn reconstruct(&self, machine: &Restricted, picture: &Bits, nth: usize) -> Vec<f32> {
        machine.reconstruct(&active(picture), &mut self.noise(nth))
    }

    pub fn complete(&self, machine: &Restricted, cue: &Cells, nth: usize) -> Vec<f32> {
        machine.complete(cue, &self.pictures.mean, &mut self.noise(nth))
    }

    fn noise(&self, nth: usize) -> Random {
        Random::nth(self.seed, Stream::Testing, 1 + nth as u64)
    }
}

/// The machine after an epoch, rounded as it would be saved.
pub struct Trained {
    pub machine: Rc<Restricted>,
    /// A cell's chance of being reconstructed wrongly: in the pictures seen, and in the tests.
    pub errors: [f64; 2],
}

#[derive(Clone)]
pub struct Dream {
    state: Active,
    pub chances: Greys,
    random: Random,
}

/// The tests' blank halves, filled in once training has ended.
#[derive(Clone, Default)]
pub struct Score {
    pub completions: Vec<Rc<Bits>>,
    /// The same, with faint strokes kept.
    pub strokes: Vec<Rc<Bits>>,
    pub blank_cells: usize,
    pub mistakes: usize,
    /// Those of the mean picture.
    pub mean_mistakes: usize,
}

/// All that is shown of one step.
#[derive(Clone)]
pub struct Moment {
    pub step: u64,
    pub epoch: u64,
    pub trained: Rc<Trained>,
    pub dreams: Vec<Dream>,
    /// The sweeps of dreaming, once training has ended.
    pub dreamt: Option<u64>,
    /// The epoch whose weights stand, if training has diverged.
    pub kept: Option<u64>,
    pub score: Score,
}

#[derive(Clone)]
enum Task {
    Train,
    /// Reconstructs the nth of the pictures seen and the tests, and adds up the errors and the loss.
    Examine(Rc<Restricted>, usize, [f64; 3]),
    Complete,
    Dream(usize),
}

#[derive(Clone)]
pub struct Run {
    /// None until the machine has been examined at the start.
    pub now: Option<Moment>,
    next: Moment,
    task: Task,
    trainer: Option<Trainer>,
    guard: Option<Guard<Trained>>,
}

/// Dreams start as noise.
fn fresh_dreams(cells: usize, seed: u64) -> Vec<Dream> {
    let dream = |nth| {
        let mut random = Random::nth(seed, Stream::Dreams, nth);
        let noise = Bits::random(cells, &mut random);
        Dream { state: active(&noise), chances: Greys::of(&noise.into()), random }
    };
    (0..DREAMS as u64).map(dream).collect()
}

impl Run {
    pub fn new(Context { scene, pictures, seed }: Context) -> Self {
        let (visible, hidden) = (scene.visible(), scene.hidden);
        let weights = scene
            .weights
            .clone()
            .unwrap_or_else(|| Restricted::fresh_weights(visible * hidden, seed).into());
        let bias = scene
            .bias
            .clone()
            .unwrap_or_else(|| Restricted::fresh_bias(pictures.mean.cells(0), hidden).into());
        let machine = Rc::new(Restricted::new(visible, &weights, &bias).rounded());
        let trainer = (scene.training.epochs > 0).then(|| {
            Trainer::new(Restricted::clone(&machine), &pictures.training, scene.training, seed)
        });
        let next = Moment {
            step: 0,
            epoch: 0,
            trained: Rc::new(Trained { machine: machine.clone(), errors: [0.0; 2] }),
            dreams: fresh_dreams(visible, seed),
            dreamt: None,
            kept: None,
            score: Score::default(),
        };
        Self { now: None, next, task: Task::Examine(machine, 0, [0.0; 3]), trainer, guard: None }
    }

    /// Does one task towards the next step, and returns about how many sweeps that took.
    pub fn work(&mut self, context: Context) -> usize {
        match std::mem::replace(&mut self.task, Task::Train) {
            Task::Train => self.train(context),
            Task::Examine(machine, nth, sums) => self.examine(context, machine, nth, sums),
            Task::Complete => self.complete(context),
            Task::Dream(nth) => self.dream(context, nth),
        }
    }

    fn train(&mut self, Context { scene, pictures, .. }: Context) -> usize {
        let trainer = self.trainer.as_mut().expect("training has not ended");
        if !trainer.show(&pictures.training, scene.training.rate_in(self.next.epoch)).is_going() {
            self.next.epoch += 1;
            self.task = Task::Examine(Rc::new(trainer.machine.rounded()), 0, [0.0; 3]);
        }
        1 + scene.training.k
    }

    fn examine(
        &mut self,
        context: Context,
        machine: Rc<Restricted>,
        nth: usize,
        mut sums: [f64; 3],
    ) -> usize {
        let (seen, tests) = (&context.pictures.seen, context.pictures.tests());
        let (group, at) = nth.checked_sub(seen.len()).map_or((0, nth), |at| (1, at));
        let pictures = [&seen[..], tests][group];
        let Some(picture) = pictures.get(at) else {
            let [errors @ .., loss] = sums;
            self.admit(context, Trained { machine, errors }, loss);
            return 1;
        };
        let (wrong, loss) = mismatch(&context.reconstruct(&machine, picture, at), picture);
        sums[group] += wrong / pictures.len() as f64;
        if group == 0 {
            sums[2] += loss / pictures.len() as f64;
        }
        self.task = Task::Examine(machine, nth + 1, sums);
        2
    }

    fn admit(&mut self, Context { scene, seed, .. }: Context, trained: Trained, loss: f64) {
        let (largest, trained, next) =
            (trained.machine.largest(), Rc::new(trained), &mut self.next);
        let guard = self.guard.get_or_insert_with(|| Guard::new(trained.clone(), loss, MARGIN));
        next.trained = guard.admit(next.epoch, trained, loss, largest);
        next.kept = guard.kept();
        if next.kept.is_some() || next.epoch == scene.training.epochs {
            // Dreams begin anew, so that saved weights dream as they did after their training.
            (next.dreams, next.dreamt) = (fresh_dreams(scene.visible(), seed), Some(0));
            (self.trainer, self.task) = (None, Task::Complete);
        } else if next.epoch == 0 {
            self.show();
        } else {
            self.task = Task::Dream(0);
        }
    }

    fn complete(&mut self, context: Context) -> usize {
        let (score, pictures) = (&mut self.next.score, context.pictures);
        let nth = score.completions.len();
        let Some(picture) = pictures.tests().get(nth) else {
            self.show();
            return 1;
        };
        let cue = half_blanked(picture);
        let chances = context.complete(&self.next.trained.machine, &cue, nth);
        score.blank_cells += cue.len() - cue.known().count();
        score.mistakes += mistakes(&chances, &cue, picture);
        score.mean_mistakes += mistakes(pictures.mean.cells(0), &cue, picture);
        score.strokes.push(Rc::new(strokes(&chances, pictures.ink())));
        score.completions.push(Rc::new(Bits::from_fn(cue.len(), |i| chances[i] > 0.5)));
        self.task = Task::Complete;
        COMPLETION_SWEEPS
    }

    fn dream(&mut self, context: Context, nth: usize) -> usize {
        let next = &mut self.next;
        let left = next.dreamt.map_or(u64::MAX, |dreamt| context.scene.schedule.sweeps - dreamt);
        let sweeps = left.min(SWEEPS_IN_A_STEP);
        let Some(dream) = next.dreams.get_mut(nth) else {
            next.dreamt = next.dreamt.map(|dreamt| dreamt + sweeps);
            self.show();
            return 1;
        };
        for sweep in 1..=sweeps {
            let chances = next.trained.machine.sweep(&mut dream.state, &mut dream.random);
            if sweep == sweeps {
                dream.chances = Greys::new(chances.cells(0));
            }
        }
        self.task = Task::Dream(nth + 1);
        sweeps as usize
    }

    fn show(&mut self) {
        self.now = Some(self.next.clone());
        self.next.step += 1;
        self.task = if self.trainer.is_some() { Task::Train } else { Task::Dream(0) };
    }
}
