//! The result, for programs and for a terminal.

use super::Optimise;
use crate::labs::optimise::report::{Best, Compared, Report, on_in};
use crate::labs::optimise::settings::{Method, OptimiseSettings};
use crate::runtime::json::Choice;
use crate::words::count;

/// A terminal is not shown the answer to a problem with more squares or vertices than this.
const MOST_SHOWN: usize = 400;
/// Vertices or variables on a line.
const LINE: usize = 40;

pub fn report(lab: &Optimise) -> Report {
    let (scene, network) = (lab.scene(), &lab.solver.network);
    let runs: Vec<_> = lab.outcomes(scene.method).cloned().collect();
    let best = lab.tally(scene.method).best(scene.problem);
    let compared = |&method: &Method| {
        let tally = lab.tally(method);
        Compared {
            method: method.name().to_owned(),
            runs: tally.runs.len(),
            valid: tally.valid().count(),
            mean: tally.mean(),
            best: tally.best(scene.problem).map(|(_, value)| value),
        }
    };
    let pairs = (0..network.neurons()).flat_map(|i| {
        network.row(i).filter(move |&(j, _)| i < j).map(move |(j, weight)| (i, j, weight))
    });
    Report {
        best: best.map(|(run, value)| Best {
            run,
            valid: true,
            state: runs[run].state.clone(),
            value,
        }),
        runs,
        compared: scene.compare.then(|| Method::ALL.iter().map(compared).collect()),
        weights: lab.extras.contains(&"weights").then(|| network.matrix()),
        connections: lab.extras.contains(&"connections").then(|| pairs.collect()),
        biases: (!lab.extras.is_empty()).then(|| network.biases.clone()),
    }
}

pub fn summary(lab: &Optimise) -> String {
    let (scene, network) = (lab.scene(), &lab.solver.network);
    let (neurons, connections) =
        (count(network.neurons(), "neuron"), count(network.connections(), "connection"));
    let size = format!("The network has {neurons} and {connections}.\n");
    let best = lab.tally(scene.method).best(scene.problem).map_or(scene.replay, |(run, _)| run);
    match lab.outcomes(scene.method).nth(best).filter(|_| scene.sites() <= MOST_SHOWN) {
        Some(run) => size + &answer(scene, &on_in(&run.state)),
        None => size,
    }
}

/// A state in the problem's own terms, as lines of text.
fn answer(scene: &OptimiseSettings, on: &[bool]) -> String {
    let mark = |pick: &Option<usize>| match pick {
        Some(1) if scene.problem.is_board() => scene.piece()[..1].to_uppercase(),
        _ if scene.problem.is_board() => ".".to_owned(),
        Some(number) => number.to_string(),
        None => "?".to_owned(),
    };
    let line =
        |picks: &[Option<usize>]| picks.iter().map(mark).collect::<Vec<_>>().join(" ") + "\n";
    scene.picks(on).chunks(scene.squares_across().unwrap_or(LINE)).map(line).collect()
}
