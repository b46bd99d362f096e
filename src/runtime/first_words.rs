//! The titles and notes that examples had when they were first released, where those have since
//! been reworded. Saved scenes still hold them, and the keys of readers' progress depend on them.
//! When you reword an example, add a row `[example, key, text]` unless it has one already.

use serde_json::Value;

use super::catalogue::Catalogue;
use super::json;

const ROWS: &str = include_str!("first_words.json");

/// Whether an example once had this text as its `key`, which is `title` or `notes`.
pub fn contains(key: &str, text: &str) -> bool {
    ROWS.contains(&format!("\"{key}\", {}]", Value::from(text)))
}

/// Where a scene's JSON has an example's present title or notes, puts back the first ones.
pub fn restore(scene: &mut Value, labs: Catalogue) {
    let rows = json::parse(ROWS).unwrap_or_default();
    for row in rows.as_array().into_iter().flatten() {
        let [name, key] = [0, 1].map(|column| row[column].as_str().unwrap_or_default());
        if let Some(text) = scene.get_mut(key)
            && let Ok(example) = labs.example(name)
            && example.json.contains(&format!("\"{key}\": {text}"))
        {
            *text = row[2].clone();
        }
    }
}
