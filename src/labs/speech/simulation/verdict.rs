//! What the network read, how sure that is, and what to try.

use super::Speech;
use crate::labs::speech::model::learning::{Truth, words};
use crate::labs::speech::model::proposals::Span;
use crate::labs::speech::settings::Source;
use crate::labs::speech::settings::digits::{self, quoted};
use crate::runtime::verdict::{Remedy, Tone, Verdict};
use crate::words::{count, list, percent};

/// A word with less confidence is in doubt. docs/speech.md says how often that is so.
const SURE: f32 = 0.6;

pub fn verdict(run: &Speech) -> Verdict {
    if let Some(verdict) = without_speech(run) {
        return verdict;
    }
    let (scene, spans, said) = (&run.scene, run.reading(), run.said());
    let (after, before) = (words(&spans), words(&run.network.first_reading()));
    let clashes = spans.windows(2).any(|pair| !pair[0].allows(pair[1]));
    // Where it is known what was said, the reading is simply right or wrong.
    let doubt = doubt(run, &spans).filter(|_| said.is_none() && !clashes);
    let sentence = match after.len() {
        0 => "Heard no words.".to_owned(),
        length if clashes => {
            format!("Found no one reading: {length} words are on, some over each other.")
        }
        _ if doubt.is_some() => format!("Settled on {}, but this is doubtful.", quoted(&after)),
        _ => format!("Settled on {}.", quoted(&after)),
    };
    let is_allowed = scene.grammar.allows(&after);
    let tone = match said {
        _ if clashes || !is_allowed => Tone::Failure,
        Some(said) if said != after => Tone::Failure,
        None if after.is_empty() || doubt.is_some() => Tone::Neutral,
        _ => Tone::Success,
    };
    let mut verdict = Verdict::new(tone, sentence);
    let Verdict { details, remedies, .. } = &mut verdict;
    if before != after {
        let overturned = is_allowed && !scene.grammar.allows(&before);
        let more = if overturned { ", which the grammar doesn’t allow" } else { "" };
        details.push(format!("Before relaxation it read {}{more}.", quoted(&before)));
    }
    details.extend(doubt);
    if let Some(correction) = &run.prepared().correction {
        let rounds = count(correction.readings.len() - 1, "round");
        details.push(match correction.learned {
            true => format!("It took {rounds} to learn the correction."),
            false => format!("It had not learned the correction after {rounds}."),
        });
    } else if let Some(said) = said.filter(|&said| said != after) {
        details.push(format!("The voice said {}.", quoted(said)));
        let can_learn = Truth::laid(&run.network, said).is_some();
        if scene.off.is_empty() && scene.grammar.allows(said) && can_learn {
            let said = format!("\"{}\"", digits::write(said));
            remedies.push(Remedy::new("Teach it the right digits", "correction", said));
        }
    }
    if !is_allowed {
        details.push("Nothing that the grammar allows fits the sound well enough.".to_owned());
        remedies.push(Remedy::new("Allow any digits", "grammar", "any"));
    }
    if tone != Tone::Success && !scene.off.is_empty() {
        remedies.push(Remedy::new("Switch all connections on", "off", "[]"));
    }
    verdict
}

fn without_speech(run: &Speech) -> Option<Verdict> {
    let (sentence, advice, remedy) = match &run.scene.source {
        Source::Withheld => (
            "This link has no sound in it.",
            "Its author kept their recording private. Make your own, or use a sample.",
            Some(Remedy::new("Use a sample", "private", "null")),
        ),
        Source::Sample(sample) if sample.words.is_empty() && run.reading().is_empty() => (
            "Heard no words, as none were said.",
            "Record some digits, open an audio file, or type digits for the synthesised voice.",
            None,
        ),
        _ => return None,
    };
    let mut verdict = Verdict::new(Tone::Neutral, sentence.to_owned());
    verdict.details.push(advice.to_owned());
    verdict.remedies.extend(remedy);
    Some(verdict)
}

/// Names the words that fit the sound poorly, if there are any.
fn doubt(run: &Speech, spans: &[Span]) -> Option<String> {
    let rated = spans.iter().map(|&span| (span.word, run.network.confidence(span)));
    let doubtful: Vec<String> = rated
        .filter(|&(_, confidence)| confidence < SURE)
        .map(|(word, confidence)| format!("{} for {}", percent(confidence.into()), quoted(&[word])))
        .collect();
    (!doubtful.is_empty()).then(|| {
        format!(
            "The confidence is only {}. The network knows just the ten digits, and reads any other word as the nearest of them.",
            list(&doubtful, "and")
        )
    })
}
