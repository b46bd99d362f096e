//! The memory lab's networks side by side: one for the scene's rule, and one for each rule that
//! it is compared with. All start from the same noisy cue and keep in step.

use crate::error::Result;
use crate::math::cells::Cells;
use crate::runtime::hopfield::report::Report;
use crate::runtime::hopfield::settings::HopfieldSettings;
use crate::runtime::hopfield::simulation::Memory;
use crate::runtime::hopfield::simulation::diagnosis::Case;
use crate::runtime::hopfield::simulation::frame::{Analysis, Compared, Frame};
use crate::runtime::json::Choice;
use crate::runtime::landscape::{Mapping, Met, Request};
use crate::runtime::scene::Scene;
use crate::runtime::simulation::{Clock, Simulation, WorkStatus};
use crate::runtime::trials::Lender;
use crate::runtime::verdict::{Tone, Verdict};
use crate::words::{count, list};

/// Once the scene's own network has ended, the others are played this much faster.
const SPEED_UP: f64 = 5.0;

pub struct Comparison {
    /// The scene's own comes first.
    networks: Vec<Memory>,
}

impl Memory {
    fn rule_name(&self) -> &'static str {
        self.scene.learning.rule.name()
    }

    fn standing(&self) -> Compared {
        let case = Case::new(self, self.run());
        let recalled = self.run().outcome().map(|_| case.tone() == Tone::Success);
        Compared { cells: self.shown().clone(), caption: case.caption(), recalled }
    }

    /// How many stored patterns are stable.
    fn held(&self) -> usize {
        self.scene.stored().filter(|(index, _)| self.survey.unstable_cells[*index] == 0).count()
    }
}

impl Comparison {
    fn own(&self) -> &Memory {
        &self.networks[0]
    }

    /// All the networks, if there is anything to compare.
    fn compared(&self) -> impl Iterator<Item = &Memory> {
        self.networks.iter().filter(|_| self.networks.len() > 1)
    }

    fn ranking(&self) -> Option<String> {
        let rules = |recalled: bool| -> Vec<&str> {
            let networks = self.compared().filter(|it| it.standing().recalled == Some(recalled));
            networks.map(Memory::rule_name).collect()
        };
        Some(match (&rules(true)[..], &rules(false)[..]) {
            ([], []) => return None,
            ([], _) => "None of these rules settled on the cued pattern.".to_owned(),
            (_, []) => "All these rules recalled it.".to_owned(),
            (won, lost) => format!(
                "Recall succeeded under {}, and failed under {}.",
                list(won, "and"),
                list(lost, "and")
            ),
        })
    }
}

impl Simulation for Comparison {
    type Settings = HopfieldSettings;
    type Checkpoint = Vec<<Memory as Simulation>::Checkpoint>;
    type Frame = Frame;
    type Analysis = Analysis;
    type Report = Report;

    const EXTRAS: &[&str] = Memory::EXTRAS;
    const FIELDS: &[&str] = Memory::FIELDS;

    fn check_extras(scene: &HopfieldSettings, extras: &[&str]) -> Result<()> {
        Memory::check_extras(scene, extras)
    }

    fn new(
        scene: &HopfieldSettings,
        seed: u64,
        extras: &[&'static str],
        previous: Option<Self>,
    ) -> Self {
        let mut old = previous.map(|old| old.networks).unwrap_or_default();
        let network = |rule| {
            let same = old.iter().position(|old| old.scene.learning.rule == rule);
            let previous = same.map(|at| old.swap_remove(at));
            // The scene's own keeps the comparison, whose limits its remedies must respect.
            let (scene, extras) = match rule == scene.learning.rule {
                true => (scene, extras),
                false => (&scene.under(rule), &[][..]),
            };
            Memory::new(scene, seed, extras, previous)
                .with_cues(|| Scene { seed, ..Scene::of(scene.clone()) })
        };
        Self { networks: scene.rules().map(network).collect() }
    }

    fn prepare(&mut self) -> Result<WorkStatus> {
        let Some(at) = self.networks.iter().position(|network| network.recall.is_none()) else {
            return Ok(WorkStatus::DONE);
        };
        let (last, network) = (at + 1 == self.networks.len(), &mut self.networks[at]);
        match network.prepare() {
            Ok(WorkStatus::Done(())) if !last => Ok(WorkStatus::at("Storing the patterns", 1.0)),
            Err(error) if at > 0 => Err(error.within(format!("compare, {}", network.rule_name()))),
            progress => progress,
        }
    }

    fn clock(&self) -> Clock {
        let mut own = self.own().clock();
        if own.ended && own.steps_per_sweep > 1 && self.own().scene.temperature == 0.0 {
            own.pace *= SPEED_UP;
        }
        self.networks[1..].iter().map(Memory::clock).fold(own, |all, one| Clock {
            step: all.step.max(one.step),
            ended: all.ended && one.ended,
            ..all
        })
    }

    fn last_step(&self) -> Option<u64> {
        self.own().last_step()
    }

    fn advance(&mut self, until: u64) -> bool {
        // Each gets a piece of work, so that none is seen to lag.
        self.networks
            .iter_mut()
            .map(|network| network.advance(until))
            .filter(|there| !there)
            .count()
            == 0
    }

    fn checkpoint(&self) -> Self::Checkpoint {
        self.networks.iter().map(Memory::checkpoint).collect()
    }

    fn checkpoint_bytes(&self) -> usize {
        self.networks.iter().map(Memory::checkpoint_bytes).sum()
    }

    fn restore(&mut self, checkpoint: &Self::Checkpoint) {
        self.networks.iter_mut().zip(checkpoint).for_each(|(network, own)| network.restore(own));
    }

    fn measure(&self) -> Vec<f64> {
        self.own().measure()
    }

    fn survey(&mut self) -> WorkStatus {
        self.networks
            .iter_mut()
            .map(Memory::survey)
            .find(WorkStatus::is_going)
            .unwrap_or(WorkStatus::DONE)
    }

    fn lender(&mut self) -> Option<&mut dyn Lender> {
        // With several, the result could not be given before all are surveyed.
        let [alone] = &mut self.networks[..] else { return None };
        alone.lender()
    }

    fn focus(&mut self, on: Option<usize>) -> bool {
        self.networks[0].focus(on)
    }

    fn mapping(&self, request: Request, met: Met) -> Option<Box<dyn Mapping>> {
        self.own().mapping(request, met)
    }

    fn position(&self) -> Cells {
        self.own().position()
    }

    fn frame(&mut self) -> Frame {
        let compared = self.compared().map(Memory::standing).collect();
        Frame { compared, ..self.networks[0].frame() }
    }

    fn analysis(&mut self) -> Analysis {
        let records = self.networks.iter().filter_map(Memory::record).collect();
        let held = self.compared().map(Memory::held).collect();
        Analysis { records, held, ..self.networks[0].analysis() }
    }

    fn verdict(&self) -> Verdict {
        let mut verdict = self.own().verdict();
        if let Some(ranking) = self.ranking() {
            let (first, rest) = verdict.sentence.split_at(1);
            verdict.sentence =
                format!("Under {}, {}{rest}", self.own().rule_name(), first.to_ascii_lowercase());
            let troubles =
                self.networks[1..].iter().filter_map(|network| network.record()?.trouble());
            verdict.details.splice(..0, [ranking]);
            verdict.details.extend(troubles);
        }
        verdict
    }

    fn report(&self) -> Report {
        let entry = |network: &Memory| Report {
            rule: Some(network.rule_name().to_owned()),
            ..network.basic_result()
        };
        let compare: Vec<Report> = self.compared().map(entry).collect();
        Report { compare: (!compare.is_empty()).then_some(compare), ..self.own().result() }
    }

    fn measured(&self, name: &str) -> Option<f64> {
        self.own().measured(name)
    }

    fn summary(&self) -> String {
        let stored = count(self.own().scene.stored().count(), "pattern");
        let line = |network: &Memory| {
            let (rule, caption, held) =
                (network.rule_name(), network.standing().caption, network.held());
            format!("\n{rule:<11} {held} of {stored} stable; ended on: {caption}")
        };
        let table: String = self.compared().map(line).collect();
        [self.own().summary(), table].join("\n").trim_end().to_owned()
    }
}
