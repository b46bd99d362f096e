//! The speech lab's result, for programs and for a terminal.

use super::Speech;
use super::frame::seconds;
use crate::labs::speech::model::learning::words;
use crate::labs::speech::model::lexicon::WORDS;
use crate::labs::speech::model::proposals::Span;
use crate::labs::speech::report::{self, Report};
use crate::runtime::packed;
use crate::words::{count, grouped};

pub fn report(run: &Speech) -> Report {
    let (spans, state, correction) =
        (run.reading(), &run.state, run.prepared().correction.as_ref());
    let name = |span: &Span| WORDS[usize::from(span.word)].to_owned();
    let timed = |span: &Span| report::Span {
        word: name(span),
        start: seconds(span.start),
        end: seconds(span.end),
    };
    let rounded = |chance: f32| (f64::from(chance) * 1e4).round() / 1e4;
    let estimates = run.network.estimates.iter().map(|estimate| estimate.map(rounded).to_vec());
    let confidence = spans.iter().map(|&span| rounded(run.network.confidence(span)));
    let adjustments = correction.map_or(&run.scene.adjustments[..], |it| &it.adjustments);
    let asked = |extra| run.extras.contains(&extra);
    Report {
        words: spans.iter().map(name).collect(),
        words_before_relaxation: run.network.first_reading().iter().map(name).collect(),
        spans: spans.iter().map(timed).collect(),
        allowed: run.scene.grammar.allows(&words(&spans)),
        nodes: state.activations.len(),
        pruned: state.activations.len() - state.living.len(),
        updates: state.updates,
        learning: correction
            .map(|it| report::Learning { rounds: it.readings.len() - 1, learned: it.learned }),
        estimates: asked("estimates").then(|| estimates.collect()),
        adjustments: asked("adjustments").then(|| packed::write(adjustments)),
        confidence: asked("confidence").then(|| confidence.collect()),
    }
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
