//! Sentences as patterns: each character is a block of neurons.
//!
//! Character codes such as ASCII differ in a bit or two, so their patterns would all be alike.
//! Here a character's block is drawn at random from its code point, which makes any two blocks
//! nearly orthogonal, in any script. The blocks are part of the scene format.

use super::bits::Bits;
use super::cells::Cells;
use super::random::{Random, Stream};

/// Neurons per character.
pub const BLOCK: usize = 64;
/// Stands for an unknown character in a cue, and for an unreadable block in a state.
pub const BLANK: char = '_';
/// A block reads as a character once its overlap with that character's code is this many
/// 64ths. Two unrelated codes get there about once in 25,000 pairs.
const LEGIBLE: i32 = 32;

fn code(character: char) -> u64 {
    Random::new(character.into(), Stream::Character).word()
}

fn blocks(length: usize, words: impl Iterator<Item = u64>) -> Bits {
    let bytes: Vec<u8> = words.take(length).flat_map(u64::to_le_bytes).collect();
    Bits::from_bytes(length * BLOCK, &bytes)
}

/// The block that fills a sentence's pattern after its end, and reads as a space. Each sentence
/// has its own: with one for all, short sentences would be mostly alike.
fn padding(sentence: &str) -> u64 {
    sentence.chars().fold(0, |word, c| Random::nth(word, Stream::Character, c.into()).word())
}

/// A sentence, padded to `length` characters.
pub fn pattern(sentence: &str, length: usize) -> Bits {
    blocks(length, sentence.chars().map(code).chain(std::iter::repeat(padding(sentence))))
}

/// A fragment; its blanks, and everything after its end, are unknown.
pub fn cue(fragment: &str, length: usize) -> Cells {
    let known = fragment.chars().map(|c| if c == BLANK { 0 } else { u64::MAX });
    Cells::new(&pattern(fragment, length), blocks(length, known))
}

/// The characters that blocks can be read as.
pub struct Alphabet(Vec<(char, u64)>);

impl Alphabet {
    pub fn of<'a>(texts: impl Iterator<Item = &'a str>) -> Self {
        let mut codes = Vec::new();
        for text in texts {
            codes.extend(text.chars().map(|c| (c, code(c))).chain([(' ', padding(text))]));
        }
        codes.sort_unstable();
        codes.dedup();
        Self(codes)
    }

    /// Reads each block on its own, as the character whose code is nearest.
    pub fn read(&self, state: &Cells) -> String {
        let blocks = state.on().words().iter().zip(state.known().words());
        let read = |(on, known): (&u64, &u64)| {
            let agreement = |code: u64| {
                known.count_ones() as i32 - 2 * ((on ^ code) & known).count_ones() as i32
            };
            let best = self.0.iter().max_by_key(|(_, code)| agreement(*code));
            best.filter(|(_, code)| agreement(*code) >= LEGIBLE)
                .map_or(BLANK, |(character, _)| *character)
        };
        blocks.map(read).collect()
    }
}
