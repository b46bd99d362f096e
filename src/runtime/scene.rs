//! The scene as a whole: the keys that all labs share, around one lab's own.

use serde_json::Value;

use super::catalogue::{Catalogue, Entry};
use super::json::{self, Node, Object};
use super::lab::{AnyLab, Lab};
use super::link;
use super::parts::STUDY;
use super::settings::kinds::{Group, Kind, NAME, Text, Whole};
use super::study::Study;
use super::view::View;
use crate::error::{Error, Result};
use crate::limits;
use crate::words::list;

/// The newest version of the format that this release reads, and the one it writes.
pub const VERSION: u64 = 1;
const KEYS: &[&str] = &["version", "lab", "seed", "title", "notes", "study", "view"];
pub const SEED: Whole<u64> = Whole(0..=limits::SEED);
pub const STUDIES: Group<Study> = Group(Study::default);
pub const NOTES: Text = Text(limits::NOTES_CHARACTERS);

/// Everything that determines a run, its random seed included. Cloning is cheap, as large parts
/// are shared.
#[derive(Clone, Debug, PartialEq)]
pub struct Scene {
    pub lab: AnyLab,
    pub seed: u64,
    pub title: String,
    pub notes: String,
    pub study: Option<Study>,
    pub view: View,
}

/// Whether a document is meant as a lesson, and not as a scene.
pub fn is_lesson(document: &Value) -> bool {
    document.get("steps").is_some() && document.get("lab").is_none()
}

/// The keys that a scene has besides its lab's own.
#[cfg(test)]
pub fn common_keys(scene: &Scene) -> Vec<super::settings::Key> {
    use super::settings::Key;
    use super::settings::shape::Shape;

    let parts = [scene.part_names(), vec![STUDY.name]].concat();
    let shapes = [
        Shape::whole(1, VERSION as usize),
        Shape::names(&[scene.lab.name()]),
        SEED.shape(),
        NAME.shape(),
        NOTES.shape(),
        STUDIES.shape().named("Study"),
        View::shape(&parts),
    ];
    KEYS.iter().zip(shapes).map(|(name, shape)| Key::new(name, shape)).collect()
}

impl Catalogue {
    /// Reads and checks a scene of one of these labs.
    pub fn read(self, document: &Value) -> Result<Scene> {
        self.read_around(document, &|entry, root| {
            let own = (entry.keys)().into_iter().map(|key| key.name);
            root.only_keys(&own.chain(KEYS.iter().copied()).collect::<Vec<_>>())?;
            (entry.read)(root)
        })
    }

    pub fn read_json(self, text: &str) -> Result<Scene> {
        self.read(&json::parse(text)?)
    }

    /// Reads what [`Scene::to_json_after`] wrote.
    pub fn read_json_after(self, text: &str, earlier: &Scene) -> Result<Scene> {
        self.read_around(&json::parse(text)?, &|_, root| earlier.lab.read_next(root))
    }

    fn read_around(
        self,
        value: &Value,
        lab: &dyn Fn(&Entry, &Node) -> Result<AnyLab>,
    ) -> Result<Scene> {
        let root = Node::root(value);
        if !value.is_object() {
            return Err(root.expected("an object such as {\"lab\": \"memory\"}"));
        }
        if is_lesson(value) {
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
        let names = self.names();
        let index = root.optional("lab", |node| node.one_of(&names))?.ok_or_else(|| {
            let fix = format!("Add it, with the value {}", list(&names, "or"));
            root.error("the key \"lab\" is missing", fix)
        })?;
        let mut scene = Scene::new(lab(&self.0[index], &root)?);
        let parts = [scene.part_names(), vec![STUDY.name]].concat();
        root.fill("seed", &mut scene.seed, |node| SEED.read(node))?;
        root.fill("title", &mut scene.title, |node| NAME.read(node))?;
        root.fill("notes", &mut scene.notes, |node| NOTES.read(node))?;
        scene.study = root.optional("study", |node| STUDIES.read(node))?;
        root.fill("view", &mut scene.view, |node| View::read(node, &parts))?;
        scene.check()?;
        Ok(scene)
    }
}

impl Scene {
    pub fn new(lab: AnyLab) -> Self {
        Self {
            lab,
            seed: 1,
            title: String::new(),
            notes: String::new(),
            study: None,
            view: View::default(),
        }
    }

    pub fn of(settings: impl Lab) -> Self {
        Self::new(AnyLab::new(settings))
    }

    /// To be called after any edit, so that what is saved can be read again.
    pub fn check(&self) -> Result<()> {
        SEED.check(&self.seed, &"seed")?;
        NAME.check(&self.title, &"title")?;
        NOTES.check(&self.notes, &"notes")?;
        self.lab.validate()?;
        self.study.as_ref().map_or(Ok(()), |study| study.check_in(self))
    }

    /// Whether both give the same run, however they are titled and shown.
    pub fn runs_like(&self, other: &Self) -> bool {
        let trials = |scene: &Self| scene.study.as_ref().map(|it| (it.vary.clone(), it.trials));
        self.seed == other.seed && self.lab == other.lab && trials(self) == trials(other)
    }

    /// The scene as a link or a shared file may carry it, if that is not all of it.
    pub fn withheld(&self) -> Option<Self> {
        self.lab.without_private().map(|lab| Self { lab, ..self.clone() })
    }

    /// The scene without what its author has kept private.
    pub fn public(&self) -> Self {
        self.withheld().unwrap_or_else(|| self.clone())
    }

    /// The error with the labels of the page in place of keys: "Start, number 1" for `start[0]`.
    pub fn labelled(&self, error: Error) -> Error {
        error.with_places(&|path| self.label(path))
    }

    fn label(&self, path: &str) -> Option<String> {
        let mut steps = path.split(['.', '[']);
        let first = steps.next()?;
        let mut key = self.lab.key(first);
        let common = [("seed", "Seed"), ("title", "Title"), ("notes", "Notes"), ("study", "Study")];
        let common = common.into_iter().find(|it| it.0 == first).map(|it| it.1);
        let mut words = vec![key.map(|key| key.label).or(common)?.to_owned()];
        for step in steps {
            match step.strip_suffix(']').and_then(|index| index.parse::<usize>().ok()) {
                Some(index) => words.push(format!("number {}", index + 1)),
                None => {
                    key = key.and_then(|key| key.shape.member(step));
                    words.push(key.map_or(step, |key| key.label).to_lowercase());
                }
            }
        }
        Some(words.join(", "))
    }

    /// Compact, and without the keys that have their default values.
    pub fn to_json(&self) -> String {
        self.to_value().to_string()
    }

    /// A link to the scene on the page at `base`, without what its author has kept private.
    pub fn to_link(&self, base: &str) -> Result<String> {
        link::write(base, self.public().to_json())
    }

    /// The JSON without the lab's [bulk](Lab::bulk), if `earlier` has the same. That can be nearly
    /// all of a scene, and most edits leave it alone.
    pub fn to_json_after(&self, earlier: &Self) -> Option<String> {
        let mut out = self.opening_keys();
        self.lab.write_after(&earlier.lab, &mut out).then(|| self.closed(out).to_string())
    }

    pub fn to_value(&self) -> Value {
        let mut out = self.opening_keys();
        self.lab.write(&mut out);
        self.closed(out)
    }

    fn opening_keys(&self) -> Object {
        let mut out = Object::default();
        out.put("version", VERSION);
        out.put("lab", self.lab.name());
        out.put_unless("title", self.title.as_str(), "");
        out.put_unless("notes", self.notes.as_str(), "");
        out.put_unless("seed", self.seed, 1);
        out
    }

    fn closed(&self, mut out: Object) -> Value {
        out.put_unless("study", self.study.as_ref().map(|study| STUDIES.write(study)), None);
        let view = self.view.write();
        if !view.is_empty() {
            out.put("view", view);
        }
        out.into()
    }
}
