//! The field lab's simulation.

pub mod frame;
mod verdict;

use std::rc::Rc;

use super::model::dynamics::{Medium, Move, STEPS_PER_SWEEP, State, cuts, mean, walls};
use super::report::Report;
use super::settings::{FieldSettings, Start};
use crate::error::Result;
use crate::math::bits::Bits;
use crate::math::patterns::random_patterns;
use crate::math::random::{Random, Stream};
use crate::math::work::Work;
use crate::runtime::outcome::Ending;
use crate::runtime::simulation::{Clock, Simulation, WorkStatus};
use crate::runtime::verdict::Verdict;
use crate::words::decimal;
use frame::{Frame, History};

/// A field that changes by less than this in a sweep, at every place, has settled.
const SETTLED: f64 = 1e-5;

/// Indices into the measures, which are the free energy, the means of z and of |z|, and then the
/// overlaps.
pub const FREE_ENERGY: usize = 0;
pub const MEAN_SIZE: usize = 2;
pub const FIRST_OVERLAP: usize = 3;

pub struct Field {
    scene: FieldSettings,
    seed: u64,
    with_state: bool,
    patterns: Vec<Rc<Bits>>,
    medium: Medium,
    state: Rc<State>,
    under_way: Option<Move>,
    step: usize,
    /// The moves that have been made of the next step.
    moves: usize,
    /// At the start, after each sweep, and at the end.
    free_energies: Vec<f64>,
    history: History,
}

fn start(scene: &FieldSettings, patterns: &[Rc<Bits>], seed: u64) -> Vec<f64> {
    let mut random = Random::new(seed, Stream::Unknown);
    let value = |i: usize| match (scene.cue, &scene.start) {
        (Some(cue), _) if cue.covers(scene.grid, i) => patterns[cue.pattern].sign(i).into(),
        (_, Start::Random) => 2.0 * random.unit() - 1.0,
        (_, Start::Uniform(z)) => *z,
        (_, Start::Listed(values)) => values[i],
    };
    (0..scene.grid.len()).map(value).collect()
}

/// The last step is shorter, if the duration is not a whole number of them.
fn steps(scene: &FieldSettings) -> usize {
    (scene.duration * STEPS_PER_SWEEP as f64).ceil() as usize
}

impl Field {
    /// Works on the move that is under way.
    fn make_move(&mut self) -> Work<(), ()> {
        if let Some(work) = &mut self.under_way {
            let Work::Done(state) = self.medium.advance(&self.state, work) else {
                return Work::Going(());
            };
            (self.state, self.under_way) = (Rc::new(state), None);
        }
        Work::DONE
    }

    /// Keeps what the present step adds, if the run has not been here before.
    fn record(&mut self) {
        let next = (self.free_energies.len() * STEPS_PER_SWEEP).min(steps(&self.scene));
        if self.step == next
            && self.free_energies.len() <= steps(&self.scene).div_ceil(STEPS_PER_SWEEP)
        {
            self.free_energies.push(self.medium.free_energy(&self.state));
        }
        if self.scene.is_line() {
            self.history.record(self.step, &self.state.z);
        }
    }

    fn mean(&self) -> f64 {
        mean(self.state.z.iter().copied())
    }

    fn mean_size(&self) -> f64 {
        mean(self.state.z.iter().map(|z| z.abs()))
    }

    fn walls(&self) -> Option<usize> {
        self.scene.is_line().then(|| walls(&self.state.z, self.scene.boundary))
    }

    fn has_settled(&self) -> bool {
        self.medium.speed(&self.state) < SETTLED
    }
}

impl Simulation for Field {
    type Settings = FieldSettings;
    type Checkpoint = (usize, Rc<State>);
    type Frame = Frame;
    type Analysis = ();
    type Report = Report;

    const EXTRAS: &[&str] = &["state"];
    const FIELDS: &[&str] = &["outcome", "mean", "free_energy", "walls", "overlaps"];

    fn new(scene: &FieldSettings, seed: u64, extras: &[&'static str], _: Option<Self>) -> Self {
        let patterns = random_patterns(scene.grid.len(), scene.patterns, seed);
        let medium =
            Medium::new(scene.grid, scene.kernel, scene.boundary, scene.coupling, &patterns);
        Self {
            scene: scene.clone(),
            seed,
            with_state: extras.contains(&"state"),
            state: Rc::default(),
            under_way: Some(medium.move_to(start(scene, &patterns, seed))),
            patterns,
            medium,
            step: 0,
            moves: 0,
            free_energies: Vec::new(),
            history: History::new(scene.grid.width, steps(scene)),
        }
    }

    fn prepare(&mut self) -> Result<WorkStatus> {
        if self.make_move().is_going() {
            return Ok(WorkStatus::at("Taking the averages", 0.0));
        }
        self.record();
        Ok(WorkStatus::DONE)
    }

    fn clock(&self) -> Clock {
        let sweeps_a_second = (self.scene.duration / 12.0).clamp(2.0, 60.0);
        Clock {
            step: self.step as u64,
            steps_per_sweep: STEPS_PER_SWEEP as u64,
            pace: sweeps_a_second * STEPS_PER_SWEEP as f64,
            ended: self.step == steps(&self.scene),
        }
    }

    fn last_step(&self) -> Option<u64> {
        Some(steps(&self.scene) as u64)
    }

    /// Works on one move. A step that was begun is always finished.
    fn advance(&mut self, until: u64) -> bool {
        let until = until.min(steps(&self.scene) as u64) as usize;
        if self.under_way.is_none() && self.moves == 0 && self.step >= until {
            return true;
        }
        let cuts = cuts(self.scene.coupling, self.scene.patterns);
        let left = self.scene.duration - self.step as f64 / STEPS_PER_SWEEP as f64;
        let time = left.min(1.0 / STEPS_PER_SWEEP as f64) / cuts as f64;
        self.under_way.get_or_insert_with(|| self.medium.move_on(&self.state, time));
        if self.make_move().is_going() {
            return false;
        }
        self.moves = (self.moves + 1) % cuts;
        if self.moves == 0 {
            self.step += 1;
            self.record();
        }
        self.step >= until && self.moves == 0
    }

    fn checkpoint(&self) -> Self::Checkpoint {
        (self.step, self.state.clone())
    }

    fn checkpoint_bytes(&self) -> usize {
        self.state.bytes()
    }

    fn restore(&mut self, (step, state): &Self::Checkpoint) {
        (self.step, self.state, self.moves, self.under_way) = (*step, state.clone(), 0, None);
    }

    fn measure(&self) -> Vec<f64> {
        let own = vec![self.medium.free_energy(&self.state), self.mean(), self.mean_size()];
        [own, self.medium.overlaps(&self.state)].concat()
    }

    fn frame(&mut self) -> Frame {
        self.make_frame()
    }

    fn analysis(&mut self) {}

    fn verdict(&self) -> Verdict {
        verdict::verdict(self)
    }

    fn report(&self) -> Report {
        let ended = self.clock().ended;
        let recorded =
            if ended { self.free_energies.len() } else { self.step / STEPS_PER_SWEEP + 1 };
        Report {
            outcome: ended.then(|| if self.has_settled() { Ending::Stable } else { Ending::Limit }),
            mean: self.mean(),
            free_energy: self.free_energies[..recorded].to_vec(),
            walls: self.walls(),
            overlaps: (self.scene.patterns > 0).then(|| self.medium.overlaps(&self.state)),
            state: self.with_state.then(|| self.state.z.clone()),
        }
    }

    fn measured(&self, name: &str) -> Option<f64> {
        match name {
            "mean" => Some(self.mean()),
            "mean_size" => Some(self.mean_size()),
            "free_energy" => Some(self.medium.free_energy(&self.state)),
            "walls" => self.walls().map(|walls| walls as f64),
            "overlap" => self
                .medium
                .overlaps(&self.state)
                .get(self.scene.cue.unwrap_or_default().pattern)
                .copied(),
            _ => None,
        }
    }

    fn summary(&self) -> String {
        let [first, last] =
            [self.free_energies[0], self.medium.free_energy(&self.state)].map(decimal);
        let mut text =
            format!("Mean: {}\nFree energy: from {first} to {last}", decimal(self.mean()));
        if self.scene.patterns > 0 {
            let overlaps: Vec<String> =
                self.medium.overlaps(&self.state).into_iter().map(decimal).collect();
            text += &format!("\nOverlaps: {}", overlaps.join(", "));
        }
        text
    }
}
