//! The scene as a whole: the keys that all labs share, around one lab's own.

use serde_json::Value;

use super::error::Result;
use super::json::{self, Node, Object};
use super::labs::{InLab, Lab};
use super::limits::{self, at_most};
use super::link;
use super::memory::{self, MemoryScene};
use super::view::{COMMON_PARTS, View};
use super::words::list;

/// The newest version of the format that this release reads, and the one it writes.
pub const VERSION: u64 = 1;
const KEYS: &[&str] = &["version", "lab", "seed", "title", "notes", "view"];

/// A checked scene: everything that determines a run, its random seed included.
///
/// Cloning is cheap, as large parts are shared.
#[derive(Clone, Debug, PartialEq)]
pub struct Scene {
    pub(crate) lab: Lab,
    pub(crate) seed: u64,
    pub(crate) title: String,
    pub(crate) notes: String,
    pub(crate) view: View,
}

impl Scene {
    /// Reads a scene from its JSON.
    ///
    /// # Errors
    /// If the text is not a valid scene, or is past a limit.
    pub fn from_json(text: &str) -> Result<Self> {
        Self::from_value(&json::parse(text)?)
    }

    /// Reads the scene in a link: a whole address, or its part from `#` on.
    ///
    /// # Errors
    /// If the link is damaged or cut off, or holds no valid scene.
    pub fn from_link(link: &str) -> Result<Self> {
        Self::from_value(&link::read(link)?).map_err(|error| error.within("the link"))
    }

    /// The scene as compact JSON, without the keys that have their default values.
    pub fn to_json(&self) -> String {
        self.to_value().to_string()
    }

    /// A link to the scene on the page at `base`. It leaves out a recording marked `private`.
    ///
    /// # Errors
    /// If the scene is too large for a link.
    pub fn to_link(&self, base: &str) -> Result<String> {
        link::write(base, self.public().to_json())
    }

    /// The JSON without the patterns, if `earlier` has the same ones. They can be nearly all of a
    /// scene, and most edits leave them alone.
    pub(crate) fn to_json_after(&self, earlier: &Self) -> Option<String> {
        let (memory, earlier) = (MemoryScene::of(&self.lab)?, MemoryScene::of(&earlier.lab)?);
        let write = |out: &mut Object| memory::json::write_over(memory, &earlier.bare(), out);
        (memory.patterns == earlier.patterns).then(|| self.write_around(&write).to_string())
    }

    /// Reads what `to_json_after` wrote.
    pub(crate) fn from_json_after(text: &str, earlier: &Self) -> Result<Self> {
        Self::read_around(&json::parse(text)?, &|_, root| {
            let earlier = MemoryScene::of(&earlier.lab).map(MemoryScene::bare);
            memory::json::read_over(root, earlier.unwrap_or_default()).map(Lab::Memory)
        })
    }

    pub(crate) fn from_value(value: &Value) -> Result<Self> {
        Self::read_around(value, &|name, root| Lab::read(name, root, KEYS))
    }

    fn read_around(value: &Value, lab: &dyn Fn(&str, &Node) -> Result<Lab>) -> Result<Self> {
        let root = Node::root(value);
        if !value.is_object() {
            return Err(root.expected("an object such as {\"lab\": \"memory\"}"));
        }
        if super::lesson::is_lesson(value) {
            let fix = "Open it in the page itself, or with \"hopfield-lab lesson\"";
            return Err(root.error("this is a lesson, not a scene", fix));
        }
        // The version comes first: a newer scene may have labs and keys that are unknown here.
        if let Some(node) = root.get("version") {
            let version = node.whole(1..=limits::SEED)?;
            if version > VERSION {
                let cause = format!(
                    "this scene is of version {version}, later than version {VERSION}, which this release reads"
                );
                return Err(node.error(cause, "Open it in a newer release of Hopfield Lab"));
            }
        }
        let index = root.optional("lab", |node| node.one_of(Lab::NAMES))?.ok_or_else(|| {
            root.error(
                "the key \"lab\" is missing",
                format!("Add it, with the value {}", list(Lab::NAMES, "or")),
            )
        })?;
        let mut scene = Self::new(lab(Lab::NAMES[index], &root)?);
        let parts = scene.parts();
        root.fill("seed", &mut scene.seed, |node| node.whole(0..=limits::SEED))?;
        root.fill("title", &mut scene.title, Node::name)?;
        root.fill("notes", &mut scene.notes, |node| node.text(limits::NOTES_CHARACTERS))?;
        root.fill("view", &mut scene.view, |node| View::read(node, &parts))?;
        scene.check()?;
        Ok(scene)
    }

    pub(crate) fn new(lab: Lab) -> Self {
        Self { lab, seed: 1, title: String::new(), notes: String::new(), view: View::default() }
    }

    /// The panels and controls that this scene's view can hide or lock.
    pub(crate) fn parts(&self) -> Vec<&'static str> {
        [COMMON_PARTS, self.lab.parts()].concat()
    }

    /// To be called after any edit, so that what is saved can be read again.
    pub(crate) fn check(&self) -> Result<()> {
        at_most("seed", self.seed, limits::SEED, "as a seed", "Use a smaller one")?;
        for (key, text, most) in [
            ("title", &self.title, limits::NAME_CHARACTERS),
            ("notes", &self.notes, limits::NOTES_CHARACTERS),
        ] {
            at_most(key, text.chars().count(), most, "characters", "Shorten the text")?;
        }
        self.lab.check()
    }

    /// Whether both give the same run, however they are titled and shown.
    pub(crate) fn runs_like(&self, other: &Self) -> bool {
        self.seed == other.seed && self.lab == other.lab
    }

    pub(crate) fn to_value(&self) -> Value {
        self.write_around(&|out| self.lab.write(out))
    }

    fn write_around(&self, lab: &dyn Fn(&mut Object)) -> Value {
        let mut out = Object::default();
        out.put("version", VERSION);
        out.put("lab", self.lab.name());
        out.put_unless("title", self.title.as_str(), "");
        out.put_unless("notes", self.notes.as_str(), "");
        out.put_unless("seed", self.seed, 1);
        lab(&mut out);
        let view = self.view.write();
        if !view.is_empty() {
            out.put("view", view);
        }
        out.into()
    }
}
