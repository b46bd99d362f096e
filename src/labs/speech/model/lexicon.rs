//! The pronunciation list. A word is its digit; a phoneme is an index into [`PHONEME_NAMES`].

pub const WORDS: [&str; 10] =
    ["zero", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine"];

pub const PHONEMES: usize = 20;
/// In ARPAbet: silence, stops, fricatives, sonorants, vowels.
pub const PHONEME_NAMES: [&str; PHONEMES] = [
    "silence", "t", "k", "s", "z", "f", "th", "v", "n", "w", "r", "iy", "ih", "ey", "eh", "ay",
    "ah", "ao", "ow", "uw",
];
pub const SILENCE: usize = 0;
pub const FIRST_VOWEL: usize = 11;
pub const LONGEST_SPELLING: usize = 5;

pub const SPELLINGS: [&[usize]; 10] = [
    &[4, 12, 10, 18],   // z ih r ow
    &[9, 16, 8],        // w ah n
    &[1, 19],           // t uw
    &[6, 10, 11],       // th r iy
    &[5, 17, 10],       // f ao r
    &[5, 15, 7],        // f ay v
    &[3, 12, 2, 3],     // s ih k s
    &[3, 14, 7, 16, 8], // s eh v ah n
    &[13, 1],           // ey t
    &[8, 15, 8],        // n ay n
];

/// For each phoneme, those that come just before it in some word, and those just after it, as
/// bits. Silence stands before and after every word.
pub const NEIGHBOURS: [[u32; 2]; PHONEMES] = {
    let mut table = [[0; 2]; PHONEMES];
    let mut word = 0;
    while word < SPELLINGS.len() {
        let (spelling, mut before, mut at) = (SPELLINGS[word], SILENCE, 0);
        while at <= spelling.len() {
            let next = if at < spelling.len() { spelling[at] } else { SILENCE };
            table[next][0] |= 1 << before;
            table[before][1] |= 1 << next;
            (before, at) = (next, at + 1);
        }
        word += 1;
    }
    table
};

pub fn names(words: &[u8]) -> Vec<&'static str> {
    words.iter().map(|&word| WORDS[usize::from(word)]).collect()
}

/// The fewest substitutions, insertions and deletions that turn one reading into the other.
pub fn word_errors(truth: &[u8], reading: &[u8]) -> usize {
    strsim::generic_levenshtein(&truth.to_vec(), &reading.to_vec())
}
