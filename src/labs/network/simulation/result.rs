//! The network lab's result, for programs and for terminals.

use super::Network;
use crate::error::{Error, Result};
use crate::labs::network::model::atlas::{Atlas, Code, Entry, cells};
use crate::labs::network::model::circuit::AT_REST;
use crate::labs::network::model::run::Run;
use crate::labs::network::report::{Report, State};
use crate::labs::network::settings::NetworkSettings;
use crate::math::bits::Bits;
use crate::math::cells::Cells;
use crate::math::hopfield::recognise::{Match, recognise};
use crate::math::hopfield::run::Outcome;
use crate::runtime::hopfield::measures;
use crate::runtime::hopfield::report::{self as hopfield, Moment};
use crate::runtime::hopfield::settings::Cue;
use crate::runtime::hopfield::simulation::Memory;
use crate::runtime::json::Choice;
use crate::runtime::simulation::Simulation;
use crate::words::decimal;

/// An output this near the middle is on neither side: a run that decays to it stops short.
const UNDECIDED: f64 = 1000.0 * AT_REST;

pub fn check_extras(scene: &NetworkSettings, extras: &[&str]) -> Result<()> {
    let listed = extras.iter().find(|extra| extra.ends_with("states"));
    if let Some(extra) = listed.filter(|_| !scene.activation.is_two_state()) {
        return Err(Error::new(
            format!("show {extra}"),
            format!("{} neurons have infinitely many states", scene.activation.name()),
            "Use \"sign\" or \"binary\" neurons, or don't ask for this field",
        ));
    }
    Memory::check_extras(&scene.memory, extras)
}

impl Network {
    /// The side of the middle that each output is on.
    pub(super) fn sides(&self, values: &[f64]) -> Cells {
        let activation = self.scene.activation;
        let side = |&value: &f64| {
            activation.cell(value) * i8::from(activation.bipolar(value).abs() > UNDECIDED)
        };
        Cells::from_signs(&values.iter().map(side).collect::<Vec<_>>())
    }

    pub(super) fn recognised(&self, run: &Run) -> Match {
        recognise(&self.sides(run.values()), &self.memory.stored())
    }

    fn overlaps(&self, values: &[f64]) -> Vec<f64> {
        let overlap = |pattern: &Bits| {
            let levels = values.iter().map(|&value| self.scene.activation.bipolar(value));
            let terms = levels.enumerate().map(|(i, level)| level * f64::from(pattern.sign(i)));
            terms.sum::<f64>() / pattern.len() as f64
        };
        self.memory.patterns().iter().map(|pattern| overlap(pattern)).collect()
    }

    /// The atlas, if the result is to have this field of it.
    fn atlas_for(&self, field: &str) -> Option<&Atlas> {
        self.survey.atlas.as_deref().filter(|_| self.extras.contains(&field))
    }
}

pub fn report(network: &Network) -> Report {
    Report {
        network: network
            .run
            .as_ref()
            .map_or_else(|| of_signs(network), |run| of_values(network, run)),
        states: network.atlas_for("states").map(states),
    }
}

fn of_signs(network: &Network) -> hopfield::Report {
    let mut report = network.memory.result();
    let traced = report.trace.iter_mut().flatten().map(|moment| &mut moment.energy);
    for energy in traced.chain([&mut report.energy]) {
        *energy *= network.circuit().notation.energy_scale();
    }
    report
}

fn of_values(network: &Network, run: &Run) -> hopfield::Report {
    let (circuit, asked) = (network.circuit(), |field| network.extras.contains(&field));
    let moment = |(values, energy): &(Vec<f64>, f64)| Moment {
        state: network.sides(values).to_string(),
        values: Some(values.clone()),
        energy: *energy,
    };
    // After a step back, the trace is known further than the present step.
    let so_far = (run.steps() / run.steps_per_sweep()) as usize + 1;
    let stable_states = |atlas: &Atlas| {
        let stable = coded(atlas).filter(|(_, entry)| entry.restless == 0);
        stable.map(|(code, _)| text(atlas, code)).collect()
    };
    let rows = || circuit.weights.chunks(circuit.neurons()).map(<[f64]>::to_vec).collect();
    hopfield::Report {
        outcome: run.outcome().map(Outcome::ending),
        period: run.outcome().and_then(Outcome::period),
        state: network.sides(run.values()).to_string(),
        values: Some(run.values().to_vec()),
        energy: network.energy(),
        sweeps: run.sweeps_with_change(),
        overlaps: network.overlaps(run.values()),
        mean_overlaps: network.overlaps(&run.mean_values()),
        stable_patterns: network.held(),
        matched: network.recognised(run).into(),
        converged: network.memory.converged(),
        training: network.memory.record().map(|record| record.report()),
        weights: asked("weights").then(rows),
        fields: asked("fields").then(|| circuit.fields(run.values())),
        trace: asked("trace").then(|| network.trace.iter().take(so_far).map(moment).collect()),
        stable_states: network.atlas_for("stable_states").map(stable_states),
        ..hopfield::Report::default()
    }
}

/// Graded outputs never quite reach a pattern, so recall is exact once each is on its side.
pub fn measured(network: &Network, name: &str) -> Option<f64> {
    let (report, memory) = (report(network).network, &network.scene.memory);
    match memory.cue {
        Cue::Pattern(cued) if name == "exact" => {
            let pattern = Cells::from(Bits::clone(&network.memory.patterns()[cued]));
            Some((report.state == pattern.to_string()).into())
        }
        _ => measures::measured(&report, memory, name),
    }
}

fn coded(atlas: &Atlas) -> impl Iterator<Item = (Code, &Entry)> {
    (0..=Code::MAX).zip(&atlas.entries)
}

fn text(atlas: &Atlas, code: Code) -> String {
    cells(atlas.neurons, code).to_string()
}

fn states(atlas: &Atlas) -> Vec<State> {
    let row = |(code, entry): (Code, &Entry)| State {
        state: text(atlas, code),
        energy: entry.energy,
        successor: text(atlas, entry.successor),
        attractor: text(atlas, atlas.attractor(code).state),
        period: atlas.attractor(code).period,
    };
    coded(atlas).map(row).collect()
}

pub fn summary(network: &Network, run: &Run) -> String {
    let values: Vec<String> = run.values().iter().map(|&value| decimal(value)).collect();
    format!("Outputs: {}\nEnergy: {}", values.join(", "), decimal(network.energy()))
}
