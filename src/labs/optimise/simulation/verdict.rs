//! What the runs came to, and why one ended on a state that is not valid.

use super::Optimise;
use crate::labs::optimise::model::problem::Broken;
use crate::labs::optimise::settings::words::written;
use crate::labs::optimise::settings::{Method, OptimiseSettings, ProblemKind};
use crate::runtime::json::Choice;
use crate::runtime::settings::Settings;
use crate::runtime::verdict::{Remedy, Tone, Verdict};
use crate::words::{count, grouped, list};

/// How many broken constraints are named, and how many chosen neurons.
const NAMED: usize = 3;
const LISTED: usize = 8;

pub fn verdict(lab: &Optimise) -> Verdict {
    let scene = lab.scene();
    if let Some(clash) = scene.contradiction() {
        return Verdict::new(Tone::Failure, format!("There is no solution: {clash}."));
    }
    let on = lab.run.state(&lab.solver.network);
    let mut verdict = match &lab.solver.problem.broken(&on)[..] {
        [] => Verdict::new(Tone::Success, success(lab, &on)),
        broken => failure(lab, &on, broken),
    };
    let others = scene.methods().iter().filter(|&&method| method != scene.method);
    let mut first: Vec<String> = others.map(|&method| of_all(lab, method)).collect();
    if scene.runs > 1 {
        let own = std::mem::replace(&mut verdict.sentence, of_all(lab, scene.method));
        first.push(format!("Run {}: {own}", scene.replay + 1));
        verdict.tone = match lab.tally(scene.method).valid().count() {
            0 => Tone::Failure,
            valid if 2 * valid < scene.runs => Tone::Neutral,
            _ => Tone::Success,
        };
    }
    verdict.details.splice(..0, first);
    verdict
}

fn success(lab: &Optimise, on: &[bool]) -> String {
    let (scene, sweeps) = (lab.scene(), count(lab.run.sweeps, "sweep"));
    let value = written(lab.solver.problem.value(on));
    match scene.problem {
        ProblemKind::Rooks | ProblemKind::Queens => {
            format!(
                "Placed {} in {sweeps}, and none attacks another.",
                count(scene.size, scene.piece())
            )
        }
        ProblemKind::Sudoku => format!("Solved the Sudoku in {sweeps}."),
        ProblemKind::Colouring => {
            let is_used =
                |&colour: &usize| on.iter().skip(colour).step_by(scene.colours).any(|&on| on);
            let colours = count((0..scene.colours).filter(is_used).count(), "colour");
            format!("Coloured the graph with {colours} in {sweeps}.")
        }
        ProblemKind::MaxCut => {
            let cut = scene.edges.iter().filter(|edge| on[edge.0 as usize] != on[edge.1 as usize]);
            let (cut, edges) = (grouped(cut.count()), count(scene.edges.len(), "edge"));
            format!("Found a cut of weight {value}. It crosses {cut} of {edges}.")
        }
        ProblemKind::Qubo => {
            let ones = grouped(on.iter().filter(|&&on| on).count());
            format!(
                "Settled on xᵀQx = {value}, with {ones} of {} at 1.",
                count(on.len(), "variable")
            )
        }
        ProblemKind::Custom => {
            let names: Vec<_> =
                (0..on.len()).filter(|&i| on[i]).map(|i| scene.site_name(i)).collect();
            let chosen = match names.len() {
                1..=LISTED => list(&names, "and"),
                many => count(many, "neuron"),
            };
            format!("Met every constraint at a cost of {value}, with {chosen} on.")
        }
    }
}

fn failure(lab: &Optimise, on: &[bool], broken: &[Broken]) -> Verdict {
    let (scene, problem) = (lab.scene(), &lab.solver.problem);
    let terms = scene.problem.terms();
    let fault = |&Broken { term, group }: &Broken| {
        let neurons = problem.terms[term].groups[group].iter().copied();
        scene.fault(terms[term], group, &neurons.filter(|&it| on[it as usize]).collect::<Vec<_>>())
    };
    let faults: Vec<_> = broken.iter().take(NAMED).map(fault).collect();
    let which = if broken.len() > NAMED { "Among them" } else { "Broken" };
    let (cause, remedies) = diagnosis(scene, broken);
    Verdict {
        tone: Tone::Failure,
        sentence: format!(
            "Ended on a state that is not valid, with {}.",
            count(broken.len(), "broken constraint")
        ),
        details: vec![format!("{which}: {}.", faults.join("; ")), cause.to_owned()],
        remedies: remedies.into_iter().flatten().collect(),
    }
}

/// The likely cause, and those remedies that the limits allow.
fn diagnosis(scene: &OptimiseSettings, broken: &[Broken]) -> (&'static str, Vec<Option<Remedy>>) {
    let offer = |change: &dyn Fn(&mut OptimiseSettings), remedy: Remedy| {
        let mut changed = scene.clone();
        change(&mut changed);
        changed.check().ok().map(|()| remedy)
    };
    let is_custom = scene.problem == ProblemKind::Custom;
    // No choice of neurons saves more than all the costs together.
    let enough = 1.0 + scene.costs.iter().map(|cost| cost.abs()).sum::<f64>().floor();
    let mut terms = broken.iter().map(|fault| scene.problem.terms()[fault.term]);
    let weak = terms
        .find(|&term| scene.strength(term) == 0.0 || is_custom && scene.strength(term) < enough);
    if let Some(term) = weak {
        let (cause, strength) = match is_custom {
            true => {
                ("Breaking a constraint may save more in costs than it adds in penalty.", enough)
            }
            false => (
                "A constraint of strength 0 is not in the energy.",
                OptimiseSettings::default().strength(term),
            ),
        };
        let remedy = Remedy::new(
            format!("Raise its strength to {}", written(strength)),
            term.path(),
            strength,
        );
        return (cause, vec![offer(&|it| it.strengths.of[term as usize] = strength, remedy)]);
    }
    if scene.problem == ProblemKind::Queens && (2..=3).contains(&scene.size) {
        let larger = offer(&|it| it.size = 4, Remedy::new("Use 4 queens", "size", 4));
        return ("A board of this size has no solution.", vec![larger]);
    }
    if scene.method != Method::Annealed {
        let remedy = Remedy::new("Use annealing", "method", "annealed");
        let cause = "This is a local minimum: no single flip lowers the energy.";
        return (cause, vec![offer(&|it| it.method = Method::Annealed, remedy)]);
    }
    let (sweeps, colours) = (10 * scene.cooling_sweeps(scene.method), scene.colours + 1);
    let slower = offer(
        &|it| it.sweeps = Some(sweeps),
        Remedy::new("Cool ten times more slowly", "sweeps", sweeps),
    );
    let more = offer(
        &|it| it.colours = colours,
        Remedy::new(format!("Allow {colours} colours"), "colours", colours),
    );
    let cause = "The network froze in a local minimum. It can’t tell whether a solution exists.";
    (cause, vec![slower, more.filter(|_| scene.problem == ProblemKind::Colouring)])
}

/// A sentence on all the runs of one method.
fn of_all(lab: &Optimise, method: Method) -> String {
    let (scene, tally, method) = (lab.scene(), lab.tally(method), method.label());
    let runs = count(tally.runs.len(), "run");
    let valid =
        format!("{method}: {} of {runs} ended on a valid state.", grouped(tally.valid().count()));
    let Some(((_, best), mean)) = tally.best(scene.problem).zip(tally.mean()) else {
        return valid;
    };
    let values = format!(
        "best {} is {}, and the mean is {}",
        scene.value_name(),
        written(best),
        written(mean)
    );
    match scene.problem {
        ProblemKind::MaxCut | ProblemKind::Qubo => format!("{method}: in {runs}, the {values}."),
        ProblemKind::Custom => format!("{valid} Their {values}."),
        _ => valid,
    }
}
