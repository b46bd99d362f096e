//! Recordings for training: a folder of real ones, and synthetic voices from eSpeak NG.

use std::path::Path;
use std::process::Command;

use crate::error::{Error, Result};
use crate::formats::wav;
use crate::labs::speech::model::lexicon::{WORDS, names};
use crate::labs::speech::model::sound::{RATE, Resampler, peak};
use crate::labs::speech::model::train::corpus::Recording;
use crate::labs::speech::model::voices::{Voices, compressed};
use crate::math::random::Random;

const ACCENTS: [&str; 7] =
    ["en-us", "en-us", "en-us-nyc", "en-gb", "en-gb-x-rp", "en-gb-scotland", "en-029"];
/// Women first, then men.
const VARIANTS: [&str; 20] = [
    "f1", "f2", "f3", "f4", "Alicia", "Andrea", "Annie", "anika", "aunty", "belinda", "linda",
    "steph", "m1", "m2", "m4", "m5", "m7", "klatt", "klatt2", "klatt4",
];
/// The page's voices, which are not trained on.
const SAMPLE_VOICES: [&str; 2] = ["en-us+f5", "en-us+m3"];
/// Seconds. Anything shorter can't hold a word's phonemes.
const SHORTEST: f64 = 0.1;

/// What a recording is for goes by its take, so the parts never mix.
#[derive(Clone, Copy, PartialEq)]
pub enum Part {
    Training,
    Tuning,
    Test,
}

pub struct Folder {
    pub speakers: Vec<String>,
    recordings: Vec<(Part, Recording)>,
}

fn at_our_rate(bytes: &[u8]) -> Result<Vec<f32>> {
    let sound = wav::read(bytes)?;
    Ok(Resampler::default().resample(&sound.samples, f64::from(sound.rate) / RATE as f64))
}

/// The digit, speaker and take in a file's name.
fn parse(path: &Path) -> Option<(u8, &str, u32)> {
    let (digit, rest) = path.file_stem()?.to_str()?.split_once('_')?;
    let (speaker, take) = rest.rsplit_once('_')?;
    Some((digit.parse().ok().filter(|&digit| digit < 10)?, speaker, take.parse().ok()?))
}

impl Folder {
    pub fn read(folder: &Path) -> Result<Self> {
        let fix = "Give a folder of recordings named DIGIT_SPEAKER_TAKE.wav, such as 7_anna_12.wav";
        let unreadable = |path: &Path, error| {
            Error::new(path.display(), format!("it can't be read ({error})"), fix)
        };
        let entries = folder.read_dir().map_err(|error| unreadable(folder, error))?;
        let mut paths: Vec<_> = entries.flatten().map(|entry| entry.path()).collect();
        paths.retain(|path| path.extension().is_some_and(|end| end.eq_ignore_ascii_case("wav")));
        paths.sort();
        let (mut speakers, mut recordings) = (Vec::<String>::new(), Vec::new());
        for path in &paths {
            let misnamed =
                || Error::new(path.display(), "its name gives no digit, speaker and take", fix);
            let (digit, name, take) = parse(path).ok_or_else(misnamed)?;
            let bytes = std::fs::read(path).map_err(|error| unreadable(path, error))?;
            let samples = at_our_rate(&bytes).map_err(|error| error.within(path.display()))?;
            if (samples.len() as f64) < SHORTEST * RATE as f64 {
                return Err(Error::new(
                    path.display(),
                    "it is too short to hold a word",
                    "Remove it",
                ));
            }
            let speaker = speakers.iter().position(|known| known == name).unwrap_or_else(|| {
                speakers.push(name.to_owned());
                speakers.len() - 1
            });
            let part = match take % 10 {
                0 | 5 => Part::Test,
                1 => Part::Tuning,
                _ => Part::Training,
            };
            recordings.push((part, Recording::new(Some(speaker), vec![digit], samples)));
        }
        if recordings.is_empty() {
            return Err(Error::new(folder.display(), "it holds no WAV files", fix));
        }
        Ok(Self { speakers, recordings })
    }

    /// The recordings that are `wanted` for their part and speaker; an error if there are none.
    pub fn select(&self, wanted: impl Fn(Part, usize) -> bool) -> Result<Vec<Recording>> {
        let chosen = self
            .recordings
            .iter()
            .filter(|(part, own)| own.speaker.is_some_and(|by| wanted(*part, by)));
        let chosen: Vec<Recording> = chosen.map(|(_, recording)| recording.clone()).collect();
        let fix = "Add takes: those that end in 0 or 5 are for testing, in 1 for tuning, and the rest for training";
        match chosen.is_empty() {
            true => Err(Error::new("the folder", "it has too few takes or speakers", fix)),
            false => Ok(chosen),
        }
    }
}

/// Speech without the silence around it.
fn speak(voice: &str, pitch: usize, speed: usize, words: &[u8]) -> Result<Vec<f32>> {
    let failed = |cause: String| {
        let fix = "Install it, on Debian with: apt-get install espeak-ng";
        Error::new(
            "espeak-ng",
            format!("it makes the synthetic voices, and can't be run ({cause})"),
            fix,
        )
    };
    let (pitch, speed, text) = (pitch.to_string(), speed.to_string(), names(words).join(" "));
    let arguments = ["--stdout", "-v", voice, "-p", &pitch, "-s", &speed, &text];
    let output = Command::new("espeak-ng").args(arguments).output();
    let output = output.map_err(|error| failed(error.to_string()))?;
    if !output.status.success() {
        return Err(failed(String::from_utf8_lossy(&output.stderr).trim().to_owned()));
    }
    let samples = at_our_rate(&output.stdout).map_err(|error| error.within("espeak-ng"))?;
    let least = peak(&samples) / 200.0;
    let first = samples.iter().position(|value| value.abs() >= least).unwrap_or(0);
    let last = samples.iter().rposition(|value| value.abs() >= least).unwrap_or(0);
    Ok(samples[first..=last].to_vec())
}

/// Half are single words, and half are spoken in one breath, as joined recordings never are.
pub fn synthetic(count: usize, random: &mut Random) -> Result<Vec<Recording>> {
    let recording = |index: usize| {
        let length = if index.is_multiple_of(2) { 1 } else { 2 + random.below(3) };
        let words: Vec<u8> = (0..length).map(|_| random.below(WORDS.len()) as u8).collect();
        let accent = ACCENTS[random.below(ACCENTS.len())];
        let voice = format!("{accent}+{}", VARIANTS[random.below(VARIANTS.len())]);
        let samples = speak(&voice, 25 + random.below(55), 120 + random.below(75), &words)?;
        Ok(Recording::new(None, words, samples))
    };
    (0..count).map(recording).collect()
}

pub fn sample_voices() -> Result<Voices> {
    let clips = |voice: &str| -> Result<Vec<Vec<i8>>> {
        (0..WORDS.len() as u8)
            .map(|word| Ok(compressed(&speak(voice, 50, 170, &[word])?)))
            .collect()
    };
    Ok(Voices([clips(SAMPLE_VOICES[0])?, clips(SAMPLE_VOICES[1])?]))
}
