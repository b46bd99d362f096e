//! The tables of settings as a JSON Schema, as TypeScript types, and as the manual's tables.

use std::collections::BTreeMap;

use serde_json::{Map, Value, json};

use super::Key;
use super::shape::Shape;
use crate::runtime::json::number;
use crate::words::{bound, grouped, list};

/// An object's keys, with their defaults where they have any.
pub struct Keys<'a> {
    pub name: String,
    pub keys: Vec<(&'a Key, Value)>,
    pub required: &'a [&'a str],
}

/// Markdown without its links.
fn plain(help: &str) -> String {
    let mut pieces = help.split("](");
    let mut text = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        text.remove(text.rfind('[').expect("a link has its text"));
        text += piece.split_once(')').map_or(piece, |(_, rest)| rest);
    }
    text
}

fn description(key: &Key) -> String {
    let label = Some(key.label).filter(|&label| label != key.name);
    let default = key.default.map(|words| format!("By default {words}"));
    let sentences = [label.map(str::to_owned), Some(plain(key.help)), default];
    sentences.into_iter().flatten().filter(|it| !it.is_empty()).collect::<Vec<_>>().join(". ")
}

fn of_members(keys: &[Key]) -> Vec<(&Key, Value)> {
    keys.iter().map(|key| (key, Value::Null)).collect()
}

pub fn json_schema(scenes: &[Keys]) -> Value {
    let mut named = Map::new();
    let of = |scene: &Keys| {
        let mut schema = object_schema(&scene.keys, scene.required, &mut named);
        schema["required"] = scene.required.into();
        named.insert(scene.name.clone(), schema);
        json!({ "$ref": format!("#/$defs/{}", scene.name) })
    };
    let any: Value = scenes.iter().map(of).collect();
    let draft = "https://json-schema.org/draft/2020-12/schema";
    json!({ "$schema": draft, "title": "A Hopfield Lab scene", "oneOf": any, "$defs": named })
}

/// `null` stands for any default.
fn object_schema(
    keys: &[(&Key, Value)],
    required: &[&str],
    named: &mut Map<String, Value>,
) -> Value {
    let property = |(key, default): &(&Key, Value)| {
        let mut schema = schema(&key.shape, named);
        if !required.contains(&key.name) {
            schema = json!({ "anyOf": [schema, { "type": "null" }] });
        }
        if !description(key).is_empty() {
            schema["description"] = description(key).into();
        }
        if key.default.is_none() && !default.is_null() {
            schema["default"] = default.clone();
        }
        (key.name, schema)
    };
    let properties: Value = keys.iter().map(property).collect();
    json!({ "type": "object", "properties": properties, "additionalProperties": false })
}

fn schema(shape: &Shape, named: &mut Map<String, Value>) -> Value {
    match shape {
        &Shape::Number { least, most, whole } => {
            let kind = if whole { "integer" } else { "number" };
            json!({ "type": kind, "minimum": number(least), "maximum": number(most) })
        }
        Shape::Flag => json!({ "type": "boolean" }),
        Shape::Null => json!({ "type": "null" }),
        Shape::Any => json!({}),
        Shape::Text(usize::MAX) => json!({ "type": "string" }),
        Shape::Text(most) => json!({ "type": "string", "maxLength": most }),
        Shape::Names(names) => json!({ "enum": names.iter().map(|it| it.0).collect::<Value>() }),
        Shape::List { item, least, most } => {
            json!({ "type": "array", "items": schema(item, named), "minItems": least, "maxItems": most })
        }
        Shape::Object(keys) => object_schema(&of_members(keys), &[], named),
        Shape::Map(item) => {
            json!({ "type": "object", "additionalProperties": schema(item, named) })
        }
        Shape::Either(shapes) => {
            json!({ "anyOf": shapes.iter().map(|it| schema(it, named)).collect::<Value>() })
        }
        Shape::Named(name, shape) => {
            let schema = schema(shape, named);
            named.insert((*name).to_owned(), schema);
            json!({ "$ref": format!("#/$defs/{name}") })
        }
    }
}

pub fn typescript(scenes: &[Keys]) -> String {
    let mut named = BTreeMap::new();
    let names: Vec<&str> = scenes.iter().map(|scene| scene.name.as_str()).collect();
    let mut out = format!("export type Scene =\n  | {};\n", names.join("\n  | "));
    for scene in scenes {
        out += &format!("\nexport interface {} {{\n", scene.name);
        for (key, _) in &scene.keys {
            let comment = Some(description(key)).filter(|it| !it.is_empty());
            out.extend(comment.map(|it| format!("  /** {} */\n", it.replace("*/", "* /"))));
            out += &format!("  {};\n", member(key, scene.required, &mut named));
        }
        out += "}\n";
    }
    out.extend(named.iter().map(|(name, it)| format!("\nexport type {name} = {it};\n")));
    out
}

fn member(key: &Key, required: &[&str], named: &mut BTreeMap<&'static str, String>) -> String {
    let mark = if required.contains(&key.name) { "" } else { "?" };
    let quote = if key.name.contains('-') { "\"" } else { "" };
    format!("{quote}{}{quote}{mark}: {}", key.name, type_of(&key.shape, named))
}

fn type_of(shape: &Shape, named: &mut BTreeMap<&'static str, String>) -> String {
    match shape {
        Shape::Number { .. } => "number".to_owned(),
        Shape::Flag => "boolean".to_owned(),
        Shape::Null => "null".to_owned(),
        Shape::Any => "unknown".to_owned(),
        Shape::Text(_) => "string".to_owned(),
        Shape::Names(names) => {
            names.iter().map(|it| format!("\"{}\"", it.0)).collect::<Vec<_>>().join(" | ")
        }
        Shape::List { item, .. } => format!("Array<{}>", type_of(item, named)),
        Shape::Object(keys) => {
            let members: Vec<String> = keys.iter().map(|key| member(key, &[], named)).collect();
            format!("{{ {} }}", members.join("; "))
        }
        Shape::Map(item) => format!("Record<string, {}>", type_of(item, named)),
        Shape::Either(shapes) => {
            shapes.iter().map(|it| type_of(it, named)).collect::<Vec<_>>().join(" | ")
        }
        Shape::Named(name, shape) => {
            let written = type_of(shape, named);
            named.insert(name, written);
            (*name).to_owned()
        }
    }
}

/// The values that a key takes, where that is short to say.
fn range(shape: &Shape) -> Option<String> {
    let written = |value: f64| match value.fract() == 0.0 && (1e3..1e16).contains(&value) {
        true => grouped(value as u64),
        false => bound(value).replace('-', "−"),
    };
    match shape {
        &Shape::Number { least, most, .. } => {
            Some(format!("{} to {}", written(least), written(most)))
        }
        Shape::Names(names) => {
            Some(list(&names.iter().map(|it| format!("`{}`", it.0)).collect::<Vec<_>>(), "or"))
        }
        Shape::Flag => Some("`true` or `false`".to_owned()),
        Shape::List { most, .. } => Some(format!("a list of up to {}", grouped(*most))),
        Shape::Either(shapes) if shapes.len() == 2 => {
            let both: Option<Vec<String>> = shapes.iter().map(range).collect();
            both.map(|both| both.join("; or "))
        }
        _ => None,
    }
}

pub fn markdown(keys: &[(&Key, Value)]) -> String {
    let row = |(key, default): &(&Key, Value)| {
        let default = key.default.map_or_else(
            || match default {
                Value::Number(number) => number.to_string(),
                Value::String(name) if !name.is_empty() => format!("`{name}`"),
                Value::Bool(_) => format!("`{default}`"),
                Value::Array(items) if !items.is_empty() => format!("`{default}`"),
                _ => "none".to_owned(),
            },
            str::to_owned,
        );
        let (values, help) = (range(&key.shape).unwrap_or_default(), key.help.replace('|', "\\|"));
        format!("| `{}` | {default} | {values} | {help} |\n", key.name)
    };
    let head = "| key | default | values | meaning |\n|---|---|---|---|\n".to_owned();
    head + &keys.iter().map(row).collect::<String>()
}
