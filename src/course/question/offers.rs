//! What the editor offers for a scene: things to ask, to show, to vary and to set as a goal.

use serde_json::Value;

use super::facts::{self, RESULT};
use super::{Answer, Runner, network, paths, typed, vary};
use crate::error::Result;
use crate::limits;
use crate::math::random::{Random, Stream};
use crate::runtime::hopfield::settings::HopfieldSettings;
use crate::runtime::parts::Role;
use crate::runtime::scene::Scene;
use crate::runtime::settings::Key;
use crate::runtime::study::suggest::variables;
use crate::words::{decimal, excerpt};

/// Result fields that some labs give on request.
const EXTRAS: [&str; 5] = ["weights", "fields", "stable_states", "trace", "yardsticks"];
/// Of a list in a result, only so many items are offered.
const ITEMS: usize = 16;
const TRACED: usize = 3;

/// A path, with what the page calls it.
pub type Offer = (String, String);

fn offer(key: &Key) -> Offer {
    (key.name.to_owned(), key.label.to_owned())
}

/// The parts of a scene's result that can be asked for, each with its present value.
pub async fn results(scene: &Scene, runner: &dyn Runner) -> Result<Vec<Offer>> {
    let mut result = runner.run(scene, &[]).await?;
    if scene.lab.network().is_none_or(|network| network.grid.len() <= limits::ANSWER_SIDE) {
        let plain = Scene { study: None, ..scene.clone() };
        for extra in EXTRAS {
            // A lab refuses the fields that it does not have.
            if let Ok(mut more) = runner.run(&plain, &[extra.to_owned()]).await {
                result[extra] = more[extra].take();
            }
        }
    }
    let mut offers = Vec::new();
    for (at, point) in result["study"].as_array().into_iter().flatten().enumerate() {
        let settings = point["settings"].as_object().into_iter().flatten();
        let settings: String = settings.map(|(path, value)| format!(", {path} {value}")).collect();
        for (name, measure) in point["measures"].as_object().into_iter().flatten() {
            let label = format!("Study: mean {}{settings}", name.replace('_', " "));
            let label = measure["mean"].as_f64().map(|it| format!("{label} ({})", decimal(it)));
            offers.extend(label.map(|label| (format!("study.{at}.measures.{name}.mean"), label)));
        }
    }
    for (field, value) in result.as_object().into_iter().flatten().filter(|it| it.0 != "study") {
        collect(field, value, &mut offers);
    }
    Ok(offers)
}

fn collect(path: &str, value: &Value, offers: &mut Vec<Offer>) {
    let answer = Answer::of(path, value).ok().filter(|_| !path.ends_with("match.patterns"));
    if let Some(answer) = &answer {
        let shown = match answer {
            _ if path.ends_with("match.patterns.0") => String::new(),
            Answer::Number(value) => format!(" ({})", decimal(*value)),
            Answer::Choice { choices, right } => format!(" ({})", choices[*right].to_lowercase()),
            Answer::State(signs) if signs.len() <= ITEMS => format!(" ({})", typed::write(value)),
            Answer::Text(text) => format!(" ({})", excerpt(text)),
            _ => String::new(),
        };
        offers.push((path.to_owned(), paths::label(path) + &shown));
    }
    let inner = |key: &dyn std::fmt::Display| format!("{path}.{key}");
    match (value, answer) {
        (Value::Array(items), Some(Answer::States(_))) => {
            collect(&inner(&paths::COUNT), &items.len().into(), offers);
        }
        (Value::Array(items), answer) if !items.first().is_some_and(Value::is_array) => {
            let most = match answer {
                Some(Answer::Tour(_) | Answer::Text(_)) => 0,
                _ if path == "trace" => TRACED,
                _ if path.ends_with("match.patterns") => 1,
                _ => ITEMS,
            };
            let items = items.iter().take(most).enumerate();
            items.for_each(|(at, item)| collect(&inner(&at), item, offers));
        }
        (Value::Object(keys), _) => {
            keys.iter().for_each(|(key, value)| collect(&inner(key), value, offers));
        }
        _ => {}
    }
}

/// The scene's cells and lists of numbers: its patterns, weights, cities or cue, say.
pub fn data(scene: &Scene) -> Vec<Offer> {
    let is_large = |network: &HopfieldSettings| {
        network.grid.len() > limits::GIVEN_CELLS || network.pattern_count() > limits::GIVEN_ITEMS
    };
    if scene.lab.network().is_some_and(is_large) {
        return Vec::new();
    }
    let mut random = Random::new(0, Stream::Exercise);
    let is_data = |key: &&Key| {
        let holds_data = scene.has_role(key.panels, |role| role == Role::Data);
        let value = (holds_data || ["cue", "start"].contains(&key.name))
            .then(|| facts::setting(scene, key.name));
        value.flatten().is_some_and(|value| vary::randomised(&value, &mut random) != value)
    };
    let keys = scene.lab.keys().into_iter().filter(is_data);
    keys.map(offer).collect()
}

/// The weights that a small network has learned.
fn learned_weights(scene: &Scene, path: &str) -> Option<Offer> {
    let network = scene.lab.network().filter(|it| it.grid.len() <= limits::ANSWER_SIDE)?;
    (!network.gives_weights()).then(|| (path.to_owned(), "Weights".to_owned()))
}

/// What a student needs to work a network out by hand; nothing for a scene of another kind.
pub fn usual_givens(scene: &Scene) -> Vec<Offer> {
    let Some(network) = scene.lab.network() else {
        return Vec::new();
    };
    let is_needed = |name: &&str| match *name {
        _ if network.grid.len() > network::HAND_NEURONS => false,
        "rule" | "normalize" => !network.gives_weights(),
        "bias" => scene.lab.value(name).as_f64().is_some_and(|bias| bias != 0.0),
        _ => true,
    };
    let names = ["rule", "normalize", "bias", "update", "tie"].into_iter().filter(is_needed);
    let keys = names.filter_map(|name| scene.lab.key(name));
    data(scene).into_iter().chain(keys.map(offer)).collect()
}

/// What can be given under the text.
pub fn givens(scene: &Scene) -> Vec<Offer> {
    let usual = if scene.lab.network().is_some() { usual_givens(scene) } else { data(scene) };
    usual.into_iter().chain(learned_weights(scene, &format!("{RESULT}weights"))).collect()
}

/// The settings that have a value for a text to quote.
pub fn settings(scene: &Scene) -> Vec<Offer> {
    let all = variables(scene).into_iter().filter(|it| facts::setting(scene, &it.path).is_some());
    all.map(|variable| (variable.path, variable.label)).collect()
}

/// The settings that students can be asked to find.
pub fn goals(scene: &Scene) -> Vec<Offer> {
    let tour = scene.lab.key("tour").map(|_| ("tour".to_owned(), "A tour".to_owned()));
    let typed = data(scene).into_iter().chain(settings(scene)).filter(|(path, _)| {
        let answer = Answer::in_scene(scene, path);
        matches!(answer, Some(Answer::Number(_) | Answer::State(_) | Answer::Matrix { .. }))
    });
    tour.into_iter().chain(learned_weights(scene, "weights")).chain(typed).collect()
}
