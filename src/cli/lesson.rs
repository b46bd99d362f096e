//! `hopfield-lab lesson`.

use std::fs;
use std::hash::{BuildHasher, RandomState};
use std::io::Read;
use std::path::{Path, PathBuf};

use clap::{ArgGroup, Args};
use serde_json::Value;

use super::site;
use crate::course::bank::{Bank, COPIES, Format};
use crate::course::lesson::{Lesson, Place};
use crate::course::question::block_on;
use crate::course::scorm;
use crate::error::{Error, Result};
use crate::formats::text;
use crate::limits;
use crate::runtime::catalogue::Catalogue;
use crate::runtime::{json, link};
use crate::words::excerpt;

#[derive(Args)]
#[command(group = ArgGroup::new("bank").args(["moodle", "qti"]).multiple(true))]
pub struct LessonCommand {
    /// A lesson's file, a link that holds one, or - for standard input
    input: String,
    /// A step's name or number
    #[arg(long, conflicts_with_all = ["scorm", "bank"])]
    step: Option<String>,
    /// Print that step's scene, in place of a link
    #[arg(long, requires = "step", conflicts_with_all = ["scorm", "bank"])]
    scene: bool,
    /// The address of the page that is to open it
    #[arg(long, value_name = "URL", default_value = "index.html")]
    base: String,
    /// Write a SCORM 1.2 package, which holds the lesson and the lab
    #[arg(long, value_name = "OUT.zip")]
    scorm: Option<PathBuf>,
    /// The built site for that package, if it is not beside this program or in the checkout's dist/
    #[arg(long, value_name = "FOLDER", requires = "scorm")]
    site: Option<PathBuf>,
    /// Write a question bank in Moodle XML
    #[arg(long, value_name = "OUT.xml")]
    moodle: Option<PathBuf>,
    /// Write a question bank as a QTI 1.2 package, for Canvas
    #[arg(long, value_name = "OUT.zip")]
    qti: Option<PathBuf>,
    /// How many versions of each question a bank has
    #[arg(long, value_name = "N", default_value_t = COPIES, requires = "bank", value_parser = clap::value_parser!(u64).range(1..))]
    copies: u64,
    /// Make the same bank again. Without it a seed is picked at random, so students can't make it too
    #[arg(long, requires = "bank")]
    seed: Option<u64>,
}

fn document(input: &str, labs: Catalogue) -> Result<Value> {
    if input.contains("#s=") {
        return link::read(input, labs);
    }
    let (mut bytes, most) = (Vec::new(), limits::FILE_BYTES as u64 + 1);
    let read = match input {
        "-" => std::io::stdin().take(most).read_to_end(&mut bytes),
        path => fs::File::open(path).and_then(|file| file.take(most).read_to_end(&mut bytes)),
    };
    read.map_err(|error| {
        Error::new(excerpt(input), format!("it can't be read ({error})"), "Check the path")
    })?;
    json::parse(&text::decode(&bytes)?.text)
}

/// The lesson in a file, a link or standard input, with its questions tried out.
pub(super) fn read(input: &str, labs: Catalogue) -> Result<Lesson> {
    let lesson = Lesson::from_value(&document(input, labs)?, labs)?;
    block_on(lesson.review(&labs))?;
    Ok(lesson)
}

impl LessonCommand {
    pub fn write(&self, labs: Catalogue, notes: &mut Vec<String>) -> Result<String> {
        let lesson = read(&self.input, labs)?;
        let files = self.files(&lesson, labs, notes)?;
        if files.is_empty() {
            return self.link_or_scene(&lesson);
        }
        for (at, (path, ..)) in files.iter().enumerate() {
            let is_input = fs::canonicalize(path)
                .is_ok_and(|path| fs::canonicalize(&self.input).is_ok_and(|input| input == path));
            if is_input || files[..at].iter().any(|(other, ..)| other == path) {
                let cause = "this command already uses that file";
                return Err(Error::new(path.display(), cause, "Choose another name"));
            }
        }
        let save = |(path, bytes, about): &(&Path, Vec<u8>, String)| {
            fs::write(path, bytes).map_err(|error| {
                Error::new(
                    path.display(),
                    format!("it can't be written ({error})"),
                    "Check the path",
                )
            })?;
            Ok(format!("Wrote {}: {about}.", path.display()))
        };
        Ok(files.iter().map(save).collect::<Result<Vec<_>>>()?.join("\n"))
    }

    /// The files that are asked for, each with its contents and a few words about it.
    fn files(
        &self,
        lesson: &Lesson,
        labs: Catalogue,
        notes: &mut Vec<String>,
    ) -> Result<Vec<(&Path, Vec<u8>, String)>> {
        let mut files = Vec::new();
        if let Some(path) = self.scorm.as_deref() {
            let scenes = lesson.steps.iter().filter_map(|step| step.scene.as_ref());
            let used: Vec<&str> = scenes.map(|scene| scene.lab.name()).collect();
            let page = site::single_file(self.site.as_deref(), &used)?;
            files.push((path, scorm::package(lesson, &page)?, "a SCORM 1.2 package".to_owned()));
        }
        let banks = [(&self.moodle, Format::Moodle), (&self.qti, Format::Qti)];
        if banks.iter().any(|(path, _)| path.is_some()) {
            let seed = self.seed.unwrap_or_else(|| RandomState::new().hash_one(()) & limits::SEED);
            let bank = block_on(Bank::new(lesson, self.copies, seed, &labs, &|_| {}))?;
            let about = format!("{}, from --seed {seed}", bank.summary());
            for (path, format) in banks {
                files.extend(path.as_deref().map(|path| (path, bank.write(format), about.clone())));
            }
            notes.extend(bank.notes);
        }
        Ok(files)
    }

    fn link_or_scene(&self, lesson: &Lesson) -> Result<String> {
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
