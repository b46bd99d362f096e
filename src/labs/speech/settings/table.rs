//! The keys of the speech lab.

use std::sync::Arc;

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use serde_json::{Value, json};

use super::{Source, digits};
use crate::error::{Error, Result};
use crate::labs::speech::limits::{self, at_most};
use crate::labs::speech::model::connections::Family;
use crate::labs::speech::model::features::{BANDS, FRAMES_PER_SECOND, Frame};
use crate::labs::speech::model::grammar::Grammar;
use crate::labs::speech::model::voices::Voice;
use crate::labs::speech::model::weights::Rule;
use crate::runtime::json::{Choice, Node};
use crate::runtime::packed;
use crate::runtime::settings::kinds::{Custom, Flag, Kind, Number, OneOf, Optional, SHARE};
use crate::runtime::settings::shape::Shape;
use crate::runtime::settings::{Settings, Slider, settings};
use crate::words::percent;

/// What a synthetic voice says.
#[derive(Clone, Debug, PartialEq)]
pub struct Sample {
    pub words: Vec<u8>,
    pub voice: Voice,
    pub gap: f64,
    pub noise: f64,
}

impl Default for Sample {
    fn default() -> Self {
        Self { words: vec![4, 2, 7], voice: Voice::default(), gap: 0.1, noise: 0.0 }
    }
}

settings! {
    pub struct SpeechSettings {
        source: Source = Source::Sample(Sample::default()) => {
            key: "say",
            get: |scene| scene.sample().map(|sample| sample.words.clone()),
            set: |scene, words| scene.change_sample(|sample| sample.words = words),
            kind: DIGITS,
            label: "Digits to say",
            help: "Digits for a synthesised sample, as `\"427\"` or `\"four two seven\"`",
            panels: &["sample"],
            always: |_| true,
        } {
            key: "voice",
            get: |scene| scene.sample().map(|sample| sample.voice),
            set: |scene, voice| scene.change_sample(|sample| sample.voice = voice),
            kind: OneOf,
            label: "Voice",
            help: "The network was not trained on either voice",
            panels: &["sample"],
        } {
            key: "gap",
            get: |scene| scene.sample().map(|sample| sample.gap),
            set: |scene, gap| scene.change_sample(|sample| sample.gap = gap),
            kind: SHARE,
            label: "Gap between words",
            help: "Seconds between the sample's words",
            panels: &["sample"],
            slider: Slider { to: 1.0, step: 0.02, show: |gap| format!("{gap:.2} s") },
        } {
            key: "noise",
            get: |scene| scene.sample().map(|sample| sample.noise),
            set: |scene, noise| scene.change_sample(|sample| sample.noise = noise),
            kind: Number(0.0..=limits::SAMPLE_NOISE),
            label: "Noise",
            help: "The loudness of the noise, divided by that of the words",
            panels: &["sample"],
            slider: Slider { to: limits::SAMPLE_NOISE, step: 0.05, show: percent },
        } {
            key: "features",
            get: |scene| match &scene.source {
                Source::Recording { frames, .. } => Some(frames.clone()),
                _ => None,
            },
            set: |scene, frames| scene.source = Source::Recording { frames, private: false },
            kind: FEATURES,
            label: "Recording",
            help: "A recording in place of the four keys above: 24 bytes for each 20 ms, in \
                unpadded base64url",
            panels: &["record"],
        } {
            key: "private",
            get: |scene| {
                Some(matches!(scene.source, Source::Recording { private: true, .. } | Source::Withheld))
            },
            set: |scene, to| match &mut scene.source {
                Source::Recording { private, .. } => *private = to,
                source if to => *source = Source::Withheld,
                _ => {}
            },
            kind: Flag,
            label: "Private recording",
            help: "Links leave out `features`. Without them, the scene has no sound",
            panels: &["record"],
        },
        grammar: Grammar = Grammar::Any => {
            kind: GRAMMAR,
            label: "What may be said",
            help: "`\"any\"`, `{\"length\": 4}`, or `{\"numbers\": [\"112\", \"999\"]}`",
            panels: &["grammar"],
        },
        rule: Rule = Rule::default() => {
            key: "rule",
            get: |scene| Some(scene.rule),
            // What was learned belongs to one rule's weights.
            set: |scene, rule| {
                if std::mem::replace(&mut scene.rule, rule) != rule {
                    scene.adjustments = Arc::default();
                }
            },
            kind: OneOf,
            label: "Weights learned by",
            help: "Which trained weights to use, and how to correct them",
            part: "rule",
            panels: &["connections"],
        },
        off: Vec<Family> = Vec::new() => {
            kind: FAMILIES,
            label: "Connections switched off",
            help: "[Families of connections](#method) to switch off: a list, or one name",
            panels: &["connections"],
        },
        prune: bool = true => {
            kind: Flag,
            label: "Prune unlikely nodes",
            help: "Whether unlikely nodes are dropped",
            panels: &["connections"],
        },
        correction: Option<Vec<u8>> = None => {
            kind: Optional(DIGITS),
            label: "What was really said",
            help: "Digits to learn from this utterance before the run; `\"\"` for none at all",
            panels: &["learning"],
        },
        /// One for each of the rule's weights, or else empty.
        adjustments: Arc<[f64]> = Arc::default() => {
            kind: ADJUSTMENTS,
            label: "Earlier corrections",
            help: "[Packed](scenes.md#packed-numbers) changes to the rule's weights, from earlier corrections",
            default: "none",
            panels: &["learning"],
        },
    }
}

impl SpeechSettings {
    pub fn sample(&self) -> Option<&Sample> {
        if let Source::Sample(sample) = &self.source { Some(sample) } else { None }
    }

    fn change_sample(&mut self, change: impl FnOnce(&mut Sample)) {
        let mut sample = self.sample().cloned().unwrap_or_default();
        change(&mut sample);
        self.set_source(Source::Sample(sample));
    }
}

impl Settings for SpeechSettings {
    fn complete(&mut self, document: &Node) -> Result<()> {
        let stray = ["say", "voice", "gap", "noise"].iter().find_map(|key| document.get(key));
        stray.filter(|_| self.sample().is_none()).map_or(Ok(()), |node| {
            let fix = "Remove it, or remove \"features\" and \"private\"";
            Err(node.error("it is for a synthesised sample, and this is a recording", fix))
        })
    }

    fn check_together(&self) -> Result<()> {
        let short = |key: &str, words: &[u8], most: usize| {
            at_most(key, words.len(), most, "digits", "Use fewer")
        };
        if let Source::Sample(sample) = &self.source {
            short("say", &sample.words, limits::SAID_DIGITS)?;
        }
        short("correction", self.correction.as_deref().unwrap_or_default(), limits::NUMBER_DIGITS)?;
        if let Grammar::Numbers(numbers) = &self.grammar {
            let place = "grammar.numbers";
            at_most(place, numbers.len(), limits::ALLOWED_NUMBERS, "numbers", "List fewer")?;
            if numbers.is_empty() || numbers.iter().any(Vec::is_empty) {
                let fix = "List at least one number, each of at least one digit";
                return Err(Error::new(place, "the list or a number in it is empty", fix));
            }
            numbers.iter().try_for_each(|number| short(place, number, limits::NUMBER_DIGITS))?;
        }
        Ok(())
    }
}

const DIGITS: Custom<Vec<u8>> = Custom {
    shape: || Shape::TEXT.or(Shape::Number { least: 0.0, most: limits::SEED as f64, whole: true }),
    read: words,
    write: |words| digits::write(words).into(),
};

const FEATURES: Custom<Arc<[Frame]>> = Custom {
    shape: || Shape::TEXT,
    read: frames,
    write: |frames| URL_SAFE_NO_PAD.encode(frames.as_flattened()).into(),
};

const GRAMMAR: Custom<Grammar> = Custom {
    shape: || {
        let length = Shape::whole(1, limits::NUMBER_DIGITS);
        let numbers = DIGITS.shape().list(limits::ALLOWED_NUMBERS);
        Shape::names(&["any"]).or(Shape::object([("length", length), ("numbers", numbers)]))
    },
    read: grammar,
    write: |grammar| match grammar {
        Grammar::Any => "any".into(),
        Grammar::Length(length) => json!({ "length": length }),
        Grammar::Numbers(numbers) => {
            json!({ "numbers": numbers.iter().map(|it| digits::write(it)).collect::<Value>() })
        }
    },
};

const FAMILIES: Custom<Vec<Family>> = Custom {
    shape: || {
        let family = Kind::<Family>::shape(&OneOf);
        family.clone().or(family.list(Family::ALL.len()))
    },
    read: |node| match node.value {
        Value::String(_) => Ok(vec![node.choice()?]),
        _ => node.items(Family::ALL.len(), "families", Node::choice),
    },
    write: |families| families.iter().map(|family| family.name()).collect(),
};

const ADJUSTMENTS: Custom<Arc<[f64]>> = Custom {
    shape: packed::shape,
    read: |node| Ok(packed::read(node, limits::ADJUSTMENTS, limits::ADJUSTMENT)?.into()),
    write: |adjustments| packed::write(adjustments),
};

impl Choice for Voice {
    const NAMES: &[(&str, Self)] = &[("woman", Self::Woman), ("man", Self::Man)];

    fn label(self) -> &'static str {
        match self {
            Self::Woman => "A woman’s, synthesised",
            Self::Man => "A man’s, synthesised",
        }
    }
}

impl Choice for Rule {
    const NAMES: &[(&str, Self)] = &Self::ALL;

    fn label(self) -> &'static str {
        if self == Self::Perceptron { "The perceptron rule" } else { "Back-propagation" }
    }
}

impl Choice for Family {
    const NAMES: &[(&str, Self)] = &Self::ALL;

    fn label(self) -> &'static str {
        match self {
            Self::Order => "Follows and precedes",
            Self::Sequence => "Sequential excitation",
            Self::Silence => "Silence inhibition",
            Self::Overlap => "Overlap inhibition",
            Self::Mutual => "Mutual inhibition",
            Self::PhonemeToEvidence => "Phoneme to evidence",
            Self::EvidenceToWord => "Evidence to word",
            Self::WordToPhoneme => "Word to phoneme",
            Self::WordToGrammar => "Word to grammar",
            Self::GrammarToWord => "Grammar to word",
            Self::Bias => "Bias",
        }
    }
}

/// Digits as text, or as a whole number.
fn words(node: &Node) -> Result<Vec<u8>> {
    let text = match node.value {
        Value::Number(_) => node.whole(0..=limits::SEED)?.to_string(),
        _ => node.text(limits::NOTES_CHARACTERS)?,
    };
    digits::read(node.place(), &text)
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
