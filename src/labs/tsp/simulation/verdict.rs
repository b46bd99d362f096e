//! What the runs came to, in a student's words.

use super::Tsp;
use super::trials::Tally;
use super::words::{compared, excess, length};
use crate::labs::tsp::limits;
use crate::labs::tsp::model::{Method, Network, Outputs, Readout, Stage};
use crate::labs::tsp::settings::TspSettings;
use crate::runtime::attempt::helps;
use crate::runtime::json::Choice;
use crate::runtime::verdict::{Remedy, Tone, Verdict};
use crate::words::{count, excerpt, grouped, list, percent};

/// More broken rows or columns than this are counted and not named.
const MOST_NAMED: usize = 4;

/// Other starts are tried for about this many multiplications, and at most so many of them.
const TRIED_WORK: u64 = 1 << 28;
const MOST_SEEDS: u64 = 30;
/// Other settings are tried first on a map of at most this many cities.
const TRIED_CITIES: usize = 12;

pub fn verdict(tsp: &Tsp) -> Verdict {
    let Some(network) = &tsp.network else {
        let sentence = match tsp.given() {
            Some(tour) => format!("Your tour measures {}.", judged(tsp, tour.length)),
            None => "The network was not run, and there is no tour to measure.".to_owned(),
        };
        let remedies = vec![Remedy::new("Run the network", "runs", 1)];
        return Verdict { remedies, ..Verdict::new(Tone::Neutral, sentence) };
    };
    let (scene, tallies) = (&tsp.scene, tsp.tallies());
    let found = tsp.trials[0].ending(scene.replay);
    let mut verdict = headline(tsp, &tallies[0]);
    if found.is_none() {
        verdict.details.push(faults(tsp, network));
    }
    verdict.details.extend(network.stage().filter(|_| scene.runs == 1).and_then(rounds));
    if let Some(found) = found.filter(|_| scene.polish) {
        verdict.details.push(match excess(found.polished.length, found.tour.length) {
            Some(0.0) => "Polishing with 2-opt finds nothing to shorten.".to_owned(),
            _ => format!(
                "Polishing with 2-opt, which is not the network’s work, gives {}.",
                length(found.polished.length)
            ),
        });
    }
    if let Some(tour) = tsp.given() {
        let against = tallies[0].best().map(|(_, best)| {
            let whose = if scene.runs == 1 { "the network’s" } else { "the best run’s" };
            format!(", {} {whose}", compared(tour.length, best))
        });
        let (own, against) = (length(tour.length), against.unwrap_or_default());
        verdict.details.push(format!("Your tour measures {own}{against}."));
    }
    for tally in &tallies[1..] {
        verdict.details.push(format!("{}: {} valid.", tally.method.label(), share_valid(tally)));
    }
    verdict.remedies = remedies(tsp, &tallies[0], found.is_some());
    verdict
}

fn share_valid(tally: &Tally) -> String {
    format!("{} of {}", grouped(tally.valid()), count(tally.lengths.len(), "run"))
}

fn headline(tsp: &Tsp, tally: &Tally) -> Verdict {
    let (runs, replay) = (tsp.scene.runs, tsp.scene.replay);
    let Some((_, best)) = tally.best() else {
        return Verdict::new(
            Tone::Failure,
            match runs {
                1 => "The network ended on no valid tour.".to_owned(),
                _ => format!("None of {} runs ended on a valid tour.", grouped(runs)),
            },
        );
    };
    if runs == 1 {
        return Verdict::new(
            Tone::Success,
            format!("Found a tour of length {}.", judged(tsp, best)),
        );
    }
    let sentence = format!(
        "{} ended on a valid tour ({}). The best measures {}.",
        share_valid(tally),
        percent(tally.valid() as f64 / runs as f64),
        judged(tsp, best)
    );
    let (tone, shown) = match tally.lengths[replay] {
        Some(own) => (Tone::Success, format!("measures {}", length(own))),
        None => (Tone::Neutral, "is invalid".to_owned()),
    };
    let details = vec![format!("Run {}, shown here, {shown}.", grouped(replay + 1))];
    Verdict { details, ..Verdict::new(tone, sentence) }
}

/// A length, and how it compares with the best yardstick that the map has.
fn judged(tsp: &Tsp, value: f64) -> String {
    let (own, yardsticks) = (length(value), &tsp.search.found);
    match &yardsticks.optimum {
        Some(best) if excess(value, best.length) == Some(0.0) => {
            format!("{own}, the shortest there is")
        }
        Some(best) => format!("{own}, {} the shortest", compared(value, best.length)),
        None => {
            format!("{own}, {} nearest neighbour’s", compared(value, yardsticks.nearest.length))
        }
    }
}

fn rounds(stage: Stage) -> Option<String> {
    let kept = stage.kept_length.filter(|_| stage.round > 0)?;
    let rounds = count(stage.round, "round");
    Some(match stage.first_length {
        Some(first) if first == kept => {
            format!("The first cooling found it; {rounds} of re-annealing found nothing shorter.")
        }
        first => format!(
            "The first cooling gave {}. Then came {rounds} of re-annealing, each kept only if valid and no longer.",
            first.map_or("no valid tour".to_owned(), length)
        ),
    })
}

/// Which rows and columns of V don't have exactly one neuron on.
fn faults(tsp: &Tsp, network: &Network) -> String {
    let outputs: Outputs = network.outputs();
    let Readout::Invalid { cities, stops } = outputs.readout() else {
        return String::new();
    };
    let all = 0..outputs.cities();
    let (unvisited, repeated): (Vec<usize>, Vec<usize>) =
        cities.iter().partition(|&&city| all.clone().all(|stop| outputs.at(city, stop) <= 0.5));
    let (empty, shared): (Vec<usize>, Vec<usize>) =
        stops.iter().partition(|&&stop| all.clone().all(|city| outputs.at(city, stop) <= 0.5));
    let city = |&city: &usize| excerpt(&tsp.scene.label(city));
    let stop = |&stop: &usize| (stop + 1).to_string();
    let groups: [(Vec<String>, _, _); 4] = [
        (unvisited.iter().map(city).collect(), ["city", "cities"], "never visited"),
        (repeated.iter().map(city).collect(), ["city", "cities"], "visited more than once"),
        (empty.iter().map(stop).collect(), ["stop", "stops"], "empty"),
        (shared.iter().map(stop).collect(), ["stop", "stops"], "shared by several cities"),
    ];
    let clauses = groups.iter().filter_map(|(names, [one, many], fault)| match names.len() {
        0 => None,
        1 => Some(format!("{one} {} is {fault}", names[0])),
        2..=MOST_NAMED => Some(format!("{many} {} are {fault}", list(names, "and"))),
        number => Some(format!("{number} {many} are {fault}")),
    });
    format!("Nothing is repaired: {}.", clauses.collect::<Vec<_>>().join("; "))
}

fn remedies(tsp: &Tsp, tally: &Tally, valid: bool) -> Vec<Remedy> {
    let (scene, mut remedies) = (&tsp.scene, Vec::new());
    let shown = tally.lengths[scene.replay];
    if let Some((run, _)) = tally.best().filter(|&(_, best)| Some(best) != shown) {
        remedies.push(Remedy::new("Replay the best run", "replay", run));
    }
    if valid || tally.valid() > 0 {
        return remedies;
    }
    let n = scene.size();
    let is_valid = |other: &Tsp| other.trials[0].ending(0).is_some();
    if let Some(network) = tsp.network.as_ref().filter(|_| scene.runs == 1) {
        let tries = TRIED_WORK / (u64::from(network.steps()).max(1) * (n * n * (n + 50)) as u64);
        let mut seeds = (1..=tries.clamp(1, MOST_SEEDS)).map(|by| (tsp.seed + by) % limits::SEED);
        let seed = seeds.find(|&seed| helps(scene, seed, tries > 0, is_valid));
        remedies.extend(seed.map(|seed| Remedy::new("Try another start", "seed", seed)));
    }
    let works = |changed: &TspSettings| {
        helps(changed, tsp.seed, scene.runs == 1 && n <= TRIED_CITIES, is_valid)
    };
    let plain = TspSettings { parameters: Vec::new(), ..scene.clone() };
    if plain != *scene && works(&plain) {
        remedies.push(Remedy::new("Use the default parameters", "parameters", "null"));
    }
    if scene.method != Method::Annealed && works(&TspSettings { method: Method::Annealed, ..plain })
    {
        let mut remedy = Remedy::new("Use the annealed network", "method", "annealed");
        if !scene.parameters.is_empty() {
            remedy = remedy.and("parameters", "null");
        }
        for (key, value) in &scene.parameters {
            remedy = remedy.and(&format!("other_parameters.{}.{key}", scene.method.name()), value);
        }
        remedies.push(remedy);
    }
    remedies
}
