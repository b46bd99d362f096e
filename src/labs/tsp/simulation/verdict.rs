//! What the runs came to, in a student's words.

use super::Tsp;
use super::remedies::remedies;
use super::trials::{Found, Tally};
use super::words::{compared, excess, length};
use crate::labs::tsp::model::{Network, Outputs, Readout, Stage};
use crate::runtime::json::Choice;
use crate::runtime::verdict::{Remedy, Tone, Verdict};
use crate::words::{count, excerpt, grouped, list, percent};

/// More broken rows or columns than this are counted and not named.
const MOST_NAMED: usize = 4;

pub fn verdict(tsp: &Tsp) -> Verdict {
    let Some(network) = &tsp.network else {
        let sentence = match tsp.given() {
            Some(tour) => format!("Your tour has length {}.", judged(tsp, tour.length)),
            None => "The network was not run, and there is no tour to measure.".to_owned(),
        };
        let remedies = vec![Remedy::new("Run the network", "runs", 1)];
        return Verdict { remedies, ..Verdict::new(Tone::Neutral, sentence) };
    };
    let (scene, tallies) = (&tsp.scene, tsp.trials.tallies());
    let found = tsp.trials.ending(scene.replay);
    let mut verdict = headline(tsp, &tallies[0]);
    if found.is_none() {
        verdict.details.push(faults(tsp, network));
    }
    verdict.details.extend(found.and_then(|found| forbidden_roads(tsp, found)));
    if let Some(run) = network.multiscale().filter(|_| scene.runs == 1) {
        let sizes: Vec<String> = run.sizes().map(grouped).collect();
        verdict.details.extend((sizes.len() > 1).then(|| format!(
            "It was refined on {} levels, from {} clusters to all {} cities. A network’s new order was kept only if it was valid and no longer.",
            sizes.len(), sizes[0], sizes[sizes.len() - 1]
        )));
    }
    verdict.details.extend(network.stage().filter(|_| scene.runs == 1).and_then(rounds));
    if let Some(found) = found.filter(|_| scene.polish) {
        verdict.details.push(match excess(found.polished.length, found.tour.length) {
            Some(0.0) => "2-opt can’t make this tour shorter.".to_owned(),
            _ => format!(
                "2-opt, which is not the network’s work, shortens it to {}.",
                length(found.polished.length)
            ),
        });
    }
    if let Some(tour) = tsp.given() {
        let against = tallies[0].best().map(|(_, best)| {
            let whose =
                if scene.runs == 1 { "the network’s tour" } else { "the best run’s tour" };
            format!(", {} {whose}", compared(tour.length, best))
        });
        let (own, against) = (length(tour.length), against.unwrap_or_default());
        verdict.details.push(format!("Your tour has length {own}{against}."));
    }
    for tally in &tallies[1..] {
        verdict.details.push(format!("{}: {} valid.", tally.method.label(), share_valid(tally)));
    }
    verdict.remedies = remedies(tsp, &tallies[0]);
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
                1 => "The network found no valid tour.".to_owned(),
                _ => format!("None of {} runs ended on a valid tour.", grouped(runs)),
            },
        );
    };
    if runs == 1 && tally.forbidden > 0 {
        let roads = tsp.trials.ending(0).map_or(0, |found| found.forbidden.len());
        let roads = count(roads, "forbidden road");
        let sentence =
            format!("The network’s tour takes {roads}, so its length is {}.", length(best));
        return Verdict::new(Tone::Failure, sentence);
    }
    if runs == 1 {
        return Verdict::new(
            Tone::Success,
            format!("Found a tour of length {}.", judged(tsp, best)),
        );
    }
    let sentence = format!(
        "{} ended on a valid tour ({}). The best has length {}.",
        share_valid(tally),
        percent(tally.valid() as f64 / runs as f64),
        judged(tsp, best)
    );
    let (tone, shown) = match tally.lengths[replay] {
        Some(own) => (Tone::Success, format!("has length {}", length(own))),
        None => (Tone::Neutral, "is invalid".to_owned()),
    };
    let mut details = vec![format!("Run {}, shown here, {shown}.", grouped(replay + 1))];
    if tally.forbidden > 0 {
        let (some, all) = (grouped(tally.forbidden), count(tally.valid(), "valid run"));
        details.insert(0, format!("{some} of the {all} took a forbidden road."));
    }
    let tone = match tally.forbidden {
        0 => tone,
        some if some < tally.valid() => Tone::Neutral,
        _ => Tone::Failure,
    };
    Verdict { details, ..Verdict::new(tone, sentence) }
}

/// A length, and how it compares with the best yardstick that the map has.
fn judged(tsp: &Tsp, value: f64) -> String {
    let (own, yardsticks) = (length(value), &tsp.search.found);
    match &yardsticks.optimum {
        Some(best) if excess(value, best.length) == Some(0.0) => {
            format!("{own}, the shortest there is")
        }
        Some(best) => format!("{own}, {} the shortest tour", compared(value, best.length)),
        None => {
            format!(
                "{own}, {} the nearest-neighbour tour",
                compared(value, yardsticks.nearest.length)
            )
        }
    }
}

/// Which roads of the shown tour the table marks as missing.
fn forbidden_roads(tsp: &Tsp, found: &Found) -> Option<String> {
    let mark = tsp.distances.forbidden().filter(|_| !found.forbidden.is_empty())?.mark;
    let road = |ends: &[usize; 2]| ends.map(|city| excerpt(&tsp.scene.title(city))).join(" to ");
    let mut roads: Vec<String> = found.forbidden.iter().take(MOST_NAMED).map(road).collect();
    if found.forbidden.len() > MOST_NAMED {
        roads.push(format!("{} more", grouped(found.forbidden.len() - MOST_NAMED)));
    }
    Some(format!(
        "The table’s {} is far above its other distances, so it is read as “no road”. This tour still goes from {}.",
        length(mark),
        list(&roads, "and")
    ))
}

fn rounds(stage: Stage) -> Option<String> {
    let kept = stage.kept_length.filter(|_| stage.round > 0)?;
    let rounds = count(stage.round, "round");
    Some(match stage.first_length {
        Some(first) if first == kept => {
            format!(
                "The first cooling found this tour. Annealing parts of it again, in {rounds}, found nothing shorter."
            )
        }
        first => format!(
            "The first cooling gave {}. Then parts of the tour were annealed again in {rounds}. A new order was kept only if it was valid and no longer.",
            first.map_or("no valid tour".to_owned(), |first| format!("length {}", length(first)))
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
    format!(
        "The outputs are not a tour, and nothing repairs them: {}.",
        clauses.collect::<Vec<_>>().join("; ")
    )
}
