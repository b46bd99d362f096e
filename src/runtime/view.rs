//! How a scene is shown. Nothing here affects the run.

use serde::{Deserialize, Serialize};

use super::json::{Choice, Node, Object, number};
use super::settings::kinds::{Kind, Number};
use crate::error::Result;
use crate::limits;

#[derive(Clone, Debug, PartialEq)]
pub struct View {
    pub autoplay: bool,
    pub speed: Speed,
    pub theme: Theme,
    /// The step of the run at which the page opens. Runs replay exactly, so this names a moment.
    pub step: u64,
    pub hide: Vec<&'static str>,
    pub lock: Vec<&'static str>,
    /// The optional parts that are shown although others are hidden.
    pub show: Vec<&'static str>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub enum Speed {
    /// Whatever pace lets this run be followed by eye.
    #[default]
    Auto,
    StepsPerSecond(f64),
    Max,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Theme {
    #[default]
    Auto,
    Light,
    Dark,
}

impl Choice for Theme {
    const NAMES: &[(&str, Self)] =
        &[("auto", Self::Auto), ("light", Self::Light), ("dark", Self::Dark)];

    fn label(self) -> &'static str {
        match self {
            Self::Auto => "The reader’s own",
            Self::Light => "Light",
            Self::Dark => "Dark",
        }
    }
}

impl Default for View {
    fn default() -> Self {
        Self {
            autoplay: true,
            speed: Speed::Auto,
            theme: Theme::Auto,
            step: 0,
            hide: Vec::new(),
            lock: Vec::new(),
            show: Vec::new(),
        }
    }
}

const SPEEDS: Number = Number(0.1..=1e9);
const MOST_NAMES: usize = 100;

impl View {
    /// What `read` takes.
    #[cfg(test)]
    pub fn shape(parts: &[&'static str]) -> super::settings::shape::Shape {
        use super::settings::kinds::Among;
        use super::settings::shape::Shape;

        Shape::object([
            ("autoplay", Shape::Flag),
            ("speed", Shape::names(&["auto", "max"]).or(SPEEDS.shape())),
            ("theme", Among(Theme::NAMES).shape()),
            ("step", Shape::whole(0, limits::SEED as usize)),
            ("hide", Shape::names(parts).list(MOST_NAMES)),
            ("lock", Shape::names(parts).list(MOST_NAMES)),
            ("show", Shape::names(parts).list(MOST_NAMES)),
        ])
    }

    /// `parts` are the names that `hide`, `lock` and `show` may use.
    pub fn read(node: &Node, parts: &[&'static str]) -> Result<Self> {
        node.only_keys(&["autoplay", "speed", "theme", "step", "hide", "lock", "show"])?;
        let names =
            |node: &Node| node.items(MOST_NAMES, "names", |name| Ok(parts[name.one_of(parts)?]));
        let mut view = Self::default();
        node.fill("autoplay", &mut view.autoplay, Node::boolean)?;
        node.fill("speed", &mut view.speed, |node| match node.value.as_str() {
            Some(_) => Ok([Speed::Auto, Speed::Max][node.one_of(&["auto", "max"])?]),
            None => SPEEDS.read(node).map(Speed::StepsPerSecond),
        })?;
        node.fill("theme", &mut view.theme, Node::choice)?;
        node.fill("step", &mut view.step, |node| node.whole(0..=limits::SEED))?;
        node.fill("hide", &mut view.hide, names)?;
        node.fill("lock", &mut view.lock, names)?;
        node.fill("show", &mut view.show, names)?;
        Ok(view)
    }

    /// Whether any part is hidden or locked.
    pub fn is_restricted(&self) -> bool {
        !self.hide.is_empty() || !self.lock.is_empty()
    }

    /// Hides and locks nothing.
    pub fn release(&mut self) {
        self.hide.clear();
        self.lock.clear();
        self.show.clear();
    }

    pub fn write(&self) -> Object {
        let mut out = Object::default();
        out.put_unless("autoplay", self.autoplay, true);
        match self.speed {
            Speed::Auto => {}
            Speed::StepsPerSecond(rate) => out.put("speed", number(rate)),
            Speed::Max => out.put("speed", "max"),
        }
        out.put_choice("theme", self.theme);
        out.put_unless("step", self.step, 0);
        out.put_unless("hide", &self.hide[..], &[]);
        out.put_unless("lock", &self.lock[..], &[]);
        if !self.hide.is_empty() {
            out.put_unless("show", &self.show[..], &[]);
        }
        out
    }
}
