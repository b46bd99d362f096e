//! Small documents kept in the browser. Where it refuses them, they last as long as the page.

use std::cell::RefCell;

use serde_json::Value;
use web_sys::Storage;

use crate::ui::browser;

const PREFIX: &str = "hopfield-lab:";

thread_local! {
    static REFUSED: RefCell<Vec<(String, Value)>> = RefCell::default();
}

fn storage() -> Option<Storage> {
    browser::window().local_storage().ok().flatten()
}

/// Whether anything is kept for the page's life only.
pub fn is_refusing() -> bool {
    REFUSED.with_borrow(|refused| !refused.is_empty())
}

/// `null` if there is nothing under the key.
pub fn get(key: &str) -> Value {
    let held =
        REFUSED.with_borrow(|refused| Some(refused.iter().find(|held| held.0 == key)?.1.clone()));
    let stored =
        || serde_json::from_str(&storage()?.get_item(&format!("{PREFIX}{key}")).ok()??).ok();
    held.or_else(stored).unwrap_or_default()
}

/// `null` removes what is under the key.
pub fn set(key: &str, value: Value) {
    let name = format!("{PREFIX}{key}");
    let outcome = storage().map(|storage| match value {
        Value::Null => storage.remove_item(&name),
        _ => storage.set_item(&name, &value.to_string()),
    });
    REFUSED.with_borrow_mut(|refused| {
        refused.retain(|held| held.0 != key);
        if !matches!(outcome, Some(Ok(()))) && !value.is_null() {
            refused.push((key.to_owned(), value));
        }
    });
}

/// The keys that begin with `start`.
pub fn keys(start: &str) -> Vec<String> {
    let mut keys: Vec<String> =
        REFUSED.with_borrow(|refused| refused.iter().map(|held| held.0.clone()).collect());
    if let Some(storage) = storage() {
        let names =
            (0..storage.length().unwrap_or(0)).filter_map(|index| storage.key(index).ok()?);
        let stored: Vec<String> = names
            .filter_map(|name| Some(name.strip_prefix(PREFIX)?.to_owned()))
            .filter(|key| !keys.contains(key))
            .collect();
        keys.extend(stored);
    }
    keys.retain(|key| key.starts_with(start));
    keys
}
