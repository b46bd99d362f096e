//! The lab's keys to and from JSON.

use std::sync::Arc;

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use serde_json::Value;

use super::{Sample, Source, SpeechScene, digits};
use crate::model::speech::connections::Family;
use crate::model::speech::features::{BANDS, FRAMES_PER_SECOND, Frame};
use crate::model::speech::grammar::Grammar;
use crate::model::speech::voices::Voice;
use crate::model::speech::weights::Rule;
use crate::scene::error::Result;
use crate::scene::json::{Choice, Node, Object};
use crate::scene::limits::{self, at_most};
use crate::scene::packed;

impl Choice for Voice {
    const NAMES: &[(&str, Self)] = &[("woman", Self::Woman), ("man", Self::Man)];
}

impl Choice for Rule {
    const NAMES: &[(&str, Self)] = &Self::ALL;
}

impl Choice for Family {
    const NAMES: &[(&str, Self)] = &Self::ALL;
}

pub fn read(root: &Node) -> Result<SpeechScene> {
    let mut scene = SpeechScene { source: source(root)?, ..SpeechScene::default() };
    root.fill("grammar", &mut scene.grammar, grammar)?;
    root.fill("rule", &mut scene.rule, Node::choice)?;
    root.fill("off", &mut scene.off, |node| match node.value {
        Value::String(_) => Ok(vec![node.choice()?]),
        _ => node.items(Family::ALL.len(), "families", Node::choice),
    })?;
    root.fill("prune", &mut scene.prune, Node::boolean)?;
    scene.correction = root.optional("correction", words)?;
    root.fill("adjustments", &mut scene.adjustments, |node| {
        Ok(packed::read(node, limits::ADJUSTMENTS, limits::ADJUSTMENT)?.into())
    })?;
    Ok(scene)
}

/// Digits as text, or as a whole number.
fn words(node: &Node) -> Result<Vec<u8>> {
    let text = match node.value {
        Value::Number(_) => node.whole(0..=limits::SEED)?.to_string(),
        _ => node.text(limits::NOTES_CHARACTERS)?,
    };
    digits::read(node.place(), &text)
}

fn source(root: &Node) -> Result<Source> {
    let frames = root.optional("features", frames)?;
    let private = root.optional("private", Node::boolean)?.unwrap_or(false);
    if frames.is_some() || private {
        if let Some(node) = ["say", "voice", "gap", "noise"].iter().find_map(|key| root.get(key)) {
            let fix = "Remove it, or remove \"features\" and \"private\"";
            return Err(node.error("it is for a synthesised sample, and this is a recording", fix));
        }
        return Ok(frames.map_or(Source::Withheld, |frames| Source::Recording { frames, private }));
    }
    let mut sample = Sample::default();
    root.fill("say", &mut sample.words, words)?;
    root.fill("voice", &mut sample.voice, Node::choice)?;
    root.fill("gap", &mut sample.gap, Node::share)?;
    root.fill("noise", &mut sample.noise, |node| node.number(0.0..=limits::SAMPLE_NOISE))?;
    Ok(Source::Sample(sample))
}

fn frames(node: &Node) -> Result<Arc<[Frame]>> {
    let bytes = node.value.as_str().and_then(|text| URL_SAFE_NO_PAD.decode(text).ok());
    let bytes = bytes
        .filter(|bytes| !bytes.is_empty() && bytes.len() % BANDS == 0)
        .ok_or_else(|| node.expected(&format!("frames of {BANDS} bytes in unpadded base64url")))?;
    let most = limits::SPEECH_SECONDS * FRAMES_PER_SECOND;
    at_most(node.place(), bytes.len() / BANDS, most, "frames", "Use a shorter recording")?;
    Ok(bytes.as_chunks().0.into())
}

fn grammar(node: &Node) -> Result<Grammar> {
    let wanted = || node.expected("\"any\", {\"length\": 4} or {\"numbers\": [\"112\", \"999\"]}");
    if !node.value.is_object() {
        return if node.value == "any" { Ok(Grammar::Any) } else { Err(wanted()) };
    }
    node.only_keys(&["length", "numbers"])?;
    match (node.get("length"), node.get("numbers")) {
        (Some(length), None) => length.size(1..=limits::NUMBER_DIGITS).map(Grammar::Length),
        (None, Some(list)) => {
            Ok(Grammar::Numbers(list.items(limits::ALLOWED_NUMBERS, "numbers", words)?.into()))
        }
        _ => Err(wanted()),
    }
}

pub fn write(scene: &SpeechScene, out: &mut Object) {
    match &scene.source {
        Source::Sample(sample) => {
            let usual = Sample::default();
            out.put("say", digits::write(&sample.words));
            out.put_choice("voice", sample.voice);
            out.put_number("gap", sample.gap, usual.gap);
            out.put_number("noise", sample.noise, usual.noise);
        }
        Source::Recording { frames, private } => {
            out.put("features", URL_SAFE_NO_PAD.encode(frames.as_flattened()));
            out.put_unless("private", *private, false);
        }
        Source::Withheld => out.put("private", true),
    }
    let mut grammar = Object::default();
    match &scene.grammar {
        Grammar::Any => {}
        Grammar::Length(length) => grammar.put("length", *length),
        Grammar::Numbers(numbers) => {
            grammar.put(
                "numbers",
                numbers.iter().map(|number| digits::write(number)).collect::<Value>(),
            );
        }
    }
    if !grammar.is_empty() {
        out.put("grammar", grammar);
    }
    out.put_choice("rule", scene.rule);
    out.put_unless("off", scene.off.iter().map(|family| family.name()).collect(), Vec::new());
    out.put_unless("prune", scene.prune, true);
    out.put_unless("correction", scene.correction.as_deref().map(digits::write), None);
    if !scene.adjustments.is_empty() {
        out.put("adjustments", packed::write(&scene.adjustments));
    }
}
