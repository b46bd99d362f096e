//! The layers, and the connections into each: their families, names and weights before learning.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Layer {
    Phoneme,
    Evidence,
    Word,
    Grammar,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Family {
    Order,
    Sequence,
    Silence,
    Overlap,
    Mutual,
    PhonemeToEvidence,
    EvidenceToWord,
    WordToPhoneme,
    WordToGrammar,
    GrammarToWord,
    Bias,
}

impl Family {
    /// Each with its name in scenes.
    pub const ALL: [(&str, Self); 11] = [
        ("order", Order),
        ("sequence", Sequence),
        ("silence", Silence),
        ("overlap", Overlap),
        ("mutual", Mutual),
        ("phoneme-to-evidence", PhonemeToEvidence),
        ("evidence-to-word", EvidenceToWord),
        ("word-to-phoneme", WordToPhoneme),
        ("word-to-grammar", WordToGrammar),
        ("grammar-to-word", GrammarToWord),
        ("bias", Bias),
    ];
}

pub struct Connection {
    /// None for what comes from outside the network.
    pub family: Option<Family>,
    pub name: &'static str,
    pub first_weight: f32,
}

const fn of(family: Family, name: &'static str, first_weight: f32) -> Connection {
    Connection { family: Some(family), name, first_weight }
}

use Family::*;

const PHONEME: &[Connection] = &[
    of(Bias, "bias", 0.0),
    Connection { family: None, name: "the perceptron’s estimate", first_weight: 2.0 },
    of(Order, "follows a fitting phoneme", 0.0),
    of(Order, "follows none", -0.5),
    of(Order, "precedes a fitting phoneme", 0.0),
    of(Order, "precedes none", -0.5),
    of(Sequence, "an unbroken run of itself", 1.0),
    of(Mutual, "rival phonemes", -1.0),
    of(WordToPhoneme, "a word that has it here", 1.0),
    of(WordToPhoneme, "a word over this silence", -1.0),
];

const EVIDENCE: &[Connection] = &[
    of(Bias, "bias", -3.0),
    of(PhonemeToEvidence, "first phoneme present", 0.5),
    of(PhonemeToEvidence, "second phoneme present", 0.5),
    of(PhonemeToEvidence, "third phoneme present", 0.5),
    of(PhonemeToEvidence, "fourth phoneme present", 0.5),
    of(PhonemeToEvidence, "fifth phoneme present", 0.5),
    of(PhonemeToEvidence, "share of its span that fits", 3.0),
    of(PhonemeToEvidence, "amount of sound that fits", 3.0),
    of(PhonemeToEvidence, "weakest phoneme absent", -1.0),
    of(PhonemeToEvidence, "phonemes absent, frame by frame", -1.0),
    of(PhonemeToEvidence, "share of foreign phonemes", -1.0),
    of(PhonemeToEvidence, "amount of foreign phonemes", -1.0),
    of(Bias, "bias for a short span", -1.0),
];

const WORD: &[Connection] = &[
    of(Bias, "bias", 2.0),
    of(EvidenceToWord, "evidence for it", 2.0),
    of(EvidenceToWord, "evidence against it", -2.0),
    of(Overlap, "another word over its span", -8.0),
    of(Overlap, "the same word over another span", -10.0),
    of(Order, "follows a word", 0.0),
    of(Order, "follows unexplained sound", -1.0),
    of(Order, "precedes a word", 0.0),
    of(Order, "precedes unexplained sound", -1.0),
    of(Sequence, "an unbroken run of words", 1.0),
    of(Sequence, "bounded by silence", 0.5),
    of(Silence, "silence in its middle", -2.0),
    of(GrammarToWord, "an active pair of words", 0.0),
    of(GrammarToWord, "inactive pairs of words", 0.0),
    of(GrammarToWord, "an active number that has it", 14.0),
    of(GrammarToWord, "an active number that lacks it", -14.0),
];

/// The connections into a word from a grammar of whole utterances.
pub const STRICT_CONNECTIONS: std::ops::Range<usize> = 14..16;

const GRAMMAR: &[Connection] = &[
    of(Bias, "bias", 0.0),
    of(WordToGrammar, "its two words", -3.0),
    of(WordToGrammar, "its weaker word", 8.0),
    of(WordToGrammar, "its words, against its best rival’s", 4.0),
    of(Overlap, "a rival number", -6.0),
    Connection { family: None, name: "a worse fit than the best number’s", first_weight: -3.0 },
];

impl Layer {
    pub const ALL: [Self; 4] = [Self::Phoneme, Self::Evidence, Self::Word, Self::Grammar];

    /// In the order in which `Network::inputs` gives them.
    pub fn connections(self) -> &'static [Connection] {
        [PHONEME, EVIDENCE, WORD, GRAMMAR][self as usize]
    }

    /// How many kinds of node it has, each with weights of its own.
    pub fn kinds(self) -> usize {
        use super::lexicon::{PHONEMES, WORDS};
        [PHONEMES, WORDS.len(), WORDS.len(), 2][self as usize]
    }
}
