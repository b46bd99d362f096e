//! What to try when a run has not ended well.

use super::Tsp;
use super::trials::Tally;
use crate::labs::tsp::limits;
use crate::labs::tsp::model::Method;
use crate::labs::tsp::settings::TspSettings;
use crate::runtime::attempt::helps;
use crate::runtime::json::Choice;
use crate::runtime::verdict::Remedy;

/// Other starts are tried for about this many multiplications, and at most so many of them.
const TRIED_WORK: u64 = 1 << 28;
const MOST_SEEDS: u64 = 30;
/// Other settings are tried first on a map of at most this many cities.
const TRIED_CITIES: usize = 12;

pub fn remedies(tsp: &Tsp, tally: &Tally) -> Vec<Remedy> {
    let (scene, mut remedies) = (&tsp.scene, Vec::new());
    let shown = tally.lengths[scene.replay];
    if let Some((run, _)) = tally.best().filter(|&(_, best)| Some(best) != shown) {
        remedies.push(Remedy::new("Replay the best run", "replay", run));
    }
    let (n, plain) = (scene.size(), TspSettings { parameters: Vec::new(), ..scene.clone() });
    if tally.forbidden > 0 && scene.method != Method::Multiscale {
        let avoids = |run: &Tsp| run.trials.ending(0).is_some_and(|it| it.forbidden.is_empty());
        let changed = TspSettings { method: Method::Multiscale, ..plain.clone() };
        if helps(&changed, tsp.seed, scene.runs == 1 && n <= TRIED_CITIES, avoids) {
            remedies.push(switch(scene, Method::Multiscale));
        }
    }
    if tally.valid() > 0 {
        return remedies;
    }
    let is_valid = |other: &Tsp| other.trials.ending(0).is_some();
    if let Some(network) = tsp.network.as_ref().filter(|_| scene.runs == 1) {
        let tries = TRIED_WORK / (u64::from(network.steps()).max(1) * (n * n * (n + 50)) as u64);
        let mut seeds = (1..=tries.clamp(1, MOST_SEEDS)).map(|by| (tsp.seed + by) % limits::SEED);
        let seed = seeds.find(|&seed| helps(scene, seed, tries > 0, is_valid));
        remedies.extend(seed.map(|seed| Remedy::new("Try another start", "seed", seed)));
    }
    let works = |changed: &TspSettings| {
        helps(changed, tsp.seed, scene.runs == 1 && n <= TRIED_CITIES, is_valid)
    };
    if plain != *scene && works(&plain) {
        remedies.push(Remedy::new("Use the default parameters", "parameters", "null"));
    }
    if scene.method != Method::Annealed && works(&TspSettings { method: Method::Annealed, ..plain })
    {
        remedies.push(switch(scene, Method::Annealed));
    }
    remedies
}

/// To another method, keeping the present one's parameters for later.
fn switch(scene: &TspSettings, method: Method) -> Remedy {
    let label = format!("Use the {} network", method.name());
    let mut remedy = Remedy::new(&label, "method", method.name());
    if !scene.parameters.is_empty() {
        remedy = remedy.and("parameters", "null");
    }
    for (key, value) in &scene.parameters {
        remedy = remedy.and(&format!("other_parameters.{}.{key}", scene.method.name()), value);
    }
    remedy
}
