//! The JSON that a key takes, as data: for controls, the JSON Schema and the manual.

use super::Key;

#[derive(Clone)]
#[cfg_attr(not(test), allow(dead_code, reason = "the tests write the schema from these"))]
pub enum Shape {
    Number {
        least: f64,
        most: f64,
        whole: bool,
    },
    Flag,
    Null,
    Any,
    /// Of at most so many characters.
    Text(usize),
    /// Each name in the format, with what the page calls it.
    Names(Vec<(&'static str, &'static str)>),
    List {
        item: Box<Shape>,
        least: usize,
        most: usize,
    },
    Object(Vec<Key>),
    /// An object with any keys, whose values have this shape.
    Map(Box<Shape>),
    Either(Vec<Shape>),
    /// A shape that several keys share, such as `Cells`, under the name of its TypeScript type.
    Named(&'static str, Box<Shape>),
}

impl Shape {
    pub const TEXT: Self = Self::Text(usize::MAX);

    pub fn whole(least: usize, most: usize) -> Self {
        Self::Number { least: least as f64, most: most as f64, whole: true }
    }

    /// A number of at most this size.
    pub fn within(size: f64) -> Self {
        Self::Number { least: -size, most: size, whole: false }
    }

    pub fn names(names: &[&'static str]) -> Self {
        Self::Names(names.iter().map(|&name| (name, name)).collect())
    }

    pub fn object<const N: usize>(keys: [(&'static str, Self); N]) -> Self {
        Self::Object(keys.map(|(name, shape)| Key::new(name, shape)).into())
    }

    /// A list of at most so many of these.
    pub fn list(self, most: usize) -> Self {
        Self::List { item: Box::new(self), least: 0, most }
    }

    pub fn pair(self) -> Self {
        Self::List { item: Box::new(self), least: 2, most: 2 }
    }

    pub fn or(self, other: Self) -> Self {
        match self {
            Self::Either(shapes) => Self::Either([shapes, vec![other]].concat()),
            shape => Self::Either(vec![shape, other]),
        }
    }

    pub fn named(self, name: &'static str) -> Self {
        Self::Named(name, Box::new(self))
    }

    /// The first of the shapes that it may take for which `pick` gives something.
    fn find<'a, T>(&'a self, pick: &dyn Fn(&'a Self) -> Option<T>) -> Option<T> {
        pick(self).or_else(|| match self {
            Self::Either(shapes) => shapes.iter().find_map(|shape| shape.find(pick)),
            Self::Named(_, shape) | Self::List { item: shape, .. } => shape.find(pick),
            _ => None,
        })
    }

    /// The least and greatest value of the number that it is or lists, and whether that is whole.
    pub fn range(&self) -> Option<(f64, f64, bool)> {
        self.find(&|shape| match *shape {
            Self::Number { least, most, whole } => Some((least, most, whole)),
            _ => None,
        })
    }

    /// The names that it is one of, or lists.
    pub fn choices(&self) -> Option<&[(&'static str, &'static str)]> {
        self.find(&|shape| if let Self::Names(names) = shape { Some(&names[..]) } else { None })
    }

    /// A key of the object that it is, or lists.
    pub fn member(&self, name: &str) -> Option<&Key> {
        self.find(&|shape| match shape {
            Self::Object(keys) => keys.iter().find(|key| key.name == name),
            _ => None,
        })
    }
}
