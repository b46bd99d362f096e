//! The flow lab's simulation: the equation is solved first, and a real network is then played
//! beside it.

pub mod frame;
mod network;
mod result;
mod verdict;

use super::model::equation::{Equation, critical_temperature};
use super::model::path::{Path, STEPS_PER_SWEEP};
use super::model::steady::{Search, Steady};
use super::model::{Overlaps, overlaps, size};
use super::report::Report;
use super::settings::FlowSettings;
use crate::error::Result;
use crate::math::hopfield::run::Run;
use crate::math::work::Work;
use crate::runtime::settings::train_alike;
use crate::runtime::simulation::{Clock, Simulation, WorkStatus};
use crate::runtime::verdict::Verdict;
use frame::{Analysis, Frame, Portrait};
use network::{RealNetwork, Storing};

/// The steady overlaps are found at this many even steps of temperature, up to `WARMEST` times
/// the critical one.
pub const TEMPERATURES: usize = 60;
const WARMEST: f64 = 1.5;

pub struct Flow {
    scene: FlowSettings,
    seed: u64,
    extras: Vec<&'static str>,
    equation: Equation,
    critical: Option<f64>,
    path: Path,
    trails: Vec<Path>,
    portrait: Option<Portrait>,
    storing: Option<Storing>,
    network: Option<RealNetwork>,
    step: usize,
    steady: Vec<Steady>,
    search: Option<Search>,
    /// Whether the page has yet to hear of the path.
    unreported: bool,
}

impl Flow {
    fn theory(&self) -> &Overlaps {
        &self.path.points()[self.step]
    }

    fn warmest(&self) -> f64 {
        WARMEST * self.critical.unwrap_or(1.0)
    }

    /// The part of `q` that isn't padding.
    fn listed<'a>(&self, q: &'a Overlaps) -> &'a [f64] {
        &q[..self.scene.patterns()]
    }
}

impl Simulation for Flow {
    type Settings = FlowSettings;
    type Checkpoint = (usize, Option<Run>);
    type Frame = Frame;
    type Analysis = Analysis;
    type Report = Report;

    const EXTRAS: &[&str] = &["trace", "fixed_points", "steady"];
    const FIELDS: &[&str] = &["outcome", "period", "overlaps", "network"];

    fn check_extras(scene: &FlowSettings, extras: &[&str]) -> Result<()> {
        result::check_extras(scene, extras)
    }

    fn new(
        scene: &FlowSettings,
        seed: u64,
        extras: &[&'static str],
        previous: Option<Self>,
    ) -> Self {
        let equation = Equation::new(&scene.mixing, scene.temperature);
        let path = |start: &[f64], time| Path::new(equation.clone(), overlaps(start), time);
        let serves = |old: &Self| train_alike(&old.scene, scene);
        let trail_time = scene.duration.min(frame::LONGEST_TRAIL);
        Self {
            scene: scene.clone(),
            seed,
            extras: extras.to_vec(),
            critical: critical_temperature(&scene.mixing),
            path: path(&scene.start, scene.duration),
            trails: scene.trails.iter().map(|start| path(start, trail_time)).collect(),
            equation,
            portrait: None,
            storing: None,
            network: None,
            step: 0,
            steady: previous.filter(serves).map(|old| old.steady).unwrap_or_default(),
            search: None,
            unreported: true,
        }
    }

    fn prepare(&mut self) -> Result<WorkStatus> {
        let mut paths = std::iter::once(&mut self.path).chain(&mut self.trails);
        if let Some(done) = paths.find_map(|path| path.extend().going()) {
            return Ok(WorkStatus::at("Solving the equation", done));
        }
        if self.scene.neurons > 0 {
            match self.storing.get_or_insert_with(|| Storing::new(&self.scene, self.seed)).advance()
            {
                Work::Going(done) => {
                    return Ok(WorkStatus::at("Storing the patterns", done));
                }
                Work::Done(network) => (self.network, self.storing) = (Some(network), None),
            }
        }
        self.portrait = (self.scene.patterns() == 2).then(|| self.make_portrait());
        Ok(WorkStatus::DONE)
    }

    fn clock(&self) -> Clock {
        let sweeps_a_second = (self.scene.duration / 10.0).clamp(2.0, 20.0);
        Clock {
            step: self.step as u64,
            steps_per_sweep: STEPS_PER_SWEEP as u64,
            pace: sweeps_a_second * STEPS_PER_SWEEP as f64,
            ended: self.step == self.path.steps(),
        }
    }

    fn last_step(&self) -> Option<u64> {
        Some(self.path.steps() as u64)
    }

    fn advance(&mut self, until: u64) -> bool {
        let until = until.min(self.path.steps() as u64) as usize;
        let Some(network) = &mut self.network else {
            self.step = until;
            return true;
        };
        let wanted = self.step < until || network.is_midway();
        if wanted && network.advance(self.step + 1, self.path.time(self.step + 1)) {
            self.step += 1;
        }
        self.step >= until && !network.is_midway()
    }

    fn checkpoint(&self) -> Self::Checkpoint {
        (self.step, self.network.as_ref().map(RealNetwork::checkpoint))
    }

    fn checkpoint_bytes(&self) -> usize {
        5 * self.scene.neurons
    }

    fn restore(&mut self, (step, run): &Self::Checkpoint) {
        self.step = *step;
        if let (Some(network), Some(run)) = (&mut self.network, run) {
            network.restore(run);
        }
    }

    /// Each overlap in theory, followed by the same overlap of the network if there is one.
    fn measure(&self) -> Vec<f64> {
        let real = self.network.as_ref().map(|network| network.history()[self.step]);
        let pair = |(k, &q): (usize, &f64)| std::iter::once(q).chain(real.map(|real| real[k]));
        self.listed(self.theory()).iter().enumerate().flat_map(pair).collect()
    }

    fn survey(&mut self) -> WorkStatus {
        let found = self.steady.len();
        if found == TEMPERATURES {
            return WorkStatus::DONE;
        }
        let temperature = self.warmest() * (found + 1) as f64 / TEMPERATURES as f64;
        let (mixing, start) = (&self.scene.mixing, overlaps(&self.scene.start));
        let search = self.search.get_or_insert_with(|| Search::new(mixing, temperature, start));
        if let Some(steady) = (0..8).find_map(|_| search.advance().done()) {
            self.steady.push(steady);
            self.search = None;
        }
        WorkStatus::at("Trying other temperatures", found as f64 / TEMPERATURES as f64)
    }

    fn has_findings(&self) -> bool {
        self.unreported
    }

    fn frame(&mut self) -> Frame {
        self.make_frame()
    }

    fn analysis(&mut self) -> Analysis {
        self.unreported = false;
        self.make_analysis()
    }

    fn verdict(&self) -> Verdict {
        verdict::verdict(self)
    }

    fn report(&self) -> Report {
        result::report(self)
    }

    fn measured(&self, name: &str) -> Option<f64> {
        match name {
            "overlap" => Some(self.theory()[0]),
            "largest_overlap" => Some(size(self.theory())),
            "period" => self.report().period,
            "network_overlap" => Some(self.network.as_ref()?.history()[self.step][0]),
            "gap" => Some(self.network.as_ref()?.gap(self.path.points(), self.step)),
            _ => None,
        }
    }

    fn summary(&self) -> String {
        result::summary(self)
    }
}
