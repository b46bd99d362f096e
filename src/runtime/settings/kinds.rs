//! The kinds of value that a setting can have. Each is read, written and described in one place.

use std::fmt::Display;
use std::ops::RangeInclusive;
use std::rc::Rc;
use std::sync::Arc;

use serde_json::Value;

use super::shape::Shape;
use super::{Settings, Slider, read_over, write_over};
use crate::error::Result;
use crate::limits::{self, MAGNITUDE, at_most};
use crate::runtime::json::{Choice, Node, Object, number, numbers};
use crate::words::{count, decimal, percent};

pub trait Kind<T>: Send + Sync + 'static {
    fn shape(&self) -> Shape;

    fn read(&self, node: &Node) -> Result<T>;

    fn write(&self, value: &T) -> Value;

    /// Whether a value that was not read, but set by an edit, is within the range.
    fn check(&self, _value: &T, _place: &dyn Display) -> Result<()> {
        Ok(())
    }
}

/// Gives the error that reading would give.
fn refuse<T: 'static>(kind: &dyn Kind<T>, value: Value, place: &dyn Display) -> Result<()> {
    kind.read(&Node::named(&value, &place.to_string())).map(drop)
}

pub struct Number(pub RangeInclusive<f64>);

pub const SHARE: Number = Number(0.0..=1.0);
/// Any number of an ordinary size.
pub const REAL: Number = Number(-MAGNITUDE..=MAGNITUDE);

pub const TEMPERATURES: Slider = Slider { to: 2.0, step: 0.01, show: decimal };
pub const PERCENTAGES: Slider = Slider { to: 1.0, step: 0.01, show: percent };

impl Kind<f64> for Number {
    fn shape(&self) -> Shape {
        Shape::Number { least: *self.0.start(), most: *self.0.end(), whole: false }
    }

    fn read(&self, node: &Node) -> Result<f64> {
        node.number(self.0.clone())
    }

    fn write(&self, value: &f64) -> Value {
        number(*value)
    }

    fn check(&self, value: &f64, place: &dyn Display) -> Result<()> {
        if self.0.contains(value) { Ok(()) } else { refuse(self, (*value).into(), place) }
    }
}

pub struct Whole<T>(pub RangeInclusive<T>);

macro_rules! whole {
    ($($type:ty),*) => {$(
        impl Kind<$type> for Whole<$type> {
            fn shape(&self) -> Shape {
                Shape::Number { least: *self.0.start() as f64, most: *self.0.end() as f64, whole: true }
            }

            fn read(&self, node: &Node) -> Result<$type> {
                Ok(node.whole(*self.0.start() as u64..=*self.0.end() as u64)? as $type)
            }

            fn write(&self, value: &$type) -> Value {
                (*value).into()
            }

            fn check(&self, value: &$type, place: &dyn Display) -> Result<()> {
                if self.0.contains(value) { Ok(()) } else { refuse(self, (*value).into(), place) }
            }
        }
    )*};
}

whole!(u32, u64, usize);

pub struct Flag;

impl Kind<bool> for Flag {
    fn shape(&self) -> Shape {
        Shape::Flag
    }

    fn read(&self, node: &Node) -> Result<bool> {
        node.boolean()
    }

    fn write(&self, value: &bool) -> Value {
        (*value).into()
    }
}

/// Of at most so many characters.
pub struct Text(pub usize);

pub const NAME: Text = Text(limits::NAME_CHARACTERS);

impl Kind<String> for Text {
    fn shape(&self) -> Shape {
        Shape::Text(self.0)
    }

    fn read(&self, node: &Node) -> Result<String> {
        node.text(self.0)
    }

    fn write(&self, value: &String) -> Value {
        value.as_str().into()
    }

    fn check(&self, value: &String, place: &dyn Display) -> Result<()> {
        at_most(place, value.chars().count(), self.0, "characters", "Shorten the text")
    }
}

/// One of the values of a [`Choice`].
pub struct OneOf;

impl<T: Choice> Kind<T> for OneOf {
    fn shape(&self) -> Shape {
        Among(T::NAMES).shape()
    }

    fn read(&self, node: &Node) -> Result<T> {
        node.choice()
    }

    fn write(&self, value: &T) -> Value {
        value.name().into()
    }
}

/// One of some of the values of a [`Choice`].
pub struct Among<T: 'static>(pub &'static [(&'static str, T)]);

impl<T: Choice> Kind<T> for Among<T> {
    fn shape(&self) -> Shape {
        Shape::Names(self.0.iter().map(|&(name, value)| (name, value.label())).collect())
    }

    fn read(&self, node: &Node) -> Result<T> {
        let names: Vec<&str> = self.0.iter().map(|(name, _)| *name).collect();
        Ok(self.0[node.one_of(&names)?].1)
    }

    fn write(&self, value: &T) -> Value {
        value.name().into()
    }
}

/// A key that may have no value.
pub struct Optional<K>(pub K);

impl<T, K: Kind<T>> Kind<Option<T>> for Optional<K> {
    fn shape(&self) -> Shape {
        self.0.shape()
    }

    fn read(&self, node: &Node) -> Result<Option<T>> {
        if node.value.is_null() { Ok(None) } else { self.0.read(node).map(Some) }
    }

    fn write(&self, value: &Option<T>) -> Value {
        value.as_ref().map_or(Value::Null, |value| self.0.write(value))
    }

    fn check(&self, value: &Option<T>, place: &dyn Display) -> Result<()> {
        value.as_ref().map_or(Ok(()), |value| self.0.check(value, place))
    }
}

/// The kind of an item, how many there may be, and what they are called.
pub struct List<K>(pub K, pub usize, pub &'static str);

macro_rules! list {
    ($($list:ty),*) => {$(
        impl<T, K: Kind<T>> Kind<$list> for List<K> {
            fn shape(&self) -> Shape {
                self.0.shape().list(self.1)
            }

            fn read(&self, node: &Node) -> Result<$list> {
                node.items(self.1, self.2, |item| self.0.read(item)).map(Into::into)
            }

            fn write(&self, items: &$list) -> Value {
                items.iter().map(|item| self.0.write(item)).collect()
            }

            fn check(&self, items: &$list, place: &dyn Display) -> Result<()> {
                at_most(place, items.len(), self.1, self.2, "Use fewer")?;
                let mut items = items.iter().enumerate();
                items.try_for_each(|(at, item)| self.0.check(item, &format_args!("{place}[{at}]")))
            }
        }
    )*};
}

list!(Vec<T>, Rc<[T]>, Arc<[T]>);

/// Two values, and how they are asked for, such as "two numbers, as [x, y]".
pub struct Pair<K>(pub K, pub &'static str);

impl<T, K: Kind<T>> Kind<[T; 2]> for Pair<K> {
    fn shape(&self) -> Shape {
        self.0.shape().pair()
    }

    fn read(&self, node: &Node) -> Result<[T; 2]> {
        if node.value.as_array().is_none_or(|items| items.len() != 2) {
            return Err(node.expected(self.1));
        }
        Ok([self.0.read(&node.item(0))?, self.0.read(&node.item(1))?])
    }

    fn write(&self, pair: &[T; 2]) -> Value {
        pair.iter().map(|item| self.0.write(item)).collect()
    }

    fn check(&self, pair: &[T; 2], place: &dyn Display) -> Result<()> {
        (0..2).try_for_each(|at| self.0.check(&pair[at], &format_args!("{place}[{at}]")))
    }
}

/// A square matrix of at most so many rows, kept row by row.
pub struct Square(pub usize);

impl Kind<Rc<[f64]>> for Square {
    fn shape(&self) -> Shape {
        REAL.shape().list(self.0).list(self.0)
    }

    fn read(&self, node: &Node) -> Result<Rc<[f64]>> {
        let side = node.length(self.0, "rows")?;
        if side == 0 {
            return Err(node.error("the matrix is empty", "Give its rows, or leave it out"));
        }
        let rows = node.items(side, "rows", |row| match row.numbers(limits::NEURONS)? {
            entries if entries.len() == side => Ok(entries),
            entries => {
                let (given, rows) = (count(entries.len(), "number"), count(side, "row"));
                let cause = format!("this row has {given}, but the matrix has {rows}");
                Err(row.error(cause, "Make the matrix square"))
            }
        })?;
        Ok(rows.concat().into())
    }

    fn write(&self, matrix: &Rc<[f64]>) -> Value {
        write_square(matrix)
    }

    fn check(&self, matrix: &Rc<[f64]>, place: &dyn Display) -> Result<()> {
        let side = matrix.len().isqrt();
        at_most(place, side, self.0, "rows", "Use fewer")?;
        matrix.iter().enumerate().try_for_each(|(at, entry)| {
            REAL.check(entry, &format_args!("{place}[{}][{}]", at / side, at % side))
        })
    }
}

pub fn write_square(matrix: &[f64]) -> Value {
    matrix.chunks(matrix.len().isqrt().max(1)).map(|row| numbers(row.iter().copied())).collect()
}

/// An object whose keys have a table of their own. The function gives their defaults.
pub struct Group<G>(pub fn() -> G);

impl<G: Settings> Kind<G> for Group<G> {
    fn shape(&self) -> Shape {
        let defaults = self.0();
        let table = G::table().iter().filter(|setting| setting.applies(&defaults));
        Shape::Object(table.map(|setting| setting.key.clone()).collect())
    }

    fn read(&self, node: &Node) -> Result<G> {
        let defaults = self.0();
        let table = G::table().iter().filter(|setting| setting.applies(&defaults));
        node.only_keys(&table.map(|setting| setting.key.name).collect::<Vec<_>>())?;
        read_over(node, defaults)
    }

    fn write(&self, group: &G) -> Value {
        let mut out = Object::default();
        write_over(group, &self.0(), &mut out);
        out.into()
    }

    fn check(&self, group: &G, place: &dyn Display) -> Result<()> {
        group.check().map_err(|error| error.under(place))
    }
}

/// A kind with a reader and a writer of its own.
pub struct Custom<T> {
    pub shape: fn() -> Shape,
    pub read: fn(&Node) -> Result<T>,
    pub write: fn(&T) -> Value,
}

impl<T: 'static> Kind<T> for Custom<T> {
    fn shape(&self) -> Shape {
        (self.shape)()
    }

    fn read(&self, node: &Node) -> Result<T> {
        (self.read)(node)
    }

    fn write(&self, value: &T) -> Value {
        (self.write)(value)
    }
}

/// A bare shape is the kind of a key that gives both `read_with` and `write_with`.
impl<T> Kind<T> for Shape {
    fn shape(&self) -> Shape {
        self.clone()
    }

    fn read(&self, _: &Node) -> Result<T> {
        unreachable!("the key gives read_with")
    }

    fn write(&self, _: &T) -> Value {
        unreachable!("the key gives write_with")
    }
}
