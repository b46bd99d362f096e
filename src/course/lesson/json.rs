//! A lesson's file.

use std::rc::Rc;

use serde_json::Value;

use super::{Lesson, Prediction, Step};
use crate::course::question::Question;
use crate::error::Result;
use crate::limits::{self, at_most};
use crate::runtime::catalogue::Catalogue;
use crate::runtime::json::{self, Choice, Node, Object};
use crate::runtime::scene::Scene;

const VERSION: u64 = 1;
/// `claims` is for the tests, which check a shipped step's text against its run.
const STEP_KEYS: &[&str] = &[
    "name", "title", "text", "example", "scene", "show", "predict", "explain", "exercise", "seed",
    "claims", "question",
];

/// Markdown: one text, or a list of paragraphs.
fn prose(node: &Node) -> Result<String> {
    let most = limits::NOTES_CHARACTERS;
    if !node.value.is_array() {
        return node.text(most);
    }
    let text = node.items(most, "paragraphs", |paragraph| paragraph.text(most))?.join("\n\n");
    at_most(node.place(), text.chars().count(), most, "characters", "Split the step in two")?;
    Ok(text)
}

fn parts(node: &Node, scene: Option<&Scene>) -> Result<Vec<&'static str>> {
    let parts = scene
        .ok_or_else(|| node.error("this step has no scene", "Give it one, or leave this out"))?
        .part_names();
    node.items(100, "names", |name| Ok(parts[name.one_of(&parts)?]))
}

/// `scene`, laid over the keys of `example` if there is one.
fn scene(node: &Node, labs: Catalogue) -> Result<Option<Scene>> {
    let names: Vec<&str> = labs.examples().map(|example| example.name).collect();
    let example = node
        .optional("example", |name| json::parse(labs.example(names[name.one_of(&names)?])?.json))?;
    let own = node.get("scene");
    let document = match (example, own.as_ref().map(|own| own.value)) {
        (Some(Value::Object(mut keys)), Some(Value::Object(more))) => {
            keys.extend(more.clone());
            Some(keys.into())
        }
        (example, own) => own.cloned().or(example),
    };
    let place = own.as_ref().unwrap_or(node).place();
    document.map(|document| labs.read(&document).map_err(|error| error.within(place))).transpose()
}

impl Prediction {
    fn read(node: &Node, scene: Option<&Scene>) -> Result<Self> {
        node.only_keys(&["question", "choices", "answer", "show", "blind"])?;
        let line = |node: &Node| node.text(limits::LINE_CHARACTERS);
        let answer = node.optional("answer", |node| node.size(0..=limits::CHOICES - 1))?;
        let unanswered = || {
            node.error("the key \"answer\" is missing", "Give the right choice, counting from 0")
        };
        let mut prediction = Self { answer: answer.ok_or_else(unanswered)?, ..Self::default() };
        node.fill("question", &mut prediction.question, line)?;
        node.fill("choices", &mut prediction.choices, |node| {
            node.items(limits::CHOICES, "choices", line)
        })?;
        node.fill("show", &mut prediction.show, |node| parts(node, scene))?;
        node.fill("blind", &mut prediction.blind, Node::boolean)?;
        Ok(prediction)
    }
}

impl Step {
    fn read(node: &Node, labs: Catalogue) -> Result<Self> {
        node.only_keys(STEP_KEYS)?;
        let scene = scene(node, labs)?;
        let mut step = Self {
            show: node.optional("show", |node| parts(node, scene.as_ref()))?,
            predict: node.optional("predict", |node| Prediction::read(node, scene.as_ref()))?,
            exercise: node.optional("exercise", Node::choice)?,
            question: node.optional("question", |node| {
                Question::read(node, &|node| parts(node, scene.as_ref()))
            })?,
            seed: node.optional("seed", |node| node.whole(0..=limits::SEED))?,
            scene: scene.map(Rc::new),
            ..Self::default()
        };
        node.fill("name", &mut step.name, |node| {
            let name = node.name()?;
            let fits = name.starts_with(|c: char| c.is_ascii_alphabetic())
                && name.chars().all(|c| c.is_ascii_alphanumeric() || c == '-');
            if fits {
                Ok(name)
            } else {
                Err(node.expected("a letter, then letters, digits and hyphens"))
            }
        })?;
        node.fill("title", &mut step.title, Node::name)?;
        node.fill("text", &mut step.text, prose)?;
        node.fill("explain", &mut step.explain, prose)?;
        Ok(step)
    }

    fn write(&self) -> Value {
        let mut out = Object::default();
        for (key, text) in [
            ("name", &self.name),
            ("title", &self.title),
            ("text", &self.text),
            ("explain", &self.explain),
        ] {
            out.put_unless(key, text.as_str(), "");
        }
        let predict =
            self.predict.as_ref().map(|Prediction { question, choices, answer, show, blind }| {
                let mut out = Object::default();
                out.put("question", question.as_str());
                out.put("choices", choices.as_slice());
                out.put("answer", *answer);
                out.put_unless("show", show.as_slice(), &[]);
                out.put_unless("blind", *blind, false);
                Value::from(out)
            });
        out.put_unless("scene", self.scene.as_deref().map(Scene::to_value), None);
        out.put_unless("show", self.show.as_deref(), None);
        out.put_unless("predict", predict, None);
        out.put_unless("exercise", self.exercise.map(Choice::name), None);
        out.put_unless("question", self.question.as_ref().map(Question::write), None);
        out.put_unless("seed", self.seed, None);
        out.into()
    }
}

impl Lesson {
    /// Reads each key on its own; `check` follows.
    pub fn read(document: &Value, labs: Catalogue) -> Result<Self> {
        let root = Node::root(document);
        at_most(
            "the lesson",
            document.to_string().len(),
            limits::LESSON_BYTES,
            "bytes",
            "Split it in two",
        )?;
        if let Some(node) = root.get("version")
            && node.whole(1..=limits::SEED)? > VERSION
        {
            let cause = format!(
                "this lesson is of a later version than {VERSION}, which this release reads"
            );
            return Err(node.error(cause, "Open it in a newer release of Hopfield Lab"));
        }
        root.only_keys(&["version", "title", "summary", "steps"])?;
        let mut lesson = Self::default();
        root.fill("title", &mut lesson.title, Node::name)?;
        root.fill("summary", &mut lesson.summary, Node::name)?;
        root.fill("steps", &mut lesson.steps, |node| {
            node.items(limits::LESSON_STEPS, "steps", |step| Step::read(step, labs))
        })?;
        if lesson.steps.is_empty() {
            return Err(Node::named(document, "the lesson")
                .error("it has no steps", "Give at least one under \"steps\""));
        }
        Ok(lesson)
    }

    pub fn from_value(document: &Value, labs: Catalogue) -> Result<Self> {
        let lesson = Self::read(document, labs)?;
        lesson.check().map(|()| lesson)
    }

    pub fn to_value(&self) -> Value {
        let mut out = Object::default();
        out.put("version", VERSION);
        out.put_unless("title", self.title.as_str(), "");
        out.put_unless("summary", self.summary.as_str(), "");
        out.put("steps", self.steps.iter().map(Step::write).collect::<Value>());
        out.into()
    }
}
