//! What each node hears from the others: a formula for each of its layer's connections.

use super::connections::Layer;
use super::estimator::Estimate;
use super::grammar::Phrase;
use super::lexicon::{LONGEST_SPELLING, NEIGHBOURS, PHONEMES, SILENCE};
use super::network::{Network, ON};
use super::weights::{INPUTS, Inputs};

/// Added to a phoneme's activation before its log is taken, so that no one frame has a veto.
const DOUBT: f32 = 0.01;

fn strongest(values: impl Iterator<Item = f32>) -> f32 {
    values.fold(0.0, |most, value| if value > most { value } else { most })
}

/// The log of the odds, kept within about ±6.
fn log_odds(chance: f32) -> f32 {
    libm::logf((chance + 0.002) / (1.002 - chance))
}

fn padded<const N: usize>(values: [f32; N]) -> Inputs {
    let mut inputs = [0.0; INPUTS];
    inputs[..N].copy_from_slice(&values);
    inputs
}

impl Network {
    /// What a node hears, in the order of its layer's connections. `pressure` scales the
    /// inhibition between rivals that overlap, and its square the say of a whole utterance.
    pub fn inputs(&self, activations: &[f32], pressure: f32, layer: Layer, index: usize) -> Inputs {
        let view = View {
            network: self,
            pressure,
            frames: activations[self.nodes(Layer::Phoneme)].as_chunks().0,
            evidence: &activations[self.nodes(Layer::Evidence)],
            words: &activations[self.nodes(Layer::Word)],
            phrases: &activations[self.nodes(Layer::Grammar)],
        };
        match layer {
            Layer::Phoneme => view.phoneme(index),
            Layer::Evidence => view.evidence(index),
            Layer::Word => view.word(index),
            Layer::Grammar => view.phrase(index),
        }
    }
}

/// The activations, layer by layer.
struct View<'a> {
    network: &'a Network,
    pressure: f32,
    frames: &'a [Estimate],
    evidence: &'a [f32],
    words: &'a [f32],
    phrases: &'a [f32],
}

impl View<'_> {
    /// Outside the utterance there is silence.
    fn sound(&self, frame: usize, by: isize, phoneme: usize) -> f32 {
        let frame = frame.checked_add_signed(by).and_then(|frame| self.frames.get(frame));
        frame.map_or(f32::from(phoneme == SILENCE), |frame| frame[phoneme])
    }

    fn strongest_word(&self, among: &[usize]) -> f32 {
        strongest(among.iter().map(|&index| self.words[index]))
    }

    fn phoneme(&self, index: usize) -> Inputs {
        let (frame, phoneme) = (index / PHONEMES, index % PHONEMES);
        let own = |by| self.sound(frame, by, phoneme);
        let [before, after] = [(0, -1), (1, 1)].map(|(side, by)| {
            let (mut others, mut most) = (NEIGHBOURS[phoneme][side], 0.0f32);
            while others != 0 {
                most = most.max(self.sound(frame, by, others.trailing_zeros() as usize));
                others &= others - 1;
            }
            most
        });
        let claimed = self.strongest_word(&self.network.claims[index]);
        let silent = f32::from(phoneme == SILENCE);
        padded([
            1.0,
            log_odds(self.network.estimates[frame][phoneme]) / 2.0,
            before,
            (1.0 - before) * (1.0 - own(-1)),
            after,
            (1.0 - after) * (1.0 - own(1)),
            (own(-1) * (1.0 + own(-2)) + own(1) * (1.0 + own(2))) / 4.0,
            self.frames[frame].iter().sum::<f32>() - own(0),
            claimed * (1.0 - silent),
            claimed * silent,
        ])
    }

    fn evidence(&self, index: usize) -> Inputs {
        let word = &self.network.words[index];
        let mut means = [0.0; LONGEST_SPELLING];
        let (mut own, mut foreign, mut weakest, mut together) = (0.0, 0.0, 1.0f32, 1.0);
        for (mean, (phoneme, frames)) in means.iter_mut().zip(word.parts()) {
            let frames = &self.frames[frames];
            for frame in frames {
                *mean += frame[phoneme];
                foreign += frame[SILENCE + 1..].iter().sum::<f32>() - frame[phoneme];
                together *= f64::from(frame[phoneme] + DOUBT);
            }
            own += *mean;
            *mean /= frames.len() as f32;
            weakest = weakest.min(strongest(frames.iter().map(|frame| frame[phoneme])));
        }
        let ([a, b, c, d, e], length) = (means, word.span.len() as f32);
        padded([
            1.0,
            a,
            b,
            c,
            d,
            e,
            own / length,
            (own / 10.0).sqrt(),
            1.0 - weakest,
            -libm::log(together) as f32 / length / 2.0,
            foreign / length,
            (foreign.max(0.0) / 10.0).sqrt(),
            5.0 / length,
        ])
    }

    fn word(&self, index: usize) -> Inputs {
        let (links, span) = (&self.network.links[index], self.network.words[index].span);
        let evidence = log_odds(self.evidence[index]) / 2.0;
        let [rival, twin] = [0, 1].map(|same| {
            strongest(links.rivals[same].iter().map(|&(other, shared)| self.words[other] * shared))
        });
        let [before, after] = [0, 1].map(|side| self.strongest_word(&links.neighbours[side]));
        let [hush_before, hush_after] = [(span.start, -1), (span.end - 1, 1)]
            .map(|(edge, by)| strongest((1..=3).map(|step| self.sound(edge, by * step, SILENCE))));
        let (opened, closed) = (before.max(hush_before), after.max(hush_after));
        let silence: f32 = self.frames[span.core()].iter().map(|frame| frame[SILENCE]).sum();
        let held = strongest(links.phrases.iter().map(|&phrase| self.phrases[phrase]));
        let [paired, unpaired, allowed, barred] = if self.network.strict {
            // Only a grammar node that is on has a say.
            let say = |activation: f32| (2.0 * (activation - ON)).max(0.0);
            let insistence = self.pressure * self.pressure;
            let others = (0..self.phrases.len()).filter(|phrase| !links.phrases.contains(phrase));
            let other = strongest(others.map(|phrase| self.phrases[phrase]));
            // It asks for the word once, over any of its spans.
            [
                0.0,
                0.0,
                insistence * say(held) * (1.0 - twin),
                insistence * say(other) * (1.0 - say(held)),
            ]
        } else {
            [held, f32::from(!links.phrases.is_empty()) * (1.0 - held), 0.0, 0.0]
        };
        padded([
            1.0,
            evidence.max(0.0),
            (-evidence).max(0.0),
            rival * self.pressure,
            twin * self.pressure,
            before,
            1.0 - opened,
            after,
            1.0 - closed,
            opened * closed,
            hush_before * hush_after,
            silence / span.core().len() as f32,
            paired,
            unpaired,
            allowed,
            barred,
        ])
    }

    fn phrase(&self, index: usize) -> Inputs {
        let Network { phrases, links, strict, .. } = self.network;
        let held =
            |&word: &usize| strongest(self.words[links[word].variants.clone()].iter().copied());
        let words = &phrases[index].words;
        let (sum, least) =
            words.iter().map(held).fold((0.0, 1.0f32), |(sum, least), activation| {
                (sum + activation, least.min(activation))
            });
        if !strict {
            return padded([1.0, sum / 2.0, least]);
        }
        // An utterance is judged against the best that the grammar allows, however poor that is.
        let lack = |phrase: &Phrase| phrase.words.iter().map(|word| 1.0 - held(word)).sum::<f32>();
        let others = || (0..phrases.len()).filter(|&other| other != index);
        let living = others().filter(|&other| self.phrases[other] > 0.0);
        let own = words.len() as f32 - sum;
        let lead = living.map(|other| lack(&phrases[other]) - own).fold(1.0, f32::min);
        let rival = strongest(others().map(|other| self.phrases[other]));
        let misfit = ((phrases[0].fit - phrases[index].fit) / 20.0).min(3.0);
        padded([1.0, 0.0, 0.0, lead.max(-2.0), rival * self.pressure, misfit])
    }
}
