//! How a run ended: in a sentence, as JSON, and for a terminal.

use serde_json::Value;

use super::Speech;
use super::frame::seconds;
use crate::labs::speech::model::learning::words;
use crate::labs::speech::model::lexicon::{WORDS, names};
use crate::labs::speech::model::proposals::Span;
use crate::labs::speech::settings::{Source, digits};
use crate::runtime::json::{Object, number, numbers};
use crate::runtime::packed;
use crate::runtime::verdict::{Remedy, Tone, Verdict};
use crate::words::{count, grouped};
use digits::quoted;

pub fn verdict(run: &Speech) -> Verdict {
    let (scene, spans) = (&run.scene, run.reading());
    let (after, before) = (words(&spans), words(&run.network.first_reading()));
    let said = match &scene.source {
        Source::Withheld => {
            let mut verdict =
                Verdict::new(Tone::Neutral, "This link has no sound in it.".to_owned());
            verdict.details.push(
                "Its author kept their recording private. Make your own, or use a sample."
                    .to_owned(),
            );
            verdict.remedies.push(Remedy::new("Use a sample", "private", "null"));
            return verdict;
        }
        Source::Sample(sample) => scene.correction.as_ref().or(Some(&sample.words)),
        Source::Recording { .. } => scene.correction.as_ref(),
    };
    let clashes = spans.windows(2).any(|pair| !pair[0].allows(pair[1]));
    let sentence = match after.len() {
        0 => "Heard no words.".to_owned(),
        length if clashes => {
            format!("Found no one reading: {length} words are on, some over each other.")
        }
        _ => format!("Settled on {}.", quoted(&after)),
    };
    let is_allowed = scene.grammar.allows(&after);
    let tone = match said {
        _ if clashes || !is_allowed => Tone::Failure,
        Some(said) if *said != after => Tone::Failure,
        None if after.is_empty() => Tone::Neutral,
        _ => Tone::Success,
    };
    let mut verdict = Verdict::new(tone, sentence);
    let Verdict { details, remedies, .. } = &mut verdict;
    if before != after {
        let overturned = is_allowed && !scene.grammar.allows(&before);
        let more = if overturned { ", which the grammar doesn’t allow" } else { "" };
        details.push(format!("Before relaxation it read {}{more}.", quoted(&before)));
    }
    if let Some(course) = &run.prepared().course {
        let rounds = count(course.readings.len() - 1, "round");
        details.push(match course.learned {
            true => format!("It took {rounds} to learn the correction."),
            false => format!("It had not learned the correction after {rounds}."),
        });
    } else if let Some(said) = said.filter(|said| **said != after) {
        details.push(format!("The voice said {}.", quoted(said)));
        if scene.off.is_empty() && scene.grammar.allows(said) {
            remedies.push(Remedy::new(
                "Teach it",
                "correction",
                format!("\"{}\"", digits::write(said)),
            ));
        }
    }
    if !is_allowed {
        details.push("Nothing that the grammar allows won over the sound.".to_owned());
        remedies.push(Remedy::new("Allow any digits", "grammar", "any"));
    }
    if tone != Tone::Success && !scene.off.is_empty() {
        remedies.push(Remedy::new("Switch all connections on", "off", "[]"));
    }
    verdict
}

pub fn result(run: &Speech) -> Object {
    let (spans, state, course) = (run.reading(), &run.state, &run.prepared().course);
    let span = |span: &Span| {
        let mut out = Object::default();
        out.put("word", WORDS[usize::from(span.word)]);
        out.put("start", number(seconds(span.start)));
        out.put("end", number(seconds(span.end)));
        Value::from(out)
    };
    let mut out = Object::default();
    out.put("words", names(&words(&spans)));
    out.put("words_before_relaxation", names(&words(&run.network.first_reading())));
    out.put("spans", spans.iter().map(span).collect::<Value>());
    out.put("allowed", run.scene.grammar.allows(&words(&spans)));
    out.put("nodes", state.activations.len());
    out.put("pruned", state.activations.len() - state.living.len());
    out.put("updates", state.updates);
    if let Some(course) = course {
        let mut learning = Object::default();
        learning.put("rounds", course.readings.len() - 1);
        learning.put("learned", course.learned);
        out.put("learning", learning);
    }
    if run.extras.contains(&"estimates") {
        let rounded = |chance: f32| (f64::from(chance) * 1e4).round() / 1e4;
        let rows = run.network.estimates.iter().map(|estimate| numbers(estimate.map(rounded)));
        out.put("estimates", rows.collect::<Value>());
    }
    if run.extras.contains(&"adjustments") {
        let learned = course.as_ref().map(|course| &course.adjustments[..]);
        out.put("adjustments", packed::write(learned.unwrap_or(&run.scene.adjustments)));
    }
    out
}

pub fn summary(run: &Speech) -> String {
    let line = |span: &Span| {
        let word = WORDS[usize::from(span.word)];
        format!("{:6.2} to {:5.2} s  {word}\n", seconds(span.start), seconds(span.end))
    };
    let nodes = run.state.activations.len();
    let (pruned, nodes) = (grouped(nodes - run.state.living.len()), count(nodes, "node"));
    let words: String = run.reading().iter().map(line).collect();
    format!("{words}{pruned} of {nodes} were pruned, in {}.", count(run.state.updates, "update"))
}
