//! `hopfield-lab lesson`.

use std::io::Read;

use clap::Args;
use serde_json::Value;

use crate::course::lesson::{Lesson, Place};
use crate::error::{Error, Result};
use crate::formats::text;
use crate::limits;
use crate::runtime::catalogue::Catalogue;
use crate::runtime::{json, link};
use crate::words::excerpt;

#[derive(Args)]
pub struct LessonLink {
    /// A lesson's file, a link that holds one, or - for standard input
    input: String,
    /// A step's name or number
    #[arg(long)]
    step: Option<String>,
    /// Print that step's scene, in place of a link
    #[arg(long, requires = "step")]
    scene: bool,
    /// The address of the page that is to open it
    #[arg(long, value_name = "URL", default_value = "index.html")]
    base: String,
}

impl LessonLink {
    fn document(&self, labs: Catalogue) -> Result<Value> {
        if self.input.contains("#s=") {
            return link::read(&self.input, labs);
        }
        let (mut bytes, most) = (Vec::new(), limits::FILE_BYTES as u64 + 1);
        let read = match self.input.as_str() {
            "-" => std::io::stdin().take(most).read_to_end(&mut bytes),
            path => {
                std::fs::File::open(path).and_then(|file| file.take(most).read_to_end(&mut bytes))
            }
        };
        read.map_err(|error| {
            Error::new(
                excerpt(&self.input),
                format!("it can't be read ({error})"),
                "Check the path",
            )
        })?;
        json::parse(&text::decode(&bytes)?.text)
    }

    pub fn write(&self, labs: Catalogue) -> Result<String> {
        let lesson = Lesson::from_value(&self.document(labs)?, labs)?;
        let step = self.step.as_deref().map(|name| lesson.find(name)).transpose()?;
        if let Some(index) = step.filter(|_| self.scene) {
            let none = || {
                Error::new(format!("step {}", index + 1), "it has no scene", "Name another step")
            };
            return Ok(json::pretty(
                &lesson.steps[index].staged(true).ok_or_else(none)?.to_value(),
            ));
        }
        let place = Place { step: step.map(|index| lesson.step_name(index)), ..Place::default() };
        Ok(link::write(&self.base, lesson.to_json()?)? + &place.write())
    }
}
