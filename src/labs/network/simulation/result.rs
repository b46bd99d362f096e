//! The network lab's result, for programs and for terminals.

use serde_json::Value;

use super::Network;
use crate::error::{Error, Result};
use crate::labs::network::model::atlas::{Atlas, Code, Entry, cells};
use crate::labs::network::model::circuit::AT_REST;
use crate::labs::network::model::run::Run;
use crate::labs::network::settings::NetworkSettings;
use crate::math::bits::Bits;
use crate::math::cells::Cells;
use crate::math::hopfield::recognise::{Match, recognise};
use crate::math::hopfield::run::Outcome;
use crate::runtime::hopfield::simulation::Memory;
use crate::runtime::json::{Choice, Object, number, numbers};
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

    fn overlap(&self, run: &Run, pattern: &Bits) -> f64 {
        let levels = run.values().iter().map(|&value| self.scene.activation.bipolar(value));
        let terms = levels.enumerate().map(|(i, level)| level * f64::from(pattern.sign(i)));
        terms.sum::<f64>() / pattern.len() as f64
    }

    fn put_state(&self, values: &[f64], energy: f64, out: &mut Object) {
        out.put("state", self.sides(values).to_string());
        out.put("values", numbers(values.iter().copied()));
        out.put("energy", number(energy));
    }
}

pub fn result(network: &Network) -> Object {
    let mut out = match &network.run {
        Some(run) => of_values(network, run),
        None => network.memory.report(),
    };
    if let Some(atlas) =
        network.survey.atlas.as_ref().filter(|_| network.extras.contains(&"states"))
    {
        out.put("states", states(atlas));
    }
    out
}

fn of_values(network: &Network, run: &Run) -> Object {
    let (mut out, circuit) = (Object::default(), network.circuit());
    run.outcome().unwrap_or(Outcome::Limit).write(&mut out);
    network.put_state(run.values(), network.energy(), &mut out);
    out.put("sweeps", run.sweeps_with_change());
    let patterns = network.memory.patterns().iter();
    out.put("overlaps", numbers(patterns.map(|pattern| network.overlap(run, pattern))));
    out.put("stable_patterns", network.held());
    out.put("match", network.recognised(run).write());
    out.put_unless("converged", network.memory.converged(), None);
    out.put_unless("training", network.memory.record().map(|record| record.write()), None);
    let entry = |(values, energy): &(Vec<f64>, f64)| {
        let mut entry = Object::default();
        network.put_state(values, *energy, &mut entry);
        entry
    };
    let row = |i| numbers(circuit.row(i).iter().copied());
    for &extra in &network.extras {
        let field: Value = match (extra, &network.survey.atlas) {
            ("weights", _) => (0..circuit.neurons()).map(row).collect(),
            ("fields", _) => numbers(circuit.fields(run.values())),
            ("trace", _) => network.trace.iter().map(entry).collect(),
            ("stable_states", Some(atlas)) => {
                let stable = coded(atlas).filter(|(_, entry)| entry.restless == 0);
                stable.map(|(code, _)| text(atlas, code)).collect()
            }
            _ => continue,
        };
        out.put(extra, field);
    }
    out
}

fn coded(atlas: &Atlas) -> impl Iterator<Item = (Code, &Entry)> {
    (0..=Code::MAX).zip(&atlas.entries)
}

fn text(atlas: &Atlas, code: Code) -> String {
    cells(atlas.neurons, code).to_string()
}

fn states(atlas: &Atlas) -> Value {
    let row = |(code, entry): (Code, &Entry)| {
        let (mut out, attractor) = (Object::default(), atlas.attractor(code));
        out.put("state", text(atlas, code));
        out.put("energy", number(entry.energy));
        out.put("successor", text(atlas, entry.successor));
        out.put("attractor", text(atlas, attractor.state));
        out.put("period", attractor.period);
        out
    };
    coded(atlas).map(row).collect()
}

pub fn summary(network: &Network, run: &Run) -> String {
    let values: Vec<String> = run.values().iter().map(|&value| decimal(value)).collect();
    format!("Outputs: {}\nEnergy: {}", values.join(", "), decimal(network.energy()))
}
