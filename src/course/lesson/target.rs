//! What a link or a document opens: a scene, or a place in a lesson.

use serde_json::Value;

use super::Lesson;
use crate::error::{Error, Result};
use crate::limits;
use crate::runtime::catalogue::Catalogue;
use crate::runtime::link::Fragment;
use crate::runtime::scene::{Scene, is_lesson};
use crate::words::excerpt;

pub enum Target {
    Scene(Box<Scene>),
    Lesson(Lesson, Place),
    /// One of the site's own lessons, by its name.
    Shipped(String, Place),
}

/// What follows the lesson in a link.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Place {
    /// A step's name or number.
    pub step: Option<String>,
    /// Whether the other steps are left out.
    pub only: bool,
    pub seed: Option<u64>,
}

impl Place {
    fn of(fragment: &Fragment) -> Result<Self> {
        let seed = |text: String| {
            text.parse().ok().filter(|&seed| seed <= limits::SEED).ok_or_else(|| {
                let cause = format!("\"{}\" is not allowed as a seed", excerpt(&text));
                Error::new("the link", cause, "Give a whole number of at most 15 digits")
            })
        };
        let seed = fragment.get("seed").map(seed).transpose()?;
        Ok(Self { step: fragment.get("step"), only: fragment.is_set("only"), seed })
    }

    /// Its parameters, each after `&`.
    pub fn write(&self) -> String {
        let step = self.step.as_ref().map(|step| format!("&step={step}"));
        let (only, seed) = (
            self.only.then(|| "&only=1".to_owned()),
            self.seed.map(|seed| format!("&seed={seed}")),
        );
        [step, only, seed].into_iter().flatten().collect()
    }
}

impl Target {
    /// `None` if the link names nothing.
    pub fn of_link(fragment: &Fragment, labs: Catalogue) -> Result<Option<Self>> {
        match (fragment.scene(labs)?, fragment.get("lesson")) {
            (Some(document), _) => Self::of_document(&document, fragment, labs)
                .map(Some)
                .map_err(|error| error.within("the link")),
            (None, Some(name)) => Ok(Some(Self::Shipped(name, Place::of(fragment)?))),
            (None, None) => Ok(None),
        }
    }

    /// `fragment` gives the place, if the document is a lesson.
    pub fn of_document(document: &Value, fragment: &Fragment, labs: Catalogue) -> Result<Self> {
        if !is_lesson(document) {
            return Ok(Self::Scene(Box::new(labs.read(document)?)));
        }
        Ok(Self::Lesson(Lesson::from_value(document, labs)?, Place::of(fragment)?))
    }
}
