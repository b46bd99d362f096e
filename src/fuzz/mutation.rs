//! Changes to a document that leave it valid JSON, which changes to its bytes seldom do.

use std::sync::LazyLock;

use serde_json::Value;

use crate::labs::WITH_ENGINES as LABS;
use crate::math::random::{Random, Stream};

static AWKWARD: LazyLock<Vec<Value>> = LazyLock::new(|| {
    let values = r#"[0, 0, 1, 1, 2, 3, -1, 17, 0.5, 0.999, 1e-9, 1e-300, 5e-324, 1e6, 1e100, -1e100,
        1e300, 4294967296, true, false, null, "", "+", "?", "é<", [], [0], [1, 1], [[]], [[0]],
        [[1e100, -1e100], [1e100, 1e100]], {}]"#;
    serde_json::from_str(values).unwrap()
});

/// Each example's JSON, and the keys of its lab.
static KIN: LazyLock<Vec<(Value, Vec<&str>)>> = LazyLock::new(|| {
    let kin = LABS.examples().map(|it| {
        (
            it.json.parse().unwrap(),
            LABS.scene_of(it).lab.keys().iter().map(|key| key.name).collect(),
        )
    });
    kin.collect()
});

fn pick<'a, T>(items: &'a [T], random: &mut Random) -> &'a T {
    &items[random.below(items.len())]
}

/// Replaces the value, or something inside it.
fn spoil(value: &mut Value, random: &mut Random) {
    let mut inside: Vec<&mut Value> = match value {
        Value::Array(items) => items.iter_mut().collect(),
        Value::Object(members) => members.values_mut().collect(),
        _ => Vec::new(),
    };
    if inside.is_empty() || random.below(4) == 0 {
        *value = pick(&AWKWARD, random).clone();
    } else {
        spoil(inside.swap_remove(random.below(inside.len())), random);
    }
}

/// The JSON with an awkward value somewhere in it; in a scene, under one or two of its lab's keys.
pub fn mutant(json: &[u8], seed: u64) -> Option<String> {
    let mut document: Value = serde_json::from_slice(json).ok()?;
    let random = &mut Random::new(seed, Stream::Editing);
    let kin: Vec<_> = KIN.iter().filter(|(other, _)| other["lab"] == document["lab"]).collect();
    let Some((_, keys)) = kin.first() else {
        spoil(&mut document, random);
        return Some(document.to_string());
    };
    for _ in 0..=random.below(2) {
        let key = *pick(keys, random);
        // Another example's value makes pairs of keys that nobody planned for.
        match pick(&kin, random).0.get(key).filter(|_| random.below(3) == 0) {
            Some(borrowed) => document[key] = borrowed.clone(),
            None => spoil(&mut document[key], random),
        }
    }
    Some(document.to_string())
}
