//! Paths such as `trace.1.state`, into a result or a setting, and what people call them.

use serde_json::Value;

/// Stands for the length of a list.
pub const COUNT: &str = "count";

/// Paths with `#` for an index, and their labels, in which it counts from 1. Any other path is
/// called by its own words.
const LABELS: &[(&str, &str)] = &[
    ("state", "Final state"),
    ("energy", "Final energy"),
    ("outcome", "How the run ends"),
    ("match.kind", "What the run ends on"),
    ("match.patterns.0", "Pattern that the run ends on"),
    ("sweeps", "Sweeps with a change"),
    ("overlaps", "Final overlaps"),
    ("overlaps.#", "Final overlap with pattern #"),
    ("mean_overlaps.#", "Mean overlap with pattern #"),
    ("stable_patterns.#", "Whether pattern # is stable"),
    ("stable_pairs.#", "Whether pair # is stable"),
    ("stable_states.count", "Number of stable states"),
    ("weights.#.#", "Weight in row #, column #"),
    ("fields", "Final fields"),
    ("fields.#", "Final field of neuron #"),
    ("trace.0.state", "State at the start"),
    ("trace.0.energy", "Energy at the start"),
    ("trace.1.state", "State after one sweep"),
    ("trace.1.energy", "Energy after one sweep"),
    ("trace.2.state", "State after two sweeps"),
    ("trace.2.energy", "Energy after two sweeps"),
    ("x", "Final layer x"),
    ("y", "Final layer y"),
    ("best.length", "Length of the network’s best tour"),
    ("best.tour", "The network’s best tour"),
    ("tour_length", "Length of your tour"),
];

/// The words that results have at some paths, each with the choice that stands for it.
pub fn words(path: &str) -> &'static [(&'static str, &'static str)] {
    if path.ends_with("outcome") {
        &[
            ("stable", "In a stable state"),
            ("cycle", "In a cycle"),
            ("limit", "Still changing at the time limit"),
        ]
    } else if path.ends_with("match.kind") {
        &[
            ("stored", "A stored pattern"),
            ("inverse", "The inverse of a stored pattern"),
            ("mixture", "A mixture of three patterns"),
            ("spurious", "Another spurious state"),
        ]
    } else {
        &[]
    }
}

pub fn label(path: &str) -> String {
    let counted = |step: &str| Some((usize::from(step.parse::<u16>().ok()?) + 1).to_string());
    let steps: Vec<&str> = path.split('.').collect();
    if let ["study", point, "measures", measure, "mean"] = steps[..] {
        let (measure, point) = (measure.replace('_', " "), counted(point).unwrap_or_default());
        return format!("Study: mean {measure} at point {point}");
    }
    let filled = |&(pattern, label): &(&str, &str)| {
        let pattern: Vec<&str> = pattern.split('.').collect();
        let label = (pattern.len() == steps.len()).then(|| label.to_owned())?;
        pattern.iter().zip(&steps).try_fold(label, |label, (wanted, step)| match *wanted {
            "#" => Some(label.replacen('#', &counted(step)?, 1)),
            _ => (wanted == step).then_some(label),
        })
    };
    LABELS.iter().find_map(filled).unwrap_or_else(|| {
        let word = |step: &&str| counted(step).unwrap_or_else(|| step.replace('_', " "));
        let words = crate::words::excerpt(&steps.iter().map(word).collect::<Vec<_>>().join(" "));
        let mut letters = words.chars();
        letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect()
    })
}

/// The first step of a path, and the rest.
pub fn split(path: &str) -> (&str, &str) {
    path.split_once('.').unwrap_or((path, ""))
}

/// `null` counts as absent.
pub fn at(value: &Value, path: &str) -> Option<Value> {
    match (value, split(path)) {
        (Value::Null, _) => None,
        (_, ("", "")) => Some(value.clone()),
        (Value::Array(items), (COUNT, "")) => Some(items.len().into()),
        (Value::Array(items), (index, rest)) => at(items.get(index.parse::<usize>().ok()?)?, rest),
        (_, (key, rest)) => at(value.get(key)?, rest),
    }
}

/// The fields that a run must be asked for, to have these paths in its result.
pub fn fields<'a>(paths: impl Iterator<Item = &'a str>) -> Vec<String> {
    let mut fields: Vec<String> = Vec::new();
    for field in paths.map(|path| split(path).0.to_owned()) {
        if field != "study" && !fields.contains(&field) {
            fields.push(field);
        }
    }
    fields
}
