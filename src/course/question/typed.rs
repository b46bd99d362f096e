//! Values as an author types them in one line: `0.5`, `++-, +--` or `0 1; 1 0`.

use serde_json::{Value, json};

use crate::error::Result;
use crate::runtime::exercise::answer;
use crate::runtime::json::{Node, number};

fn item(text: &str) -> Value {
    let text = text.trim();
    let (value, flag) = (answer::number("", text).ok(), text.parse::<bool>().ok());
    let plain = || text.replace(['−', '–'], "-").replace('—', "--").into();
    value.map(number).or(flag.map(Value::from)).unwrap_or_else(plain)
}

fn list(text: &str) -> Value {
    let words: Vec<Value> = text.split_whitespace().map(item).collect();
    if text.contains(',') {
        text.split(',').filter(|it| !it.trim().is_empty()).map(item).collect()
    } else if words.len() > 1 && words.iter().all(Value::is_number) {
        words.into()
    } else {
        item(text)
    }
}

/// A number, a word or a state; several with commas between them; or rows with semicolons.
pub fn read(text: &str) -> Value {
    match text.contains(';') {
        true => text.split(';').filter(|row| !row.trim().is_empty()).map(list).collect(),
        false => list(text),
    }
}

/// A list of values, or a range such as `0.1 to 0.3 by 0.05`.
pub fn values(text: &str) -> Result<Vec<Value>> {
    let value = match text.split_whitespace().collect::<Vec<_>>()[..] {
        [from, "to", to] => json!({ "from": item(from), "to": item(to) }),
        [from, "to", to, "by", step] => {
            json!({ "from": item(from), "to": item(to), "step": item(step) })
        }
        _ => Some(read(text)).filter(Value::is_array).unwrap_or_else(|| json!([read(text)])),
    };
    super::json::values(&Node::named(&value, "Values"))
}

pub fn write(value: &Value) -> String {
    match value {
        Value::String(text) => text.clone(),
        Value::Array(items) => {
            let between = if value[0].is_array() { "; " } else { ", " };
            items.iter().map(write).collect::<Vec<_>>().join(between)
        }
        other => other.to_string(),
    }
}
