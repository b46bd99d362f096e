//! The speech lab's tables.

use super::model::features::FRAMES_PER_SECOND;
use super::model::lexicon::PHONEME_NAMES;
use super::report::Report;
use super::settings::{Source, SpeechSettings};
use crate::runtime::export::{Needs, Offer, Offers, Sheet};

pub fn offers(scene: &SpeechSettings) -> Offers {
    // The sizes are known only after the run, so these are estimates.
    let frames = match &scene.source {
        Source::Recording { frames, .. } => frames.len(),
        Source::Sample(sample) => sample.words.len() * FRAMES_PER_SECOND,
        Source::Withheld => 0,
    };
    if frames == 0 {
        return Offers::default();
    }
    let words = |result: &Report| {
        let confidence = result.confidence.iter().flatten();
        Ok(Sheet {
            headings: ["start", "end", "confidence"].map(str::to_owned).to_vec(),
            names: result.words.clone(),
            rows: result
                .spans
                .iter()
                .zip(confidence)
                .map(|(span, &sure)| vec![span.start, span.end, sure])
                .collect(),
        })
    };
    let estimates = |result: &Report| {
        let headings = PHONEME_NAMES.map(str::to_owned).to_vec();
        Ok(Sheet { headings, ..Sheet::plain(result.estimates.iter().flatten().cloned()) })
    };
    let about = "The perceptron’s, with a row for every 20 ms";
    Offers {
        tables: vec![
            Offer::new(
                "Words",
                "Each with its start and end in seconds, and its confidence",
                Needs::Extra("confidence"),
                words,
            )
            .sized(frames.div_ceil(FRAMES_PER_SECOND), 3),
            Offer::new("Phoneme estimates", about, Needs::Extra("estimates"), estimates)
                .sized(2 * frames, PHONEME_NAMES.len()),
        ],
        measures: &["nodes alive", "words on"],
        ..Offers::default()
    }
}
