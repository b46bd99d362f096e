//! The likeliest path through a chain of phonemes: forced alignment for training, and the
//! decoder that the relaxation is compared with. The lab itself never uses it.

use super::corpus::Label;
use crate::labs::speech::model::estimator::Estimate;
use crate::labs::speech::model::lexicon::{FIRST_VOWEL, SILENCE, SPELLINGS};

/// A state lasts for one frame or more.
struct State {
    label: Label,
    /// The states from which it may be entered, and the log of the chance of entering.
    from: Vec<usize>,
    toll: f32,
}

/// The state of each frame. A path starts as if from state 0, and ends in one of `ends`.
fn path(
    states: &[State],
    ends: &[usize],
    estimates: &[Estimate],
    floor: f32,
) -> Option<Vec<usize>> {
    let mut scores = vec![f32::NEG_INFINITY; states.len()];
    scores[0] = 0.0;
    let mut sources: Vec<Vec<usize>> = Vec::new();
    for estimate in estimates {
        let logs = estimate.map(|chance| libm::logf(chance + floor));
        let step = |(at, state): (usize, &State)| {
            let entries = state.from.iter().map(|&from| (scores[from] + state.toll, from));
            let best = entries.fold((scores[at], at), |a, b| if b.0 > a.0 { b } else { a });
            (best.0 + logs[usize::from(state.label.phoneme)], best.1)
        };
        let (next, from) = states.iter().enumerate().map(step).unzip();
        scores = next;
        sources.push(from);
    }
    let end = ends.iter().copied().max_by(|&a, &b| scores[a].total_cmp(&scores[b]));
    let mut state = end.filter(|&end| scores[end].is_finite())?;
    let mut path = vec![0; estimates.len()];
    for (step, from) in path.iter_mut().zip(&sources).rev() {
        (*step, state) = (state, from[state]);
    }
    Some(path)
}

fn silence(from: Vec<usize>) -> State {
    State { label: Label { phoneme: SILENCE as u8, position: None }, from, toll: 0.0 }
}

/// Adds a word's states, and gives its first and last. A vowel lasts at least two frames.
fn add_word(states: &mut Vec<State>, word: u8, position: u8) -> (usize, usize) {
    let first = states.len();
    for &phoneme in SPELLINGS[usize::from(word)] {
        for _ in 0..1 + usize::from(phoneme >= FIRST_VOWEL) {
            let label = Label { phoneme: phoneme as u8, position: Some(position) };
            states.push(State { label, from: vec![states.len() - 1], toll: 0.0 });
        }
    }
    (first, states.len() - 1)
}

/// None if there are too few frames for the words.
pub fn align(estimates: &[Estimate], words: &[u8]) -> Option<Vec<Label>> {
    let (mut states, mut ends) = (vec![silence(Vec::new())], vec![0]);
    for (position, &word) in (0..).zip(words) {
        let (first, last) = add_word(&mut states, word, position);
        states[first].from = ends;
        states.push(silence(vec![last]));
        ends = vec![last, last + 1];
    }
    // Without this, silence spreads from round to round, as it is the commonest label.
    let fair = |estimate: &Estimate| {
        std::array::from_fn(|at| estimate[at] / if at == SILENCE { 4.0 } else { 1.0 })
    };
    let estimates: Vec<Estimate> = estimates.iter().map(fair).collect();
    Some(path(&states, &ends, &estimates, 1e-5)?.iter().map(|&at| states[at].label).collect())
}

/// Any digits. Each costs `toll`, and no phoneme's chance counts as less than `floor`.
pub fn decode(estimates: &[Estimate], toll: f32, floor: f32) -> Vec<u8> {
    let mut states = vec![silence(Vec::new())];
    let words: Vec<_> =
        (0..SPELLINGS.len() as u8).map(|word| add_word(&mut states, word, word)).collect();
    let ends: Vec<usize> = words.iter().map(|word| word.1).chain([0]).collect();
    states[0].from.clone_from(&ends);
    for &(first, _) in &words {
        (states[first].from, states[first].toll) = (ends.clone(), -toll);
    }
    let mut path = path(&states, &ends, estimates, floor).unwrap_or_default();
    path.dedup();
    let begun = |&state: &usize| words.iter().position(|word| word.0 == state);
    path.iter().filter_map(begun).map(|word| word as u8).collect()
}
