//! `hopfield-lab speech train` and `assess`.

mod recordings;

use std::path::{Path, PathBuf};

use clap::{FromArgMatches, Subcommand};
use serde_json::{Value, json};

use super::model::Trained;
use super::model::connections::Family;
use super::model::estimator::{Estimator, Stored};
use super::model::relaxation::Settings;
use super::model::train::assess::{self, Case, Score};
use super::model::train::{phonemes, utterances};
use super::model::weights::{Rule, Weights};
use super::simulation::files;
use crate::error::{Error, Result};
use crate::math::random::{Random, Stream};
use crate::runtime::json::{Choice, Object, pretty};
use crate::runtime::lab;
use crate::runtime::protocol::{decode, encode};
use crate::words::{excerpt, suggest};
use recordings::{Folder, Part};

/// At full effort: synthetic utterances, rounds for the perceptron, and utterances relaxed.
const SYNTHETIC: usize = 600;
const ROUNDS: usize = 500;
const UTTERANCES: usize = 5000;

pub const SUBCOMMAND: lab::Subcommand = lab::Subcommand {
    define: || {
        let command = Command::augment_subcommands(clap::Command::new("speech"));
        command
            .about("Retrain the speech lab, or measure it")
            .subcommand_required(true)
            .arg_required_else_help(true)
    },
    run: |matches| Command::from_arg_matches(matches).unwrap_or_else(|error| error.exit()).output(),
};

#[derive(Subcommand)]
enum Command {
    /// Train the speech lab's weights, and synthesise its sample voices. Needs espeak-ng
    Train {
        /// Recordings named DIGIT_SPEAKER_TAKE.wav. Takes that end in 0, 1 or 5 are not trained on
        folder: PathBuf,
        /// Where to write weights.bin and voices.bin
        #[arg(long, value_name = "FOLDER", default_value = "www/speech")]
        out: PathBuf,
        /// The length of the training, in percent of the usual
        #[arg(long, value_name = "PERCENT", default_value_t = 100, value_parser = clap::value_parser!(u16).range(1..=1000))]
        effort: u16,
        /// Leave out all recordings by this speaker
        #[arg(long, value_name = "SPEAKER")]
        without: Option<String>,
    },
    /// Count errors on the takes that end in 0 or 5, and print them as JSON
    Assess {
        /// Recordings named DIGIT_SPEAKER_TAKE.wav
        folder: PathBuf,
        /// A weights.bin to use in place of the built-in one
        #[arg(long, value_name = "FILE")]
        weights: Option<PathBuf>,
        /// Test only this speaker, who was left out of training
        #[arg(long, value_name = "SPEAKER")]
        stranger: Option<String>,
        /// How many strings of 2 to 7 digits to make
        #[arg(long, value_name = "COUNT", default_value_t = 600, value_parser = clap::value_parser!(u16).range(1..=5000))]
        strings: u16,
    },
}

impl Command {
    pub fn output(self) -> Result<String> {
        match self {
            Self::Train { folder, out, effort, without } => {
                let folder = Folder::read(&folder)?;
                train(&folder, &out, effort.into(), speaker(&folder, "--without", without)?)
            }
            Self::Assess { folder, weights, stranger, strings } => {
                let folder = Folder::read(&folder)?;
                let stranger = speaker(&folder, "--stranger", stranger)?;
                assess(&folder, &load(weights.as_deref())?, stranger, strings.into())
            }
        }
    }
}

fn speaker(folder: &Folder, flag: &str, name: Option<String>) -> Result<Option<usize>> {
    let known: Vec<&str> = folder.speakers.iter().map(String::as_str).collect();
    let find = |name: String| {
        known.iter().position(|speaker| *speaker == name).ok_or_else(|| {
            Error::new(
                flag,
                format!("no recording is by \"{}\"", excerpt(&name)),
                suggest(&name, &known),
            )
        })
    };
    name.map(find).transpose()
}

fn train(folder: &Folder, out: &Path, effort: usize, without: Option<usize>) -> Result<String> {
    let unwritable = |error| {
        Error::new(
            out.display(),
            format!("it can't be written to ({error})"),
            "Give another folder with --out",
        )
    };
    let (scaled, random) =
        (|full: usize| full * effort / 100, |nth| Random::nth(1, Stream::Speech, nth));
    let mut all = folder.select(|part, by| part == Part::Training && Some(by) != without)?;
    let voices = recordings::sample_voices()?;
    std::fs::create_dir_all(out).map_err(unwritable)?;
    all.extend(recordings::synthetic(scaled(SYNTHETIC * 4).min(SYNTHETIC), &mut random(0))?);
    let mut told = 0.0;
    let estimator =
        phonemes::train(&mut all, scaled(ROUNDS), &mut random(1), &mut |done, right| {
            if done >= told {
                eprintln!(
                    "Phonemes: {:.0}% done, {:.0}% of frames right",
                    100.0 * done,
                    100.0 * right
                );
                told += 0.1;
            }
        });
    eprintln!("Relaxing {} utterances", scaled(UTTERANCES));
    let estimator = Stored::new(&estimator);
    let weights = utterances::train(&all, &estimator.open(), scaled(UTTERANCES), &mut random(2));
    let trained = encode(&Trained { estimator, weights });
    std::fs::write(out.join("weights.bin"), trained).map_err(unwritable)?;
    std::fs::write(out.join("voices.bin"), encode(&voices)).map_err(unwritable)?;
    Ok(format!("Wrote weights.bin and voices.bin to {}.", out.display()))
}

fn load(path: Option<&Path>) -> Result<(Estimator, [Weights; 2])> {
    let Some(path) = path else {
        return files::get().map(|files| (files.estimator.clone(), files.weights.clone()));
    };
    let trained = std::fs::read(path).ok().and_then(|bytes| decode::<Trained>(&bytes));
    let trained = trained.filter(Trained::fits).ok_or_else(|| {
        Error::new(
            path.display(),
            "it can't be read as weights",
            "Give a weights.bin from speech train",
        )
    })?;
    Ok((trained.estimator.open(), trained.weights))
}

fn written(score: Score) -> Value {
    json!({ "right": score.right, "word_errors": score.word_errors, "updates": score.updates })
}

fn assess(
    folder: &Folder,
    (estimator, weights): &(Estimator, [Weights; 2]),
    stranger: Option<usize>,
    count: usize,
) -> Result<String> {
    let tested = folder
        .select(|part, by| part == Part::Test && stranger.is_none_or(|stranger| by == stranger))?;
    let tuning = folder.select(|part, by| part == Part::Tuning && Some(by) != stranger)?;
    let tuning = assess::strings(&tuning, estimator, count.div_ceil(2));
    let (decoder, usual) = (assess::Decoder::tuned(&tuning), Settings::new(&[], true));
    let compared = |cases: &[Case]| {
        let mut out = Object::default();
        out.put("utterances", cases.len());
        out.put("before", written(assess::unrelaxed(cases)));
        out.put("viterbi", written(decoder.score(cases)));
        for (name, rule) in Rule::ALL {
            out.put(name, written(assess::relaxed(cases, &weights[rule as usize], &usual)));
        }
        out
    };
    let (strings, shipped) =
        (assess::strings(&tested, estimator, count), &weights[Rule::default() as usize]);
    let mut out = Object::default();
    out.put("rule", Rule::default().name());
    out.put("singles", compared(&assess::singles(&tested, estimator)));
    out.put("strings", compared(&strings));
    if stranger.is_none() {
        out.put(
            "unpruned",
            written(assess::relaxed(&strings, shipped, &Settings::new(&[], false))),
        );
        let counted: Vec<Case> = strings.iter().map(Case::of_known_length).collect();
        let both = |off: &[Family]| {
            let [any, length] = [&strings, &counted]
                .map(|cases| written(assess::relaxed(cases, shipped, &Settings::new(off, true))));
            json!({ "any": any, "length": length })
        };
        let mut without = Object::default();
        without.put("nothing", both(&[]));
        Family::ALL.into_iter().for_each(|(name, family)| without.put(name, both(&[family])));
        out.put("without", without);
    }
    Ok(pretty(&out.into()))
}
