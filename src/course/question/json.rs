//! The key `question` of a lesson's step.

use serde_json::Value;

use super::{Ask, Condition, Goal, Question, Test, Tolerance};
use crate::error::Result;
use crate::limits::{self, MAGNITUDE, at_most};
use crate::runtime::json::{Choice, Node, Object, number};
use crate::runtime::study::suggest::spaced;
use crate::runtime::study::{MOST_VALUES, Varied};
use crate::words::excerpt;

const KEYS: &[&str] = &[
    "ask",
    "answer",
    "choices",
    "goal",
    "tolerance",
    "vary",
    "given",
    "show",
    "blind",
    "points",
    "tries",
    "hints",
];
const RANDOM: &str = "random";

fn lines(node: &Node, most: usize, unit: &str) -> Result<Vec<String>> {
    node.items(most, unit, |line| line.text(limits::LINE_CHARACTERS))
}

impl Tolerance {
    pub fn read(node: &Node) -> Result<Self> {
        let percent = node.value.as_str().and_then(|it| it.strip_suffix('%')?.trim().parse().ok());
        match (node.value.as_f64(), percent) {
            (Some(size), _) if (0.0..=MAGNITUDE).contains(&size) => Ok(Self::Absolute(size)),
            (_, Some(percent)) if (0.0..100.0).contains(&percent) => Ok(Self::Percent(percent)),
            _ => Err(node.expected("a number from 0 up, or a percentage below 100 such as \"5%\"")),
        }
    }

    pub fn write(self) -> Value {
        match self {
            Self::Absolute(size) => number(size),
            Self::Percent(percent) => format!("{percent}%").into(),
        }
    }
}

impl Condition {
    fn read(node: &Node) -> Result<Self> {
        let keys: Vec<&str> = Test::NAMES.iter().map(|(name, _)| *name).chain(["of"]).collect();
        node.only_keys(&keys)?;
        let mut tests = Test::NAMES.iter().filter_map(|(name, test)| Some((node.get(name)?, test)));
        match (node.optional("of", Node::name)?, tests.next(), tests.next()) {
            (Some(of), Some((value, &test)), None) => {
                Ok(Self { of, test, value: value.value.clone() })
            }
            _ => Err(node.error(
                "a condition needs \"of\" and exactly one test",
                "Write one such as {\"of\": \"match.kind\", \"is\": \"mixture\"}",
            )),
        }
    }

    fn write(&self) -> Value {
        let mut out = Object::default();
        out.put("of", self.of.as_str());
        out.put(self.test.name(), self.value.clone());
        out.into()
    }
}

impl Ask {
    fn read(node: &Node) -> Result<Self> {
        match ["ask", "answer", "choices", "goal"].map(|key| node.get(key)) {
            [Some(path), None, None, None] => path.name().map(Self::Result),
            [None, Some(answer), None, None] => Ok(Self::Typed(answer.value.clone())),
            [None, Some(right), Some(choices), None] => Ok(Self::Choice(
                lines(&choices, limits::CHOICES, "choices")?,
                right.size(0..=limits::CHOICES - 1)?,
            )),
            [None, None, None, Some(node)] => {
                node.only_keys(&["set", "until"])?;
                let mut goal = Goal::default();
                node.fill("set", &mut goal.set, Node::name)?;
                node.fill("until", &mut goal.until, |node| {
                    node.items(limits::QUESTION_ITEMS, "conditions", Condition::read)
                })?;
                Ok(Self::Goal(goal))
            }
            _ => Err(node.error(
                "it needs exactly one of \"ask\", \"answer\" and \"goal\"",
                "Give one of them; \"choices\" goes with \"answer\"",
            )),
        }
    }

    fn write(&self, out: &mut Object) {
        match self {
            Self::Result(path) => out.put("ask", path.as_str()),
            Self::Typed(answer) => out.put("answer", answer.clone()),
            Self::Choice(choices, right) => {
                out.put("choices", choices.as_slice());
                out.put("answer", *right);
            }
            Self::Goal(Goal { set, until }) => {
                let mut goal = Object::default();
                goal.put("set", set.as_str());
                goal.put("until", until.iter().map(Condition::write).collect::<Value>());
                out.put("goal", goal);
            }
        }
    }
}

/// A list of values, or a range of numbers.
pub fn values(node: &Node) -> Result<Vec<Value>> {
    if node.value.is_array() {
        return node.items(MOST_VALUES, "values", |value| Ok(value.value.clone()));
    }
    let wanted = || node.expected("a list, \"random\", or \"from\", \"to\" and \"step\"");
    let bound = |key| node.get(key).ok_or_else(wanted)?.number(-MAGNITUDE..=MAGNITUDE);
    let (from, to) = (bound("from")?, bound("to")?);
    node.only_keys(&["from", "to", "step"])?;
    let step = node.get("step").map_or(Ok(1.0), |_| bound("step"))?;
    if step <= 0.0 || to < from {
        return Err(node.error("the range is empty", "Go upwards, by a step above 0"));
    }
    let steps = ((to - from) / step + 1e-9).floor();
    at_most(node.place(), (steps + 1.0) as usize, MOST_VALUES, "values", "Take a larger step")?;
    Ok(spaced(from, from + steps * step, steps as usize + 1, false))
}

impl Question {
    /// `parts` reads a list of the names of the scene's parts.
    pub fn read(node: &Node, parts: &dyn Fn(&Node) -> Result<Vec<&'static str>>) -> Result<Self> {
        node.only_keys(KEYS)?;
        let (most, count) = (limits::QUESTION_ITEMS, |node: &Node| node.whole(1..=limits::POINTS));
        let mut question = Self { ask: Ask::read(node)?, ..Self::default() };
        node.fill("tolerance", &mut question.tolerance, Tolerance::read)?;
        node.optional("vary", |node| question.read_vary(node))?;
        node.fill("given", &mut question.given, |node| lines(node, most, "paths"))?;
        node.fill("show", &mut question.show, parts)?;
        node.fill("blind", &mut question.blind, Node::boolean)?;
        question.points = node.optional("points", count)?.unwrap_or(1) as u32;
        question.tries = node.optional("tries", count)?.map(|tries| tries as u32);
        node.fill("hints", &mut question.hints, |node| lines(node, most, "hints"))?;
        Ok(question)
    }

    fn read_vary(&mut self, node: &Node) -> Result<()> {
        let wanted = || node.expected("an object such as {\"seed\": \"random\"}");
        let paths = node.value.as_object().ok_or_else(wanted)?;
        at_most(node.place(), paths.len(), limits::QUESTION_ITEMS, "settings", "Vary fewer")?;
        for (path, value) in paths {
            if value != RANDOM {
                let node = Node::named(value, &format!("{}.{}", node.place(), excerpt(path)));
                self.vary.push(Varied { path: path.clone(), values: values(&node)? });
            } else if path == "seed" {
                self.reseeds = true;
            } else {
                self.randomise.push(path.clone());
            }
        }
        Ok(())
    }

    pub fn write(&self) -> Value {
        let (mut out, mut vary) = (Object::default(), Object::default());
        self.ask.write(&mut out);
        out.put_unless("tolerance", self.tolerance.write(), Tolerance::USUAL.write());
        if self.reseeds {
            vary.put("seed", RANDOM);
        }
        self.randomise.iter().for_each(|path| vary.put(path, RANDOM));
        self.vary.iter().for_each(|varied| vary.put(&varied.path, varied.values.as_slice()));
        if !vary.is_empty() {
            out.put("vary", vary);
        }
        out.put_unless("given", self.given.as_slice(), &[]);
        out.put_unless("show", self.show.as_slice(), &[]);
        out.put_unless("blind", self.blind, false);
        out.put_unless("points", u64::from(self.points), 1);
        out.put_unless("tries", self.tries.map(u64::from), None);
        out.put_unless("hints", self.hints.as_slice(), &[]);
        out.into()
    }
}
