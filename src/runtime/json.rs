//! Reading JSON with errors that name the place, and writing it without its defaults.

use std::fmt::Display;
use std::ops::RangeInclusive;

use serde_json::{Map, Value};

use crate::error::{Error, Result};
use crate::limits::{self, at_most};
use crate::words::{bound, excerpt, grouped, list, suggest};

/// A setting with a fixed list of values, each with its name in the format.
pub trait Choice: Copy + PartialEq + Sync + 'static {
    const NAMES: &'static [(&'static str, Self)];

    fn name(self) -> &'static str {
        let named = Self::NAMES.iter().find(|(_, value)| *value == self);
        named.expect("every value is listed").0
    }

    /// What the page calls it.
    fn label(self) -> &'static str {
        self.name()
    }

    fn named(name: &str) -> Option<Self> {
        Self::NAMES.iter().find(|(known, _)| *known == name).map(|&(_, value)| value)
    }
}

pub fn parse(text: &str) -> Result<Value> {
    let (place, fix) = ("the scene", "Use a smaller one, with cells written as strings");
    at_most(place, text.len(), limits::FILE_BYTES, "bytes", fix)?;
    if text.len() > limits::JSON_VALUES {
        let values = text.bytes().filter(|byte| matches!(byte, b',' | b'[' | b'{')).count();
        at_most(place, values, limits::JSON_VALUES, "values", fix)?;
    }
    serde_json::from_str(text.trim_start_matches('\u{feff}')).map_err(|error| {
        let message = error.to_string();
        let reason = message.split(" at line ").next().unwrap_or_default();
        let place = format!("line {}, column {}", error.line(), error.column());
        if reason.starts_with("recursion limit") {
            let cause = "brackets are nested past the limit of 127 levels";
            return Error::new(place, cause, "Look there for brackets that are never closed");
        }
        let fix = if error.is_eof() {
            "The text stops early: copy all of it"
        } else {
            "Look there for a missing or extra comma, bracket or straight double quote"
        };
        Error::new(place, format!("this is not valid JSON ({reason})"), fix)
    })
}

/// A value and the path to it, such as `patterns[2].cells`.
#[derive(Clone)]
pub struct Node<'a> {
    pub value: &'a Value,
    path: String,
}

impl<'a> Node<'a> {
    pub fn root(value: &'a Value) -> Self {
        Self { value, path: String::new() }
    }

    /// A value that comes from a control with this name, and not from a scene.
    pub fn named(value: &'a Value, name: &str) -> Self {
        Self { value, path: name.to_owned() }
    }

    pub fn place(&self) -> &str {
        if self.path.is_empty() { "the scene" } else { &self.path }
    }

    pub fn error(&self, cause: impl Display, fix: impl Display) -> Error {
        Error::new(self.place(), cause, fix)
    }

    /// The error for a value that is not the `wanted` kind of thing.
    pub fn expected(&self, wanted: &str) -> Error {
        let found = match self.value {
            Value::Array(_) => "a list".to_owned(),
            Value::Object(_) => "an object".to_owned(),
            Value::String(text) => format!("\"{}\"", excerpt(text)),
            other => other.to_string(),
        };
        self.error(format!("{found} is not allowed here"), format!("Give {wanted}"))
    }

    fn member(&self, key: &str, value: &'a Value) -> Self {
        let dot = if self.path.is_empty() { "" } else { "." };
        Self { value, path: format!("{}{dot}{key}", self.path) }
    }

    pub fn item(&self, index: usize) -> Self {
        Self { value: &self.value[index], path: format!("{}[{index}]", self.path) }
    }

    /// The value under `key`; `null` counts as absent.
    pub fn get(&self, key: &str) -> Option<Self> {
        let value = self.value.get(key).filter(|value| !value.is_null())?;
        Some(self.member(key, value))
    }

    /// Reads the value under `key`, if there is one.
    pub fn optional<T>(
        &self,
        key: &str,
        read: impl FnOnce(&Self) -> Result<T>,
    ) -> Result<Option<T>> {
        self.get(key).as_ref().map(read).transpose()
    }

    /// Reads the value under `key` over the default in `target`.
    pub fn fill<T>(
        &self,
        key: &str,
        target: &mut T,
        read: impl FnOnce(&Self) -> Result<T>,
    ) -> Result<()> {
        if let Some(value) = self.optional(key, read)? {
            *target = value;
        }
        Ok(())
    }

    /// Demands an object with no keys but these.
    pub fn only_keys(&self, known: &[&str]) -> Result<()> {
        let wanted = || self.expected(&format!("an object with keys among {}", list(known, "and")));
        let object = self.value.as_object().ok_or_else(wanted)?;
        match object.iter().find(|(key, _)| !known.contains(&key.as_str())) {
            Some((key, value)) => {
                Err(self.member(&excerpt(key), value).error("unknown key", suggest(key, known)))
            }
            None => Ok(()),
        }
    }

    /// The length of a list, which may not be above `most`.
    pub fn length(&self, most: usize, unit: &str) -> Result<usize> {
        let items =
            self.value.as_array().ok_or_else(|| self.expected(&format!("a list of {unit}")))?;
        at_most(self.place(), items.len(), most, unit, "Give fewer")?;
        Ok(items.len())
    }

    pub fn items<T>(
        &self,
        most: usize,
        unit: &str,
        mut read: impl FnMut(&Self) -> Result<T>,
    ) -> Result<Vec<T>> {
        (0..self.length(most, unit)?).map(|index| read(&self.item(index))).collect()
    }

    pub fn boolean(&self) -> Result<bool> {
        self.value.as_bool().ok_or_else(|| self.expected("true or false"))
    }

    pub fn text(&self, most: usize) -> Result<String> {
        let text = self.value.as_str().ok_or_else(|| self.expected("text in double quotes"))?;
        at_most(self.place(), text.chars().count(), most, "characters", "Shorten the text")?;
        Ok(text.to_owned())
    }

    pub fn name(&self) -> Result<String> {
        self.text(limits::NAME_CHARACTERS)
    }

    pub fn number(&self, range: RangeInclusive<f64>) -> Result<f64> {
        self.value.as_f64().filter(|number| range.contains(number)).ok_or_else(|| {
            self.expected(&format!(
                "a number from {} to {}",
                bound(*range.start()),
                bound(*range.end())
            ))
        })
    }

    pub fn share(&self) -> Result<f64> {
        self.number(0.0..=1.0)
    }

    /// A list of at most `most` numbers of any ordinary size.
    pub fn numbers(&self, most: usize) -> Result<Vec<f64>> {
        let range = -limits::MAGNITUDE..=limits::MAGNITUDE;
        let read = |index: usize| match self.value[index].as_f64() {
            Some(number) if range.contains(&number) => Ok(number),
            _ => self.item(index).number(range.clone()),
        };
        (0..self.length(most, "numbers")?).map(read).collect()
    }

    /// A whole number, also when written as `3.0`.
    pub fn whole(&self, range: RangeInclusive<u64>) -> Result<u64> {
        let number = self.value.as_f64().filter(|number| number.fract() == 0.0 && *number >= 0.0);
        number.map(|number| number as u64).filter(|number| range.contains(number)).ok_or_else(
            || {
                self.expected(&format!(
                    "a whole number from {} to {}",
                    range.start(),
                    grouped(*range.end())
                ))
            },
        )
    }

    pub fn size(&self, range: RangeInclusive<usize>) -> Result<usize> {
        Ok(self.whole(*range.start() as u64..=*range.end() as u64)? as usize)
    }

    /// One of `known`, as its index.
    pub fn one_of(&self, known: &[&str]) -> Result<usize> {
        let word = self.value.as_str().ok_or_else(|| self.expected(&list(known, "or")))?;
        known.iter().position(|name| *name == word).ok_or_else(|| {
            self.error(format!("\"{}\" is not known", excerpt(word)), suggest(word, known))
        })
    }

    pub fn choice<T: Choice>(&self) -> Result<T> {
        let names: Vec<&str> = T::NAMES.iter().map(|(name, _)| *name).collect();
        Ok(T::NAMES[self.one_of(&names)?].1)
    }
}

/// A JSON object under construction.
#[derive(Default, serde::Serialize)]
pub struct Object(Map<String, Value>);

impl Object {
    pub fn put(&mut self, key: &str, value: impl Into<Value>) {
        self.0.insert(key.to_owned(), value.into());
    }

    /// Leaves out a value that reading would supply anyway.
    pub fn put_unless<T: PartialEq + Into<Value>>(&mut self, key: &str, value: T, default: T) {
        if value != default {
            self.put(key, value);
        }
    }

    pub fn put_choice<T: Choice + Default>(&mut self, key: &str, value: T) {
        self.put_unless(key, value.name(), T::default().name());
    }

    pub fn put_number(&mut self, key: &str, value: f64, default: f64) {
        self.put_unless(key, number(value), number(default));
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }
}

impl From<Object> for Value {
    fn from(object: Object) -> Self {
        Self::Object(object.0)
    }
}

/// Writes whole numbers as JavaScript does: `6` for 6.0, and `0` for -0.0.
pub fn number(value: f64) -> Value {
    debug_assert!(value.is_finite(), "JSON would hide {value} as null");
    if value.fract() == 0.0 && value.abs() <= limits::SEED as f64 {
        (value as i64).into()
    } else {
        value.into()
    }
}

/// A result as JSON, with its numbers written as [`number`] writes them.
pub fn of(result: &impl serde::Serialize) -> Value {
    fn tidy(value: &mut Value) {
        match value {
            Value::Array(items) => items.iter_mut().for_each(tidy),
            Value::Object(keys) => keys.values_mut().for_each(tidy),
            Value::Number(it) if it.is_f64() => *value = number(it.as_f64().unwrap_or_default()),
            _ => {}
        }
    }
    let mut value = serde_json::to_value(result).expect("a result holds only plain data");
    tidy(&mut value);
    value
}

pub fn numbers(values: impl IntoIterator<Item = f64>) -> Value {
    values.into_iter().map(number).collect()
}

/// An object for people to read: a line for each key, and for each pattern or matrix row.
pub fn pretty(value: &Value) -> String {
    let Value::Object(object) = value else {
        return value.to_string();
    };
    let entry = |(key, value): (&String, &Value)| {
        let key = Value::from(key.as_str());
        match value.as_array().filter(|items| items.iter().any(|item| !item.is_number())) {
            Some(items) => {
                let items: Vec<String> = items.iter().map(|item| format!("    {item}")).collect();
                format!("  {key}: [\n{}\n  ]", items.join(",\n"))
            }
            None => format!("  {key}: {value}"),
        }
    };
    let entries: Vec<String> = object.iter().map(entry).collect();
    format!("{{\n{}\n}}", entries.join(",\n"))
}

/// The object that holds the key at `path`, made if need be, and that key.
fn holder<'a>(
    document: &'a mut Value,
    path: &'a str,
) -> Result<(&'a mut Map<String, Value>, &'a str)> {
    let refuse = || {
        let cause = "there is no object to hold this key";
        Error::new(excerpt(path), cause, "Set the whole of the outer key")
    };
    let (outer, last) = path.rsplit_once('.').unwrap_or(("", path));
    let mut object = document.as_object_mut().ok_or_else(refuse)?;
    for name in outer.split('.').filter(|name| !name.is_empty()).take(MOST_DOTS) {
        let inner = object.entry(name).or_insert_with(|| Object::default().into());
        object = inner.as_object_mut().ok_or_else(refuse)?;
    }
    Ok((object, last))
}

/// Sets the key at a path such as `view.theme`.
pub fn put_at(document: &mut Value, path: &str, value: Value) -> Result<()> {
    holder(document, path).map(|(object, key)| _ = object.insert(key.to_owned(), value))
}

/// The same for a value that is JSON, or else plain text; `null` removes the key.
pub fn set(document: &mut Value, path: &str, value: &str) -> Result<()> {
    let (object, key) = holder(document, path)?;
    match serde_json::from_str(value) {
        Ok(Value::Null) if object.contains_key(key) => object.shift_remove(key),
        // These keys hold text, so `cue=1001` is four cells and `title=1982` is a title.
        Ok(Value::Number(_)) if TEXT_KEYS.contains(&key) => {
            object.insert(key.to_owned(), value.into())
        }
        parsed => object.insert(key.to_owned(), parsed.unwrap_or_else(|_| value.into())),
    };
    Ok(())
}

const MOST_DOTS: usize = 8;
const TEXT_KEYS: &[&str] = &["cue", "x", "y", "grid", "text", "title", "notes"];
