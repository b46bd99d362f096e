//! What an edit leaves behind: the piece of work that it replaces, and words that it makes untrue.

use std::collections::BTreeSet;

use serde_json::Value;

use crate::runtime::first_words;
use crate::runtime::parts::Role;
use crate::runtime::scene::Scene;
use crate::runtime::settings::Key;
use crate::runtime::settings::shape::Shape;
use crate::words::percent;

fn is_data(scene: &Scene, key: &Key) -> bool {
    scene.has_role(&key.parts().collect::<Vec<_>>(), |role| role == Role::Data)
}

/// The patterns, pairs, cities or rows that a value holds. A list of numbers is only a setting.
fn items(value: Value) -> Vec<Value> {
    match value {
        Value::Array(items) if !items.iter().any(Value::is_number) => items,
        Value::Object(_) => vec![value],
        _ => Vec::new(),
    }
}

/// Whether an edit within one lab leaves nothing of the data that it changes.
///
/// A control can change every item and replace none: it may resize all patterns, redraw the only
/// one, or add a column to a matrix. A file can't.
pub(super) fn replaces_data(before: &Scene, after: &Scene, from_file: bool) -> bool {
    let is_replaced = |(old, new): (Vec<Value>, Vec<Value>)| {
        let is_matrix = old.iter().all(|row| row.as_array().map(Vec::len) == Some(old.len()));
        if !from_file && (old.len() == 1 || old.len() == new.len() || is_matrix) {
            return false;
        }
        let old: BTreeSet<String> = old.iter().map(Value::to_string).collect();
        !new.iter().any(|item| old.contains(&item.to_string()))
    };
    let keys = before.lab.changed(&after.lab).into_iter().filter(|key| is_data(before, key));
    let mut lists = keys
        .map(|key| (items(before.lab.value(key.name)), items(after.lab.value(key.name))))
        .filter(|(old, _)| !old.is_empty())
        .peekable();
    lists.peek().is_some() && lists.all(is_replaced)
}

/// Whether one of the lab's examples has or had this title, or these notes. `key` says which.
pub(super) fn is_from_example(scene: &Scene, key: &str, text: &str) -> bool {
    let written = format!("\"{key}\": {}", Value::from(text));
    let has = scene.lab.info().examples.iter().any(|it| it.json.contains(&written));
    !text.is_empty() && (has || first_words::contains(key, text))
}

/// Whether a text gives this number, as it is or as a percentage.
fn quotes(text: &str, number: f64) -> bool {
    let forms = [number.to_string(), percent(number)];
    let mut words = text.split(|c: char| !c.is_ascii_digit() && !".%".contains(c));
    words.any(|word| forms.iter().any(|form| form == word.trim_end_matches('.')))
}

/// Words about a scene speak of its data, of how it learns and of which kind of network it is.
/// They outlast another cue, seed or amount, unless they give the amount.
fn outdates(before: &Scene, after: &Scene) -> bool {
    before.lab.changed(&after.lab).into_iter().any(|key| match key.shape {
        _ if key.retrains || is_data(before, key) => true,
        Shape::Names(_) => true,
        Shape::Number { .. } => (before.lab.value(key.name).as_f64())
            .is_some_and(|old| quotes(&before.title, old) || quotes(&before.notes, old)),
        _ => false,
    })
}

/// Drops the title and the notes that an edit has left alone but made untrue: an example's when
/// what they describe changes, and anyone's when the data is `replaced`. A title that the user has
/// `named` stays, as do the words of an author who has restricted the scene.
pub(super) fn drop_untrue_words(before: &Scene, after: &mut Scene, replaced: bool, named: bool) {
    let is_untrue = |key: &str, text: &str| match is_from_example(before, key, text) {
        true => replaced || outdates(before, after),
        false => replaced && !before.view.is_restricted(),
    };
    let title = after.title == before.title && !named && is_untrue("title", &before.title);
    let notes = after.notes == before.notes && is_untrue("notes", &before.notes);
    if title {
        after.title.clear();
    }
    if notes {
        after.notes.clear();
    }
}
